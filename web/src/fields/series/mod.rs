//! An hourly series in a form: where it is dropped, what it holds and how it is used.

mod guesses;
mod place;
pub mod preview;
mod reader;
mod wind;
mod words;

pub use place::Then;
pub use reader::Source;

use super::small_files::template_button;
use super::{choice, field, note};
use crate::browser::files_of;
use crate::state::editor;
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::series::{Quantity, Series};
use levelize_core::{Node, Path};
use levelize_import::Template;
use levelize_import::case::quantity_at;
use serde::Deserialize;
use words::{summary, unit_options};

fn held(series: &Node) -> AnyView {
    let Node::Hours(hours) = series.get("values") else {
        return ui::text("title", "Drop an hourly file here, or several files of one series");
    };
    // Without its settings, so that half-typed losses do not hide the rest.
    let typed = Series::deserialize(&series.only(&[
        "file",
        "files",
        "column",
        "node",
        "unit",
        "first_utc",
        "screening",
    ]))
    .unwrap_or_default();
    let name = [
        typed.file.clone(),
        Some(typed.files.join(", ")).filter(|it| !it.is_empty()),
        typed.column.clone(),
        typed.node.clone(),
    ]
    .into_iter()
    .flatten()
    .collect::<Vec<_>>()
    .join(" · ");
    ui::stack([
        ui::text("title", if name.is_empty() { "Hourly values in this case".to_owned() } else { name }),
        ui::hint(summary(hours, typed.first(), typed.unit)),
        if typed.screening || !series.get("wind").is_null() {
            ui::text("assumed", "A screening estimate from wind speeds.")
        } else {
            ui::nothing()
        },
    ])
}

/// Previews `files` as the one series at `at`.
pub fn choose(at: Path, files: Vec<web_sys::File>) {
    if !files.is_empty() {
        preview::series(at, Source::files(files), None);
    }
}

pub fn series(path: &Path) -> AnyView {
    let (at, series, quantity) = (StoredValue::new(path.clone()), editor().watch(path), quantity_at(path));
    let is_output = quantity == Quantity::Output;
    let take = move |files| choose(at.get_value(), files);
    let is_over = RwSignal::new(false);
    let dropped = move |event: web_sys::DragEvent| {
        event.prevent_default();
        event.stop_propagation();
        is_over.set(false);
        take(files_of(event.data_transfer().and_then(|data| data.files())));
    };
    let mut tools = vec![
        ui::file_button("Choose a file", "small", true, take),
        ui::button("Paste", "small", move || preview::paste(at.get_value())),
        template_button(if is_output { Template::HourlyOutput } else { Template::HourlyPrices }),
    ];
    tools.extend(is_output.then(|| {
        ui::button("Estimate from wind speeds", "small", move || wind::open(at.get_value(), None, None))
    }));
    let settings = move |is_wind: bool| {
        let at = at.get_value();
        if is_wind {
            return ui::stack([
                wind::settings(&at),
                ui::block("row wide", [choice(at.key("use")).view()]),
                note(&at),
            ]);
        }
        let rated_at = [at.parent().key("rated_mw"), at.key("rated_mw")]
            .into_iter()
            .find(|at| editor().peek(|it| !it.at(at).is_null()));
        let rated_at = rated_at.unwrap_or(at.key("rated_mw"));
        let (rated, unit) = (editor().watch(&rated_at), editor().watch(&at.key("unit")));
        let guessed = match (unit.read_untracked().is_null(), is_output) {
            (false, _) => "",
            (true, true) => "Guessed from the values",
            (true, false) => "Taken as $/MWh",
        };
        let is_scalable = move || {
            is_output && (!matches!(unit.read().text(), Some("share" | "percent")) || !rated.read().is_null())
        };
        let rated_field = move || {
            let hint =
                "Only if the file describes a plant of another size. It is then scaled to this project.";
            field(rated_at.clone()).hint(hint).view()
        };
        ui::stack([
            ui::block(
                "row wide",
                [
                    choice(at.key("use")).view(),
                    choice(at.key("unit"))
                        .options(Signal::stored(unit_options(quantity)))
                        .none(guessed)
                        .view(),
                ],
            ),
            ui::when(is_scalable, rated_field),
            note(&at),
        ])
    };
    let kind = move || (!series.read().get("values").is_null()).then(|| !series.read().get("wind").is_null());
    let name = if is_output { "Hourly output" } else { "Hourly prices" };
    view! {
        <div class="stack" role="group" aria-label=name>
            <div
                class="drop"
                class:over=is_over
                on:dragenter=move |_| is_over.set(true)
                on:dragleave=move |_| is_over.set(false)
                on:drop=dropped
            >
                {ui::live(move || held(&series.read()))}
                {ui::buttons(tools)}
            </div>
            {problems::slot(path)}
            {ui::keyed(kind, move |kind| kind.map_or_else(ui::nothing, settings))}
        </div>
    }
    .into_any()
}
