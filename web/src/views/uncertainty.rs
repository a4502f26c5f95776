//! The form of the Monte Carlo's assumptions.

use crate::fields::{Kind, field, note, optional, tick};
use crate::jobs::Answer;
use crate::state::{editor, spreads};
use crate::ui;
use leptos::prelude::*;
use levelize_core::Path;
use levelize_core::lnoc::Simulation;

pub fn form() -> AnyView {
    optional(Path::of("uncertainty"), "Run a Monte Carlo", |_| spreads::start(), fields)
}

fn fields(at: &Path) -> AnyView {
    let spread = |key, label, unit| field(at.key(key), label, Kind::Rate).unit(unit).placeholder("0").view();
    let (weather_at, weather) = (at.key("weather_years"), editor().watch(&at.key("weather_years")));
    let set_weather =
        move |on: bool| editor().edit(|document| document.set(&weather_at, (!on).then_some(false)));
    ui::stack([
        ui::row([
            spread("output", "Spread of output", "%"),
            spread("energy_volatility", "Energy volatility", "%/yr"),
            spread("capacity_volatility", "Capacity volatility", "%/yr"),
            spread("rec_volatility", "REC volatility", "%/yr"),
            field(at.key("draws"), "Draws", Kind::Number).placeholder("10,000").view(),
            field(at.key("seed"), "Seed", Kind::Year).placeholder("1").view(),
        ]),
        ui::hint(
            "Each spread is one standard deviation. The ones that it starts with are made up: put in your \
             own.",
        ),
        tick("Draw a weather year for each year", move || *weather.read() != false.into(), set_weather),
        note(at),
    ])
}

pub fn is_on() -> bool {
    editor().read(|document| !document.get("uncertainty").is_null())
}

pub fn simulated(answer: Answer) -> Option<Simulation> {
    if let Answer::Simulated(simulation) = answer { Some(simulation) } else { None }
}
