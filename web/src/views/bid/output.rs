//! The form of what a project produces, and of the capacity that it may sell.

use crate::fields::{
    Grid, GridLayout, Kind, Shape, field, fixed_options, note, picker, series, shapes, track,
};
use crate::state::editor;
use crate::state::held::Held;
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::{Node, Path};
use levelize_import::Template;

const SHAPES: &[Shape] = &[
    ("hourly", "Hourly, from a file", r#"{"use": "repeat"}"#, series),
    ("monthly", "Monthly MWh, on and off peak", "{}", monthly),
    ("month_hour", "Month by hour (12 × 24)", "[]", month_hour),
    ("capacity_factor", "One capacity factor", "null", flat),
];

fn flat(at: &Path) -> AnyView {
    ui::row([field(at.clone(), "Net capacity factor", Kind::Share).view()])
}

fn monthly(at: &Path) -> AnyView {
    let (layout, columns) = (
        GridLayout::Monthly(&["on_peak_mwh", "off_peak_mwh"]),
        [("On peak, MWh", Kind::Number), ("Off peak, MWh", Kind::Number)],
    );
    ui::stack([
        ui::hint("Net P50 output of the whole project."),
        Grid::new(at, "Monthly output", layout, &columns, Template::MonthlyOutput).view(),
    ])
}

fn month_hour(at: &Path) -> AnyView {
    let hint =
        ui::hint("Shares of capacity, as 0.45 or 45%, by the hour's beginning in Eastern Standard Time.");
    ui::stack([
        hint,
        Grid::month_hour(at, "Output by month and hour", Kind::Ratio, Template::MonthHourOutput).view(),
    ])
}

/// A plant size belongs to its series, and goes and comes back with it.
fn tidy(document: &mut Node, output: &Path) {
    let size = document.at(&output.key("rated_mw")).clone();
    if !size.is_null() && !document.at(&output.key("hourly")).is_null() {
        document.set(&output.down("hourly.rated_mw"), size);
    }
    document.remove(&output.key("rated_mw"));
}

fn capacity(at: &Path) -> AnyView {
    let (rule, place, held) = (editor().watch(&at.key("rule")), at.clone(), Held::<Node>::empty());
    let rule = move || rule.read().text().unwrap_or_default().to_owned();
    // Each rule has keys of its own, which come back with it.
    let choose = move |rule: String| {
        editor().edit(|document| {
            let other = held.get();
            held.set(document.at(&place).clone());
            document.set(
                &place,
                if other.get("rule").text() == Some(&rule) {
                    other
                } else {
                    Node::table([("rule", rule.as_str().into())])
                },
            );
        });
    };
    let place = at.clone();
    let fields = move |rule: String| match rule.as_str() {
        "share" => track(place.key("share"), "ELCC share of installed MW", Kind::Share, "%").view(),
        _ => ui::row([
            field(place.key("class_average"), "Class average", Kind::Share)
                .placeholder("Evaluation's")
                .view(),
            field(place.key("summer_capacity_factor"), "Summer capacity factor", Kind::Share)
                .placeholder("From output")
                .view(),
        ]),
    };
    let rules = fixed_options(&[
        ("three-year-blend", "Three-year blend (the 2018 rule)"),
        ("share", "ELCC (PJM's rule today)"),
    ]);
    ui::stack([
        picker("Accredited capacity (UCAP)", rules, rule, choose),
        problems::slot(&at.key("rule")),
        ui::keyed(rule, fields),
    ])
}

pub fn form(project: &Path) -> AnyView {
    let at = project.key("output");
    ui::section(
        "Output",
        [
            shapes(&at, "Net output", SHAPES, tidy),
            ui::row([field(at.key("degradation"), "Degradation", Kind::Rate)
                .unit("%/yr")
                .placeholder("0")
                .view()]),
            capacity(&project.key("ucap")),
            note(&at),
        ],
    )
}
