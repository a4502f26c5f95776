//! The questions that come up when bids are put on other market inputs: their zones, and their own claims.

use crate::fields::{Options, picker, tick};
use crate::state::claims;
use crate::state::markets::StandIns;
use crate::ui;
use leptos::prelude::*;
use levelize_core::Node;
use levelize_core::words::{listed, quoted};

/// Asks which of `options` stands in for `zone`.
pub fn stand_in(zone: String, options: Signal<Options>, answers: RwSignal<StandIns>) -> AnyView {
    let (label, key) =
        (format!("These inputs have no zone {}. Price its bids at", quoted(&zone)), zone.clone());
    let value = move || {
        let is_offered = |name: &String| options.read().iter().any(|option| option.0 == *name);
        answers.read().get(&key).cloned().filter(is_offered).unwrap_or_default()
    };
    picker(&label, options, value, move |other| drop(answers.write().insert(zone.clone(), other)))
}

/// A line for each bid of `document` that has the kind of claim that `part` picks.
pub fn claim_lines(document: &Node, market: &Node, part: fn(claims::Claims) -> Vec<String>) -> Vec<String> {
    let line = |project: &Node| {
        let claims = Some(part(claims::of(project, market))).filter(|claims| !claims.is_empty())?;
        Some(format!("{} claims {}.", project.get("name").text().unwrap_or("A bid"), listed(claims, "and")))
    };
    document.get("projects").items().iter().filter_map(line).collect()
}

/// Lists what the bids claim for their own capacity, which is set aside unless the user `keeps` it.
pub fn claims(lines: Signal<Vec<String>>, keeps: RwSignal<bool>) -> AnyView {
    let heading = move || {
        let words = match keeps.get() {
            true => "These claims will be kept. A bid that claims more capacity gets a lower LNOC.",
            false => "These claims will be set aside, so that capacity is counted in one way for every bid.",
        };
        Some(words.to_owned())
    };
    let draw = move || {
        ui::block(
            "callout stack",
            [
                ui::live_text("", heading),
                ui::live(move || ui::bullets("", lines.get())),
                tick("Keep each bid's own claims", move || keeps.get(), move |on| keeps.set(on)),
            ],
        )
    };
    ui::when(move || !lines.read().is_empty(), draw)
}
