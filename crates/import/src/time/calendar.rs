//! What a file's times show on the two days a year on which the clocks change.
//!
//! Hour-ending files write those days in four ways. Some add an hour to the beginning (spring 1, 2, 4;
//! autumn 1, 2, 2, 3), some read the clock at the end (1, 3, 4 and 1, 1, 2, 3), some count the day's
//! hours (1 to 23 and 1 to 25), and some pad or merge them so that every day has 24.

use super::changes::{Change, Changes};
use super::{Sample, Stamps};
use crate::cell::moment::DAY;
use levelize_core::series::AnyClock;
use std::collections::BTreeMap;

/// How the file writes the day of one change.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Habit {
    /// The file does not reach the change, or is too thin there to tell.
    #[default]
    Unseen,
    /// The times skip the hour or repeat it.
    Follows,
    /// The day's 23 or 25 hours are numbered in turn.
    Counts,
    /// The autumn day's times are the clock at the end of each interval.
    ReadsEnd,
    /// The day has 24 hours like any other.
    Unbroken,
}

pub struct Calendar {
    pub changes: Changes,
    /// One for each change.
    pub habits: Vec<Habit>,
    pub ending: bool,
    /// Hour numbers past the 24th exist only in autumn, and are not the next day's first.
    has_spare_hour: bool,
    /// A mark on an hour says that it is the repeated one, and not just that it is winter.
    marks_repeats: bool,
    /// For each minute near a change: how many values begin there, and the last of them.
    seen: BTreeMap<i32, (usize, Sample)>,
}

impl Calendar {
    pub fn new(samples: &[Sample], clock: AnyClock, stamps: &Stamps, ending: bool) -> Calendar {
        let days = || samples.iter().map(|sample| sample.day);
        let changes = Changes::between(clock, days().min().unwrap_or(0), days().max().unwrap_or(0));
        let mut calendar = Calendar {
            habits: vec![Habit::Unseen; changes.all.len()],
            changes,
            ending,
            has_spare_hour: stamps.numbered && (ending || samples.iter().any(|sample| sample.minute == 0)),
            marks_repeats: !stamps.flags_summer,
            seen: BTreeMap::new(),
        };
        calendar.count_values(samples);
        // A 0 that ends a spring day can be a calm hour. It is padding if autumn's hours are counted too, or if the
        // file has no other 0 and does not name standard time.
        let ends_spring_day = |sample: &Sample| {
            let is_its_day = |(change, _): (Change, _)| change.is_spring() && change.day() == sample.day;
            sample.minute == DAY - 60 && calendar.change_near(sample).is_some_and(is_its_day)
        };
        let mut zeros = samples.iter().filter(|sample| sample.value == 0.0 && !calendar.is_spare(sample));
        let may_change = stamps.zone.is_none_or(|zone| zone.prevailing);
        let zero_is_padding =
            calendar.habits.contains(&Habit::Counts) || (may_change && zeros.all(ends_spring_day));
        for index in 0..calendar.habits.len() {
            let change = calendar.changes.all[index];
            if change.is_spring() {
                calendar.habits[index] = calendar.spring_habit(change, stamps.numbered, zero_is_padding);
            } else if calendar.habits[index] != Habit::Counts {
                calendar.habits[index] = calendar.autumn_habit(change);
            }
        }
        calendar
    }

    pub fn change_near(&self, sample: &Sample) -> Option<(Change, Habit)> {
        self.changes.near(sample.at()).map(|index| (self.changes.all[index], self.habits[index]))
    }

    pub fn is_autumn(&self, sample: &Sample) -> bool {
        self.change_near(sample).is_some_and(|(change, _)| !change.is_spring() && change.day() == sample.day)
    }

    /// The 25th hour, or a column kept for the repeated one.
    pub fn is_spare(&self, sample: &Sample) -> bool {
        let is_marked = self.marks_repeats && sample.repeat == Some(true) && sample.minute < 240;
        self.has_spare_hour && (sample.minute >= DAY || is_marked)
    }

    pub fn count(&self, at: i32) -> usize {
        self.seen.get(&at).map_or(0, |(count, _)| *count)
    }

    pub fn value(&self, at: i32) -> Option<f64> {
        self.seen.get(&at).map(|(_, sample)| sample.value)
    }

    /// The length of the intervals just before a change.
    pub fn step(&self, change: Change) -> i32 {
        self.seen.range(..change.at).next_back().map_or(60, |(_, (_, sample))| sample.length.into())
    }

    fn count_values(&mut self, samples: &[Sample]) {
        let pads_with_zero = samples
            .iter()
            .any(|sample| self.is_spare(sample) && sample.value == 0.0 && !self.is_autumn(sample));
        for sample in samples.iter().filter(|sample| sample.offset.is_none() && sample.second == 0) {
            let Some(index) = self.changes.near(sample.at()) else { continue };
            if self.is_spare(sample) && (sample.value.is_nan() || (pads_with_zero && sample.value == 0.0)) {
                continue;
            } else if self.is_spare(sample) && sample.minute >= DAY {
                if self.is_autumn(sample) {
                    self.habits[index] = Habit::Counts;
                }
            } else if !self.changes.all[index].is_spring() || !sample.value.is_nan() {
                let count = self.count(sample.at());
                self.seen.insert(sample.at(), (count + 1, *sample));
            }
        }
    }

    fn spring_habit(&self, change: Change, numbered: bool, zero_is_padding: bool) -> Habit {
        let (has, skipped) = (|at: i32| self.count(at) > 0, change.at);
        let is_full = has(skipped) && (!self.ending || has(skipped - self.step(change)));
        let midnight = (change.day() + 1) * DAY;
        let is_padded = zero_is_padding && self.value(skipped) != Some(0.0);
        let has_24th = self.value(midnight - 60).is_some_and(|value| !(is_padded && value == 0.0));
        if numbered && is_full && has(midnight - 120) && !has_24th {
            Habit::Counts
        } else if is_full {
            Habit::Unbroken
        } else if has(skipped + 60) && (has(skipped - 60) || (self.ending && has(skipped - 120))) {
            Habit::Follows
        } else {
            Habit::Unseen
        }
    }

    fn autumn_habit(&self, change: Change) -> Habit {
        let repeated = change.at;
        // Measured against its neighbours, in case every row is there twice.
        let usual = self.count(repeated + 60).max(self.count(repeated - 120)).max(1);
        if self.ending && self.count(repeated - self.step(change)) > usual {
            Habit::ReadsEnd
        } else if self.count(repeated) > usual {
            Habit::Follows
        } else if [-60, 0, 60].iter().all(|away| self.count(repeated + away) > 0) {
            Habit::Unbroken
        } else {
            Habit::Unseen
        }
    }

    /// How many of the spring or the autumn changes have one of these habits.
    pub fn tally(&self, spring: bool, habits: &[Habit]) -> usize {
        let all = self.changes.all.iter().zip(&self.habits);
        all.filter(|(change, habit)| change.is_spring() == spring && habits.contains(habit)).count()
    }

    /// Whether the times follow the clock changes, or `None` when they cross none.
    pub fn shows_changes(&self) -> Option<bool> {
        let following = |spring| self.tally(spring, &[Habit::Follows, Habit::Counts, Habit::ReadsEnd]);
        let unbroken = |spring| self.tally(spring, &[Habit::Unbroken]);
        let follows = following(false) > 0 || following(true) > unbroken(true);
        (follows || unbroken(true) + unbroken(false) > 0).then_some(follows)
    }

    /// Whether the hour that spring skips is there, with nothing but 0 in it.
    pub fn pads_spring_with_zero(&self) -> bool {
        let springs = self.changes.all.iter().filter(|change| change.is_spring());
        let mut skipped = springs.flat_map(|change| self.seen.range(change.at..change.end())).peekable();
        skipped.peek().is_some() && skipped.all(|(_, (_, sample))| sample.value == 0.0)
    }
}
