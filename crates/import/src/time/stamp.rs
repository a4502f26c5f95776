//! Which end of its interval a time names.

use super::step::Steps;
use super::{Sample, Stamps};
use crate::cell::moment::DAY;
use crate::log::Log;
use crate::reading::{Choice, ReadError, Result};
use levelize_core::series::Stamp;

/// Whether the file runs newest first, or `None` when it has no order.
pub fn is_descending(samples: &[Sample]) -> Option<bool> {
    let count = |test: fn(i32, i32) -> bool| {
        samples.windows(2).filter(|pair| test(pair[0].at(), pair[1].at())).count()
    };
    let (up, down) = (count(|a, b| a < b), count(|a, b| a > b));
    (up >= 3 * down || down >= 3 * up).then_some(down > up)
}

/// Rewrites two habits of hour-ending files. Returns whether midnight closed its own date.
fn untangle(samples: &mut [Sample], stamps: &Stamps, step: i32) -> bool {
    let descending = is_descending(samples) == Some(true);
    // Newest day first with its hours rising also puts 00:00 beside 23:00, but under another date.
    let mut closing = Vec::new();
    let mut midnights = 0;
    for at in 0..samples.len() {
        let near = |other: Option<usize>| {
            other
                .and_then(|at| samples.get(at))
                .filter(|near| near.day == samples[at].day)
                .map(|near| near.minute)
        };
        let (mut earlier, mut later) = (near(at.checked_sub(1)), near(Some(at + 1)));
        if descending {
            (earlier, later) = (later, earlier);
        }
        if samples[at].minute == 0 {
            midnights += 1;
            closing.extend((earlier == Some(DAY - step)).then_some(at));
        } else if stamps.numbered
            && samples[at].minute == DAY + 60
            && earlier == Some(120)
            && later == Some(180)
        {
            // Hour 25 between hours 2 and 3 is the second hour 2.
            (samples[at].minute, samples[at].repeat) = (120, Some(true));
        }
    }
    let closes = closing.len() * 2 > midnights;
    for sample in samples.iter_mut().filter(|sample| closes && sample.minute == 0) {
        sample.minute = DAY;
    }
    closes
}

/// Moves each stamp to the beginning of its interval, and returns whether stamps named the end.
pub fn to_beginnings(samples: &mut [Sample], stamps: &Stamps, steps: &Steps, log: &mut Log) -> Result<bool> {
    if stamps.intervals || stamps.elapsed {
        if log.used.stamp.take_if(|stamp| *stamp == Stamp::Ending).is_some() {
            log.assume("The file itself fixes each interval, so the choice of hour ending is not used.");
        }
        samples.iter_mut().for_each(|sample| sample.length = steps.of(sample, false).minutes as u8);
        return Ok(false);
    }
    let closes = untangle(samples, stamps, steps.usual.minutes);
    let has_first = samples.iter().any(|sample| sample.minute < if stamps.numbered { 60 } else { 1 });
    let stamp = match log.asked.stamp {
        Some(stamp) => stamp,
        None => guess(samples, stamps, steps, (closes, has_first), log)?,
    };
    log.used.stamp = Some(stamp);
    let ending = stamp == Stamp::Ending;
    for sample in samples {
        let step = steps.of(sample, ending);
        sample.length = step.minutes as u8;
        sample.minute -= match (ending, step.phase) {
            (true, _) if stamps.subdivided && !has_first => 60,
            // A time off the grid already stands at the beginning of its interval.
            (true, 0) if sample.second == 0 => step.minutes,
            (_, phase) => phase,
        };
    }
    Ok(ending)
}

/// `closes` says that midnight closes its own date, and `has_first` that some row is hour 0.
fn guess(
    samples: &[Sample],
    stamps: &Stamps,
    steps: &Steps,
    (closes, has_first): (bool, bool),
    log: &mut Log,
) -> Result<Stamp> {
    let has_24 = samples.iter().any(|sample| sample.minute >= DAY);
    let ends = samples.iter().min_by_key(|sample| sample.at()).zip(samples.iter().map(Sample::at).max());
    // Whole days from 01:00 to midnight. On UTC or with offsets, that can be another zone's whole days.
    let whole_days = ends.is_some_and(|(first, last)| {
        first.at().rem_euclid(DAY) == steps.of(first, true).minutes && last.rem_euclid(DAY) == 0
    }) && samples.iter().all(|sample| sample.offset != Some(0));
    let is_hourly = steps.usual.minutes == 60;
    let known = stamps.publisher.and_then(|known| {
        let stamp = known.short_stamp.filter(|_| !is_hourly).or(known.stamp)?;
        Some((stamp, format!("as in files from {}", known.name)))
    });
    let (stamp, reason, is_doubtful) = match (stamps.stamp, &known) {
        (Some(Stamp::Beginning), _) if has_24 && !has_first => {
            let message = "The header says that hours are named by their beginning, but they run from 1 to 24. Choose beginning or ending.";
            return Err(ReadError::asking(Choice::Stamp, message));
        }
        (Some(stamp), _) => (stamp, "as the file says", false),
        _ if closes => (Stamp::Ending, "because each date ends with its 00:00", false),
        _ if stamps.last_seconds => (Stamp::Ending, "because each is its last second", false),
        _ if has_24 && (!has_first || !stamps.numbered) => {
            (Stamp::Ending, "because the times run to hour 24", false)
        }
        (_, Some((stamp, reason))) => (*stamp, reason.as_str(), false),
        _ if stamps.numbered && !has_first => (Stamp::Ending, "because there is no hour 0", true),
        _ if whole_days => (
            Stamp::Ending,
            "because the series starts one interval after midnight and ends at midnight",
            true,
        ),
        _ => {
            // Days that run from 00:00, and times with offsets, name the beginning by all custom.
            let is_custom =
                |first: &Sample| first.offset.is_some() || first.at().rem_euclid(DAY) < steps.usual.minutes;
            (Stamp::Beginning, "as nothing says otherwise", !ends.is_some_and(|(first, _)| is_custom(first)))
        }
    };
    let end = if stamp == Stamp::Ending { "end" } else { "beginning" };
    let span = if is_hourly { "hour" } else { "interval" };
    log.add(Some("stamp"), format!("Each time marks the {end} of its {span}, {reason}."), is_doubtful);
    Ok(stamp)
}
