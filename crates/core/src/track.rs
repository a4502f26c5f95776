//! Values that change by year.

use crate::calendar::{EnergyYear, Month};
use crate::catalogue::{Field, Measure};
use crate::check::Checker;
use crate::problem::{Code, Path};
use crate::words::{capitalized, percent};
use std::ops::RangeInclusive;

table! {
    /// Values for consecutive years. After them, the last grows by `escalation` each year.
    pub struct Track is Track needs ["from", "values"] {
        /// The year of the first value. An energy year runs from June to May, and has the name of the year in which
        /// it ends.
        pub from: Option<i32> ["year"] = "First year",
        /// One value for each year in turn, in the unit of the input that the track belongs to.
        pub values: Vec<f64> = "Values",
        /// How much the last value grows in each later year.
        pub escalation: Option<f64> ["fraction a year"]
            = "Escalator".may_fall().usual_signed(-0.08, 0.08, 0.004).or(0.0),
        /// Rounds each grown year half up to the cent, and grows the next year from the rounded price.
        pub round_to_cents: bool = "Round to cents",
        /// What is assumed here, for want of a source. The results repeat it as a warning.
        pub assumed: Option<String> = "Assumed",
    }
}

choice! {
    /// The years that a track goes by.
    pub enum YearKind {
        /// Each year runs from January to December.
        Calendar = "calendar" "Calendar years",
        /// Each year runs from June to May, and has the name of the year in which it ends.
        Energy = "energy" "Energy years (June to May)",
    }
}

impl YearKind {
    /// The year of this kind that `month` is in.
    pub fn of(self, month: Month) -> i32 {
        if self == YearKind::Energy { month.energy_year().0 } else { month.year }
    }

    /// A year of this kind as it stands in a sentence.
    pub(crate) fn name(self, year: i32) -> String {
        match self {
            YearKind::Energy => format!("energy year {year} ({})", EnergyYear(year)),
            YearKind::Calendar => year.to_string(),
        }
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

    pub(crate) fn scale(&mut self, factor: f64) {
        self.values.iter_mut().for_each(|value| *value *= factor);
    }

    /// The years that it has a value for.
    pub fn years(&self) -> RangeInclusive<i32> {
        self.first..=self.first + self.values.len() as i32 - 1
    }

    /// The value in `year`. Panics outside [`Yearly::years`]; a checked case asks only for years that it has checked.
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
        assert!(from <= *years.start(), "a checked track starts in time");
        let mut next = |year: i32| {
            value = match self.values.get((year - from) as usize) {
                Some(&given) => given,
                None if self.round_to_cents => round_to_cents(value * (1.0 + escalation)),
                None => value * (1.0 + escalation),
            };
            value
        };
        (from..*years.start()).for_each(|year| _ = next(year));
        Yearly::new(years, next)
    }
}

/// Rounds half away from zero, as decimal arithmetic would: 100.25 x 1.02 is 102.255 and so 102.26, though
/// its nearest double lies below the half. Rounding to eight places first removes that error, and leaves
/// alone the product of a price in cents and a rate of up to six places.
pub fn round_to_cents(value: f64) -> f64 {
    libm::round(libm::round(value * 1e8) / 1e6) / 100.0
}

/// A value that has escalated for longer than this before it is first needed most likely has a mistyped year.
const MOST_YEARS_BEFORE_USE: i32 = 25;

impl Checker {
    /// Checks a track and gives its values in the `years` that are needed.
    pub fn track(
        &mut self,
        at: &Path,
        track: Option<&Track>,
        kind: YearKind,
        years: RangeInclusive<i32>,
    ) -> Option<Yearly> {
        self.track_as(&self.field(at), at, track, kind, years)
    }

    /// As [`Checker::track`], where other inputs decide the ranges of its `field`.
    pub fn track_as(
        &mut self,
        field: &Field,
        at: &Path,
        track: Option<&Track>,
        kind: YearKind,
        years: RangeInclusive<i32>,
    ) -> Option<Yearly> {
        let first = *years.start();
        let what = || capitalized(&field.in_sentence());
        let Some(track) = track else {
            let message =
                format!("{} is missing. Add it, as in {{ from = {first}, values = [...] }}.", what());
            return self.fail(at.missing(message).in_form(format!("Enter {}.", field.in_sentence())));
        };
        let values = self.legal_list(&|| at.key("values"), field, &track.values, None);
        let from = self.whole(at, "from", track.from);
        self.number(at, "escalation", track.escalation)?;
        let from = values.and(from)?;
        self.ensure(from <= first, || {
            let (what, needed) = (what(), kind.name(first));
            at.key("from")
                .problem(format!(
                    "{what} starts in {from}, but {needed} needs a value. Start it in {first} or before."
                ))
                .coded(Code::NotCovered)
        })?;
        self.assumed(at, track.assumed.as_ref());
        self.doubt_track(at, field, track, from, &years);
        let yearly = track.over(years);
        match yearly.years().find(|&year| !field.allows(yearly.at(year))) {
            None => Some(yearly),
            Some(year) => {
                let (what, value, year) = (what(), yearly.at(year), kind.name(year));
                let message = format!(
                    "{what} grows to {value:.2} by {year}, which is out of range. Lower the escalator."
                );
                self.fail(at.key("escalation").problem(message).coded(Code::OutOfRange))
            }
        }
    }

    fn doubt_track(
        &mut self,
        at: &Path,
        field: &Field,
        track: &Track,
        from: i32,
        years: &RangeInclusive<i32>,
    ) {
        let (values, values_at) = (&track.values, &|| at.key("values"));
        let (first, needed) = ((years.start() - from) as usize, (years.end() + 1 - from).max(0) as usize);
        let used = first.min(values.len() - 1)..needed.min(values.len());
        if !self.doubt_list(values_at, field, values, used, None)
            && track.escalation.is_none()
            && !field.is_percent()
        {
            let remedy = "Add the later years or an escalator. To keep it flat, set the escalator to 0.";
            self.doubt_early_end(values_at, field, values, needed, remedy);
        }
        let escalation = track.escalation.unwrap_or(0.0);
        if escalation != 0.0 && first > values.len() + MOST_YEARS_BEFORE_USE as usize {
            self.near(|| at.key("from"), from, [0, 0], "it is first needed", *years.start());
        }
        let what = || field.in_sentence();
        let mut senseless =
            |key: &str, message: String| self.warn(at.key(key).problem(message).coded(Code::DoesNotApply));
        if track.round_to_cents && !field.unit.starts_with('$') {
            let last = values[values.len() - 1];
            let effect = if field.is_percent() {
                format!(
                    " It takes each later year to a whole percent: {} becomes {}.",
                    percent(last),
                    percent(round_to_cents(last))
                )
            } else {
                String::new()
            };
            senseless(
                "round_to_cents",
                format!("Rounding to cents is on, but {} is not a price.{effect} Turn it off.", what()),
            );
        }
        if field.measure == Measure::Rate && escalation != 0.0 {
            let (what, rate) = (what(), percent(escalation));
            senseless(
                "escalation",
                format!(
                    "The escalator of {rate} makes {what} itself change each year, not the prices. If prices grow \
                     {rate} a year, give that as the value and remove the escalator."
                ),
            );
        } else if field.measure == Measure::Share && escalation > 0.0 {
            let (what, rate) = (what(), percent(escalation));
            senseless(
                "escalation",
                format!(
                    "The escalator raises {what} by {rate} each year, but a share does not rise with prices. Remove it."
                ),
            );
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
