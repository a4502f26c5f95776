//! Hourly series: their values, the choices made in reading them, and their place in the calendar.

mod dated;
mod gaps;
mod hours;
mod money;
mod nines;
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
        /// A path from the case's folder. Beside `values`, only the name of the file they came from.
        pub file: Option<String>,
        #[serde(rename = "use")]
        pub usage: Option<Usage>,
        pub unit: Option<Unit>,
        pub column: Option<String>,
        pub node: Option<String>,
        pub sheet: Option<String>,
        pub clock: Option<Clock>,
        pub stamp: Option<Stamp>,
        pub date_order: Option<DateOrder>,
        pub decimal: Option<DecimalMark>,
        pub epoch: Option<Epoch>,
        /// For output in MW or kW: the size of the plant that the series describes.
        pub rated_mw: Option<f64>,
        /// For dated prices in constant dollars: their year.
        pub dollar_year: Option<i32>,
        /// Marks output that was estimated from wind speeds.
        pub screening: bool,
        /// The beginning of the first hour, as 2023-01-01T05:00:00Z. Left out for values with no dates.
        pub first_utc: Option<FirstHour>,
        #[cfg_attr(feature = "schema", schemars(with = "Option<crate::schema::HourlyValues>"))]
        pub values: Option<Hours>,
    }
}

choice! {
    /// How a series meets the years of delivery.
    pub enum Usage {
        /// Whole years, replayed in turn.
        Repeat,
        /// Each hour at its own date.
        Dated,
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
