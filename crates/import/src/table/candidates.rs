//! Sorts the columns of numbers into those that could be the series and those that could not.

use super::{Column, Table};
use crate::cell::Kind;
use crate::cell::label::Label;
use crate::cell::meaning::Meaning;
use levelize_core::series::Quantity;

pub const SPEED: Meaning = Meaning::Is(Quantity::WindSpeed);
const OUTPUT: Meaning = Meaning::Is(Quantity::Output);

/// The columns of numbers, with what each is taken to hold.
pub struct Candidates<'t> {
    all: Vec<(&'t Column, Meaning)>,
    pub wanted: Option<Quantity>,
}

impl<'t> Candidates<'t> {
    pub fn new(table: &Table, columns: &[&'t Column], wanted: Option<Quantity>) -> Candidates<'t> {
        // Beside congestion and losses, `Energy` is the third part of a price and not a plant's output.
        let has_parts = columns.iter().any(|column| column.label.has("congestion|mcc"));
        let has_speeds = columns.iter().any(|column| column.label.meaning() == SPEED);
        let meaning = |column: &Column| match column.label.meaning() {
            Meaning::Is(_) if has_parts && column.label.has("energy") && !column.label.has("lmp|total") => {
                Meaning::PricePart
            }
            // The WIND Toolkit keeps an empty column where it once gave power.
            OUTPUT if has_speeds && column.kind == Kind::Empty => Meaning::Key,
            // Utilities have `Power` and `Energy` in their names, and beside `Capacity price`, `Energy` is a price.
            OUTPUT
                if wanted == Some(Quantity::Price)
                    && column.label.unit().is_none()
                    && (column.label.words().count() > 2
                        || (columns.len() > 1 && column.label.has("energy|electricity|power"))) =>
            {
                Meaning::Unknown
            }
            meaning => meaning,
        };
        // Where a cell in each row says that it is a price, the header of the numbers may say anything.
        let says_price = |column: &Column| table.sampled(column).any(|cell| cell.text() == "LMP");
        let is_named_by_rows =
            table.columns.iter().any(|column| column.kind == Kind::Words && says_price(column));
        let all = columns.iter().map(|column| (*column, meaning(column))).collect();
        Candidates { all, wanted: wanted.filter(|_| !is_named_by_rows) }
    }

    pub fn meaning(&self, column: &Column) -> Meaning {
        let at = self.all.binary_search_by_key(&column.index, |(known, _)| known.index);
        at.map_or(Meaning::Unknown, |at| self.all[at].1)
    }

    /// A nearly empty column is a summary beside the table, unless it is named as a series.
    pub fn with(&self, test: impl Fn(Meaning) -> bool) -> Vec<&'t Column> {
        let is_rival = |column: &Column, meaning| {
            !column.sparse
                || (matches!(meaning, Meaning::Is(_) | Meaning::Value) && !column.label.is_summary())
        };
        let found = self.all.iter().filter(|(column, meaning)| is_rival(column, *meaning) && test(*meaning));
        found.map(|(column, _)| *column).collect()
    }

    /// The columns that could be the series. An unknown header may be a zone or a site, so it is one of them.
    pub fn likely(&self) -> Vec<&'t Column> {
        let mut fitting = self.with(|meaning| match (meaning, self.wanted) {
            (Meaning::Is(found), Some(wanted)) => found == wanted,
            (Meaning::Is(found), None) => found != Quantity::WindSpeed,
            _ => meaning == Meaning::Value,
        });
        if fitting.is_empty() && self.wanted.is_none() {
            fitting = self.with(|meaning| meaning == SPEED);
        }
        let mut unknown = self.with(|meaning| meaning == Meaning::Unknown);
        // One unnamed column, or one of times, does not unsettle a well-named one. Nor do a weather file's many codes.
        let is_time = |label: &Label| label.words().count() == 1 && label.is_about_time();
        let is_clutter = matches!(unknown[..], [only] if only.label.is_empty() || is_time(&only.label));
        if !fitting.is_empty() && (is_clutter || self.wanted == Some(Quantity::WindSpeed)) {
            unknown.clear();
        }
        [fitting, unknown].concat()
    }

    /// Whether a column that nothing names would be read only because the others are ruled out.
    pub fn is_left_over(&self, column: &Column) -> bool {
        self.meaning(column) == Meaning::Unknown && self.with(|meaning| meaning != Meaning::Key).len() > 1
    }
}
