//! The results of an offer cap.

use crate::follow::Outcome;
use crate::ui::{self, Warnings, problems, table};
use leptos::prelude::*;
use levelize_core::capacity_market::CapResult;
use levelize_core::evaluate;
use levelize_core::words::{dollars, grouped};
use levelize_report::Table;
use levelize_report::tables::capacity_market as tables;

/// A Net CONE limit can leave the schedule with the highest factor below another.
fn better_schedule(cap: &CapResult) -> Option<String> {
    let caps = cap.investment.as_ref()?.schedules.iter().filter_map(|it| Some((it.schedule, it.offer_cap?)));
    let (schedule, highest) =
        caps.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|best| best.1 > cap.offer_cap + 0.005)?;
    Some(format!(
        "The schedule {} is allowed too, and gives a higher cap: {}/MW-day.",
        schedule.label(),
        dollars(highest, 2)
    ))
}

pub(super) fn view(chosen: RwSignal<usize>) -> AnyView {
    let outcome =
        Outcome::new(|document| document.only(&["crf", "offer_caps"]), |part| evaluate(&part.case()?));
    let figures = move || {
        let results = outcome.current()?;
        let cap = results.offer_caps.get(chosen.get())?;
        Some([dollars(cap.offer_cap, 2), dollars(cap.avoidable_cost_rate, 0), grouped(cap.ucap_mw, 1)])
    };
    let cards = [
        ("Offer cap", "per MW-day of UCAP"),
        ("Avoidable Cost Rate", "per installed MW-year"),
        ("Unforced capacity (UCAP)", "MW"),
    ];
    let table_of = move |draw: fn(&CapResult) -> Table| {
        table::view(outcome.derive(move |it| it.offer_caps.get(chosen.get()).map(draw)))
    };
    let warnings = Warnings::new(move || Some(outcome.current()?.warnings.clone()));
    let tables = [
        ui::stack([warnings.view()]),
        table_of(tables::steps),
        table_of(tables::schedules),
        table_of(tables::rebate),
        table::view(outcome.derive(|it| it.crf.as_ref().map(tables::crf))),
    ];
    ui::stack([
        ui::headline(cards, figures, warnings.tally()),
        ui::live_text("callout", move || better_schedule(outcome.current()?.offer_caps.get(chosen.get())?)),
        problems::with_results(outcome.problems, ui::block("figures", tables)),
    ])
}
