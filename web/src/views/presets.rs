//! The choice of a preset of market inputs.

use super::official;
use crate::fields::picker;
use crate::state::markets::{self, StandIns};
use crate::state::preset::{self, PRESETS};
use crate::state::{claims, editor, starters, tell};
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::words::quoted;
use levelize_core::{Node, Path};

/// The value of the option that empties the prices. No preset has it as its title.
const EMPTY: &str = "-";

fn title(preset: &Node) -> String {
    preset.get("title").text().unwrap_or_default().to_owned()
}

/// What a preset says of itself: whose it is, and how far to trust it.
fn about(preset: &Node) -> String {
    let otherwise = "These are the inputs of their time, which may be far from today's market.";
    preset.get("note").text().unwrap_or(otherwise).to_owned()
}

pub fn view() -> AnyView {
    let own = [("", "My own inputs"), (EMPTY, "My own inputs, starting with no prices")];
    let presets = PRESETS.iter().map(|preset| (title(preset), title(preset)));
    let options = Signal::stored(
        presets.chain(own.map(|(value, words)| (value.to_owned(), words.to_owned()))).collect(),
    );
    let choose = |chosen: String| match PRESETS.iter().find(|preset| title(preset) == chosen) {
        Some(preset) => ask(preset),
        None if chosen == EMPTY => {
            editor().remove(markets::empty_prices);
            tell("The prices are now empty, and the rates are as they were. Undo brings the prices back.");
        }
        None => editor().edit(|document| document.remove(&Path::of("preset"))),
    };
    let chosen = || editor().read(preset::chosen);
    ui::stack([
        picker("Market inputs", options, move || chosen().map(title).unwrap_or_default(), choose),
        ui::live_text("hint", move || Some(format!("{} Whatever you change is marked.", about(chosen()?)))),
    ])
}

fn apply(preset: &Node, stand_ins: &StandIns, keeps_claims: bool) {
    editor().remove(|document| {
        markets::apply_preset(document, preset, stand_ins);
        claims::level(document, keeps_claims);
    });
    tell("The rates and the prices are now those of the preset. Undo brings yours back.");
}

/// Takes the preset, and asks first if a bid has a zone that it lacks or a claim of its own.
fn ask(preset: &'static Node) {
    let (lacking, claims) = editor().peek(|it| {
        (markets::zones_lacking(it, preset), official::claim_lines(it, preset, |it| it.replaceable))
    });
    if lacking.is_empty() && claims.is_empty() {
        return apply(preset, &StandIns::new(), false);
    }
    dialog::open(format!("Use the inputs of {}", quoted(&title(preset))), move || {
        let zones = starters::zone_names(preset);
        let first = zones.first().cloned().unwrap_or_default();
        let answers =
            RwSignal::new(lacking.iter().map(|zone| (zone.clone(), first.clone())).collect::<StandIns>());
        let question = |zone: &String| {
            let own = editor().peek(|document| markets::has_own_prices(document, zone));
            let own = own.then(|| (zone.clone(), format!("My own prices at {zone}, not the preset's")));
            let options = zones.iter().map(|name| (name.clone(), name.clone())).chain(own).collect();
            official::stand_in(zone.clone(), Signal::stored(options), answers)
        };
        let keeps = RwSignal::new(false);
        let take = move || apply(preset, &answers.get_untracked(), keeps.get_untracked());
        ui::stack([ui::text("", about(preset))].into_iter().chain(lacking.iter().map(question)).chain([
            official::claims(Signal::stored(claims.clone()), keeps),
            dialog::actions("Cancel", [("Use the preset", Box::new(take))]),
        ]))
    });
}
