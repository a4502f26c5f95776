//! The Capacity market view: offer caps and offer floors.

mod cap;
mod floor;

use super::example;
use crate::state::{Chosen, View, screen};
use crate::ui;
use leptos::prelude::*;

pub fn view() -> AnyView {
    let Chosen { calculator: part, cap, floor, .. } = screen().chosen;
    let start_blank = || match screen().chosen.calculator.get_untracked() {
        0 => {
            example::replace(View::CapacityMarket, &["offer_caps", "crf"], |document| _ = cap::add(document))
        }
        _ => example::replace(View::CapacityMarket, &["mopr"], |document| _ = floor::add(document)),
    };
    let inputs = ui::stack([
        example::banner(
            View::CapacityMarket,
            "The unit and its financing are made up. The floor is PSEG's own example.",
            "Start blank",
            start_blank,
        ),
        ui::tabs(
            "Calculators",
            "tabs",
            vec!["Offer cap", "Offer floor"],
            part.into(),
            Callback::new(move |index| part.set(index)),
        ),
        ui::keyed(
            move || part.get(),
            move |part| if part == 0 { cap::inputs(cap) } else { floor::inputs(floor) },
        ),
    ]);
    ui::workspace(
        inputs,
        ui::keyed(
            move || part.get(),
            move |part| if part == 0 { cap::results(cap) } else { floor::results(floor) },
        ),
    )
}
