//! The form of the inputs that all bids share.

use super::{presets, prices};
use crate::fields::{choice, note_if_any, preset_mark, rename, track};
use crate::state::preset::MARKET;
use crate::state::{editor, is_locked, starters};
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::Path;

/// `body`, which cannot be edited while the host has locked `key`.
pub fn lockable(key: &'static str, body: AnyView) -> AnyView {
    view! {
        <fieldset disabled=move || is_locked(key)>{body}</fieldset>
    }
    .into_any()
}

/// Says who set the inputs, inside a procurement site.
pub fn host_banner() -> AnyView {
    ui::live_text("callout", || {
        let host = crate::state::host().get().filter(|host| host.has_inputs())?;
        let state = if host.locked {
            "set the market inputs and locked them"
        } else {
            "offered market inputs, which a new bid starts from"
        };
        Some(format!("{} has {state}. It cannot see your bid.", host.name))
    })
}

pub fn capacity_price(zone: &Path) -> AnyView {
    track(zone.key("capacity_price")).symbol(("PC", "the price of capacity")).view()
}

fn zone(name: String, in_use: Signal<Vec<String>>) -> AnyView {
    let (at, own) = (Path::of("zones").key(&name), name.clone());
    let is_used = Memo::new(move |_| in_use.read().contains(&own));
    let (has_problem, summary) = (problems::any_under(&at), format!("Prices at {name}"));
    let form = move || {
        let name = name.clone();
        let first = rename(&Path::of("zones"), &name, "Zone name", starters::follow_zone);
        let own = name.clone();
        let later = |part: fn(&Path) -> AnyView| {
            let at = at.clone();
            ui::later(move || part(&at))
        };
        let is_free = move || editor().read(|document| starters::uses_of_zone(document, &own).is_empty());
        let remove = move || {
            let name = name.clone();
            ui::buttons([ui::button("Remove this zone", "small", move || {
                editor().edit(|document| {
                    let scenarios = (0..document.get("scenarios").items().len())
                        .map(|index| Path::of("scenarios").index(index));
                    scenarios
                        .chain([Path::default()])
                        .for_each(|at| document.remove(&at.key("zones").key(&name)));
                });
            })])
        };
        lockable(
            "zones",
            ui::stack([
                first,
                later(|at| prices::shape(&at.key("energy"), true)),
                later(capacity_price),
                note_if_any(&at),
                ui::when(is_free, remove),
            ]),
        )
    };
    ui::fold(summary, move || is_used.get() || has_problem(), form)
}

/// `rec` is the case's own table, or a scenario's.
pub fn rec(rec: &Path) -> AnyView {
    ui::stack([
        track(rec.key("price")).symbol(("RP", "the Class I REC price")).view(),
        choice(rec.key("years")).none(if rec.0.len() > 1 { "Unchanged" } else { "" }).view(),
    ])
}

/// The market, with the zones of the project at `at` standing open.
pub fn of_project(at: &Path) -> AnyView {
    let project = editor().watch(at);
    market(Signal::derive(move || starters::zones_of(&project.read())))
}

/// The zones named by `in_use` stand open.
pub fn market(in_use: Signal<Vec<String>>) -> AnyView {
    let rec = || {
        ui::stack([rec(&Path::of("rec")), preset_mark(&Path::of("rec.years")), note_if_any(&Path::of("rec"))])
    };
    let add_zone =
        ui::button("Add a zone", "small", || editor().edit(|document| drop(starters::add_zone(document))));
    let is_free = || !MARKET.into_iter().any(is_locked);
    ui::section(
        "Market",
        [
            ui::when(is_free, presets::view),
            ui::each(|| editor().read(starters::zone_names), move |name| zone(name, in_use)),
            lockable("zones", ui::buttons([add_zone])),
            lockable("rec", ui::later(rec)),
        ],
    )
}
