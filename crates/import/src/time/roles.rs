//! Which columns tell the time, and which part of it each gives.

use super::coding::{self, Clockface, Coding};
use crate::cell::label::Meaning;
use crate::cell::moment::{self, Moment};
use crate::cell::{Cell, Kind, zone};
use crate::table::{Column, Table};
use levelize_core::calendar::YEARS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A date, with or without a time.
    Date(Coding),
    Year,
    /// A delivery or fiscal year, which dates nothing.
    OtherYear,
    Month,
    Day,
    Time(Clockface),
    Minute,
    /// The quarter of the hour, 1 to 4.
    Quarter,
    /// The hour of the year, counted from this number.
    Ordinal(i32),
    /// `EST`, `EDT` or an offset.
    Zone,
    /// Marks daylight saving, or the repeated hour.
    Dst,
    Version,
}

pub type Roles<'t> = Vec<(Role, &'t Column)>;

pub fn find<'t>(table: &'t Table) -> Roles<'t> {
    let mut roles: Roles =
        table.columns.iter().filter_map(|column| Some((role(table, column)?, column))).collect();
    let unnamed: Vec<&Column> = table
        .columns
        .iter()
        .filter(|column| column.kind == Kind::Number && column.label.is_empty())
        .filter(|column| roles.iter().take(50).all(|(_, taken)| taken.index != column.index))
        .collect();
    let within = |column: &Column, low: i32, high: i32| {
        table.sampled(column).all(|cell| cell.whole().is_some_and(|value| (low..=high).contains(&value)))
    };
    let is_timed = |(role, column): &(Role, &Column)| {
        matches!(role, Role::Time(_) | Role::Ordinal(_)) || has_times(table, *role, column)
    };
    match unnamed[..] {
        [year, month, day, hour, _, ..]
            if roles.is_empty()
                && within(year, 1900, 2300)
                && within(month, 1, 12)
                && within(day, 1, 31)
                && within(hour, 0, 25) =>
        {
            roles = vec![
                (Role::Year, year),
                (Role::Month, month),
                (Role::Day, day),
                (Role::Time(Clockface::Hours), hour),
            ];
        }
        [hour, _, ..]
            if unnamed.len() < 24
                && !roles.iter().any(is_timed)
                && within(hour, 0, 25)
                && cycles(table, hour) =>
        {
            roles.push((Role::Time(Clockface::Hours), hour));
        }
        _ => {}
    }
    roles.sort_by_key(|(_, column)| column.index);
    roles
}

/// Whether a column mostly rises by one from row to row.
fn cycles(table: &Table, column: &Column) -> bool {
    let values: Vec<i32> = table.sampled(column).take(24).filter_map(Cell::whole).collect();
    values.windows(2).filter(|pair| pair[1] == pair[0] + 1).count() * 2 >= values.len()
}

/// Whether a date column also gives the time of day.
pub fn has_times(table: &Table, role: Role, column: &Column) -> bool {
    let Role::Date(coding) = role else { return false };
    let mut minutes = table
        .sampled(column)
        .filter_map(|cell| coding::date(cell, coding, 0))
        .map(|moment| moment.minute.unwrap_or(0));
    let first = minutes.next();
    minutes.any(|minute| Some(minute) != first)
}

fn role(table: &Table, column: &Column) -> Option<Role> {
    let label = &column.label;
    let cells: Vec<Cell> = table.sampled(column).collect();
    let all = |test: &dyn Fn(Cell) -> bool| !cells.is_empty() && cells.iter().all(|cell| test(*cell));
    if label.has("dst|daylight|repeated|fold")
        && label.words().count() < 5
        && !label.has("2|02")
        && all(&|cell| cell.flag().is_some())
    {
        return Some(Role::Dst);
    }
    let is_year = |cell: Cell| match cell.kind() {
        Kind::Number => cell.whole().is_some_and(|year| YEARS.contains(&year)),
        _ => cell.text().contains(|c: char| c.is_ascii_digit()),
    };
    if label.names_other_year() && !label.has("date|time|month|day|hour") && all(&is_year) {
        return Some(Role::OtherYear);
    }
    let is_hour = |cell: Cell| moment::hour_label(cell.text()).is_some();
    match column.kind {
        Kind::Stamp | Kind::Words
            if all(&is_hour) && (column.kind == Kind::Stamp || !label.names_a_place()) =>
        {
            Some(Role::Time(Clockface::Hours))
        }
        Kind::Stamp if all(&|cell| matches!(cell, Cell::Date(days) if days < 1.05)) => {
            Some(Role::Time(Clockface::Fraction))
        }
        Kind::Stamp if matches!(cells.first(), Some(Cell::Date(_))) => Some(Role::Date(Coding::Serial)),
        Kind::Stamp => {
            let moments: Vec<Moment> = cells.iter().filter_map(|cell| moment::parse(cell.text())).collect();
            let most = |test: fn(&Moment) -> bool| {
                moments.iter().filter(|moment| test(moment)).count() * 2 > moments.len()
            };
            Some(if most(|moment| moment.month == 0) {
                Role::Time(Clockface::Hours)
            } else if most(|moment| moment.day == 0 && moment.year == 0) {
                Role::Month
            } else {
                Role::Date(Coding::Spelled)
            })
        }
        Kind::Words => {
            all(&|cell| matches!(zone::leading_offset(cell.text()), (Some(_), ""))).then_some(Role::Zone)
        }
        Kind::Number => numeric_role(table, column, &cells),
        _ => None,
    }
}

fn numeric_role(table: &Table, column: &Column, cells: &[Cell]) -> Option<Role> {
    let label = &column.label;
    // `Hour 7` heads a column of values, and so does `Day-ahead price`.
    let is_numbered = label.words().any(|word| word.parse::<u16>().is_ok())
        && !label.has("0 23|1 24|1 25|1 12|1 31|1 8760|0 8759|1900|1904");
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
        .has("hour|hours|hr|h|he|hb|time|period|ending|beginning|hod|hoy|t|hhmm|hourending|hourbeginning")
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
    } else if !label.has("hour|hr|time|week|ahead|type") && label.has("day|dy|doy") && wholes(1, 366) {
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
