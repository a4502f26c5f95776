//! The form of the rates on which all bids are compared.

use super::market::lockable;
use crate::fields::{field, note, optional, preset_mark, track};
use crate::state::starters::json;
use crate::ui;
use leptos::prelude::*;
use levelize_core::Path;

const RATES: [&str; 4] = ["discount_rate", "inflation", "base_year", "class_average"];

/// `placeholder` says what holds where a field is empty.
pub fn rates(at: &Path, placeholder: &'static str) -> AnyView {
    ui::row(RATES.map(|key| {
        let field = field(at.key(key)).placeholder(placeholder);
        if key == "discount_rate" { field.symbol(("NDR", "the nominal discount rate")) } else { field }.view()
    }))
}

pub fn form() -> AnyView {
    let at = Path::of("evaluation");
    let hint = "NDR stands for the nominal discount rate. All sums are discounted to the base year, and the real \
                LNOC is in the dollars of that year.";
    let rating = || {
        let label = "One ELCC class rating for all bids";
        optional(Path::of("evaluation.class_rating"), label, |_| json("{}"), |at| track(at.clone()).view())
    };
    let marks = RATES.map(|key| preset_mark(&at.key(key)));
    let parts =
        [rates(&at, ""), ui::hint(hint)].into_iter().chain(marks).chain([note(&at), ui::later(rating)]);
    ui::section("Evaluation", [lockable("evaluation", ui::stack(parts))])
}
