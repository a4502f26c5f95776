//! What one cell says: a number, a date or a time, or words.

pub mod label;
pub mod meaning;
pub mod moment;
pub mod number;
pub mod offset;
pub mod spelling;
pub mod typed_date;
mod units;
pub mod zone;

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell<'a> {
    Empty,
    /// Trimmed, and never empty once it is in a grid.
    Text(&'a str),
    Number(f64),
    /// A serial that a workbook formats as a date or a time.
    Date(f64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Empty,
    /// `NA` and its like.
    Missing,
    Number,
    Stamp,
    Words,
}

impl<'a> Cell<'a> {
    pub fn kind(self) -> Kind {
        match self {
            Cell::Empty => Kind::Empty,
            Cell::Number(_) => Kind::Number,
            Cell::Date(_) => Kind::Stamp,
            Cell::Text(text) if number::either(text).is_some() => Kind::Number,
            Cell::Text(text) if number::is_missing(text) => Kind::Missing,
            Cell::Text(text) if spelling::parse(text).is_some() => Kind::Stamp,
            Cell::Text(_) => Kind::Words,
        }
    }

    pub fn text(self) -> &'a str {
        if let Cell::Text(text) = self { text } else { "" }
    }

    /// The number under either decimal mark, the point first.
    pub fn loose_number(self) -> Option<f64> {
        match self {
            Cell::Empty => None,
            Cell::Text(text) => number::either(text).map(|typed| typed.value),
            Cell::Number(value) | Cell::Date(value) => Some(value),
        }
    }

    pub fn whole(self) -> Option<i32> {
        let spelled = || self.loose_number().filter(|value| value.fract() == 0.0).map(|value| value as i32);
        self.text().parse().ok().or_else(spelled).filter(|value: &i32| value.unsigned_abs() < 1_000_000_000)
    }

    /// A yes or a no, however it is spelled.
    pub fn flag(self) -> Option<bool> {
        let is = |words: &[&str]| words.iter().any(|word| self.text().eq_ignore_ascii_case(word));
        if is(&["true", "t", "yes", "y", "1", "wahr", "vrai"]) || self == Cell::Number(1.0) {
            Some(true)
        } else if is(&["false", "f", "no", "n", "0", "falsch", "faux"]) || self == Cell::Number(0.0) {
            Some(false)
        } else {
            None
        }
    }
}

impl fmt::Display for Cell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cell::Empty => Ok(()),
            Cell::Text(text) => f.write_str(text),
            Cell::Number(value) | Cell::Date(value) => write!(f, "{value}"),
        }
    }
}
