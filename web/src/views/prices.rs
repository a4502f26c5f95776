//! The form of a zone's energy prices.

use crate::fields::{
    Grid, Kind, Shape, field, fields, note, note_if_any, optional, preset_mark_of, series, shapes, track,
};
use crate::state::editor;
use crate::state::years::year_of_prices;
use crate::ui::{self, labels, problems};
use leptos::prelude::*;
use levelize_core::{Node, Path};
use levelize_import::Template;

pub const SHAPES: &[Shape] = &[
    ("hourly", r#"{"use": "repeat"}"#, series),
    ("build_up", "{}", build_up),
    ("monthly", "{}", monthly),
    ("month_hour", "[]", month_hour),
    ("year_month", "[]", year_month),
];

fn build_up(at: &Path) -> AnyView {
    let keys = &["hub_on_peak", "off_peak_ratio", "zone_ratio_on_peak", "zone_ratio_off_peak"];
    ui::stack([Grid::monthly(at, keys, Template::BuildUp).view(), note_if_any(at)])
}

fn monthly(at: &Path) -> AnyView {
    ui::stack([Grid::monthly(at, &["on_peak", "off_peak"], Template::MonthlyPrices).view(), note_if_any(at)])
}

fn month_hour(at: &Path) -> AnyView {
    let hint = format!("{} Prices are in $/MWh. An hour is named for its beginning.", labels::entry(at).help);
    ui::stack([ui::hint(hint), Grid::month_hour(at, Kind::Number, Template::MonthHourPrices).view()])
}

fn year_month(at: &Path) -> AnyView {
    let columns = [
        ("Year", Kind::Year),
        ("Month", Kind::Year),
        ("On peak, $/MWh", Kind::Number),
        ("Off peak, $/MWh", Kind::Number),
    ];
    Grid::rows(at, &columns, Template::YearMonthPrices).view()
}

fn is_dated(energy: &Node) -> bool {
    !energy.get("year_month").is_null() || energy.get("hourly.use").text() == Some("dated")
}

pub fn growth(energy: &Path) -> AnyView {
    track(energy.key("growth")).view()
}

/// Offers to remove those of `keys` that the table has, as the chosen shape has no use for them.
fn leftovers(energy: &Path, keys: &'static [&'static str], label: &'static str) -> AnyView {
    let (table, energy) = (editor().watch(energy), energy.clone());
    let offer = move || {
        let (slots, energy): (Vec<_>, _) =
            (keys.iter().map(|key| problems::slot(&energy.down(key))).collect(), energy.clone());
        let remove =
            move || editor().edit(|document| keys.iter().for_each(|key| document.remove(&energy.down(key))));
        ui::stack(slots.into_iter().chain([ui::buttons([ui::button(label, "small", remove)])]))
    };
    ui::when(move || keys.iter().any(|key| !table.read().get(key).is_null()), offer)
}

/// A dated forecast needs growth only if it ends before the term does.
fn dated(energy: &Path, with_growth: bool) -> AnyView {
    let in_series = editor().peek(|document| !document.at(&energy.down("hourly.dollar_year")).is_null());
    let year = field(energy.down(if in_series { "hourly.dollar_year" } else { "dollar_year" }));
    let label = "Continue the forecast past its end, with growth";
    let start = |_: &Node| Node::table([]);
    let growth = with_growth.then(|| optional(energy.key("growth"), label, start, |at| growth(&at.parent())));
    let rest = leftovers(energy, &["year"], "Remove the year of the prices, which dated prices do not use");
    ui::stack([year.view()].into_iter().chain(growth).chain([rest]))
}

fn repeated(energy: &Path, with_growth: bool) -> AnyView {
    let table = editor().watch(energy);
    let origin = move || {
        let year = year_of_prices(&table.read())?;
        Some(format!(
            "The middle of your price file falls in {year}. Growth starts in the year after the one above."
        ))
    };
    ui::stack([
        ui::block("wide", [fields(energy, &["year"])]),
        ui::live_text("hint", origin),
        if with_growth { growth(energy) } else { ui::nothing() },
        leftovers(
            energy,
            &["dollar_year", "hourly.dollar_year"],
            "Remove the dollar year, which only dated prices use",
        ),
    ])
}

/// The shape and the year of its prices. `with_growth` adds their growth.
pub fn shape(energy: &Path, with_growth: bool) -> AnyView {
    let (table, at, hourly) = (editor().watch(energy), energy.clone(), energy.key("hourly"));
    let years =
        move |is_dated: bool| if is_dated { dated(&at, with_growth) } else { repeated(&at, with_growth) };
    let (own, is_hourly) = (energy.clone(), move || !table.read().get("hourly").is_null());
    let own_file = move || {
        let at = hourly.clone();
        ui::buttons([ui::file_button("Use my own price file", "small", true, move |files| {
            series::choose(at.clone(), files)
        })])
    };
    let parts = SHAPES.iter().map(|shape| shape.0).chain(["year"]).map(|key| energy.key(key)).collect();
    ui::stack([
        ui::when(move || !is_hourly(), own_file),
        shapes(energy, labels::entry(energy).label, SHAPES, &["year"], |_, _| {}),
        preset_mark_of(energy, parts),
        // A series has a note of its own.
        ui::keyed(move || usize::from(is_hourly()), move |hourly| [note, note_if_any][hourly](&own)),
        ui::keyed(move || is_dated(&table.read()), years),
    ])
}
