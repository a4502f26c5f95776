//! The form of what a project produces, and of the capacity that it may sell.

use crate::fields::{Grid, Kind, Shape, choice, fields, note, note_if_any, optional, series, shapes, track};
use crate::state::editor;
use crate::state::held::Held;
use crate::state::starters::json;
use crate::ui::{self, labels};
use leptos::prelude::*;
use levelize_core::{Node, Path};
use levelize_import::Template;

const SHAPES: &[Shape] = &[
    ("hourly", r#"{"use": "repeat"}"#, series),
    ("monthly", "{}", monthly),
    ("month_hour", "[]", month_hour),
    ("capacity_factor", "null", |at| fields(&at.parent(), &["capacity_factor"])),
];

fn monthly(at: &Path) -> AnyView {
    let grid = Grid::monthly(at, &["on_peak_mwh", "off_peak_mwh"], Template::MonthlyOutput);
    ui::stack([ui::hint(labels::entry(at).help), grid.view()])
}

fn month_hour(at: &Path) -> AnyView {
    let hint =
        format!("{} Type each as 0.45 or 45%. An hour is named for its beginning.", labels::entry(at).help);
    ui::stack([ui::hint(hint), Grid::month_hour(at, Kind::Ratio, Template::MonthHourOutput).view()])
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
    let (place, rating) = (at.clone(), editor().watch(&Path::of("evaluation.class_rating")));
    let own_share = |at: &Path| track(at.clone()).view();
    let inputs = move |(rule, has_rating): (String, bool)| match rule.as_str() {
        "share" if has_rating => ui::stack([optional(
            place.key("share"),
            "Use a share of my own, not the ELCC class rating under Evaluation",
            |_| json("{}"),
            own_share,
        )]),
        "share" => own_share(&place.key("share")),
        _ => ui::block("wide", [fields(&place, &["class_average", "summer_capacity_factor"])]),
    };
    ui::stack([
        choice(at.key("rule")).on_choose(choose).explained().view(),
        ui::keyed(move || (rule(), !rating.read().is_null()), inputs),
        note_if_any(at),
    ])
}

pub fn form(project: &Path) -> AnyView {
    let at = project.key("output");
    ui::section(
        "Output",
        [
            shapes(&at, "Net output", SHAPES, &[], tidy),
            fields(&at, &["degradation"]),
            note(&at),
            capacity(&project.key("ucap")),
        ],
    )
}
