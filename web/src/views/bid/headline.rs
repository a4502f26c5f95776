//! A bid's three leading figures, and what must be read with them.

use super::shown::{Shown, Valued};
use crate::browser::show_results;
use crate::ui::{self, dialog, table};
use leptos::prelude::*;
use levelize_core::lnoc::{Form, ProjectResult};
use levelize_core::words::{dollars, figure, grouped};
use levelize_report::explain::{self, Figure};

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
        ui::stack([lines, ui::hint(&explanation.symbols), terms, dialog::actions("Close", [])])
    });
}

pub(super) fn view(shown: Shown, tally: AnyView) -> AnyView {
    let outcome = shown.outcome;
    let is_stale = Memo::new(move |_| !outcome.problems.read().is_empty());
    // The figures themselves are withdrawn, since even a grey one might be copied down.
    let price = move |part: fn(&ProjectResult) -> f64| {
        Memo::new(move |_| outcome.current().map_or("—".to_owned(), |it| dollars(part(&it.result), 2)))
    };
    let card = move |which: Figure,
                     label: Signal<&'static str>,
                     value: Memo<String>,
                     unit: Signal<String>| {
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
    let payment =
        Memo::new(move |_| outcome.get().map_or("Levelized price", |it| explain::payment_label(&it.result)));
    let nominal = price(|it| it.lnoc_nominal);
    view! {
        <div class="headline" role="group" aria-label="Levelized net OREC cost">
            {card(Figure::Nominal, "Nominal LNOC".into(), nominal, "per MWh".into())}
            {card(Figure::Real, "Real LNOC".into(), price(|it| it.lnoc_real), real)}
            {card(Figure::LevelizedPrice, payment.into(), price(|it| it.levelized_price), "per MWh, nominal".into())}
            {tally}
        </div>
        <p class="unseen" role="status">"LNOC "{nominal}</p>
        <button type="button" class="ticker" on:click=|_| show_results()>
            "LNOC "<strong>{nominal}</strong>" per MWh"<span>"See results"</span>
        </button>
    }
    .into_any()
}

fn in_brief(it: &Valued) -> String {
    let (result, price) = (&it.result, &it.bid.terms.price);
    let (first, last) = price.years().into_inner();
    let mut facts = vec![
        format!(
            "This bid has {} MW at a capacity factor of {:.1}%.",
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
        (result.form != Form::Orec)
            .then(|| format!("Its form of contract is: {}.", result.form.choice().label)),
    );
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
    facts.extend(result.summer_capacity_factor.map(|factor| {
        format!("Its summer capacity factor is {}%.", figure((factor * 1000.0).round() / 10.0))
    }));
    facts.extend(
        (result.lost_mwh > 0.0).then(|| {
            format!("{} MWh are above the allowance, and earn no OREC.", grouped(result.lost_mwh, 0))
        }),
    );
    facts.join(" ")
}

/// What the headline means, and the facts of the bid that a slip would show in.
pub(super) fn facts(shown: Shown) -> AnyView {
    let meaning = "The LNOC is what ratepayers pay for each MWh, less the market value that they get back. The \
                   lowest wins.";
    ui::live_text("hint", move || shown.outcome.get().map(|it| format!("{meaning} {}", in_brief(&it))))
}
