//! A case's inputs in plain words, with the labels and units that the page gives them.

use super::monthly;
use crate::{Cell, Table};
use levelize_core::calendar::EnergyYear;
use levelize_core::fields::{self, Count, Field, Kind, Measure};
use levelize_core::problem::Step;
use levelize_core::words::{count, figure, grouped, percent};
use levelize_core::{Node, Path};

/// A place in the case as its user knows it, such as "Zones, PSE&G, Capacity price".
pub fn place(document: &Node, path: &Path) -> Vec<String> {
    let mut steps: Vec<String> = Vec::new();
    for (depth, step) in path.0.iter().enumerate() {
        let here = Path(path.0[..=depth].to_vec());
        let label = |at: &Path| fields::find(at).map(|field| (field.key, field.label));
        match (step, label(&here)) {
            // The values of a track have its label, which has just been given.
            (Step::Key(key), Some((own, label)))
                if own == key && steps.last().is_some_and(|last| last == label) && key == "values" => {}
            (Step::Key(key), Some((own, label))) if own == key && !is_named(&here.parent()) => {
                steps.push(label.to_owned())
            }
            (Step::Key(key), _) => steps.push(key.clone()),
            (Step::Index(index), _) => {
                let name = document.at(&here.key("name")).text().filter(|name| !name.is_empty());
                steps.push(name.map_or((index + 1).to_string(), String::from));
            }
        }
    }
    steps
}

/// Whether the keys of the table at `at` are the user's own names.
fn is_named(at: &Path) -> bool {
    let is_map = |at: &Path| {
        fields::find(at).is_some_and(|it| it.count == Count::Named && Some(it.key) == at.last_key())
    };
    is_map(at) && !is_map(&at.parent())
}

fn value(node: &Node, field: &Field) -> String {
    match node {
        Node::Number(number) if field.is_percent() => percent(*number),
        Node::Number(year) if field.measure == Measure::EnergyYear && (1900.0..3000.0).contains(year) => {
            format!("{year} ({})", EnergyYear(*year as i32))
        }
        Node::Number(number) if number.fract() == 0.0 && (1e4..1e15).contains(number) => grouped(*number, 0),
        Node::Number(number) => figure(*number),
        Node::Bool(flag) => if *flag { "yes" } else { "no" }.to_owned(),
        Node::Text(text) => {
            field.choices.iter().find(|it| it.word == text).map_or(&**text, |it| it.label).to_owned()
        }
        Node::Hours(hours) => {
            format!("{}, with a mean of {:.3}", count(hours.values().len(), "hour"), hours.summary().mean)
        }
        Node::List(items) => {
            let between = if items.iter().any(|item| matches!(item, Node::List(_))) { "; " } else { ", " };
            items.iter().map(|item| value(item, field)).collect::<Vec<_>>().join(between)
        }
        Node::Null | Node::Table(_) => String::new(),
    }
}

fn with_unit(node: &Node, field: &Field) -> String {
    let unit = match field.measure {
        _ if !matches!(field.kind, Kind::Number | Kind::Whole) => "",
        Measure::Rate => "a year",
        Measure::Amount => field.unit,
        _ => "",
    };
    match value(node, field) {
        words if words.is_empty() || unit.is_empty() => words,
        words => format!("{words} {unit}"),
    }
}

/// The value at a place in a case, with its unit. A table has no words.
pub fn value_words(node: &Node, at: &Path) -> String {
    with_unit(node, &fields::find(at).unwrap_or(fields::CASE))
}

/// A track in one sentence, such as "120 $/MWh from 2031 (2030/31), then rising 2% a year".
fn track_words(track: &Node, field: &Field) -> String {
    let part =
        |key: &str| field.child(key).map(|child| with_unit(track.get(key), &child)).unwrap_or_default();
    let mut words = format!("{} from {}", part("values"), part("from"));
    match track.get("escalation").number().unwrap_or(0.0) {
        0.0 => words += ", then the same",
        rate => {
            words += &format!(
                ", then {} {} a year",
                if rate > 0.0 { "rising" } else { "falling" },
                percent(rate.abs())
            )
        }
    }
    words + if *track.get("round_to_cents") == Node::Bool(true) { ", rounded to cents" } else { "" }
}

/// A table's source, and what it assumes.
fn source(table: &Node) -> String {
    let assumed = table.get("assumed").text().map(|what| format!("Assumed: {what}"));
    table.get("note").text().map(String::from).into_iter().chain(assumed).collect::<Vec<_>>().join(" ")
}

/// Every input of the case: a strong row for each of its tables, and under it a row for each value.
pub fn inputs(document: &Node) -> Table {
    list(document, None)
}

/// As [`inputs`], with the figures that go by month in tables of their own after it.
pub fn all(document: &Node) -> Vec<Table> {
    let mut by_month = Vec::new();
    let listed = list(document, Some(&mut by_month));
    [listed].into_iter().chain(by_month).collect()
}

fn list(document: &Node, mut by_month: Option<&mut Vec<Table>>) -> Table {
    let mut table = Table::new("Inputs", &[("Input", ""), ("Value", ""), ("Source", "")]);
    let (first, rest): (Vec<_>, Vec<_>) = document.entries().partition(|(key, _)| *key == "projects");
    let bids_first = Node::table(first.into_iter().chain(rest).map(|(key, node)| (key, node.clone())));
    bids_first.each_table(&Path::default(), &mut |at, node| {
        if fields::find(at).is_some_and(|field| field.kind == Kind::Track) {
            return;
        }
        let name = if at.0.is_empty() { "Case".to_owned() } else { place(document, at).join(" › ") };
        let (mut rows, mut months) = (Vec::new(), Vec::new());
        for (key, given) in
            node.entries().filter(|(key, _)| !matches!(*key, "note" | "assumed" | "name" | "format"))
        {
            let Some(field) = document.field(&at.key(key)).filter(|field| field.kind != Kind::Table) else {
                continue;
            };
            let label = if is_named(at) { key } else { field.label };
            let (words, source) = match field.kind {
                Kind::Track => (track_words(given, &field), source(given)),
                _ if by_month.is_some() && monthly::is_monthly(at, &field) => {
                    months.push((field, given));
                    ("See its table below.".to_owned(), String::new())
                }
                _ if field.key == "year_month" => (value(given, &field), String::new()),
                _ => (with_unit(given, &field), String::new()),
            };
            rows.extend((!words.is_empty()).then(|| [label.to_owned(), words, source].map(Cell::Text)));
        }
        by_month.iter_mut().for_each(|tables| tables.extend(monthly::table(&name, &months)));
        if !rows.is_empty() || !source(node).is_empty() {
            table.strong_row([name, String::new(), source(node)].map(Cell::Text));
            rows.into_iter().for_each(|row| table.row(row));
        }
    });
    table
}
