//! The form of an offer cap, and of the financing behind its capital recovery factors.

use crate::fields::{checkbox, choice, chosen_form, field, fields, note, optional, selector};
use crate::state::editor;
use crate::state::starters::{self, json};
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::capacity_market::{Costs, RECOVERY_PERIODS};
use levelize_core::{Node, Path};

pub(super) fn add(document: &mut Node) -> usize {
    starters::add_named(document, &Path::of("offer_caps"), "New unit", json("{}"))
}

fn wide(at: &Path, keys: &[&str]) -> AnyView {
    ui::block("wide", [fields(at, keys)])
}

fn unit(at: &Path) -> AnyView {
    let year = editor().watch(&at.key("delivery_year"));
    let span = move || {
        let year = year.read().number().filter(|year| (1901.0..3000.0).contains(year))?;
        Some(format!("Delivery year {year} runs from June {} to May {year}.", year - 1.0))
    };
    ui::section(
        "Unit and auction",
        [
            field(at.key("name")).view(),
            fields(at, &["installed_mw", "ucap_share", "delivery_year"]),
            ui::live_text("hint", span),
            ui::block("row wide", [choice(at.key("fuel")).view(), choice(at.key("auction")).view()]),
            wide(at, &["in_service", "base_auction_date", "net_cone"]),
            note(at),
        ],
    )
}

fn costs(at: &Path) -> AnyView {
    ui::section(
        "Avoidable costs",
        [
            wide(&at.key("costs"), &Costs::default().each().map(|(key, ..)| key)),
            problems::slot(&at.key("costs")),
            wide(at, &["handy_whitman", "arpir", "cpqr"]),
            note(&at.key("costs")),
        ],
    )
}

fn revenues(unit: &Path) -> AnyView {
    let (year, at) = (editor().watch(&unit.key("delivery_year")), StoredValue::new(unit.key("revenues")));
    let given = editor().watch(&at.read_value());
    let looks_back = move || year.read().number().is_some_and(|year| year <= 2022.0);
    let history = move || {
        let list = at.read_value().key("history");
        let years = ["Three years before", "Two years before", "The year before"].into_iter().enumerate();
        let years = ui::row(years.map(|(index, label)| field(list.index(index)).label(label).view()));
        let about = ui::hint(ui::labels::entry(&list).help);
        let clear =
            ui::button("Clear these years", "link", move || editor().edit(|document| document.remove(&list)));
        ui::stack([years, about, ui::buttons([clear])])
    };
    let forecast = move || wide(&at.read_value(), &["forecast"]);
    ui::section(
        "Market revenues",
        [
            ui::when(move || looks_back() || !given.read().get("history").is_null(), history),
            ui::when(move || !looks_back() || !given.read().get("forecast").is_null(), forecast),
            problems::slot(&at.read_value()),
        ],
    )
}

fn investment(at: &Path) -> AnyView {
    let posted = |at: &Path| {
        let factor =
            |(index, years): (usize, usize)| field(at.index(index)).label(format!("{years} years")).view();
        ui::block("row years", RECOVERY_PERIODS.into_iter().enumerate().map(factor))
    };
    ui::stack([
        wide(at, &["amount"]),
        ui::block("row wide", [choice(at.key("schedule")).view(), choice(at.key("crf_table")).view()]),
        optional(
            at.key("posted_crf"),
            "Enter the capital recovery factors (CRFs) that PJM posted",
            |_| Node::List(vec![Node::Null; RECOVERY_PERIODS.len()]),
            posted,
        ),
        checkbox(at.key("governmental_requirement")),
        checkbox(at.key("separate_vrr_curve")),
        checkbox(at.key("part_v_payment")),
        note(at),
    ])
}

fn rebate(at: &Path) -> AnyView {
    ui::stack([
        wide(at, &["clearing_price", "price_without_apir", "cleared_mw"]),
        checkbox(at.key("set_price")),
        checkbox(at.key("completed")),
    ])
}

fn financing(at: &Path) -> AnyView {
    let keys =
        ["equity_share", "cost_of_equity", "debt_rate", "state_tax", "federal_tax", "bonus_depreciation"];
    ui::stack([fields(at, &keys), note(at)])
}

fn project(at: &Path) -> AnyView {
    let parts = [
        optional(
            at.key("investment"),
            "Recover an investment in the unit (APIR)",
            |_| json("{}"),
            investment,
        ),
        optional(at.key("rebate"), "Test for a rebate after the auction", |_| json("{}"), rebate),
    ];
    ui::section("Investment", parts)
}

pub(super) fn inputs(chosen: RwSignal<usize>) -> AnyView {
    let form = |at: &Path| ui::sections(at, &[unit, costs, revenues, project]);
    let formula = || {
        optional(
            Path::of("crf"),
            "Compute recovery factors by the tariff's formula",
            |_| json("{}"),
            financing,
        )
    };
    ui::stack([
        selector(&Path::of("offer_caps"), "unit", chosen, add, |_, _| {}),
        ui::block(
            "sections",
            [
                chosen_form(Path::of("offer_caps"), chosen, form),
                ui::later(move || ui::section("Financing", [formula()])),
            ],
        ),
    ])
}
