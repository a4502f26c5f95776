//! Finds where the titles end and the rows of data begin.

use super::header;
use super::tally::{Tally, sample};
use crate::cell::label::Label;
use crate::cell::{Cell, Kind};
use crate::grid::Grid;

/// The first row that looks like the bulk of the rows.
pub fn first_data_row(grid: &Grid) -> Option<usize> {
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
