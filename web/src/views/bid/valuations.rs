//! Alternative valuations beside the case's own.

use super::shown::Shown;
use crate::fields::{field, list, name_of, note, optional, tick, track};
use crate::state::{editor, starters};
use crate::ui::{self, problems, table};
use crate::views::{evaluation, market, prices};
use leptos::prelude::*;
use levelize_core::lnoc::{Cache, ScenarioResult};
use levelize_core::{Node, Path};
use levelize_report::tables::analysis;
use std::sync::Mutex;

/// The case's own table at `path`, without what its sources say of it.
fn copy_of(document: &Node, path: &Path) -> Node {
    let (mut copy, mut notes) = (document.at(path).clone(), Vec::new());
    copy.each_table(&Path::default(), &mut |at, _| notes.extend([at.key("note"), at.key("assumed")]));
    notes.iter().for_each(|at| copy.remove(at));
    copy
}

fn other_prices(energy: &Path, own: Path) -> AnyView {
    let keys = || prices::SHAPES.iter().map(|shape| shape.0).chain(["year", "dollar_year"]);
    let (table, at, place) = (editor().watch(energy), energy.clone(), energy.clone());
    let is_on = move || keys().any(|key| !table.read().get(key).is_null());
    let toggle = move |on: bool| {
        editor().edit(|document| {
            keys().for_each(|key| document.set(&at.key(key), on.then(|| copy_of(document, &own.key(key)))))
        });
    };
    ui::stack([
        tick("Other energy prices", is_on, toggle),
        ui::when(is_on, move || ui::block("inset", [prices::shape(&place, false)])),
    ])
}

fn zone(scenario: &Path, name: &str) -> AnyView {
    let (own, at) = (Path::of("zones").key(name), scenario.key("zones").key(name));
    let copy = |steps: &str| {
        let path = own.down(steps);
        move |document: &Node| {
            Some(copy_of(document, &path)).filter(|it| !it.is_null()).unwrap_or_else(|| Node::table([]))
        }
    };
    let body = ui::stack([
        problems::message(problems::watch({
            let at = at.clone();
            move |path| *path == at
        })),
        other_prices(&at.key("energy"), own.key("energy")),
        optional(at.down("energy.growth"), "Another growth of energy prices", copy("energy.growth"), |at| {
            prices::growth(&at.parent())
        }),
        optional(at.key("capacity_price"), "Another capacity price", copy("capacity_price"), |at| {
            market::capacity_price(&at.parent())
        }),
    ]);
    view! { <fieldset class="group"><legend>"At "{name.to_owned()}</legend>{body}</fieldset> }.into_any()
}

fn form(shown: Shown, at: &Path) -> AnyView {
    let (scenario, place) = (at.clone(), at.clone());
    let zones = move || {
        editor().read(|document| {
            let used = starters::zones_of(document.at(&Path::of("projects").index(shown.index)));
            let is_shown = |name: &String| {
                used.contains(name) || !document.at(&scenario.key("zones").key(name)).is_null()
            };
            starters::zone_names(document).into_iter().filter(is_shown).collect()
        })
    };
    ui::stack([
        field(at.key("name")).view(),
        field(at.key("note"))
            .hint("Give your reasons here. Each input below also takes a note of its own.")
            .view(),
        evaluation::rates(&at.key("evaluation"), "Unchanged"),
        note(&at.key("evaluation")),
        optional(
            at.down("evaluation.class_rating"),
            "Another ELCC class rating",
            |document| {
                Some(copy_of(document, &Path::of("evaluation.class_rating")))
                    .filter(|it| !it.is_null())
                    .unwrap_or_else(|| Node::table([]))
            },
            |at| track(at.clone()).view(),
        ),
        optional(
            at.key("rec"),
            "Another REC price",
            |document| copy_of(document, &Path::of("rec")),
            market::rec,
        ),
        ui::each(zones, move |name| zone(&place, &name)),
    ])
}

pub(super) fn view(shown: Shown) -> AnyView {
    let cache = Mutex::new(Cache::default());
    let asked = shown.ask(&["scenarios"], move |it| {
        let mut cache = cache.lock().unwrap_or_else(|error| error.into_inner());
        let (scenarios, _) = ScenarioResult::of(&it.case, it.index, &it.result, &mut cache)?;
        let beside = (!scenarios.is_empty()).then(|| analysis::valuations(&scenarios, 0, &it.result));
        let each = scenarios.iter().map(|scenario| analysis::scenario(scenario, 0, &it.result));
        Ok(beside.into_iter().chain(each).collect::<Vec<_>>())
    });
    let table_at = move |index: usize| table::view(asked.derive(move |it| it.get(index).cloned()));
    let add = |document: &mut Node, at: &Path| {
        _ = starters::add_named(document, at, "Alternative", Node::table([]))
    };
    let item = move |at: &Path, index: usize| {
        let (has_problem, place) = (problems::any_under(at), at.clone());
        let is_new = editor().peek(|document| document.at(at).entries().count() <= 1);
        ui::fold(
            name_of(at, format!("Valuation {}", index + 1)),
            move || is_new || has_problem(),
            move || form(shown, &place),
        )
    };
    ui::stack([
        ui::hint(
            "Value the same bid again under other market inputs. New Jersey accepts such a valuation beside the \
             standard one if your work papers let its evaluators reproduce it.",
        ),
        shown.answer(
            asked,
            ui::block(
                "figures",
                [ui::each(move || (0..asked.get().map_or(0, |it| it.len())).collect(), table_at)],
            ),
        ),
        list(&Path::of("scenarios"), "alternative valuation", add, item),
    ])
}
