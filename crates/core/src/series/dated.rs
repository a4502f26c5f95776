//! A series whose hours stand at their own dates.

use super::{Hours, Series, Summary, gaps};
use crate::calendar::{Hour, Month};
use crate::check::Checker;
use crate::problem::Path;
use std::ops::Range;

/// A series that gives every hour of delivery.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dated {
    first: Hour,
    hours: Hours,
}

impl Dated {
    /// The most hours by which a series may fall short, since that many can be filled.
    pub const MOST_SHORT: i64 = gaps::MOST_FILLED;

    /// `delivery` is in order, without overlaps. `remedy` says what to do if the series does not cover it.
    pub fn check(
        c: &mut Checker,
        at: &Path,
        series: &Series,
        delivery: &[Range<Hour>],
        remedy: &str,
    ) -> Option<Dated> {
        let hours = series.hours(c, at)?;
        let Some(first) = series.first() else {
            return c.fail(at.key("use").problem(
                "The series has no dates, so it cannot be used by date. Repeat it, or load a file that has dates.",
            ));
        };
        let (start, end) = (delivery.first()?.start, delivery.last()?.end);
        if hours.missing() == 0 && first <= start && end <= first.plus(hours.values().len() as i64) {
            return Some(Dated { first, hours: hours.clone() });
        }
        let holes: Vec<_> =
            delivery.iter().flat_map(|run| gaps::find(hours.values(), first, run.clone())).collect();
        let new_year = |year: i32| Month { year, month: 1 }.first_hour();
        let year_of = |hour: Hour| i32::from(hour.on_model_clock().0.year());
        let years = (year_of(start)..=year_of(end)).map(|year| new_year(year)..new_year(year + 1));
        gaps::check(c, at, &holes, years, true, remedy)?;
        let day_before = start.plus(-24);
        Some(Dated {
            first: day_before,
            hours: Hours::new(gaps::fill(hours.values(), first, day_before..end)),
        })
    }

    pub fn summary(&self) -> Summary {
        self.hours.summary()
    }

    /// The `hours` of `month`, counted from its first.
    pub fn hours(&self, month: Month, hours: Range<usize>) -> &[f64] {
        self.run(month.first_hour().plus(hours.start as i64), hours.len())
    }

    /// So many hours from `first` on.
    pub fn run(&self, first: Hour, length: usize) -> &[f64] {
        &self.hours.values()[(first.0 - self.first.0) as usize..][..length]
    }
}
