//! The one list of the options for reading a file. The command's flags, the page's menus and the keys that a
//! case's loader reads and writes all come from it, and take their words from the catalogue of fields.

use super::clock::{AnyClock, Clock};
use super::forms::{DateOrder, DecimalMark, Epoch, Stamp, YearNamed, YearStart};
use super::unit::{Quantity, Unit};
use crate::catalogue::{Field, Input};
use crate::series::Series;
use serde::{Deserialize, Serialize};

/// One thing that a file can leave open.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Question {
    /// Its key in a case and in [`Answers`]. The command's flag has dashes for the underscores.
    pub key: &'static str,
}

impl Question {
    /// Its entry in the catalogue of fields: a label, a help sentence, and the usual answers as its choices.
    pub fn field(&self) -> Field {
        Series::FIELD.child(self.key).unwrap_or(Field::NOTE)
    }
}

macro_rules! questions {
    ($($key:ident: $kind:ty,)+) => {
        /// The user's answers about a file. Whatever is `None` is read from the file, or asked for.
        #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        #[non_exhaustive]
        pub struct Answers {
            /// What the series is for, which guides the choice of column.
            pub quantity: Option<Quantity>,
            $(#[doc = concat!("See [`Series::", stringify!($key), "`].")] pub $key: Option<$kind>,)+
        }

        /// Everything that a file can leave open, in the order in which it is settled.
        pub const QUESTIONS: &[Question] =
            &[$(Question { key: stringify!($key) }),+];
    };
}

questions! {
    sheet: String,
    column: String,
    node: String,
    unit: Unit,
    clock: AnyClock,
    stamp: Stamp,
    date_order: DateOrder,
    decimal: DecimalMark,
    epoch: Epoch,
    year_start: YearStart,
    year_named: YearNamed,
}

/// A fixed part of [`Answers`], for programs that write out every field. It will not grow.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ReadOptions {
    /// See [`Answers::quantity`].
    pub quantity: Option<Quantity>,
    /// See [`Answers::unit`].
    pub unit: Option<Unit>,
    /// See [`Answers::column`].
    pub column: Option<String>,
    /// See [`Answers::node`].
    pub node: Option<String>,
    /// See [`Answers::sheet`].
    pub sheet: Option<String>,
    /// One of three clocks. [`Answers::clock`] takes any.
    pub clock: Option<Clock>,
    /// See [`Answers::stamp`].
    pub stamp: Option<Stamp>,
    /// See [`Answers::date_order`].
    pub date_order: Option<DateOrder>,
    /// See [`Answers::decimal`].
    pub decimal: Option<DecimalMark>,
    /// See [`Answers::epoch`].
    pub epoch: Option<Epoch>,
}

impl From<ReadOptions> for Answers {
    fn from(options: ReadOptions) -> Answers {
        let ReadOptions { quantity, unit, column, node, sheet, clock, stamp, date_order, decimal, epoch } =
            options;
        let (clock, rest) = (clock.map(AnyClock::from), Answers::default());
        Answers { quantity, unit, column, node, sheet, clock, stamp, date_order, decimal, epoch, ..rest }
    }
}

impl From<Answers> for ReadOptions {
    fn from(answers: Answers) -> ReadOptions {
        let Answers { quantity, unit, column, node, sheet, clock, stamp, date_order, decimal, epoch, .. } =
            answers;
        let clock = clock.and_then(AnyClock::common);
        ReadOptions { quantity, unit, column, node, sheet, clock, stamp, date_order, decimal, epoch }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_question_is_a_key_of_a_series() {
        assert!(QUESTIONS.iter().all(|question| question.field().key == question.key));
    }
}
