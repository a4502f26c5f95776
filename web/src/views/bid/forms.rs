//! Compare forms: what is this price worth under another form of contract?

use super::shown::Shown;
use crate::fields::tick;
use crate::follow::Background;
use crate::jobs::{Answer, Task};
use crate::state::editor;
use crate::state::parts::lone_bid;
use crate::ui::{self, chart, table};
use leptos::prelude::*;
use levelize_core::lnoc::Form;
use levelize_core::{Node, Path};
use levelize_report::{charts, tables};

fn in_papers() -> AnyView {
    let at = || Path::of("form_comparison");
    let asked = editor().watch(&at());
    let set = move |on: bool| editor().edit(|document| document.set(&at(), on.then(|| Node::table([]))));
    tick("Put this comparison in the workbook and the report", move || !asked.read().is_null(), set)
}

fn meanings() -> AnyView {
    let meaning = |form: &Form| format!("{}. {}", form.choice().label, form.choice().help);
    ui::bullets("", Form::ALL.iter().map(meaning).collect())
}

pub(super) fn view(shown: Shown) -> AnyView {
    let task = move || {
        shown.outcome.current()?;
        let part = editor().read(|document| lone_bid(document, shown.index, &["uncertainty", "finance"]));
        Some(Task::CompareForms(part))
    };
    let run = Background::new(task, |answer| if let Answer::Compared(it) = answer { Some(it) } else { None })
        .about_the_bid_at(shown.index);
    // What the comparison assumes stands under the chart, so that the chart is near its figures.
    let rows = move || {
        let mut compared = run.value.get()?;
        compared.assumptions.clear();
        Some(tables::forms::compared(&compared))
    };
    let assumptions = move || run.value.get().map(|it| it.assumptions).unwrap_or_default();
    let figures = [
        table::view(Memo::new(move |_| rows())),
        chart::view(Memo::new(move |_| run.value.read().as_ref().map(charts::forms::ranges))),
        ui::stack([ui::heading("What this assumes"), ui::live(move || ui::bullets("hint", assumptions()))]),
    ];
    ui::stack([
        ui::hint(
            "This tab settles the same project under all five forms of contract, each at the price that gives the \
             seller the same revenue. The ranges show who takes the risk. Their spreads are those under \"How sure?\".",
        ),
        ui::fold("What the five forms are", || false, meanings),
        in_papers(),
        run.view("Comparing the forms", ui::block("figures", figures)),
    ])
}
