//! What the words around a series of prices say of its money.

use super::Series;
use crate::check::Checker;
use crate::problem::Path;

/// What a reader says of a file, and leaves in the note of its series.
pub const IN_CONSTANT_DOLLARS: &str = "The file says that its prices are in constant dollars.";
/// As [`IN_CONSTANT_DOLLARS`].
pub const IN_OTHER_CURRENCY: &str =
    "The file names a currency other than US dollars. Its values are not converted.";

/// Lower-case words, numbers and single marks.
fn tokens(text: &str) -> Vec<String> {
    let chars: Vec<char> = text.to_lowercase().chars().collect();
    let joined =
        |a: &char, b: &char| (a.is_alphabetic() && b.is_alphabetic()) || (a.is_numeric() && b.is_numeric());
    chars.chunk_by(joined).filter(|run| !matches!(run, [' ' | '_' | '-'])).map(String::from_iter).collect()
}

/// Whether a header, a title or a note has words such as `real $/MWh`, `constant dollars` or `2023 $`.
pub fn says_constant_dollars(text: &str) -> bool {
    let tokens = tokens(text);
    let at = |index: usize| tokens.get(index).map_or("", String::as_str);
    let is_year = |word: &str| word.parse().is_ok_and(|year: i32| (1980..=2100).contains(&year));
    let is_money = |word: &str| matches!(word, "$" | "us" | "usd" | "dollar" | "dollars");
    let says_real = |index: usize| match (at(index), at(index + 1)) {
        ("real" | "constant", "" | "(" | ")" | "," | "price" | "prices" | "lmp" | "terms") => true,
        ("real" | "constant", next) => is_year(next) || is_money(next),
        (word, next) => is_year(word) && is_money(next) && next != "us",
    };
    let says_nominal = |index: usize| at(index) == "nominal" && at(index.wrapping_sub(1)) != "not";
    (0..tokens.len()).any(says_real) && !(0..tokens.len()).any(says_nominal)
}

impl Series {
    /// Warns of prices that would be taken as nominal US dollars against their own header or note.
    pub(crate) fn warn_of_money(&self, c: &mut Checker, at: &Path, taken_as_nominal: bool) {
        let [header, note] = [&self.column, &self.note].map(|text| text.as_deref().unwrap_or_default());
        let is_real =
            || note.contains(IN_CONSTANT_DOLLARS) || [header, note].into_iter().any(says_constant_dollars);
        if taken_as_nominal && is_real() {
            let start = "These prices are described as constant dollars, but are taken as nominal.";
            let warning = at.key("dollar_year").problem(format!("{start} Give their year as dollar_year."));
            c.warn(warning.in_form(format!("{start} Enter their dollar year.")));
        }
        let is_foreign =
            |word: &String| matches!(word.as_str(), "eur" | "euro" | "euros" | "€" | "gbp" | "£");
        if note.contains(IN_OTHER_CURRENCY) || tokens(header).iter().any(is_foreign) {
            c.warn(
                at.problem("These prices name another currency, but are taken as US dollars. Convert them."),
            );
        }
    }
}
