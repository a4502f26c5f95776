//! The form of what a project is paid.

use super::settlement;
use crate::fields::{field, fields, list, note, optional, track};
use crate::state::editor;
use crate::state::starters::json;
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::{Node, Path};

const FURTHER_TERMS: [&str; 5] = [
    "annual_allowance_mwh",
    "settlement.curtail_negative",
    "price_adder",
    "transmission",
    "inflation_adjustment",
];

pub fn form(at: &Path) -> AnyView {
    let (project, has_problem) = (at.clone(), FURTHER_TERMS.map(|key| problems::any_under(&at.down(key))));
    let is_used =
        editor().peek(|document| FURTHER_TERMS.iter().any(|key| !document.at(&at.down(key)).is_null()));
    ui::section(
        "Price",
        [
            track(at.key("price")).symbol(("OBP", "the OREC bid price")).with_rounding().view(),
            settlement::form(at),
            ui::fold(
                "Allowance, adders and adjustments",
                move || is_used || has_problem.iter().any(|it| it()),
                move || further_terms(&project),
            ),
        ],
    )
}

fn further_terms(at: &Path) -> AnyView {
    ui::stack([
        field(at.key("annual_allowance_mwh")).view(),
        settlement::curtailment(at),
        optional(
            at.key("price_adder"),
            "An adder on top of the price",
            |_| json("{}"),
            |at| track(at.clone()).view(),
        ),
        optional(
            at.key("transmission"),
            "Work out an adder from the cost of transmission upgrades",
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
    let tier = |at: &Path, _| fields(at, &["up_to", "ratepayer_share"]);
    ui::stack([
        fields(at, &["cost", "year"]),
        list(&at.key("tiers"), "tier", |document, at| _ = document.push(at, Node::table([])), tier),
        ui::hint(
            "The state gives no formula, so this one is ours. The adder is the same in every year, and has the same \
             present value as the ratepayers' share of the cost.",
        ),
        note(at),
    ])
}

fn inflation(at: &Path) -> AnyView {
    ui::stack([
        fields(at, &["index_at_bid", "index_at_adjustment", "indexed_share", "cap"]),
        ui::hint(
            "The state gives no formula, so this one is ours. The indexed share of the price moves with the index, \
             and the cap limits the change.",
        ),
        note(at),
    ])
}
