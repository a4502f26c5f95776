//! Reads the wind speeds that an estimate starts from.

use crate::cell::label::Label;
use crate::cell::meaning::Meaning;
use crate::inspection::{Inspection, Note};
use crate::read::{NamedFile, inspect_files};
use crate::reading::{Choice, ReadError};
use levelize_core::series::{Answers, Quantity};

/// The height of the generic turbine's hub above the sea.
const HUB_M: f64 = 150.0;

fn holds(column: &str, quantity: Quantity) -> bool {
    Label::new(column).meaning() == Meaning::Is(quantity)
}

/// Whether a file that was refused as output has wind speeds and no output, so that an estimate can be offered.
pub fn holds_speeds(error: &ReadError) -> bool {
    let has = |quantity| error.offered.columns.iter().any(|column| holds(column, quantity));
    error.ask == Some(Choice::Column) && has(Quantity::WindSpeed) && !has(Quantity::Output)
}

/// The one column of speeds nearest the hub, if each has a height. Of two as near, the lower is the more careful.
fn nearest_hub(columns: &[String]) -> Option<&String> {
    let speeds = columns.iter().filter(|column| holds(column, Quantity::WindSpeed));
    let heights =
        speeds.map(|column| Some((Label::new(column).height_m()?, column))).collect::<Option<Vec<_>>>()?;
    let miss = |height: f64| (height - (HUB_M - 0.1)).abs();
    let &(best, column) = heights.iter().min_by(|a, b| miss(a.0).total_cmp(&miss(b.0)))?;
    (heights.iter().filter(|(height, _)| *height == best).count() == 1).then_some(column)
}

/// Reads hourly wind speeds in m/s, as [`inspect_files`] does.
///
/// Where the file has speeds at several heights and `answers` names no column, the height nearest 150 m is taken.
pub fn read_speeds(
    files: &[NamedFile],
    answers: &Answers,
    progress: &mut dyn FnMut(f64),
) -> Result<Inspection, ReadError> {
    let mut answers = answers.clone();
    answers.quantity = Some(Quantity::WindSpeed);
    let speeds = match inspect_files(files, &answers, progress) {
        Err(error) if error.ask == Some(Choice::Column) && answers.column.is_none() => {
            let Some(column) = nearest_hub(&error.offered.columns) else { return Err(error) };
            answers.column = Some(column.clone());
            let mut speeds = inspect_files(files, &answers, &mut |_| {})?;
            let text = format!(
                "The file has speeds at several heights. Those in {column:?} are used, as the nearest to a hub at {HUB_M} m."
            );
            speeds.notes.insert(0, Note::new(Some("column"), text, true));
            speeds
        }
        read => read?,
    };
    if speeds.month_hour || speeds.unit().is_some_and(|unit| unit.quantity() != Quantity::WindSpeed) {
        let message =
            "The values are not hourly wind speeds. Choose a column of speeds with a value for every hour.";
        return Err(ReadError { offered: speeds.offered, ..ReadError::new(message) });
    }
    Ok(speeds)
}
