//! Builds a view a piece at a time, so that no single task holds the page up.

use super::keyed;
use leptos::prelude::*;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::time::Duration;

thread_local! {
    /// The pieces that wait for their turn, each of which is built when its signal is set.
    static WAITING: RefCell<VecDeque<RwSignal<bool>>> = RefCell::default();
}

/// A part that is built in a task of its own, after the parts that asked before it.
pub fn later(build: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    fn erased(build: ViewFn) -> AnyView {
        let is_due = RwSignal::new(false);
        if WAITING.with_borrow_mut(|waiting| {
            waiting.push_back(is_due);
            waiting.len() == 1
        }) {
            set_timeout(build_next, Duration::ZERO);
        }
        let draw = move |is_due| if is_due == 1 { build.run() } else { super::block("later", []) };
        keyed(move || usize::from(is_due.get()), draw)
    }
    erased(ViewFn::from(build))
}

fn build_next() {
    // Asking for a size lays out the piece before. Left to the next frame, several would be laid out in one task.
    let _ = document().body().map(|body| body.client_height());
    let has_more = WAITING.with_borrow_mut(|waiting| {
        // A piece of a view that has been left is passed over.
        while waiting.pop_front().is_some_and(|is_due| is_due.try_set(true).is_some()) {}
        !waiting.is_empty()
    });
    if has_more {
        set_timeout(build_next, Duration::ZERO);
    }
}

/// Calls `then` once every piece on show has been built.
pub fn once_built(then: impl FnOnce() + 'static) {
    fn wait(then: Box<dyn FnOnce()>) {
        let check = move || if WAITING.with_borrow(VecDeque::is_empty) { then() } else { wait(then) };
        set_timeout(check, Duration::from_millis(20));
    }
    wait(Box::new(then));
}
