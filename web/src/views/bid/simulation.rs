//! How sure is it?

use super::shown::Shown;
use crate::follow::Background;
use crate::jobs::{Answer, Task};
use crate::state::editor;
use crate::state::parts::lone_bid;
use crate::ui::{self, chart, table};
use crate::views::uncertainty;
use leptos::prelude::*;
use levelize_report::{charts, tables};

/// How far the return on equity may stray, for a bid that has costs.
fn returns(shown: Shown) -> AnyView {
    let task = move || {
        shown.outcome.current()?;
        let part = editor().read(|document| lone_bid(document, shown.index, &["uncertainty", "finance"]));
        Some(Task::DrawReturns(part))
    };
    let run = Background::new(task, |answer| if let Answer::Returns(risk) = answer { risk } else { None })
        .about_the_bid_at(shown.index);
    let table = table::view(Memo::new(move |_| run.value.read().as_ref().map(tables::finance::risk)));
    run.view("Drawing returns", table)
}

pub(super) fn view(shown: Shown) -> AnyView {
    let results = move || {
        let task = move || {
            shown.outcome.current()?;
            Some(Task::Simulate(
                editor().read(|document| lone_bid(document, shown.index, &["uncertainty"])),
                Vec::new(),
            ))
        };
        let run = Background::new(task, uncertainty::simulated).about_the_bid_at(shown.index);
        let spread = Memo::new(move |_| run.value.read().as_ref()?.projects.first().cloned());
        let chances = move || {
            let chosen = spread
                .get()
                .into_iter()
                .flat_map(|it| it.percentiles)
                .filter(|it| [0.1, 0.5, 0.9].contains(&it.chance));
            ui::bullets("chances", chosen.map(|it| tables::analysis::chance(&it)).collect())
        };
        let figures = [
            ui::live(chances),
            chart::view(Memo::new(move |_| spread.read().as_ref().map(charts::analysis::histogram))),
            table::view(Memo::new(move |_| run.value.read().as_ref().map(tables::analysis::percentiles))),
        ];
        let costs = editor().watch(&shown.at().key("finance"));
        // A problem with the spreads is shown once, with the LNOC's draws.
        let has_returns = move || !costs.read().is_null() && !run.has_problems();
        ui::block(
            "figures",
            [
                run.view("Drawing futures", ui::block("figures", figures)),
                ui::when(has_returns, move || returns(shown)),
            ],
        )
    };
    ui::stack([
        ui::hint(
            "A Monte Carlo draws many possible futures of wind and prices, to show how far the LNOC may stray. P90 is the LNOC that 90% of them stay at or below.",
        ),
        uncertainty::form(),
        ui::when(uncertainty::is_on, results),
    ])
}
