//! Warnings and assumptions, which stand beside a result without holding it up.

use super::finding::show_field;
use super::labels::{in_words, place};
use super::{button, live, nothing};
use crate::browser::{reveal, select_all};
use crate::state::editor;
use crate::state::problems::publish_warnings;
use leptos::prelude::*;
use levelize_core::Problem;
use levelize_core::problem::Code;
use levelize_core::words::count;

/// The warnings of the results on show. Each also shows beside its field for as long as the view lives.
#[derive(Clone, Copy)]
pub struct Warnings {
    doubts: Memo<Vec<Problem>>,
    assumptions: Memo<Vec<Problem>>,
}

impl Warnings {
    /// `find` gives none while the results are not current.
    pub fn new(find: impl Fn() -> Option<Vec<Problem>> + Send + Sync + 'static) -> Warnings {
        fn erased(find: Signal<Option<Vec<Problem>>>) -> Warnings {
            let all = Memo::new(move |_| find.get().unwrap_or_default());
            let part = |assumed: bool| {
                Memo::new(move |_| {
                    all.read().iter().filter(|it| (it.code == Code::Assumed) == assumed).cloned().collect()
                })
            };
            let warnings = Warnings { doubts: part(false), assumptions: part(true) };
            publish_warnings(warnings.doubts);
            warnings
        }
        erased(Signal::derive(find))
    }

    /// For a headline: how many there are, as a button that leads to them.
    pub fn tally(self) -> AnyView {
        let number = Memo::new(move |_| self.doubts.read().len());
        let show = || {
            for list in select_all(None, ".results .warnings").iter().take(1) {
                reveal(list);
                list.scroll_into_view();
            }
        };
        live(move || match number.get() {
            0 => nothing(),
            number => button(&count(number, "warning"), "tally", show),
        })
    }

    /// The warnings, and then what is assumed, each with a way to its field.
    pub fn view(self) -> AnyView {
        let doubts = move || {
            let doubts = self.doubts.get();
            if doubts.is_empty() {
                return nothing();
            }
            let title = format!("{} to check", count(doubts.len(), "warning"));
            view! { <div class="callout warnings" tabindex="-1"><p class="title">{title}</p>{items(doubts)}</div> }
                .into_any()
        };
        let assumptions = move || {
            let assumed = self.assumptions.get();
            if assumed.is_empty() {
                return nothing();
            }
            let summary =
                format!("These figures rest on {} that no source gives", count(assumed.len(), "assumption"));
            view! { <details class="assumptions"><summary>{summary}</summary>{items(assumed)}</details> }
                .into_any()
        };
        vec![live(doubts), live(assumptions)].into_any()
    }
}

fn items(warnings: Vec<Problem>) -> AnyView {
    let item = |warning: Problem| {
        let (words, place) =
            editor().peek(|document| (in_words(document, &warning), place(document, &warning.path)));
        let (path, name) = (warning.path.to_string(), format!("Show the field: {place}"));
        let link = super::named_button(
            "Show the field",
            Some(name),
            "link",
            Box::new(move || show_field(&warning.path)),
        );
        view! { <li data-warning=path><span>{words}</span>" "{(!place.is_empty()).then_some(link)}</li> }
    };
    view! { <ul>{warnings.into_iter().map(item).collect::<Vec<_>>()}</ul> }.into_any()
}
