//! Hourly series: their values, the choices made in reading them, and their place in the calendar.

mod dated;
mod estimate;
mod gaps;
mod hours;
mod money;
mod nines;
mod options;
mod power_curve;
mod replayed;
mod wind;

pub(crate) use dated::Dated;
pub use hours::{Hours, Summary, name_hour};
pub use money::{IN_CONSTANT_DOLLARS, IN_OTHER_CURRENCY, says_constant_dollars};
pub use options::{
    Answers, AnyClock, Clock, DateOrder, DecimalMark, Epoch, QUESTIONS, Quantity, Question, ReadOptions,
    Stamp, Unit, YearNamed, YearStart,
};
pub use power_curve::{MOST_SPEED, PowerCurve, USUAL_LOSSES};
pub(crate) use replayed::Replayed;
pub use wind::Wind;

use crate::calendar::{Hour, YEARS};
use crate::check::Checker;
use crate::problem::{Code, Path};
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
        /// The file's column that holds the values, by its header or its letter.
        pub column: Option<String> = "Column".left_out("read from the file"),
        /// The node (pricing point), by its name or its id, in a file that holds several.
        pub node: Option<String> = "Node".left_out("read from the file"),
        /// The name of the sheet, in a workbook that has several.
        pub sheet: Option<String> = "Sheet".left_out("read from the file"),
        /// The clock of times that have no offset: eastern, central, mountain, pacific, est, utc, a time zone such as
        /// Europe/Berlin, or a fixed offset such as UTC-06:00.
        @[serde(deserialize_with = "options::common_clock")]
        @[cfg_attr(feature = "schema", schemars(with = "Option<AnyClock>"))]
        pub clock: Option<Clock> = "Clock".left_out("read from the file"),
        /// Whether a time in the file is the beginning or the end of its interval.
        pub stamp: Option<Stamp> = "Each time marks".left_out("read from the file"),
        /// Whether the month or the day comes first in a date such as 01/02/2024.
        pub date_order: Option<DateOrder> = "Order of dates".left_out("read from the file"),
        /// Whether the file's numbers have a decimal point or a decimal comma.
        pub decimal: Option<DecimalMark> = "Decimal mark".left_out("read from the file"),
        /// The year from which a spreadsheet's day numbers count.
        pub epoch: Option<Epoch> = "Start of day numbers".left_out("read from the file"),
        /// The month in which a year starts, in a file by delivery year or fiscal year.
        pub year_start: Option<YearStart> = "First month of a year".left_out("read from the file"),
        /// Whether a delivery year or a fiscal year has the number of the year in which it starts or ends.
        pub year_named: Option<YearNamed> = "Each year is named for".left_out("read from the file"),
        /// What the reader of the file guessed or doubted. Each is repeated as a warning of the case.
        pub warnings: Vec<String> = "Warnings from the file",
        /// For output: says that the values are wind speeds, from which the output is estimated.
        pub wind: Option<Wind> = "Estimate from wind speeds".left_out("the values are output"),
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
    /// The answers that the case gives about its file. A clock that is no [`Clock`] is left out, as it is from the
    /// field `clock`; the case's [`Node`](crate::Node) has it.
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
            return c.fail(match self.file.as_ref().or(self.files.first()) {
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
        c.ensure(self.wind.is_none(), || {
            at.key("wind")
                .problem("Only output is estimated from wind speeds. Remove wind.")
                .coded(Code::DoesNotApply)
        })?;
        for warning in &self.warnings {
            c.warn(at.problem(warning.as_str()).coded(Code::FileGuess));
        }
        Some(hours)
    }

    /// Moves hours with no dates from a clock that `clock` cannot hold to Eastern Standard Time. The year wraps round.
    pub(crate) fn shift_undated(&mut self, written: Option<&str>) {
        let clock =
            written.and_then(|name| name.parse::<AnyClock>().ok()).filter(|clock| clock.common().is_none());
        if let (Some(clock), Some(hours), None) = (clock, &mut self.values, self.first_utc) {
            let ahead = (clock.standard_offset() - AnyClock::from(Clock::Est).standard_offset()) / 60;
            let mut values = hours.values().to_vec();
            values.rotate_left(ahead.checked_rem_euclid(hours.values().len() as i32).unwrap_or(0) as usize);
            *hours = Hours::new(values);
        }
    }
}
