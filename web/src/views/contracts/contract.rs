//! The form of one contract.

use super::study::{capacity_factors, index_names};
use crate::fields::{Kind, choice, field, fixed_options, list, named_options, note, numbers, picker, values};
use crate::state::editor;
use crate::state::starters::{self, json};
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::contract::Per;
use levelize_core::{Node, Path};
use serde::Deserialize;

const BASES: [(&str, &str); 7] = [
    ("kw-month", "kW-month"),
    ("kw-year", "kW-year"),
    ("kwh", "kWh"),
    ("mwh", "MWh"),
    ("hour", "Operating hour"),
    ("start", "Start"),
    ("mmbtu", "MMBtu of fuel"),
];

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
    let fields = move |part: String| {
        let limit = |label, placeholder| {
            field(own.key("limit_hours"), label, Kind::Number).unit("h/yr").placeholder(placeholder).view()
        };
        match part.as_str() {
            "" => ui::nothing(),
            "must-run" => ui::row([limit("Must-run hours", "")]),
            _ => ui::row([
                field(own.key("share"), "First hours: share of those run", Kind::Share)
                    .placeholder("100")
                    .view(),
                limit("First hours: at most", "No limit"),
            ]),
        }
    };
    let parts = [
        ("", "All hours run"),
        ("first", "The first hours, such as on peak"),
        ("rest", "The hours beyond the first"),
        ("must-run", "Must-run hours, run or not"),
    ];
    ui::stack([
        picker("Applies to", fixed_options(&parts), part, choose),
        problems::slot(at),
        ui::keyed(part, fields),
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
    let only_for = move |kind: Per, key: &'static str, label: &'static str, unit: &'static str| {
        let is_shown = move || basis.get() == Some(kind) || !charge.read().get(key).is_null();
        ui::when(is_shown, move || field(place.read_value().key(key), label, Kind::Number).unit(unit).view())
    };
    let has_band = move || basis.get().is_some_and(Per::is_hourly) || !charge.read().get("band").is_null();
    ui::stack([
        ui::row([
            field(at.key("name"), "Name of the charge", Kind::Text).view(),
            picker(
                "Paid per",
                fixed_options(&BASES),
                move || Kind::Text.show(charge.read().get("per")),
                choose,
            ),
            only_for(Per::Mmbtu, "heat_rate", "Heat rate", "Btu/kWh"),
            only_for(Per::Start, "starts_per_year", "Starts", "a year"),
        ]),
        problems::slot(&at.key("per")),
        values(
            &at.key("amounts"),
            "Amount",
            Kind::Number,
            Signal::derive(move || basis.get().map_or("", Per::unit)),
            "The last amount goes on to the end of the term.",
        ),
        ui::row([
            choice(at.key("index"), "Follows index", named_options("None", index_names)),
            field(at.key("base_date"), "From base date", Kind::Date).placeholder("The start").view(),
            field(at.key("factor"), "Times a factor", Kind::Number).placeholder("1").view(),
        ]),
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
        choice(
            at.key("scenario"),
            "Of scenario",
            named_options("The first", |document| starters::names(document.get("contract_study.scenarios"))),
        ),
        numbers(&at.key("prices"), "Published prices", Kind::Number, "c/kWh"),
        capacity_factors(at),
    ])
}

pub(super) fn form(at: &Path) -> AnyView {
    let points = at.key("published");
    let has_problem = problems::any_under(&points);
    let points =
        move || list(&points, "published curve", |document, at| _ = document.push(at, json("{}")), published);
    let terms = [
        field(at.key("name"), "Name", Kind::Text).view(),
        ui::row([
            field(at.key("start"), "Start", Kind::Date).view(),
            field(at.key("term_years"), "Term", Kind::Year).unit("years").view(),
            field(at.key("capacity_mw"), "Plant size", Kind::Number).unit("MW").view(),
            field(at.key("energy_ratio"), "Energy ratio", Kind::Ratio).placeholder("1").view(),
            field(at.key("min_capacity_factor"), "Least capacity factor", Kind::Share)
                .placeholder("0")
                .view(),
        ]),
        ui::hint(
            "The energy ratio is the kWh delivered in an hour of running, per kW. The size matters only to \
             charges per hour or start.",
        ),
        note(at),
    ];
    let add = |document: &mut Node, at: &Path| _ = document.push(at, json(r#"{"per": "kwh"}"#));
    let charges = [
        list(&at.key("charges"), "charge", add, folded_charge),
        ui::fold("Published prices to compare with", has_problem, points),
    ];
    ui::block("sections", [ui::section("Contract", terms), ui::section("Charges", charges)])
}
