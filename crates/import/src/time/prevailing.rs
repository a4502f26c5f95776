//! Moves times from a wall clock to UTC, through the days on which the clocks change.

use super::calendar::{Calendar, Habit};
use super::changes::Change;
use super::stamp::is_descending;
use super::{Sample, Stamps};
use crate::cell::moment::{DAY, date_of};
use crate::cell::zone::Zone;
use crate::log::Log;
use crate::reading::{Choice, ReadError, Result};
use std::collections::BTreeMap;

struct Mover<'a> {
    calendar: &'a Calendar,
    descending: Option<bool>,
    /// The publisher gives every day 24 hours.
    pads_days: bool,
    /// For each time in a repeated hour: the values that nothing marks as first or second, and those met so far.
    passes: BTreeMap<(i32, i16), (usize, usize)>,
}

pub fn to_utc(
    samples: &mut Vec<Sample>,
    calendar: &Calendar,
    zone: Zone,
    stamps: &Stamps,
    log: &mut Log,
) -> Result<()> {
    let pads_days = stamps.publisher.is_some_and(|known| known.pads_days);
    let mut mover =
        Mover { calendar, descending: is_descending(samples), pads_days, passes: BTreeMap::new() };
    let (prevailing, standard) = (zone.prevailing && !stamps.elapsed, zone.place.standard_offset());
    if prevailing && !stamps.since_midnight {
        mover.double_merged_hours(samples, log);
        for sample in samples.iter().filter(|sample| sample.repeat.is_none() && calendar.is_autumn(sample)) {
            mover.passes.entry((sample.at(), sample.second)).or_default().0 += 1;
        }
    }
    let offset_at = |time: i32| if prevailing { calendar.changes.offset_at(time) } else { standard };
    let mut kept = 0;
    for index in 0..samples.len() {
        let mut sample = samples[index];
        let ahead = match sample.offset {
            Some(offset) => Some(offset.into()),
            None if stamps.since_midnight => {
                let [start, end] = [sample.day, sample.day + 1].map(|day| offset_at(day * DAY));
                let length = DAY + start - end;
                if sample.minute < length { Some(start) } else { past_the_day(&sample, length)? }
            }
            None if calendar.is_spare(&sample) && !(prevailing && calendar.is_autumn(&sample)) => {
                past_the_day(&sample, DAY)?
            }
            None => match calendar.change_near(&sample).filter(|_| prevailing) {
                None => Some(offset_at(sample.at())),
                Some((change, habit)) if change.is_spring() => {
                    mover.in_spring(&sample, change, habit, log)?
                }
                Some((change, habit)) => mover.in_autumn(&sample, change, habit, log),
            },
        };
        if let Some(ahead) = ahead {
            sample.minute -= ahead;
            samples[kept] = sample;
            kept += 1;
        }
    }
    samples.truncate(kept);
    Ok(())
}

/// A time past the end of a day of `length` minutes is padding, or else a fault.
fn past_the_day(sample: &Sample, length: i32) -> Result<Option<i32>> {
    if sample.value.is_nan() || sample.value == 0.0 {
        return Ok(None);
    }
    let (row, value, day, hours) = (sample.row, sample.value, date_of(sample.day), length / 60);
    let message = format!(
        "Row {row} gives {value} for a {}th hour of {day}, a day of {hours} hours on this clock. Remove it, or choose another clock.",
        hours + 1
    );
    Err(ReadError::asking(Choice::Clock, message))
}

impl Mover<'_> {
    /// In a file whose days all have 24 hours, one value stands for both of autumn's repeated hours.
    fn double_merged_hours(&self, samples: &mut Vec<Sample>, log: &mut Log) {
        let follows = self.calendar.tally(false, &[Habit::Follows, Habit::Counts, Habit::ReadsEnd]) > 0;
        if follows || !(self.pads_days || self.calendar.tally(true, &[Habit::Unbroken]) > 0) {
            return;
        }
        let mut seconds = Vec::new();
        for sample in
            samples.iter_mut().filter(|sample| sample.offset.is_none() && !self.calendar.is_spare(sample))
        {
            if let Some((change, Habit::Unbroken)) = self.calendar.change_near(sample)
                && !change.is_spring()
                && change.holds(sample.at())
            {
                sample.repeat = Some(false);
                seconds.push(Sample { offset: Some(change.after as i16), ..*sample });
            }
        }
        if !seconds.is_empty() {
            let text = "The day on which the clocks go back has only 24 hours in the file, so one value is used for both of its repeated hours.";
            log.add(Some("clock"), text.into(), !self.pads_days);
        }
        samples.append(&mut seconds);
    }

    /// Whether the padding on a spring day is the hour that ends as the clocks change, and not the one after it.
    fn pads_earlier_hour(&self, change: Change) -> bool {
        let [Some(a), Some(b), Some(c), Some(d)] =
            [-120, -60, 0, 60].map(|away| self.calendar.value(change.at + away))
        else {
            return false;
        };
        let is_mean = |value: f64, one: f64, other: f64| (value - (one + other) / 2.0).abs() < 0.006;
        let is_padding = |before, value, after| value == 0.0 || is_mean(value, before, after);
        self.calendar.ending
            && self.calendar.step(change) == 60
            && !is_padding(b, c, d)
            && (self.pads_days || is_padding(a, b, c))
    }

    /// The offset, or `None` for padding in an hour that does not exist.
    fn in_spring(&self, sample: &Sample, change: Change, habit: Habit, log: &mut Log) -> Result<Option<i32>> {
        let (calendar, at) = (self.calendar, sample.at());
        let (step, is_padded) =
            (i32::from(sample.length), habit == Habit::Unbroken && calendar.count(change.end()) > 0);
        let is_early =
            is_padded && (change.at - 60..change.end()).contains(&at) && self.pads_earlier_hour(change);
        if habit == Habit::Counts && sample.day == change.day() {
            if sample.minute == DAY - 60 && sample.value == 0.0 {
                let text = "The day on which the clocks go forward has 23 hours, so the 0 in its hour 24 is taken \
                    as padding and left out. If the times never follow daylight saving, choose standard time.";
                log.add(Some("clock"), text.into(), calendar.tally(false, &[Habit::Counts]) == 0);
                return Ok(None);
            }
            return Ok(Some(change.before));
        } else if is_early && change.holds(at) {
            return Ok(Some(change.after));
        } else if !is_early && !change.holds(at) {
            return Ok(Some(calendar.changes.offset_at(at)));
        } else if sample.value.is_nan() {
            return Ok(None);
        } else if calendar.ending && at == change.end() - step && calendar.count(change.at - step) == 0 {
            return Ok(Some(change.after));
        }
        if sample.value == 0.0 {
            log.assume("A 0 in the hour that the clocks skip in spring is left out.");
        } else if is_padded {
            let text = "The day on which the clocks go forward has 24 hours in the file, so the hour that does not \
                exist is taken as padding and left out. If the times never follow daylight saving, choose standard time.";
            log.add(Some("clock"), text.into(), !self.pads_days);
        } else {
            let (row, day, minute) = (sample.row, date_of(at.div_euclid(DAY)), at.rem_euclid(DAY));
            let message = format!(
                "Row {row} has a value for the time from {day} {:02}:{:02}, which daylight saving skips. Remove it, or choose standard time.",
                minute / 60,
                minute % 60
            );
            return Err(ReadError::asking(Choice::Clock, message));
        }
        Ok(None)
    }

    /// The offset, or `None` for a 25th hour that is only padding.
    fn in_autumn(&mut self, sample: &Sample, change: Change, habit: Habit, log: &mut Log) -> Option<i32> {
        let at = sample.at() + if habit == Habit::ReadsEnd { i32::from(sample.length) } else { 0 };
        if habit == Habit::Counts && sample.day == change.day() {
            log.assume(
                "On the day that the clocks go back, the 25 numbered hours are taken to follow one another.",
            );
            return Some(change.before);
        } else if self.calendar.is_spare(sample) && sample.minute >= DAY {
            return None;
        } else if !change.holds(at) {
            return Some(self.calendar.changes.offset_at(at));
        }
        let is_second = sample.repeat.unwrap_or_else(|| {
            let (all, met) = self.passes.entry((sample.at(), sample.second)).or_default();
            *met += 1;
            if self.descending.is_none() && *all > 1 {
                log.assume("The rows are in no order, so of the two for autumn's repeated hour the upper is taken as the earlier.");
            }
            (*met % 2 == 1) == (self.descending == Some(true) && *all % 2 == 0)
        });
        Some(if is_second { change.after } else { change.before })
    }
}
