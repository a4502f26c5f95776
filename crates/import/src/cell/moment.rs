//! A date and time, or whatever part of one a cell gives: a month, a day with no year, a time of day.

use jiff::civil::Date;
use levelize_core::calendar::Hour;

/// The minutes of a day.
pub const DAY: i32 = 1440;

/// Days since 1970.
pub fn day_number(day: Date) -> i32 {
    (Hour::on_utc(day, 0).0 / 24) as i32
}

pub fn date_of(day_number: i32) -> Date {
    Hour(i64::from(day_number) * 24).utc().0
}

/// A part that the cell lacks is 0 or `None`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Moment {
    pub year: i16,
    pub month: u8,
    pub day: u8,
    /// From 1, in place of a month and a day. It may run on past the first year.
    pub day_of_year: u16,
    /// `month` and `day` are the first two numbers of `01/02/2024`, and may be the other way round.
    pub swappable: bool,
    pub dotted: bool,
    pub short_year: bool,
    /// Minutes into the day; `24:00` is 1,440.
    pub minute: Option<i32>,
    /// The seconds that were rounded away, from -30 to 29.
    pub second: i8,
    /// Minutes ahead of UTC.
    pub offset: Option<i16>,
    pub twelve_hour: bool,
    /// The cell gives both ends, and this is the start.
    pub interval: bool,
    /// Rounded up from the last second of a minute.
    pub last_second: bool,
    /// The time is an hour's number, which may count the hours of a day of 23 or 25.
    pub numbered: bool,
    /// The time is what has passed since midnight, as a settlement period's number gives it.
    pub since_midnight: bool,
    /// Whether this is the second pass through the hour that autumn repeats, where the file says.
    pub repeat: Option<bool>,
}

impl Moment {
    /// The hour that begins `index` hours into a year.
    pub fn counted(index: usize) -> Moment {
        Moment::minutes_in(index * 60)
    }

    /// The interval that begins this many minutes into a year.
    pub fn minutes_in(minutes: usize) -> Moment {
        let day_of_year = u16::try_from(minutes / DAY as usize + 1).unwrap_or(u16::MAX);
        Moment {
            day_of_year,
            minute: Some((minutes % DAY as usize) as i32),
            interval: true,
            ..Moment::default()
        }
    }

    /// A day's settlement period, counted from 1.
    pub fn period(number: i32, minutes: i32) -> Moment {
        Moment {
            minute: Some((number - 1) * minutes),
            interval: true,
            since_midnight: true,
            ..Moment::default()
        }
    }

    pub fn hour_number(hour: i32) -> Moment {
        Moment { minute: Some(hour * 60), numbered: true, ..Moment::default() }
    }

    /// Fills in the parts that `other` gives.
    pub fn merge(&mut self, other: Moment) {
        if other.year != 0 {
            (self.year, self.short_year) = (other.year, other.short_year);
        }
        if other.month != 0 {
            (self.month, self.swappable, self.dotted) = (other.month, other.swappable, other.dotted);
        }
        if other.minute.is_some() {
            (self.minute, self.numbered, self.interval) = (other.minute, other.numbered, other.interval);
            (self.twelve_hour, self.last_second) = (other.twelve_hour, other.last_second);
            (self.second, self.since_midnight) = (other.second, other.since_midnight);
        }
        self.day = if other.day == 0 { self.day } else { other.day };
        self.day_of_year = self.day_of_year.max(other.day_of_year);
        self.offset = other.offset.or(self.offset);
        self.repeat = other.repeat.or(self.repeat);
    }

    /// Equal for two rows that name the same time in the same way.
    pub fn fingerprint(self) -> u64 {
        let days = (self.year as u64 * 32 + u64::from(self.month)) * 32 + u64::from(self.day);
        let minute = self.minute.unwrap_or(0) - i32::from(self.offset.unwrap_or(0)) + 2 * DAY;
        (days << 32 | u64::from(self.day_of_year) << 16) + minute as u64
    }
}
