//! The two days a year on which the clocks change: what the stamps show there, and how to read them.
//!
//! Hour-ending files write those days in three ways. Some add an hour to the beginning (spring 1, 2, 4;
//! autumn 1, 2, 2, 3), some read the clock at the end (1, 3, 4 and 1, 1, 2, 3), and some count the day's
//! hours (1 to 23 and 1 to 25).

use super::Sample;
use super::clock::spelled;
use super::stamp::is_descending;
use crate::cell::moment::DAY;
use crate::cell::zone::{Changes, Zone, date_of, day_number};
use crate::log::Log;
use crate::reading::{Choice, ReadError, Result};
use jiff::civil::date;
use std::collections::BTreeMap;

struct Year {
    changes: Changes,
    /// The spring day counts its 23 hours.
    counts_spring: bool,
    /// The autumn day counts its 25 hours.
    counts_autumn: bool,
    /// The autumn day's stamps are the clock at the end of each interval.
    reads_end: bool,
}

pub struct Calendar {
    zone: Zone,
    step: i32,
    ending: bool,
    /// Hour numbers past the 24th exist only in autumn, and are not the next day's first.
    has_spare_hour: bool,
    /// Ordinary days have a 0 in the spare hour.
    pads_with_zero: bool,
    first_day: i32,
    years: Vec<Year>,
    /// How many values begin at each minute near a change.
    counts: BTreeMap<i32, usize>,
    gaps: usize,
    repeats: usize,
    full_springs: usize,
    plain_autumns: usize,
}

impl Calendar {
    pub fn new(samples: &[Sample], zone: Zone, numbered: bool, step: i32, ending: bool) -> Calendar {
        let days = || samples.iter().map(|sample| sample.day);
        let year_of = |day: Option<i32>| date_of(day.unwrap_or(0)).year();
        let (first, last) = (year_of(days().min()), year_of(days().max()));
        let year = |year| Year {
            changes: zone.changes(year),
            counts_spring: false,
            counts_autumn: false,
            reads_end: false,
        };
        let mut calendar = Calendar {
            zone,
            step,
            ending,
            has_spare_hour: numbered && (ending || samples.iter().any(|sample| sample.minute == 0)),
            pads_with_zero: false,
            first_day: day_number(date(first, 1, 1)),
            years: (first..=last).map(year).collect(),
            counts: BTreeMap::new(),
            gaps: 0,
            repeats: 0,
            full_springs: 0,
            plain_autumns: 0,
        };
        calendar.pads_with_zero = samples
            .iter()
            .any(|sample| calendar.is_spare(sample) && sample.value == 0.0 && !calendar.is_autumn(sample));
        calendar.survey(samples, numbered);
        calendar
    }

    /// Off by a day near New Year at worst, where no clock changes.
    fn index(&self, sample: &Sample) -> usize {
        ((i64::from(sample.day - self.first_day) * 400 / 146_097) as usize).min(self.years.len() - 1)
    }

    fn is_autumn(&self, sample: &Sample) -> bool {
        sample.day == self.years[self.index(sample)].changes.repeated.div_euclid(DAY)
    }

    /// The 25th hour, or a column kept for the repeated one.
    fn is_spare(&self, sample: &Sample) -> bool {
        self.has_spare_hour && (sample.minute >= DAY || (sample.repeat == Some(true) && sample.minute < 180))
    }

    fn count(&self, at: i32) -> usize {
        self.counts.get(&at).copied().unwrap_or(0)
    }

    fn survey(&mut self, samples: &[Sample], numbered: bool) {
        for sample in samples.iter().filter(|sample| sample.offset.is_none()) {
            let (index, at) = (self.index(sample), sample.at());
            let Changes { skipped, repeated } = self.years[index].changes;
            let is_padding = self.is_spare(sample)
                && (sample.value.is_nan() || (self.pads_with_zero && sample.value == 0.0));
            if is_padding {
                continue;
            } else if self.is_spare(sample) && sample.minute >= DAY {
                self.years[index].counts_autumn |= self.is_autumn(sample);
            } else if (at - repeated).abs() < DAY || ((at - skipped).abs() < DAY && !sample.value.is_nan()) {
                *self.counts.entry(at).or_default() += 1;
            }
        }
        for index in 0..self.years.len() {
            let Changes { skipped, repeated } = self.years[index].changes;
            let has = |at: i32| self.count(at) > 0;
            let is_full = has(skipped) && (!self.ending || has(skipped - self.step));
            let midnight = (skipped.div_euclid(DAY) + 1) * DAY;
            let counts_spring = numbered && is_full && has(midnight - 120) && !has(midnight - 60);
            let is_gap =
                !is_full && has(skipped + 60) && (has(skipped - 60) || (self.ending && has(skipped - 120)));
            // Measured against its neighbours, in case every row is there twice.
            let usual = self.count(repeated + 60).max(self.count(repeated - 120)).max(1);
            let reads_end = self.ending && self.count(repeated - self.step) > usual;
            let is_repeat = reads_end || self.count(repeated) > usual || self.years[index].counts_autumn;
            let is_plain = !is_repeat && has(repeated - 60) && has(repeated) && has(repeated + 60);
            self.gaps += usize::from(is_gap || counts_spring);
            self.full_springs += usize::from(is_full && !counts_spring);
            self.repeats += usize::from(is_repeat);
            self.plain_autumns += usize::from(is_plain);
            (self.years[index].counts_spring, self.years[index].reads_end) = (counts_spring, reads_end);
        }
    }

    /// Whether the stamps follow the clock changes, or `None` when they cross none.
    pub fn shows_changes(&self) -> Option<bool> {
        let follows = self.repeats > 0 || self.gaps > self.full_springs;
        (follows || self.full_springs + self.plain_autumns > 0).then_some(follows)
    }

    /// Whether the hour that spring skips is there, with nothing but 0 in it.
    pub fn pads_spring(&self, samples: &[Sample]) -> bool {
        let is_skipped = |sample: &&Sample| {
            (0..60).contains(&(sample.at() - self.years[self.index(sample)].changes.skipped))
        };
        let mut skipped = samples.iter().filter(is_skipped).peekable();
        skipped.peek().is_some() && skipped.all(|sample| sample.value == 0.0)
    }

    /// Moves the samples from the zone's wall clock to UTC.
    pub fn convert(&self, samples: &mut Vec<Sample>, prevailing: bool, log: &mut Log) -> Result<()> {
        let descending = is_descending(samples);
        // For each minute of a repeated hour: the values that nothing marks as first or second, and those met.
        let mut passes: BTreeMap<i32, (usize, usize)> = BTreeMap::new();
        for sample in
            samples.iter().filter(|sample| prevailing && sample.repeat.is_none() && self.is_autumn(sample))
        {
            passes.entry(sample.at()).or_default().0 += 1;
        }
        let mut kept = 0;
        for index in 0..samples.len() {
            let mut sample = samples[index];
            let ahead = match sample.offset {
                Some(offset) => Some(offset.into()),
                None if self.is_spare(&sample) && !(prevailing && self.is_autumn(&sample)) => {
                    self.spare(&sample)?
                }
                None if !prevailing => Some(self.zone.standard),
                None => self
                    .is_summer(&sample, &mut passes, descending, log)?
                    .map(|summer| self.zone.standard + 60 * i32::from(summer)),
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

    /// The spare hour of a day that has none: padding, or else a fault.
    fn spare(&self, sample: &Sample) -> Result<Option<i32>> {
        if sample.value.is_nan() || sample.value == 0.0 {
            return Ok(None);
        }
        let (row, day) = (sample.row, date_of(sample.day));
        let message = format!(
            "Row {row} gives {} for a 25th hour of {day}, a day of 24 hours on this clock. Remove it, or choose another clock.",
            sample.value
        );
        Err(ReadError::asking(Choice::Clock, message))
    }

    /// `None` for padding in an hour that does not exist.
    fn is_summer(
        &self,
        sample: &Sample,
        passes: &mut BTreeMap<i32, (usize, usize)>,
        descending: Option<bool>,
        log: &mut Log,
    ) -> Result<Option<bool>> {
        let year = &self.years[self.index(sample)];
        let Changes { skipped, repeated } = year.changes;
        let is_autumn = self.is_autumn(sample);
        let at = sample.at() + if is_autumn && year.reads_end { self.step } else { 0 };
        if year.counts_spring && sample.day == skipped.div_euclid(DAY) {
            Ok(Some(false))
        } else if year.counts_autumn && is_autumn {
            if sample.minute >= DAY {
                log.assume("On the day that the clocks go back, the 25 numbered hours are taken to follow one another.");
            }
            Ok(Some(true))
        } else if self.is_spare(sample) && sample.minute >= DAY {
            Ok(None)
        } else if (skipped..skipped + 60).contains(&at) {
            if sample.value.is_nan() {
                Ok(None)
            } else if self.ending && at == skipped + 60 - self.step && self.count(skipped - self.step) == 0 {
                Ok(Some(true))
            } else if sample.value == 0.0 {
                log.assume("A 0 in the hour that the clocks skip in spring is left out.");
                Ok(None)
            } else {
                let message = format!(
                    "Row {} has a value for the time from {}, which prevailing time skips. Remove it, or choose standard time.",
                    sample.row,
                    spelled(at)
                );
                Err(ReadError::asking(Choice::Clock, message))
            }
        } else if (repeated..repeated + 60).contains(&at) {
            Ok(Some(sample.repeat.map_or_else(
                || {
                    let (all, met) = passes.entry(sample.at()).or_default();
                    *met += 1;
                    if descending.is_none() && *all > 1 {
                        log.assume("The rows are in no order, so of the two for autumn's repeated hour the upper is taken as the earlier.");
                    }
                    (*met % 2 == 1) != (descending == Some(true) && *all % 2 == 0)
                },
                |repeat| !repeat,
            )))
        } else {
            Ok(Some((skipped..repeated).contains(&at)))
        }
    }
}
