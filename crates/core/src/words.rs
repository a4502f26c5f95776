//! Numbers and lists as they stand in a sentence.

/// Up to ten significant digits and no trailing zeros, so that 0.07 x 100 reads as 7.
pub fn figure(value: f64) -> String {
    let rounded: f64 = format!("{value:.9e}").parse().unwrap_or(value);
    if rounded != 0.0 && !(1e-7..1e15).contains(&rounded.abs()) {
        format!("{rounded:e}")
    } else {
        format!("{}", rounded + 0.0)
    }
}

/// A fraction as a percent, with only the digits it needs.
pub fn percent(fraction: f64) -> String {
    format!("{}%", figure(fraction * 100.0))
}

/// With thousands separators and a fixed number of decimals. A half rounds away from zero, as in a spreadsheet,
/// and a value that rounds to zero has no sign.
pub fn grouped(value: f64, decimals: usize) -> String {
    // Formatting takes an exact half to the even digit, and the double nearest 1.005 lies below the half. A nudge
    // past the 15th digit mends both, unless digits that far down are shown.
    let has_room = value.abs() * 10_f64.powi(decimals as i32) < 1e14;
    let size = value.abs() * if has_room { 1.0 + 4.0 * f64::EPSILON } else { 1.0 };
    let digits = format!("{size:.decimals$}");
    let whole = digits.find('.').unwrap_or(digits.len());
    let mut text = String::with_capacity(digits.len() + 6);
    if value < 0.0 && digits.bytes().any(|digit| matches!(digit, b'1'..=b'9')) {
        text.push('-');
    }
    for (place, digit) in digits.char_indices() {
        if place > 0 && place < whole && (whole - place).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// As `$1,234.50` or `-$3.00`.
pub fn dollars(value: f64, decimals: usize) -> String {
    let text = grouped(value, decimals);
    text.strip_prefix('-').map_or_else(|| format!("${text}"), |size| format!("-${size}"))
}

/// As `1 hour` or `8,760 hours`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number as f64, 0), if number == 1 { "" } else { "s" })
}

/// As `a, b and c`, with `last` in place of `and`.
pub fn listed(items: impl IntoIterator<Item = impl ToString>, last: &str) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.pop() {
        Some(end) if !items.is_empty() => format!("{} {last} {end}", items.join(", ")),
        end => end.unwrap_or_default(),
    }
}

/// In quotes, and cut short if it is long.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(80) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

/// With its first letter as a capital.
pub fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map_or_else(String::new, |first| first.to_uppercase().chain(letters).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn writes_numbers_for_people() {
        assert_eq!(percent(0.07), "7%");
        assert_eq!((figure(-0.0), figure(1e300)), ("0".into(), "1e300".into()));
        assert_eq!(grouped(1234567.891, 2), "1,234,567.89");
        assert_eq!((dollars(-3.0, 2), dollars(-0.001, 2)), ("-$3.00".into(), "$0.00".into()));
        assert_eq!(listed(["a", "b", "c"], "or"), "a, b or c");
    }

    #[test]
    fn a_half_rounds_away_from_zero() {
        assert_eq!([0.5, 2.5, -2.5, 2.499_999_999].map(|value| grouped(value, 0)), ["1", "3", "-3", "2"]);
        assert_eq!([0.125, 1.005, 999.995].map(|value| grouped(value, 2)), ["0.13", "1.01", "1,000.00"]);
        assert_eq!(grouped(4e15, 0), "4,000,000,000,000,000");
    }
}
