//! The Portfolios view: all bids on one market, ranked and combined.

mod form;
mod gather;

pub use gather::gather;

use super::uncertainty;
use crate::follow::Background;
use crate::follow::{Outcome, evaluate};
use crate::jobs::{Answer, Task};
use crate::state::editor;
use crate::state::preset::MARKET;
use crate::ui::{self, chart, problems, table};
use leptos::prelude::*;
use levelize_core::lnoc::{PortfolioResult, Standing, comparison_warnings};
use levelize_core::{Node, Path, Problem, Results};
use levelize_report::{charts, tables};

fn bids_and(document: &Node, key: &str) -> Node {
    document.only(&[&MARKET[..], &["preset", "projects", key]].concat())
}

fn is_searching() -> bool {
    editor().read(|document| !document.get("portfolio_search").is_null())
}

pub fn view() -> AnyView {
    let outcome = Outcome::new(|document| bids_and(document, "portfolios"), evaluate);
    let task = move || {
        let results = outcome.current().filter(|_| is_searching())?;
        let bids = results.bids.iter().zip(&results.projects).map(|(bid, result)| Standing::of(bid, result));
        Some(Task::Search(editor().read(|document| document.only(&["portfolio_search"])), bids.collect()))
    };
    let search =
        Background::new(task, |answer| if let Answer::Found(best) = answer { Some(best) } else { None });
    let best = Memo::new(move |_| {
        search.value.get().filter(|_| is_searching() && search.is_current()).unwrap_or_default()
    });
    let warnings = Memo::new(move |_| outcome.get().map(|results| warnings(&results, &best.read())));
    let scatter = Memo::new(move |_| {
        outcome
            .get()
            .map(|it| charts::portfolios::against_capacity(&it.projects, &it.portfolios, &best.read()))
    });
    let found = move || {
        let none = move || {
            search
                .value
                .read()
                .as_ref()
                .filter(|best| best.is_empty())
                .map(|_| "No portfolio lies in this band. Widen it.".to_owned())
        };
        let table = Memo::new(move |_| {
            search.value.read().as_ref().map(|best| tables::portfolios::portfolios("Best portfolios", best))
        });
        search.view("Searching", ui::stack([ui::live_text("callout", none), table::view(table)]))
    };
    let rivals = Signal::derive(move || {
        let results = outcome.current().filter(|_| !is_searching() || search.is_current())?;
        Some([results.portfolios.clone(), best.get()].concat())
    });
    let figures = [
        ui::live_text("hint", || editor().read(|document| document.get("note").text().map(String::from))),
        table::view(outcome.derive(|it| Some(tables::portfolios::ranking(&it.projects)))),
        ui::stack([problems::assumptions(warnings), problems::warnings(warnings)]),
        table::view(
            outcome.derive(|it| Some(tables::portfolios::portfolios("Your portfolios", &it.portfolios))),
        ),
        ui::when(is_searching, found),
        chart::view(scatter),
        ui::when(
            move || uncertainty::is_on() && editor().read(|it| it.get("projects").items().len() > 1),
            move || wins(rivals),
        ),
        chart::view(outcome.derive(|it| Some(charts::portfolios::parts(&it.projects)))),
    ];
    ui::workspace(form::view(), problems::with_results(outcome.problems, ui::block("figures", figures)))
}

/// The warnings of the bids, and those of comparing the named portfolios with the ones found.
fn warnings(results: &Results, best: &[PortfolioResult]) -> Vec<Problem> {
    let is_comparison =
        |warning: &Problem| [Path::of("projects"), Path::of("portfolios")].contains(&warning.path);
    let mut warnings = comparison_warnings(&results.projects, &[&results.portfolios[..], best].concat());
    warnings.extend(results.warnings.iter().filter(|warning| !is_comparison(warning)).cloned());
    warnings
}

fn wins(rivals: Signal<Option<Vec<PortfolioResult>>>) -> AnyView {
    let task = move || {
        Some(Task::Simulate(editor().read(|document| bids_and(document, "uncertainty")), rivals.get()?))
    };
    let run = Background::new(task, uncertainty::simulated);
    let tables = [tables::portfolios::wins, tables::analysis::percentiles]
        .map(|draw| table::view(Memo::new(move |_| run.value.read().as_ref().map(draw))));
    run.view("Drawing futures", ui::block("figures", tables))
}
