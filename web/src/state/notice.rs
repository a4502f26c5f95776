//! The one message that floats over the page.

use super::lasting::lasting;
use leptos::prelude::*;

#[derive(Clone, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
}

thread_local! {
    static NOTICE: RwSignal<Option<Notice>> = lasting(RwSignal::default);
}

pub fn notice() -> RwSignal<Option<Notice>> {
    NOTICE.with(|notice| *notice)
}

/// Good news, which fades.
pub fn tell(text: impl Into<String>) {
    notice().set(Some(Notice { text: text.into(), is_error: false }));
}

/// Bad news, which stays until it is dismissed.
pub fn complain(text: impl Into<String>) {
    notice().set(Some(Notice { text: text.into(), is_error: true }));
}
