//! Keeps the shell informed of the case, so that it can warn before the page closes and save the work after a fault.

use super::editor::editor;
use crate::{browser, jobs};
use leptos::prelude::*;
use levelize_core::Node;
use std::time::Duration;

pub fn start() {
    Effect::new(|| browser::set_unsaved(editor().is_unsaved()));
    let kept = StoredValue::new(Node::Null);
    Effect::new(move || {
        editor().read(|_| ());
        let document = editor().work();
        // By the next task the case has been drawn. Holding it keeps the series that the JSON points to.
        let keep = move || {
            if browser::keep(&jobs::by_address(&document)) {
                kept.set_value(document);
            }
        };
        set_timeout(keep, Duration::ZERO);
    });
}
