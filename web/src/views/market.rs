//! The form of the inputs that all bids share.

use super::prices;
use crate::fields::{Kind, choice, field, fixed_options, note, picker, preset_mark, rename, track};
use crate::state::preset::{self, MARKET, PRESETS};
use crate::state::{editor, is_locked, starters, tell};
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::{Node, Path};

/// `body`, which cannot be edited while the host has locked `key`.
fn lockable(key: &'static str, body: AnyView) -> AnyView {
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
            "set and locked the market inputs"
        } else {
            "offered market inputs, which a new bid starts from"
        };
        Some(format!("{} has {state}. It cannot see your bid.", host.name))
    })
}

fn preset_picker() -> AnyView {
    let title = |preset: &Node| preset.get("title").text().unwrap_or_default().to_owned();
    let presets = PRESETS.iter().map(|preset| (title(preset), title(preset)));
    let options =
        Signal::stored([(String::new(), "My own inputs".to_owned())].into_iter().chain(presets).collect());
    let choose = move |chosen: String| {
        editor().edit(|document| match PRESETS.iter().find(|preset| title(preset) == chosen) {
            Some(preset) => starters::apply_preset(document, preset),
            None => document.remove(&Path::of("preset")),
        });
        if !chosen.is_empty() {
            tell(
                "The rates, the REC price and the preset's zones are now the preset's. Check each bid's \
                 zone. Undo brings yours back.",
            );
        }
    };
    let chosen = move || editor().read(preset::chosen).map(title).unwrap_or_default();
    let history = || {
        editor()
            .read(preset::chosen)
            .map(|_| "These are history, not today's market. What you change is marked.".to_owned())
    };
    ui::stack([picker("Market inputs", options, chosen, choose), ui::live_text("hint", history)])
}

pub fn capacity_price(zone: &Path) -> AnyView {
    track(zone.key("capacity_price"), "capacity price", Kind::Number, "$/MW-day").symbol("PC").view()
}

fn zone(name: String, in_use: Signal<Vec<String>>) -> AnyView {
    let (at, own) = (Path::of("zones").key(&name), name.clone());
    let is_used = Memo::new(move |_| in_use.read().contains(&own));
    let (has_problem, summary) = (problems::any_under(&at), format!("Prices at {name}"));
    let form = move || {
        let name = name.clone();
        let first = rename(&Path::of("zones"), &name, "Zone name", starters::follow_zone);
        let own = name.clone();
        let is_free =
            move || editor().read(|document| starters::uses(document, "projects", "zone", &own).is_empty());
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
                prices::shape(&at.key("energy"), true),
                capacity_price(&at),
                ui::when(is_free, remove),
            ]),
        )
    };
    ui::fold(summary, move || is_used.get() || has_problem(), form)
}

/// `rec` is the case's own table, or a scenario's.
pub fn rec(rec: &Path) -> AnyView {
    let (years, own) = (editor().watch(&rec.key("years")), editor().watch(&Path::of("rec.years")));
    let by_energy_year = Signal::derive(move || years.read().text().or(own.read().text()) == Some("energy"));
    let kinds = fixed_options(&[("energy", "Energy year, June to May"), ("calendar", "Calendar year")]);
    ui::stack([
        track(rec.key("price"), "Class I REC price", Kind::Number, "$/MWh")
            .symbol("RP")
            .by_energy_year(by_energy_year)
            .view(),
        choice(rec.key("years"), "The REC price goes by", kinds),
    ])
}

/// The zones named by `in_use` stand open.
pub fn market(in_use: Signal<Vec<String>>) -> AnyView {
    let rec = ui::stack([rec(&Path::of("rec")), preset_mark("kind of year", vec![Path::of("rec.years")])]);
    let add_zone =
        ui::button("Add a zone", "small", || editor().edit(|document| drop(starters::add_zone(document))));
    let is_free = || !MARKET.into_iter().any(is_locked);
    ui::section(
        "Market",
        [
            ui::when(is_free, preset_picker),
            ui::each(|| editor().read(starters::zone_names), move |name| zone(name, in_use)),
            lockable("zones", ui::buttons([add_zone])),
            lockable("rec", rec),
        ],
    )
}

/// `placeholder` says what holds where a field is empty.
pub fn rates(at: &Path, placeholder: &'static str) -> AnyView {
    ui::row([
        field(at.key("discount_rate"), "Discount rate", Kind::Rate)
            .symbol("NDR")
            .placeholder(placeholder)
            .view(),
        field(at.key("inflation"), "Inflation", Kind::Rate).placeholder(placeholder).view(),
        field(at.key("base_year"), "Base year", Kind::Year).placeholder(placeholder).view(),
        field(at.key("class_average"), "PJM class average", Kind::Share).placeholder(placeholder).view(),
    ])
}

pub fn evaluation() -> AnyView {
    let at = Path::of("evaluation");
    let marks = [
        ("discount_rate", "discount rate"),
        ("inflation", "inflation rate"),
        ("base_year", "base year"),
        ("class_average", "class average"),
    ];
    let marks = marks.map(|(key, what)| preset_mark(what, vec![at.key(key)]));
    let hint =
        ui::hint("Sums are discounted to the base year, which is also the dollar year of the real LNOC.");
    ui::section(
        "Evaluation",
        [lockable(
            "evaluation",
            ui::stack([rates(&at, ""), hint].into_iter().chain(marks).chain([note(&at)])),
        )],
    )
}
