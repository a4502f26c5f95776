//! Hourly series: their values, the choices made in reading them, and their place in the calendar.

mod dated;
mod gaps;
mod hours;
mod money;
mod nines;
#[allow(missing_docs)]
mod options;
mod power_curve;
mod replayed;

pub(crate) use dated::Dated;
pub use hours::{Hours, Summary, name_hour};
pub use money::{IN_CONSTANT_DOLLARS, IN_OTHER_CURRENCY, says_constant_dollars};
pub use options::*;
pub use power_curve::{MOST_SPEED, PowerCurve, USUAL_LOSSES};
pub(crate) use replayed::Replayed;

use crate::calendar::{Hour, YEARS};
use crate::check::Checker;
use crate::problem::Path;
use crate::words::{count, quoted};
use jiff::Timestamp;
use serde::de::{Deserialize, Deserializer, Error};

table! {
    /// Hourly values, in a `file` or written out as `values`.
    pub struct Series needs ["use"] {
        /// The path of the file, from the case's folder. Beside `values`, it only says where they came from.
        pub file: Option<String> = "File",
        /// In place of `file`: the paths of several files that together hold the series, in any order.
        pub files: Vec<String> = "Files",
        /// Whether whole years of the series are repeated, or each hour is used at its own date.
        pub usage as "use": Option<Usage> = "Use of the series",
        /// The unit of the values.
        pub unit: Option<Unit> = "Unit".left_out("read from the file"),
        /// The title of the file's column that holds the values.
        pub column: Option<String> = "Column".left_out("read from the file"),
        /// The name of the pricing point, in a file that holds several.
        pub node: Option<String> = "Pricing point".left_out("read from the file"),
        /// The name of the sheet, in a workbook that has several.
        pub sheet: Option<String> = "Sheet".left_out("read from the file"),
        /// The clock of the file's times.
        pub clock: Option<Clock> = "Clock".left_out("read from the file"),
        /// Whether a time in the file is the beginning or the end of its hour.
        pub stamp: Option<Stamp> = "Time stamp".left_out("read from the file"),
        /// Whether the month or the day comes first in the file's dates.
        pub date_order: Option<DateOrder> = "Order of dates".left_out("read from the file"),
        /// Whether the file's numbers have a decimal point or a decimal comma.
        pub decimal: Option<DecimalMark> = "Decimal mark".left_out("read from the file"),
        /// The day from which a spreadsheet's date numbers count.
        pub epoch: Option<Epoch> = "Start of date numbers".left_out("read from the file"),
        /// For output in MW or kW: the size of the plant that the series describes.
        pub rated_mw: Option<f64> ["MW"]
            = "Rated size".legal(0.001, 1e5).usual(1.0, 10_000.0).left_out("the project's size"),
        /// For dated prices in constant dollars: the year of those dollars.
        pub dollar_year: Option<i32> ["year"] = "Dollar year".left_out("the prices are nominal"),
        /// Marks output that was estimated from wind speeds. The results say so in a warning.
        pub screening: bool = "Screening estimate",
        /// The beginning of the first hour, written as 2023-01-01T05:00:00Z.
        pub first_utc: Option<FirstHour> = "First hour".left_out("the values have no dates"),
        /// The values of consecutive hours. Write them as text with spaces between them and NA for a missing hour,
        /// or as a list.
        @[cfg_attr(feature = "schema", schemars(with = "Option<crate::schema::HourlyValues>"))]
        pub values: Option<Hours> = "Hourly values".left_out("read from the file"),
    }
}

plain_input!(Choice: Unit, Clock, Stamp, DateOrder, DecimalMark, Epoch);
plain_input!(Text: FirstHour);
plain_input!(Hours: Hours);

choice! {
    /// How a series meets the years of delivery.
    pub enum Usage {
        /// Its whole years are used in turn, over and over.
        Repeat = "repeat" "Repeat its whole years",
        /// Each hour is used at its own date.
        Dated = "dated" "Use each hour at its own date",
    }
}

/// The beginning of an hour, with its offset from UTC.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct FirstHour(#[cfg_attr(feature = "schema", schemars(with = "String"))] pub Hour);

impl<'de> Deserialize<'de> for FirstHour {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<FirstHour, D::Error> {
        let text = String::deserialize(deserializer)?;
        let seconds = text.parse::<Timestamp>().ok().map(|moment| moment.as_second());
        let hour = seconds.filter(|seconds| seconds % 3600 == 0).map(|seconds| Hour(seconds / 3600));
        hour.filter(|hour| YEARS.contains(&hour.utc().0.year().into())).map(FirstHour).ok_or_else(|| {
            D::Error::custom(format!(
                "{} is not the start of an hour. Write it as 2023-01-01T05:00:00Z.",
                quoted(&text)
            ))
        })
    }
}

impl Series {
    /// The answers that the case gives about its file.
    pub fn read_options(&self, quantity: Quantity) -> ReadOptions {
        ReadOptions {
            quantity: Some(quantity),
            unit: self.unit,
            column: self.column.clone(),
            node: self.node.clone(),
            sheet: self.sheet.clone(),
            clock: self.clock,
            stamp: self.stamp,
            date_order: self.date_order,
            decimal: self.decimal,
            epoch: self.epoch,
        }
    }

    /// Its first hour, if it has dates.
    pub fn first(&self) -> Option<Hour> {
        self.first_utc.map(|first| first.0)
    }

    /// Its values, once they are loaded and some are there.
    pub(crate) fn hours(&self, c: &mut Checker, at: &Path) -> Option<&Hours> {
        let Some(hours) = &self.values else {
            return c.fail(match &self.file {
                Some(file) => at
                    .missing(format!(
                        "The file {} has not been read. Give its hours as values.",
                        quoted(file)
                    ))
                    .in_form(format!(
                        "The case names the file {} but does not hold it. Add it.",
                        quoted(file)
                    )),
                None => at
                    .missing("The series has no hours. Give a file or values.")
                    .in_form("Add an hourly file."),
            });
        };
        c.ensure(hours.summary().present > 0, || at.problem("The series has no values. Load one that has."))?;
        c.ensure(hours.values().len() <= Hours::MOST, || {
            at.problem(format!(
                "The series has {}. Cut it to 100 years.",
                count(hours.values().len(), "hour")
            ))
        })?;
        Some(hours)
    }
}
