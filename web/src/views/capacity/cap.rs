//! An offer cap, and the capital recovery factors behind it.

use crate::fields::{Kind, checkbox, choice, chosen_form, field, fixed_options, note, optional, selector};
use crate::follow::Outcome;
use crate::state::editor;
use crate::state::starters::{self, json};
use crate::ui::{self, problems, table};
use leptos::prelude::*;
use levelize_core::capacity_market::{CapResult, Costs, RECOVERY_PERIODS, Schedule};
use levelize_core::words::{dollars, grouped};
use levelize_core::{Node, Path, evaluate};
use levelize_report::Table;
use levelize_report::tables::capacity_market as tables;

pub(super) fn add(document: &mut Node) -> usize {
    starters::add_named(document, &Path::of("offer_caps"), "New unit", json("{}"))
}

fn yearly(at: Path, label: &str, placeholder: &'static str) -> AnyView {
    field(at, label, Kind::Number).unit("$/yr").placeholder(placeholder).view()
}

fn unit(at: &Path) -> AnyView {
    let year = editor().watch(&at.key("delivery_year"));
    let span = move || {
        year.read()
            .number()
            .filter(|year| (1901.0..3000.0).contains(year))
            .map(|year| format!("Delivery runs from June {} to May {year}.", year - 1.0))
    };
    let fuels = fixed_options(&[("coal", "Coal"), ("oil", "Oil"), ("gas", "Gas"), ("other", "Other")]);
    ui::section(
        "Unit and auction",
        [
            field(at.key("name"), "Name", Kind::Text).view(),
            ui::row([
                field(at.key("installed_mw"), "Installed capacity", Kind::Number).unit("MW").view(),
                field(at.key("ucap_share"), "UCAP share", Kind::Share).view(),
                choice(at.key("fuel"), "Fuel", fuels),
                field(at.key("in_service"), "In service since", Kind::Date).view(),
                field(at.key("delivery_year"), "Delivery year ending", Kind::EnergyYear).view(),
                choice(
                    at.key("auction"),
                    "Auction",
                    fixed_options(&[("base", "Base"), ("incremental", "Incremental")]),
                ),
                field(at.key("base_auction_date"), "Base auction held", Kind::Date).view(),
                field(at.key("net_cone"), "Net CONE", Kind::Number).unit("$/MW-day").view(),
            ]),
            ui::live_text("hint", span),
            note(at),
        ],
    )
}

fn costs(at: &Path) -> AnyView {
    let costs = Costs::default().each().map(|(key, label, _)| yearly(at.key("costs").key(key), label, "0"));
    let hint = "Added to the adjustment factor of 1.10 for inflation until the delivery year.";
    let others = [
        field(at.key("handy_whitman"), "Handy-Whitman inflation", Kind::Rate).hint(hint).view(),
        yearly(at.key("arpir"), "Refunds of investment reimbursements (ARPIR)", "0"),
        yearly(at.key("cpqr"), "Capacity Performance risk (CPQR)", "0"),
    ];
    ui::section(
        "Avoidable costs",
        [
            ui::block("row wide", costs),
            problems::slot(&at.key("costs")),
            ui::block("row wide", others),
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
        let fields = ["Three years before", "Two years before", "The year before"].into_iter().enumerate();
        let fields = ui::row(fields.map(|(index, label)| yearly(list.index(index), label, "")));
        let clear =
            ui::button("Clear these", "link", move || editor().edit(|document| document.remove(&list)));
        ui::stack([
            fields,
            ui::hint("Through 2021/22: the three calendar years before that of the base auction."),
            ui::buttons([clear]),
        ])
    };
    let forecast = move || ui::row([yearly(at.read_value().key("forecast"), "Forecast net revenues", "")]);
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
    let option = |schedule: Schedule| {
        Some((serde_json::to_value(schedule).ok()?.as_str()?.to_owned(), schedule.label().to_owned()))
    };
    let schedules = [(String::new(), "Highest factor allowed".to_owned())]
        .into_iter()
        .chain(Schedule::all().into_iter().filter_map(option));
    let tables = [
        ("", "As the tariff has it"),
        ("legacy", "The legacy table"),
        ("formula", "The formula"),
        ("posted", "A posted table"),
    ];
    let posted = |at: &Path| {
        let factor = |(index, years): (usize, usize)| {
            field(at.index(index), format!("{years} years"), Kind::Ratio).view()
        };
        ui::block("row years", RECOVERY_PERIODS.into_iter().enumerate().map(factor))
    };
    ui::stack([
        ui::row([field(at.key("amount"), "Investment", Kind::Number).unit("$").view()]),
        ui::block(
            "row wide",
            [
                choice(at.key("schedule"), "Schedule elected", Signal::stored(schedules.collect())),
                choice(at.key("crf_table"), "Recovery factors", fixed_options(&tables)),
            ],
        ),
        optional(
            at.key("posted_crf"),
            "Enter the table that PJM posted",
            |_| Node::List(vec![Node::Null; RECOVERY_PERIODS.len()]),
            posted,
        ),
        checkbox(at.key("governmental_requirement"), "A governmental requirement compels it"),
        checkbox(at.key("separate_vrr_curve"), "The unit's area has its own demand (VRR) curve"),
        checkbox(at.key("part_v_payment"), "The unit is paid under Part V to put off deactivation"),
        note(at),
    ])
}

fn rebate(at: &Path) -> AnyView {
    ui::stack([
        ui::row([
            field(at.key("clearing_price"), "Clearing price", Kind::Number).unit("$/MW-day").view(),
            field(at.key("price_without_apir"), "Without the investment", Kind::Number)
                .unit("$/MW-day")
                .view(),
            field(at.key("cleared_mw"), "UCAP cleared", Kind::Number).unit("MW").view(),
        ]),
        checkbox(at.key("set_price"), "The unit's offer set the price"),
        checkbox(at.key("completed"), "The project ran before the delivery year ended"),
    ])
}

fn financing(at: &Path) -> AnyView {
    let fields = [
        ("equity_share", "Equity share"),
        ("cost_of_equity", "Cost of equity"),
        ("debt_rate", "Interest on debt"),
        ("state_tax", "State tax"),
        ("federal_tax", "Federal tax"),
        ("bonus_depreciation", "Bonus depreciation"),
    ];
    ui::stack([ui::row(fields.map(|(key, label)| field(at.key(key), label, Kind::Share).view())), note(at)])
}

pub(super) fn inputs(chosen: RwSignal<usize>) -> AnyView {
    let form = |at: &Path| {
        let project = [
            optional(at.key("investment"), "Recover a project investment (APIR)", |_| json("{}"), investment),
            optional(at.key("rebate"), "Test for a rebate after the auction", |_| json("{}"), rebate),
        ];
        ui::block("sections", [unit(at), costs(at), revenues(at), ui::section("Investment", project)])
    };
    let formula = optional(
        Path::of("crf"),
        "Compute recovery factors by the tariff's formula",
        |_| json("{}"),
        financing,
    );
    ui::stack([
        selector(&Path::of("offer_caps"), "unit", chosen, add, |_, _| {}),
        ui::block(
            "sections",
            [chosen_form(Path::of("offer_caps"), chosen, form), ui::section("Financing", [formula])],
        ),
    ])
}

/// A Net CONE limit can leave the schedule with the highest factor below another.
fn better_schedule(cap: &CapResult) -> Option<String> {
    let caps = cap.investment.as_ref()?.schedules.iter().filter_map(|it| Some((it.schedule, it.offer_cap?)));
    let (schedule, highest) =
        caps.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|best| best.1 > cap.offer_cap + 0.005)?;
    Some(format!(
        "The schedule {} is allowed too, and gives a higher cap: {}/MW-day.",
        schedule.label(),
        dollars(highest, 2)
    ))
}

pub(super) fn results(chosen: RwSignal<usize>) -> AnyView {
    let outcome =
        Outcome::new(|document| document.only(&["crf", "offer_caps"]), |part| evaluate(&part.case()?));
    let figures = move || {
        let results = outcome.current()?;
        let cap = results.offer_caps.get(chosen.get())?;
        Some([dollars(cap.offer_cap, 2), dollars(cap.avoidable_cost_rate, 0), grouped(cap.ucap_mw, 1)])
    };
    let cards = [
        ("Offer cap", "per MW-day of UCAP"),
        ("Avoidable Cost Rate", "per installed MW-year"),
        ("UCAP", "MW"),
    ];
    let table_of = move |draw: fn(&CapResult) -> Table| {
        table::view(outcome.derive(move |it| it.offer_caps.get(chosen.get()).map(draw)))
    };
    let tables = [
        problems::warnings(outcome.derive(|it| Some(it.warnings.clone()))),
        table_of(tables::steps),
        table_of(tables::schedules),
        table_of(tables::rebate),
        table::view(outcome.derive(|it| it.crf.as_ref().map(tables::crf))),
    ];
    ui::stack([
        ui::headline(cards, figures),
        ui::live_text("callout", move || better_schedule(outcome.current()?.offer_caps.get(chosen.get())?)),
        problems::with_results(outcome.problems, ui::block("figures", tables)),
    ])
}
