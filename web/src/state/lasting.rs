//! Values that last as long as the page does.

use leptos::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering};

thread_local! {
    static ROOT: Owner = Owner::new();
}

/// Makes signals that outlive the view which happens to ask for them first.
pub fn lasting<T>(make: impl FnOnce() -> T) -> T {
    ROOT.with(|root| root.with(make))
}

/// A number that no other call gives.
pub fn fresh_id() -> usize {
    static NEXT: AtomicUsize = AtomicUsize::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}
