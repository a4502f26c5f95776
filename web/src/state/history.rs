//! Undo and redo. Copies of a case share their series, so whole cases are kept.

use super::years::OwnYears;
use levelize_core::{Node, Path};

const MOST_STEPS: usize = 200;
/// When steps must be dropped, this many cases that others replaced are spared.
const MOST_REPLACED: usize = 20;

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
    /// Each step, and whether it is a whole case that another replaced.
    past: Vec<(Snapshot, bool)>,
    future: Vec<(Snapshot, bool)>,
    /// The field that the last change was typed in.
    typing_in: Option<Path>,
}

impl History {
    pub fn record(&mut self, before: impl FnOnce() -> Snapshot, field: Option<&Path>) {
        if field.is_none() || field != self.typing_in.as_ref() {
            self.past.push((before(), false));
        }
        if self.past.len() > MOST_STEPS {
            let oldest_edit = self.past.iter().take(MOST_REPLACED + 1).position(|(_, replaced)| !replaced);
            self.past.remove(oldest_edit.unwrap_or(0));
        }
        self.typing_in = field.cloned();
        self.future.clear();
    }

    /// Records a case that another takes the place of. It stays within reach however many edits follow.
    pub fn record_replaced(&mut self, before: Snapshot) {
        self.record(|| before, None);
        if let Some((_, replaced)) = self.past.last_mut() {
            *replaced = true;
        }
    }

    pub fn can_travel(&self, back: bool) -> bool {
        !if back { &self.past } else { &self.future }.is_empty()
    }

    pub fn travel(&mut self, back: bool, present: Snapshot) -> Option<Snapshot> {
        let (from, to) =
            if back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        let (reached, replaced) = from.pop()?;
        to.push((present, replaced));
        self.typing_in = None;
        Some(reached)
    }
}
