//! The charts of one bid.

use super::{Axis, BLUE, Colour, Mark, NAVY, ORANGE, Plot, SKY, Side, Swatch, column, key, per_mwh};
use levelize_core::calendar::MONTH_NAMES;
use levelize_core::lnoc::{Patterns, ProjectResult};
use levelize_core::words::{dollars, grouped};

/// From the levelized payment, through the value that comes back to the buyer, to the nominal LNOC.
pub fn waterfall(result: &ProjectResult) -> Plot {
    let [price, energy, capacity, rec] = result.parts();
    let steps = [
        ("Payment", [0.0, price], NAVY),
        ("Energy", [price, price - energy], SKY),
        ("Capacity", [price - energy, price - energy - capacity], SKY),
        ("RECs", [result.lnoc_nominal + rec, result.lnoc_nominal], SKY),
        ("LNOC", [0.0, result.lnoc_nominal], ORANGE),
    ];
    let is_shown = [true, result.form.buyer_gets_energy(), result.form.buyer_gets_capacity(), true, true];
    let steps: Vec<_> = steps.into_iter().zip(is_shown).filter_map(|(step, is)| is.then_some(step)).collect();
    let marks = (0..).map(f64::from).zip(&steps).flat_map(|(x, &(name, y, colour))| {
        let label = Mark::Label { at: (x, y[0].max(y[1])), side: Side::Above, text: grouped(y[1] - y[0], 2) };
        [column(x, 0.66, y, colour, format!("{name}: {}", per_mwh(y[1] - y[0]))), label]
    });
    Plot {
        title: "From OREC payment to LNOC".to_owned(),
        legend: vec![
            key("Paid", NAVY, Swatch::Box),
            key("Value returned", SKY, Swatch::Box),
            key("Net cost", ORANGE, Swatch::Box),
        ],
        height: 270,
        x: Axis::slots("Levelized over the term", steps.iter().map(|step| step.0.to_owned()), false),
        y: Axis::numbers("$/MWh"),
        right: None,
        marks: marks.collect(),
    }
}

/// Each calendar year's net cost, within its payment.
pub fn net_cost(result: &ProjectResult) -> Plot {
    let marks = (0..).map(f64::from).zip(&result.years).flat_map(|(x, row)| {
        let (paid, net) = (row.flows.orec_payment / 1e6, row.flows.net_cost / 1e6);
        let tip = format!(
            "{}: net cost {} million, of {} million paid",
            row.year,
            dollars(net, 1),
            dollars(paid, 1)
        );
        [
            column(x, 0.72, [net.max(0.0).min(paid), paid], SKY, String::new()),
            column(x, 0.72, [0.0, net], ORANGE, tip),
        ]
    });
    Plot {
        title: "Net cost by year".to_owned(),
        legend: vec![key("Net cost", ORANGE, Swatch::Box), key("Rest of the payment", SKY, Swatch::Box)],
        height: 270,
        x: Axis::slots("Calendar year", result.years.iter().map(|row| row.year.to_string()), false),
        y: Axis::numbers("$ million, nominal"),
        right: None,
        marks: marks.collect(),
    }
}

/// The mean output in each hour of the day, month by month.
pub fn output_map(patterns: &Patterns) -> Plot {
    month_hour_map(
        "Output by month and hour",
        &patterns.output,
        [[0xee, 0xf5, 0xfa], BLUE, [0x0a, 0x2a, 0x45]],
        |share| format!("{}%", grouped(share * 100.0, 1)),
    )
}

/// The mean energy price in each hour of the day, month by month.
pub fn price_map(patterns: &Patterns) -> Plot {
    month_hour_map(
        "Energy price by month and hour",
        &patterns.price,
        [[0xfd, 0xf5, 0xe3], ORANGE, [0x6b, 0x2a, 0x00]],
        per_mwh,
    )
}

/// `ramp` runs from light to dark, so the map reads without colour too.
pub(super) fn month_hour_map(
    title: &str,
    map: &[[f64; 24]; 12],
    ramp: [Colour; 3],
    show: fn(f64) -> String,
) -> Plot {
    let values = map.as_flattened().iter().copied();
    let (low, high) = (values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max));
    let is_flat = high - low <= 1e-9 * high.abs();
    let shade = |value: f64| -> Colour {
        let along = if is_flat { 1.0 } else { 2.0 * (value - low) / (high - low) };
        let (step, rest) = if along < 1.0 { (0, along) } else { (1, along - 1.0) };
        [0, 1, 2].map(|part| {
            (f64::from(ramp[step][part]) * (1.0 - rest) + f64::from(ramp[step + 1][part]) * rest) as u8
        })
    };
    let cells = map.iter().enumerate().flat_map(|(month, row)| {
        row.iter().enumerate().map(move |(hour, &value)| Mark::Bar {
            x: [hour as f64 - 0.48, hour as f64 + 0.48],
            y: [month as f64 - 0.48, month as f64 + 0.48],
            colour: shade(value),
            tip: format!("{}, {hour:02}:00: {}", MONTH_NAMES[month], show(value)),
        })
    });
    let shown = if is_flat { vec![low] } else { vec![low, (low + high) / 2.0, high] };
    Plot {
        title: title.to_owned(),
        legend: shown.into_iter().map(|value| key(show(value), shade(value), Swatch::Box)).collect(),
        height: 260,
        x: Axis::slots("Hour beginning, Eastern Standard Time", (0..24).map(|hour| hour.to_string()), false),
        y: Axis::slots("Month", MONTH_NAMES.map(String::from), true),
        right: None,
        marks: cells.collect(),
    }
}
