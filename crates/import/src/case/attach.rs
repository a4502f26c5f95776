//! Writes a series that has been read into a case.

use crate::inspection::Inspection;
use crate::reading::Reading;
use levelize_core::series::{IN_CONSTANT_DOLLARS, IN_OTHER_CURRENCY, QUESTIONS, Quantity};
use levelize_core::{Node, Path};
use serde::Deserialize;

/// Choices about a file's spelling, which would tell a reader of the case nothing.
const UNRECORDED: [&str; 3] = ["date_order", "decimal", "epoch"];

/// What the series at `at` stands for: a project's output, or a zone's prices.
pub fn quantity_at(at: &Path) -> Quantity {
    if at.parent().last_key() == Some("output") { Quantity::Output } else { Quantity::Price }
}

/// The name of a file, without its folders.
pub fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// The keys of a case's series that hold these hours and say how they were read.
pub fn series_keys(series: &Inspection) -> Node {
    let used = serde_json::to_value(&series.used)
        .ok()
        .and_then(|used| Node::deserialize(used).ok())
        .unwrap_or_default();
    let mut keys = Node::table([]);
    for key in recorded() {
        keys.set(&Path::of(key), used.get(key).clone());
    }
    let warnings: Vec<&str> = series.warnings().collect();
    keys.set(&Path::of("unit"), series.unit().map(|unit| unit.name()));
    keys.set(&Path::of("warnings"), Some(warnings).filter(|warnings| !warnings.is_empty()));
    keys.set(&Path::of("first_utc"), series.first.map(|first| first.to_utc_text()));
    keys.set(&Path::of("values"), Node::Hours(series.hours.clone()));
    keys
}

fn recorded() -> impl Iterator<Item = &'static str> {
    QUESTIONS.iter().map(|question| question.key).filter(|key| !UNRECORDED.contains(key))
}

/// Works as [`attach_inspection`] does, for the shorter record of one file.
pub fn attach(document: &mut Node, at: &Path, file: &str, reading: &Reading) {
    attach_inspection(document, at, &[file], &reading.clone().into());
}

/// Makes `series`, which was read from `files`, the series at `at`. Its warnings stay with it.
///
/// A table of 12 months by 24 hours becomes the `month_hour` shape beside `at` instead.
pub fn attach_inspection(document: &mut Node, at: &Path, files: &[&str], series: &Inspection) {
    if series.month_hour {
        return attach_month_hour(document, at, series);
    }
    let names: Vec<&str> = files.iter().map(|file| file_name(file)).collect();
    document.set(&at.key("file"), names.first().copied().filter(|_| names.len() == 1));
    document.set(&at.key("files"), Some(names).filter(|names| names.len() > 1));
    note_money(document, &at.key("note"), series);
    let keys = series_keys(series);
    for key in recorded().chain(["warnings", "first_utc", "values"]) {
        document.set(&at.key(key), keys.get(key).clone());
    }
}

fn attach_month_hour(document: &mut Node, at: &Path, series: &Inspection) {
    // Such a table holds shares, so output in MW is divided by the size of the plant that it describes.
    let project = document.at(&at.parent().parent());
    let phases_mw = project.get("phases").items().iter().filter_map(|phase| phase.get("mw").number()).sum();
    let rated_mw =
        ["output.hourly.rated_mw", "output.rated_mw"].iter().find_map(|key| project.get(key).number());
    let scale = match series.unit() {
        Some(unit) if unit.quantity() == Quantity::Output && !unit.is_share() => {
            unit.scale() / rated_mw.unwrap_or(phases_mw)
        }
        unit => unit.map_or(1.0, |unit| unit.scale()),
    };
    let cell = |value: &f64| Some(value * scale).filter(|value| value.is_finite());
    let rows: Vec<Vec<_>> =
        series.hours.values().chunks(24).map(|row| row.iter().map(cell).collect()).collect();
    document.remove(at);
    document.remove(&at.parent().key("rated_mw"));
    document.set(&at.parent().key("month_hour"), rows);
}

/// Keeps what this file, and no earlier one, says of its money in the note `at`, so that a saved case still warns.
fn note_money(document: &mut Node, at: &Path, series: &Inspection) {
    let old = document.at(at).text().unwrap_or_default();
    let mut note = old.to_owned();
    for sentence in [IN_CONSTANT_DOLLARS, IN_OTHER_CURRENCY] {
        match (note.contains(sentence), series.notes.iter().any(|said| said.text == sentence)) {
            (false, true) => note = format!("{note} {sentence}"),
            (true, false) => note = note.replace(sentence, ""),
            _ => {}
        }
    }
    if note != old {
        document.set(at, Some(note.trim()).filter(|note| !note.is_empty()));
    }
}
