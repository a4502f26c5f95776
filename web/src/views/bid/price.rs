//! The form of what a project is paid.

use crate::fields::{Kind, field, list, note, optional, track};
use crate::state::editor;
use crate::state::starters::json;
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::{Node, Path};

const FURTHER_TERMS: [&str; 4] =
    ["annual_allowance_mwh", "price_adder", "transmission", "inflation_adjustment"];

pub fn form(at: &Path) -> AnyView {
    let (project, has_problem) = (at.clone(), FURTHER_TERMS.map(|key| problems::any_under(&at.key(key))));
    let is_used =
        editor().peek(|document| FURTHER_TERMS.iter().any(|key| !document.at(&at.key(key)).is_null()));
    ui::section(
        "Price",
        [
            track(at.key("price"), "OREC price", Kind::Number, "$/MWh").symbol("OBP").with_rounding().view(),
            ui::fold(
                "Allowance, adders and adjustments",
                move || is_used || has_problem.iter().any(|it| it()),
                move || further_terms(&project),
            ),
        ],
    )
}

fn further_terms(at: &Path) -> AnyView {
    let from = at.down("price.from");
    let allowance = "The most ORECs paid for in an energy year. A part year gets the whole allowance, and \
                     banking between years is not modelled.";
    ui::stack([
        field(at.key("annual_allowance_mwh"), "Annual OREC allowance", Kind::Number)
            .unit("MWh")
            .placeholder("No limit")
            .hint(allowance)
            .view(),
        optional(
            at.key("price_adder"),
            "An adder on top of the price",
            move |document| {
                Node::table(
                    [("from", document.at(&from).clone())].into_iter().filter(|entry| !entry.1.is_null()),
                )
            },
            |at| track(at.clone(), "price adder", Kind::Number, "$/MWh").view(),
        ),
        optional(
            at.key("transmission"),
            "Derive an adder from transmission upgrades",
            |_| json(r#"{"tiers": [{}]}"#),
            transmission,
        ),
        optional(
            at.key("inflation_adjustment"),
            "A one-time inflation adjustment",
            |_| json("{}"),
            inflation,
        ),
    ])
}

fn transmission(at: &Path) -> AnyView {
    let tier = |at: &Path, _| {
        ui::row([
            field(at.key("up_to"), "Cost up to", Kind::Number).unit("$").placeholder("No top").view(),
            field(at.key("ratepayer_share"), "Ratepayers pay", Kind::Share).view(),
        ])
    };
    ui::stack([
        ui::row([
            field(at.key("cost"), "Upgrade cost", Kind::Number).unit("$").view(),
            field(at.key("year"), "Spent in", Kind::Year).placeholder("First year").view(),
        ]),
        list(&at.key("tiers"), "tier", |document, at| _ = document.push(at, Node::table([])), tier),
        ui::hint(
            "Our formula, as the state gives none: a level adder whose present value equals that of the \
             ratepayers' share.",
        ),
        note(at),
    ])
}

fn inflation(at: &Path) -> AnyView {
    ui::stack([
        ui::row([
            field(at.key("index_at_bid"), "Index at the bid", Kind::Number).view(),
            field(at.key("index_at_adjustment"), "Index when adjusted", Kind::Number).view(),
            field(at.key("indexed_share"), "Share indexed", Kind::Share).placeholder("100").view(),
            field(at.key("cap"), "Cap, up or down", Kind::Share).view(),
        ]),
        ui::hint(
            "Our formula, as the state gives none: the price moves by the indexed share of the index's \
             change, within the cap.",
        ),
        note(at),
    ])
}
