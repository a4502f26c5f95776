//! Values that change by year.

use crate::calendar::{EnergyYear, Month};
use crate::check::{Checker, Rule};
use crate::problem::{Kind, Path, Problem};
use crate::words::capitalized;
use std::ops::RangeInclusive;

table! {
    /// Values for consecutive years. After them, the last grows by `escalation` each year.
    pub struct Track needs ["from", "values"] {
        /// The year of the first value. An energy year is named for the year in which it ends.
        pub from: Option<i32>,
        pub values: Vec<f64>,
        /// A fraction a year; 0 if left out.
        pub escalation: Option<f64>,
        /// Rounds each grown year half up to the cent before the next is grown.
        pub round_to_cents: bool,
        /// What is assumed here, for want of a source. Results repeat it.
        pub assumed: Option<String>,
    }
}

choice! {
    /// The years that a track goes by.
    pub enum YearKind {
        Calendar,
        /// June to May.
        Energy,
    }
}

impl YearKind {
    /// The year of this kind that `month` is in.
    pub fn of(self, month: Month) -> i32 {
        if self == YearKind::Energy { month.energy_year().0 } else { month.year }
    }
}

/// A value for each of a run of years.
#[derive(Clone, Debug, PartialEq)]
pub struct Yearly {
    first: i32,
    values: Vec<f64>,
}

impl Yearly {
    pub(crate) fn new(years: RangeInclusive<i32>, value: impl FnMut(i32) -> f64) -> Yearly {
        Yearly { first: *years.start(), values: years.map(value).collect() }
    }

    pub fn years(&self) -> RangeInclusive<i32> {
        self.first..=self.first + self.values.len() as i32 - 1
    }

    /// Panics outside [`Yearly::years`]. A checked case asks only for years that it has checked.
    pub fn at(&self, year: i32) -> f64 {
        self.values[(year - self.first) as usize]
    }
}

impl Track {
    /// Its values in `years`, which a checked track covers.
    pub(crate) fn over(&self, years: RangeInclusive<i32>) -> Yearly {
        let from = self.from.unwrap_or(*years.start());
        let escalation = self.escalation.unwrap_or(0.0);
        let mut value = 0.0;
        let all = (from..=*years.end()).enumerate().map(|(index, _)| {
            value = match self.values.get(index) {
                Some(&given) => given,
                None if self.round_to_cents => round_to_cents(value * (1.0 + escalation)),
                None => value * (1.0 + escalation),
            };
            value
        });
        Yearly { first: *years.start(), values: all.skip((years.start() - from) as usize).collect() }
    }
}

/// Rounds half away from zero, as decimal arithmetic would: 100.25 x 1.02 is 102.255 and so 102.26, though
/// its nearest double lies below the half. Rounding to eight places first removes that error, and leaves
/// alone the product of a price in cents and a rate of up to six places.
pub fn round_to_cents(value: f64) -> f64 {
    libm::round(libm::round(value * 1e8) / 1e6) / 100.0
}

impl Checker {
    /// Checks a track and gives its values in the `years` that are needed.
    pub fn track(
        &mut self,
        at: &Path,
        track: Option<&Track>,
        rule: Rule,
        kind: YearKind,
        years: RangeInclusive<i32>,
    ) -> Option<Yearly> {
        let (what, first) = (|| capitalized(rule.what), *years.start());
        let Some(track) = track else {
            let message =
                format!("{} is missing. Add it, as in {{ from = {first}, values = [...] }}.", what());
            return self.fail(at.missing(message).in_form(format!("Enter {}.", rule.what)));
        };
        let values = self.list(&at.key("values"), &track.values, None, rule);
        let from = self.year(at, "from", track.from, "the first year");
        self.rate(at, "escalation", track.escalation.or(Some(0.0)), Rule::growth("the escalation"))?;
        let from = values.and(from)?;
        let name = |year: i32| match kind {
            YearKind::Energy => format!("energy year {year} ({})", EnergyYear(year)),
            YearKind::Calendar => year.to_string(),
        };
        self.ensure(from <= first, || {
            at.key("from").problem(format!(
                "{} starts in {from}, but {} needs a value. Start it in {first} or before.",
                what(),
                name(first)
            ))
        })?;
        if let Some(assumed) = &track.assumed {
            self.warn(Problem { kind: Kind::Assumed, ..at.problem(format!("Assumed: {assumed}")) });
        }
        let yearly = track.over(years);
        match yearly.years().find(|&year| !rule.allows(yearly.at(year))) {
            None => Some(yearly),
            Some(year) => self.fail(at.key("escalation").problem(format!(
                "{} grows to {:.2} by {}, which is out of range. Lower the escalation.",
                what(),
                yearly.at(year),
                name(year)
            ))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_as_decimal_arithmetic_does() {
        for cents in 5_000..25_000_i64 {
            for basis_points in [100, 150, 200, 225, 250, 300, 333] {
                let exact = (cents * (10_000 + basis_points) + 5_000) / 10_000;
                let grown = cents as f64 / 100.0 * (1.0 + basis_points as f64 / 10_000.0);
                assert_eq!(
                    round_to_cents(grown),
                    exact as f64 / 100.0,
                    "{cents} cents, {basis_points} points"
                );
            }
        }
    }
}
