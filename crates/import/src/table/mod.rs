//! Finds the table among titles, notes and side cells.

pub mod choose;
mod header;
pub mod nodes;
pub mod shape;
pub mod values;

use crate::cell::label::Label;
use crate::cell::{Cell, Kind};
use crate::grid::{Grid, letters};
use crate::reading::{ReadError, Result, quoted};
use std::ops::Range;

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
}

impl Column {
    /// `column "price"`, or `column B`.
    pub fn title(&self) -> String {
        if self.label.text.is_empty() { self.name.clone() } else { format!("column {}", quoted(&self.name)) }
    }
}

/// How many cells of each kind a column has among some rows.
#[derive(Clone, Copy, Default)]
struct Tally {
    numbers: usize,
    stamps: usize,
    words: usize,
    missing: usize,
}

impl Tally {
    fn of(grid: &Grid, rows: &[usize]) -> Vec<Tally> {
        let mut tallies: Vec<Tally> = Vec::new();
        for (column, cell) in rows.iter().flat_map(|row| grid.cells(*row)) {
            tallies.resize(tallies.len().max(column + 1), Tally::default());
            let tally = &mut tallies[column];
            *match cell.kind() {
                Kind::Number => &mut tally.numbers,
                Kind::Stamp => &mut tally.stamps,
                Kind::Words => &mut tally.words,
                Kind::Missing | Kind::Empty => &mut tally.missing,
            } += 1;
        }
        tallies
    }

    fn filled(self) -> usize {
        self.numbers + self.stamps + self.words + self.missing
    }

    fn kind(self) -> Kind {
        match self.numbers.max(self.stamps).max(self.words) {
            0 => Kind::Empty,
            most if most == self.stamps => Kind::Stamp,
            most if most == self.numbers => Kind::Number,
            _ => Kind::Words,
        }
    }
}

/// The first rows and then a spread. The stride is odd and no multiple of 3, so it visits every hour.
fn sample(rows: Range<usize>) -> Vec<usize> {
    let head = (rows.start + 60).min(rows.end);
    let stride = (rows.end - head) / 240 / 6 * 6 + 1;
    (rows.start..head).chain((head..rows.end).step_by(stride)).collect()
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
        let titles =
            (0..head.top).take(200).chain(footnotes).map(|row| Label::new(&grid.line(row))).collect();
        Ok(Table { grid, rows, columns, header: head.row, titles, sample })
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

/// The first row that looks like the bulk of the rows.
fn first_data_row(grid: &Grid) -> Option<usize> {
    let mut rows = sample(0..grid.len());
    let tallies = Tally::of(grid, &rows);
    // The anchor is the column that every row of data fills: its stamps, or else its fullest numbers.
    let fullest =
        |count: fn(&Tally) -> usize| tallies.iter().map(count).enumerate().rev().max_by_key(|found| found.1);
    let (stamps, numbers) = (fullest(|tally| tally.stamps)?, fullest(|tally| tally.numbers)?);
    let (anchor, kind) =
        if stamps.1 * 2 >= numbers.1.max(1) { (stamps.0, Kind::Stamp) } else { (numbers.0, Kind::Number) };
    let kind_at = |row: usize| grid.cell(row, anchor).kind();
    rows.retain(|row| kind_at(*row) == kind);
    let usual: Vec<Kind> = Tally::of(grid, &rows)
        .iter()
        .map(|tally| if tally.filled() * 2 > rows.len() { tally.kind() } else { Kind::Empty })
        .collect();
    let clashes = |row: usize| {
        let clash = |(column, cell): &(usize, Cell)| match usual.get(*column) {
            Some(Kind::Number) => matches!(cell.kind(), Kind::Words | Kind::Stamp),
            Some(Kind::Stamp) => cell.kind() == Kind::Words,
            _ => false,
        };
        grid.cells(row).filter(clash).count()
    };
    let fits = |row: &usize| kind_at(*row) == kind && clashes(*row) == 0;
    let mut start = (0..grid.len()).find(fits).or(rows.first().copied())?;

    // A short block of figures above the real header is a summary.
    let data_columns = usual.iter().filter(|kind| matches!(kind, Kind::Number | Kind::Stamp)).count();
    let is_header_row = |row: usize| {
        clashes(row) == data_columns && Label::new(grid.cell(row, anchor).text()).is_about_time()
    };
    let is_header = |row: &usize| {
        let again = (0..start).rev().take(3).any(|above| grid.cells(above).eq(grid.cells(*row)));
        is_header_row(*row) && !again && grid.len() - row > 2 * (row - start) + 1
    };
    if let Some(header) = (start..grid.len()).take(20).find(is_header) {
        start = (header..grid.len()).find(fits).unwrap_or(start);
    }

    // A first row with a bad or missing value is still data, to be reported and not taken for a header.
    let is_data = |row: usize| match grid.cell(row, anchor) {
        cell if cell.kind() == Kind::Missing => clashes(row) == 0 && !cell.text().starts_with('-'),
        cell if cell.kind() == kind => {
            let first_is_words = grid.cells(row).next().is_some_and(|(at, first)| {
                first.kind() == Kind::Words && usual.get(at) != Some(&Kind::Words)
            });
            clashes(row) <= 1 && (kind == Kind::Stamp || !first_is_words)
        }
        Cell::Text(text) if kind == Kind::Stamp => {
            // Heights or years may stand under the names, but not beside other words.
            let is_under_header = row > 0
                && is_header_row(row - 1)
                && !Label::new(text).is_about_time()
                && !header::is_numeric(grid, row);
            (is_under_header || text.starts_with(|c: char| c.is_ascii_digit()))
                && grid
                    .cells(row)
                    .any(|(at, cell)| usual.get(at) == Some(&Kind::Number) && cell.kind() == Kind::Number)
        }
        Cell::Text(text) => {
            let is_garbled = text.contains(char::is_numeric) && !text.contains(char::is_alphabetic);
            clashes(row) == 1 && (is_garbled || text.parse::<f64>().is_ok())
        }
        _ => false,
    };
    while start > 0 && is_data(start - 1) && !header::is_numeric(grid, start) {
        start -= 1;
    }
    Some(start)
}
