//! The running record of one read: the user's answers, the choices settled, the guesses and the progress.

use crate::inspection::{Inspection, Note};
use crate::reading::{Offered, ReadError, Result, quoted};
use levelize_core::calendar::Hour;
use levelize_core::series::{Answers, Hours, QUESTIONS, Quantity};

/// Hourly values, before they are joined with the record of how they were read.
pub struct Series {
    pub values: Vec<f64>,
    pub first: Option<Hour>,
    pub month_hour: bool,
}

pub struct Log<'a> {
    pub asked: &'a Answers,
    pub used: Answers,
    pub offered: Offered,
    /// What the series measures, once the user or the header has said.
    pub quantity: Option<Quantity>,
    notes: Vec<Note>,
    progress: &'a mut dyn FnMut(f64),
    reached: f64,
}

impl<'a> Log<'a> {
    pub fn new(asked: &'a Answers, progress: &'a mut dyn FnMut(f64)) -> Log<'a> {
        let (used, offered) = (asked.clone(), Offered::default());
        Log { asked, used, offered, quantity: None, notes: Vec::new(), progress, reached: 0.0 }
    }

    /// Something safe that was done to the file.
    pub fn assume(&mut self, sentence: impl Into<String>) {
        self.add(None, sentence.into(), false);
    }

    /// Something that could change a result, and that no option changes.
    pub fn warn(&mut self, sentence: impl Into<String>) {
        self.add(None, sentence.into(), true);
    }

    /// How the option `key` was settled, on good evidence.
    pub fn guess(&mut self, key: &str, sentence: impl Into<String>) {
        self.add(Some(key), sentence.into(), false);
    }

    /// How the option `key` was settled, where that could be wrong and change a result.
    pub fn doubt(&mut self, key: &str, sentence: impl Into<String>) {
        self.add(Some(key), sentence.into(), true);
    }

    pub fn add(&mut self, key: Option<&str>, text: String, is_warning: bool) {
        debug_assert!(key.is_none_or(|key| QUESTIONS.iter().any(|question| question.key == key)));
        if self.notes.iter().all(|note| note.text != text) {
            self.notes.push(Note::new(key, text, is_warning));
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

    /// The series in the unit that it is kept in, and what it measures.
    pub fn finish(mut self, series: Result<Series>) -> Result<(Inspection, Option<Quantity>)> {
        let Series { mut values, first, month_hour } = series.map_err(|error| self.placed(error))?;
        if let Some(unit) = self.used.unit.filter(|unit| unit.once_read() != *unit) {
            values.iter_mut().for_each(|value| *value *= unit.scale());
            let (from, to) = (unit.name(), unit.once_read().name());
            self.guess("unit", format!("The values are in {from}, and are converted to {to}."));
        }
        (self.progress)(1.0);
        let Log { used, offered, notes, quantity, .. } = self;
        Ok((Inspection { hours: Hours::new(values), first, month_hour, used, offered, notes }, quantity))
    }

    /// Adds what the file offers, and the sheet where there are several.
    fn placed(&self, mut error: ReadError) -> ReadError {
        if let Some(sheet) = &self.used.sheet
            && self.offered.sheets.len() > 1
            && self.offered.sheets.contains(sheet)
        {
            error.message = format!("Sheet {}: {}", quoted(sheet), error.message);
        }
        ReadError { offered: self.offered.clone(), ..error }
    }
}
