//! Problems and warnings: at their fields, and above the results that they hold up.

use super::finding::{go_to, in_words};
use super::{block, bullets, live, named_button, nothing, text};
use crate::state::editor;
use leptos::prelude::*;
use levelize_core::problem::Kind;
use levelize_core::words::count;
use levelize_core::{Path, Problem};

/// The first problem on show that `matches` its place.
pub fn watch(matches: impl Fn(&Path) -> bool + Send + Sync + 'static) -> Memo<Option<Problem>> {
    let matches: Box<dyn Fn(&Path) -> bool + Send + Sync> = Box::new(matches);
    Memo::new(move |_| crate::state::problems::first(&matches))
}

/// Whether anything under `path` is wrong.
pub fn any_under(path: &Path) -> impl Fn() -> bool + Send + Sync + Copy + use<> {
    let path = path.clone();
    let found = watch(move |at| at.starts_with(&path));
    move || found.with(Option::is_some)
}

/// What is only missing is asked for; what is wrong is marked so.
pub fn tone(problem: &Problem) -> &'static str {
    if problem.kind == Kind::Missing { "message needed" } else { "message wrong" }
}

pub fn message(problem: Memo<Option<Problem>>) -> AnyView {
    live(move || problem.with(|it| it.as_ref().map_or_else(nothing, |it| text(tone(it), it.form_message()))))
}

/// The place for a problem with a whole table or list, which no one field shows.
pub fn slot(path: &Path) -> AnyView {
    let own = path.clone();
    view! {
        <div class="slot" tabindex="-1" data-path=path.to_string()>{message(watch(move |at| *at == own))}</div>
    }.into_any()
}

/// What stands between the user and a result, each with a way to its field.
pub fn list(problems: Signal<Vec<Problem>>) -> AnyView {
    let draw = move || {
        let problems = problems.get();
        if problems.is_empty() {
            return nothing();
        }
        let only_missing = problems.iter().all(|problem| problem.kind == Kind::Missing);
        let title = if only_missing {
            "Still needed".to_owned()
        } else {
            format!("{} to mend", count(problems.len(), "input"))
        };
        let links = problems.into_iter().take(12).map(|problem| {
            let words = editor().peek(|document| in_words(document, &problem));
            named_button(&words, None, "link", Box::new(move || go_to(&problem)))
        });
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

pub fn warnings(warnings: Memo<Option<Vec<Problem>>>) -> AnyView {
    live(move || {
        let words = |warning: &Problem| editor().peek(|document| in_words(document, warning));
        let real = |warnings: Vec<Problem>| {
            warnings.iter().filter(|it| it.kind != Kind::Assumed).map(words).collect()
        };
        bullets("callout warnings", warnings.get().map(real).unwrap_or_default())
    })
}

/// What a result rests on that no source gives.
pub fn assumptions(warnings: Memo<Option<Vec<Problem>>>) -> AnyView {
    super::live_text("assumed", move || {
        let mut assumed: Vec<String> = Vec::new();
        for warning in warnings.get()?.iter().filter(|warning| warning.kind == Kind::Assumed) {
            let words = warning.message.trim_start_matches("Assumed: ");
            let first_sentence = words.split(". ").next().unwrap_or(words).trim_end_matches('.').to_owned();
            assumed.extend((!assumed.contains(&first_sentence)).then_some(first_sentence));
        }
        (!assumed.is_empty()).then(|| format!("Assumed, not in the sources: {}.", assumed.join("; ")))
    })
}
