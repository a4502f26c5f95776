//! Checks of single numbers against their legal and usual ranges.

use super::Checker;
use super::slips::{amount, likely_meaning, slip, with_unit};
use crate::catalogue::{Field, Measure};
use crate::problem::{Code, Path, Problem};
use crate::words::{capitalized, figure, percent};

/// The error for a `value` that `field` does not allow.
pub fn out_of_range(field: &Field, value: f64, at: Path) -> Problem {
    let what = capitalized(&field.in_sentence());
    let range = |show: &dyn Fn(f64) -> String| field.legal.map(|legal| legal.words(show)).unwrap_or_default();
    if !field.is_percent() {
        let (given, range) = (with_unit(field, value), format!("{} {}", range(&amount), field.shown_unit()));
        let range = range.trim_end();
        let meaning = likely_meaning(field, value, None).filter(|it| it.is_of_unit).map(|it| it.sentence);
        let message = format!("{what} is {given}. Give a value {range}. {}", meaning.unwrap_or_default());
        return at.problem(message.trim_end()).coded(Code::OutOfRange);
    }
    let remedy = if field.allows(value / 100.0) && value.abs() >= 1.0 {
        let may_be_factor =
            field.measure == Measure::Rate && field.allows(-0.9) && value > 1.0 && value <= 1.25;
        let as_factor = may_be_factor.then(|| {
            format!(" If it is a factor, write {}.", figure(libm::round((value - 1.0) * 1e9) / 1e9))
        });
        format!(
            "Rates and shares are fractions: for {}%, write {}.{}",
            figure(value),
            figure(value / 100.0),
            as_factor.unwrap_or_default()
        )
    } else {
        format!("Give a fraction {}.", range(&figure))
    };
    at.problem(format!("{what} is {}. {remedy}", figure(value)))
        .in_form(format!("{what} is {}. Enter a value {}.", percent(value), range(&percent)))
        .coded(Code::OutOfRange)
}

impl Checker {
    /// A number that must be given, unless the catalogue has a default for it.
    pub fn number(&mut self, at: &Path, key: &str, value: Option<f64>) -> Option<f64> {
        self.number_for(at, key, value, None)
    }

    /// As [`Checker::number`], for a sum of money whose usual range depends on the size of the plant.
    pub fn number_for(&mut self, at: &Path, key: &str, value: Option<f64>, mw: Option<f64>) -> Option<f64> {
        let field = self.field_in(at, key);
        let value = self.need(at, key, value.or(field.default))?;
        self.judge(field, value, mw, || at.key(key))
    }

    /// Refuses a `value` outside the legal range of `field`, and warns of one outside its usual range.
    pub fn judge(
        &mut self,
        field: &Field,
        value: f64,
        mw: Option<f64>,
        at: impl Fn() -> Path,
    ) -> Option<f64> {
        self.ensure(field.allows(value), || out_of_range(field, value, at()))?;
        if let Some(warning) = slip(field, value, mw, at) {
            self.warn(warning);
        }
        Some(value)
    }

    /// As [`Checker::number`], for a value that may be left out.
    pub fn optional(&mut self, at: &Path, key: &str, value: Option<f64>) -> Option<Option<f64>> {
        value.map_or(Some(None), |_| self.number(at, key, value).map(Some))
    }

    /// As [`Checker::number`], for a whole number or a year.
    pub fn whole(&mut self, at: &Path, key: &str, value: Option<i32>) -> Option<i32> {
        self.number(at, key, value.map(f64::from)).map(|value| value as i32)
    }

    /// Warns if `year`, the input at `at`, is not from `before` years before `other` to `after` years after it.
    /// `event` says what happens in `other`, as in "delivery starts".
    pub fn near(
        &mut self,
        at: impl FnOnce() -> Path,
        year: i32,
        [before, after]: [i32; 2],
        event: &str,
        other: i32,
    ) {
        if !(other - before..=other + after).contains(&year) {
            let at = at();
            let what = capitalized(&self.field(&at).in_sentence());
            let message =
                format!("{what} is {year}, but {event} in {other}. Check that neither year is mistyped.");
            self.warn(at.problem(message).coded(Code::Disagrees));
        }
    }
}
