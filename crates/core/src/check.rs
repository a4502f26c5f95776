//! Checks inputs one by one and gathers what is wrong, so that a form can mark every field at once.
//!
//! A check gives `None` only after it has recorded a problem.

use crate::calendar::YEARS;
use crate::problem::{Path, Problem, Problems, nearest};
use crate::words::{capitalized, count, figure, grouped, listed, percent, quoted};

/// What a number means, and the values it may take.
#[derive(Clone, Copy)]
pub struct Rule {
    /// As it stands in a sentence: "the discount rate".
    pub what: &'static str,
    /// `None` for a fraction, which a form shows as a percent.
    unit: Option<&'static str>,
    low: f64,
    high: f64,
    above_low: bool,
}

/// A yearly rate past this is more likely a percent than a fraction.
const HIGHEST_RATE: f64 = 0.99;

impl Rule {
    pub const fn amount(what: &'static str, unit: &'static str, low: f64, high: f64) -> Rule {
        Rule { what, unit: Some(unit), low, high, above_low: false }
    }

    pub const fn fraction(what: &'static str, low: f64, high: f64) -> Rule {
        Rule { what, unit: None, low, high, above_low: false }
    }

    pub const fn share(what: &'static str) -> Rule {
        Rule::fraction(what, 0.0, 1.0)
    }

    /// A yearly rate that cannot be negative.
    pub const fn rate(what: &'static str) -> Rule {
        Rule::fraction(what, 0.0, HIGHEST_RATE)
    }

    /// A yearly rise or fall.
    pub const fn growth(what: &'static str) -> Rule {
        Rule::fraction(what, -0.9, HIGHEST_RATE)
    }

    /// Leaves the lower limit itself out.
    pub const fn above_low(self) -> Rule {
        Rule { above_low: true, ..self }
    }

    pub fn allows(&self, value: f64) -> bool {
        (value > self.low || (value == self.low && !self.above_low)) && value <= self.high
    }

    fn range(&self, show: impl Fn(f64) -> String) -> String {
        let (from, to) = if self.above_low { ("above", "and up to") } else { ("from", "to") };
        format!("{from} {} {to} {}", show(self.low), show(self.high))
    }

    pub fn broken_by(&self, value: f64, at: Path) -> Problem {
        let what = capitalized(self.what);
        let Some(unit) = self.unit else {
            let remedy = if self.allows(value / 100.0) && value.abs() >= 1.0 {
                let is_growth = self.low < 0.0 && self.high == HIGHEST_RATE;
                let as_factor = (is_growth && value > 1.0 && value <= 1.25).then(|| {
                    format!(" If it is a factor, write {}.", figure(libm::round((value - 1.0) * 1e9) / 1e9))
                });
                format!(
                    "Rates and shares are fractions: for {}%, write {}.{}",
                    figure(value),
                    figure(value / 100.0),
                    as_factor.unwrap_or_default()
                )
            } else {
                format!("Give a fraction {}.", self.range(figure))
            };
            return at.problem(format!("{what} is {}. {remedy}", figure(value))).in_form(format!(
                "{what} is {}. Enter a value {}.",
                percent(value),
                self.range(percent)
            ));
        };
        let limit = |limit: f64| if limit.abs() >= 1e4 { grouped(limit, 0) } else { figure(limit) };
        let unit = if unit.is_empty() { String::new() } else { format!(" {unit}") };
        at.problem(format!("{what} is {}{unit}. Give a value {}{unit}.", figure(value), self.range(limit)))
    }
}

#[derive(Default)]
pub struct Checker {
    problems: Vec<Problem>,
    warnings: Vec<Problem>,
}

impl Checker {
    /// Runs a check, and gives its value and its warnings if it met no problem.
    pub fn run<T>(check: impl FnOnce(&mut Checker) -> Option<T>) -> Result<(T, Vec<Problem>), Problems> {
        let mut checker = Checker::default();
        match check(&mut checker) {
            _ if !checker.problems.is_empty() => Err(Problems(checker.problems)),
            Some(value) => Ok((value, checker.warnings)),
            None => Err(Problem::unreadable("The case could not be checked. Please report this.").into()),
        }
    }

    pub fn fail<T>(&mut self, problem: Problem) -> Option<T> {
        // Projects share their market, so the same problem can come up once for each.
        if !self.problems.contains(&problem) {
            self.problems.push(problem);
        }
        None
    }

    /// Fails with `problem` unless `holds`.
    pub fn ensure(&mut self, holds: bool, problem: impl FnOnce() -> Problem) -> Option<()> {
        if holds { Some(()) } else { self.fail(problem()) }
    }

    pub fn warn(&mut self, warning: Problem) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    pub fn missing<T>(&mut self, at: Path, what: &str) -> Option<T> {
        let message = format!("{} is missing. Add it.", capitalized(what));
        self.fail(at.missing(message).in_form(format!("Enter {what}.")))
    }

    pub fn need<T>(&mut self, at: &Path, key: &str, value: Option<T>, what: &str) -> Option<T> {
        value.or_else(|| self.missing(at.key(key), what))
    }

    pub fn number(&mut self, at: &Path, key: &str, value: Option<f64>, rule: Rule) -> Option<f64> {
        let value = self.need(at, key, value, rule.what)?;
        self.ensure(rule.allows(value), || rule.broken_by(value, at.key(key)))?;
        Some(value)
    }

    /// As [`Checker::number`], for a value that may be left out.
    pub fn optional(&mut self, at: &Path, key: &str, value: Option<f64>, rule: Rule) -> Option<Option<f64>> {
        value.map_or(Some(None), |_| self.number(at, key, value, rule).map(Some))
    }

    /// As [`Checker::number`], for a value that is zero when left out.
    pub fn or_zero(&mut self, at: &Path, key: &str, value: Option<f64>, rule: Rule) -> Option<f64> {
        self.number(at, key, value.or(Some(0.0)), rule)
    }

    /// A yearly rate, with a warning if it is legal but far likelier to be a percent.
    pub fn rate(&mut self, at: &Path, key: &str, value: Option<f64>, rule: Rule) -> Option<f64> {
        let rate = self.number(at, key, value, rule)?;
        if rate.abs() > 0.25 {
            let what = capitalized(rule.what);
            self.warn(
                at.key(key).problem(format!("{what} is {} a year. Check that you mean it.", percent(rate))),
            );
        }
        Some(rate)
    }

    pub fn whole(&mut self, at: &Path, key: &str, value: Option<i32>, rule: Rule) -> Option<i32> {
        self.number(at, key, value.map(f64::from), rule).and(value)
    }

    pub fn year(&mut self, at: &Path, key: &str, value: Option<i32>, what: &'static str) -> Option<i32> {
        self.whole(at, key, value, Rule::amount(what, "", f64::from(*YEARS.start()), f64::from(*YEARS.end())))
    }

    /// A list of at least one number, or of exactly `length`.
    pub fn list(&mut self, at: &Path, values: &[f64], length: Option<usize>, rule: Rule) -> Option<()> {
        if values.is_empty() {
            return self.missing(at.clone(), rule.what);
        }
        if let Some(length) = length.filter(|&length| length != values.len()) {
            let found = count(values.len(), "value");
            return self.fail(at.problem(format!("{} has {found}. Give {length}.", capitalized(rule.what))));
        }
        let bad = values.iter().position(|&value| !rule.allows(value));
        bad.map_or(Some(()), |index| self.fail(rule.broken_by(values[index], at.index(index))))
    }

    /// Checks that the list `at`, of `found` `things`, is short enough to compute at once.
    pub fn at_most(&mut self, at: &Path, found: usize, most: usize, things: &str) -> Option<()> {
        self.ensure(found <= most, || at.problem(format!("There are {found} {things}. Give at most {most}.")))
    }

    /// Checks every item, whether or not an earlier one failed.
    pub fn each<'a, T, U>(
        &mut self,
        at: &Path,
        items: &'a [T],
        mut check: impl FnMut(&mut Checker, &Path, &'a T) -> Option<U>,
    ) -> Option<Vec<U>> {
        let checked: Vec<_> =
            items.iter().enumerate().map(|(i, item)| check(self, &at.index(i), item)).collect();
        checked.into_iter().collect()
    }

    /// Checks that every item of the list `at` has a name of its own.
    pub fn names<'a>(&mut self, at: &Path, names: impl Iterator<Item = &'a str>) {
        let mut seen = std::collections::BTreeSet::new();
        for (index, name) in names.enumerate() {
            if name.trim().is_empty() {
                self.missing::<()>(at.index(index).key("name"), "the name");
            } else if !seen.insert(name) {
                let message = format!("The name {} is used twice. Give each its own.", quoted(name));
                self.fail::<()>(at.index(index).key("name").problem(message));
            }
        }
    }

    /// The position of `name` among the `known` names of a `kind` of thing.
    pub fn find<'a>(
        &mut self,
        at: impl FnOnce() -> Path,
        kind: &str,
        name: &str,
        known: impl Iterator<Item = &'a str> + Clone,
    ) -> Option<usize> {
        known.clone().position(|other| other == name).or_else(|| {
            let remedy = match nearest(name, known.clone()) {
                None => "Add it to the case.".to_owned(),
                Some(near) if known.clone().count() > 6 => format!("The nearest is {}.", quoted(near)),
                Some(_) => format!("Use {}, or add it to the case.", listed(known.map(quoted), "or")),
            };
            self.fail(at().problem(format!("There is no {kind} named {}. {remedy}", quoted(name))))
        })
    }

    /// Checks that exactly one of several keys is given.
    pub fn one_of(&mut self, at: &Path, what: &str, keys: &[(&str, bool)]) -> Option<()> {
        let given = || keys.iter().filter(|(_, given)| *given).map(|(key, _)| key);
        match given().count() {
            1 => Some(()),
            0 => {
                let all = listed(keys.iter().map(|(key, _)| key), "or");
                let message = format!("{} is missing. Give one of {all}.", capitalized(what));
                self.fail(at.missing(message).in_form(format!("Enter {what}.")))
            }
            _ => self.fail(
                at.problem(format!(
                    "{} is given as {}. Keep one.",
                    capitalized(what),
                    listed(given(), "and")
                ))
                .in_form(format!("{} is given in two ways. Choose one.", capitalized(what))),
            ),
        }
    }
}
