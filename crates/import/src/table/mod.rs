//! Finds the table among titles, notes and side cells.

mod candidates;
pub mod choose;
mod header;
pub mod nodes;
mod preamble;
pub mod shape;
mod start;
mod tally;
pub mod unit;
pub mod values;

use crate::cell::label::Label;
use crate::cell::moment::Moment;
use crate::cell::zone::Zone;
use crate::cell::{Cell, Kind};
use crate::grid::{Grid, letters};
use crate::publisher::Publisher;
use crate::reading::{ReadError, Result, quoted};
use start::first_data_row;
use std::ops::Range;
use tally::{Tally, sample};

/// A row of data, with as much of its time as the row itself gives.
#[derive(Clone, Copy)]
pub struct Entry {
    pub row: u32,
    pub moment: Moment,
}

impl Entry {
    pub fn row(&self) -> usize {
        self.row as usize
    }
}

pub struct Column {
    pub index: usize,
    /// The header as one line, unique in the table; `column B` when there is none.
    pub name: String,
    /// The header's own words, with its units row.
    pub label: Label,
    pub kind: Kind,
    /// Nearly empty: a summary beside the table rather than a series.
    pub sparse: bool,
}

pub struct Table<'a> {
    pub grid: &'a Grid,
    /// From the first row of data to the end of the sheet: totals and footnotes are told apart later.
    pub rows: Range<usize>,
    pub columns: Vec<Column>,
    pub header: Option<usize>,
    /// The lines above the header, and then the footnotes.
    pub titles: Vec<Label>,
    /// Rows that stand for the rest: the first ones, then a spread.
    pub sample: Vec<usize>,
    pub publisher: Option<Publisher>,
    /// The clock that a small table of facts above this one gives as a number.
    pub stated_zone: Option<Zone>,
    /// It has the layout of a SAM wind resource file, which always holds one year.
    pub is_srw: bool,
}

impl Column {
    /// `column "price"`, or `column B`.
    pub fn title(&self) -> String {
        if self.label.text.is_empty() { self.name.clone() } else { format!("column {}", quoted(&self.name)) }
    }
}

fn names_a_total(cell: Cell) -> bool {
    cell.text().starts_with(char::is_alphabetic) && Label::new(cell.text()).is_summary()
}

impl<'a> Table<'a> {
    pub fn find(grid: &'a Grid) -> Result<Table<'a>> {
        if grid.is_empty() {
            return Err(ReadError::new("The file is empty. Export the series again."));
        }
        let start = first_data_row(grid).ok_or_else(|| {
            let first = quoted(&grid.line(0));
            ReadError::new(format!(
                "The file starts with {first} and has no rows of numbers. Choose a table of hourly values."
            ))
        })?;
        let start = start + usize::from(header::is_numeric(grid, start));
        let rows = start..grid.len();
        let mut sample = sample(rows.clone());
        // The sums in a closing row of totals would hide what a column of months or hours is.
        let is_total = |row: usize| grid.cells(row).next().is_some_and(|(_, cell)| names_a_total(cell));
        if !is_total(start) {
            sample.retain(|row| row + 8 < rows.end || !is_total(*row));
        }
        let tallies = Tally::of(grid, &sample);
        let most = tallies.iter().map(|tally| tally.filled()).max().unwrap_or(0);
        let full: Vec<usize> =
            (0..tallies.len()).filter(|at| tallies[*at].filled() * 2 >= most.max(1)).collect();
        let head = header::read(grid, start, &full);

        let width = tallies.len().max(head.names.len());
        let name = |at: usize| head.names.get(at).map_or("", String::as_str);
        let tally = |at: usize| tallies.get(at).copied().unwrap_or_default();
        // A thinly filled column belongs when it has a header and adjoins the table, or is well filled.
        let mut belongs: Vec<bool> = (0..width).map(|at| full.binary_search(&at).is_ok()).collect();
        for at in (0..width).chain((0..width).rev()) {
            let adjoins = (at > 0 && belongs[at - 1]) || belongs.get(at + 1) == Some(&true);
            belongs[at] |= !name(at).is_empty() && (adjoins || tally(at).filled() > 30);
        }
        let column = |index: usize| Column {
            index,
            name: if name(index).is_empty() {
                format!("column {}", letters(index))
            } else {
                name(index).into()
            },
            label: Label::new(name(index)),
            kind: tally(index).kind(),
            sparse: tally(index).filled() * 4 < most,
        };
        let mut columns: Vec<Column> = (0..width).filter(|at| belongs[*at]).map(column).collect();
        header::make_unique(&mut columns);
        let is_footnote = |row: &usize| {
            let is_words = |(_, cell): (usize, Cell)| cell.kind() == Kind::Words;
            let starts_as_note = |(at, cell)| is_words((at, cell)) && tally(at).kind() != Kind::Words;
            let is_header = head.row.is_some_and(|header| grid.cells(header).eq(grid.cells(*row)));
            !is_header
                && (grid.cells(*row).all(is_words)
                    || (grid.cells(*row).next().is_some_and(starts_as_note) && !is_total(*row)))
        };
        let footnotes = (rows.end.saturating_sub(40).max(start + 1)..rows.end).filter(is_footnote);
        let titles: Vec<Label> =
            (0..head.top).take(200).chain(footnotes).map(|row| Label::new(&grid.line(row))).collect();
        preamble::explain_codes(&mut columns, &titles);
        let publisher =
            Publisher::of(&columns.iter().map(|column| &column.label).collect::<Vec<_>>(), &titles);
        let (stated_zone, is_srw) = (preamble::stated_zone(grid, head.top, &titles), head.has_heights);
        Ok(Table { grid, rows, columns, header: head.row, titles, sample, publisher, stated_zone, is_srw })
    }

    pub fn has_stamps(&self) -> bool {
        self.columns.iter().any(|column| column.kind == Kind::Stamp)
    }

    /// The sampled cells of a column that are of its kind.
    pub fn sampled(&self, column: &Column) -> impl Iterator<Item = Cell<'a>> {
        let (grid, index, kind) = (self.grid, column.index, column.kind);
        self.sample.iter().map(move |row| grid.cell(*row, index)).filter(move |cell| cell.kind() == kind)
    }

    /// `Row 12, column "price"`.
    pub fn place(&self, row: usize, column: &Column) -> String {
        format!("Row {}, {}", self.grid.number(row), column.title())
    }

    pub fn is_summary(&self, row: usize) -> bool {
        self.grid.cells(row).any(|(at, cell)| self.has_column(at) && names_a_total(cell))
    }

    pub fn repeats_header(&self, row: usize) -> bool {
        self.header.is_some_and(|header| self.grid.cells(header).eq(self.grid.cells(row)))
    }

    pub fn has_column(&self, index: usize) -> bool {
        self.columns.binary_search_by_key(&index, |column| column.index).is_ok()
    }
}
