//! Small blocks of numbers for the grids of a form: pasted from a spreadsheet, or a filled-in template.

use crate::cell::label::Label;
use crate::cell::moment::Moment;
use crate::cell::number::{self, Typed};
use crate::cell::{Cell, Kind};
use crate::grid::{Grid, too_big};
use crate::log::Log;
use crate::reading::{ReadError, quoted};
use crate::source;
use crate::table::values::evident_mark;
use crate::time::coding::{self, Coding, epoch_day};
use levelize_core::calendar::YEARS;
use levelize_core::series::{Answers, DecimalMark};

type Block = Vec<Vec<Option<Typed>>>;

const MOST_CELLS: usize = 1_000_000;

/// Reads rows of equal length, with `None` for a blank cell.
///
/// Headers, totals and columns of labels are dropped, and twelve named months are put in calendar order.
/// Beside a year, a month's name becomes its number.
pub fn read_block(text: &str) -> Result<Block, ReadError> {
    numbers(&source::split(text, &mut Log::new(&Answers::default(), &mut |_| {}))?)
}

/// As [`read_block`], from a text file or the only filled sheet of a workbook.
pub fn read_block_file(bytes: &[u8]) -> Result<Block, ReadError> {
    numbers(&source::only_sheet(bytes)?)
}

fn month(grid: &Grid, cell: Cell) -> Option<Moment> {
    let found = coding::date(cell, Coding::Spelled, epoch_day(grid.epoch));
    found.filter(|found| cell.kind() == Kind::Stamp && (1..=12).contains(&found.month))
}

/// Sorts `items` by month if they are the twelve months.
fn into_calendar_order(items: &mut [usize], month_of: impl Fn(usize) -> Option<u8>) {
    if items.len() == 12 && (1..=12).all(|month| items.iter().any(|item| month_of(*item) == Some(month))) {
        items.sort_by_key(|item| month_of(*item));
    }
}

fn is_header(grid: &Grid, row: usize) -> bool {
    let kinds: Vec<Kind> = grid.cells(row).map(|(_, cell)| cell.kind()).collect();
    let numbers: Vec<Option<i32>> = grid
        .cells(row)
        .filter(|(_, cell)| cell.kind() == Kind::Number)
        .map(|(_, cell)| cell.whole())
        .collect();
    let starts_with_month = grid.cells(row).next().is_some_and(|(_, cell)| month(grid, cell).is_some());
    match numbers[..] {
        // A month with its cells still blank is a row of the grid.
        [] => kinds.iter().any(|kind| *kind != Kind::Missing) && !(starts_with_month && kinds.len() == 1),
        [Some(first @ (0 | 1)), ..] => {
            matches!(numbers.len(), 12 | 24)
                && grid.len() > row + 1
                && !starts_with_month
                && numbers.iter().zip(first..).all(|(n, count)| *n == Some(count))
        }
        _ => false,
    }
}

fn numbers(grid: &Grid) -> Result<Block, ReadError> {
    let start = (0..grid.len()).find(|row| !is_header(grid, *row)).unwrap_or(grid.len());
    let header = start.checked_sub(1).filter(|row| grid.cells(*row).count() > 1 || grid.separator.is_none());
    let is_total =
        |row: usize| grid.cells(row).next().is_some_and(|(_, cell)| Label::new(cell.text()).is_summary());
    let mut rows: Vec<usize> = (start..grid.len()).filter(|row| *row == start || !is_total(*row)).collect();
    let width = rows
        .iter()
        .chain(&header)
        .filter_map(|row| grid.cells(*row).next_back())
        .map(|(at, _)| at + 1)
        .max()
        .unwrap_or(0);
    if (grid.number(grid.len().saturating_sub(1))
        - grid.number(start).min(grid.number(grid.len().saturating_sub(1)))
        + 1)
    .saturating_mul(width)
        > MOST_CELLS
    {
        return Err(too_big("a million cells in a grid"));
    }
    if !rows.iter().any(|row| grid.cells(*row).any(|(_, cell)| cell.kind() == Kind::Number)) {
        return Err(ReadError::new(
            "There are no numbers in the block. Fill in the cells, or copy them again.",
        ));
    }
    let head = |column: usize| header.map_or(Cell::Empty, |row| grid.cell(row, column));
    let all =
        |column: usize, test: &dyn Fn(Cell) -> bool| rows.iter().all(|row| test(grid.cell(*row, column)));
    let is_year = |cell: Cell| cell.whole().is_some_and(|year| YEARS.contains(&year));
    let is_months = |column: usize| all(column, &|cell| month(grid, cell).is_some());
    let has_years = (0..width.min(3)).any(|column| {
        all(column, &is_year) && (Label::new(head(column).text()).has("year") || is_months(column + 1))
    });
    let is_dated = |column: usize| {
        rows.len() > 12 && all(column, &|cell| month(grid, cell).is_some_and(|found| found.year != 0))
    };
    let is_label = |column: usize| {
        let named = |word: &str, count: usize| {
            Label::new(head(column).text()).has(word) && rows.len() == count && !has_years
        };
        let is_words = all(column, &|cell| matches!(cell.kind(), Kind::Words | Kind::Stamp | Kind::Empty));
        let is_margin = all(column, &|cell| cell == Cell::Empty);
        (is_words
            && !(is_margin && (head(column) != Cell::Empty || (header.is_none() && grid.epoch.is_none()))))
            || named("month", 12)
            || named("hour|he", 24)
    };
    let labels = (0..width)
        .take_while(|column| is_label(*column) && !is_dated(*column) && !(has_years && is_months(*column)))
        .count();
    let mut columns: Vec<usize> =
        (labels..width).filter(|column| !Label::new(head(*column).text()).has("total")).collect();
    let dated: Vec<bool> = (0..width).map(|column| column == labels && is_dated(column)).collect();
    let months: Vec<bool> =
        (0..width).map(|column| has_years && column < labels + 2 && is_months(column)).collect();
    into_calendar_order(&mut columns, |column| month(grid, head(column)).map(|found| found.month));
    for column in 0..labels {
        let cell = |row: usize| grid.cell(row, column);
        into_calendar_order(&mut rows, |row| {
            month(grid, cell(row))
                .map(|found| found.month)
                .or(cell(row).whole().and_then(|n| u8::try_from(n).ok()))
        });
    }

    let mark = rows.iter().flat_map(|row| grid.cells(*row)).find_map(|(_, cell)| evident_mark(cell.text()));
    let plain = |value: f64| Some(Typed { value, percent: false });
    let mut block = Block::new();
    for (at, &row) in rows.iter().enumerate() {
        // With no labels to go by, a blank line keeps the rows below it in their places.
        if labels == 0 && !has_years && at > 0 {
            block.extend((grid.number(row - 1) + 1..grid.number(row)).map(|_| vec![None; columns.len()]));
        }
        let mut line = Vec::new();
        for &column in &columns {
            let cell = grid.cell(row, column);
            match (cell, month(grid, cell).filter(|_| dated[column] || months[column])) {
                (_, Some(found)) if dated[column] => {
                    line.extend([plain(found.year.into()), plain(found.month.into())])
                }
                (_, Some(found)) => line.push(plain(found.month.into())),
                (Cell::Number(value), _) if value.is_finite() => line.push(plain(value)),
                _ if matches!(cell.kind(), Kind::Empty | Kind::Missing) => line.push(None),
                _ => line.push(Some(
                    number::parse(cell.text(), mark.unwrap_or(DecimalMark::Point)).ok_or_else(|| {
                        let (place, text) = (grid.place(row, column), quoted(&cell.to_string()));
                        ReadError::new(format!(
                            "{place}: {text} is not a number like the others. Correct it, or leave it blank."
                        ))
                    })?,
                )),
            }
        }
        block.push(line);
    }
    Ok(block)
}
