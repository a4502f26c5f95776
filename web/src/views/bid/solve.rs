//! What may I bid?

use super::shown::{Shown, Valued};
use crate::fields::{choice, field};
use crate::state::editor;
use crate::state::parts::drop_if_empty;
use crate::ui::{self, chart, table};
use leptos::prelude::*;
use levelize_core::lnoc::{Basis, Solution};
use levelize_core::words::{dollars, percent};
use levelize_core::{Node, Path, Problems};
use levelize_report::{charts, tables};

#[derive(Clone, PartialEq)]
struct Solved {
    own: Solution,
    /// For escalators from 0% to 5%.
    curve: Vec<Solution>,
    /// The escalator and first price of the bid as it stands.
    today: (f64, f64),
    /// The energy year of the first price.
    year: i32,
}

/// `None` while the bid has no target.
fn solve(it: Valued) -> Result<Option<Solved>, Problems> {
    let target = it.case.projects[it.index].target.clone().unwrap_or_default();
    let (Some(lnoc), basis) = (target.lnoc, target.basis.unwrap_or(Basis::Nominal)) else { return Ok(None) };
    let at = Path::of("projects").index(it.index).down("target.lnoc");
    let own = it.bid.solve(lnoc, basis).map_err(|problem| problem.moved_to(at))?;
    let curve =
        (0..=10).filter_map(|step| it.bid.solve_with_escalation(lnoc, basis, f64::from(step) / 200.0).ok());
    let track = &it.bid.terms.bid_price;
    let (today, year) = ((own.escalation, track.values[0]), track.from.unwrap_or(0));
    Ok(Some(Solved { today, year, own, curve: curve.collect() }))
}

fn answer(shown: Shown, Solved { own, year, .. }: Solved) -> AnyView {
    let words = format!(
        "is the highest first-year price that meets your target, in energy year {year} and with an escalator of {}. \
         It gives an LNOC of {} nominal and {} real.",
        percent(own.escalation),
        dollars(own.lnoc_nominal, 2),
        dollars(own.lnoc_real, 2)
    );
    offer(shown, &own, words)
}

/// A price that was solved for, the `words` that go on from it, and a button that bids it.
pub(super) fn offer(shown: Shown, solution: &Solution, words: String) -> AnyView {
    let price = ui::text("figure-large", format!("{}/MWh", dollars(solution.first_year_price, 2)));
    let values = solution.values.clone();
    let adopt = move || editor().edit(|it| it.set(&shown.at().down("price.values"), values.clone()));
    ui::block("answer", [price, ui::text("", words), ui::button("Use this price", "small", adopt)])
}

pub(super) fn target_field(shown: Shown) -> AnyView {
    let set = move |lnoc: Node| {
        let at = shown.at().key("target");
        editor().type_in(&at.key("lnoc"), |document| {
            document.set(&at.key("lnoc"), lnoc.clone());
            drop_if_empty(document, &at);
        });
    };
    field(shown.at().down("target.lnoc")).on_input(Callback::new(set)).view()
}

pub(super) fn view(shown: Shown) -> AnyView {
    let (asked, at) = (shown.ask(&["target"], solve), shown.at().key("target"));
    let solved = asked.derive(Option::clone);
    let target = editor().watch(&at);
    let sentence = move || match solved.get() {
        _ if target.read().get("lnoc").is_null() => {
            ui::text("callout", "Enter a target to see the price that meets it.")
        }
        Some(solved) if asked.problems.read().is_empty() => answer(shown, solved),
        _ => ui::nothing(),
    };
    let curve = Memo::new(move |_| solved.get().filter(|it| !it.curve.is_empty()));
    let results = [
        view! { <div role="status">{ui::live(sentence)}</div> }.into_any(),
        chart::view(Memo::new(move |_| {
            curve.get().map(|it| charts::analysis::equal_bids(&it.curve, it.today))
        })),
        table::view(Memo::new(move |_| curve.get().map(|it| tables::analysis::equal_bids(&it.curve)))),
    ];
    ui::stack([
        ui::hint(
            "Find the highest price that gives the LNOC you aim for. The target is saved with your case. It is \
             private, so work papers leave it out unless you ask for it.",
        ),
        ui::block("row wide", [target_field(shown), choice(at.key("basis")).view()]),
        shown.answer(asked, ui::block("figures", results)),
    ])
}
