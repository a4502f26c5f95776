//! Joins each row's time with each column's, and reads the value where they meet.

use super::across::{Across, Spread};
use super::years::Years;
use crate::cell::Cell;
use crate::cell::moment::day_number;
use crate::cell::moment::{DAY, Moment};
use crate::grid::{MOST_ROWS, too_big};
use crate::log::Log;
use crate::reading::{Choice, ReadError, Result};
use crate::table::Entry;
use crate::table::values::Values;
use crate::table::{Column, Table};
use crate::time::{Sample, Stamps};
use jiff::civil::{Date, date};
use levelize_core::calendar::YEARS;
use std::ops::Range;

const PROGRESS: (f64, f64) = (0.75, 0.9);

pub struct Source<'s, 't> {
    pub table: &'t Table<'t>,
    pub entries: &'s [Entry],
    pub spread: &'s Spread<'t>,
    pub version: Option<&'t Column>,
    pub years: Years,
}

/// For a 12 x 24 table, a sample's `day` is its month from 0.
pub fn collect(
    source: &Source,
    values: &mut Values,
    stamps: &mut Stamps,
    log: &mut Log,
) -> Result<Vec<Sample>> {
    let Source { table, entries, spread, version, years } = *source;
    let count = entries.len().saturating_mul(spread.columns.len());
    if count > MOST_ROWS {
        return Err(too_big("4 million values"));
    }
    let moments =
        || entries.iter().map(|entry| entry.moment).chain(spread.columns.iter().map(|(_, moment)| *moment));
    let timed = || moments().filter(|moment| moment.minute.is_some());
    stamps.numbered = timed().any(|moment| moment.numbered);
    stamps.intervals = timed().all(|moment| moment.interval);
    stamps.since_midnight = timed().any(|moment| moment.since_midnight);
    stamps.last_seconds = timed().all(|moment| moment.last_second) && count > 1;
    if moments().any(|moment| moment.short_year) {
        log.assume("Years of two digits are taken as 1970 to 2069.");
    }
    let has_leap_day = moments().any(|moment| (moment.month, moment.day) == (2, 29))
        || (spread.across == Across::Months
            && entries.iter().any(|entry| {
                entry.moment.day == 29
                    && table.grid.cell(entry.row(), spread.columns[1].0.index) != Cell::Empty
            }));
    let stand_in = if has_leap_day { 2004 } else { 2001 };
    if moments().all(|moment| moment.year == 0) {
        stamps.undated = Some(day_number(date(stand_in, 1, 1))..day_number(date(stand_in + 1, 1, 1)));
    }

    let mut samples = Vec::with_capacity(count);
    let mut last_day = (Moment::default().fingerprint(), None);
    let mut add = |entry: &Entry, column: &Column, moment: Moment, log: &mut Log| {
        let value = values.read(entry.row(), column)?;
        let key = Moment { minute: None, offset: None, ..moment }.fingerprint();
        if key != last_day.0 {
            last_day = (key, day_of(moment, stand_in, years));
        }
        let row = table.grid.number(entry.row());
        let Some(day) = last_day.1 else {
            // A grid has cells for days that some months or years lack.
            return if value.is_nan() && spread.across != Across::Nothing {
                Ok(())
            } else {
                Err(no_such_day(row, moment, log))
            };
        };
        let minute = moment.minute.unwrap_or(0);
        // 23:59:59.9 is a rounding error, and no sign of hours that run to 24.
        let (day, minute) = if moment.last_second && minute == DAY { (day + 1, 0) } else { (day, minute) };
        let version =
            version.and_then(|column| table.grid.cell(entry.row(), column.index).whole()).unwrap_or(0);
        samples.push(Sample {
            value,
            day,
            minute,
            second: moment.second.into(),
            length: 60,
            row: row as u32,
            version,
            offset: moment.offset,
            repeat: moment.repeat,
        });
        log.step(PROGRESS, samples.len(), count);
        Ok(())
    };
    let joined = |entry: &Entry, part: Moment| {
        let mut moment = entry.moment;
        moment.merge(part);
        moment
    };
    if spread.across == Across::Hours {
        for entry in entries {
            spread
                .columns
                .iter()
                .try_for_each(|(column, part)| add(entry, column, joined(entry, *part), log))?;
        }
    } else {
        for (column, part) in &spread.columns {
            let leap = LeapDay::of(source, column, part.year, log)?;
            for entry in entries {
                if let Some(moment) = leap.adjust(joined(entry, *part)) {
                    add(entry, column, moment, log)?;
                }
            }
        }
    }
    Ok(samples)
}

fn day_of(moment: Moment, stand_in: i16, years: Years) -> Option<i32> {
    let month = if moment.day_of_year == 0 { moment.month } else { years.start };
    let year = if moment.year == 0 { stand_in } else { years.calendar_year(moment.year, month) };
    if !YEARS.contains(&year.into()) {
        None
    } else if moment.day_of_year != 0 {
        Some(day_number(date(year, month as i8, 1)) + i32::from(moment.day_of_year) - 1)
    } else if moment.day == 0 {
        (1..=12).contains(&moment.month).then(|| i32::from(moment.month) - 1)
    } else {
        Date::new(year, moment.month as i8, moment.day as i8).ok().map(day_number)
    }
}

fn no_such_day(row: usize, moment: Moment, log: &Log) -> ReadError {
    let Moment { year, month, day, .. } = moment;
    if year != 0 && !YEARS.contains(&year.into()) {
        return ReadError::new(format!(
            "Row {row} is in the year {year}. Use dates from {} to {}.",
            YEARS.start(),
            YEARS.end()
        ));
    }
    let within = if year == 0 { String::new() } else { format!(" of {year}") };
    let message = format!("Row {row}: there is no day {day} in month {month}{within}. Correct the date");
    if month > 12 && log.asked.date_order.is_some() {
        return ReadError::asking(Choice::DateOrder, format!("{message}, or choose the other date order."));
    }
    ReadError::new(format!("{message}."))
}

/// How a year's column of counted hours treats 29 February, when all the years share their rows.
enum LeapDay {
    AsCounted,
    /// A leap year in 8,760 rows, which lack this day.
    LeftOut(u16),
    /// A common year in 8,784 rows, with these days blank.
    Blank(Range<u16>),
}

impl LeapDay {
    fn of(source: &Source, column: &Column, year: i16, log: &mut Log) -> Result<LeapDay> {
        let days = source.entries.iter().map(|entry| entry.moment.day_of_year).max().unwrap_or(0);
        if source.spread.across != Across::Years || days < 365 {
            return Ok(LeapDay::AsCounted);
        }
        let is_blank = |day: u16| {
            let mut hours = source.entries.iter().filter(|entry| entry.moment.day_of_year == day);
            hours.all(|entry| source.table.grid.cell(entry.row(), column.index).loose_number().is_none())
        };
        let leap_day = source.years.leap_day();
        match (days, source.years.has_leap_day(year)) {
            (365 | 366, true) if days == 365 || is_blank(366) => {
                log.assume("A leap year with 8,760 values is taken to leave out 29 February.");
                Ok(LeapDay::LeftOut(leap_day))
            }
            (365, false) | (366, true) => Ok(LeapDay::AsCounted),
            (366, false) if is_blank(366) => Ok(LeapDay::Blank(366..367)),
            (366, false) if is_blank(leap_day) => Ok(LeapDay::Blank(leap_day..leap_day + 1)),
            _ => Err(ReadError::new(format!(
                "There are more values in {} than {year} has hours. Remove the rest, or add a column of dates.",
                column.title()
            ))),
        }
    }

    fn adjust(&self, mut moment: Moment) -> Option<Moment> {
        match self {
            LeapDay::LeftOut(_) if moment.day_of_year == 366 => return None,
            LeapDay::LeftOut(day) if moment.day_of_year >= *day => moment.day_of_year += 1,
            LeapDay::Blank(days) if days.contains(&moment.day_of_year) => return None,
            LeapDay::Blank(days) if moment.day_of_year >= days.end => moment.day_of_year -= 1,
            _ => {}
        }
        Some(moment)
    }
}
