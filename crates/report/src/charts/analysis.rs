//! The charts of a bidder's questions.

use super::{Axis, BLUE, Mark, NAVY, ORANGE, Plot, SKY, Side, Swatch, beam, dot, key, per_mwh};
use levelize_core::lnoc::{Solution, Spread, Tornado};
use levelize_core::words::{dollars, grouped, percent};

/// `own` is the bid as it stands: its escalator and first-year price.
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
        marks,
    }
}

pub fn tornado(tornado: &Tornado) -> Plot {
    let plain = tornado.lnoc_nominal;
    let mut marks = Vec::new();
    for (slot, swing) in tornado.swings.iter().enumerate() {
        let Some(lnocs) = swing.lnoc_nominal else { continue };
        // The longer bar goes first, so that a shorter one on the same side stays in sight.
        let ends = if (lnocs[0] - plain).abs() > (lnocs[1] - plain).abs() { [0, 1] } else { [1, 0] };
        for end in ends {
            let tip = format!(
                "{} {}: {}",
                swing.driver.label(),
                swing.driver.describe(swing.changes[end]),
                per_mwh(lnocs[end])
            );
            marks.push(beam(
                slot,
                [plain, lnocs[end]],
                if swing.changes[end] < 0.0 { SKY } else { NAVY },
                tip,
            ));
        }
        for (lnoc, side) in [(lnocs[0].min(lnocs[1]), Side::Left), (lnocs[0].max(lnocs[1]), Side::Right)] {
            if (lnoc - plain) * if side == Side::Left { -1.0 } else { 1.0 } > 0.005 {
                marks.push(Mark::Label { at: (lnoc, slot as f64), side, text: grouped(lnoc, 2) });
            }
        }
    }
    marks.push(Mark::Rule(plain));
    Plot {
        title: "What moves the nominal LNOC".to_owned(),
        legend: vec![
            key("Input lower, or earlier", SKY, Swatch::Box),
            key("Input higher, or later", NAVY, Swatch::Box),
        ],
        height: 300,
        x: Axis::numbers("Nominal LNOC, $/MWh"),
        y: Axis::slots("Input", tornado.swings.iter().map(|swing| swing.driver.label().to_owned()), true),
        marks,
    }
}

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
        marks: bars.chain([Mark::Rule(spread.lnoc_nominal)]).collect(),
    }
}
