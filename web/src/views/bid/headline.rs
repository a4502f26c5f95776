//! A bid's three leading figures, and what must be read with them.

use super::{Shown, Valued};
use crate::browser::show_results;
use crate::state::editor;
use crate::ui::{self, dialog, problems, table};
use leptos::prelude::*;
use levelize_core::calendar::Hour;
use levelize_core::lnoc::{ProjectResult, shared_years};
use levelize_core::series::{Hours, Series, Usage};
use levelize_core::words::{count, dollars, figure, grouped};
use levelize_core::{Node, Path};
use levelize_report::explain::{self, Figure};
use std::ops::Range;

pub(super) fn explain(shown: Shown, figure: Figure) {
    let Some(it) = untrack(|| shown.outcome.current()) else { return };
    let explanation = explain::explain(figure, &it.bid, &it.result);
    dialog::open(explanation.title.clone(), move || {
        let lines = ui::block("formula", explanation.lines.iter().map(|line| ui::text("", line)));
        let terms = if explanation.terms.rows.is_empty() {
            ui::nothing()
        } else {
            table::fixed(explanation.terms.clone())
        };
        ui::stack([lines, terms, dialog::actions("Close", [])])
    });
}

pub(super) fn view(shown: Shown) -> AnyView {
    let outcome = shown.outcome;
    let is_stale = Memo::new(move |_| !outcome.problems.read().is_empty());
    // The figures themselves are withdrawn, since even a grey one might be copied down.
    let price = move |part: fn(&ProjectResult) -> f64| {
        Memo::new(move |_| outcome.current().map_or("—".to_owned(), |it| dollars(part(&it.result), 2)))
    };
    let card = move |which: Figure, label: &'static str, value: Memo<String>, unit: Signal<String>| {
        view! {
            <button type="button" title="Show how it is computed" disabled=is_stale on:click=move |_| explain(shown, which)>
                <span>{label}</span>" "<strong>{value}</strong>" "<small>{unit}</small>
            </button>
        }
    };
    let real = Signal::derive(move || {
        outcome
            .current()
            .map_or("per MWh".to_owned(), |it| format!("per MWh, {} dollars", it.result.base_year))
    });
    let nominal = price(|it| it.lnoc_nominal);
    view! {
        <div class="headline" role="group" aria-label="Levelized net OREC cost">
            {card(Figure::Nominal, "Nominal LNOC", nominal, "per MWh".into())}
            {card(Figure::Real, "Real LNOC", price(|it| it.lnoc_real), real)}
            {card(Figure::LevelizedPrice, "Levelized price", price(|it| it.levelized_price), "per MWh, nominal".into())}
        </div>
        <p class="unseen" role="status">"LNOC "{nominal}</p>
        <button type="button" class="ticker" on:click=|_| show_results()>
            "LNOC "<strong>{nominal}</strong>" per MWh"<span>"See results"</span>
        </button>
    }
    .into_any()
}

fn facts(it: &Valued) -> String {
    let (result, price) = (&it.result, &it.bid.terms.price);
    let (first, last) = price.years().into_inner();
    let mut facts = vec![
        format!(
            "{} MW at a capacity factor of {:.1}%.",
            grouped(result.capacity_mw, usize::from(result.capacity_mw.fract() != 0.0)),
            result.capacity_factor * 100.0
        ),
        format!(
            "The price runs from {} in energy year {first} to {} in {last}.",
            dollars(price.at(first), 2),
            dollars(price.at(last), 2)
        ),
    ];
    facts.extend(
        result
            .inflation_factor
            .map(|factor| format!("It includes an inflation adjustment of {:+.2}%.", (factor - 1.0) * 100.0)),
    );
    facts.extend(
        result
            .transmission_adder
            .map(|adder| format!("Transmission upgrades add {}/MWh.", dollars(adder, 2))),
    );
    facts.extend(
        result
            .summer_capacity_factor
            .map(|factor| format!("Summer capacity factor {}%.", figure((factor * 1000.0).round() / 10.0))),
    );
    facts.extend(
        (result.lost_mwh > 0.0)
            .then(|| format!("{} MWh fall past the allowance.", grouped(result.lost_mwh, 0))),
    );
    facts.join(" ")
}

/// Two series whose dates differ, and the whole years that they share.
#[derive(Clone, PartialEq)]
struct Cut {
    series: [(Path, Series); 2],
    hours: Range<Hour>,
    years: usize,
}

fn cut_on_offer(it: &Valued) -> Option<Cut> {
    let (at, output) = (
        Path::of("projects").index(it.index).down("output.hourly"),
        it.case.projects[it.index].output.hourly.clone()?,
    );
    it.warnings.iter().find(|warning| warning.path == at && warning.message.contains("Cut both"))?;
    it.bid.zones.iter().find_map(|zone| {
        let prices = it
            .case
            .zones
            .get(&zone.name)?
            .energy
            .hourly
            .clone()
            .filter(|it| it.usage == Some(Usage::Repeat))?;
        let (hours, years) = shared_years(&output, &prices)?;
        let series =
            [(at.clone(), output.clone()), (Path::of("zones").key(&zone.name).down("energy.hourly"), prices)];
        Some(Cut { series, hours, years })
            .filter(|cut| cut.series.iter().any(|(_, series)| cut.of(series).is_some()))
    })
}

impl Cut {
    /// The hours that are left of `series`, if it loses any.
    fn of(&self, series: &Series) -> Option<Hours> {
        let (first, values) = (series.first()?, series.values.as_ref()?.values());
        let [from, to] = [self.hours.start, self.hours.end]
            .map(|hour| ((hour.0 - first.0).max(0) as usize).min(values.len()));
        (to - from < values.len()).then(|| Hours::new(values[from..to].to_vec()))
    }

    fn apply(&self, document: &mut Node) {
        for (at, hours) in self.series.iter().filter_map(|(at, series)| Some((at, self.of(series)?))) {
            document.set(&at.key("values"), Node::Hours(hours));
            document.set(&at.key("first_utc"), self.hours.start.to_utc_text());
        }
    }
}

pub(super) fn remarks(shown: Shown) -> AnyView {
    let (outcome, warnings) = (shown.outcome, shown.outcome.derive(|it| Some(it.warnings.clone())));
    let cut = outcome.derive(cut_on_offer);
    let offer = move || {
        let Some(cut) = cut.get() else { return ui::nothing() };
        let label = format!("Cut wind and prices to the {} that they share", count(cut.years, "year"));
        ui::buttons([ui::button(&label, "small", move || editor().edit(|document| cut.apply(document)))])
    };
    ui::stack([
        problems::assumptions(warnings),
        ui::block(
            "hint",
            [
                ui::text(
                    "",
                    "The levelized net OREC cost (LNOC) is what ratepayers pay for offshore wind's certificates, less their \
             market value. Lower wins.",
                ),
                ui::live_text("", move || outcome.get().map(|it| facts(&it))),
            ],
        ),
        problems::warnings(warnings),
        ui::live(offer),
    ])
}
