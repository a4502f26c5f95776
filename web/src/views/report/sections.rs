//! The sections of the printed report.

use super::contents::Topic;
use crate::state::papers::title;
use crate::ui::labels::in_words;
use crate::ui::{self, chart, table};
use crate::views::comparison;
use leptos::prelude::*;
use levelize_core::words::{dollars, listed};
use levelize_core::{Node, Results, VERSION};
use levelize_report::charts::{self, Plot};
use levelize_report::{Table, explain, method, tables};

/// A section with its charts and then its tables. It is left out if it has neither.
pub fn section(title: &str, plots: Vec<Plot>, tables: Vec<Table>) -> AnyView {
    let plots = plots.into_iter().filter(|_| Topic::Charts.is_wanted());
    let plots = plots.map(|plot| ui::later(move || chart::printed(plot.clone())));
    let tables = tables.into_iter().filter(|table| !table.rows.is_empty());
    let figures: Vec<_> =
        plots.chain(tables.map(|table| ui::later(move || table::fixed(table.clone())))).collect();
    if figures.is_empty() { ui::nothing() } else { ui::section(title, [ui::block("figures", figures)]) }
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
        tables::portfolios::portfolios(&tables::portfolios::best_title(results.search_band), best),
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

/// `secrets` says whether the bidder's secrets are in the report, if the case has any.
pub fn opening(case: &Node, results: &Results, sha256: &str, secrets: Option<&str>) -> Vec<AnyView> {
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
            {secrets.map(|words| ui::text("callout", words))}
            <p>{format!("Prepared on {} with Levelize {VERSION}.", today())}</p>
            {case.get("note").text().map(|note| ui::text("", note))}
            <p class="hint">"Case SHA-256: "<code>{sha256.to_owned()}</code></p>
            {ui::hint(method::CHECKING_THE_HASH)}
            {case.case().ok().as_ref().and_then(method::preset_note).map(ui::hint)}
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
            (explain::payment_label(only), "per MWh, nominal"),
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
        parts.push(section("The case", Vec::new(), tables::inputs::all(case)));
    }
    if Topic::Method.is_wanted() {
        parts.push(ui::section(
            "Method",
            method::paragraphs(results).into_iter().map(|words| ui::text("", words)),
        ));
    }
    parts
}
