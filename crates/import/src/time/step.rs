//! How long each interval is. The length may change within a file, and some times may lie off the grid.

use super::Sample;
use crate::cell::moment::DAY;
use crate::log::Log;
use crate::reading::{ReadError, Result};
use levelize_core::words::count;
use std::collections::BTreeMap;

/// The lengths in minutes that divide an hour.
const LENGTHS: [i32; 12] = [1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60];
/// Inside a file, another step must last this many minutes. A shorter run is more likely rows that are missing.
const SHORTEST_RUN: i32 = 360;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Step {
    pub minutes: i32,
    /// How far past a multiple of `minutes` the times fall.
    pub phase: i32,
}

impl Step {
    /// The seconds by which a time may miss the grid and still be on it.
    fn slack(self) -> i32 {
        (self.minutes * 20).clamp(30, 300)
    }

    fn is_near(self, phase: i32) -> bool {
        let apart = (phase - self.phase).rem_euclid(self.minutes);
        apart.min(self.minutes - apart) * 60 <= self.slack()
    }
}

/// Times from `first` to `last` at one step.
struct Run {
    first: i32,
    last: i32,
    step: Step,
}

pub struct Steps {
    pub usual: Step,
    /// In order. Empty where the whole file keeps the usual step.
    runs: Vec<Run>,
}

fn instant(sample: &Sample) -> i32 {
    sample.at() - i32::from(sample.offset.unwrap_or(0))
}

fn seconds(sample: &Sample) -> i64 {
    i64::from(instant(sample)) * 60 + i64::from(sample.second)
}

fn usual_step(times: &[i32]) -> Result<Step> {
    let mut gaps: BTreeMap<i32, usize> = BTreeMap::new();
    let apart: Vec<i32> = times.windows(2).map(|pair| pair[1] - pair[0]).collect();
    for alike in apart.chunk_by(|a, b| a == b) {
        let length = LENGTHS.into_iter().find(|length| (length - alike[0]).abs() <= length / 10);
        *gaps.entry(length.unwrap_or(alike[0])).or_default() += alike.len();
    }
    let (all, hours) = (times.len().saturating_sub(1), gaps.get(&60).copied().unwrap_or(0));
    if let Some((&least, _)) = gaps.first_key_value().filter(|(least, _)| **least > 60 && all > 2) {
        let apart =
            if least >= 23 * 60 { "a day or more".into() } else { format!("{least} minutes or more") };
        return Err(ReadError::new(format!(
            "The values are {apart} apart. Choose a file with a value for every hour."
        )));
    }
    let short = gaps.range(..60).rev().max_by_key(|(_, count)| **count);
    let minutes =
        short.filter(|(_, count)| **count * 2 > all || **count > hours.max(20)).map_or(60, |(gap, _)| *gap);
    if 60 % minutes != 0 {
        return Err(ReadError::new(format!(
            "The values are {minutes} minutes apart, which does not divide an hour. Export hourly values."
        )));
    }
    let mut phases = [0_usize; 60];
    times.iter().for_each(|time| phases[time.rem_euclid(minutes) as usize] += 1);
    let phase = (0..minutes).rev().max_by_key(|phase| phases[*phase as usize]).unwrap_or(0);
    // Times that wander about the round minute belong to it, whichever side most fall on.
    let wanders = phases[phase as usize] * 5 < times.len() * 4 && Step { minutes, phase: 0 }.is_near(phase);
    Ok(Step { minutes, phase: if wanders { 0 } else { phase } })
}

impl Steps {
    pub const HOURLY: Steps = Steps { usual: Step { minutes: 60, phase: 0 }, runs: Vec::new() };

    pub fn find(samples: &[Sample]) -> Result<Steps> {
        let mut times: Vec<i32> = samples.iter().map(instant).collect();
        times.sort_unstable();
        times.dedup();
        let usual = usual_step(&times)?;
        let (mut runs, mut start): (Vec<Run>, usize) = (Vec::new(), 0);
        while start + 1 < times.len() {
            let minutes = times[start + 1] - times[start];
            let gaps = times[start..].windows(2).take_while(|pair| pair[1] - pair[0] == minutes).count();
            let (first, last) = (times[start], times[start + gaps]);
            let least = if start == 0 || start + gaps + 1 == times.len() { 45 } else { SHORTEST_RUN };
            start += gaps;
            if gaps < 2 || last - first < least || !LENGTHS.contains(&minutes) {
                continue;
            }
            let step = Step { minutes, phase: first.rem_euclid(minutes) };
            let step = if minutes == usual.minutes && usual.is_near(step.phase) { usual } else { step };
            match runs.last_mut().filter(|run| run.step == step) {
                Some(run) => run.last = last,
                None => runs.push(Run { first, last, step }),
            }
        }
        if runs.iter().all(|run| run.step == usual) {
            runs.clear();
        }
        Ok(Steps { usual, runs })
    }

    /// The step at a sample. `ending` says that its interval lies before its time.
    pub fn of(&self, sample: &Sample, ending: bool) -> Step {
        if self.runs.is_empty() {
            return self.usual;
        }
        let at = instant(sample);
        let next = self.runs.partition_point(|run| run.last <= at);
        let (before, after) = (next.checked_sub(1).map(|index| &self.runs[index]), self.runs.get(next));
        let [early, late] = [before, after].map(|run| run.map_or(self.usual, |run| run.step));
        match (before.is_some_and(|run| run.last == at), after.is_some_and(|run| run.first <= at)) {
            (true, true) if late.phase != 0 || (ending && early.phase == 0) => early,
            (_, true) => late,
            (true, false) => early,
            // Between two runs, the shorter step is the safe one: a sum that falls short is then missing.
            _ if late.minutes < early.minutes => late,
            _ if late.minutes == early.minutes && late.is_near(at) => late,
            _ => early,
        }
    }

    /// Moves a time that just misses the grid onto it. Any other time off the grid goes to the grid's time before it,
    /// and keeps the difference in `second`.
    pub fn snap(&self, samples: &mut [Sample], is_summed: bool, log: &mut Log) -> Result<()> {
        let late = |sample: &Sample| {
            let step = self.of(sample, false);
            (step, (seconds(sample) - i64::from(step.phase) * 60).rem_euclid(i64::from(step.minutes) * 60))
        };
        if let Some(step) = self
            .runs
            .iter()
            .map(|run| run.step)
            .chain([self.usual])
            .find(|it| it.phase != 0 && it.minutes == 60)
        {
            log.assume(format!(
                "The times fall {} minutes past the hour. Each stands for the hour that it falls in.",
                step.phase
            ));
        }
        if samples.iter().all(|sample| late(sample).1 == 0) {
            return Ok(());
        }
        let mut times: Vec<i64> = samples.iter().map(seconds).collect();
        times.sort_unstable();
        times.dedup();
        let nearest = |grid: i64| {
            let after = times.partition_point(|time| *time < grid);
            times[after.saturating_sub(1)..].iter().take(2).copied().min_by_key(|time| (time - grid).abs())
        };
        // Where no day has a 00:00, a time of 23:59 is the file's way to write hour 24.
        let has_midnight = samples.iter().any(|sample| sample.minute < 2);
        let (mut moved, mut extra, mut lone) = (0, Vec::new(), Vec::new());
        for sample in samples {
            let ((step, late), at) = (late(sample), seconds(sample));
            let (length, slack) = (i64::from(step.minutes) * 60, i64::from(step.slack()));
            let grid = at - late + if late * 2 > length { length } else { 0 };
            let is_on_grid = (at - grid).abs() <= slack && nearest(grid) == Some(at);
            let place = if is_on_grid { grid } else { at - late };
            if is_on_grid {
                moved += usize::from(late != 0);
            } else {
                let is_alone = nearest(place).is_none_or(|time| (time - place).abs() > slack);
                if is_summed && step.minutes == 60 {
                    return Err(out_of_step(sample, step));
                }
                lone.extend(is_alone.then_some((*sample, step)));
                extra.push(sample.row);
            }
            sample.minute += (place / 60) as i32 - instant(sample);
            if has_midnight && late != 0 && at < grid && sample.minute == DAY {
                (sample.day, sample.minute) = (sample.day + 1, 0);
            }
            sample.second = if is_on_grid { 0 } else { late as i16 };
        }
        if let Some((sample, step)) = lone.first().filter(|_| lone.len() * 10 > times.len()) {
            return Err(out_of_step(sample, *step));
        }
        if moved > 0 {
            log.assume(format!(
                "The time is a little off the regular step in {}, and is rounded to it.",
                count(moved, "row")
            ));
        }
        if let Some(row) = extra.first() {
            let how = if is_summed { "is added to its hour" } else { "counts for the time that it covers" };
            let text = format!(
                "The time lies between the regular steps in {}, first in row {row}. Each such value {how}.",
                count(extra.len(), "row")
            );
            log.add(None, text, is_summed || self.usual.minutes == 60);
        }
        Ok(())
    }
}

fn out_of_step(sample: &Sample, step: Step) -> ReadError {
    let (row, hour, minute) = (sample.row, sample.minute / 60, sample.minute % 60);
    ReadError::new(format!(
        "Row {row} is stamped {hour:02}:{minute:02}, out of step with the other rows, which are {} minutes apart. Correct it or remove it.",
        step.minutes
    ))
}
