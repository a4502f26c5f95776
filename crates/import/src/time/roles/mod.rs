//! Which columns tell the time, and which part of it each gives.

mod numeric;

pub use numeric::minutes_of_periods;

use super::coding::{self, Clockface, Coding};
use crate::cell::label::Label;
use crate::cell::moment::Moment;
use crate::cell::offset::leading_offset;
use crate::cell::spelling;
use crate::cell::{Cell, Kind};
use crate::table::{Column, Table};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A date, with or without a time.
    Date(Coding),
    Year,
    /// A delivery or fiscal year, which need not start in January.
    OtherYear,
    Month,
    Day,
    Time(Clockface),
    Minute,
    /// The quarter of the hour, 1 to 4.
    Quarter,
    /// The number of a settlement period of this many minutes, counted from 1 at midnight.
    Period(i32),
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
    for found in by_letters(table) {
        roles.retain(|(_, column)| column.index != found.1.index);
        roles.push(found);
    }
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
        matches!(role, Role::Time(_) | Role::Period(_) | Role::Ordinal(_)) || has_times(table, *role, column)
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

/// Columns headed `YY MM DD hh mm`, where only its place tells the month from the minute.
fn by_letters<'t>(table: &'t Table) -> Roles<'t> {
    let parts = [
        (Role::Year, "yy|yyyy|year|yr"),
        (Role::Month, "mm"),
        (Role::Day, "dd"),
        (Role::Time(Clockface::Hours), "hh|hr|hour"),
        (Role::Minute, "mm|mn|mi|min|minute"),
    ];
    let from = |start: usize| -> Roles<'t> {
        let named = parts.iter().zip(&table.columns[start..]);
        let found =
            named.take_while(|((_, words), column)| column.kind == Kind::Number && column.label.has(words));
        found.map(|((role, _), column)| (*role, column)).collect()
    };
    (0..table.columns.len().min(20)).map(from).find(|roles| roles.len() >= 3).unwrap_or_default()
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
    let year_in = |cell: Cell| Label::new(&cell.to_string());
    if !label.has("date|time|month|day|hour")
        && ((label.names_other_year()
            && label.other_year().is_none()
            && all(&|cell| {
                cell.whole().is_none_or(|year| year > 31 || !label.has("dy"))
                    && year_in(cell).other_year().is_some()
            }))
            || (label.has("year")
                && column.kind != Kind::Number
                && all(&|cell| year_in(cell).names_other_year())))
    {
        return Some(Role::OtherYear);
    }
    let is_hour = |cell: Cell| spelling::hour_label(cell.text()).is_some();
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
            let moments: Vec<Moment> = cells.iter().filter_map(|cell| spelling::parse(cell.text())).collect();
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
            all(&|cell| matches!(leading_offset(cell.text()), (Some(_), ""))).then_some(Role::Zone)
        }
        Kind::Number => numeric::role(table, column, &cells),
        _ => None,
    }
}
