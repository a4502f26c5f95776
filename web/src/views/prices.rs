//! The form of a zone's energy prices.

use crate::fields::{Grid, GridLayout, Kind, Shape, field, note, preset_mark, series, shapes, track};
use crate::state::editor;
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::{Node, Path};
use levelize_import::Template;

pub const SHAPES: &[Shape] = &[
    ("hourly", "Hourly, from a file", r#"{"use": "repeat"}"#, series),
    ("build_up", "Hub futures and zone ratios", "{}", build_up),
    ("monthly", "Monthly, on and off peak", "{}", monthly),
    ("month_hour", "Month by hour (12 × 24)", "[]", month_hour),
    ("year_month", "A forecast by year and month", "[]", year_month),
];

fn build_up(at: &Path) -> AnyView {
    let layout =
        GridLayout::Monthly(&["hub_on_peak", "off_peak_ratio", "zone_ratio_on_peak", "zone_ratio_off_peak"]);
    let columns = [
        ("Hub on peak, $/MWh", Kind::Number),
        ("Off peak ÷ on peak", Kind::Ratio),
        ("Zone ÷ hub, on peak", Kind::Ratio),
        ("Zone ÷ hub, off peak", Kind::Ratio),
    ];
    // Where a preset leaves ratios to the user, its note says where to find them.
    let table = editor().watch(at);
    let source = move || {
        table.with(|it| {
            it.get("note").text().filter(|_| it.get("zone_ratio_on_peak.0").is_null()).map(String::from)
        })
    };
    ui::stack([
        ui::live_text("callout", source),
        Grid::new(at, "Price build-up", layout, &columns, Template::BuildUp).view(),
        note(at),
    ])
}

fn monthly(at: &Path) -> AnyView {
    let columns = [("On peak, $/MWh", Kind::Number), ("Off peak, $/MWh", Kind::Number)];
    ui::stack([
        Grid::new(
            at,
            "Monthly prices",
            GridLayout::Monthly(&["on_peak", "off_peak"]),
            &columns,
            Template::MonthlyPrices,
        )
        .view(),
        note(at),
    ])
}

fn month_hour(at: &Path) -> AnyView {
    let hint = ui::hint("$/MWh by the hour's beginning, in Eastern Standard Time.");
    ui::stack([
        hint,
        Grid::month_hour(at, "Prices by month and hour", Kind::Number, Template::MonthHourPrices).view(),
    ])
}

fn year_month(at: &Path) -> AnyView {
    let columns = [
        ("Year", Kind::Year),
        ("Month", Kind::Year),
        ("On peak, $/MWh", Kind::Number),
        ("Off peak, $/MWh", Kind::Number),
    ];
    Grid::new(at, "Prices by year and month", GridLayout::Rows, &columns, Template::YearMonthPrices).view()
}

fn is_dated(energy: &Node) -> bool {
    !energy.get("year_month").is_null() || energy.get("hourly.use").text() == Some("dated")
}

pub fn growth(energy: &Path) -> AnyView {
    track(energy.key("growth"), "growth of energy prices", Kind::Rate, "%/yr").by_energy_year(false).view()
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

/// The shape and the year of its prices. `with_growth` adds their growth.
pub fn shape(energy: &Path, with_growth: bool) -> AnyView {
    let (table, at) = (editor().watch(energy), energy.clone());
    let years = move |dated: bool| {
        if dated {
            let in_series = !table.read().get("hourly.dollar_year").is_null();
            let place = at.down(if in_series { "hourly.dollar_year" } else { "dollar_year" });
            let hint = "Only for prices in constant dollars, which then rise with inflation.";
            let year =
                field(place, "In dollars of", Kind::Year).placeholder("Their own year").hint(hint).view();
            return ui::stack([
                year,
                leftovers(&at, &["growth", "year"], "Remove the growth, which dated prices do not use"),
            ]);
        }
        ui::stack([
            ui::row([field(at.key("year"), "Prices are for year", Kind::Year).view()]),
            ui::hint("Growth starts the year after. For a file, this is guessed from its middle: check it."),
            preset_mark("price year", vec![at.key("year")]),
            if with_growth { growth(&at) } else { ui::nothing() },
            leftovers(
                &at,
                &["dollar_year", "hourly.dollar_year"],
                "Remove the dollar year, which only dated prices use",
            ),
        ])
    };
    ui::stack([
        shapes(energy, "Energy prices", SHAPES, |_, _| {}),
        preset_mark("set of energy prices", SHAPES.iter().map(|shape| energy.key(shape.0)).collect()),
        ui::keyed(move || is_dated(&table.read()), years),
    ])
}
