//! The form of one contract.

use super::study::{capacity_factors, index_names};
use crate::fields::{Kind, choice, field, fields, list, note, numbers, values};
use crate::state::editor;
use crate::state::starters::{self, json};
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::contract::Per;
use levelize_core::{Node, Path};
use serde::Deserialize;

fn per(charge: &Node) -> Option<Per> {
    Per::deserialize(charge.get("per")).ok()
}

fn band(at: &Path) -> AnyView {
    let (part, place, own) = (editor().watch(&at.key("part")), at.clone(), at.clone());
    let part = move || Kind::Text.show(&part.read());
    let choose = move |part: String| {
        editor().edit(|document| {
            document.set(&place.key("part"), part.as_str());
            match part.as_str() {
                "" => document.remove(&place),
                "must-run" => document.remove(&place.key("share")),
                _ => {}
            }
        });
    };
    let inputs = move |part: String| match part.as_str() {
        "" => ui::nothing(),
        "must-run" => ui::row([field(own.key("limit_hours")).placeholder("").view()]),
        _ => fields(&own, &["share", "limit_hours"]),
    };
    let all = levelize_core::words::capitalized(ui::labels::entry(at).left_out);
    ui::stack([
        choice(at.key("part")).none(&all).on_choose(choose).explained().view(),
        problems::slot(at),
        ui::keyed(part, inputs),
    ])
}

fn charge(at: &Path) -> AnyView {
    let (charge, place) = (editor().watch(at), StoredValue::new(at.clone()));
    let basis = Memo::new(move |_| per(&charge.read()));
    let choose = move |name: String| {
        editor().edit(|document| {
            let at = place.get_value();
            document.set(&at.key("per"), name.as_str());
            let is_hourly = per(document.at(&at)).is_some_and(Per::is_hourly);
            let keys =
                [("heat_rate", name == "mmbtu"), ("starts_per_year", name == "start"), ("band", is_hourly)];
            keys.iter().filter(|(_, applies)| !applies).for_each(|(key, _)| document.remove(&at.key(key)));
        });
    };
    // A value that does not apply still shows, so that it can be taken out.
    let only_for = move |kind: Per, key: &'static str| {
        let is_shown = move || basis.get() == Some(kind) || !charge.read().get(key).is_null();
        ui::when(is_shown, move || field(place.read_value().key(key)).view())
    };
    let has_band = move || basis.get().is_some_and(Per::is_hourly) || !charge.read().get("band").is_null();
    ui::stack([
        ui::row([
            field(at.key("name")).view(),
            choice(at.key("per")).on_choose(choose).view(),
            only_for(Per::Mmbtu, "heat_rate"),
            only_for(Per::Start, "starts_per_year"),
        ]),
        values(&at.key("amounts"), Some(Signal::derive(move || basis.get().map_or("", Per::unit)))),
        ui::hint("The last amount goes on to the end of the term."),
        choice(at.key("index")).of_names(index_names).view(),
        ui::block("wide", [fields(at, &["base_date", "factor"])]),
        ui::when(has_band, move || band(&place.read_value().key("band"))),
        note(at),
    ])
}

fn folded_charge(at: &Path, index: usize) -> AnyView {
    let (node, place, has_problem) = (editor().watch(at), at.clone(), problems::any_under(at));
    let summary = Signal::derive(move || {
        let charge = node.read();
        let name = charge.get("name").text().map_or_else(|| format!("Charge {}", index + 1), String::from);
        let later = if charge.get("amounts").items().len() > 1 { " at first" } else { "" };
        let amount = per(&charge).filter(|_| !charge.get("amounts.0").is_null());
        let amount = amount
            .map(|per| format!(": {} {}{later}", Kind::Number.show(charge.get("amounts.0")), per.unit()));
        let index = charge.get("index").text().map(|index| format!(", with {index}"));
        name + &amount.unwrap_or_default() + &index.unwrap_or_default()
    });
    ui::fold(summary, move || has_problem() || node.read().get("amounts").is_null(), move || charge(&place))
}

fn published(at: &Path, _: usize) -> AnyView {
    ui::stack([
        choice(at.key("scenario"))
            .of_names(|document| starters::names(document.get("contract_study.scenarios")))
            .view(),
        numbers(&at.key("prices")),
        capacity_factors(at),
    ])
}

fn terms(at: &Path) -> AnyView {
    let inputs = [
        field(at.key("name")).view(),
        fields(at, &["start", "term_years", "capacity_mw", "energy_ratio", "min_capacity_factor"]),
        note(at),
    ];
    ui::section("Contract", inputs)
}

fn charges(at: &Path) -> AnyView {
    let points = at.key("published");
    let has_problem = problems::any_under(&points);
    let points =
        move || list(&points, "published curve", |document, at| _ = document.push(at, json("{}")), published);
    let add = |document: &mut Node, at: &Path| _ = document.push(at, json(r#"{"per": "kwh"}"#));
    let charges = [
        list(&at.key("charges"), "charge", add, folded_charge),
        ui::fold("Published prices to compare with", has_problem, points),
    ];
    ui::section("Charges", charges)
}

pub(super) fn form(at: &Path) -> AnyView {
    ui::sections(at, &[terms, charges])
}
