//! The charts of a bidder's questions.

use super::{Axis, BLUE, Mark, NAVY, ORANGE, Plot, SKY, Side, Swatch, beam, dot, key, per_mwh};
use levelize_core::lnoc::{BreakEvenTornado, Driver, Solution, Spread, Tornado};
use levelize_core::words::{dollars, grouped, percent};

/// The prices and escalators that meet one target. `own` is the bid as it stands: its escalator and first-year price.
pub fn equal_bids(solutions: &[Solution], own: (f64, f64)) -> Plot {
    let point = |it: &Solution| (it.escalation * 100.0, it.first_year_price);
    let tip =
        |escalation: f64, price: f64| format!("{}, rising {} a year", per_mwh(price), percent(escalation));
    let mut marks =
        vec![Mark::Line { points: solutions.iter().map(point).collect(), colour: NAVY, dashed: false }];
    marks.extend(solutions.iter().map(|it| dot(point(it), NAVY, tip(it.escalation, it.first_year_price))));
    let own_tip = format!("Your bid: {}", tip(own.0, own.1));
    marks.push(Mark::Dot {
        at: (own.0 * 100.0, own.1),
        colour: ORANGE,
        radius: 7.0,
        hollow: true,
        tip: own_tip,
    });
    Plot {
        title: "First-year prices and escalators with the same LNOC".to_owned(),
        legend: vec![key("Meets the target", NAVY, Swatch::Line), key("Your bid", ORANGE, Swatch::Ring)],
        height: 300,
        x: Axis::numbers("Escalator, % a year"),
        y: Axis::numbers("First-year price, $/MWh"),
        right: None,
        marks,
    }
}

/// How a project's nominal LNOC moves with each input.
pub fn tornado(tornado: &Tornado) -> Plot {
    let bars: Vec<_> = tornado.swings.iter().map(|it| (it.driver, it.changes, it.lnoc_nominal)).collect();
    swings(["What moves the nominal LNOC", "Nominal LNOC, $/MWh"], tornado.lnoc_nominal, &bars)
}

/// How a project's break-even price moves with each input.
pub fn break_even_tornado(tornado: &BreakEvenTornado) -> Plot {
    let bars: Vec<_> = tornado.swings.iter().map(|it| (it.driver, it.changes, it.break_even_price)).collect();
    swings(["What moves the break-even price", "Break-even price, $/MWh"], tornado.break_even_price, &bars)
}

/// A driver, its two changes and the figure at each.
type Bar = (Driver, [f64; 2], Option<[f64; 2]>);

fn swings([title, axis]: [&str; 2], plain: f64, bars: &[Bar]) -> Plot {
    let mut marks = Vec::new();
    for (slot, &(driver, changes, figures)) in bars.iter().enumerate() {
        let Some(figures) = figures else { continue };
        // The longer bar goes first, so that a shorter one on the same side stays in sight.
        let ends = if (figures[0] - plain).abs() > (figures[1] - plain).abs() { [0, 1] } else { [1, 0] };
        for end in ends {
            let tip =
                format!("{} {}: {}", driver.label(), driver.describe(changes[end]), per_mwh(figures[end]));
            marks.push(beam(slot, [plain, figures[end]], if changes[end] < 0.0 { SKY } else { NAVY }, tip));
        }
        for (figure, side) in
            [(figures[0].min(figures[1]), Side::Left), (figures[0].max(figures[1]), Side::Right)]
        {
            if (figure - plain) * if side == Side::Left { -1.0 } else { 1.0 } > 0.005 {
                marks.push(Mark::Label { at: (figure, slot as f64), side, text: grouped(figure, 2) });
            }
        }
    }
    marks.push(Mark::Rule(plain));
    Plot {
        title: title.to_owned(),
        legend: vec![
            key("Input lower, or earlier", SKY, Swatch::Box),
            key("Input higher, or later", NAVY, Swatch::Box),
        ],
        height: 96 + 34 * bars.len() as u32,
        x: Axis::numbers(axis),
        y: Axis::slots("Input", bars.iter().map(|bar| bar.0.label().to_owned()), true),
        right: None,
        marks,
    }
}

/// How a project's nominal LNOC falls over the draws of a Monte Carlo.
pub fn histogram(spread: &Spread) -> Plot {
    let at_most = |chance: f64| {
        spread.percentiles.iter().find(|it| it.chance == chance).map_or(0.0, |it| it.lnoc_at_most)
    };
    let likely = at_most(0.1)..=at_most(0.9);
    let bars = spread.histogram.iter().map(|bin| {
        let (middle, half) = (
            (bin.from + bin.to) / 2.0,
            if spread.histogram.len() > 1 { (bin.to - bin.from) * 0.46 } else { 0.05 },
        );
        let tip = format!(
            "{} to {}: {}% of draws",
            dollars(bin.from, 2),
            per_mwh(bin.to),
            grouped(bin.share * 100.0, 1)
        );
        let colour = if likely.contains(&middle) { BLUE } else { SKY };
        Mark::Bar { x: [middle - half, middle + half], y: [0.0, bin.share * 100.0], colour, tip }
    });
    Plot {
        title: "Nominal LNOC over the draws".to_owned(),
        legend: vec![
            key("Middle 80% of draws", BLUE, Swatch::Box),
            key("The rest", SKY, Swatch::Box),
            key("With no uncertainty", super::INK, Swatch::Line),
        ],
        height: 280,
        x: Axis::numbers("Nominal LNOC, $/MWh"),
        y: Axis::numbers("% of draws"),
        right: None,
        marks: bars.chain([Mark::Rule(spread.lnoc_nominal)]).collect(),
    }
}
