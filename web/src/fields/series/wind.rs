//! A first output series for someone who has only wind speeds. The case keeps the speeds and the settings.

use super::guesses;
use super::place::{Then, place, project_mw};
use super::reader::{Reader, Source};
use crate::fields::small_files::{read_small, template_button};
use crate::fields::{Kind, field, loose_field};
use crate::state::editor;
use crate::ui::{self, dialog, problems};
use leptos::prelude::*;
use levelize_core::series::{Hours, Quantity, USUAL_LOSSES, Unit, Wind};
use levelize_core::words::{grouped, quoted};
use levelize_core::{Node, Path};
use levelize_import::wind::read_power_curve;
use levelize_import::{Inspection, Template};
use serde::Deserialize;
use std::sync::Arc;

/// The farm and its capacity factor in a sentence, or what is wrong with the `settings`.
fn outcome(speeds: &Hours, settings: &Node, mw: f64) -> Result<String, String> {
    let wind = Wind::deserialize(settings)
        .ok()
        .filter(|wind| wind.losses.is_none_or(|it| (0.0..=0.99).contains(&it)));
    let wind = wind.ok_or("Enter losses from 0% to 99%.")?;
    let curve = wind.power_curve()?;
    let shares = curve.output(speeds, 1.0 / curve.rated_mw(), wind.losses.unwrap_or(USUAL_LOSSES))?;
    let factor = grouped(shares.summary().mean * 100.0, 1);
    Ok(format!("With {}, the capacity factor is {factor}%.", wind.describe(&curve, mw)))
}

/// Sets or clears the two keys of the power curve in the table at `at`.
fn set_curve(document: &mut Node, at: &Path, (file, rows): (Node, Node)) {
    document.set(&at.key("curve_file"), file);
    document.set(&at.key("curve"), rows);
}

/// Says which turbine is in use, and offers another.
fn turbine(settings: Signal<Node>, set: Arc<dyn Fn((Node, Node)) + Send + Sync>) -> AnyView {
    let is_generic =
        move || settings.read().get("curve").is_null() && settings.read().get("curve_file").is_null();
    let words = move || {
        Some(match settings.read().get("curve_file").text() {
            Some(file) => format!("The turbine has the power curve in {}.", quoted(file)),
            None if is_generic() => {
                "The turbine is a generic 15 MW one, computed from the IEA's reference design.".into()
            }
            None => "The turbine has a power curve that is written in the case.".into(),
        })
    };
    let reset = set.clone();
    let load = move |files: Vec<web_sys::File>| {
        let (name, set) = (files[0].name(), set.clone());
        read_small(files[0].clone(), move |bytes| {
            set((
                name.as_str().into(),
                read_power_curve(bytes).map_err(|error| error.message)?.rows().into(),
            ));
            Ok(())
        });
    };
    let generic = move || {
        let reset = reset.clone();
        ui::button("Use the generic turbine", "small", move || reset((Node::Null, Node::Null)))
    };
    ui::stack([
        ui::live_text("hint", words),
        ui::buttons([
            ui::file_button("Choose a power curve", "small", false, load),
            ui::when(move || !is_generic(), generic),
            template_button(Template::PowerCurve),
        ]),
    ])
}

/// The settings of the estimate that the series at `at` already is.
pub fn settings(at: &Path) -> AnyView {
    let (place, series) = (at.key("wind"), editor().watch(at));
    let (phases, at) = (editor().watch(&at.parent().parent().key("phases")), at.clone());
    let words = move || {
        phases.track();
        let series = series.read();
        let Node::Hours(speeds) = series.get("values") else { return None };
        let is_plain = series.get("unit").text().is_none_or(|unit| unit == Unit::MetresPerSecond.name());
        outcome(speeds, series.get("wind"), editor().peek(|document| project_mw(document, &at)))
            .ok()
            .filter(|_| is_plain)
    };
    let curve_at = place.clone();
    ui::stack([
        ui::row([field(place.key("losses")).view()]),
        turbine(
            editor().watch(&place).into(),
            Arc::new(move |curve: (Node, Node)| {
                editor().edit(|document| set_curve(document, &curve_at, curve.clone()))
            }),
        ),
        problems::slot(&place.key("curve")),
        ui::live_text("hint", words),
    ])
}

/// `chosen` is a file of speeds that the user has already picked, with the answers given about it.
pub fn open(at: Path, chosen: Option<(Source, Node)>, then: Option<Then>) {
    dialog::open("Estimate the output from wind speeds", move || {
        form(at.clone(), chosen.clone(), then.clone())
    });
}

fn form(at: Path, chosen: Option<(Source, Node)>, then: Option<Then>) -> AnyView {
    let (old, mw) =
        editor().peek(|document| (document.at(&at.key("wind")).clone(), project_mw(document, &at)));
    let losses = RwSignal::new(old.get("losses").number().unwrap_or(USUAL_LOSSES).into());
    let curve = RwSignal::new(old.only(&["curve_file", "curve"]));
    let source = RwSignal::new(chosen.map(|chosen| (ui::fresh_id(), chosen)));
    let speeds = RwSignal::new(None::<Inspection>);
    let settings = move || {
        let mut settings = curve.get();
        settings.set(&Path::of("losses"), losses.get());
        settings
    };
    let result = Memo::new(move |_| Some(outcome(&speeds.read().as_ref()?.hours, &settings(), mw)));
    let preview = move |_| {
        let Some((_, (source, answers))) = source.get() else { return ui::nothing() };
        let reader = Reader::new(source, Quantity::WindSpeed);
        reader.answers.set(answers);
        Effect::new(move || speeds.set(reader.series()));
        guesses::view(reader, ui::nothing())
    };
    let adopt = move || {
        let (Some(speeds), Some((_, (source, _)))) = (speeds.get_untracked(), source.get_untracked()) else {
            return;
        };
        editor().edit(|document| {
            place(document, &at, &source, &speeds, None);
            document.set(&at.key("unit"), Unit::MetresPerSecond.name());
            document.set(&at.key("wind"), untrack(settings));
        });
        then.iter().for_each(|then| then());
    };
    let intro = move || {
        let start = source
            .read()
            .as_ref()
            .map(|(_, (source, _))| format!("There are wind speeds in {}. ", source.title()));
        Some(format!(
            "{}A power curve turns wind speeds at hub height into output, and one share of losses stands for wakes, \
             outages and cables. That is good for a first look, but not for a bid.",
            start.unwrap_or_default()
        ))
    };
    let set =
        move |keys| curve.try_update(|table| set_curve(table, &Path::default(), keys)).unwrap_or_default();
    ui::stack([
        ui::live_text("", intro),
        ui::live_text("callout", move || Some(result.get()?.unwrap_or_else(|why| why))),
        ui::row([loose_field(losses, "Losses", Kind::Share).view()]),
        turbine(curve.into(), Arc::new(set)),
        ui::heading("Wind speeds"),
        ui::buttons([ui::file_button("Choose wind speeds", "small", true, move |files| {
            source.set(Some((ui::fresh_id(), (Source::files(files), Node::table([])))))
        })]),
        ui::keyed(move || source.read().as_ref().map(|(id, _)| *id), preview),
        dialog::confirm(
            "Use this estimate",
            Signal::derive(move || matches!(result.get(), Some(Ok(_)))),
            Box::new(adopt),
        ),
    ])
}
