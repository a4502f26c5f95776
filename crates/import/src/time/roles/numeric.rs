//! The part of the time that a column of bare numbers gives.

use super::Role;
use crate::cell::meaning::Meaning;
use crate::cell::{Cell, Kind};
use crate::table::{Column, Table};
use crate::time::coding::{self, Clockface, Coding};
use levelize_core::calendar::YEARS;

/// The minutes in each of a day's periods, given how many a day has. A clock change adds or takes an hour's worth.
pub fn minutes_of_periods(count: i32) -> Option<i32> {
    [30, 15, 5].into_iter().find(|minutes| (23 * 60..=25 * 60).contains(&(count * minutes)))
}

/// The minutes in each period, if the column numbers the settlement periods of the dates beside it.
fn period_length(table: &Table, column: &Column) -> Option<i32> {
    let is_settlement = column.label.has("settlement period|settlementperiod|half hour|sp");
    let has_dates =
        || table.columns.iter().any(|other| other.kind == Kind::Stamp || other.label.has("date|day"));
    if !(is_settlement || column.label.has("period|periodid|interval|isp|ptu|quarter hour")) || !has_dates() {
        return None;
    }
    let numbers = table.rows.clone().filter_map(|row| table.grid.cell(row, column.index).whole());
    // A closing row of totals is no period.
    let most = numbers.filter(|number| *number <= 300).max()?;
    minutes_of_periods(most).or((is_settlement && most != 24 && most <= 50).then_some(30))
}

pub fn role(table: &Table, column: &Column, cells: &[Cell]) -> Option<Role> {
    let label = &column.label;
    // `Hour 7` heads a column of values, and so does `Day-ahead price`.
    let is_numbered = label.words().any(|word| word.parse::<u16>().is_ok())
        && !label.has("0 23|1 24|1 48|1 50|1 25|1 12|1 31|1 8760|0 8759|1900|1904");
    let is_only = table.columns.len() == 1;
    if is_only
        || (label.is_summary() && !label.has("min"))
        || matches!(label.meaning(), Meaning::Is(_) | Meaning::PricePart | Meaning::Other)
        || (is_numbered && !label.has("utc|gmt|unnamed"))
    {
        return None;
    }
    let values: Vec<f64> = cells.iter().filter_map(|cell| cell.loose_number()).collect();
    let within = |low: f64, high: f64| values.iter().all(|value| (low..=high).contains(value));
    let wholes = |low: i32, high: i32| {
        within(low.into(), high.into()) && values.iter().all(|value| value.fract() == 0.0)
    };
    let multiples = |of: f64| values.iter().all(|value| value % of == 0.0);
    let is_time = label.is_about_time();
    let is_hour = label
        .has("hour|hours|hr|h|hh|he|hb|time|period|ending|beginning|hod|hoy|t|hhmm|hourending|hourbeginning")
        && !label.has("real time");
    let head = &values[..values.len().min(24)];
    let counts = head.len() > 2
        && (head.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
            || head.windows(2).all(|pair| pair[1] == pair[0] - 1.0));
    let leads = label.is_empty() && table.columns.first().is_some_and(|first| first.index == column.index);
    let creeps = head.len() > 2
        && head.windows(2).all(|pair| (pair[1] - pair[0]).abs() <= 1.0)
        && head.first() != head.last();
    // `Month / hour` names both sides of a grid.
    let is_corner = table.columns.len() > 24 && table.columns[0].index == column.index;
    let is_index = label.meaning() == Meaning::Key && label.has("index|row|no|number|unnamed");

    Some(if label.has("version|revision|rev") && wholes(0, 1_000_000_000) {
        Role::Version
    } else if !label.has("hour|hr|day|date|time")
        && label.has("year|yr|yyyy")
        && wholes(*YEARS.start(), *YEARS.end())
    {
        Role::Year
    } else if (is_corner || !label.has("hour|hr|day")) && label.has("month|mo|mon") && wholes(1, 12) {
        Role::Month
    } else if !label.has("hour|hr|time|week|ahead|type") && label.has("day|dy|dd|doy") && wholes(1, 366) {
        Role::Day
    } else if label.has("minute|minutes|min") && label.words().count() < 3 && wholes(0, 59) {
        Role::Minute
    } else if label.has("interval|quarter hour")
        && wholes(1, 4)
        && table.columns.iter().any(|other| other.index != column.index && other.label.has("hour"))
    {
        Role::Quarter
    } else if label.has("offset") && wholes(-12, 14) {
        Role::Zone
    } else if let Some(minutes) = period_length(table, column).filter(|_| wholes(1, 300)) {
        Role::Period(minutes)
    } else if is_hour && wholes(0, 25) {
        Role::Time(Clockface::Hours)
    } else if is_hour && within(0.0, 1.05) {
        Role::Time(Clockface::Fraction)
    } else if is_hour && wholes(0, 2500) && !counts && multiples(5.0) {
        Role::Time(Clockface::Hundreds)
    } else if (is_time || leads) && wholes(300_000_000, i32::MAX) && multiples(60.0) {
        Role::Date(Coding::Unix(1))
    } else if (is_time || leads) && within(3e11, 1e13) && multiples(60_000.0) {
        Role::Date(Coding::Unix(1000))
    } else if (is_time || leads)
        && within(19e6, 24e13)
        && values.iter().all(|value| coding::compact(*value).is_some())
    {
        Role::Date(Coding::Compact)
    } else if ((is_time && !label.has("hoy")) || (leads && creeps)) && within(10_000.0, 147_000.0) {
        Role::Date(Coding::Serial)
    } else if is_hour && wholes(0, 1_000_000) {
        let last = table.grid.cell(table.rows.end - 1, column.index).whole();
        Role::Ordinal(i32::from(!values.contains(&0.0) && last != Some(0)))
    } else if (leads || is_index)
        && counts
        && values[0] <= 1.0
        && wholes(0, 1_000_000)
        && table.rows.len() > 25
    {
        Role::Ordinal(values[0] as i32)
    } else {
        return None;
    })
}
