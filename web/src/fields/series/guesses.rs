//! Shows how a file was read: the series, and each guess beside the menu that changes it.

use super::reader::Reader;
use super::words::{clock_options, summary, unit_options};
use crate::fields::{Options, picker};
use crate::ui::{self, chart};
use leptos::prelude::*;
use levelize_core::series::{QUESTIONS, Quantity, Question};
use levelize_import::{Inspection, Note, Offered};
use levelize_report::charts;

fn notes(reader: Reader, key: Option<&str>) -> Vec<Note> {
    let read = reader.read.read();
    let all = read.iter().flatten().flat_map(|series| &series.notes);
    all.filter(|note| note.key.as_deref() == key).cloned().collect()
}

fn sentences(notes: Vec<Note>) -> AnyView {
    ui::stack(
        notes.into_iter().map(|note| ui::text(if note.is_warning { "doubt" } else { "hint" }, note.text)),
    )
}

fn offered(reader: Reader, part: fn(&Offered) -> &Vec<String>) -> Signal<Options> {
    // A failed read may not get as far as listing them, and the user must still be able to go back.
    let options = move |last: Option<&Options>| {
        let read = reader.read.read();
        let names = read
            .as_ref()
            .map(|read| part(read.as_ref().map_or_else(|error| &error.offered, |it| &it.offered)));
        match (names.filter(|names| !names.is_empty()), &*read) {
            (None, Some(Err(_))) => last.cloned().unwrap_or_default(),
            (names, _) => names.into_iter().flatten().map(|name| (name.clone(), name.clone())).collect(),
        }
    };
    Memo::new(options).into()
}

fn choices(question: &Question) -> Options {
    question.field().choices.iter().map(|choice| (choice.word.to_owned(), choice.label.to_owned())).collect()
}

fn options(reader: Reader, question: &Question) -> Signal<Options> {
    Signal::stored(match question.key {
        "sheet" => return offered(reader, |it| &it.sheets),
        "column" => return offered(reader, |it| &it.columns),
        "node" => return offered(reader, |it| &it.nodes),
        "unit" => unit_options(reader.quantity),
        "clock" => clock_options(choices(question)),
        _ => choices(question),
    })
}

/// The answer that a read used, also where it only fell back on a default.
fn in_use(series: &Inspection, quantity: Quantity, key: &str) -> Option<String> {
    let default = match (key, quantity) {
        ("clock", _) if series.first.is_none() => Some("est"),
        ("unit", Quantity::Price) => Some("$/MWh"),
        ("unit", Quantity::WindSpeed) => Some("m/s"),
        _ => None,
    };
    serde_json::to_value(&series.used).ok()?.get(key)?.as_str().or(default).map(String::from)
}

/// One choice, while it has options and is either in use or asked for.
fn guess(reader: Reader, question: &'static Question) -> AnyView {
    let (key, options) = (question.key, options(reader, question));
    let answer = move || reader.answers.read().get(key).text().map(String::from);
    let settled = Memo::new(move |_| {
        answer().or_else(|| in_use(reader.read.read().as_ref()?.as_ref().ok()?, reader.quantity, key))
    });
    let notes = Memo::new(move |_| notes(reader, Some(key)));
    let is_asked = move || match &*reader.read.read() {
        Some(Err(error)) => error.ask.is_some_and(|choice| choice.key() == key),
        Some(Ok(_)) => key == "unit",
        None => false,
    };
    // Where the numbers can be read only one way, their decimal mark is no choice.
    let is_choice = move || key != "decimal" || answer().is_some() || !notes.read().is_empty();
    let has_menu =
        move || !options.read().is_empty() && ((settled.read().is_some() && is_choice()) || is_asked());
    let menu = move || {
        picker(
            question.field().label,
            options,
            move || settled.get().unwrap_or_default(),
            move |word| reader.answer(key, word),
        )
    };
    // A menu cannot choose what it already shows, so a button does.
    let is_open = move || {
        answer().is_none() && settled.read().is_some() && notes.read().iter().any(|note| note.is_warning)
    };
    let confirm = move || {
        let name = Some(format!("That is right: {}", question.field().label));
        let act = move || reader.answer(key, settled.get_untracked().unwrap_or_default());
        ui::buttons([ui::named_button("That is right", name, "small", Box::new(act))])
    };
    let row = move || {
        let words = ui::stack([ui::live(move || sentences(notes.get())), ui::when(is_open, confirm)]);
        ui::block("guess", [ui::when(has_menu, menu), words])
    };
    ui::when(move || has_menu() || !notes.read().is_empty(), row)
}

/// `more` stands between the guesses and the chart.
pub fn view(reader: Reader, more: AnyView) -> AnyView {
    let plot = Memo::new(move |_| {
        let read = reader.read.read();
        let it = read.as_ref()?.as_ref().ok()?;
        let unnamed = match reader.quantity {
            Quantity::Price => "$/MWh, as no unit is named",
            _ => "As in the file",
        };
        Some(match it.month_hour {
            true => charts::series::month_hour(it.hours.values()),
            false => {
                charts::series::preview(&it.hours, it.first, it.unit().map_or(unnamed, |unit| unit.name()))
            }
        })
    });
    let words = move || match reader.read.get() {
        None => ui::nothing(),
        Some(Err(error)) => {
            ui::text(if error.ask.is_some() { "callout" } else { "callout error" }, error.message)
        }
        Some(Ok(it)) if it.unit().is_none() && reader.quantity == Quantity::Output => ui::text(
            "callout",
            format!(
                "The file does not name its unit. Choose it below. {}",
                summary(&it.hours, it.first, None)
            ),
        ),
        Some(Ok(it)) if it.month_hour => ui::text("title", "A table of 12 months by 24 hours."),
        Some(Ok(it)) => ui::text("title", summary(&it.hours, it.first, it.unit())),
    };
    let is_stale = Signal::derive(move || !reader.is_current.get() && plot.read().is_some());
    let guesses = QUESTIONS.iter().map(|question| guess(reader, question));
    ui::stack([
        ui::progress(reader.job, "Reading the file"),
        ui::problems::guarded(is_stale, view! { <div role="status">{ui::live(words)}</div> }.into_any()),
        ui::stack(guesses.chain([ui::live(move || sentences(notes(reader, None)))])),
        more,
        ui::problems::guarded(is_stale, chart::view(plot)),
    ])
}
