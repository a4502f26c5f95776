//! Tells the container from the bytes, and opens the sheet that holds the series.

mod archive;
mod biff;
mod delimited;
mod ods;
pub mod text;
mod xls;
mod xlsx;

pub use delimited::split;

use crate::MOST_BYTES;
use crate::cell::label::same_name;
use crate::grid::{Grid, too_big};
use crate::log::Log;
use crate::reading::{Choice, ReadError, Result, listed, quoted};
use crate::table::Table;
use levelize_core::series::Answers;

/// The part of the progress bar that loading cells takes.
const LOADING: (f64, f64) = (0.0, 0.6);

trait Workbook {
    /// The sheets, each with whether it is hidden.
    fn sheets(&self) -> Vec<(String, bool)>;
    fn load(&mut self, name: &str, log: &mut Log) -> Result<Grid>;
}

fn damaged() -> ReadError {
    ReadError::new(
        "The workbook is damaged or cut short. Download it again, or save it again as xlsx or CSV.",
    )
}

fn open_workbook(bytes: &[u8]) -> Result<Option<Box<dyn Workbook + '_>>> {
    if bytes.len() > MOST_BYTES {
        Err(too_big("200 MB"))
    } else if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
        archive::open(bytes).map(Some)
    } else if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        Ok(Some(Box::new(xls::open(bytes)?)))
    } else {
        Ok(None)
    }
}

/// The cells of a text file, of the sheet that the user named, or of the only sheet with a table on it.
pub fn choose_sheet(bytes: &[u8], log: &mut Log) -> Result<Grid> {
    let Some(mut workbook) = open_workbook(bytes)? else {
        if let Some(sheet) = log.used.sheet.take() {
            log.assume(format!("The file is text and has no sheets, so {} is not used.", quoted(&sheet)));
        }
        return split(&text::decode(bytes)?, log);
    };
    let sheets = workbook.sheets();
    log.offered.sheets = sheets.iter().map(|(name, _)| name.clone()).collect();
    let names = listed(&log.offered.sheets);
    if let Some(asked) = &log.asked.sheet {
        let exact = sheets.iter().find(|(name, _)| name == asked);
        let Some((name, _)) = exact.or_else(|| sheets.iter().find(|(name, _)| same_name(name, asked))) else {
            let message = format!("There is no sheet {}. Choose one of {names}.", quoted(asked));
            return Err(ReadError::asking(Choice::Sheet, message));
        };
        log.used.sheet = Some(name.clone());
        return workbook.load(name, log);
    }

    // A cover sheet with a few numbers on it is no rival to a table. A long table always is, even one
    // that would not read: passing it over for a tidier sheet could give the wrong series.
    const LONG: usize = 12;
    let mut best: Option<(usize, &String, Grid)> = None;
    let mut tied = false;
    for (name, _) in sheets.iter().filter(|(_, hidden)| !hidden).take(100) {
        let grid = workbook.load(name, log)?;
        let weight = match Table::find(&grid) {
            Ok(table) if table.rows.len() >= LONG => 3,
            Ok(table) if table.has_stamps() && table.rows.len() > 1 => 2,
            _ => usize::from(!grid.is_empty()),
        };
        match &best {
            Some((most, ..)) if weight <= *most => tied |= weight == *most && weight > 0,
            _ => (best, tied) = (Some((weight, name, grid)), false),
        }
        if tied && weight == 3 {
            break;
        }
    }
    match best {
        Some((_, name, grid)) if !tied && sheets.len() <= 100 => {
            if sheets.len() > 1 {
                log.guess(
                    "sheet",
                    format!(
                        "The sheet {} is read, because no other visible sheet has a table.",
                        quoted(name)
                    ),
                );
            }
            log.used.sheet = Some(name.clone());
            Ok(grid)
        }
        _ if sheets.is_empty() => Err(damaged()),
        _ => Err(ReadError::asking(
            Choice::Sheet,
            format!("More than one sheet could hold the series. Choose one of {names}."),
        )),
    }
}

/// The cells of a file for which no sheet can be chosen.
pub fn only_sheet(bytes: &[u8]) -> Result<Grid> {
    choose_sheet(bytes, &mut Log::new(&Answers::default(), &mut |_| {})).map_err(|error| match error.ask {
        Some(_) => {
            ReadError::new("The workbook has more than one table. Save the sheet that you need on its own.")
        }
        None => error,
    })
}
