//! An hourly series in a form: where it is dropped, what it holds and how it is used.

pub mod preview;
mod reader;
mod wind;
mod words;

pub use reader::Source;

use super::small_files::template_button;
use super::{Kind, choice, field, fixed_options, note};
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
        return ui::text("title", "Drop an hourly file here");
    };
    let typed = Series::deserialize(series).unwrap_or_default();
    let name = [typed.file.clone(), typed.column.clone(), typed.node.clone()]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" · ");
    ui::stack([
        ui::text("title", if name.is_empty() { "Hourly values in this case".to_owned() } else { name }),
        ui::hint(summary(hours, typed.first(), typed.unit)),
        if typed.screening {
            ui::text("assumed", "A screening estimate from wind speeds.")
        } else {
            ui::nothing()
        },
    ])
}

pub fn series(path: &Path) -> AnyView {
    let (at, series, quantity) = (StoredValue::new(path.clone()), editor().watch(path), quantity_at(path));
    let is_output = quantity == Quantity::Output;
    let take = move |files: Vec<web_sys::File>| {
        files.into_iter().take(1).for_each(|file| preview::series(at.get_value(), Source::file(file), None))
    };
    let is_over = RwSignal::new(false);
    let dropped = move |event: web_sys::DragEvent| {
        event.prevent_default();
        event.stop_propagation();
        is_over.set(false);
        take(files_of(event.data_transfer().and_then(|data| data.files())));
    };
    let mut tools = vec![
        ui::file_button("Choose a file", "small", false, take),
        ui::button("Paste", "small", move || preview::paste(at.get_value())),
        template_button(if is_output { Template::HourlyOutput } else { Template::HourlyPrices }),
    ];
    tools.extend(
        is_output
            .then(|| ui::button("Estimate from wind speeds", "small", move || wind::open(at.get_value()))),
    );
    let settings = move || {
        let at = at.get_value();
        let uses =
            fixed_options(&[("repeat", "Repeat its whole years"), ("dated", "Each hour at its own date")]);
        let rated_at = [at.parent().key("rated_mw"), at.key("rated_mw")]
            .into_iter()
            .find(|at| editor().peek(|it| !it.at(at).is_null()));
        let rated_at = rated_at.unwrap_or(at.key("rated_mw"));
        let (rated, unit) = (editor().watch(&rated_at), editor().watch(&at.key("unit")));
        let is_scalable = move || {
            is_output && (!matches!(unit.read().text(), Some("share" | "percent")) || !rated.read().is_null())
        };
        let rated_field = move || {
            let hint =
                "Only if the file describes a plant of another size. It is then scaled to this project.";
            field(rated_at.clone(), "Size of the plant in the file", Kind::Number)
                .unit("MW")
                .placeholder("This project")
                .hint(hint)
                .view()
        };
        ui::stack([
            ui::block(
                "row wide",
                [
                    choice(at.key("use"), "Use", uses),
                    choice(at.key("unit"), "Unit", Signal::stored(unit_options(quantity))),
                ],
            ),
            ui::when(is_scalable, rated_field),
            note(&at),
        ])
    };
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
            {ui::when(move || !series.read().get("values").is_null(), settings)}
        </div>
    }
    .into_any()
}
