//! The names of places in a case, from the catalogue of fields. A field and a message about it use the same ones.

use levelize_core::calendar::{EnergyYear, MONTH_NAMES};
use levelize_core::fields::{self, Count, Field, Kind};
use levelize_core::problem::Step;
use levelize_core::{Node, Path, Problem};

/// The catalogue's entry for a place that the page names. A misspelled place is reported to the console, which
/// fails every browser test that builds the field.
pub fn entry(path: &Path) -> Field {
    fields::find(path).unwrap_or_else(|| {
        leptos::logging::error!("The page names {path}, which is no place in a case.");
        fields::CASE
    })
}

/// Whether the track at `path` goes by energy year. For RECs the case says so, and a valuation may say otherwise.
pub fn goes_by_energy_year(document: &Node, track: &Path) -> bool {
    if track.parent().last_key() != Some("rec") {
        return fields::find(track).is_some_and(|entry| entry.by_energy_year);
    }
    document.at(&track.parent().key("years")).text().or(document.get("rec.years").text()) == Some("energy")
}

/// The label of the value at `index` in the track at `track`.
pub fn track_value(document: &Node, track: &Path, index: usize) -> String {
    let from = document.at(&track.key("from")).number().filter(|year| year.abs() < 1e4);
    match from.map(|year| year as i32 + index as i32) {
        _ if index == 0 && matches!(&track.0[..], [_, Step::Index(_), Step::Key(key)] if key == "price") => {
            "First-year price".to_owned()
        }
        _ if index == 0 => "First value".to_owned(),
        Some(year) if goes_by_energy_year(document, track) => EnergyYear(year).to_string(),
        Some(year) => year.to_string(),
        None => format!("Year {}", index + 1),
    }
}

/// The words for an item of the list at `list`, which follow those of the list unless the item is a table.
fn item(document: &Node, list: &Path, entry: &Field, index: usize) -> String {
    let number = index + 1;
    match (list.last_key(), list.parent().last_key()) {
        _ if entry.kind == Kind::Table => match document.at(&list.index(index).key("name")).text() {
            Some(name) if !name.is_empty() => name.to_owned(),
            _ => format!(
                "{} {number}",
                entry.label.split(" of ").next().unwrap_or_default().trim_end_matches('s')
            ),
        },
        (Some("values"), _) if entry.kind != Kind::Hours => track_value(document, &list.parent(), index),
        (Some("month_hour"), _) | (_, Some("monthly" | "build_up")) if index < 12 => {
            MONTH_NAMES[index].to_owned()
        }
        (None, Some("month_hour")) => format!("{index:02}:00"),
        (Some("year_month"), _) => format!("Row {number}"),
        (None, Some("year_month")) => format!("Column {number}"),
        (Some("amounts" | "capacity_payments" | "energy_ancillary"), _) => format!("Year {number}"),
        (_, Some("sensitivity")) => if index == 0 { "Low" } else { "High" }.to_owned(),
        _ => format!("Value {number}"),
    }
}

/// A place as its user knows it, such as "Example Wind › Phase 2 › Size".
pub fn place(document: &Node, path: &Path) -> String {
    let (mut words, mut at, mut expects_name) = (Vec::new(), Path::default(), false);
    for step in &path.0 {
        let entry = fields::find(&at.then(step.clone()));
        let word = match (step, entry) {
            (Step::Key(key), None) => Some(key.clone()),
            (Step::Index(index), None) => Some((index + 1).to_string()),
            (Step::Key(key), Some(entry)) if !expects_name => {
                (key != "values").then(|| entry.label.to_owned())
            }
            (step, Some(entry)) => {
                // A table's name says all that its list's would.
                if entry.kind == Kind::Table {
                    words.pop();
                }
                Some(match step {
                    Step::Key(name) => name.clone(),
                    Step::Index(index) => item(document, &at, &entry, *index),
                })
            }
        };
        words.extend(word);
        expects_name = !expects_name && entry.is_some_and(|entry| entry.count == Count::Named);
        at = at.then(step.clone());
    }
    words.join(" › ")
}

/// A problem with its place, for where no field is in sight.
pub fn in_words(document: &Node, problem: &Problem) -> String {
    match place(document, &problem.path) {
        place if place.is_empty() => problem.form_message().to_owned(),
        place => format!("{place}: {}", problem.form_message()),
    }
}
