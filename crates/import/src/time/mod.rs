//! From the time columns of a table to consecutive hours.

pub mod axis;
mod calendar;
mod changes;
mod clock;
pub mod coding;
pub mod dates;
mod hourly;
mod prevailing;
pub mod roles;
pub mod said;
pub mod stamp;
pub mod step;

use crate::cell::moment::DAY;
use crate::cell::zone::Zone;
use crate::log::{Log, Series};
use crate::publisher::Publisher;
use crate::reading::Result;
use levelize_core::series::Stamp;

/// One value and its time: at first as stamped, then at its interval's beginning, at last in UTC.
#[derive(Clone, Copy)]
pub struct Sample {
    pub value: f64,
    /// Since 1970.
    pub day: i32,
    pub minute: i32,
    /// At first the seconds that were rounded away. Then, for a time off the grid, how far into its interval it is.
    pub second: i16,
    /// The minutes of its interval, once they are known.
    pub length: u8,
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

/// Where the name of the clock comes from.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Source {
    #[default]
    File,
    Publisher(&'static str),
    /// The name of a market, which only hints at it.
    Market,
}

/// What the header and the form of the stamps say about them all.
#[derive(Default)]
pub struct Stamps {
    pub zone: Option<Zone>,
    pub source: Source,
    pub publisher: Option<Publisher>,
    /// The file names several clocks.
    pub zone_unclear: bool,
    /// It says `EPT` or the like, and not just `Eastern`.
    pub says_prevailing: bool,
    /// The file is a SAM wind resource file.
    pub is_srw: bool,
    /// A column marks all of summer, and not only the repeated hour.
    pub flags_summer: bool,
    /// Times are what has passed since midnight, whatever the clocks do.
    pub since_midnight: bool,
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
    let steps = step::Steps::find(&samples)?;
    steps.snap(&mut samples, is_summed == Some(true), log)?;
    // With no year, a 1 January 00:00 that follows 31 December belongs to the next.
    if let (Some(year), [.., before, last]) = (&stamps.undated, &mut samples[..])
        && (before.day, last.day, last.minute) == (year.end - 1, year.start, 0)
    {
        last.day = year.end;
    }
    let ending = stamp::to_beginnings(&mut samples, stamps, &steps, log)?;
    log.step((0.9, 0.93), 1, 1);
    match &stamps.undated {
        Some(year) => clock::wrap_undated(&mut samples, stamps, year, log),
        None => clock::to_utc(&mut samples, stamps, ending, log)?,
    }
    log.step((0.93, 0.96), 1, 1);
    hourly::gather(samples, stamps, ending, is_summed, log)
}
