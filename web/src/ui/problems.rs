//! Errors and warnings: at their fields, and above the results that they hold up.

use super::finding::{go_to, in_words};
use super::{block, live, named_button, nothing, text};
use crate::state::editor;
use crate::state::problems::Remarks;
use leptos::prelude::*;
use levelize_core::problem::Code;
use levelize_core::words::count;
use levelize_core::{Path, Problem};

/// The remarks on show whose place `matches`.
pub fn watch(matches: impl Fn(&Path) -> bool + Send + Sync + 'static) -> Memo<Remarks> {
    fn erased(matches: Box<dyn Fn(&Path) -> bool + Send + Sync>) -> Memo<Remarks> {
        Memo::new(move |_| Remarks::on(&matches))
    }
    erased(Box::new(matches))
}

/// Whether anything under `path` is wrong or doubtful.
pub fn any_under(path: &Path) -> impl Fn() -> bool + Send + Sync + Copy + use<> {
    let path = path.clone();
    let found = watch(move |at| at.starts_with(&path));
    move || !found.read().is_empty()
}

/// The error, or else the warnings. What is only missing is asked for, and what is wrong is marked so.
pub fn sentences(remarks: &Remarks) -> AnyView {
    match &remarks.error {
        Some(error) if error.code == Code::Missing => text("message needed", error.form_message()),
        Some(error) => text("message wrong", error.form_message()),
        None if remarks.warnings.is_empty() => nothing(),
        None => remarks
            .warnings
            .iter()
            .map(|it| text("message warning", it.form_message()))
            .collect::<Vec<_>>()
            .into_any(),
    }
}

pub fn message(remarks: Memo<Remarks>) -> AnyView {
    live(move || remarks.with(sentences))
}

/// The place for a problem with a whole table or list, which no one field shows.
pub fn slot(path: &Path) -> AnyView {
    let own = path.clone();
    view! {
        <div class="slot" tabindex="-1" data-path=path.to_string()>{message(watch(move |at| *at == own))}</div>
    }.into_any()
}

/// An error with its place, as a button that leads to its field.
pub fn link(problem: Problem) -> AnyView {
    let words = editor().peek(|document| in_words(document, &problem));
    named_button(&words, None, "link", Box::new(move || go_to(&problem)))
}

/// What stands between the user and a result, each with a way to its field.
pub fn list(problems: Signal<Vec<Problem>>) -> AnyView {
    let draw = move || {
        let problems = problems.get();
        if problems.is_empty() {
            return nothing();
        }
        let only_missing = problems.iter().all(|problem| problem.code == Code::Missing);
        let title = if only_missing {
            "Still needed".to_owned()
        } else {
            format!("{} to fix", count(problems.len(), "input"))
        };
        let links = problems.into_iter().take(40).map(link);
        block(
            if only_missing { "callout todo" } else { "callout todo error" },
            [text("title", title)].into_iter().chain(links),
        )
    };
    view! { <div aria-live="polite">{live(draw)}</div> }.into_any()
}

/// Greys `results` out, and says so, while they are `stale`.
pub fn guarded(stale: Signal<bool>, results: AnyView) -> AnyView {
    let stale = Memo::new(move |_| stale.get());
    view! { <div class="guarded" class:stale=stale inert=stale>{results}</div> }.into_any()
}

/// The list of problems, and the results that they grey out.
pub fn with_results(problems: Memo<Vec<Problem>>, results: AnyView) -> AnyView {
    super::stack([
        list(problems.into()),
        guarded(Signal::derive(move || !problems.read().is_empty()), results),
    ])
}
