//! A first output series for someone who has only wind speeds.

use super::preview::place;
use super::reader::{Reader, Source};
use super::words::summary;
use crate::fields::small_files::{read_small, template_button};
use crate::fields::{Kind, loose_field};
use crate::state::editor;
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::series::{Quantity, ReadOptions, Unit};
use levelize_core::words::percent;
use levelize_core::{Node, Path};
use levelize_import::wind::{PowerCurve, estimate_output, read_power_curve};
use levelize_import::{Reading, Template};

struct Estimate {
    reading: Reading,
    rated_mw: f64,
    note: String,
}

fn estimate(
    speeds: Reading,
    (file, curve): (String, PowerCurve),
    turbines: &Node,
    losses: &Node,
) -> Result<Estimate, String> {
    let turbines = turbines.number().filter(|it| it.fract() == 0.0 && (1.0..=5000.0).contains(it));
    let turbines = turbines.ok_or("Enter a whole number of turbines, from 1 to 5,000.")?;
    let losses =
        losses.number().filter(|it| (0.0..1.0).contains(it)).ok_or("Enter losses from 0% to below 100%.")?;
    let hours = estimate_output(&speeds.hours, &curve, turbines as u32, losses)?;
    Ok(Estimate {
        rated_mw: curve.rated_mw() * turbines,
        note: format!(
            "A screening estimate: {turbines} turbines with the power curve in {file}, less {} of losses.",
            percent(losses)
        ),
        reading: Reading { hours, used: ReadOptions { unit: Some(Unit::Mw), ..speeds.used }, ..speeds },
    })
}

pub fn open(at: Path) {
    dialog::open("A screening estimate from wind speeds", move || form(at.clone()));
}

fn form(at: Path) -> AnyView {
    let (source, speeds) = (RwSignal::new(None::<(usize, Source)>), RwSignal::new(None::<Reading>));
    let curve = RwSignal::new(None::<(String, PowerCurve)>);
    let (turbines, losses) = (RwSignal::new(Node::Null), RwSignal::new(Node::Number(0.15)));
    let result = move || Some(estimate(speeds.get()?, curve.get()?, &turbines.read(), &losses.read()));
    let preview = move |_| {
        let Some((_, source)) = source.get() else { return ui::nothing() };
        let reader = Reader::new(source, Quantity::WindSpeed);
        Effect::new(move || speeds.set(reader.reading()));
        reader.view()
    };
    let load_curve = move |files: Vec<web_sys::File>| {
        let name = files[0].name();
        read_small(files[0].clone(), move |bytes| {
            curve.try_set(Some((name, read_power_curve(bytes).map_err(|error| error.message)?)));
            Ok(())
        });
    };
    let outcome = move || match result() {
        None => ui::nothing(),
        Some(Err(why)) => ui::text("callout", why),
        Some(Ok(Estimate { reading, rated_mw, .. })) => {
            let (hours, factor) = (
                summary(&reading.hours, reading.first, Some(Unit::Mw)),
                reading.hours.summary().mean / rated_mw,
            );
            ui::text(
                "callout",
                format!("{rated_mw:.1} MW at a capacity factor of {:.1}%. {hours}", factor * 100.0),
            )
        }
    };
    let adopt = move || {
        let (Some(Ok(it)), Some((_, source))) = (untrack(result), source.get_untracked()) else { return };
        editor().edit(|document| {
            place(document, &at, &source.name, &it.reading, Some(it.rated_mw));
            if !it.reading.month_hour {
                for (key, value) in [("screening", true.into()), ("note", Node::from(it.note.as_str()))] {
                    document.set(&at.key(key), value);
                }
            }
        });
    };
    let rating =
        move || curve.get().map(|(file, curve)| format!("{file}: {:.1} MW a turbine.", curve.rated_mw()));
    ui::stack([
        ui::text(
            "",
            "Good for a first look, not for a bid: one loss share stands for wakes, outages and cables. The \
             result is scaled to the project's size.",
        ),
        ui::heading("1. Wind speeds at hub height"),
        ui::buttons([ui::file_button("Choose wind speeds", "small", false, move |files| {
            source.set(Some((ui::fresh_id(), Source::file(files[0].clone()))))
        })]),
        ui::keyed(move || source.read().as_ref().map(|(id, _)| *id), preview),
        ui::heading("2. The turbine"),
        ui::buttons([
            ui::file_button("Choose a power curve", "small", false, load_curve),
            template_button(Template::PowerCurve),
        ]),
        ui::live_text("hint", rating),
        ui::row([
            loose_field(turbines, "Turbines", Kind::Number).view(),
            loose_field(losses, "Losses", Kind::Share).view(),
        ]),
        ui::live(outcome),
        dialog::confirm(
            "Use this estimate",
            Signal::derive(move || matches!(result(), Some(Ok(_)))),
            Box::new(adopt),
        ),
    ])
}
