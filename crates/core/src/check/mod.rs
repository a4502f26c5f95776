//! Checks inputs against the catalogue of fields, and gathers what is wrong so that a form can mark every field at
//! once.
//!
//! A check gives `None` only after it has recorded a problem.

mod lists;
mod names;
mod numbers;
mod slips;

pub use numbers::out_of_range;
pub use slips::slip;

use crate::catalogue::{Field, Kind};
use crate::problem::{Code, Path, Problem, Problems};
use crate::words::{capitalized, listed};

/// Gathers the errors and warnings of one run of checks.
pub struct Checker {
    /// The entry of the whole case.
    catalogue: &'static Field,
    problems: Vec<Problem>,
    warnings: Vec<Problem>,
}

/// What a run of checks gives: its value and its warnings, or else its errors.
pub type Checked<T> = Result<(T, Vec<Problem>), Problems>;

impl Checker {
    /// Runs a check, and gives its value and its warnings if it met no problem.
    pub fn run<T>(catalogue: &'static Field, check: impl FnOnce(&mut Checker) -> Option<T>) -> Checked<T> {
        let mut checker = Checker { catalogue, problems: Vec::new(), warnings: Vec::new() };
        match check(&mut checker) {
            _ if !checker.problems.is_empty() => Err(Problems(checker.problems)),
            Some(value) => Ok((value, checker.warnings)),
            None => Err(Problem::unreadable("The case could not be checked. Please report this.").into()),
        }
    }

    /// Runs a check whose errors and warnings are not added to this one's.
    pub fn apart<T>(&self, check: impl FnOnce(&mut Checker) -> Option<T>) -> Checked<T> {
        Checker::run(self.catalogue, check)
    }

    /// The catalogue's entry for the input at `at`.
    pub fn field(&self, at: &Path) -> Field {
        known(self.catalogue.descend(&at.0), at).unwrap_or(ANY_NUMBER)
    }

    /// The catalogue's entry for the input `key` of the table at `at`, which is not a track's list of values.
    pub fn field_in(&self, at: &Path, key: &str) -> &'static Field {
        known(self.catalogue.declared_in(&at.0, key), at).unwrap_or(&ANY_NUMBER)
    }

    /// Records an error.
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

    /// Records a warning.
    pub fn warn(&mut self, mut warning: Problem) {
        if warning.code == Code::Invalid {
            warning.code = Code::Doubtful;
        }
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Whether a warning is already recorded at `at` or inside it, so that a vaguer one can be left unsaid.
    pub fn has_doubted(&self, at: &Path) -> bool {
        self.warnings.iter().any(|it| it.code != Code::Assumed && it.path.starts_with(at))
    }

    /// Whether a warning of the same code is already recorded at the same place.
    pub fn has_warned(&self, warning: &Problem) -> bool {
        self.warnings.iter().any(|it| it.code == warning.code && it.path == warning.path)
    }

    /// Records every one of `problems`.
    pub fn fail_all<T>(&mut self, problems: impl IntoIterator<Item = Problem>) -> Option<T> {
        problems.into_iter().fold(None, |_, problem| self.fail(problem))
    }

    /// Warns that the table at `at` rests on an assumption, if it says that it does.
    pub fn assumed(&mut self, at: &Path, assumed: Option<&String>) {
        if let Some(assumed) = assumed {
            self.warn(at.problem(format!("Assumed: {assumed}")).coded(Code::Assumed));
        }
    }

    /// Fails because `what`, which belongs at `at`, is absent.
    pub fn missing<T>(&mut self, at: Path, what: &str) -> Option<T> {
        let message = format!("{} is missing. Add it.", capitalized(what));
        self.fail(at.missing(message).in_form(format!("Enter {what}.")))
    }

    /// The value of an input that must be given.
    pub fn need<T>(&mut self, at: &Path, key: &str, value: Option<T>) -> Option<T> {
        value.or_else(|| {
            let field = self.field_in(at, key);
            let what = field.in_sentence();
            if field.kind != Kind::Choice {
                return self.missing(at.key(key), &what);
            }
            let words = listed(field.choices.iter().map(|choice| format!("\"{}\"", choice.word)), "or");
            let message = format!("{} is missing. Set {key} to {words}.", capitalized(&what));
            self.fail(at.key(key).missing(message).in_form(format!("Choose {what}.")))
        })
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

    /// Checks that exactly one of several keys is given.
    pub fn one_of(&mut self, at: &Path, what: &str, keys: &[(&str, bool)]) -> Option<()> {
        let given = || keys.iter().filter(|(_, given)| *given).map(|(key, _)| key);
        let subject = || capitalized(what);
        match given().count() {
            1 => Some(()),
            0 => {
                let all = listed(keys.iter().map(|(key, _)| key), "or");
                let message = format!("{} is missing. Give one of {all}.", subject());
                self.fail(at.missing(message).in_form(format!("Enter {what}.")))
            }
            _ => self.fail(
                at.problem(format!("{} is given as {}. Keep one.", subject(), listed(given(), "and")))
                    .in_form(format!("{} is given in two ways. Choose one.", subject()))
                    .coded(Code::Conflict),
            ),
        }
    }
}

static ANY_NUMBER: Field = Field::of(Kind::Number);

/// A check of a key that the catalogue lacks is a fault of ours, which the tests must meet and a user must not.
fn known<T>(field: Option<T>, at: &Path) -> Option<T> {
    debug_assert!(field.is_some(), "the catalogue lacks a key at {at}");
    field
}
