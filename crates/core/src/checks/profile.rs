//! Every shape of output or price, seen as the hours of a month.

use super::schedule::Piece;
use crate::calendar::{Hour, Month, is_leap_year};
use crate::series::{Dated, Replayed};
use crate::track::Yearly;
use std::collections::BTreeMap;
use std::ops::Range;

/// Room for the hours of any month.
pub(crate) type Buffer = [f64; 31 * 24];

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    Flat(f64),
    MonthHour(Vec<Vec<f64>>),
    /// An on-peak and an off-peak value for each of twelve months.
    Peak(Vec<[f64; 2]>),
    /// As `Peak`, with totals to be spread evenly over the month's hours of each kind.
    PeakTotals(Vec<[f64; 2]>),
    PeakByMonth(BTreeMap<Month, [f64; 2]>),
    Dated(Dated),
    Replayed(Replayed),
    Continued(Continued),
}

/// A dated series of prices that ends before delivery does. Its later hours repeat one of its years, grown.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Continued {
    pub given: Dated,
    /// The first hour that the series does not give.
    pub end: Hour,
    /// The calendar year that is repeated.
    pub year: i32,
    /// What multiplies that year's prices in each later calendar year.
    pub factors: Yearly,
}

impl Continued {
    fn hours<'a>(&'a self, month: Month, hours: Range<usize>, buffer: &'a mut Buffer) -> &'a [f64] {
        let given = (self.end.0 - month.first_hour().0).clamp(hours.start as i64, hours.end as i64) as usize;
        if given == hours.end {
            return self.given.hours(month, hours);
        }
        let (source, factor) = (Month { year: self.year, ..month }, self.factors.at(month.year));
        let values = self.given.hours(source, 0..24 * source.days());
        buffer.iter_mut().zip(values).for_each(|(hour, value)| *hour = value * factor);
        if month.month == 2 && !is_leap_year(self.year) {
            buffer.copy_within(27 * 24..28 * 24, 28 * 24);
        }
        if hours.start < given {
            buffer[hours.start..given].copy_from_slice(self.given.hours(month, hours.start..given));
        }
        &buffer[hours]
    }
}

/// A shape, and the factor that turns its values into shares of capacity or $/MWh.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Profile {
    pub shape: Shape,
    pub scale: f64,
    /// False only if no value is below zero.
    pub may_be_negative: bool,
}

/// The numbers of on-peak and off-peak hours.
pub(crate) fn peak_hours(month: Month) -> [f64; 2] {
    let on_peak = month.on_peak_hour_count();
    [on_peak as f64, (month.days() * 24 - on_peak) as f64]
}

impl Profile {
    pub fn new(shape: Shape, scale: f64) -> Profile {
        let may_be_negative = match &shape {
            Shape::Dated(series) => series.summary().negative > 0,
            Shape::Replayed(series) => series.summary().negative > 0,
            _ => true,
        };
        Profile { shape, scale, may_be_negative }
    }

    pub fn unscaled(shape: Shape) -> Profile {
        Profile::new(shape, 1.0)
    }

    /// The hours of `piece`, before `scale`. `shift` moves a replayed series on by that many spans.
    #[inline]
    pub fn hours<'a>(&'a self, piece: &Piece, shift: usize, buffer: &'a mut Buffer) -> &'a [f64] {
        match &self.shape {
            Shape::Dated(series) => series.run(piece.first, piece.hours.len()),
            _ => self.hours_of(piece.month, piece.hours.clone(), shift, buffer),
        }
    }

    /// `hours` are counted from the first of `month`.
    fn hours_of<'a>(
        &'a self,
        month: Month,
        hours: Range<usize>,
        shift: usize,
        buffer: &'a mut Buffer,
    ) -> &'a [f64] {
        let mut by_peak = |[on_peak, off_peak]: [f64; 2]| {
            for (day, peak) in buffer.chunks_exact_mut(24).zip(month.on_peak_hours()) {
                day.fill(off_peak);
                day[peak].fill(on_peak);
            }
        };
        match &self.shape {
            Shape::Dated(series) => return series.hours(month, hours),
            Shape::Continued(series) => return series.hours(month, hours, buffer),
            Shape::Replayed(series) => return series.hours(month, hours, shift, buffer),
            Shape::Peak(values) => by_peak(values[month.index()]),
            Shape::PeakByMonth(values) => by_peak(values[&month]),
            Shape::PeakTotals(totals) => {
                let ([on_peak, off_peak], [on_hours, off_hours]) = (totals[month.index()], peak_hours(month));
                by_peak([on_peak / on_hours, off_peak / off_hours]);
            }
            Shape::Flat(value) => buffer.fill(*value),
            Shape::MonthHour(rows) => {
                buffer.chunks_exact_mut(24).for_each(|day| day.copy_from_slice(&rows[month.index()]));
            }
        }
        &buffer[hours]
    }

    /// A number that two years share if their months have the same hours, for shapes that ever repeat.
    pub fn weather(&self, year: i32, shift: usize) -> Option<usize> {
        match &self.shape {
            Shape::Flat(_) | Shape::MonthHour(_) => Some(0),
            Shape::Replayed(series) => Some(series.span_of(year, shift)),
            _ => None,
        }
    }

    /// The number of weather years that it replays.
    pub fn weather_years(&self) -> usize {
        if let Shape::Replayed(series) = &self.shape { series.spans() } else { 1 }
    }
}
