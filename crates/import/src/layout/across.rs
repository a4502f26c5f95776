//! Tables whose header is itself part of the time: a column for each hour, month, day or year.

use crate::cell::label::Label;
use crate::cell::moment::Moment;
use crate::cell::spelling;
use crate::cell::{Cell, Kind};
use crate::log::Log;
use crate::table::{Column, Table};
use crate::time::coding::{self, Clockface, Coding, epoch_day};
use crate::time::roles::{Role, Roles, has_times, minutes_of_periods};
use levelize_core::calendar::YEARS;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Across {
    /// One column of values.
    Nothing,
    Hours,
    Months,
    Days,
    Years,
}

/// The columns of values, each with the part of the time that its header gives.
pub struct Spread<'t> {
    pub across: Across,
    pub columns: Vec<(&'t Column, Moment)>,
}

/// `HE 7 (MW)` and `Price hour 7`.
fn hour_among_words(label: &Label) -> Option<Moment> {
    let words: Vec<&str> = label.words().collect();
    let names_hour = |word: &str| ["he", "hb", "h", "hr", "hour", "ending", "beginning"].contains(&word);
    words
        .windows(2)
        .find(|pair| names_hour(pair[0]) && pair[1].parse::<u8>().is_ok())
        .and_then(|pair| spelling::hour_label(pair[1]))
}

/// `Hour 3B Q2`: the second quarter of the hour that ends at 03:00 for the second time.
fn quarter_among_words(label: &Label) -> Option<Moment> {
    let (hour, quarter) = label.text.rsplit_once('Q')?;
    let (hour, quarter @ 1..=4) = (spelling::hour_label(hour.trim())?, quarter.parse::<i32>().ok()?) else {
        return None;
    };
    let minute = hour.minute.filter(|end| *end >= 60)? - 60 + (quarter - 1) * 15;
    Some(Moment { minute: Some(minute), interval: true, numbered: false, ..hour })
}

/// The year in `2021`, `Output 2021 (MW)` or `DY 2025/26`, and the other words.
fn year_among_words(label: &Label) -> Option<(i16, Vec<&str>)> {
    if let Some(year) = label.other_year().filter(|_| label.names_other_year()) {
        return Some((year, label.words().filter(|word| word.parse::<i16>().is_err()).collect()));
    }
    let is_year = |word: &&str| word.parse().is_ok_and(|year| YEARS.contains(&year));
    let (years, rest): (Vec<&str>, Vec<&str>) = label.words().partition(is_year);
    let [year] = years[..] else { return None };
    Some((year.parse().ok()?, rest))
}

/// Columns numbered 1 to 48, or `SP1` to `SP50`: a day's settlement periods.
fn periods<'t>(numeric: &[&'t Column]) -> Option<Spread<'t>> {
    let number = |column: &Column| column.label.words().find_map(|word| word.parse::<i32>().ok());
    let numbered = numeric.iter().filter_map(|column| Some((*column, number(column)?)));
    let run: Vec<_> =
        numbered.zip(1..).map_while(|(found, count)| (found.1 == count).then_some(found)).collect();
    let minutes = minutes_of_periods(run.len() as i32)?;
    let columns = run.into_iter().map(|(column, number)| (column, Moment::period(number, minutes))).collect();
    Some(Spread { across: Across::Hours, columns })
}

pub fn find<'t>(table: &Table, roles: &Roles, free: &[&'t Column], log: &mut Log) -> Option<Spread<'t>> {
    let numeric: Vec<&Column> =
        free.iter().copied().filter(|column| matches!(column.kind, Kind::Number | Kind::Empty)).collect();
    let head = |column: &Column| table.header.map_or(Cell::Empty, |row| table.grid.cell(row, column.index));
    let headed = |across, least: usize, read: &dyn Fn(&Column) -> Option<Moment>| {
        let columns: Vec<_> = numeric.iter().filter_map(|column| Some((*column, read(column)?))).collect();
        (columns.len() >= least).then_some(Spread { across, columns })
    };
    let has = |test: fn(Role) -> bool| roles.iter().any(|(role, _)| test(*role));
    let has_date = has(|role| matches!(role, Role::Date(_)));
    let is_timed = has(|role| matches!(role, Role::Time(_) | Role::Period(_)))
        || roles.iter().take(20).any(|(role, column)| has_times(table, *role, column));
    let epoch = epoch_day(log.asked.epoch.or(table.grid.epoch));
    let date = |column: &Column| {
        coding::date(head(column), Coding::Spelled, epoch).filter(|_| head(column).kind() == Kind::Stamp)
    };

    let hour = |column: &Column| {
        let in_words = || quarter_among_words(&column.label).or_else(|| hour_among_words(&column.label));
        coding::time(head(column), Clockface::Hours).or_else(in_words)
    };
    let hundreds = |column: &Column| {
        coding::time(head(column), Clockface::Hundreds)
            .filter(|found| found.minute.is_some_and(|it| it % 60 == 0))
    };
    if let Some(spread) = periods(&numeric).filter(|_| !is_timed) {
        return Some(spread);
    }
    let by_hundreds = || {
        let mut spread = headed(Across::Hours, 23, &hundreds)?;
        spread.columns.iter_mut().for_each(|(_, moment)| moment.numbered = true);
        Some(spread)
    };
    if let Some(mut spread) = headed(Across::Hours, 23, &hour).or_else(by_hundreds).filter(|_| !is_timed) {
        for at in 1..spread.columns.len() {
            if spread.columns[at].1.minute == spread.columns[at - 1].1.minute {
                spread.columns[at].1.repeat = Some(true);
            }
        }
        return Some(spread);
    }
    if !has_date && !has(|role| role == Role::Month) {
        let month = |column: &Column| {
            let number = head(column).whole().filter(|month| (1..=12).contains(month) && numeric.len() <= 14);
            number
                .map(|month| Moment { month: month as u8, ..Moment::default() })
                .or_else(|| date(column).filter(|found| found.month != 0 && found.day == 0))
        };
        let day = |column: &Column| {
            date(column).filter(|found| found.day != 0).map(|found| Moment { minute: None, ..found })
        };
        if let Some(spread) = headed(Across::Months, 12, &month).or_else(|| headed(Across::Days, 2, &day)) {
            return Some(spread);
        }
    }
    years(table, roles, &numeric, log).or_else(|| unnamed(table, &numeric, is_timed, has_date, log))
}

fn years<'t>(table: &Table, roles: &Roles, numeric: &[&'t Column], log: &mut Log) -> Option<Spread<'t>> {
    let gives_year = |(role, column): &(Role, &Column)| match role {
        Role::Date(Coding::Spelled) => table
            .sampled(column)
            .any(|cell| spelling::parse(cell.text()).is_some_and(|found| found.year != 0)),
        role => matches!(role, Role::Date(_) | Role::Year | Role::OtherYear),
    };
    let found: Vec<_> =
        numeric.iter().filter_map(|column| Some((*column, year_among_words(&column.label)?))).collect();
    let (first, (_, words)) = found.first()?;
    if roles.iter().any(gives_year)
        || found.iter().any(|(_, (_, rest))| rest != words)
        || (found.len() == 1 && !words.is_empty() && !first.label.names_other_year())
    {
        return None;
    }
    let mut columns: Vec<_> = found
        .iter()
        .map(|(column, (year, _))| (*column, Moment { year: *year, ..Moment::default() }))
        .collect();
    log.offered.columns = columns.iter().map(|(column, _)| column.name.clone()).collect();
    if let Some(asked) = &log.asked.column {
        let chosen = crate::table::choose::named(
            &columns.iter().map(|(column, _)| *column).collect::<Vec<_>>(),
            asked,
        )?;
        columns.retain(|(column, _)| column.index == chosen.index);
        log.used.column = Some(chosen.name.clone());
    } else if columns.len() > 1 {
        log.assume(format!(
            "The {} columns named for years are joined into one dated series.",
            columns.len()
        ));
    }
    Some(Spread { across: Across::Years, columns })
}

/// With no header, only the size of the table can tell.
fn unnamed<'t>(
    table: &Table,
    numeric: &[&'t Column],
    is_timed: bool,
    has_date: bool,
    log: &mut Log,
) -> Option<Spread<'t>> {
    if numeric.iter().any(|column| !column.label.is_empty()) || log.asked.column.is_some() {
        return None;
    }
    // A first column that counts the rows is their month or their day.
    let counts_rows =
        |column: &Column| table.sampled(column).take(12).zip(1..).all(|(cell, n)| cell.whole() == Some(n));
    let numeric =
        if numeric.len() == 25 && counts_rows(numeric[0]) && !has_date { &numeric[1..] } else { numeric };
    let (across, part): (Across, fn(i32) -> Moment) = match (numeric.len(), table.rows.len()) {
        (24, rows) if !is_timed && (has_date || matches!(rows, 12 | 365 | 366)) => {
            (Across::Hours, Moment::hour_number)
        }
        (12, 24) if !has_date => (Across::Months, |month| Moment { month: month as u8, ..Moment::default() }),
        _ => return None,
    };
    log.assume(match across {
        Across::Hours => "The 24 columns have no names and are taken as the hours of the day, from midnight.",
        _ => "The 12 columns have no names and are taken as January to December.",
    });
    Some(Spread { across, columns: numeric.iter().zip(1..).map(|(column, n)| (*column, part(n))).collect() })
}
