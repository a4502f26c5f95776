//! The pieces that every view is built from. They take and give `AnyView`, which keeps the wasm small.

pub mod chart;
pub mod dialog;
pub mod finding;
pub mod labels;
mod later;
mod layout;
pub mod problems;
mod status;
mod svg;
pub mod table;
mod warnings;

pub use crate::state::fresh_id;
pub use later::{later, once_built};
pub use layout::{headline, sections, skip, tabs, workspace};
pub use status::{notice, progress};
pub use warnings::Warnings;

use crate::browser::files_of;
use leptos::prelude::*;
use std::hash::Hash;
use std::sync::Arc;
use web_sys::{File, HtmlInputElement};

pub fn nothing() -> AnyView {
    ().into_any()
}

pub fn block(class: &'static str, children: impl IntoIterator<Item = AnyView>) -> AnyView {
    fn build(class: &'static str, children: Vec<AnyView>) -> AnyView {
        view! { <div class=class>{children}</div> }.into_any()
    }
    build(class, children.into_iter().collect())
}

pub fn stack(children: impl IntoIterator<Item = AnyView>) -> AnyView {
    block("stack", children)
}

/// Fields side by side, as many as fit.
pub fn row(children: impl IntoIterator<Item = AnyView>) -> AnyView {
    block("row", children)
}

pub fn buttons(children: impl IntoIterator<Item = AnyView>) -> AnyView {
    block("buttons", children)
}

pub fn text(class: &'static str, text: impl Into<String>) -> AnyView {
    fn build(class: &'static str, text: String) -> AnyView {
        view! { <p class=class>{text}</p> }.into_any()
    }
    build(class, text.into())
}

pub fn hint(words: impl Into<String>) -> AnyView {
    text("hint", words)
}

pub fn bullets(class: &'static str, items: Vec<String>) -> AnyView {
    if items.is_empty() {
        return nothing();
    }
    view! { <ul class=class>{items.into_iter().map(|item| view! { <li>{item}</li> }).collect::<Vec<_>>()}</ul> }.into_any()
}

pub fn heading(words: impl Into<String>) -> AnyView {
    let words: String = words.into();
    view! { <h3>{words}</h3> }.into_any()
}

pub fn section(title: &str, children: impl IntoIterator<Item = AnyView>) -> AnyView {
    fn build(title: String, body: AnyView) -> AnyView {
        view! { <section class="section"><h2>{title}</h2>{body}</section> }.into_any()
    }
    build(title.to_owned(), stack(children))
}

/// A part that follows signals, and is patched in place.
pub fn live(draw: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    let draw: Arc<dyn Fn() -> AnyView + Send + Sync> = Arc::new(draw);
    (move || draw()).into_any()
}

/// A paragraph that follows signals, and is absent while it has no words.
pub fn live_text(class: &'static str, words: impl Fn() -> Option<String> + Send + Sync + 'static) -> AnyView {
    let words = Signal::derive(words);
    let words = Memo::new(move |_| words.get());
    live(move || words.get().map_or_else(nothing, |words| text(class, words)))
}

/// A part for each key, built afresh when its key appears and dropped with it.
pub fn each<K: Clone + Eq + Hash + Send + Sync + 'static>(
    keys: impl Fn() -> Vec<K> + Send + Sync + 'static,
    build: impl Fn(K) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    fn erased<K: Clone + Eq + Hash + Send + Sync + 'static>(
        keys: Signal<Vec<K>>,
        build: Arc<dyn Fn(K) -> AnyView + Send + Sync>,
    ) -> AnyView {
        let keys = Memo::new(move |_| keys.get());
        view! { <For each=move || keys.get() key=K::clone children=move |key| untrack(|| build(key)) /> }
            .into_any()
    }
    erased(Signal::derive(keys), Arc::new(build))
}

/// A part that is built afresh whenever its key changes.
pub fn keyed<K: Clone + Eq + Hash + Send + Sync + 'static>(
    key: impl Fn() -> K + Send + Sync + 'static,
    build: impl Fn(K) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    each(move || vec![key()], build)
}

pub fn when(
    holds: impl Fn() -> bool + Send + Sync + 'static,
    build: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    each(move || if holds() { vec![0_usize] } else { Vec::new() }, move |_| build())
}

/// A part that is built when it is first unfolded, or when `open` says that it must be seen.
pub fn fold(
    summary: impl Into<Signal<String>>,
    open: impl Fn() -> bool + Send + Sync + 'static,
    build: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    fn erased(summary: Signal<String>, must_open: Signal<bool>, build: ViewFn) -> AnyView {
        let (is_open, must_open) =
            (RwSignal::new(must_open.get_untracked()), Memo::new(move |_| must_open.get()));
        Effect::new(move || {
            if must_open.get() {
                is_open.set(true);
            }
        });
        let toggled = move |event| is_open.set(event_target::<web_sys::HtmlDetailsElement>(&event).open());
        view! {
            <details class="fold" open=is_open on:toggle=toggled>
                <summary>{summary}</summary>
                {when(move || is_open.get(), move || build.run())}
            </details>
        }
        .into_any()
    }
    erased(summary.into(), Signal::derive(open), ViewFn::from(build))
}

pub fn button(label: &str, class: &'static str, act: impl Fn() + 'static) -> AnyView {
    named_button(label, None, class, Box::new(act))
}

/// `name` is what a screen reader says, where the label alone would not tell it from its like.
pub fn named_button(label: &str, name: Option<String>, class: &'static str, act: Box<dyn Fn()>) -> AnyView {
    view! {
        <button type="button" class=class aria-label=name on:click=move |_| act()>{label.to_owned()}</button>
    }
    .into_any()
}

/// A button that asks for files.
pub fn file_button(
    label: &str,
    class: &'static str,
    multiple: bool,
    take: impl Fn(Vec<File>) + 'static,
) -> AnyView {
    fn erased(label: &str, class: &'static str, multiple: bool, take: Box<dyn Fn(Vec<File>)>) -> AnyView {
        let picker = NodeRef::<leptos::html::Input>::new();
        let chosen = move |event| {
            let input: HtmlInputElement = event_target(&event);
            let files = files_of(input.files());
            // So that choosing the same file again is a change.
            input.set_value("");
            if !files.is_empty() {
                take(files);
            }
        };
        view! {
            {button(label, class, move || picker.get_untracked().iter().for_each(|input| input.click()))}
            <input type="file" hidden multiple=multiple node_ref=picker on:change=chosen />
        }
        .into_any()
    }
    erased(label, class, multiple, Box::new(take))
}
