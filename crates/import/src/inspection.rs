//! A series with the full record of how it was read.

use crate::reading::{Offered, Reading};
use levelize_core::calendar::Hour;
use levelize_core::series::{Answers, Hours, ReadOptions, Unit};
use serde::{Deserialize, Serialize};

/// One thing that the reader guessed or noticed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Note {
    /// What to tell the user, in whole sentences.
    pub text: String,
    /// The field of [`Answers`] that would change it, if there is one.
    pub key: Option<String>,
    /// Whether it could change a result, so that it should stay with the series.
    pub is_warning: bool,
}

impl Note {
    pub(crate) fn new(key: Option<&str>, text: impl Into<String>, is_warning: bool) -> Note {
        Note { text: text.into(), key: key.map(String::from), is_warning }
    }
}

/// An hourly series, and how it was read from its file or files.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Inspection {
    /// A value for each hour, in [`Inspection::unit`], with NaN for a missing hour.
    pub hours: Hours,
    /// The first hour. It is `None` when the file names no year, and the hours then start on 1 January at 00:00.
    pub first: Option<Hour>,
    /// Whether the file is a table of 12 months by 24 hours. `hours` then holds its 288 values, month by month.
    pub month_hour: bool,
    /// Each choice as it was settled. Passing these back gives the same series.
    pub used: Answers,
    /// The other sheets, columns and nodes in the file.
    pub offered: Offered,
    /// Every guess and warning, in the order in which they arose.
    pub notes: Vec<Note>,
}

/// The figures and sentences that `levelize inspect --json` prints.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Digest<'a> {
    /// How many hours have a value.
    pub hours: usize,
    /// How many hours between the first and the last have none.
    pub missing: usize,
    /// The beginning of the first hour, as `2023-01-01T05:00:00Z`, if the series has dates.
    pub first_utc: Option<String>,
    /// The beginning of the last hour, in the same form.
    pub last_utc: Option<String>,
    /// The mean of the values, in `unit`.
    pub mean: f64,
    /// The lowest value, in `unit`.
    pub min: f64,
    /// The highest value, in `unit`.
    pub max: f64,
    /// The unit of the values, if the file or the user named one.
    pub unit: Option<Unit>,
    /// Whether the file is a table of 12 months by 24 hours.
    pub month_hour: bool,
    /// A sentence for every guess and every warning.
    pub assumptions: Vec<&'a str>,
    /// Those of the assumptions that could change a result.
    pub warnings: Vec<&'a str>,
    /// Each choice as it was settled.
    pub used: &'a Answers,
    /// The other sheets, columns and nodes in the file.
    pub offered: &'a Offered,
}

impl Inspection {
    /// The unit of `hours`. It differs from the file's own unit, in `used`, where that was converted.
    pub fn unit(&self) -> Option<Unit> {
        self.used.unit.map(Unit::once_read)
    }

    /// The notes that could change a result.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().filter(|note| note.is_warning).map(|note| note.text.as_str())
    }

    /// The record without the hours, ready to be written as JSON.
    pub fn digest(&self) -> Digest<'_> {
        let (summary, last) = (self.hours.summary(), self.hours.values().len() as i64 - 1);
        Digest {
            hours: summary.present,
            missing: self.hours.missing(),
            first_utc: self.first.map(Hour::to_utc_text),
            last_utc: self.first.map(|first| first.plus(last).to_utc_text()),
            mean: summary.mean,
            min: summary.min,
            max: summary.max,
            unit: self.unit(),
            month_hour: self.month_hour,
            assumptions: self.notes.iter().map(|note| note.text.as_str()).collect(),
            warnings: self.warnings().collect(),
            used: &self.used,
            offered: &self.offered,
        }
    }
}

impl From<Inspection> for Reading {
    fn from(Inspection { hours, first, month_hour, used, offered, notes }: Inspection) -> Reading {
        let mut assumptions: Vec<String> = notes.into_iter().map(|note| note.text).collect();
        if first.is_none() && !month_hour && used.clock.is_some_and(|clock| clock.common().is_none()) {
            assumptions.push("The hours have no year, and are not shifted from the file's clock.".into());
        }
        let unit = used.unit.filter(|unit| unit.once_read() == *unit);
        Reading { hours, first, month_hour, used: ReadOptions { unit, ..used.into() }, offered, assumptions }
    }
}

impl From<Reading> for Inspection {
    fn from(Reading { hours, first, month_hour, used, offered, assumptions }: Reading) -> Inspection {
        let notes = assumptions.into_iter().map(|text| Note::new(None, text, false)).collect();
        Inspection { hours, first, month_hour, used: used.into(), offered, notes }
    }
}
