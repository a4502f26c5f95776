//! Opens a case file, and puts the series that it names inside it.

use crate::{ReadError, Reading, decode_text, read_series};
use levelize_core::series::{IN_CONSTANT_DOLLARS, IN_OTHER_CURRENCY, Quantity, ReadOptions, Series, Usage};
use levelize_core::words::quoted;
use levelize_core::{Node, Path, Problem};
use serde::{Deserialize, Serialize};

/// How one of a case's files was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FileRead {
    /// The file as the case names it. Several files of one series are joined by commas.
    pub file: String,
    /// A sentence for every guess and every warning.
    pub assumptions: Vec<String>,
}

/// Gives the bytes of the file that a case names, or `None` to leave its series without hours.
pub type Files<'a> = dyn FnMut(&str) -> Result<Option<Vec<u8>>, String> + 'a;

/// The text of a case file, in any encoding that an editor saves.
pub fn case_text(bytes: &[u8]) -> Result<String, Problem> {
    let text = decode_text(bytes).ok().filter(|text| !text.contains('\0') && !bytes.starts_with(b"PK"));
    match text {
        _ if bytes.trim_ascii().is_empty() => {
            Err(Problem::unreadable("The file is empty. Choose a saved case."))
        }
        Some(text) => Ok(text),
        None => Err(Problem::unreadable(
            "This is not a case, which is a TOML or JSON text file. Choose a saved case.",
        )),
    }
}

/// What the series at `at` measures.
pub fn quantity_at(at: &Path) -> Quantity {
    if at.parent().last_key() == Some("output") { Quantity::Output } else { Quantity::Price }
}

/// Reads every series that names a file and has no values. A file that several name is read once.
pub fn load_series(document: &mut Node, files: &mut Files<'_>) -> Result<Vec<FileRead>, Problem> {
    let mut read: Vec<(String, ReadOptions, Reading)> = Vec::new();
    for at in document.series_paths() {
        // A series that is not well formed is reported when the case is checked.
        let Ok(series) = Series::deserialize(document.at(&at)) else { continue };
        let Some(file) = series.file.clone().filter(|_| document.at(&at.key("values")).is_null()) else {
            continue;
        };
        let options = series.read_options(quantity_at(&at));
        if !read.iter().any(|known| known.0 == file && known.1 == options) {
            let Some(bytes) = files(&file).map_err(|why| at.key("file").problem(why))? else { continue };
            let reading = read_series(&bytes, &options).map_err(|error| unread(&at, &file, &error))?;
            read.push((file.clone(), options.clone(), reading));
        }
        if let Some((_, _, reading)) = read.iter().find(|known| known.0 == file && known.1 == options) {
            check_keys_apply(document, &at, &series, reading)?;
            attach(document, &at, &file, reading);
        }
    }
    Ok(read
        .into_iter()
        .map(|(file, _, reading)| FileRead { file, assumptions: reading.assumptions })
        .collect())
}

/// Refuses a key that [`attach`] would drop, since the case would then not mean what it says.
fn check_keys_apply(document: &Node, at: &Path, series: &Series, reading: &Reading) -> Result<(), Problem> {
    let file = quoted(series.file.as_deref().unwrap_or_default());
    if series.first().is_some_and(|first| Some(first) != reading.first) {
        let message =
            format!("The dates come from {file}, not from this key. Remove it, or put dates in the file.");
        return Err(at.key("first_utc").problem(message));
    }
    let (place, remedy) = match reading.used.unit {
        _ if !reading.month_hour => return Ok(()),
        _ if series.usage == Some(Usage::Dated) => {
            (at.key("use"), "It has no dates: write use = \"repeat\".")
        }
        _ if series.dollar_year.is_some() => {
            (at.key("dollar_year"), "Only dated prices have a dollar year: remove it.")
        }
        _ if !document.at(&at.parent().key("month_hour")).is_null() => {
            (at.clone(), "So is month_hour: keep one.")
        }
        Some(unit) if unit.quantity() != quantity_at(at) => {
            (at.key("unit"), "Its unit does not fit here: change it.")
        }
        _ => return Ok(()),
    };
    Err(place.problem(format!("{file} is a table of 12 months by 24 hours. {remedy}")))
}

fn unread(at: &Path, file: &str, error: &ReadError) -> Problem {
    let message = format!("In {}: {error}", quoted(file));
    let remedy = error.ask.map(|choice| format!(" Set the key {} in this series.", choice.key()));
    at.key("file").problem(format!("{message}{}", remedy.unwrap_or_default())).in_form(message)
}

/// The name of a file, without its folders.
pub fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// Makes `reading` the series at `at`. A table of months by hours becomes the `month_hour` shape beside it.
pub fn attach(document: &mut Node, at: &Path, file: &str, reading: &Reading) {
    let used = &reading.used;
    if reading.month_hour {
        // Such a table holds shares, so output in MW is divided by the size of the plant that it describes.
        let project = document.at(&at.parent().parent());
        let phases_mw =
            project.get("phases").items().iter().filter_map(|phase| phase.get("mw").number()).sum();
        let rated_mw =
            ["output.hourly.rated_mw", "output.rated_mw"].iter().find_map(|key| project.get(key).number());
        let scale = match used.unit {
            Some(unit) if unit.quantity() == Quantity::Output && !unit.is_share() => {
                unit.scale() / rated_mw.unwrap_or(phases_mw)
            }
            unit => unit.map_or(1.0, |unit| unit.scale()),
        };
        let cell = |value: &f64| Some(value * scale).filter(|value| value.is_finite());
        let rows: Vec<Vec<_>> =
            reading.hours.values().chunks(24).map(|row| row.iter().map(cell).collect()).collect();
        document.remove(at);
        document.remove(&at.parent().key("rated_mw"));
        return document.set(&at.parent().key("month_hour"), rows);
    }
    document.set(&at.key("file"), file_name(file));
    // The series holds the choices as a case spells them, so that a reader of the case sees how it was read.
    let choices = serde_json::to_value(used).ok().and_then(|choices| Node::deserialize(choices).ok());
    for key in ["unit", "column", "node", "sheet", "clock", "stamp"] {
        document.set(&at.key(key), choices.as_ref().map(|choices| choices.get(key).clone()));
    }
    note_money(document, &at.key("note"), reading);
    document.set(&at.key("first_utc"), reading.first.map(|first| first.to_utc_text()));
    document.set(&at.key("values"), Node::Hours(reading.hours.clone()));
}

/// Keeps what this file, and no earlier one, says of its money in the note `at`, so that a saved case still warns.
fn note_money(document: &mut Node, at: &Path, reading: &Reading) {
    let old = document.at(at).text().unwrap_or_default();
    let mut note = old.to_owned();
    for sentence in [IN_CONSTANT_DOLLARS, IN_OTHER_CURRENCY] {
        match (note.contains(sentence), reading.assumptions.iter().any(|said| said == sentence)) {
            (false, true) => note = format!("{note} {sentence}"),
            (true, false) => note = note.replace(sentence, ""),
            _ => {}
        }
    }
    if note != old {
        document.set(at, Some(note.trim()).filter(|note| !note.is_empty()));
    }
}
