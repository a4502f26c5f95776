//! The one modal dialog.

use super::status::notice;
use super::{button, buttons, fresh_id, keyed, nothing};
use crate::state::lasting;
use leptos::prelude::*;

thread_local! {
    static CONTENT: RwSignal<Option<(usize, ViewFn)>> = lasting(RwSignal::default);
}

fn content() -> RwSignal<Option<(usize, ViewFn)>> {
    CONTENT.with(|content| *content)
}

pub fn is_open() -> bool {
    content().read().is_some()
}

pub fn open(title: impl Into<String>, body: impl Fn() -> AnyView + Send + Sync + 'static) {
    fn erased(title: String, body: ViewFn) {
        let titled = move || view! { <h2 id="dialog-title">{title.clone()}</h2>{body.run()} };
        content().set(Some((fresh_id(), titled.into())));
    }
    erased(title.into(), body.into());
}

pub fn close() {
    content().set(None);
}

/// A button's label, and what it does.
type Action<'a> = (&'a str, Box<dyn Fn()>);

/// A button that only closes the dialog, and others that close it and act. The last is the main one.
pub fn actions<const N: usize>(cancel: &str, acts: [Action<'_>; N]) -> AnyView {
    let acts = acts.into_iter().enumerate().map(|(index, (label, act))| {
        button(label, if index + 1 == N { "primary" } else { "" }, move || {
            close();
            act();
        })
    });
    super::block("actions", [buttons([button(cancel, "", close)].into_iter().chain(acts))])
}

/// Cancel, and a button that works once `is_ready`.
pub fn confirm(label: &'static str, is_ready: Signal<bool>, act: Box<dyn Fn()>) -> AnyView {
    let confirm = move |_| {
        close();
        act();
    };
    let main = view! {
        <button type="button" class="primary" disabled=move || !is_ready.get() on:click=confirm>{label}</button>
    };
    super::block("actions", [buttons([button("Cancel", "", close), main.into_any()])])
}

pub fn view() -> AnyView {
    let (element, content) = (NodeRef::<leptos::html::Dialog>::new(), content());
    let showing = move || content.with(|content| content.as_ref().map(|(id, _)| *id));
    Effect::new(move || {
        let (Some(dialog), is_wanted) = (element.get(), showing().is_some()) else { return };
        // Waiting lets the content be drawn first, so that the focus has somewhere to go.
        let apply = move || match is_wanted {
            true if dialog.open() => drop(dialog.focus()),
            true => drop(dialog.show_modal()),
            false => dialog.close(),
        };
        set_timeout(apply, std::time::Duration::ZERO);
    });
    let body = keyed(showing, move |_| content.get().map_or_else(nothing, |(_, body)| body.run()));
    view! {
        <dialog node_ref=element aria-labelledby="dialog-title" tabindex="-1" on:cancel=move |_: web_sys::Event| close()>
            {body}
            {super::when(move || showing().is_some(), notice)}
        </dialog>
    }
    .into_any()
}
