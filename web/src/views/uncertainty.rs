//! The form of the Monte Carlo's assumptions.

use crate::fields::{checkbox, fields, note, optional};
use crate::jobs::Answer;
use crate::state::{editor, spreads};
use crate::ui;
use leptos::prelude::*;
use levelize_core::Path;
use levelize_core::lnoc::Simulation;

pub fn form() -> AnyView {
    optional(Path::of("uncertainty"), "Run a Monte Carlo", |_| spreads::start(), inputs)
}

fn inputs(at: &Path) -> AnyView {
    ui::stack([
        fields(
            at,
            &["output", "energy_volatility", "capacity_volatility", "rec_volatility", "draws", "seed"],
        ),
        ui::hint("Each spread and volatility is one standard deviation."),
        checkbox(at.key("weather_years")),
        note(at),
    ])
}

pub fn is_on() -> bool {
    editor().read(|document| !document.get("uncertainty").is_null())
}

pub fn simulated(answer: Answer) -> Option<Simulation> {
    if let Answer::Simulated(simulation) = answer { Some(simulation) } else { None }
}
