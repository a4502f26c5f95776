//! What the calculations on show have found wrong, kept here so that each field can display its own.

use super::lasting::{fresh_id, lasting};
use leptos::prelude::*;
use levelize_core::{Path, Problem};
use std::collections::BTreeMap;

thread_local! {
    static PROBLEMS: RwSignal<BTreeMap<usize, Vec<Problem>>> = lasting(RwSignal::default);
}

/// The first problem on show that `matches` its place.
pub fn first(matches: &dyn Fn(&Path) -> bool) -> Option<Problem> {
    PROBLEMS.with(|all| all.read().values().flatten().find(|problem| matches(&problem.path)).cloned())
}

/// Shows `problems` at their fields for as long as the current view lives.
pub fn publish(problems: Memo<Vec<Problem>>) {
    let (id, all) = (fresh_id(), PROBLEMS.with(|all| *all));
    Effect::new(move || {
        let problems = problems.get();
        if !problems.is_empty() || all.read_untracked().contains_key(&id) {
            all.write().insert(id, problems);
        }
    });
    on_cleanup(move || drop(all.write().remove(&id)));
}
