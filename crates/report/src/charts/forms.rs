//! The charts of forms of contract.

use super::{Axis, BLUE, GREEN, INK, Mark, NAVY, ORANGE, Plot, SKY, Swatch, column, dot, key, line, per_mwh};
use crate::tables::forms::Prices;
use levelize_core::lnoc::{Form, FormsCompared, MonthRow, ProjectResult};
use levelize_core::words::dollars;

/// The range of the seller's revenue beside that of the buyer's cost, under each form.
pub fn ranges(compared: &FormsCompared) -> Plot {
    let mut marks = Vec::new();
    for (slot, row) in (0..).map(f64::from).zip(&compared.forms) {
        let sides = [
            ("seller's revenue", row.seller_revenue, SKY, -0.19),
            ("buyer's net cost", row.buyer_cost, ORANGE, 0.19),
        ];
        for (what, band, colour, offset) in sides {
            let Some(band) = band else { continue };
            let [low, middle, high] = [band.p10, band.p50, band.p90].map(|sum| sum / 1e6);
            let [from, to] = [low, high].map(|sum| dollars(sum, 0));
            let tip = format!(
                "{}, {what}: {from} to {to} million, with a middle of {}",
                row.form.choice().label,
                dollars(middle, 0)
            );
            marks.push(Mark::Bar {
                x: [low, high],
                y: [slot + offset - 0.15, slot + offset + 0.15],
                colour,
                tip,
            });
            marks.push(Mark::Dot {
                at: (middle, slot + offset),
                colour: INK,
                radius: 3.0,
                hollow: false,
                tip: String::new(),
            });
        }
    }
    Plot {
        title: "Who takes the risk? The range from P10 to P90".to_owned(),
        legend: vec![
            key("Seller's revenue", SKY, Swatch::Box),
            key("Buyer's net cost", ORANGE, Swatch::Box),
            key("Middle (P50)", INK, Swatch::Dot),
        ],
        height: 320,
        x: Axis::numbers("Present value, $ million"),
        y: Axis::slots("Form", compared.forms.iter().map(|row| row.form.choice().label.to_owned()), true),
        right: None,
        marks,
    }
}

/// The price, the reference price and the payment of each month, for a form that has a reference price.
pub fn by_month(result: &ProjectResult) -> Plot {
    let at = |row: &MonthRow| f64::from(row.month.year) + (row.month.index() as f64 + 0.5) / 12.0;
    let months: Vec<_> =
        result.months.iter().filter_map(|row| Some((row, Prices::of(result.form, [row])?))).collect();
    let taken_off = |it: &Prices| it.reference + it.reference_capacity;
    let mut marks: Vec<_> = (months.iter())
        .map(|(row, it)| {
            let [price, reference, paid] = [it.price, taken_off(it), it.payment].map(per_mwh);
            let tip = format!("{}: price {price}, reference {reference}, payment {paid}", row.month);
            column(at(row), 1.0 / 12.0, [0.0, it.payment], SKY, tip)
        })
        .collect();
    marks.push(line(months.iter().map(|(row, it)| (at(row), taken_off(it))), ORANGE));
    marks.push(line(months.iter().map(|(row, it)| (at(row), it.price)), NAVY));
    let reference = if result.form == Form::Index {
        "Reference prices of energy and capacity"
    } else {
        "Reference price"
    };
    let ticks = result.years.iter().map(|row| (f64::from(row.year) + 0.5, row.year.to_string())).collect();
    let range = Some([result.first_year(), result.first_year() + result.years.len() as i32].map(f64::from));
    Plot {
        title: "The price, the reference price and the payment by month".to_owned(),
        legend: vec![
            key("Price", NAVY, Swatch::Line),
            key(reference, ORANGE, Swatch::Line),
            key("Payment", SKY, Swatch::Box),
        ],
        height: 300,
        x: Axis { title: "Calendar year".to_owned(), range, ticks },
        y: Axis::numbers("$/MWh, nominal"),
        right: None,
        marks,
    }
}

/// What the seller's energy earns against the reference price of energy, by calendar year.
pub fn capture(result: &ProjectResult) -> Plot {
    let of_year =
        |year: i32| Prices::of(result.form, result.months.iter().filter(|row| row.month.year == year));
    let years = (0..).map(f64::from).zip(&result.years);
    let years: Vec<_> = years.filter_map(|(x, row)| Some((x, row.year, of_year(row.year)?))).collect();
    let mut marks = vec![line(years.iter().map(|(x, _, it)| (*x, it.reference)), ORANGE)];
    marks.push(line(years.iter().map(|(x, _, it)| (*x, it.capture)), BLUE));
    for (x, year, it) in &years {
        let [capture, reference, gap] = [it.capture, it.reference, it.capture - it.reference].map(per_mwh);
        let tip = format!("{year}: captured {capture}, reference {reference}, gap {gap}");
        marks.extend([
            column(*x, 0.6, [0.0, it.capture - it.reference], GREEN, String::new()),
            dot((*x, it.capture), BLUE, tip),
        ]);
    }
    Plot {
        title: "The seller's capture price against the reference price".to_owned(),
        legend: vec![
            key("Capture price", BLUE, Swatch::Line),
            key("Reference price of energy", ORANGE, Swatch::Line),
            key("Gap, which the seller keeps", GREEN, Swatch::Box),
        ],
        height: 280,
        x: Axis::slots("Calendar year", result.years.iter().map(|row| row.year.to_string()), false),
        y: Axis::numbers("$/MWh, nominal"),
        right: None,
        marks,
    }
}
