//! Dates and times that are written as bare numbers: serials, Unix time, `20240131`, `1300`.

use crate::cell::moment::date_of;
use crate::cell::moment::{DAY, Moment};
use crate::cell::spelling;
use crate::cell::{Cell, Kind};
use levelize_core::calendar::YEARS;
use levelize_core::series::Epoch;

/// How a date that is a bare number is coded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coding {
    Spelled,
    Serial,
    /// `20240131`, with or without hours and minutes.
    Compact,
    /// Ticks since 1970, this many to a second.
    Unix(u16),
}

/// How a time of day that is a bare number is coded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clockface {
    Hours,
    /// `1300`.
    Hundreds,
    /// A share of the day.
    Fraction,
}

/// Serial 0 as days since 1970. Excel's false 29 February 1900 puts it on 30 December 1899.
pub fn epoch_day(epoch: Option<Epoch>) -> i32 {
    if epoch == Some(Epoch::Excel1904) { -24_107 } else { -25_569 }
}

/// Minutes, snapped to five where the error is that of a serial cut to a few decimals.
fn minutes(days: f64) -> i64 {
    let exact = days * f64::from(DAY);
    let fives = (exact / 5.0).round() * 5.0;
    (if (exact - fives).abs() <= 0.75 { fives } else { exact.round() }) as i64
}

fn from_minutes(since_1970: i64) -> Option<Moment> {
    let day =
        date_of(i32::try_from(since_1970.div_euclid(DAY.into())).ok().filter(|day| day.abs() < 200_000)?);
    let minute = Some(since_1970.rem_euclid(DAY.into()) as i32);
    Some(Moment {
        year: day.year(),
        month: day.month() as u8,
        day: day.day() as u8,
        minute,
        ..Moment::default()
    })
}

pub fn compact(value: f64) -> Option<Moment> {
    let digits = format!("{value}");
    spelling::parse(&digits).filter(|moment| digits.len() >= 8 && YEARS.contains(&moment.year.into()))
}

pub fn date(cell: Cell, coding: Coding, epoch: i32) -> Option<Moment> {
    let serial = |days: f64| {
        from_minutes(minutes(days.clamp(-1e9, 1e9)) + i64::from(epoch * DAY)).filter(|_| days >= 366.0)
    };
    match (cell, coding) {
        (Cell::Date(days), _) | (Cell::Number(days), Coding::Spelled | Coding::Serial) => serial(days),
        (Cell::Text(text), Coding::Spelled) => spelling::parse(text),
        (_, Coding::Spelled) => None,
        (_, Coding::Serial) => cell.loose_number().map_or_else(|| spelling::parse(cell.text()), serial),
        (_, Coding::Compact) => compact(cell.loose_number()?),
        (_, Coding::Unix(ticks)) => {
            let moment = from_minutes((cell.loose_number()? / f64::from(ticks) / 60.0).round() as i64)?;
            Some(Moment { offset: Some(0), ..moment })
        }
    }
}

pub fn time(cell: Cell, face: Clockface) -> Option<Moment> {
    let at = |minute: i64| {
        (0..=1500).contains(&minute).then(|| Moment { minute: Some(minute as i32), ..Moment::default() })
    };
    match (cell, face) {
        (Cell::Date(days), _) => at(minutes(days)),
        (_, Clockface::Fraction) if cell.kind() == Kind::Number => at(minutes(cell.loose_number()?)),
        (_, Clockface::Hundreds) => {
            cell.whole().filter(|n| n % 100 < 60).and_then(|n| at((n / 100 * 60 + n % 100).into()))
        }
        (Cell::Text(text), _) => {
            spelling::hour_label(text).or_else(|| time(Cell::Number(cell.loose_number()?), face))
        }
        _ => cell.whole().filter(|hour| (0..=25).contains(hour)).map(Moment::hour_number),
    }
}
