//! An offer floor, as PSEG proposed it.

use crate::fields::{choice, chosen_form, field, fields, note, optional, selector, values};
use crate::follow::{Outcome, evaluate};
use crate::state::editor;
use crate::state::held::Held;
use crate::state::parts::all_bids;
use crate::state::starters::{self, json};
use crate::ui::{self, Warnings, chart, problems, table};
use leptos::prelude::*;
use levelize_core::words::{dollars, grouped};
use levelize_core::{Node, Path};
use levelize_report::charts;
use levelize_report::tables::capacity_market as tables;

pub(super) fn add(document: &mut Node) -> usize {
    starters::add_named(document, &Path::of("mopr"), "New floor", json("{}"))
}

fn payments(at: &Path) -> AnyView {
    let (project, place, held) =
        (editor().watch(&at.key("project")), StoredValue::new(at.clone()), Held::<Node>::empty());
    // Typed streams do not fit a bid's years, so they are put by until the user comes back to them.
    let choose = move |name: String| {
        editor().edit(|document| {
            let at = place.get_value();
            if document.at(&at.key("project")).is_null() {
                held.set(document.at(&at).clone());
            }
            for key in ["capacity_payments", "energy_ancillary"] {
                document.set(&at.key(key), name.is_empty().then(|| held.get().get(key).clone()));
            }
            document.set(&at.key("project"), Some(name.as_str()).filter(|name| !name.is_empty()));
        });
    };
    let streams = move |from_bid: bool| {
        let at = place.get_value();
        if from_bid {
            let own = optional(
                at.key("energy_ancillary"),
                "Other energy revenue than the bid's own",
                |_| json("[null]"),
                |at| values(at, None),
            );
            return ui::stack([
                ui::hint(
                    "The bid's OREC payments are its whole revenue. They are spread over its unforced capacity (UCAP).",
                ),
                own,
            ]);
        }
        ui::stack([values(&at.key("capacity_payments"), None), values(&at.key("energy_ancillary"), None)])
    };
    let sources = choice(at.key("project")).of_names(|document| starters::names(document.get("projects")));
    ui::section(
        "Payments",
        [
            sources.none("None: I enter the payments").on_choose(choose).view(),
            ui::keyed(move || !project.read().is_null(), streams),
        ],
    )
}

fn form(at: &Path) -> AnyView {
    let terms = [
        field(at.key("name")).view(),
        fields(at, &["reference_rate", "investment_grade_spread", "merchant_spread"]),
        fields(at, &["scaling_factor", "plant_life_years", "first_payment_year"]),
        ui::hint(
            "Give the scaling factor, or leave it empty to derive it from the spreads and the plant's life.",
        ),
        problems::slot(at),
        note(at),
    ];
    ui::block("sections", [ui::section("Offer floor", terms), payments(at)])
}

pub(super) fn inputs(chosen: RwSignal<usize>) -> AnyView {
    ui::stack([
        selector(&Path::of("mopr"), "floor", chosen, add, |_, _| {}),
        chosen_form(Path::of("mopr"), chosen, form),
    ])
}

/// The floors, with the bids only if one of them needs a bid.
fn floors(document: &Node) -> Node {
    let needs_bids = document.get("mopr").items().iter().any(|floor| !floor.get("project").is_null());
    if needs_bids { all_bids(document, &["mopr"]) } else { document.only(&["mopr"]) }
}

pub(super) fn results(chosen: RwSignal<usize>) -> AnyView {
    let outcome = Outcome::new(floors, evaluate);
    let floor = outcome.derive(move |it| it.mopr.get(chosen.get()).cloned());
    let figures = move || {
        outcome
            .current()
            .and(floor.get())
            .map(|it| [dollars(it.floor, 2), dollars(it.levelized_scaled, 2), grouped(it.scaling_factor, 3)])
    };
    let cards =
        [("Offer floor", "per MW-day"), ("Levelized scaled revenue", "per MW-day"), ("Scaling factor", "")];
    let basis = move || {
        let bid = floor.get()?.project?;
        Some(format!(
            "This floor spreads the OREC payments of {bid} over its unforced capacity (UCAP). That is far less \
             than its size, so the floor is high."
        ))
    };
    let warnings = Warnings::new(move || Some(outcome.current()?.warnings.clone()));
    let results = [
        ui::stack([warnings.view()]),
        chart::view(Memo::new(move |_| floor.read().as_ref().map(charts::markets::floor))),
        table::view(Memo::new(move |_| floor.read().as_ref().map(tables::floor_years))),
        table::view(Memo::new(move |_| floor.read().as_ref().map(tables::floor))),
    ];
    ui::stack([
        ui::headline(cards, figures, warnings.tally()),
        ui::text("assumed", tables::PACKAGE_D),
        ui::live_text("hint", basis),
        problems::with_results(outcome.problems, ui::block("figures", results)),
    ])
}
