//! What the page says of its own doings: a notice, and the progress of a job.

use super::{block, button, buttons, live, named_button, nothing, text};
use crate::jobs::Job;
use crate::state::{self, Notice};
use leptos::prelude::*;
use std::time::Duration;

pub fn notice() -> AnyView {
    Effect::new(|| {
        let Some(shown) = state::notice().get().filter(|notice| !notice.stays) else { return };
        let seconds = if shown.offers.is_empty() { 6 } else { 20 };
        let fade = || _ = state::notice().try_set(None);
        if let Ok(timer) = set_timeout_with_handle(fade, Duration::from_secs(seconds)) {
            on_cleanup(move || timer.clear());
        }
    });
    let draw = || {
        let Some(Notice { text: words, is_error, offers, .. }) = state::notice().get() else {
            return nothing();
        };
        let dismiss =
            named_button("×", Some("Dismiss".to_owned()), "quiet", Box::new(|| state::notice().set(None)));
        let has_offers = !offers.is_empty();
        let offers = buttons(offers.into_iter().map(|offer| button(offer.label, "", offer.act)));
        let body = if has_offers { block("offer", [text("", words), offers]) } else { text("", words) };
        block(if is_error { "notice error" } else { "notice" }, [body, dismiss])
    };
    view! { <div role="status">{live(draw)}</div> }.into_any()
}

/// A bar and a button that appear once the task has taken a tenth of a second.
pub fn progress(job: Job, label: &'static str) -> AnyView {
    let running = Memo::new(move |_| job.is_running());
    let bar = move || {
        let share = move || job.progress().filter(|share| *share > 0.0);
        view! {
            <div class="progress" role="status">
                <span>{label}</span>
                <progress max="1" value=share aria-label=label></progress>
                {button("Cancel", "", move || job.cancel())}
            </div>
        }
    };
    (move || running.get().then(bar)).into_any()
}
