//! The first tab: where the LNOC comes from.

use super::shown::Shown;
use super::years;
use crate::ui::{self, chart, table};
use leptos::prelude::*;
use levelize_core::lnoc;
use levelize_core::words::dollars;
use levelize_report::{charts, tables};

/// How a contract with a reference price settles, and the gap that the seller keeps.
fn reference(shown: Shown) -> AnyView {
    let result = shown.outcome;
    let plot = move |draw: fn(&lnoc::ProjectResult) -> charts::Plot| {
        chart::view(result.derive(move |it| it.result.form.has_reference().then(|| draw(&it.result))))
    };
    let prices = move || table::view(result.derive(|it| Some(tables::forms::prices(&it.result))));
    let gap = ui::live_text("", move || tables::forms::gap(&result.get()?.result));
    let capture =
        ui::stack([plot(charts::forms::capture), gap, ui::fold("These prices by year", || false, prices)]);
    ui::block("figures", [plot(charts::forms::by_month), capture])
}

pub(super) fn view(shown: Shown) -> AnyView {
    let outcome = shown.outcome;
    // The hours are gone through again only when the ledger is another.
    let ledger = outcome.derive(|it| Some(it.bid.ledger.clone()));
    let patterns = Memo::new(move |_| {
        ledger.read().as_ref().and_then(|_| Some(untrack(|| outcome.get())?.bid.patterns()))
    });
    let capture = move || {
        let (captured, average) = patterns.read().as_ref().map(|it| (it.captured_price, it.average_price))?;
        let ratio = if average > 0.0 {
            format!(". That is a capture rate of {:.1}%", 100.0 * captured / average)
        } else {
            String::new()
        };
        Some(format!(
            "The output sells its energy at {}/MWh on average, where the plain average of all hours is {}{ratio}. Both \
 figures are before any growth in prices.",
            dollars(captured, 2),
            dollars(average, 2)
        ))
    };
    let map = move |draw: fn(&lnoc::Patterns) -> charts::Plot| {
        chart::view(Memo::new(move |_| patterns.read().as_ref().map(draw)))
    };
    let has_reference = outcome.derive(|it| Some(it.result.form.has_reference()));
    ui::block(
        "figures",
        [
            chart::view(outcome.derive(|it| Some(charts::bid::waterfall(&it.result)))),
            chart::view(outcome.derive(|it| Some(charts::bid::net_cost(&it.result)))),
            ui::when(move || has_reference.get() == Some(true), move || reference(shown)),
            ui::later(move || {
                ui::stack([
                    ui::block("pair", [map(charts::bid::output_map), map(charts::bid::price_map)]),
                    ui::live_text("", capture),
                ])
            }),
            ui::later(move || years::view(shown)),
        ],
    )
}
