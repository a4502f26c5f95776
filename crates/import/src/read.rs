//! Runs the steps of a read, for one file or for several.

use crate::inspection::Inspection;
use crate::log::Log;
use crate::reading::{Choice, ReadError, Reading, Result, quoted};
use crate::{join, layout, sense, source};
use levelize_core::series::{Answers, Quantity, ReadOptions};

/// A file's name, which only messages use, and its bytes.
pub type NamedFile<'a> = (&'a str, &'a [u8]);

/// Reads one hourly series from a text file or a workbook. The kind of file is told from its bytes.
///
/// [`inspect`] does the same with more options and a fuller record.
pub fn read_series(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    read_series_with_progress(bytes, options, &mut |_| {})
}

/// Works as [`read_series`] does, and reports the share that is done, from 0 to 1. The share never falls.
pub fn read_series_with_progress(
    bytes: &[u8],
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Reading> {
    inspect_files(&[("", bytes)], &options.clone().into(), progress).map(Reading::from)
}

/// Reads one hourly series from a text file or a workbook, with a record of every guess.
pub fn inspect(bytes: &[u8], answers: &Answers) -> Result<Inspection> {
    inspect_files(&[("", bytes)], answers, &mut |_| {})
}

/// Reads one hourly series from one or more files, such as a file for each year, given in any order.
///
/// Several files must all have dates, and may overlap only where their values agree. An error about one of several
/// files names it. `progress` is told the share that is done, from 0 to 1.
pub fn inspect_files(
    files: &[NamedFile],
    answers: &Answers,
    progress: &mut dyn FnMut(f64),
) -> Result<Inspection> {
    let (mut series, quantity) = match files {
        [] => return Err(ReadError::new("No file is given. Choose one or more.")),
        [(_, bytes)] => one(bytes, answers, progress)?,
        _ => several(files, answers, progress)?,
    };
    sense::check(&mut series, quantity);
    Ok(series)
}

type Read = Result<(Inspection, Option<Quantity>)>;

fn one(bytes: &[u8], answers: &Answers, progress: &mut dyn FnMut(f64)) -> Read {
    let mut log = Log::new(answers, progress);
    let series = source::choose_sheet(bytes, &mut log).and_then(|grid| layout::read(&grid, &mut log));
    log.finish(series)
}

fn several(files: &[NamedFile], answers: &Answers, progress: &mut dyn FnMut(f64)) -> Read {
    let read = |(done, (_, bytes)): (usize, &NamedFile)| {
        one(bytes, answers, &mut |share| progress((done as f64 + share) / files.len() as f64))
    };
    let reads: Vec<Read> = files.iter().enumerate().map(read).collect();
    // A short file may leave open what a longer one settles.
    let mut settled = answers.clone();
    for (series, _) in reads.iter().flatten() {
        settled.date_order = settled.date_order.or(series.used.date_order);
        settled.decimal = settled.decimal.or(series.used.decimal);
    }
    let (mut parts, mut quantities) = (Vec::new(), Vec::new());
    for ((name, bytes), read) in files.iter().zip(reads) {
        let read = read.or_else(|error| match error.ask {
            Some(Choice::DateOrder | Choice::Decimal) => one(bytes, &settled, &mut |_| {}),
            _ => Err(error),
        });
        let (series, quantity) =
            read.map_err(|error| ReadError { message: format!("In {}: {error}", quoted(name)), ..error })?;
        parts.push((*name, series));
        quantities.extend(quantity.map(|quantity| (*name, quantity)));
    }
    if let Some([(one, _), (other, _)]) = quantities.windows(2).find(|pair| pair[0].1 != pair[1].1) {
        return Err(ReadError::new(format!(
            "{} and {} do not measure the same thing. Choose the files of one series.",
            quoted(one),
            quoted(other)
        )));
    }
    Ok((join::join(parts)?, quantities.first().map(|(_, quantity)| *quantity)))
}
