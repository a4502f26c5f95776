//! The moments at which a zone's clocks change.

use crate::cell::moment::DAY;
use jiff::Timestamp;
use levelize_core::series::AnyClock;

/// Times are minutes since 1970 on the wall clock, and offsets are minutes ahead of UTC.
#[derive(Clone, Copy)]
pub struct Change {
    /// Where the skipped or the repeated time begins.
    pub at: i32,
    pub before: i32,
    pub after: i32,
}

impl Change {
    /// Whether the clocks go forward.
    pub fn is_spring(self) -> bool {
        self.after > self.before
    }

    /// Where the skipped or the repeated time ends.
    pub fn end(self) -> i32 {
        self.at + (self.after - self.before).abs()
    }

    pub fn holds(self, time: i32) -> bool {
        (self.at..self.end()).contains(&time)
    }

    pub fn day(self) -> i32 {
        self.at.div_euclid(DAY)
    }
}

pub struct Changes {
    first_offset: i32,
    pub all: Vec<Change>,
}

impl Changes {
    /// The changes on and around the days from `first` to `last`.
    pub fn between(clock: AnyClock, first: i32, last: i32) -> Changes {
        let rules = clock.rules();
        let start = Timestamp::from_second(i64::from(first - 3) * 86_400).unwrap_or_default();
        let first_offset = rules.to_offset(start).seconds() / 60;
        let (mut all, mut before) = (Vec::new(), first_offset);
        for transition in rules.following(start) {
            let (utc, after) = (transition.timestamp().as_second() / 60, transition.offset().seconds() / 60);
            if utc > i64::from(last + 3) * i64::from(DAY) {
                break;
            } else if after != before {
                all.push(Change { at: utc as i32 + before.min(after), before, after });
                before = after;
            }
        }
        Changes { first_offset, all }
    }

    /// The offset at a time. In a skipped or repeated hour, it is the one before the change.
    pub fn offset_at(&self, time: i32) -> i32 {
        let passed = self.all.partition_point(|change| change.end() <= time);
        passed.checked_sub(1).map_or(self.first_offset, |index| self.all[index].after)
    }

    /// The index of the change within a day and a half of a time.
    pub fn near(&self, time: i32) -> Option<usize> {
        let reach = DAY * 3 / 2;
        let index = self.all.partition_point(|change| change.at + reach <= time);
        self.all.get(index).filter(|change| change.at - reach < time).map(|_| index)
    }
}
