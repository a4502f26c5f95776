//! The charts of the bidder's cash flow.

use super::{
    Axis, BLUE, GREEN, GREY, Mark, NAVY, ORANGE, PALE, PINK, Plot, RightAxis, SKY, Swatch, column, dot, hint,
    key, line, per_mwh,
};
use levelize_core::finance::FinanceResult;
use levelize_core::lnoc::{Basis, BidWindow, WindowPoint};
use levelize_core::words::{dollars, grouped, percent};

/// The lowest and the highest of `values`, with some room beyond each.
fn span(values: impl Iterator<Item = f64> + Clone) -> [f64; 2] {
    let (low, high) = (values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max));
    let room = ((high - low) * 0.08).max(0.5);
    [low - room, high + room]
}

/// The return on equity and the LNOC against the first-year price. `target_return` is a fraction a year.
pub fn window(window: &BidWindow, target_return: f64) -> Plot {
    let (target, lnoc) =
        (target_return * 100.0, if window.basis == Basis::Real { "Real LNOC" } else { "Nominal LNOC" });
    // A return far from the target, as with next to no equity, would flatten all the rest.
    let returned = |it: &WindowPoint| it.equity_irr.map(|irr| irr * 100.0).filter(|irr| *irr < target + 40.0);
    let returns = || window.curve.iter().filter_map(|it| Some((it.price, returned(it)?)));
    let (left, right) =
        (span(returns().map(|it| it.1).chain([target])), span(window.curve.iter().map(|it| it.lnoc)));
    // The two lines would lie on each other if both filled the height, so the LNOC keeps to the lower part.
    let right = [right[0], right[1] + (right[1] - right[0])];
    let on_left = |lnoc: f64| left[0] + (lnoc - right[0]) / (right[1] - right[0]) * (left[1] - left[0]);
    let tip = |name: &str, it: &WindowPoint| {
        let irr = it
            .equity_irr
            .map_or("no rate of return".to_owned(), |irr| format!("return {}%", grouped(irr * 100.0, 2)));
        format!("{name}{}: {irr}, LNOC {}", per_mwh(it.price), per_mwh(it.lnoc))
    };

    let room = window.break_even.zip(window.target).filter(|(low, high)| low.price <= high.price);
    let mut marks: Vec<_> =
        room.map(|(low, high)| Mark::Shade([low.price, high.price])).into_iter().collect();
    let ends = [window.curve.first(), window.curve.last()].into_iter().flatten();
    marks.push(Mark::Line { points: ends.map(|it| (it.price, target)).collect(), colour: SKY, dashed: true });
    marks.extend([
        line(returns(), NAVY),
        line(window.curve.iter().map(|it| (it.price, on_left(it.lnoc))), ORANGE),
    ]);
    marks.extend(window.curve.iter().map(|it| hint((it.price, on_left(it.lnoc)), tip("", it))));
    for (name, point) in [
        ("Break-even ", window.break_even),
        ("Your bid ", Some(window.bid)),
        ("Target LNOC met up to ", window.target),
    ] {
        let Some(it) = point else { continue };
        marks.push(Mark::Flag { x: it.price, text: format!("{name}{}", dollars(it.price, 2)) });
        marks.extend(returned(&it).map(|irr| dot((it.price, irr), NAVY, tip(name, &it))));
        marks.push(dot((it.price, on_left(it.lnoc)), ORANGE, tip(name, &it)));
    }
    let mut legend = vec![
        key("Equity IRR (left scale)", NAVY, Swatch::Line),
        key(format!("{lnoc} (right scale)"), ORANGE, Swatch::Line),
        key(format!("Target return of {}", percent(target_return)), SKY, Swatch::Dashes),
    ];
    legend.extend(room.map(|_| key("Room to bid", PALE, Swatch::Box)));
    Plot {
        title: "The bid window".to_owned(),
        legend,
        height: 380,
        x: Axis::numbers("First-year price, $/MWh"),
        y: Axis { range: Some(left), ..Axis::numbers("Equity IRR, %") },
        right: Some(RightAxis { title: "LNOC, $/MWh".to_owned(), range: right }),
        marks,
    }
}

fn operating_years(result: &FinanceResult) -> Axis {
    Axis::slots("Operating year", result.years.iter().map(|it| it.year.to_string()), false)
}

/// What comes in and goes out in each operating year, and what that leaves for equity.
pub fn cash(result: &FinanceResult) -> Plot {
    let kinds =
        [("Revenue", SKY), ("Operating costs", GREY), ("Debt service", PINK), ("Tax and credits", GREEN)];
    let mut marks = Vec::new();
    for (x, it) in (0..).map(f64::from).zip(&result.years) {
        let sums = [
            it.revenue,
            -it.operating_cost - it.decommissioning,
            -it.interest - it.principal,
            it.credits - it.tax,
        ];
        // What comes in stacks above zero, and what goes out below.
        let mut ends = [0.0, 0.0];
        for ((name, colour), sum) in
            kinds.into_iter().zip(sums.map(|sum| sum / 1e6)).filter(|(_, sum)| *sum != 0.0)
        {
            let (end, tip) = (
                &mut ends[usize::from(sum < 0.0)],
                format!("Year {}, {name}: {} million", it.year, dollars(sum, 1)),
            );
            marks.push(column(x, 0.72, [*end, *end + sum], colour, tip));
            *end += sum;
        }
    }
    let equity =
        || (0..).map(f64::from).zip(&result.years).map(|(x, it)| ((x, it.equity_cash / 1e6), it.year));
    marks.push(line(equity().map(|(at, _)| at), NAVY));
    marks.extend(
        equity().map(|(at, year)| {
            hint(at, format!("Year {year}, left for equity: {} million", dollars(at.1, 1)))
        }),
    );
    let legend = kinds.map(|(name, colour)| key(name, colour, Swatch::Box)).into_iter();
    Plot {
        title: "The cash flow by year".to_owned(),
        legend: legend.chain([key("Left for equity", NAVY, Swatch::Line)]).collect(),
        height: 300,
        x: operating_years(result),
        y: Axis::numbers("$ million, nominal"),
        right: None,
        marks,
    }
}

/// The debt service coverage ratio of each year with a payment. It is `None` if there is no debt.
pub fn dscr(result: &FinanceResult) -> Option<Plot> {
    result.min_dscr?;
    let years = (0..).map(f64::from).zip(&result.years).filter_map(|(x, it)| Some((x, it.year, it.dscr?)));
    let bars = years.map(|(x, year, dscr)| {
        column(
            x,
            0.72,
            [0.0, dscr],
            if dscr < 1.0 - 1e-9 { ORANGE } else { BLUE },
            format!("Year {year}: {}", grouped(dscr, 2)),
        )
    });
    let level = Mark::Line {
        points: vec![(-0.5, 1.0), (result.years.len() as f64 - 0.5, 1.0)],
        colour: ORANGE,
        dashed: true,
    };
    Some(Plot {
        title: "Debt service coverage ratio (DSCR) by year".to_owned(),
        legend: vec![
            key("Earnings over the payment", BLUE, Swatch::Box),
            key("Just covered", ORANGE, Swatch::Dashes),
        ],
        height: 220,
        x: operating_years(result),
        y: Axis::numbers("DSCR"),
        right: None,
        marks: bars.chain([level]).collect(),
    })
}
