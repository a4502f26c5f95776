//! The whole case as one document, for printing.

mod bids;
mod contents;
mod sections;

use super::papers;
use crate::follow::{Background, Outcome, evaluate};
use crate::jobs::{Answer, Task, without_slow_parts};
use crate::state::papers::{chosen, has_secrets, with_secrets};
use crate::state::screen;
use crate::ui::{self, problems};
use contents::Topic;
use leptos::prelude::*;
use levelize_core::{Node, Results};
use levelize_report::method::{SECRETS_INCLUDED, SECRETS_LEFT_OUT};
use std::sync::Arc;

/// With more bids than this, the browser lays out only the figures in sight, or leaving the report would take long.
const FEW_BIDS: usize = 3;

/// Each part is built in its turn, so that many bids cannot freeze the page.
fn document(case: Node, results: Arc<Results>, sha256: &str, secrets: Option<&str>) -> AnyView {
    let start = sections::opening(&case, &results, sha256, secrets);
    let bid = |index: usize| {
        let results = results.clone();
        ui::later(move || bids::sections(&results, index))
    };
    let bids: Vec<_> = (0..results.projects.len()).map(bid).collect();
    let end = ui::later(move || sections::closing(&case, &results).into_any());
    let class = if bids.len() > FEW_BIDS { "sections long" } else { "sections" };
    ui::block(class, start.into_iter().chain(bids).chain([end]))
}

fn body(can_print: RwSignal<bool>) -> AnyView {
    let case = Memo::new(|_| if with_secrets().get() { chosen() } else { chosen().for_filing() });
    let secrets = || {
        has_secrets(&chosen()).then(|| if with_secrets().get() { SECRETS_INCLUDED } else { SECRETS_LEFT_OUT })
    };
    // The slow parts come from a worker.
    let outcome = Outcome::new(move |_| without_slow_parts(case.get()), evaluate);
    let run = Background::new(move || outcome.current().map(|_| Task::Report(case.get())), Some);
    let whole = Memo::new(move |_| {
        let answer = run.value.get().filter(|_| run.is_current());
        let Some(Answer::Report(slow)) = answer else { return None };
        let mut results = Results::clone(&*untrack(|| outcome.current())?);
        let sha256 = slow.sha256.clone();
        slow.add_to(&mut results);
        Some((Arc::new(results), sha256))
    });
    let topics = Signal::derive(move || {
        let has = |topic: &Topic| whole.read().as_ref().is_some_and(|(results, _)| topic.is_in(results));
        Topic::ALL.into_iter().filter(has).collect()
    });
    let drawings = StoredValue::new(0_u32);
    let draw = move |_| {
        let drawing = drawings.get_value() + 1;
        drawings.set_value(drawing);
        can_print.set(false);
        let Some((results, sha256)) = whole.get() else { return ui::nothing() };
        ui::once_built(move || _ = (drawings.try_get_value() == Some(drawing)).then(|| can_print.set(true)));
        document(case.get(), results, &sha256, secrets())
    };
    let key = move || (whole.read().as_ref().map(|it| it.1.clone()), contents::left_out().get());
    let choices = [
        ui::heading("What the report holds"),
        papers::parts(),
        contents::ticks(topics),
        papers::tornado(),
        papers::secrets(),
    ];
    ui::stack([
        ui::block("stack screen choices", choices),
        problems::list(outcome.problems.into()),
        run.view("Preparing the report", ui::keyed(key, draw)),
    ])
}

pub fn view() -> AnyView {
    let can_print = RwSignal::new(false);
    let print = view! {
        <button type="button" class="primary" disabled=move || !can_print.get() on:click=|_| drop(window().print())>
            "Print or save as PDF"
        </button>
    };
    let tools = ui::buttons([ui::button("Back", "", || screen().shows_report.set(false)), print.into_any()]);
    let purpose = ui::hint("This is the whole case as one document, to print or to save as a PDF.");
    let body = ui::stack([ui::block("stack screen", [purpose, tools]), ui::later(move || body(can_print))]);
    view! { <div class="report" tabindex="0" role="region" aria-label="Report">{body}</div> }.into_any()
}
