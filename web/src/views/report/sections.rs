//! The sections of the printed report.

use super::contents::Topic;
use crate::state::papers::title;
use crate::ui::labels::in_words;
use crate::ui::{self, chart, table};
use crate::views::{comparison, details};
use leptos::prelude::*;
use levelize_core::words::{dollars, listed};
use levelize_core::{Node, Results, VERSION};
use levelize_report::charts::{self, Plot};
use levelize_report::{Table, method, tables};

/// A section with its charts and then its tables. It is left out if it has neither.
fn section(title: &str, plots: Vec<Plot>, tables: Vec<Table>) -> AnyView {
    let plots = plots.into_iter().filter(|_| Topic::Charts.is_wanted());
    let plots = plots.map(|plot| ui::later(move || chart::printed(plot.clone())));
    let tables = tables.into_iter().filter(|table| !table.rows.is_empty());
    let figures: Vec<_> =
        plots.chain(tables.map(|table| ui::later(move || table::fixed(table.clone())))).collect();
    if figures.is_empty() { ui::nothing() } else { ui::section(title, [ui::block("figures", figures)]) }
}

/// The sections on the bid at `index`. Each analysis has its own, so that its chart stands with its table.
pub fn bid(results: &Results, index: usize) -> AnyView {
    let (result, patterns) = (&results.projects[index], results.bids[index].patterns());
    let plots = vec![
        charts::bid::waterfall(result),
        charts::bid::net_cost(result),
        charts::bid::output_map(&patterns),
        charts::bid::price_map(&patterns),
    ];
    let (name, nominal, real) = (&result.name, dollars(result.lnoc_nominal, 2), dollars(result.lnoc_real, 2));
    let years = Topic::Years.is_wanted().then(|| tables::bid::years(result));
    let mut parts = vec![section(
        &format!("{name}: {nominal}/MWh nominal, {real} real"),
        plots,
        years.into_iter().collect(),
    )];
    if Topic::Ratepayers.is_wanted() {
        let table = tables::bid::cost_benefit(result, results.cost_benefit.get(index));
        parts.push(section(&format!("{name}: ratepayers"), Vec::new(), vec![table]));
    }
    if Topic::Valuations.is_wanted() {
        let tables =
            results.scenarios.iter().map(|scenario| tables::analysis::scenario(scenario, index, result));
        parts.push(section(&format!("{name}: alternative valuations"), Vec::new(), tables.collect()));
    }
    if let Some(tornado) = results.tornadoes.get(index) {
        let (plot, table) = (charts::analysis::tornado(tornado), tables::analysis::tornado(tornado));
        parts.push(section(&format!("{name}: what matters"), vec![plot], vec![table]));
    }
    parts.into_any()
}

fn ranking(case: &Node, results: &Results) -> AnyView {
    let (projects, named, best) = (&results.projects, &results.portfolios, &results.best_portfolios);
    let plots = match projects.len() {
        0 | 1 => Vec::new(),
        _ => vec![
            charts::portfolios::parts(projects),
            charts::portfolios::against_capacity(projects, named, best),
        ],
    };
    let tables = vec![
        tables::portfolios::ranking(projects),
        comparison::beside_their_own(case, projects),
        tables::portfolios::portfolios("Portfolios", named),
        comparison::best(case.get("portfolio_search"), best),
    ];
    section("Levelized net OREC cost (LNOC)", plots, tables)
}

/// Today on this computer, as "23 December 2026".
fn today() -> String {
    let months = "January February March April May June July August September October November December";
    let now = js_sys::Date::new_0();
    format!(
        "{} {} {}",
        now.get_date(),
        months.split(' ').nth(now.get_month() as usize).unwrap_or_default(),
        now.get_full_year()
    )
}

pub fn opening(case: &Node, results: &Results, sha256: &str) -> Vec<AnyView> {
    let omitted: Vec<_> = Topic::ALL.into_iter().filter(|it| it.is_in(results) && !it.is_wanted()).collect();
    let omitted = (!omitted.is_empty()).then(|| {
        ui::hint(format!(
            "Left out of this report: {}.",
            listed(omitted.iter().map(|it| it.label().to_owned()), "and")
        ))
    });
    let head = view! {
        <div class="stack">
            <h2 class="report-title">{title(case)}</h2>
            <p>{format!("Prepared on {} with Levelize {VERSION}.", today())}</p>
            {case.get("note").text().map(|note| ui::text("", note))}
            <p class="hint">"Case SHA-256: "<code>{sha256.to_owned()}</code></p>
            {ui::hint(details::HOW_TO_CHECK)}
            {omitted}
        </div>
    };
    let mut parts = vec![head.into_any()];
    if let [only] = &results.projects[..] {
        let figures =
            [only.lnoc_nominal, only.lnoc_real, only.levelized_price].map(|value| dollars(value, 2));
        let cards = [
            ("Nominal LNOC", "per MWh"),
            ("Real LNOC", "per MWh, in base-year dollars"),
            ("Levelized price", "per MWh, nominal"),
        ];
        parts.push(ui::headline(cards, move || Some(figures.clone()), ui::nothing()));
    }
    parts.push(ranking(case, results));
    let warnings: Vec<_> = results.warnings.iter().map(|warning| in_words(case, warning)).collect();
    parts.extend(
        (!warnings.is_empty()).then(|| ui::section("Warnings and assumptions", [ui::bullets("", warnings)])),
    );
    parts
}

fn uncertainty(results: &Results) -> Option<AnyView> {
    let simulation = results.simulation.as_ref().filter(|_| Topic::Uncertainty.is_wanted())?;
    let percentiles = tables::analysis::percentiles(simulation);
    let plots = simulation.projects.iter().map(charts::analysis::histogram).collect();
    Some(section("Monte Carlo", plots, vec![percentiles, tables::portfolios::wins(simulation)]))
}

pub fn closing(case: &Node, results: &Results) -> Vec<AnyView> {
    let mut parts: Vec<_> = uncertainty(results).into_iter().collect();
    if let Some(study) = &results.contract_study {
        let curves =
            study.scenarios.iter().map(|it| charts::markets::curves(study, it, &results.contracts, false));
        parts.push(section(
            "Contract curves",
            curves.collect(),
            tables::contracts::all(study, &results.contracts),
        ));
    }
    let floors = results.mopr.iter().map(charts::markets::floor).collect();
    parts.push(section("Capacity market", floors, tables::capacity_market::all(results)));
    if Topic::Inputs.is_wanted() {
        parts.push(section("The case", Vec::new(), vec![tables::inputs::inputs(case)]));
    }
    if Topic::Method.is_wanted() {
        parts.push(ui::section(
            "Method",
            method::paragraphs(results).into_iter().map(|words| ui::text("", words)),
        ));
    }
    parts
}
