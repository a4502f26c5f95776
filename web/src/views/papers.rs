//! The choices that go with a workbook or a report.

use crate::fields::{picker, tick};
use crate::state::held::Held;
use crate::state::papers::{chosen, has_secrets, left_out, with_secrets};
use crate::state::{View, editor, starters};
use crate::transfer;
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::{Node, Path};

const PARTS: [(View, &str); 3] =
    [(View::Bid, "Bids"), (View::Contracts, "Contracts"), (View::CapacityMarket, "Capacity market")];

/// A tick box for each part of the case, if it has several.
pub fn parts() -> AnyView {
    let work = editor().work();
    let present: Vec<_> = PARTS.into_iter().filter(|(view, _)| view.has_content(&work)).collect();
    if present.len() < 2 && left_out().read_untracked().is_empty() {
        return ui::nothing();
    }
    let part = |(view, label): (View, &'static str)| {
        let set = move |on: bool| {
            left_out().update(|views| if on { views.retain(|it| *it != view) } else { views.push(view) })
        };
        tick(label, move || !left_out().read().contains(&view), set)
    };
    let hint = || {
        (!left_out().read().is_empty())
            .then(|| "The SHA-256 is that of the case without what is left out.".to_owned())
    };
    ui::stack([ui::block("controls", present.into_iter().map(part)), ui::live_text("hint", hint)])
}

/// The tick box that puts the bidder's secrets into the work papers, if the case has any.
pub fn secrets() -> AnyView {
    let choice = || {
        let label = "Include my costs, cash flow and target (not for filing)";
        tick(label, || with_secrets().get(), |on| with_secrets().set(on))
    };
    ui::when(|| has_secrets(&chosen()), choice)
}

/// The tick box that puts the tornado into the work papers, with the ranges on show in its tab.
pub fn tornado() -> AnyView {
    let (ranges, held) = (editor().watch(&Path::of("sensitivity")), Held::<Option<Node>>::empty());
    let set = move |on: bool| {
        let table = on.then(|| held.get().unwrap_or_else(|| Node::table([])));
        held.set(Some(ranges.get_untracked()).filter(|it| !it.is_null()));
        editor().edit(|document| document.set(&Path::of("sensitivity"), table.clone()));
    };
    let has_bids = || editor().read(|document| View::Bid.has_content(document));
    ui::when(has_bids, move || {
        tick("Put the tornado in the workbook and the report", move || !ranges.read().is_null(), set)
    })
}

pub fn workbook() {
    dialog::open("Work papers for Excel", || {
        let (hours, valuation) = (RwSignal::new(false), RwSignal::new(String::new()));
        let names = starters::names(editor().work().get("scenarios"));
        let own = (String::new(), "The case's own inputs".to_owned());
        let options = Signal::stored(
            [own].into_iter().chain(names.iter().map(|name| (name.clone(), name.clone()))).collect(),
        );
        let download = move || transfer::export_workbook(hours.get_untracked(), &valuation.get_untracked());
        let matching_copy = move || {
            let save = move || transfer::save_for_filing(&valuation.get_untracked());
            let why = ui::hint("The workbook's SHA-256 is that of the case under this valuation.");
            ui::block("aside", [why, ui::button("Save that case for filing", "link", save)])
        };
        ui::stack([
            ui::text(
                "",
                "The workbook has live formulas. Change a rate or a price in it, and its results follow.",
            ),
            parts(),
            tornado(),
            secrets(),
            if names.is_empty() {
                ui::nothing()
            } else {
                picker("Valuation", options, move || valuation.get(), move |name| valuation.set(name))
            },
            ui::when(move || !valuation.read().is_empty(), matching_copy),
            tick(
                "Add the hours themselves (a far larger file)",
                move || hours.get(),
                move |on| hours.set(on),
            ),
            dialog::actions("Cancel", [("Download", Box::new(download))]),
        ])
    });
}
