//! The Contract curves view.

mod contract;
mod study;

use super::example;
use crate::fields::{chosen_form, picker, selector, tick};
use crate::follow::Outcome;
use crate::state::starters::{self, json};
use crate::state::{View, screen};
use crate::ui::{self, Warnings, chart, problems, table};
use leptos::prelude::*;
use levelize_core::contract::{Comparison, ContractCurve, StudyResult};
use levelize_core::{Node, Path, Results, evaluate};
use levelize_report::tables::contracts as tables;
use levelize_report::{Table, charts};

fn add_contract(document: &mut Node) -> usize {
    let charges = r#"{"term_years": 20, "charges": [{"name": "Capacity", "per": "kw-month"}, {"name": "Energy", "per": "kwh"}]}"#;
    starters::add_named(document, &Path::of("contracts"), "New contract", json(charges))
}

fn start_study(document: &mut Node) {
    document
        .set(&Path::of("contract_study"), json(r#"{"deflator": "inflation", "indices": {"inflation": {}}}"#));
    add_contract(document);
}

const EXAMPLE: example::Part = example::Part {
    view: View::Contracts,
    keys: View::Contracts.keys(),
    what: "this study, with all of its contracts,",
    origin: "These are eleven real contracts, from a study of 1993.",
    blank: ("Start a blank study", start_study),
};

pub fn view() -> AnyView {
    ui::workspace(
        "This view compares contracts to buy power. It draws the levelized price of each against the share of the time that its plant runs, which is its capacity factor.",
        inputs,
        || results(screen().chosen.contract),
    )
}

fn inputs() -> AnyView {
    let chosen = screen().chosen.contract;
    ui::stack([
        EXAMPLE.banner(),
        selector(&Path::of("contracts"), "contract", chosen, add_contract, |_, _| {}),
        ui::block(
            "sections",
            [chosen_form(Path::of("contracts"), chosen, contract::form), ui::later(study::form)],
        ),
    ])
}

/// The study, the scenario at `index` or else the first, and the curves.
fn parts(results: &Results, index: usize) -> Option<(&StudyResult, &Comparison, &[ContractCurve])> {
    let study = results.contract_study.as_ref()?;
    Some((study, study.scenarios.get(index).or(study.scenarios.first())?, &results.contracts))
}

fn results(contract: RwSignal<usize>) -> AnyView {
    let outcome =
        Outcome::new(|document| document.only(View::Contracts.keys()), |part| evaluate(&part.case()?));
    let (scenario, published) = (RwSignal::new(0), RwSignal::new(false));
    let names = outcome.derive(|it| {
        Some(it.contract_study.as_ref()?.scenarios.iter().map(|it| it.name.clone()).collect::<Vec<_>>())
    });
    let options = Signal::derive(move || {
        names
            .get()
            .into_iter()
            .flatten()
            .enumerate()
            .map(|(index, name)| (index.to_string(), name))
            .collect::<Vec<_>>()
    });
    let current =
        move || Some(scenario.get()).filter(|index| *index < options.read().len()).unwrap_or(0).to_string();
    let has_published =
        outcome.derive(|it| it.contracts.iter().any(|curve| !curve.published.is_empty()).then_some(()));
    let shows_published = move || published.get() && has_published.get().is_some();
    let controls = [
        ui::when(
            move || options.read().len() > 1,
            move || {
                picker("Scenario", options, current, move |index| scenario.set(index.parse().unwrap_or(0)))
            },
        ),
        ui::when(
            move || has_published.get().is_some(),
            move || tick("Show the published points", move || published.get(), move |on| published.set(on)),
        ),
    ];
    let table_of = move |draw: fn(&StudyResult, &Comparison, &[ContractCurve]) -> Table| {
        table::view(outcome.derive(move |it| {
            parts(it, scenario.get()).map(|(study, scenario, curves)| draw(study, scenario, curves))
        }))
    };
    let curve = outcome.derive(move |it| {
        let (study, scenario, curves) = parts(it, scenario.get())?;
        let curve = curves.iter().filter(|curve| curve.scenario == scenario.name).nth(contract.get())?;
        (!curve.payments.is_empty())
            .then(|| (charts::markets::payments(curve), tables::payments(study, curve)))
    });
    let fold = move |summary: &'static str, draw| ui::fold(summary, || false, move || table_of(draw));
    let figures = [
        ui::block("controls", controls),
        ui::stack([Warnings::new(move || Some(outcome.current()?.warnings.clone())).view()]),
        chart::view(outcome.derive(move |it| {
            parts(it, scenario.get()).map(|(study, scenario, curves)| {
                charts::markets::curves(study, scenario, curves, shows_published())
            })
        })),
        ui::when(shows_published, move || table_of(tables::against_published)),
        table_of(|study, scenario, _| tables::ranking(study, scenario)),
        chart::view(Memo::new(move |_| curve.get().map(|it| it.0))),
        ui::stack([
            ui::fold(
                "Its payments as a table",
                || false,
                move || table::view(Memo::new(move |_| curve.get().map(|it| it.1))),
            ),
            fold("Prices at each capacity factor", tables::prices),
            fold("The indices in each scenario", |study, _, _| tables::indices(study)),
        ]),
        table_of(|study, scenario, _| tables::crossings(study, scenario)),
    ];
    problems::with_results(outcome.problems, ui::block("figures", figures))
}
