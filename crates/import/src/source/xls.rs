//! Reads the binary workbooks of Excel 97 to 2003.

use super::xlsx::{empty_sheet, worksheets};
use super::{LOADING, Workbook, biff, damaged};
use crate::cell::Cell;
use crate::grid::Grid;
use crate::log::Log;
use crate::reading::{ReadError, Result};
use calamine::{Data, Reader, Xls};
use std::io::{Cursor, Read, Write};

pub fn open(bytes: &[u8]) -> Result<Xls<Cursor<Vec<u8>>>> {
    let locked = || {
        ReadError::new(
            "The file is locked with a password, or is no workbook. Save an open copy as xlsx or CSV.",
        )
    };
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(|_| damaged())?;
    let stream = file.open_stream("Workbook").or_else(|_| file.open_stream("Book")).map_err(|_| locked())?;
    let mut records = Vec::new();
    stream.take(bytes.len() as u64).read_to_end(&mut records).map_err(|_| damaged())?;
    if biff::is_locked(&records) {
        return Err(locked());
    }
    biff::vet(&mut records)?;
    let repack = || {
        let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new()))?;
        let mut stream = file.create_stream("Workbook")?;
        stream.write_all(&records)?;
        stream.flush()?;
        drop(stream);
        std::io::Result::Ok(file.into_inner().into_inner())
    };
    Xls::new(Cursor::new(repack().map_err(|_| damaged())?)).map_err(|_| damaged())
}

impl Workbook for Xls<Cursor<Vec<u8>>> {
    fn sheets(&self) -> Vec<(String, bool)> {
        worksheets(self.sheets_metadata())
    }

    fn load(&mut self, name: &str, log: &mut Log) -> Result<Grid> {
        let mut grid = empty_sheet(self.has_1904_epoch());
        let range = self.worksheet_range(name).map_err(|_| damaged())?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, data) in range.used_cells() {
            let cell = match data {
                Data::Int(value) => Cell::Number(*value as f64),
                Data::Float(value) => Cell::Number(*value),
                Data::DateTime(value) => Cell::Date(value.as_f64()),
                Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => Cell::Text(text),
                Data::Bool(value) => Cell::Text(if *value { "TRUE" } else { "FALSE" }),
                Data::Error(_) => Cell::Text("#N/A"),
                Data::Empty => Cell::Empty,
            };
            grid.push(top as usize + row + 1, left as usize + column, cell)?;
            log.step(LOADING, row, range.height());
        }
        Ok(grid)
    }
}
