//! The one list of the options for reading a file. The command's flags, the page's menus and the keys that a
//! case's loader reads and writes all come from it.

use super::clock::{AnyClock, Clock};
use super::forms::{DateOrder, DecimalMark, Epoch, Stamp, YearNamed, YearStart};
use super::unit::{Quantity, Unit};
use serde::{Deserialize, Serialize};

/// One thing that a file can leave open.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Question {
    /// Its key in a case and in [`Answers`]. The command's flag has dashes for the underscores.
    pub key: &'static str,
    /// Its name beside a menu.
    pub label: &'static str,
    /// A sentence on what it settles.
    pub help: &'static str,
    words: fn() -> Vec<(&'static str, &'static str)>,
}

impl Question {
    /// The usual answers, each as a case spells it and with a label. Empty where the file supplies the names.
    pub fn words(&self) -> Vec<(&'static str, &'static str)> {
        (self.words)()
    }
}

macro_rules! questions {
    ($($key:ident: $kind:ty = $words:expr, $label:literal, $help:literal;)+) => {
        /// The user's answers about a file. Whatever is `None` is read from the file, or asked for.
        #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        #[non_exhaustive]
        pub struct Answers {
            /// What the series is for, which guides the choice of column.
            pub quantity: Option<Quantity>,
            $(#[doc = $help] pub $key: Option<$kind>,)+
        }

        /// Everything that a file can leave open, in the order in which it is settled.
        pub const QUESTIONS: &[Question] =
            &[$(Question { key: stringify!($key), label: $label, help: $help, words: $words }),+];
    };
}

questions! {
    sheet: String = Vec::new, "Sheet", "The sheet of a workbook that holds the series.";
    column: String = Vec::new, "Column", "The column of values, by its name or its letter.";
    node: String = Vec::new, "Node", "The node, by its name or its id, where the rows hold several.";
    unit: Unit = || Unit::EVERY.iter().map(|unit| (unit.name(), unit.label())).collect(),
        "Unit", "The unit of the values in the file.";
    clock: AnyClock = AnyClock::words, "Clock",
        "The clock of times that have no offset: eastern, central, mountain, pacific, est, utc, a time zone such as \
         Europe/Berlin, or a fixed offset such as UTC-06:00.";
    stamp: Stamp = Stamp::words, "Each time marks", "Whether a time names the beginning or the end of its interval.";
    date_order: DateOrder = DateOrder::words, "Order of dates", "Whether 01/02/2024 has its month or its day first.";
    decimal: DecimalMark = DecimalMark::words, "Decimal mark", "The decimal mark, which settles what 1,234 means.";
    epoch: Epoch = Epoch::words, "Day numbers count from", "The year from which a spreadsheet's day numbers count.";
    year_start: YearStart = YearStart::words, "Each year starts in",
        "The month in which a delivery year or a fiscal year starts.";
    year_named: YearNamed = YearNamed::words, "Each year is named for",
        "Whether a delivery year or a fiscal year has the number of the year in which it starts or ends.";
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
