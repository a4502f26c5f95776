//! The whole case as one document, for printing.

use super::papers;
use crate::follow::{Background, Outcome, evaluate};
use crate::jobs::{Answer, Task, without_slow_parts};
use crate::state::papers::{chosen, title};
use crate::state::screen;
use crate::ui::finding::in_words;
use crate::ui::{self, chart, problems, table};
use leptos::prelude::*;
use levelize_core::words::dollars;
use levelize_core::{Node, Results, VERSION};
use levelize_report::charts::{self, Plot};
use levelize_report::{Table, method, tables};

fn part(title: &str, plots: Vec<Plot>, tables: Vec<Table>) -> AnyView {
    let tables: Vec<_> = tables.into_iter().filter(|table| !table.rows.is_empty()).collect();
    if tables.is_empty() {
        return ui::nothing();
    }
    ui::section(
        title,
        [ui::block(
            "figures",
            plots.into_iter().map(chart::printed).chain(tables.into_iter().map(table::fixed)),
        )],
    )
}

fn bid(results: &Results, index: usize) -> AnyView {
    let (result, patterns) = (&results.projects[index], results.bids[index].patterns());
    let (impact, tornado) = (results.cost_benefit.get(index), results.tornadoes.get(index));
    let mut plots = vec![
        charts::bid::waterfall(result),
        charts::bid::net_cost(result),
        charts::bid::output_map(&patterns),
        charts::bid::price_map(&patterns),
    ];
    plots.extend(tornado.map(charts::analysis::tornado));
    plots.extend(
        results.simulation.as_ref().and_then(|it| it.projects.get(index)).map(charts::analysis::histogram),
    );
    let mut tables = vec![tables::bid::years(result), tables::bid::cost_benefit(result, impact)];
    tables
        .extend(results.scenarios.iter().map(|scenario| tables::analysis::scenario(scenario, index, result)));
    tables.extend(tornado.map(tables::analysis::tornado));
    let (nominal, real) = (dollars(result.lnoc_nominal, 2), dollars(result.lnoc_real, 2));
    part(&format!("{}: {nominal}/MWh nominal, {real} real", result.name), plots, tables)
}

fn comparison(results: &Results) -> AnyView {
    let (projects, named, best) = (&results.projects, &results.portfolios, &results.best_portfolios);
    let plots = if projects.len() > 1 {
        vec![charts::portfolios::parts(projects), charts::portfolios::against_capacity(projects, named, best)]
    } else {
        Vec::new()
    };
    let mut tables = vec![
        tables::portfolios::ranking(projects),
        tables::portfolios::portfolios("Portfolios", named),
        tables::portfolios::portfolios("Best portfolios", best),
    ];
    tables.extend(results.simulation.as_ref().map(tables::portfolios::wins));
    part("Levelized net OREC cost (LNOC)", plots, tables)
}

fn opening(case: &Node, results: &Results, sha256: &str) -> Vec<AnyView> {
    let head = view! {
        <div class="stack">
            <h2 class="report-title">{title(case)}</h2>
            {case.get("note").text().map(|note| ui::text("", note))}
            <p class="hint">"Levelize "{VERSION}". Case SHA-256: "<code>{sha256.to_owned()}</code></p>
        </div>
    };
    let warnings: Vec<_> = results.warnings.iter().map(|warning| in_words(case, warning)).collect();
    let mut parts = vec![head.into_any()];
    if let [only] = &results.projects[..] {
        let figures =
            [only.lnoc_nominal, only.lnoc_real, only.levelized_price].map(|value| dollars(value, 2));
        let cards = [
            ("Nominal LNOC", "per MWh"),
            ("Real LNOC", "per MWh, in base-year dollars"),
            ("Levelized price", "per MWh, nominal"),
        ];
        parts.push(ui::headline(cards, move || Some(figures.clone())));
    }
    parts.push(comparison(results));
    parts.extend(
        (!warnings.is_empty()).then(|| ui::section("Warnings and assumptions", [ui::bullets("", warnings)])),
    );
    parts
}

fn closing(case: &Node, results: &Results) -> Vec<AnyView> {
    let spreads = results.simulation.iter().map(tables::analysis::percentiles).collect();
    let mut parts = vec![part("Uncertainty", Vec::new(), spreads)];
    if let Some(study) = &results.contract_study {
        let curves = study
            .scenarios
            .iter()
            .map(|scenario| charts::markets::curves(study, scenario, &results.contracts, false));
        parts.push(part(
            "Contract curves",
            curves.collect(),
            tables::contracts::all(study, &results.contracts),
        ));
    }
    parts.push(part(
        "Capacity market",
        results.mopr.iter().map(charts::markets::floor).collect(),
        tables::capacity_market::all(results),
    ));
    parts.push(part("The case", Vec::new(), vec![tables::inputs::inputs(case)]));
    parts.push(ui::section(
        "Method",
        method::paragraphs(results).into_iter().map(|words| ui::text("", words)),
    ));
    parts
}

/// Draws one bid at a time, so that many cannot freeze the page. `to_draw` counts down those that are left.
fn document(case: Node, results: Results, sha256: &str, to_draw: RwSignal<usize>) -> AnyView {
    let (bids, start) = (results.projects.len(), opening(&case, &results, sha256));
    let (results, drawn) = (StoredValue::new(results), RwSignal::new(0));
    Effect::new(move || {
        to_draw.set(bids - drawn.get());
        if drawn.get() < bids {
            set_timeout(
                move || _ = drawn.try_update(|drawn| *drawn += 1),
                std::time::Duration::from_millis(10),
            );
        }
    });
    let middle = ui::each(move || (0..drawn.get()).collect(), move |index| bid(&results.read_value(), index));
    let end = ui::when(move || drawn.get() == bids, move || closing(&case, &results.read_value()).into_any());
    ui::block("sections", start.into_iter().chain([middle, end]))
}

pub fn view() -> AnyView {
    // The slow parts come from a worker.
    let case = Memo::new(|_| chosen());
    let outcome = Outcome::new(move |_| without_slow_parts(case.get()), evaluate);
    let run = Background::new(move || outcome.current().map(|_| Task::Report(case.get())), Some);
    let to_draw = RwSignal::new(0);
    let draw = move || {
        let (Some(results), Some(Answer::Report { sha256, best, simulation, warnings })) =
            (outcome.current(), run.value.get())
        else {
            return ui::nothing();
        };
        let mut results = Results::clone(&results);
        (results.best_portfolios, results.simulation, results.warnings) = (best, simulation, warnings);
        document(case.get_untracked(), results, &sha256, to_draw)
    };
    let print = view! {
        <button type="button" class="primary" disabled=move || !run.is_current() || to_draw.get() != 0 on:click=|_| drop(window().print())>
            "Print or save as PDF"
        </button>
    };
    let left = ui::live_text("hint", move || {
        (to_draw.get() > 1).then(|| format!("Drawing: {} bids to go.", to_draw.get()))
    });
    let tools =
        ui::buttons([ui::button("Back", "", || screen().shows_report.set(false)), print.into_any(), left]);
    let body = ui::stack([
        ui::block("stack screen", [tools, papers::parts()]),
        problems::list(outcome.problems.into()),
        run.view("Preparing the report", ui::when(move || run.is_current(), draw)),
    ]);
    view! { <div class="report" tabindex="0" role="region" aria-label="Report">{body}</div> }.into_any()
}
