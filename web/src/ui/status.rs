//! What the page says of its own doings: a notice, and the progress of a job.

use super::{block, button, live, named_button, nothing, text};
use crate::jobs::Job;
use crate::state::{self, Notice};
use leptos::prelude::*;
use std::time::Duration;

pub fn notice() -> AnyView {
    // Good news fades; a complaint stays until it is dismissed.
    Effect::new(|| {
        let shown = state::notice().get().filter(|notice| !notice.is_error);
        let fade = move || {
            state::notice()
                .maybe_update(|notice| shown.is_some() && *notice == shown && notice.take().is_some())
        };
        set_timeout(fade, Duration::from_secs(6));
    });
    let draw = || {
        let Some(Notice { text: words, is_error }) = state::notice().get() else { return nothing() };
        let dismiss =
            named_button("×", Some("Dismiss".to_owned()), "quiet", Box::new(|| state::notice().set(None)));
        block(if is_error { "notice error" } else { "notice" }, [text("", words), dismiss])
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
