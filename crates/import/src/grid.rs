//! The cells of one sheet or text file. Only filled cells take memory, eight bytes each beside their text.

use crate::MOST_BYTES;
use crate::cell::Cell;
use crate::reading::{ReadError, Result};
use levelize_core::series::Epoch;

/// Enough for 100 years of quarter hours. With `MOST_CELLS`, it keeps a read within 1 GB.
pub const MOST_ROWS: usize = 4_000_000;
pub const MOST_CELLS: usize = 30_000_000;
const MOST_COLUMNS: usize = 65_000;
/// No number, stamp or name is longer; the rest of a long note is of no use.
const MOST_TEXT: usize = 1000;
const NUMBER: u16 = u16::MAX;
const DATE: u16 = u16::MAX - 1;

/// `start` indexes `text`, or `numbers` when `length` is `NUMBER` or `DATE`.
#[derive(Clone, Copy)]
struct Slot {
    start: u32,
    length: u16,
    column: u16,
}

#[derive(Clone, Copy)]
struct Line {
    first_slot: u32,
    number: u32,
    fields: u16,
}

/// Rows are indexed from 0 and blank ones are not kept; `number` gives the row as the user sees it.
#[derive(Default)]
pub struct Grid {
    text: String,
    numbers: Vec<f64>,
    slots: Vec<Slot>,
    lines: Vec<Line>,
    /// Set for a workbook.
    pub epoch: Option<Epoch>,
    /// Set for a text file with more than one column.
    pub separator: Option<u8>,
    /// The text stops without a line end, as a cut-off download does.
    pub open_ended: bool,
}

impl Grid {
    /// Adds a cell to the row that the user knows as `number`. Cells must come in reading order.
    pub fn push(&mut self, number: usize, column: usize, cell: Cell) -> Result<()> {
        let (start, length) = match cell {
            Cell::Empty => return Ok(()),
            Cell::Text(text) => {
                let spaced;
                let text = if text.is_ascii() {
                    text.trim_ascii()
                } else {
                    // Web pages and newer spreadsheets put no-break spaces in numbers and times.
                    spaced = text.replace(|c: char| c.is_whitespace() || c == '\u{feff}', " ");
                    spaced.trim_ascii()
                };
                let text = &text[..text.floor_char_boundary(MOST_TEXT)];
                if text.is_empty() {
                    return Ok(());
                }
                self.text.push_str(text);
                (self.text.len() - text.len(), text.len() as u16)
            }
            Cell::Number(value) | Cell::Date(value) => {
                self.numbers.push(value);
                (self.numbers.len() - 1, if matches!(cell, Cell::Date(_)) { DATE } else { NUMBER })
            }
        };
        let place = (u32::try_from(number).unwrap_or(u32::MAX), column.min(MOST_COLUMNS) as u16);
        let last = self.lines.last().zip(self.slots.last()).map(|(line, slot)| (line.number, slot.column));
        if column >= MOST_COLUMNS {
            return Err(too_big("65,000 columns"));
        } else if self.slots.len() >= MOST_CELLS || self.text.len() + 8 * self.numbers.len() > MOST_BYTES {
            return Err(too_big("30 million cells or 200 MB of values"));
        } else if last.is_some_and(|last| last >= place) {
            return Err(ReadError::new(format!(
                "The cells of row {number} are out of order. Save it again."
            )));
        } else if last.is_none_or(|last| last.0 != place.0) {
            if self.lines.len() >= MOST_ROWS {
                return Err(too_big("4 million rows"));
            }
            self.lines.push(Line { first_slot: self.slots.len() as u32, number: place.0, fields: 0 });
        }
        self.slots.push(Slot { start: start as u32, length, column: place.1 });
        Ok(())
    }

    /// Room for the cells of a text of this length, so that it is not copied as it grows.
    pub fn reserve(&mut self, bytes: usize) {
        self.text.reserve(bytes.min(MOST_BYTES));
    }

    /// Records how many fields a line of text had, empty ones included.
    pub fn end_line(&mut self, number: usize, fields: usize) {
        if let Some(line) = self.lines.last_mut().filter(|line| line.number as usize == number) {
            line.fields = fields.min(MOST_COLUMNS) as u16;
        }
    }

    /// A year that runs across the sheet, turned to run down it. `None` for any other grid.
    pub fn turned(&self) -> Option<Result<Grid>> {
        let long: Vec<usize> =
            (0..self.len().min(100)).filter(|row| matches!(self.slots_of(*row).len(), 8700..=8790)).collect();
        let width = self.cells(*long.first()?).next_back()?.0 + 1;
        let mut turned = Grid { epoch: self.epoch, ..Grid::default() };
        let mut turn = |column: usize| {
            long.iter()
                .enumerate()
                .try_for_each(|(at, row)| turned.push(column + 1, at, self.cell(*row, column)))
        };
        (self.len() < 12).then(|| (0..width).try_for_each(&mut turn)).map(|done| done.map(|()| turned))
    }

    pub fn len(&self) -> usize {
        self.lines.len()
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    pub fn number(&self, row: usize) -> usize {
        self.lines.get(row).map_or(0, |line| line.number as usize)
    }

    /// 0 in a workbook.
    pub fn fields(&self, row: usize) -> usize {
        self.lines.get(row).map_or(0, |line| line.fields.into())
    }

    pub fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        let slots = self.slots_of(row);
        let direct = slots.get(column).filter(|slot| usize::from(slot.column) == column);
        let search = || slots.get(slots.binary_search_by_key(&column, |slot| slot.column.into()).ok()?);
        direct.or_else(search).map_or(Cell::Empty, |slot| self.open(*slot))
    }

    /// The filled cells of a row, with their columns.
    pub fn cells(&self, row: usize) -> impl DoubleEndedIterator<Item = (usize, Cell<'_>)> {
        self.slots_of(row).iter().map(|slot| (slot.column.into(), self.open(*slot)))
    }

    /// The whole row as one line of words.
    pub fn line(&self, row: usize) -> String {
        self.cells(row).take(100).map(|(_, cell)| cell.to_string()).collect::<Vec<_>>().join(", ")
    }

    /// `Row 12, column C`.
    pub fn place(&self, row: usize, column: usize) -> String {
        format!("Row {}, column {}", self.number(row), letters(column))
    }

    fn slots_of(&self, row: usize) -> &[Slot] {
        let start =
            |row: usize| self.lines.get(row).map_or(self.slots.len(), |line| line.first_slot as usize);
        &self.slots[start(row)..start(row.saturating_add(1))]
    }

    fn open(&self, slot: Slot) -> Cell<'_> {
        let start = slot.start as usize;
        match slot.length {
            NUMBER => Cell::Number(self.numbers[start]),
            DATE => Cell::Date(self.numbers[start]),
            length => Cell::Text(&self.text[start..start + usize::from(length)]),
        }
    }
}

/// A column as a spreadsheet names it: A, B, ... AA.
pub fn letters(column: usize) -> String {
    let before = if column < 26 { String::new() } else { letters(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

pub fn too_big(limit: &str) -> ReadError {
    ReadError::new(format!("The file is past the limit of {limit}. Save only the series that you need."))
}
