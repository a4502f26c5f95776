//! Checks that take longer than a keystroke may, and so wait until the typing pauses.

use crate::state::editor;
use leptos::prelude::*;
use levelize_core::lnoc::Cache;
use levelize_core::{Node, Problem, Problems};
use std::cell::RefCell;
use std::time::Duration;

const PAUSE: Duration = Duration::from_millis(250);

thread_local! {
    /// These checks see the bids at other positions than the results do, so they keep ledgers of their own.
    static CACHE: RefCell<Cache> = RefCell::default();
}

/// Every warning that the command would give for `part`.
pub fn warnings(part: &Node) -> Result<Vec<Problem>, Problems> {
    CACHE.with_borrow_mut(|cache| levelize_core::warnings(&part.case()?, cache))
}

/// What `find` last gave. It is called again after each change of the case, once the typing has paused.
pub fn after_pause(find: impl Fn() -> Option<Vec<Problem>> + Copy + 'static) -> RwSignal<Vec<Problem>> {
    let (found, timer) = (RwSignal::new(Vec::new()), StoredValue::new(None::<TimeoutHandle>));
    let stop = move || timer.try_get_value().flatten().iter().for_each(TimeoutHandle::clear);
    Effect::new(move || {
        editor().read(|_| stop());
        timer.set_value(
            set_timeout_with_handle(move || found.set(untrack(find).unwrap_or_default()), PAUSE).ok(),
        );
    });
    on_cleanup(stop);
    found
}
