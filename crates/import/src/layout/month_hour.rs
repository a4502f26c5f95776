//! A table of 12 months by 24 hours.

use crate::cell::zone::Zone;
use crate::log::{Log, Series};
use crate::reading::{ReadError, Result};
use crate::time::step::Steps;
use crate::time::{Sample, Stamps, stamp};
use levelize_core::calendar::MONTH_NAMES;
use levelize_core::series::{AnyClock, Clock};

/// A sample's `day` is its month from 0. The values come out on the model's clock.
pub fn read(mut samples: Vec<Sample>, stamps: &Stamps, log: &mut Log) -> Result<Series> {
    stamp::to_beginnings(&mut samples, stamps, &Steps::HOURLY, log)?;
    let mut cells: Vec<Option<Sample>> = vec![None; 288];
    for sample in samples.iter().filter(|sample| sample.minute < 24 * 60 || !sample.value.is_nan()) {
        let (month, hour) =
            (sample.day.rem_euclid(12) as usize, sample.minute.div_euclid(60).rem_euclid(24) as usize);
        if let Some(earlier) = cells[month * 24 + hour].replace(*sample) {
            return Err(ReadError::new(format!(
                "Rows {} and {} both give {} at {hour:02}:00. A 12 x 24 table has one value for each month and hour: remove the rest.",
                earlier.row, sample.row, MONTH_NAMES[month]
            )));
        }
    }
    if let Some(at) = cells.iter().position(Option::is_none) {
        let (month, hour) = (MONTH_NAMES[at / 24], at % 24);
        return Err(ReadError::new(format!(
            "The table has months and hours but no days, and lacks {month} at {hour:02}:00. Give all 12 x 24 values, or add the days."
        )));
    }
    log.assume("The file is a table of 12 months by 24 hours.");
    let mut values: Vec<f64> = cells.into_iter().flatten().map(|sample| sample.value).collect();
    if let Some(zone) = log.asked.clock.map(Zone::of).or(stamps.zone) {
        log.used.clock = Some(zone.clock());
        to_model_clock(&mut values, zone, log);
    } else {
        log.guess("clock", "The table names no clock, so its hours are taken as Eastern Standard Time.");
    }
    Ok(Series { values, first: None, month_hour: true })
}

/// A month in which the clocks change takes the offset of most of its days.
fn to_model_clock(values: &mut [f64], zone: Zone, log: &mut Log) {
    let model = AnyClock::from(Clock::Est);
    if zone.clock() == model {
        return log.guess("clock", "The hours are on Eastern Standard Time.");
    }
    for (offset, hours) in zone.clock().monthly_offsets().into_iter().zip(values.chunks_mut(24)) {
        hours.rotate_left(((offset - model.standard_offset()) / 60).rem_euclid(24) as usize);
    }
    log.guess("clock", format!("The hours are on {}, and are moved to Eastern Standard Time.", zone.name()));
}
