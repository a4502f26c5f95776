//! A series cut into 12-month spans, which the years of delivery take in turn.

use super::gaps::{self, MOST_FILLED};
use super::{Clock, Hours, Series, Summary};
use crate::calendar::{Hour, Month};
use crate::check::Checker;
use crate::problem::Path;
use crate::words::count;
use jiff::civil::{Date, date};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Replayed {
    /// Where each span begins, and then where the last ends.
    bounds: Vec<Hour>,
    /// The calendar year in which the first span begins.
    first_year: i32,
    /// The calendar year that takes the first span.
    anchor_year: i32,
    hours: Hours,
}

/// The same hour `years` later. A span from 29 February ends as March begins, so that it has a whole 28th.
fn years_after(first: Hour, years: usize) -> Hour {
    let (day, hour) = first.on_model_clock();
    let year = day.year() + years as i16;
    match Date::new(year, day.month(), day.day()) {
        Ok(day) => Hour::starting(day).plus(hour as i64),
        Err(_) => Hour::starting(date(year, 3, 1)),
    }
}

impl Replayed {
    /// The bounds of the whole spans from `first` to `end`. The last may end up to three days after `end`.
    pub fn bounds(first: Hour, end: Hour) -> Vec<Hour> {
        (0..)
            .map(|years| years_after(first, years))
            .take_while(|bound| *bound <= end.plus(MOST_FILLED))
            .collect()
    }

    pub fn check(c: &mut Checker, at: &Path, series: &Series) -> Option<Replayed> {
        let hours = series.hours(c, at)?;
        let length = hours.values().len();
        let first = series.first().or_else(|| undated_start(c, at, length, series.clock))?;
        let end = first.plus(length as i64);
        let bounds = Replayed::bounds(first, end);
        let &[_, .., last] = &bounds[..] else {
            return c.fail(at.problem(format!(
                "The series runs from {first} to {}, which is {} short of a year. To repeat it, load a whole \
                 year; at most {MOST_FILLED} hours can be filled.",
                end.plus(-1),
                count((years_after(first, 1).0 - end.0) as usize, "hour")
            )));
        };
        if last < end {
            c.warn(at.problem(format!(
                "The last {} of the series ({last} to {}) are a part year, and are dropped.",
                count((end.0 - last.0) as usize, "hour"),
                end.plus(-1)
            )));
        }
        let hours = if hours.missing() == 0 && last <= end {
            hours.clone()
        } else {
            let holes = gaps::find(hours.values(), first, first..last);
            let spans = bounds.windows(2).map(|pair| pair[0]..pair[1]);
            gaps::check(c, at, &holes, spans, series.first().is_some(), "Add those hours to the file.")?;
            Hours::new(gaps::fill(hours.values(), first, first..last))
        };
        let year_of = |hour: Hour| i32::from(hour.on_model_clock().0.year());
        Some(Replayed {
            bounds,
            first_year: year_of(first),
            anchor_year: year_of(first.plus(183 * 24)),
            hours,
        })
    }

    pub fn summary(&self) -> Summary {
        self.hours.summary()
    }

    pub fn spans(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The span that `year` takes, when the turn is moved on by `shift`.
    pub fn span_of(&self, year: i32, shift: usize) -> usize {
        (year - self.anchor_year + shift as i32).rem_euclid(self.spans() as i32) as usize
    }

    /// The `hours` of `month`, counted from its first. They go through `buffer` where they lie apart in the span.
    pub fn hours<'a>(
        &'a self,
        month: Month,
        hours: Range<usize>,
        shift: usize,
        buffer: &'a mut [f64],
    ) -> &'a [f64] {
        let span = self.span_of(month.year, shift);
        let year = self.first_year + span as i32;
        let parts = || (year..year + 2).map(|year| self.part(span, Month { year, ..month }));
        for (offset, values) in parts() {
            if offset <= hours.start && hours.end <= offset + values.len() {
                return &values[hours.start - offset..hours.end - offset];
            }
        }
        let copy = |buffer: &mut [f64]| {
            for (offset, values) in parts() {
                buffer[offset..offset + values.len()].copy_from_slice(values);
            }
        };
        copy(buffer);
        if month.month == 2 {
            // The 28th stands in for the 29th, except in the hours of it that the span has.
            buffer.copy_within(27 * 24..28 * 24, 28 * 24);
            copy(buffer);
        }
        &buffer[hours]
    }

    /// The hours that a span has of a real month, and how far into the month they begin.
    fn part(&self, span: usize, month: Month) -> (usize, &[f64]) {
        let first = month.first_hour();
        let start = first.max(self.bounds[span]);
        let end = first.plus(24 * month.days() as i64).min(self.bounds[span + 1]);
        if end <= start {
            return (0, &[]);
        }
        let index = |hour: Hour| (hour.0 - self.bounds[0].0) as usize;
        ((start.0 - first.0) as usize, &self.hours.values()[index(start)..index(end)])
    }
}

/// Values with no dates stand in any year of their length.
fn undated_start(c: &mut Checker, at: &Path, length: usize, clock: Option<Clock>) -> Option<Hour> {
    let new_year = match length {
        8760 => date(2002, 1, 1),
        8784 => date(2004, 1, 1),
        _ => {
            return c.fail(at.problem(format!(
                "The series has {} and no dates. Give one year of 8,760 or 8,784 hours, or add a time column.",
                count(length, "value")
            )));
        }
    };
    Some(if clock == Some(Clock::Utc) { Hour::on_utc(new_year, 0) } else { Hour::starting(new_year) })
}
