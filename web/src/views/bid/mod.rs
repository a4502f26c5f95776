//! The Bid view: one project's inputs and all that follows from them.

mod cash_flow;
mod costs;
mod forms;
mod headline;
mod output;
mod overview;
mod pairing;
mod price;
pub mod project;
mod ratepayers;
mod settlement;
mod shown;
mod simulation;
mod solve;
mod tornado;
mod valuations;
mod warnings;
mod years;

use super::{evaluation, example, market};
use crate::fields::{chosen_form, selector};
use crate::state::{editor, screen, starters};
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::Path;
use shown::Shown;

const PURPOSE: &str = "This view works out the levelized net OREC cost (LNOC) of a bid. An OREC is an \
    offshore wind renewable energy certificate, which stands for one MWh.";

const FIRST_STEPS: &str = "Enter the project's size, its first delivery and its price, and choose a file of hourly \
    output or wind speeds. You can also drop files anywhere on this page. The results appear as soon as the inputs \
    are complete.";

/// A tab's label, the key of the inputs that it asks for, and its content. The key is also listed in
/// [`crate::state::parts`], so that a problem with those inputs leads to the tab.
type Pane = (&'static str, &'static str, fn(Shown) -> AnyView);

const PANES: &[Pane] = &[
    ("Results", "", overview::view),
    ("What may I bid?", "target", solve::view),
    ("Cash flow", "finance", cash_flow::view),
    ("What matters?", "sensitivity", tornado::view),
    ("How sure?", "uncertainty", simulation::view),
    ("Compare forms", "form_comparison", forms::view),
    ("Valuations", "scenarios", valuations::view),
    ("Ratepayers", "ratepayers", ratepayers::view),
];

/// The sections of the form of the project at a place.
const SECTIONS: &[fn(&Path) -> AnyView] =
    &[project::form, price::form, output::form, market::of_project, |_| evaluation::form()];

pub fn view() -> AnyView {
    ui::workspace(PURPOSE, inputs, results)
}

fn inputs() -> AnyView {
    let chosen = screen().chosen.project;
    ui::stack([
        example::of_bids("The bid and its wind are made up."),
        market::host_banner(),
        selector(&Path::of("projects"), "bid", chosen, starters::add_project, project::forget),
        chosen_form(Path::of("projects"), chosen, |at| {
            ui::block("sections", [costs::form(at), ui::sections(at, SECTIONS)])
        }),
    ])
}

fn results() -> AnyView {
    let chosen = screen().chosen.project;
    let index =
        move || editor().read(|document| !document.get("projects").items().is_empty()).then(|| chosen.get());
    let none = || ui::text("callout", "This case has no bid. Choose Add bid to enter one.");
    ui::keyed(index, move |index| index.map_or_else(none, results_of))
}

fn results_of(index: usize) -> AnyView {
    let (shown, key) = (Shown::new(index), screen().chosen.pane);
    let (outcome, warnings) = (shown.outcome, warnings::of(index, shown.outcome));
    let pane = Signal::derive(move || PANES.iter().position(|pane| pane.1 == *key.read()).unwrap_or(0));
    let body = move || {
        let choose = Callback::new(move |index: usize| key.set(PANES[index].1.to_owned()));
        // The first tab is built at once, so that its charts get their turn before the sections of the form do.
        let is_first = StoredValue::new(true);
        let content = move |index: usize| {
            let build = move || PANES[index].2(shown);
            if is_first.try_update_value(std::mem::take) == Some(true) { build() } else { ui::later(build) }
        };
        ui::stack([
            headline::facts(shown),
            warnings.view(),
            pairing::offer(shown),
            ui::tabs("Questions", "tabs", PANES.iter().map(|pane| pane.0).collect(), pane, choose),
            ui::keyed(move || pane.get(), content),
        ])
    };
    let is_stale = Signal::derive(move || !outcome.problems.read().is_empty());
    ui::stack([
        headline::view(shown, warnings.tally()),
        problems::list(outcome.problems.into()),
        ui::when(move || outcome.get().is_none(), || ui::hint(FIRST_STEPS)),
        problems::guarded(is_stale, ui::when(move || outcome.get().is_some(), body)),
    ])
}
