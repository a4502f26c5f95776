//! Undo and redo. Copies of a case share their series, so whole cases are kept.

use super::years::OwnYears;
use levelize_core::{Node, Path};

const MOST_STEPS: usize = 200;

/// All that one step of undo brings back.
#[derive(Clone, Default)]
pub struct Snapshot {
    pub work: Node,
    /// The user's changes to examples that are no part of the case, by top-level key.
    pub trials: Node,
    pub own_years: OwnYears,
}

#[derive(Default)]
pub struct History {
    past: Vec<Snapshot>,
    future: Vec<Snapshot>,
    /// The field that the last change was typed in.
    typing_in: Option<Path>,
}

impl History {
    pub fn record(&mut self, before: impl FnOnce() -> Snapshot, field: Option<&Path>) {
        if field.is_none() || field != self.typing_in.as_ref() {
            self.past.push(before());
        }
        if self.past.len() > MOST_STEPS {
            self.past.remove(0);
        }
        self.typing_in = field.cloned();
        self.future.clear();
    }

    pub fn can_travel(&self, back: bool) -> bool {
        !if back { &self.past } else { &self.future }.is_empty()
    }

    pub fn travel(&mut self, back: bool, present: Snapshot) -> Option<Snapshot> {
        let (from, to) =
            if back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        let reached = from.pop()?;
        to.push(present);
        self.typing_in = None;
        Some(reached)
    }
}
