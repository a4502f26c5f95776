//! A file is shown as it was read, with each guess open to change, before it touches the case.

use super::reader::{Reader, Source};
use crate::fields::{Kind, loose_field};
use crate::state::editor;
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::series::{Quantity, Unit};
use levelize_core::words::{count, figure, grouped, quoted};
use levelize_core::{Node, Path};
use levelize_import::Reading;
use levelize_import::case::{attach, quantity_at};
use send_wrapper::SendWrapper;
use web_sys::Blob;

/// What is called once a preview has been used.
pub type Then = std::sync::Arc<dyn Fn() + Send + Sync>;

/// Previews `source` for the series at `at`.
pub fn series(at: Path, source: Source, then: Option<Then>) {
    let what = if quantity_at(&at) == Quantity::Output { "Output" } else { "Energy prices" };
    dialog::open(format!("{what} from {}", quoted(&source.name)), move || {
        let reader = Reader::new(source.clone(), quantity_at(&at));
        let (at, name, then) = (at.clone(), source.name.clone(), then.clone());
        let size = RwSignal::new(Node::Null);
        let project_mw: f64 = editor().peek(|document| {
            document
                .at(&at.parent().parent().key("phases"))
                .items()
                .iter()
                .filter_map(|it| it.get("mw").number())
                .sum()
        });
        let is_in_mw =
            move || reader.reading().is_some_and(|it| matches!(it.used.unit, Some(Unit::Mw | Unit::Kw)));
        let rated_mw = move || size.read().number().filter(|mw| *mw > 0.0 && is_in_mw());
        // A 12 x 24 table is turned into shares at once, so its plant's size cannot wait.
        let is_ready = move || {
            reader.reading().is_some_and(|it| {
                !is_in_mw() || rated_mw().is_some() || (!it.month_hour && size.read().is_null())
            })
        };
        let adopt = move || {
            if let Some(reading) = untrack(|| reader.reading()) {
                editor().edit(|document| place(document, &at, &name, &reading, untrack(rated_mw)));
                then.iter().for_each(|then| then());
            }
        };
        let size_field = move || {
            let hint = "Needed for a 12 × 24 table. Otherwise, only if the file describes a plant of \
                        another size than the bid.";
            loose_field(size, "Size of the plant in the file", Kind::Number).unit("MW").hint(hint).view()
        };
        ui::stack([
            reader.view(),
            ui::live_text("callout", move || doubt(&reader.reading()?, rated_mw().unwrap_or(project_mw))),
            ui::when(is_in_mw, size_field),
            dialog::confirm("Use this series", Signal::derive(is_ready), Box::new(adopt)),
        ])
    });
}

/// What the user should know before a series takes the place of another.
fn doubt(reading: &Reading, plant_mw: f64) -> Option<String> {
    let hours = reading.hours.values().len();
    if !reading.month_hour && hours < 8760 - 72 {
        return Some(format!(
            "This is only {}. A bid needs at least a whole year.",
            count(hours / 24, "day")
        ));
    }
    let peak = reading.hours.summary().max
        * reading.used.unit.filter(|unit| matches!(unit, Unit::Mw | Unit::Kw))?.scale();
    (plant_mw > 0.0 && !(0.4..=1.02).contains(&(peak / plant_mw))).then(|| {
        format!(
            "Its peak is {} MW, for a plant of {} MW. Check the unit, or give the plant's size below.",
            grouped(peak, 1),
            figure(plant_mw)
        )
    })
}

/// Makes `reading` the shape of the table that holds `at`, and keeps what the user has said of its use. `rated_mw`
/// is the size of the plant that an output describes, if not the project's.
pub(super) fn place(document: &mut Node, at: &Path, name: &str, reading: &Reading, rated_mw: Option<f64>) {
    let (parent, old) = (at.parent(), document.at(at).clone());
    for shape in ["capacity_factor", "month_hour", "monthly", "build_up", "year_month", "rated_mw"] {
        document.remove(&parent.key(shape));
    }
    document.set(
        at,
        Node::table([(
            "use",
            old.get("use").text().filter(|_| reading.first.is_some()).unwrap_or("repeat").into(),
        )]),
    );
    document.set(&at.key("dollar_year"), old.get("dollar_year").clone());
    document.set(&at.key("rated_mw"), rated_mw);
    attach(document, at, name, reading);
}

/// Asks for a block copied from a spreadsheet, and previews it.
pub fn paste(at: Path) {
    dialog::open("Paste from a spreadsheet", move || {
        let at = at.clone();
        let take = move |text: String| {
            if let Ok(blob) = Blob::new_with_str_sequence(&js_sys::Array::of1(&text.into())) {
                series(
                    at.clone(),
                    Source { name: "Pasted values".to_owned(), content: SendWrapper::new(blob) },
                    None,
                );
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
