//! Reads the binary workbooks of Excel 97 to 2003.

use super::xlsx::{empty_sheet, worksheets};
use super::{LOADING, Workbook, damaged};
use crate::cell::Cell;
use crate::grid::{Grid, too_big};
use crate::log::Log;
use crate::reading::{ReadError, Result};
use calamine::{Data, Reader, Xls};
use std::io::{Cursor, Read};

/// calamine keeps every sheet as a full rectangle of values and another of formulas, and copies one to
/// hand it over: up to 88 bytes a cell.
const MOST_AREA: usize = 6_000_000;

// Record types, from [MS-XLS] 2.3.
const END: usize = 0x000A;
const FORMULA: usize = 0x0006;
const NAME: usize = 0x0018;
const PASSWORD: usize = 0x002F;
const SHEET: usize = 0x0085;
const MANY_NUMBERS: usize = 0x00BD;
const START: usize = 0x0809;
const VALUES: [usize; 8] = [FORMULA, MANY_NUMBERS, 0x00D6, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E];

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
    if walk(&records, 0).take_while(|record| record.kind != END).any(|record| record.kind == PASSWORD) {
        return Err(locked());
    }
    check_area(&records)?;
    drop_formulas(&mut records);
    let repack = || {
        let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new()))?;
        let mut stream = file.create_stream("Workbook")?;
        std::io::Write::write_all(&mut stream, &records)?;
        std::io::Write::flush(&mut stream)?;
        drop(stream);
        std::io::Result::Ok(file.into_inner().into_inner())
    };
    Xls::new(Cursor::new(repack().map_err(|_| damaged())?)).map_err(|_| damaged())
}

struct Record<'a> {
    at: usize,
    kind: usize,
    data: &'a [u8],
}

fn word(bytes: &[u8], at: usize) -> Option<usize> {
    Some(usize::from(u16::from_le_bytes([*bytes.get(at)?, *bytes.get(at + 1)?])))
}

fn walk(records: &[u8], mut next: usize) -> impl Iterator<Item = Record<'_>> {
    std::iter::from_fn(move || {
        let (at, kind) = (next, word(records, next)?);
        next += 4 + word(records, at + 2)?;
        Some(Record { at, kind, data: records.get(at + 4..next)? })
    })
}

fn check_area(records: &[u8]) -> Result<()> {
    let starts: Vec<usize> = walk(records, 0).filter(|record| record.kind == START).map(|r| r.at).collect();
    let mut area = 0;
    let sheets = walk(records, 0).take_while(|record| record.kind != END).filter(|r| r.kind == SHEET);
    for (index, sheet) in sheets.enumerate() {
        let start = sheet.data.first_chunk().map(|bytes| u32::from_le_bytes(*bytes) as usize);
        let start =
            start.filter(|start| index < 1000 && starts.binary_search(start).is_ok()).ok_or_else(damaged)?;
        let (mut rows, mut columns, mut depth) = (0, 0, 0);
        for Record { kind, data, .. } in walk(records, start) {
            // A chart on the sheet has its own start and end.
            depth += i32::from(kind == START) - i32::from(kind == END);
            if depth == 0 {
                break;
            } else if VALUES.contains(&kind) {
                let across = if kind == MANY_NUMBERS { data.len() / 6 } else { 1 };
                rows = rows.max(word(data, 0).ok_or_else(damaged)? + 1);
                columns = columns.max(word(data, 2).ok_or_else(damaged)? + across);
            }
        }
        area = rows.saturating_mul(columns).saturating_add(area);
        if depth != 0 {
            return Err(damaged());
        } else if area > MOST_AREA {
            return Err(too_big("6 million cells, empty ones included, in an xls workbook"));
        }
    }
    Ok(())
}

/// Only a formula's stored result is needed. Blanking its tokens, and the defined names, keeps calamine's
/// formula parser away from bytes that it indexes without checks.
fn drop_formulas(records: &mut [u8]) {
    let wanted = |record: &Record| record.kind == NAME || (record.kind == FORMULA && record.data.len() >= 22);
    let found: Vec<_> = walk(records, 0).filter(wanted).map(|record| (record.at, record.kind)).collect();
    for (at, kind) in found {
        let (offset, bytes) = if kind == NAME { (0, [0xFF, 0xFF]) } else { (24, [0, 0]) };
        records[at + offset..at + offset + 2].copy_from_slice(&bytes);
    }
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
