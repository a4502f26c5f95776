//! Reads the files that a case names.

use super::attach::{attach_inspection, file_name, quantity_at};
use crate::inspection::Inspection;
use crate::read::{NamedFile, inspect_files};
use crate::reading::ReadError;
use crate::wind::{holds_speeds, read_power_curve, read_speeds};
use levelize_core::problem::Code;
use levelize_core::series::{Answers, QUESTIONS, Quantity, Series, Usage};
use levelize_core::words::{listed, quoted};
use levelize_core::{Node, Path, Problem};
use serde::{Deserialize, Serialize};

/// How one of a case's files was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FileRead {
    /// The file as the case names it. The names of several files of one series are joined by commas.
    pub file: String,
    /// A sentence for every guess and every warning.
    pub assumptions: Vec<String>,
}

/// Gives the bytes of the file that a case names, or `None` to leave its series without hours.
pub type Files<'a> = dyn FnMut(&str) -> Result<Option<Vec<u8>>, String> + 'a;

fn files_of(series: &Series) -> Vec<String> {
    series.file.iter().chain(&series.files).cloned().collect()
}

/// Reads every series that names files and has no values, and every power curve that is named and not yet given.
/// Files that several series name are read once.
pub fn load_series(document: &mut Node, files: &mut Files<'_>) -> Result<Vec<FileRead>, Problem> {
    let mut read: Vec<((Vec<String>, Answers), Inspection)> = Vec::new();
    let keys: Vec<&str> = QUESTIONS.iter().map(|question| question.key).collect();
    for at in document.series_paths() {
        // A series that is not well formed is reported when the case is checked.
        let Ok(series) = Series::deserialize(document.at(&at)) else { continue };
        let Ok(mut answers) = Answers::deserialize(&document.at(&at).only(&keys)) else { continue };
        load_curve(document, &at, &series, files)?;
        if files_of(&series).is_empty() || !document.at(&at.key("values")).is_null() {
            continue;
        } else if series.file.is_some() && !series.files.is_empty() {
            return Err(at
                .key("files")
                .problem("The series has both file and files. Keep one.")
                .coded(Code::Conflict));
        }
        let is_wind = series.wind.is_some() && quantity_at(&at) == Quantity::Output;
        answers.quantity = Some(if is_wind { Quantity::WindSpeed } else { quantity_at(&at) });
        let job = (files_of(&series), answers);
        if read.iter().all(|(known, _)| *known != job) {
            let Some(found) = read_files(&at, &series, &job.1, files)? else { continue };
            read.push((job.clone(), found));
        }
        if let Some((_, found)) = read.iter().find(|(known, _)| *known == job) {
            check_keys_apply(document, &at, &series, found)?;
            attach_inspection(document, &at, &job.0.iter().map(String::as_str).collect::<Vec<_>>(), found);
        }
    }
    let record = |((names, _), found): ((Vec<String>, Answers), Inspection)| FileRead {
        file: names.join(", "),
        assumptions: found.notes.into_iter().map(|note| note.text).collect(),
    };
    Ok(read.into_iter().map(record).collect())
}

/// `None` if one of the files is not to be had.
fn read_files(
    at: &Path,
    series: &Series,
    answers: &Answers,
    files: &mut Files<'_>,
) -> Result<Option<Inspection>, Problem> {
    let (names, mut contents) = (files_of(series), Vec::new());
    let place = at.key(if series.file.is_some() { "file" } else { "files" });
    for (index, name) in names.iter().enumerate() {
        let own = if series.file.is_some() { place.clone() } else { place.index(index) };
        let Some(bytes) = files(name).map_err(|why| own.problem(why))? else { return Ok(None) };
        contents.push(bytes);
    }
    let named: Vec<NamedFile> =
        names.iter().zip(&contents).map(|(name, bytes)| (name.as_str(), &bytes[..])).collect();
    let read = if answers.quantity == Some(Quantity::WindSpeed) { read_speeds } else { inspect_files };
    read(&named, answers, &mut |_| {}).map(Some).map_err(|error| unread(&place, &names, answers, &error))
}

fn load_curve(document: &mut Node, at: &Path, series: &Series, files: &mut Files<'_>) -> Result<(), Problem> {
    let named =
        series.wind.as_ref().filter(|wind| wind.curve.is_empty()).and_then(|wind| wind.curve_file.as_ref());
    let (Some(name), place) = (named, at.down("wind.curve_file")) else { return Ok(()) };
    let Some(bytes) = files(name).map_err(|why| place.problem(why))? else { return Ok(()) };
    let curve =
        read_power_curve(&bytes).map_err(|error| place.problem(format!("In {}: {error}", quoted(name))))?;
    document.set(&place, file_name(name));
    document.set(&at.down("wind.curve"), curve.rows());
    Ok(())
}

/// Refuses a key that [`attach_inspection`] would drop, since the case would then not mean what it says.
fn check_keys_apply(
    document: &Node,
    at: &Path,
    series: &Series,
    reading: &Inspection,
) -> Result<(), Problem> {
    let file = listed(files_of(series).iter().map(|file| quoted(file)), "and");
    if series.first().is_some_and(|first| Some(first) != reading.first) {
        let message =
            format!("The dates come from {file}, not from this key. Remove it, or put dates in the file.");
        return Err(at.key("first_utc").problem(message));
    }
    let (place, remedy) = match reading.unit() {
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

fn unread(place: &Path, names: &[String], answers: &Answers, error: &ReadError) -> Problem {
    let message = match names {
        [name] => format!("In {}: {error}", quoted(name)),
        _ => error.to_string(),
    };
    if answers.quantity == Some(Quantity::Output) && holds_speeds(error) {
        let remedy = "To estimate it, add wind = { losses = 0.15 } to this series.";
        return place.problem(format!("{message} {remedy}")).in_form(message).coded(Code::WindSpeedAsOutput);
    }
    let remedy = error.ask.map(|choice| format!(" Set the key {} in this series.", choice.key()));
    place.problem(format!("{message}{}", remedy.unwrap_or_default())).in_form(message)
}
