//! Tells the rows of data from totals and notes, and gives each its time.

use super::across::{Across, Spread};
use crate::cell::label::{Label, Meaning};
use crate::cell::moment::Moment;
use crate::cell::{Cell, Kind};
use crate::grid::too_big;
use crate::log::Log;
use crate::reading::{ReadError, Result, counted, quoted};
use crate::table::{Column, Table};
use crate::time::Entry;
use crate::time::axis::Axis;
use levelize_core::series::Hours;

const PROGRESS: (f64, f64) = (0.6, 0.75);

fn has_value(table: &Table, spread: &Spread, row: usize) -> bool {
    spread.columns.iter().any(|(column, _)| table.grid.cell(row, column.index).kind() == Kind::Number)
}

fn is_comment(table: &Table, row: usize) -> bool {
    let first = table.grid.cells(row).next();
    first.is_some_and(|(_, cell)| cell.text().starts_with('#') && cell.kind() == Kind::Words)
}

fn note_left_out(table: &Table, rows: &[usize], log: &mut Log) {
    if let Some(&first) = rows.first() {
        let (count, number, text) =
            (counted(rows.len(), "row"), table.grid.number(first), quoted(&table.grid.line(first)));
        log.assume(format!(
            "Left out {count} of totals, headers or notes, starting with row {number}: {text}."
        ));
    }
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

/// The rows of a table with no time columns, where a row's place is its time.
pub fn in_order(table: &Table, spread: &Spread, log: &mut Log) -> Result<Vec<Entry>> {
    let grid = table.grid;
    let rows = data_rows(table, spread, log)?;
    // A blank line is a missing hour, unless every row is followed by one or the year is whole without it.
    let lines = |pair: &[usize]| {
        grid.number(pair[1])
            - grid.number(pair[0])
            - (pair[0] + 1..pair[1]).filter(|row| is_comment(table, *row)).count()
    };
    let stride = if rows.len() > 3 { rows.windows(2).map(lines).min().unwrap_or(1) } else { 1 };
    let mut places = vec![0];
    for pair in rows.windows(2) {
        places.push(places[places.len() - 1] + lines(pair).div_ceil(stride));
    }
    let spanned = places[places.len() - 1] + 1;
    let is_whole = |count: usize| match spread.across {
        Across::Hours => matches!(count, 12 | 365 | 366),
        Across::Months | Across::Days => count == 24,
        _ => matches!(count, 8760 | 8784),
    };
    let leading = table
        .header
        .zip(rows.first())
        .map_or(0, |(_, first)| grid.number(*first) - grid.number(first.saturating_sub(1)) - 1);
    if spanned > rows.len() && is_whole(rows.len()) && !is_whole(spanned) {
        log.assume("Blank rows are passed over, because the values make a whole year without them.");
        places = (0..rows.len()).collect();
    } else if !is_whole(spanned) && is_whole(spanned + leading) {
        places.iter_mut().for_each(|place| *place += leading);
    } else if spanned > Hours::MOST {
        return Err(too_big("100 years"));
    }
    if let Some(header) = table.header.filter(|_| !is_whole(spanned) && is_whole(spanned + 1) && leading == 0)
        && let [(column, _)] = spread.columns[..]
        && column.label.unit().is_none()
        && column.label.text.contains(|c: char| c.is_ascii_digit())
    {
        let (place, text) = (grid.place(header, column.index), quoted(&column.label.text));
        return Err(ReadError::new(format!(
            "{place}: {text} is not a usable number, and the year is an hour short without it. Correct it."
        )));
    }
    if spread.across == Across::Nothing && spanned > 8784 {
        log.assume(
            "The rows have no times. Each is taken as one hour, though they are more than a year's worth.",
        );
    }
    let has_names = table.columns.iter().any(|column| column.kind == Kind::Words);
    let is_one_day = (has_names || rows.len() == 1) && super::complete::title_date(table).is_some();
    let is_months = spread.across == Across::Hours && rows.len() == 12 && !is_one_day;
    if is_months {
        log.assume("The 12 rows are taken as January to December.");
    }
    let moment = |place: usize| match spread.across {
        Across::Hours if is_months => Moment { month: place.min(12) as u8 + 1, ..Moment::default() },
        // One day's report, whose rows are nodes.
        Across::Hours if is_one_day => Moment::default(),
        Across::Hours => Moment { day_of_year: place.min(60_000) as u16 + 1, ..Moment::default() },
        Across::Months | Across::Days => Moment::hour_number(place.min(25) as i32 + 1),
        _ => Moment::counted(place),
    };
    Ok(rows
        .iter()
        .zip(places)
        .map(|(row, place)| Entry { row: *row as u32, moment: moment(place) })
        .collect())
}

fn data_rows(table: &Table, spread: &Spread, log: &mut Log) -> Result<Vec<usize>> {
    let grid = table.grid;
    if table.rows.len() > Hours::MOST + 100 {
        return Err(too_big("100 years"));
    }
    let in_table = |row: &usize| grid.cells(*row).any(|(at, _)| table.has_column(at));
    let (mut left_out, mut rows): (Vec<usize>, Vec<usize>) =
        table.rows.clone().filter(in_table).partition(|row| is_comment(table, *row));
    let Some((value, _)) = spread.columns.first() else { return Ok(rows) };
    let is_total = |row: usize| {
        let labelled = Label::new(grid.cell(row, value.index.saturating_sub(1)).text()).is_summary();
        labelled || table.is_summary(row)
    };
    let is_note = |row: usize| {
        let is_prose = |(at, cell): (usize, Cell)| {
            cell.kind() == Kind::Words
                && at <= value.index
                && (at < value.index
                    || cell.text().split(' ').count() > 2
                    || !cell.text().contains(|c: char| c.is_ascii_digit()))
        };
        let is_usual = |(at, _): &(usize, Cell)| {
            table.columns.iter().any(|column| column.index == *at && column.kind == Kind::Words)
        };
        !has_value(table, spread, row)
            && grid.cell(row, value.index).kind() != Kind::Missing
            && grid.cells(row).filter(|found| !is_usual(found)).any(is_prose)
    };
    while let Some(&last) = rows
        .last()
        .filter(|last| rows.len() > 1 && ((is_total(**last) && !is_total(rows[0])) || is_note(**last)))
    {
        left_out.push(last);
        rows.pop();
    }
    // A sum under a whole year often has no label.
    if let Some((&last, year)) = rows.split_last().filter(|(_, year)| matches!(year.len(), 8760 | 8784)) {
        let number = |row: &usize| grid.cell(*row, value.index).loose_number().unwrap_or(0.0);
        let sum: f64 = year.iter().map(number).sum();
        if (number(&last) - sum).abs() <= 1e-4 * sum.abs() {
            left_out.push(last);
            rows.pop();
        }
    }
    left_out.sort_unstable();
    note_left_out(table, &left_out, log);
    if rows.is_empty() {
        return Err(ReadError::new(
            "The table has a header but no values. Fill them in, or export them again.",
        ));
    }
    Ok(rows)
}
