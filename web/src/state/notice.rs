//! The one message that floats over the page.

use super::lasting::lasting;
use leptos::prelude::*;

#[derive(Clone)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
    /// Whether it waits to be dismissed. Otherwise it fades.
    pub stays: bool,
    pub offers: Vec<Offer>,
}

/// A button in a notice.
#[derive(Clone, Copy)]
pub struct Offer {
    pub label: &'static str,
    pub act: fn(),
}

thread_local! {
    static NOTICE: RwSignal<Option<Notice>> = lasting(RwSignal::default);
}

pub fn notice() -> RwSignal<Option<Notice>> {
    NOTICE.with(|notice| *notice)
}

/// Good news, which fades.
pub fn tell(text: impl Into<String>) {
    notice().set(Some(Notice { text: text.into(), is_error: false, stays: false, offers: Vec::new() }));
}

/// Bad news, which stays until it is dismissed.
pub fn complain(text: impl Into<String>) {
    notice().set(Some(Notice { text: text.into(), is_error: true, stays: true, offers: Vec::new() }));
}
