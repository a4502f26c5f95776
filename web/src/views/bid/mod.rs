//! The Bid view: one project's inputs and all that follows from them.

mod headline;
mod output;
mod price;
pub mod project;
mod questions;
mod ratepayers;
mod valuations;
mod years;

use super::{example, market};
use crate::fields::{chosen_form, selector};
use crate::follow::{CACHE, Outcome};
use crate::state::preset::MARKET;
use crate::state::{View, editor, screen, starters};
use crate::ui::{self, chart, problems};
use leptos::prelude::*;
use levelize_core::lnoc::{self, Bid, ProjectResult};
use levelize_core::words::dollars;
use levelize_core::{Case, Node, Path, Problem, Problems};
use levelize_report::charts;

/// The project on show, computed.
struct Valued {
    case: Case,
    index: usize,
    bid: Bid,
    result: ProjectResult,
    warnings: Vec<Problem>,
}

impl Valued {
    fn of(document: &Node, index: usize) -> Result<Valued, Problems> {
        let case = document.case()?;
        let (bid, warnings) = CACHE.with_borrow_mut(|cache| lnoc::bid(&case, index, cache))?;
        Ok(Valued { case, index, result: bid.result(), bid, warnings })
    }
}

/// The market, the `extra` keys and one project, with only the names of the others.
fn one_project(document: &Node, index: usize, extra: &[&str]) -> Node {
    let mut part = document.only(&[&MARKET[..], &["preset"], extra].concat());
    let projects = document.get("projects").items().iter().enumerate();
    let projects =
        projects.map(|(at, project)| if at == index { project.clone() } else { project.only(&["name"]) });
    part.set(&Path::of("projects"), Node::List(projects.collect()));
    part
}

/// What the results of one project are drawn from.
#[derive(Clone, Copy)]
struct Shown {
    index: usize,
    outcome: Outcome<Valued>,
}

impl Shown {
    /// A further calculation, which has inputs of its own under `key`.
    fn ask<T: Send + Sync>(
        self,
        key: &'static str,
        answer: impl Fn(Valued) -> Result<T, Problems> + Send + Sync + 'static,
    ) -> Outcome<T> {
        Outcome::new(
            move |document| one_project(document, self.index, &[key]),
            move |part| answer(Valued::of(part, self.index)?),
        )
    }

    /// `results` under the problems that are `asked`'s own.
    fn answer<T: Send + Sync>(self, asked: Outcome<T>, results: AnyView) -> AnyView {
        let own = Memo::new(move |_| {
            if self.outcome.problems.read().is_empty() { asked.problems.get() } else { Vec::new() }
        });
        problems::with_results(own, results)
    }
}

pub fn view() -> AnyView {
    let has_bids = || {
        editor()
            .read(|document| View::Bid.has_content(document) && !document.get("projects").items().is_empty())
    };
    let index = move || has_bids().then(|| screen().chosen.project.get());
    let form = |at: &Path| {
        let project = editor().watch(at);
        let zones = Signal::derive(move || starters::zones_of(&project.read()));
        ui::block(
            "sections",
            [
                project::form(at),
                price::form(at),
                output::form(at),
                ui::later(move || market::market(zones)),
                ui::later(market::evaluation),
            ],
        )
    };
    let inputs = ui::stack([
        example::of_bids("The bid and its wind are made up."),
        market::host_banner(),
        selector(
            &Path::of("projects"),
            "bid",
            screen().chosen.project,
            starters::add_project,
            project::forget,
        ),
        chosen_form(Path::of("projects"), screen().chosen.project, form),
    ]);
    let pane = screen().chosen.pane;
    let none = || ui::text("callout", "This case has no bid. Choose Add bid to enter one.");
    ui::workspace(
        inputs,
        ui::keyed(index, move |index| index.map_or_else(none, |index| results(index, pane))),
    )
}

const FIRST_STEPS: &str = "Fill in the form from the top. Drop hourly output and price files anywhere on this page, \
    or choose a preset under Market. Results appear as soon as the inputs are complete.";

type Pane = (&'static str, fn(Shown) -> AnyView);

const PANES: [Pane; 6] = [
    ("Results", overview),
    ("What may I bid?", questions::solve),
    ("What matters?", questions::tornado),
    ("How sure?", questions::simulation),
    ("Valuations", valuations::view),
    ("Ratepayers", ratepayers::view),
];

fn results(index: usize, pane: RwSignal<usize>) -> AnyView {
    let outcome =
        Outcome::new(move |document| one_project(document, index, &[]), move |part| Valued::of(part, index));
    let shown = Shown { index, outcome };
    let body = move || {
        let tabs = ui::tabs(
            "Questions",
            "tabs",
            PANES.map(|pane| pane.0).to_vec(),
            pane.into(),
            Callback::new(move |index| pane.set(index)),
        );
        ui::stack([
            headline::remarks(shown),
            tabs,
            ui::keyed(move || pane.get(), move |index| PANES[index].1(shown)),
        ])
    };
    let is_stale = Signal::derive(move || !outcome.problems.read().is_empty());
    ui::stack([
        headline::view(shown),
        problems::list(outcome.problems.into()),
        ui::when(move || outcome.get().is_none(), || ui::hint(FIRST_STEPS)),
        problems::guarded(is_stale, ui::when(move || outcome.get().is_some(), body)),
    ])
}

fn overview(shown: Shown) -> AnyView {
    let outcome = shown.outcome;
    // The hours are gone through again only when the ledger is another.
    let ledger = outcome.derive(|it| Some(it.bid.ledger.clone()));
    let patterns = Memo::new(move |_| {
        ledger.read().as_ref().and_then(|_| Some(untrack(|| outcome.get())?.bid.patterns()))
    });
    let capture = move || {
        let (captured, average) = patterns.read().as_ref().map(|it| (it.captured_price, it.average_price))?;
        let ratio = if average > 0.0 {
            format!(" ({:.1}% of it)", 100.0 * captured / average)
        } else {
            String::new()
        };
        Some(format!(
            "The output captures {}/MWh, against a plain average price of {}{ratio}. Both are before growth.",
            dollars(captured, 2),
            dollars(average, 2)
        ))
    };
    let map = move |draw: fn(&lnoc::Patterns) -> charts::Plot| {
        chart::view(Memo::new(move |_| patterns.read().as_ref().map(draw)))
    };
    ui::block(
        "figures",
        [
            chart::view(outcome.derive(|it| Some(charts::bid::waterfall(&it.result)))),
            chart::view(outcome.derive(|it| Some(charts::bid::net_cost(&it.result)))),
            ui::stack([
                ui::block("pair", [map(charts::bid::output_map), map(charts::bid::price_map)]),
                ui::live_text("", capture),
            ]),
            years::view(shown),
        ],
    )
}
