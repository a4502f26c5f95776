//! Numbers as people and spreadsheets spell them.

use crate::reading::quoted;
use levelize_core::series::DecimalMark;
use serde::{Deserialize, Serialize};

/// A number as it was typed into a form or a cell.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Typed {
    /// The number without its percent sign: `7%` has the value 7.
    pub value: f64,
    /// Whether it had a percent sign.
    pub percent: bool,
}

const MINUS: [char; 4] = ['-', '\u{2212}', '\u{2013}', '\u{2011}'];
const CURRENCY: [char; 4] = ['$', '€', '£', '¢'];

/// Reads a number from a form field. `1,100` is eleven hundred and `7,5` is seven and a half. The error is a message
/// for the user.
pub fn parse_typed_number(text: &str) -> Result<Typed, String> {
    match text.trim() {
        "" => Err("Enter a number.".into()),
        text => {
            either(text).ok_or_else(|| format!("{} is not a number. Write it like 1,100.50.", quoted(text)))
        }
    }
}

pub fn either(text: &str) -> Option<Typed> {
    parse(text, DecimalMark::Point).or_else(|| parse(text, DecimalMark::Comma))
}

pub fn is_missing(text: &str) -> bool {
    const WORDS: [&str; 18] = [
        "no data", "nodata", "---", "na", "n/a", "n.a.", "n/e", "nan", "<na>", "null", "none", "missing",
        "-", "--", "–", "—", ".", "#n/a",
    ];
    // `#DIV/0!` and `#NAME?`, but not a comment.
    let is_error = text.starts_with('#') && text.ends_with(['!', '?']) && !text.contains(' ');
    // NOAA's buoys write `MM`, and airports `M`. In lower case, both are units.
    is_error || matches!(text, "MM" | "M") || WORDS.iter().any(|word| text.eq_ignore_ascii_case(word))
}

pub fn parse(text: &str, mark: DecimalMark) -> Option<Typed> {
    let is_plain =
        |byte: u8| byte.is_ascii_digit() || byte == b'-' || (byte == b'.' && mark == DecimalMark::Point);
    if text.bytes().all(is_plain)
        && let Ok(value) = text.parse::<f64>()
    {
        return value.is_finite().then_some(Typed { value, percent: false });
    }
    let (mut rest, mut signs, mut minus) = (text, 0, false);
    let (mut percent, mut currency) = (false, false);
    // Signs and symbols nest in any order: `-$5`, `$-5`, `($5)`, `$(5)`, `5-`.
    loop {
        rest = rest.trim();
        let bracketed = rest.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
        let symbol = || rest.strip_prefix(CURRENCY).or_else(|| rest.strip_suffix(CURRENCY));
        if currency && rest == "-" {
            // The accounting format shows zero as a dash.
            return Some(Typed { value: 0.0, percent: false });
        } else if let Some(inner) = symbol().filter(|_| !currency) {
            (rest, currency) = (inner, true);
        } else if let Some(inner) = bracketed.or(rest.strip_prefix(MINUS)).or(rest.strip_suffix(MINUS)) {
            (rest, signs, minus) = (inner, signs + 1, true);
        } else if let Some(inner) = rest.strip_prefix('+') {
            (rest, signs) = (inner, signs + 1);
        } else if let Some(inner) = rest.strip_suffix('%').filter(|_| !percent) {
            (rest, percent) = (inner, true);
        } else {
            break;
        }
    }
    let value = unsigned(rest, mark).filter(|value| value.is_finite() && signs < 2)?;
    Some(Typed { value: if minus { -value } else { value }, percent })
}

/// Digits, with thousands only in true groups of three, so that `12,5` is never 125.
fn unsigned(text: &str, mark: DecimalMark) -> Option<f64> {
    let (decimal, thousands) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let (whole, tail) = text.split_at(text.find([decimal, 'e', 'E']).unwrap_or(text.len()));
    let separators = [thousands, ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
    let grouped = whole.contains(separators);
    for (index, group) in whole.split(separators).enumerate() {
        let sized = if index == 0 {
            matches!(group.len(), 1..=3) && !group.starts_with('0')
        } else {
            group.len() == 3
        };
        if !group.bytes().all(|byte| byte.is_ascii_digit()) || (grouped && !sized) {
            return None;
        }
    }
    let mut plain: String = whole.chars().filter(char::is_ascii_digit).collect();
    for c in tail.chars() {
        plain.push(match c {
            '0'..='9' | 'e' | 'E' | '+' => c,
            _ if c == decimal => '.',
            _ if MINUS.contains(&c) => '-',
            _ => return None,
        });
    }
    plain.parse().ok()
}
