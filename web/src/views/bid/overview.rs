//! The first tab: where the LNOC comes from.

use super::shown::Shown;
use super::years;
use crate::ui::{self, chart};
use leptos::prelude::*;
use levelize_core::lnoc;
use levelize_core::words::dollars;
use levelize_report::charts;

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
    ui::block(
        "figures",
        [
            chart::view(outcome.derive(|it| Some(charts::bid::waterfall(&it.result)))),
            chart::view(outcome.derive(|it| Some(charts::bid::net_cost(&it.result)))),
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
