//! Tells each field of the changes at its own place alone. Were all of them to follow the whole case, asking each
//! whether it had changed would take most of a keystroke's time.

use super::lasting::fresh_id;
use leptos::prelude::*;
use levelize_core::{Node, Path};
use std::cell::RefCell;
use std::collections::BTreeMap;

thread_local! {
    static WATCHERS: RefCell<BTreeMap<usize, (Vec<Path>, ArcTrigger)>> = RefCell::default();
}

/// Notified when the value at any of `paths` changes, for as long as the current view lives.
pub(super) fn watch(paths: Vec<Path>) -> ArcTrigger {
    let (id, trigger) = (fresh_id(), ArcTrigger::new());
    WATCHERS.with_borrow_mut(|all| all.insert(id, (paths, trigger.clone())));
    on_cleanup(move || drop(WATCHERS.with_borrow_mut(|all| all.remove(&id))));
    trigger
}

/// The watchers of what differs between two cases.
pub(super) fn concerned(before: &Node, after: &Node) -> Vec<ArcTrigger> {
    let differs = |path: &Path| before.at(path) != after.at(path);
    WATCHERS.with_borrow(|all| {
        all.values().filter(|it| it.0.iter().any(differs)).map(|it| it.1.clone()).collect()
    })
}
