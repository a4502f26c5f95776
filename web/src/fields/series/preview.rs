//! A file is shown as it was read, with each guess open to change, before it touches the case.

use super::place::{Then, place, project_mw};
use super::reader::{Reader, Source};
use super::{guesses, wind};
use crate::fields::{Kind, loose_field};
use crate::state::editor;
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::series::{Quantity, Unit};
use levelize_core::words::{count, figure, grouped};
use levelize_core::{Node, Path};
use levelize_import::Inspection;
use levelize_import::case::quantity_at;
use levelize_import::wind::holds_speeds;
use web_sys::Blob;

/// Previews `source` for the series at `at`.
pub fn series(at: Path, source: Source, then: Option<Then>) {
    let what = if quantity_at(&at) == Quantity::Output { "Output" } else { "Energy prices" };
    dialog::open(format!("{what} from {}", source.title()), move || {
        let reader = Reader::new(source.clone(), quantity_at(&at));
        offer_estimate(reader, at.clone(), source.clone(), then.clone());
        let (at, source, then) = (at.clone(), source.clone(), then.clone());
        let size = RwSignal::new(Node::Null);
        let project_mw = editor().peek(|document| project_mw(document, &at));
        let is_in_mw = move || {
            reader
                .series()
                .is_some_and(|it| matches!(it.unit(), Some(Unit::Mw | Unit::Kw | Unit::Mwh | Unit::Kwh)))
        };
        let rated_mw = move || size.read().number().filter(|mw| *mw > 0.0 && is_in_mw());
        // A 12 x 24 table is turned into shares at once, so its plant's size cannot wait.
        let is_ready = move || {
            reader.series().is_some_and(|it| {
                !is_in_mw() || rated_mw().is_some() || (!it.month_hour && size.read().is_null())
            })
        };
        let adopt = move || {
            if let Some(reading) = untrack(|| reader.series()) {
                editor().edit(|document| place(document, &at, &source, &reading, untrack(rated_mw)));
                then.iter().for_each(|then| then());
            }
        };
        let size_field = move || {
            let hint = "Needed for a 12 × 24 table. Otherwise, only if the file describes a plant of \
                        another size than the bid.";
            loose_field(size, "Size of the plant in the file", Kind::Number).unit("MW").hint(hint).view()
        };
        let about_size = ui::stack([
            ui::live_text("callout", move || doubt(&reader.series()?, rated_mw().unwrap_or(project_mw))),
            ui::when(is_in_mw, size_field),
        ]);
        ui::stack([
            guesses::view(reader, about_size),
            dialog::confirm("Use this series", Signal::derive(is_ready), Box::new(adopt)),
        ])
    });
}

/// Wind speeds are never output, so a file of them goes on to the estimate.
fn offer_estimate(reader: Reader, at: Path, source: Source, then: Option<Then>) {
    Effect::new(move || {
        if reader.quantity == Quantity::Output
            && matches!(&*reader.read.read(), Some(Err(error)) if holds_speeds(error))
        {
            let mut answers = reader.answers.get_untracked();
            answers.remove(&Path::of("unit"));
            wind::open(at.clone(), Some((source.clone(), answers)), then.clone());
        }
    });
}

/// What the user should know before a series takes the place of another.
fn doubt(reading: &Inspection, plant_mw: f64) -> Option<String> {
    let hours = reading.hours.values().len();
    if !reading.month_hour && hours < 8760 - 72 {
        return Some(format!(
            "This is only {}. A bid needs at least a whole year.",
            count(hours / 24, "day")
        ));
    }
    let peak = reading.hours.summary().max
        * reading.unit().filter(|unit| matches!(unit, Unit::Mw | Unit::Kw | Unit::Mwh | Unit::Kwh))?.scale();
    (plant_mw > 0.0 && !(0.4..=1.05).contains(&(peak / plant_mw))).then(|| {
        format!(
            "Its peak is {} MW, for a plant of {} MW. Check the unit, or give the plant's size below.",
            grouped(peak, 1),
            figure(plant_mw)
        )
    })
}

/// Asks for a block copied from a spreadsheet, and previews it.
pub fn paste(at: Path) {
    dialog::open("Paste from a spreadsheet", move || {
        let at = at.clone();
        let take = move |text: String| {
            if let Ok(blob) = Blob::new_with_str_sequence(&js_sys::Array::of1(&text.into())) {
                series(at.clone(), Source::pasted(blob), None);
            }
        };
        let pasted = move |event: web_sys::ClipboardEvent| {
            event.prevent_default();
            take(
                event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default(),
            );
        };
        ui::stack([
            ui::text(
                "",
                "Copy the values, with their dates and headings if they have any. Then paste them here.",
            ),
            view! {
                <textarea rows="5" spellcheck="false" aria-label="Paste here" on:paste=pasted></textarea>
            }
            .into_any(),
            dialog::actions("Cancel", []),
        ])
    });
}
