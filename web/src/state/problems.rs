//! What the calculations on show have found wrong or doubtful, kept here so that each field can display its own.

use super::lasting::{fresh_id, lasting};
use leptos::prelude::*;
use levelize_core::{Path, Problem};
use std::collections::BTreeMap;

/// The findings of each calculation, by a number of its own.
type Board = RwSignal<BTreeMap<usize, Vec<Problem>>>;

thread_local! {
    static ERRORS: Board = lasting(RwSignal::default);
    static WARNINGS: Board = lasting(RwSignal::default);
}

/// What there is to say about one place in the case.
#[derive(Clone, Default, PartialEq)]
pub struct Remarks {
    /// The first thing there that holds a result up.
    pub error: Option<Problem>,
    pub warnings: Vec<Problem>,
}

impl Remarks {
    /// The remarks on show whose place `matches`.
    pub fn on(matches: &dyn Fn(&Path) -> bool) -> Remarks {
        let error = ERRORS.with(|all| all.read().values().flatten().find(|it| matches(&it.path)).cloned());
        let mut warnings = Vec::new();
        for warning in WARNINGS.with(|all| *all).read().values().flatten() {
            if matches(&warning.path) && !warnings.contains(warning) {
                warnings.push(warning.clone());
            }
        }
        Remarks { error, warnings }
    }

    /// Those of them that are about exactly this place.
    pub fn at(&self, path: &Path) -> Remarks {
        let here = |problem: &&Problem| problem.path == *path;
        Remarks {
            error: self.error.iter().find(here).cloned(),
            warnings: self.warnings.iter().filter(here).cloned().collect(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.error.is_none() && self.warnings.is_empty()
    }
}

/// Shows `errors` at their fields for as long as the current view lives.
pub fn publish(errors: Memo<Vec<Problem>>) {
    pin(ERRORS.with(|all| *all), errors);
}

/// As [`publish`], for what does not hold a result up.
pub fn publish_warnings(warnings: Memo<Vec<Problem>>) {
    pin(WARNINGS.with(|all| *all), warnings);
}

fn pin(board: Board, problems: Memo<Vec<Problem>>) {
    let id = fresh_id();
    let is_pinned = move || board.read_untracked().contains_key(&id);
    Effect::new(move || {
        let problems = problems.get();
        if !problems.is_empty() || is_pinned() {
            board.write().insert(id, problems);
        }
    });
    on_cleanup(move || {
        if is_pinned() {
            board.write().remove(&id);
        }
    });
}
