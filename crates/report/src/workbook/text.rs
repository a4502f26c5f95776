//! Makes a user's text fit for a sheet's name or a cell.

/// Excel's limits: UTF-16 units in a sheet's name, and a little under that for a cell.
const LONGEST_NAME: usize = 31;
const LONGEST_TEXT: usize = 16_000;

/// As `Bid 2 North`. The number makes it unique, and keeps it from being a name that Excel reserves. Of the
/// user's name it keeps only what can never be read as part of a formula.
pub fn numbered(kind: &str, index: usize, name: &str) -> String {
    let words =
        name.split(|c: char| !c.is_alphanumeric() && !"-&".contains(c)).filter(|word| !word.is_empty());
    let whole = words.fold(format!("{kind} {}", index + 1), |all, word| format!("{all} {word}"));
    let mut length = 0;
    let fits = |c: &char| {
        length += c.len_utf16();
        length <= LONGEST_NAME
    };
    whole.chars().take_while(fits).collect::<String>().trim_end().to_owned()
}

/// Cut short if it is too long, and without the two characters that XML cannot hold even when escaped.
pub fn fit_for_a_cell(text: &str) -> String {
    let kept = text.chars().take(LONGEST_TEXT).filter(|c| !matches!(c, '\u{fffe}' | '\u{ffff}'));
    kept.chain(text.chars().nth(LONGEST_TEXT).map(|_| '…')).collect()
}
