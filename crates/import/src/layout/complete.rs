//! Supplies the part of the time that a table leaves to the order of its rows, or to its title.

use super::across::{Across, Spread};
use crate::cell::moment::Moment;
use crate::cell::spelling;
use crate::log::Log;
use crate::reading::{ReadError, Result};
use crate::table::Entry;
use crate::table::Table;

/// Returns whether hours were counted from the start of the year.
pub fn fill(table: &Table, entries: &mut [Entry], spread: &mut Spread, log: &mut Log) -> Result<bool> {
    let (Some(first), Some((_, across))) =
        (entries.first().map(|entry| entry.moment), spread.columns.first())
    else {
        return Ok(false);
    };
    let mut known = first;
    known.merge(*across);
    let has_day = known.day != 0 || known.day_of_year != 0;
    let is_timed = spread.across == Across::Hours
        || entries.iter().any(|entry| entry.moment.minute.is_some_and(|minute| minute != 0))
        || first.since_midnight
        || (entries.len() < 23 && first.minute.is_some());
    match (has_day, known.month != 0, is_timed) {
        (true, _, true) => name_months(entries, spread, log),
        (false, true, true) if spread.across == Across::Nothing => number_days(entries, log),
        (false, true, true) => {}
        (true, _, false) => number_hours(table, entries, log)?,
        (false, false, true) => add_days(table, entries, spread, log)?,
        (false, false, false) => {
            let mut start = 0;
            for at in 0..entries.len() {
                start = if entries[at].moment.year == entries[start].moment.year { start } else { at };
                entries[at].moment.merge(Moment::counted(at - start));
            }
            refuse_short_years(entries)?;
            return Ok(true);
        }
        (false, true, false) => return Err(not_hourly("month")),
    }
    Ok(false)
}

fn not_hourly(span: &str) -> ReadError {
    ReadError::new(format!(
        "The file has a value for each {span} and no hours. Choose a file with a value for every hour."
    ))
}

fn refuse_short_years(entries: &[Entry]) -> Result<()> {
    let whole =
        entries.chunk_by(|a, b| a.moment.year == b.moment.year).all(|year| matches!(year.len(), 8760 | 8784));
    if whole || entries.iter().all(|entry| entry.moment.year == 0) { Ok(()) } else { Err(not_hourly("year")) }
}

/// Spreadsheets turn a month's name into a date, so twelve such dates beside 24 hours are months.
fn name_months(entries: &mut [Entry], spread: &mut Spread, log: &mut Log) {
    let mut moments: Vec<&mut Moment> = match spread.across {
        Across::Hours if entries.len() == 12 => entries.iter_mut().map(|entry| &mut entry.moment).collect(),
        Across::Days if spread.columns.len() == 12 => {
            spread.columns.iter_mut().map(|(_, moment)| moment).collect()
        }
        _ => return,
    };
    if (1..=12).all(|month| moments.iter().any(|moment| moment.month == month)) {
        moments.iter_mut().for_each(|moment| (moment.day, moment.year) = (0, 0));
        log.assume("The twelve dates, one in each month, are taken to name the months.");
    }
}

/// Months and hours with no days are a 12 x 24 table, unless a month runs through its hours many times.
fn number_days(entries: &mut [Entry], log: &mut Log) {
    let same_month = |a: &Entry, b: &Entry| a.moment.month == b.moment.month;
    if entries.chunk_by(same_month).any(|month| month.len() < 28 * 24 - 1) {
        return;
    }
    for month in entries.chunk_by_mut(same_month) {
        let (mut day, mut before) = (1_u8, None);
        for entry in month {
            day = day.saturating_add(u8::from(entry.moment.minute < before)).min(32);
            (entry.moment.day, before) = (day, entry.moment.minute);
        }
    }
    log.assume("The rows give no days, so each month's days are taken to follow one another.");
}

/// A date that fills a day's rows, with its times lost to a cell format.
fn number_hours(table: &Table, entries: &mut [Entry], log: &mut Log) -> Result<()> {
    let day =
        |entry: &Entry| (entry.moment.year, entry.moment.month, entry.moment.day, entry.moment.day_of_year);
    if entries.windows(2).all(|pair| day(&pair[0]) != day(&pair[1])) {
        return Err(not_hourly("day"));
    }
    if entries.windows(2).any(|pair| day(&pair[0]) > day(&pair[1]) && pair[0].moment.year != 0) {
        return Err(ReadError::new(
            "The dates have no times and are not oldest first, so the hours cannot be told. Add a column of hours.",
        ));
    }
    for rows in entries.chunk_by_mut(|a, b| day(a) == day(b)) {
        if !(23..=25).contains(&rows.len()) || (rows.len() == 23 && !is_spring(rows[0].moment)) {
            let (row, count) = (table.grid.number(rows[0].row()), rows.len());
            return Err(ReadError::new(format!(
                "The date in row {row} has no times and fills {count} rows, not 24. Add a column of hours."
            )));
        }
        rows.iter_mut().zip(1..).for_each(|(entry, hour)| entry.moment.merge(Moment::hour_number(hour)));
    }
    log.assume("The dates have no times, so each date's rows are taken as its hours, in order.");
    Ok(())
}

fn is_spring(moment: Moment) -> bool {
    let start = levelize_core::calendar::daylight_saving(moment.year.into()).start;
    (start.month() as u8, start.day() as u8) == (moment.month, moment.day)
}

/// Hours with no dates: one day's report, dated in its title, or days that follow one another.
fn add_days(table: &Table, entries: &mut [Entry], spread: &Spread, log: &mut Log) -> Result<()> {
    let wraps = |pair: &[Entry]| pair[1].moment.minute < pair[0].moment.minute;
    let days = if spread.across == Across::Hours {
        entries.len()
    } else {
        entries.windows(2).filter(|pair| wraps(pair)).count() + 1
    };
    if let Some(date) = title_date(table).filter(|_| days == 1) {
        entries.iter_mut().for_each(|entry| entry.moment.merge(date));
        log.assume("The date comes from the text above the table.");
        return Ok(());
    }
    if spread.across != Across::Hours && days > 2 && days * 12 > entries.len() {
        return Err(ReadError::new(
            "The hours have no dates and are not in order, so their days cannot be told. Add a column of dates.",
        ));
    }
    let mut day: u16 = 1;
    for at in 0..entries.len() {
        if at > 0 && entries[at].moment.year != entries[at - 1].moment.year {
            day = 1;
        } else if at > 0 && (spread.across == Across::Hours || wraps(&entries[at - 1..=at])) {
            day = day.saturating_add(1);
        }
        entries[at].moment.day_of_year = day;
    }
    Ok(())
}

/// A date that stands alone on a line above the table.
pub fn title_date(table: &Table) -> Option<Moment> {
    let mut dates = table.titles.iter().filter_map(|title| spelling::parse(&title.text));
    dates.find(|date| date.year != 0 && date.day != 0 && date.minute.is_none())
}
