//! The Capacity market view: offer caps and offer floors.

mod cap;
mod cap_results;
mod floor;

use super::example;
use crate::state::{Chosen, View, screen};
use crate::ui;
use leptos::prelude::*;

const EXAMPLES: [example::Part; 2] = [
    example::Part {
        view: View::CapacityMarket,
        keys: &["offer_caps", "crf"],
        what: "this made-up unit and its financing",
        origin: "The unit and its financing are made up.",
        blank: ("Start a blank offer cap", |document| _ = cap::add(document)),
    },
    example::Part {
        view: View::CapacityMarket,
        keys: &["mopr"],
        what: "this offer floor",
        origin: "This floor is the example that PSEG gave with its proposal.",
        blank: ("Start a blank offer floor", |document| _ = floor::add(document)),
    },
];

pub fn view() -> AnyView {
    ui::workspace(
        "This view works out the most that an existing unit may offer in the capacity auction of PJM, the regional grid operator, and the least that a unit with a state contract would have had to offer.",
        inputs,
        results,
    )
}

fn inputs() -> AnyView {
    let Chosen { calculator: part, cap, floor, .. } = screen().chosen;
    ui::stack([
        ui::keyed(move || part.get(), |part| EXAMPLES[part].banner()),
        ui::tabs(
            "Calculators",
            "tabs",
            vec!["Offer cap", "Offer floor"],
            part.into(),
            Callback::new(move |index| part.set(index)),
        ),
        ui::keyed(
            move || part.get(),
            move |part| ui::later(move || if part == 0 { cap::inputs(cap) } else { floor::inputs(floor) }),
        ),
    ])
}

fn results() -> AnyView {
    let Chosen { calculator: part, cap, floor, .. } = screen().chosen;
    ui::keyed(
        move || part.get(),
        move |part| if part == 0 { cap_results::view(cap) } else { floor::results(floor) },
    )
}
