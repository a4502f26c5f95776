//! The running record of one read: the user's answers, the choices settled, the guesses and the progress.

use crate::reading::{Offered, ReadError, Reading, Result, counted, quoted};
use levelize_core::calendar::Hour;
use levelize_core::series::{Hours, ReadOptions, name_hour};

/// Hourly values, before they are joined with the record of how they were read.
pub struct Series {
    pub values: Vec<f64>,
    pub first: Option<Hour>,
    pub month_hour: bool,
}

pub struct Log<'a> {
    pub asked: &'a ReadOptions,
    pub used: ReadOptions,
    pub offered: Offered,
    assumptions: Vec<String>,
    progress: &'a mut dyn FnMut(f64),
    reached: f64,
}

impl<'a> Log<'a> {
    pub fn new(asked: &'a ReadOptions, progress: &'a mut dyn FnMut(f64)) -> Log<'a> {
        let (used, offered) = (asked.clone(), Offered::default());
        Log { asked, used, offered, assumptions: Vec::new(), progress, reached: 0.0 }
    }

    pub fn assume(&mut self, sentence: impl Into<String>) {
        let sentence = sentence.into();
        if !self.assumptions.contains(&sentence) {
            self.assumptions.push(sentence);
        }
    }

    /// Reports item `done` of `all` in a step that spans `from..to` of the whole read. Cheap to call per row.
    pub fn step(&mut self, (from, to): (f64, f64), done: usize, all: usize) {
        let share = from + (to - from) * (done as f64 / all.max(1) as f64).min(1.0);
        if share >= self.reached + 0.005 {
            self.reached = share;
            (self.progress)(share);
        }
    }

    pub fn finish(mut self, series: Result<Series>) -> Result<Reading> {
        let Series { values, first, month_hour } = series.map_err(|error| self.placed(error))?;
        let hours = Hours::new(values);
        if let Some(index) = hours.values().iter().position(|value| value.is_nan()) {
            let place = name_hour(first, index);
            let missing = counted(hours.missing(), "hour");
            self.assume(format!("The series lacks a value for {missing}, first at {place}: missing, not 0."));
        }
        (self.progress)(1.0);
        let Log { used, offered, assumptions, .. } = self;
        Ok(Reading { hours, first, month_hour, used, offered, assumptions })
    }

    /// Adds what the file offers, and the sheet where there are several.
    pub fn placed(&self, mut error: ReadError) -> ReadError {
        if let Some(sheet) = &self.used.sheet
            && self.offered.sheets.len() > 1
            && self.offered.sheets.contains(sheet)
        {
            error.message = format!("Sheet {}: {}", quoted(sheet), error.message);
        }
        ReadError { offered: self.offered.clone(), ..error }
    }
}
