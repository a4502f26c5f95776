//! Every shape of output or price, seen as the hours of a month.

use crate::calendar::Month;
use crate::series::{Dated, Replayed};
use std::collections::BTreeMap;
use std::ops::Range;

/// Room for the hours of any month.
pub(super) type Buffer = [f64; 31 * 24];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape {
    Flat(f64),
    MonthHour(Vec<Vec<f64>>),
    /// An on-peak and an off-peak value for each of twelve months.
    Peak(Vec<[f64; 2]>),
    /// As `Peak`, with totals to be spread evenly over the month's hours of each kind.
    PeakTotals(Vec<[f64; 2]>),
    PeakByMonth(BTreeMap<Month, [f64; 2]>),
    Dated(Dated),
    Replayed(Replayed),
}

/// A shape, and the factor that turns its values into shares of capacity or $/MWh.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Profile {
    pub shape: Shape,
    pub scale: f64,
}

/// The numbers of on-peak and off-peak hours.
pub(super) fn peak_hours(month: Month) -> [f64; 2] {
    let on_peak = month.on_peak_hour_count();
    [on_peak as f64, (month.days() * 24 - on_peak) as f64]
}

impl Profile {
    pub fn unscaled(shape: Shape) -> Profile {
        Profile { shape, scale: 1.0 }
    }

    /// The `hours` of `month`, counted from its first, before `scale`. `shift` moves a replayed series on by
    /// that many spans.
    pub fn hours<'a>(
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
