//! Reads xlsx cell by cell: calamine's range reader would allocate the whole rectangle.

use super::{LOADING, Workbook, damaged};
use crate::cell::Cell;
use crate::grid::Grid;
use crate::log::Log;
use crate::reading::Result;
use calamine::{DataRef, Reader, Sheet, SheetType, SheetVisible, Xlsx};
use levelize_core::series::Epoch;
use std::io::Cursor;

pub fn open(bytes: &[u8]) -> Result<Xlsx<Cursor<&[u8]>>> {
    Xlsx::new(Cursor::new(bytes)).map_err(|_| damaged())
}

pub fn worksheets(sheets: &[Sheet]) -> Vec<(String, bool)> {
    let tables = sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    tables.map(|sheet| (sheet.name.clone(), sheet.visible != SheetVisible::Visible)).collect()
}

pub fn empty_sheet(is_1904: bool) -> Grid {
    let mut grid = Grid::default();
    grid.epoch = Some(if is_1904 { Epoch::Excel1904 } else { Epoch::Excel1900 });
    grid
}

impl Workbook for Xlsx<Cursor<&[u8]>> {
    fn sheets(&self) -> Vec<(String, bool)> {
        worksheets(self.sheets_metadata())
    }

    fn load(&mut self, name: &str, log: &mut Log) -> Result<Grid> {
        let mut grid = empty_sheet(self.has_1904_epoch());
        let mut cells = self.worksheet_cells_reader(name).map_err(|_| damaged())?;
        let rows = cells.dimensions().end.0 as usize;
        while let Some(found) = cells.next_cell().map_err(|_| damaged())? {
            let cell = match found.get_value() {
                DataRef::Int(value) => Cell::Number(*value as f64),
                DataRef::Float(value) => Cell::Number(*value),
                DataRef::DateTime(value) => Cell::Date(value.as_f64()),
                DataRef::SharedString(text) => Cell::Text(text),
                DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                    Cell::Text(text)
                }
                DataRef::Bool(value) => Cell::Text(if *value { "TRUE" } else { "FALSE" }),
                DataRef::Error(_) => Cell::Text("#N/A"),
                DataRef::Empty => Cell::Empty,
            };
            let (row, column) = found.get_position();
            grid.push((row as usize).saturating_add(1), column as usize, cell)?;
            log.step(LOADING, row as usize, rows);
        }
        Ok(grid)
    }
}
