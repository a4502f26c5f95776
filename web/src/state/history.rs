//! Undo and redo. Copies of a case share their series, so whole cases are kept.

use levelize_core::{Node, Path};

const MOST_STEPS: usize = 200;

#[derive(Default)]
pub struct History {
    past: Vec<Node>,
    future: Vec<Node>,
    /// The field that the last change was typed in.
    typing_in: Option<Path>,
}

impl History {
    pub fn record(&mut self, before: impl FnOnce() -> Node, field: Option<&Path>) {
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

    pub fn travel(&mut self, back: bool, present: Node) -> Option<Node> {
        let (from, to) =
            if back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        let reached = from.pop()?;
        to.push(present);
        self.typing_in = None;
        Some(reached)
    }
}
