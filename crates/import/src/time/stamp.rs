//! How long each interval is, and which end of it a stamp names.

use super::{Sample, Stamps};
use crate::cell::moment::DAY;
use crate::log::Log;
use crate::reading::{Choice, ReadError, Result};
use levelize_core::series::Stamp;
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
pub struct Step {
    pub minutes: i32,
    /// How far past a multiple of `minutes` the stamps fall.
    phase: i32,
}

pub const HOURLY: Step = Step { minutes: 60, phase: 0 };

pub fn step(samples: &[Sample], log: &mut Log) -> Result<Step> {
    let instant = |sample: &Sample| sample.at() - i32::from(sample.offset.unwrap_or(0));
    let mut times: Vec<i32> = samples.iter().map(instant).collect();
    times.sort_unstable();
    let mut gaps: BTreeMap<i32, usize> = BTreeMap::new();
    times.dedup();
    for pair in times.windows(2) {
        *gaps.entry(pair[1] - pair[0]).or_default() += 1;
    }
    let all: usize = gaps.values().sum();
    if let Some((&least, _)) = gaps.first_key_value().filter(|(least, _)| **least > 60 && all > 2) {
        let apart =
            if least >= 23 * 60 { "a day or more".into() } else { format!("{least} minutes or more") };
        return Err(ReadError::new(format!(
            "The values are {apart} apart. Choose a file with a value for every hour."
        )));
    }
    // A stray half hour among whole hours is a slip, but a file may turn to quarter hours partway.
    let short = gaps
        .range(..60)
        .rev()
        .max_by_key(|(_, count)| **count)
        .filter(|(_, count)| **count * 2 > all || **count > 20);
    let minutes = short.map_or(60, |(gap, _)| *gap);
    if 60 % minutes != 0 {
        return Err(ReadError::new(format!(
            "The values are {minutes} minutes apart, which does not divide an hour. Export hourly values."
        )));
    }
    let mut phases = [0_usize; 60];
    times.iter().for_each(|time| phases[time.rem_euclid(minutes) as usize] += 1);
    let phase = (0..minutes).rev().max_by_key(|phase| phases[*phase as usize]).unwrap_or(0);
    if let Some(stray) = samples.iter().find(|sample| instant(sample).rem_euclid(minutes) != phase) {
        let (row, hour, minute) = (stray.row, stray.minute / 60, stray.minute % 60);
        return Err(ReadError::new(format!(
            "Row {row} is stamped {hour:02}:{minute:02}, out of step with the other rows, which are {minutes} minutes apart. Correct it or remove it."
        )));
    }
    if phase != 0 && minutes == 60 {
        log.assume(format!(
            "Stamps fall {phase} minutes past the hour. Each stands for the hour that it falls in."
        ));
    }
    Ok(Step { minutes, phase })
}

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
pub fn to_beginnings(samples: &mut [Sample], stamps: &Stamps, step: Step, log: &mut Log) -> Result<bool> {
    if stamps.intervals || stamps.elapsed {
        if log.used.stamp.take_if(|stamp| *stamp == Stamp::Ending).is_some() {
            log.assume("The file itself fixes each interval, so the choice of hour ending is not used.");
        }
        return Ok(false);
    }
    let closes = untangle(samples, stamps, step.minutes);
    let has_first = samples.iter().any(|sample| sample.minute < if stamps.numbered { 60 } else { 1 });
    let has_24 = samples.iter().any(|sample| sample.minute >= DAY);
    let (first, last) = samples
        .iter()
        .fold((i32::MAX, i32::MIN), |(first, last), sample| (first.min(sample.at()), last.max(sample.at())));
    // Whole days from 01:00 to midnight. On UTC or with offsets, that can be another zone's whole days.
    let whole_days = first.rem_euclid(DAY) == step.minutes
        && last.rem_euclid(DAY) == 0
        && samples.iter().all(|sample| sample.offset.is_none_or(|offset| offset != 0));
    let (stamp, reason) = match (log.asked.stamp, stamps.stamp) {
        (Some(stamp), _) => (stamp, None),
        (None, Some(Stamp::Beginning)) if has_24 && !has_first => {
            let message = "The header says that hours are named by their beginning, but they run from 1 to 24. Choose beginning or ending.";
            return Err(ReadError::asking(Choice::Stamp, message));
        }
        (None, Some(stamp)) => (stamp, Some("as the file says")),
        _ if closes => (Stamp::Ending, Some("because each date ends with its 00:00")),
        _ if stamps.last_seconds => (Stamp::Ending, Some("because each is its last second")),
        _ if has_24 && (!has_first || !stamps.numbered) => {
            (Stamp::Ending, Some("because they run to hour 24"))
        }
        _ if stamps.numbered && !has_first => (Stamp::Ending, Some("because there is no hour 0")),
        _ if whole_days => (
            Stamp::Ending,
            Some("because the series starts one interval after midnight and ends at midnight"),
        ),
        _ => (Stamp::Beginning, Some("as nothing says otherwise")),
    };
    let ending = stamp == Stamp::Ending;
    if let Some(reason) = reason {
        let (end, span) =
            (if ending { "end" } else { "beginning" }, if step.minutes == 60 { "hour" } else { "interval" });
        log.assume(format!("Stamps name the {end} of each {span}, {reason}."));
    }
    log.used.stamp = Some(stamp);
    let back = match (ending, step.phase) {
        (true, _) if stamps.subdivided && !has_first => 60,
        (true, 0) => step.minutes,
        (_, phase) => phase,
    };
    samples.iter_mut().for_each(|sample| sample.minute -= back);
    Ok(ending)
}
