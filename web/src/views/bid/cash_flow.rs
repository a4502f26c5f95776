//! Cash flow: does this price pay for the wind farm?

use super::shown::{Shown, Valued};
use super::solve;
use crate::fields::{Kind, loose_field};
use crate::follow::{CACHE, Outcome};
use crate::state::editor;
use crate::ui::finding::show_field;
use crate::ui::{self, chart, problems, table};
use leptos::prelude::*;
use levelize_core::finance::FinanceResult;
use levelize_core::lnoc::{BidWindow, ReturnSolution};
use levelize_core::words::{dollars, percent, quoted};
use levelize_core::{Node, Path, Problems, examples};
use levelize_report::{charts, tables};

struct Financed {
    valued: Valued,
    cash: FinanceResult,
    window: BidWindow,
}

/// `None` while the bid has no costs.
fn finance(it: Valued) -> Result<Option<Financed>, Problems> {
    let (cash, _) = CACHE.with_borrow_mut(|cache| FinanceResult::of(&it.case, it.index, &it.bid, cache))?;
    let Some(cash) = cash else { return Ok(None) };
    let window = BidWindow::of(&it.case, it.index, &it.bid, &cash)?;
    Ok(Some(Financed { valued: it, cash, window }))
}

pub(super) fn view(shown: Shown) -> AnyView {
    let costs = editor().watch(&shown.at().key("finance"));
    let has_costs = move || usize::from(!costs.read().is_null());
    ui::keyed(has_costs, move |has_costs| if has_costs == 1 { results(shown) } else { offer(shown) })
}

fn show_costs(shown: Shown) {
    show_field(&shown.at().down("finance.capital_cost_per_kw"));
}

fn offer(shown: Shown) -> AnyView {
    let fill = move || {
        editor().edit(|it| it.set(&shown.at().key("finance"), examples::public_costs()));
        // The section of the costs is not built until this click has been handled.
        ui::once_built(move || show_costs(shown));
    };
    ui::stack([
        ui::text(
            "",
            "This tab works out the lowest price that pays for the wind farm, and so how much room you have to bid. \
             It needs your costs, which the LNOC does not. Start from public figures for a fixed-bottom wind farm, \
             and then type your own over them.",
        ),
        ui::buttons([ui::button("Fill in public figures", "primary", fill)]),
        ui::hint("Costs are private. The workbook and the report leave them out unless you ask for them."),
    ])
}

fn results(shown: Shown) -> AnyView {
    let asked = shown.ask(&["finance", "target"], finance);
    let plot = move |draw: fn(&Financed) -> Option<charts::Plot>| {
        chart::view(asked.derive(move |it| draw(it.as_ref()?)))
    };
    let figures = move |draw: fn(&Financed) -> levelize_report::Table| {
        ui::later(move || table::view(asked.derive(move |it| it.as_ref().map(draw))))
    };
    let room = move || {
        let it = asked.current()?;
        Some(Option::as_ref(&it)?.window.summary.clone())
    };
    let room = view! { <div role="status">{ui::live_text("lead", room)}</div> }.into_any();
    let window = [
        plot(|it| Some(charts::finance::window(&it.window, it.cash.target_return))),
        figures(|it| {
            let mut table = tables::finance::window(&it.window);
            // The sentence on the room stands above.
            table.notes.clear();
            table
        }),
    ];
    let detail = [
        figures(|it| tables::finance::summary(&it.cash)),
        ui::later(move || for_a_return(shown, asked)),
        plot(|it| Some(charts::finance::cash(&it.cash))),
        figures(|it| tables::finance::years(&it.cash)),
        plot(|it| charts::finance::dscr(&it.cash)),
    ];
    let privacy = format!(
        "Your costs stand first among the inputs while this tab is open. An ordinary save keeps them. The workbook, \
         the report and {} leave them out.",
        quoted("Save a copy for filing")
    );
    ui::stack([
        ui::block("leading", [room, solve::target_field(shown)]),
        shown.answer(asked, ui::block("figures", window)),
        ui::block(
            "aside",
            [ui::hint(privacy), ui::button("Go to the costs", "link", move || show_costs(shown))],
        ),
        problems::guarded(Signal::derive(move || asked.current().is_none()), ui::block("figures", detail)),
    ])
}

/// The price that earns a return other than the target.
fn for_a_return(shown: Shown, asked: Outcome<Option<Financed>>) -> AnyView {
    let wanted = RwSignal::new(Node::Null);
    let solved = Memo::new(move |_| {
        let (rate, financed) = (Some(wanted.get()).filter(|it| !it.is_null())?, asked.current()?);
        let it = &Option::as_ref(&financed)?.valued;
        let Some(rate) = rate.number() else {
            let typed = quoted(rate.text().unwrap_or_default());
            return Some(Err(format!("{typed} is not a number. Enter a percent, such as 12.")));
        };
        let solved = ReturnSolution::of(&it.case, it.index, &it.bid, rate);
        let in_words = |problems: Problems| {
            let problem = problems.first().clone().moved_to(Path::default());
            editor().peek(|document| ui::finding::in_words(document, &problem))
        };
        Some(solved.map(|(solution, doubts)| (rate, solution, doubts)).map_err(in_words))
    });
    let answer = move || match solved.get() {
        None => ui::nothing(),
        Some(Err(why)) => ui::text("callout error", why),
        Some(Ok((rate, ReturnSolution { solution, .. }, doubts))) => {
            let words = format!(
                "is the lowest first-year price at which equity earns {}. It gives a nominal LNOC of {}.",
                percent(rate),
                dollars(solution.lnoc_nominal, 2)
            );
            let doubts = doubts.into_iter().filter(|it| it.path == shown.at().key("finance"));
            let doubts = doubts.filter(|it| it.code != levelize_core::problem::Code::Assumed);
            ui::stack([
                solve::offer(shown, &solution, words),
                ui::bullets("", doubts.map(|it| it.message).collect()),
            ])
        }
    };
    ui::stack([
        ui::heading("The price for another return"),
        ui::block("row wide", [loose_field(wanted, "Return on equity (IRR)", Kind::Rate).view()]),
        view! { <div role="status">{ui::live(answer)}</div> }.into_any(),
    ])
}
