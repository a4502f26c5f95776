//! The Portfolios view: all bids on one market, ranked and combined.

mod form;
mod gather;
mod plan;
mod ranking;

pub use gather::gather;

use super::{comparison, uncertainty};
use crate::follow::{self, Background, Outcome};
use crate::jobs::{Answer, Task};
use crate::state::editor;
use crate::state::parts::all_bids;
use crate::state::problems::publish;
use crate::ui::{self, Warnings, chart, problems, table};
use leptos::prelude::*;
use levelize_core::lnoc::{PortfolioResult, Standing, comparison_warnings};
use levelize_core::{Path, Problem, Results};
use levelize_report::{charts, tables};
use ranking::Ranking;

const PURPOSE: &str = "This view ranks several bids on one set of market inputs, and finds the cheapest \
    combinations of them, which are called portfolios.";

fn is_searching() -> bool {
    editor().read(|document| !document.get("portfolio_search").is_null())
}

/// The bids and portfolios that take no part, each with its reasons.
fn left_out(outcome: Outcome<Ranking>) -> AnyView {
    let all = Memo::new(move |_| outcome.current().map(|it| it.left_out.clone()).unwrap_or_default());
    publish(Memo::new(move |_| all.read().iter().flat_map(|it| it.reasons.clone()).collect()));
    let entry = |it: ranking::LeftOut| {
        let title = ui::text("title", format!("{} is left out of the ranking", it.name));
        ui::block(
            "callout todo error left-out",
            [title].into_iter().chain(it.reasons.into_iter().map(problems::link)),
        )
    };
    ui::live(move || ui::stack(all.get().into_iter().map(entry)))
}

fn search(outcome: Outcome<Ranking>) -> Background<Vec<PortfolioResult>> {
    let task = move || {
        let results = &outcome.current().filter(|_| is_searching())?.results;
        let bids = results.bids.iter().zip(&results.projects).map(|(bid, result)| Standing::of(bid, result));
        Some(Task::Search(editor().read(|document| document.only(&["portfolio_search"])), bids.collect()))
    };
    Background::new(task, |answer| if let Answer::Found(best) = answer { Some(best) } else { None })
}

fn found(search: Background<Vec<PortfolioResult>>) -> AnyView {
    let none = move || {
        let is_empty = search.value.read().as_ref().is_some_and(Vec::is_empty);
        is_empty
            .then(|| "No combination of the bids lies in this band of capacity. Widen the band.".to_owned())
    };
    // The band is read when the answer comes, so that a title never stands over the portfolios of another.
    let table = Memo::new(move |_| {
        let best = search.value.get()?;
        let end = |key: &str| editor().peek(|document| document.get("portfolio_search").get(key).number());
        let title = tables::portfolios::best_title(end("min_mw").zip(end("max_mw")).map(Into::into));
        Some(tables::portfolios::portfolios(&title, &best))
    });
    search.view("Searching", ui::stack([ui::live_text("callout", none), table::view(table)]))
}

pub fn view() -> AnyView {
    ui::workspace(PURPOSE, form::view, results)
}

fn results() -> AnyView {
    let outcome = Outcome::new(|document| all_bids(document, &["portfolios"]), ranking::rank);
    let search = search(outcome);
    let best = Memo::new(move |_| {
        search.value.get().filter(|_| is_searching() && search.is_current()).unwrap_or_default()
    });
    let slips = follow::after_pause(move || {
        let keys = ["portfolio_search", "uncertainty"];
        let part =
            ranking::keeping(editor().peek(|it| all_bids(it, &keys)), "projects", &outcome.current()?.bids);
        let is_here = |warning: &Problem| keys.iter().any(|key| warning.path.starts_with(&Path::of(key)));
        Some(follow::warnings(&part).ok()?.into_iter().filter(is_here).collect())
    });
    let warnings = Warnings::new(move || {
        Some([warnings(&outcome.current()?.results, &best.read()), slips.get()].concat())
    });
    let scatter = outcome.derive(move |Ranking { results, .. }| {
        Some(charts::portfolios::against_capacity(&results.projects, &results.portfolios, &best.read()))
    });
    let task = move || {
        let ranking = outcome.current().filter(|_| !is_searching() || search.is_current())?;
        let part = editor().read(|document| all_bids(document, &["uncertainty"]));
        let rivals = [ranking.results.portfolios.clone(), best.get()].concat();
        Some(Task::Simulate(ranking::keeping(part, "projects", &ranking.bids), rivals))
    };
    let has_rivals = move || uncertainty::is_on() && outcome.get().is_some_and(|it| it.bids.len() > 1);
    let own = outcome
        .derive(|it| Some(editor().peek(|all| comparison::beside_their_own(all, &it.results.projects))));
    let figures = [
        ui::live_text("hint", || editor().read(|document| document.get("note").text().map(String::from))),
        left_out(outcome),
        table::view(outcome.derive(|it| Some(tables::portfolios::ranking(&it.results.projects)))),
        table::view(own),
        ui::stack([warnings.view()]),
        table::view(
            outcome
                .derive(|it| Some(tables::portfolios::portfolios("Your portfolios", &it.results.portfolios))),
        ),
        ui::when(is_searching, move || found(search)),
        chart::view(scatter),
        ui::when(has_rivals, move || wins(task)),
        chart::view(outcome.derive(|it| Some(charts::portfolios::parts(&it.results.projects)))),
    ];
    problems::with_results(outcome.problems, ui::block("figures", figures))
}

/// The warnings of the bids, and those of comparing the named portfolios with the ones found.
fn warnings(results: &Results, best: &[PortfolioResult]) -> Vec<Problem> {
    let is_comparison =
        |warning: &Problem| [Path::of("projects"), Path::of("portfolios")].contains(&warning.path);
    let mut warnings = comparison_warnings(&results.projects, &[&results.portfolios[..], best].concat());
    warnings.extend(results.warnings.iter().filter(|warning| !is_comparison(warning)).cloned());
    warnings
}

fn wins(task: impl Fn() -> Option<Task> + Send + Sync + 'static) -> AnyView {
    let run = Background::new(task, uncertainty::simulated);
    let tables = [tables::portfolios::wins, tables::analysis::percentiles]
        .map(|draw| table::view(Memo::new(move |_| run.value.read().as_ref().map(draw))));
    run.view("Drawing futures", ui::block("figures", tables))
}
