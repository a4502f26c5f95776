//! Tells the rows of data from totals and notes, and gives each its time.

use super::across::Spread;
use crate::cell::meaning::Meaning;
use crate::cell::{Cell, Kind};
use crate::log::Log;
use crate::reading::{ReadError, Result, quoted};
use crate::table::Entry;
use crate::table::{Column, Table};
use crate::time::axis::Axis;
use levelize_core::words::count as counted;

const PROGRESS: (f64, f64) = (0.6, 0.75);

pub fn has_value(table: &Table, spread: &Spread, row: usize) -> bool {
    spread.columns.iter().any(|(column, _)| table.grid.cell(row, column.index).kind() == Kind::Number)
}

pub fn is_comment(table: &Table, row: usize) -> bool {
    let first = table.grid.cells(row).next();
    first.is_some_and(|(_, cell)| cell.text().starts_with('#') && cell.kind() == Kind::Words)
}

pub fn note_left_out(table: &Table, rows: &[usize], log: &mut Log) {
    if let Some(&first) = rows.first() {
        let (count, number, text) =
            (counted(rows.len(), "row"), table.grid.number(first), quoted(&table.grid.line(first)));
        log.assume(format!(
            "The series leaves out {count} of totals, headers or notes, starting with row {number}: {text}."
        ));
    }
}

/// Open-Meteo puts a table of days under its table of hours, with the same header for its times.
fn starts_another_table(table: &Table, row: usize, times: &Column) -> bool {
    table.stated_zone.is_some()
        && table.grid.cell(row, times.index).text() == times.name
        && !table.repeats_header(row)
}

/// The rows of a table with time columns.
pub fn timed(table: &Table, axis: &Axis, spread: &Spread, log: &mut Log) -> Result<Vec<Entry>> {
    let grid = table.grid;
    let mut entries = Vec::with_capacity(table.rows.len());
    let (mut left_out, mut stray, mut strays, mut above) = (Vec::new(), None, 0, None);
    let refuse = |(row, column): (usize, &Column)| {
        let problem = match grid.cell(row, column.index) {
            Cell::Empty => "the date or time is blank".into(),
            cell => {
                format!("{} is not a date or time like those of the other rows", quoted(&cell.to_string()))
            }
        };
        ReadError::new(format!("{}: {problem}. Correct it, or remove the row.", table.place(row, column)))
    };
    let thin = axis.parts.iter().rev().find(|(_, column)| column.sparse).map(|(_, column)| column.index);
    for row in table.rows.clone() {
        log.step(PROGRESS, row, table.rows.end);
        if thin.is_some_and(|column| grid.cell(row, column) != Cell::Empty) {
            above = Some(row);
        }
        match axis.read(row, above) {
            Ok(moment) => {
                // Notes may follow the table, but one with a value inside it is a row that lost its time.
                if let Some(stray) = stray {
                    return Err(refuse(stray));
                }
                entries.push(Entry { row: row as u32, moment });
            }
            Err(_) if grid.cells(row).all(|(at, _)| !table.has_column(at)) => {}
            Err(column) if starts_another_table(table, row, column) => {
                log.warn(format!(
                    "Another table starts in row {}. Only the first one is read.",
                    grid.number(row)
                ));
                break;
            }
            Err(column) => {
                let cell = grid.cell(row, column.index);
                let is_filled =
                    spread.columns.iter().any(|(column, _)| grid.cell(row, column.index) != Cell::Empty);
                let is_note = !is_filled
                    || table.repeats_header(row)
                    || is_comment(table, row)
                    || table.is_summary(row);
                if !is_note {
                    strays += usize::from(has_value(table, spread, row));
                    let first = *stray.get_or_insert((row, column));
                    let was_time = cell.kind() != Kind::Stamp
                        && cell.to_string().starts_with(|c: char| c.is_ascii_digit());
                    if strays > 23 || (was_time && has_value(table, spread, row)) {
                        return Err(refuse(if strays > 23 { first } else { (row, column) }));
                    }
                }
                left_out.push(row);
            }
        }
    }
    note_left_out(table, &left_out, log);
    Ok(entries)
}

/// Counting rows past a column of times that could not be read would put every value in the wrong hour.
pub fn refuse_unread_times(table: &Table, free: &[&Column]) -> Result<()> {
    for column in
        free.iter().filter(|column| !column.sparse && matches!(column.kind, Kind::Words | Kind::Number))
    {
        let is_named = column.label.is_about_time()
            && column.label.meaning() == Meaning::Unknown
            && !column.label.is_summary();
        if column.kind == Kind::Number && !is_named {
            continue;
        }
        let cells: Vec<Cell> = table.sampled(column).collect();
        let least_digits = if is_named { 1 } else { 6 };
        let has_digits =
            |cell: &Cell| cell.to_string().chars().filter(|c| c.is_numeric()).count() >= least_digits;
        if cells.iter().all(has_digits)
            && cells.windows(2).any(|pair| pair[0] != pair[1])
            && !column.label.names_a_place()
        {
            let row = table.rows.start;
            let (place, text) =
                (table.place(row, column), quoted(&table.grid.cell(row, column.index).to_string()));
            return Err(ReadError::new(format!(
                "{place}: {text} cannot be read as a date or a time. Write times like 2030-06-01 13:00, or remove the column."
            )));
        }
    }
    Ok(())
}
