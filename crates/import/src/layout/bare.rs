//! A table with no time columns, where a row's place is its time.

use super::across::{Across, Spread};
use super::rows::{has_value, is_comment, note_left_out};
use crate::cell::label::Label;
use crate::cell::moment::Moment;
use crate::cell::{Cell, Kind};
use crate::grid::too_big;
use crate::log::Log;
use crate::reading::{ReadError, Result, quoted};
use crate::table::{Entry, Table};
use levelize_core::series::Hours;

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
    let minutes = if spread.across == Across::Nothing { bare_step(table, spanned, log) } else { 60 };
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
        _ => Moment::minutes_in(place * minutes),
    };
    Ok(rows
        .iter()
        .zip(places)
        .map(|(row, place)| Entry { row: *row as u32, moment: moment(place) })
        .collect())
}

/// The minutes that each of `count` rows with no times stands for.
fn bare_step(table: &Table, count: usize, log: &mut Log) -> usize {
    let fills_year =
        |minutes: &usize| matches!((count * minutes / 60, count * minutes % 60), (8760 | 8784, 0));
    match [30, 20, 15, 10, 5, 1].into_iter().find(fills_year) {
        Some(minutes) if table.is_srw => return minutes,
        Some(minutes) => log.warn(format!(
            "The rows have no times, and each is taken as one hour. If they are one year in steps of {minutes} minutes, add a column of times."
        )),
        None if count > 8784 => {
            log.warn("The rows have no times. Each is taken as one hour, though they are more than a year's worth.")
        }
        None => {}
    }
    60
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
