//! From the time columns of a table to consecutive hours.

pub mod axis;
mod clock;
pub mod coding;
pub mod dates;
mod hourly;
mod prevailing;
pub mod roles;
pub mod stamp;

use crate::cell::moment::{DAY, Moment};
use crate::cell::zone::Zone;
use crate::log::{Log, Series};
use crate::reading::Result;
use levelize_core::series::Stamp;

/// A row of data, with as much of its time as the row itself gives.
#[derive(Clone, Copy)]
pub struct Entry {
    pub row: u32,
    pub moment: Moment,
}

impl Entry {
    pub fn row(&self) -> usize {
        self.row as usize
    }
}

/// One value and its time: at first as stamped, then at its interval's beginning, at last in UTC.
#[derive(Clone, Copy)]
pub struct Sample {
    pub value: f64,
    /// Since 1970.
    pub day: i32,
    pub minute: i32,
    /// As the user sees it.
    pub row: u32,
    pub version: i32,
    pub offset: Option<i16>,
    pub repeat: Option<bool>,
}

impl Sample {
    pub fn at(&self) -> i32 {
        self.day * DAY + self.minute
    }
}

/// What the header and the form of the stamps say about them all.
#[derive(Default)]
pub struct Stamps {
    pub zone: Option<Zone>,
    /// The file names several clocks.
    pub zone_unclear: bool,
    /// It says `EPT` or the like, and not just `Eastern`.
    pub says_prevailing: bool,
    pub stamp: Option<Stamp>,
    /// Times are hour numbers.
    pub numbered: bool,
    /// Another column gives the place within the numbered hour.
    pub subdivided: bool,
    /// Every stamp is the start of a stated interval.
    pub intervals: bool,
    /// Every stamp is the last second of a minute.
    pub last_seconds: bool,
    /// Hours are counted from the start of the year, so no clock change shows in them.
    pub elapsed: bool,
    /// For stamps with no year: the days of the stand-in year that they are placed in.
    pub undated: Option<std::ops::Range<i32>>,
}

/// `is_summed` says whether parts of an hour add up, as energy does, or is `None` when that is not known.
pub fn to_hours(
    mut samples: Vec<Sample>,
    stamps: &Stamps,
    is_summed: Option<bool>,
    log: &mut Log,
) -> Result<Series> {
    let step = stamp::step(&samples, log)?;
    // With no year, a 1 January 00:00 that follows 31 December belongs to the next.
    if let (Some(year), [.., before, last]) = (&stamps.undated, &mut samples[..])
        && (before.day, last.day, last.minute) == (year.end - 1, year.start, 0)
    {
        last.day = year.end;
    }
    let ending = stamp::to_beginnings(&mut samples, stamps, step, log)?;
    log.step((0.9, 0.93), 1, 1);
    match &stamps.undated {
        Some(year) => clock::wrap_undated(&mut samples, stamps, year, log),
        None => clock::to_utc(&mut samples, stamps, step.minutes, ending, log)?,
    }
    log.step((0.93, 0.96), 1, 1);
    hourly::gather(samples, stamps, step.minutes, is_summed, log)
}
