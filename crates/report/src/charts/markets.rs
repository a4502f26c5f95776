//! The charts of contracts and of offer floors.

use super::{Axis, BLUE, GREEN, INK, Mark, NAVY, ORANGE, PINK, Plot, RUST, SKY, Swatch, column, key};
use crate::tables::contracts::price_unit;
use levelize_core::capacity_market::FloorResult;
use levelize_core::contract::{Comparison, ContractCurve, StudyResult};
use levelize_core::words::{dollars, grouped, percent, quoted};

/// Every contract's curve in one scenario, with the legend in the order of the ranking.
pub fn curves(study: &StudyResult, scenario: &Comparison, curves: &[ContractCurve], published: bool) -> Plot {
    let colours = [BLUE, ORANGE, GREEN, PINK, RUST, INK];
    let (mut marks, mut keys) = (vec![Mark::Rule(study.rank_at * 100.0)], Vec::new());
    for (index, curve) in curves.iter().filter(|curve| curve.scenario == scenario.name).enumerate() {
        let (colour, dashed) = (colours[index % colours.len()], index / colours.len() % 2 == 1);
        let points = curve.curve.iter().map(|point| (point.capacity_factor * 100.0, point.price)).collect();
        marks.push(Mark::Line { points, colour, dashed });
        let point = |at: f64, price: f64, radius: f64, kind: &str| Mark::Dot {
            at: (at * 100.0, price),
            colour,
            radius,
            hollow: true,
            tip: format!("{} at {}{kind}: {} c/kWh", curve.name, percent(at), grouped(price, 2)),
        };
        marks.extend(curve.points.iter().map(|it| point(it.capacity_factor, it.price, 0.0, "")));
        marks.extend(
            curve
                .published
                .iter()
                .filter(|_| published)
                .map(|it| point(it.capacity_factor, it.price, 3.0, ", as published")),
        );
        keys.push(key(curve.name.as_str(), colour, if dashed { Swatch::Dashes } else { Swatch::Line }));
    }
    keys.sort_by_key(|key| {
        scenario.ranking.iter().position(|rank| rank.name == key.label).unwrap_or(usize::MAX)
    });
    keys.extend(published.then(|| key("Published", INK, Swatch::Ring)));
    let horizon = study.horizon_years.map_or(String::new(), |years| format!(", over {years} years"));
    Plot {
        title: format!(
            "Levelized price against capacity factor{horizon}, scenario {}",
            quoted(&scenario.name)
        ),
        legend: keys,
        height: 440,
        x: Axis::numbers("Capacity factor, %"),
        y: Axis::numbers(price_unit(study)),
        right: None,
        marks,
    }
}

/// A contract's fixed and variable payments in each of its years.
pub fn payments(curve: &ContractCurve) -> Plot {
    let marks = (0..).map(f64::from).zip(&curve.payments).flat_map(|(x, it)| {
        let (fixed, variable) = (dollars(it.fixed, 2), dollars(it.variable, 2));
        let tip = format!(
            "Year {}: {fixed} fixed and {variable} variable per kW, {} c/kWh",
            it.year,
            grouped(it.price, 2)
        );
        let colour = if it.replacement { ORANGE } else { SKY };
        [
            column(x, 0.72, [0.0, it.fixed], NAVY, String::new()),
            column(x, 0.72, [it.fixed, it.total], colour, tip),
        ]
    });
    let mut legend = vec![key("Fixed", NAVY, Swatch::Box), key("Variable", SKY, Swatch::Box)];
    legend.extend(
        curve.payments.iter().any(|it| it.replacement).then(|| key("Replacement power", ORANGE, Swatch::Box)),
    );
    Plot {
        title: format!("{}: payments by year, scenario {}", curve.name, quoted(&curve.scenario)),
        legend,
        height: 260,
        x: Axis::slots("Contract year", curve.payments.iter().map(|it| it.year.to_string()), false),
        y: Axis::numbers("$/kW-year, nominal"),
        right: None,
        marks: marks.collect(),
    }
}

/// The payments behind an offer floor, and the floor itself.
pub fn floor(result: &FloorResult) -> Plot {
    let mut marks = Vec::new();
    for (x, it) in (0..).map(f64::from).zip(&result.years) {
        let parts = [
            ("capacity payment", [0.0, it.capacity], NAVY),
            ("energy and ancillary", [it.capacity, it.total], SKY),
            ("added by scaling", [it.total, it.scaled], GREEN),
        ];
        let tip =
            |name: &str, y: [f64; 2]| format!("Year {}, {name}: {}/MW-day", it.year, dollars(y[1] - y[0], 2));
        marks.extend(parts.map(|(name, y, colour)| column(x, 0.66, y, colour, tip(name, y))));
    }
    let ends = [-0.5, result.years.len() as f64 - 0.5];
    marks.push(Mark::Line {
        points: ends.map(|x| (x, result.floor)).to_vec(),
        colour: ORANGE,
        dashed: false,
    });
    Plot {
        title: format!("{}: payments and floor", result.name),
        legend: vec![
            key("Capacity payment", NAVY, Swatch::Box),
            key("Energy and ancillary", SKY, Swatch::Box),
            key("Added by scaling", GREEN, Swatch::Box),
            key("Floor", ORANGE, Swatch::Line),
        ],
        height: 260,
        x: Axis::slots("Delivery year", result.years.iter().map(|it| it.year.to_string()), false),
        y: Axis::numbers("$/MW-day"),
        right: None,
        marks,
    }
}
