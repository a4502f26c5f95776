//! The model's clock (Eastern Standard Time all year), energy years and on-peak hours.

use jiff::SignedDuration;
use jiff::civil::{Date, Weekday, date};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::{Range, RangeInclusive};

/// The years that a case or a series may name.
pub const YEARS: RangeInclusive<i32> = 1900..=2300;

/// The short names of the months, from January.
pub const MONTH_NAMES: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

const EPOCH: Date = date(1970, 1, 1);
/// From 1 March of year 0.
const DAYS_BEFORE_EPOCH: i32 = 719_468;
const HOURS_BEHIND_UTC: i64 = 5;

/// An hour, named by its beginning: hours since 1970-01-01 00:00 UTC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Hour(pub i64);

impl Hour {
    /// The hour that begins `day` on the model's clock.
    pub fn starting(day: Date) -> Hour {
        Hour::on_utc(day, HOURS_BEHIND_UTC)
    }

    /// The hour that begins `hour` hours into `day` in UTC.
    pub fn on_utc(day: Date, hour: i64) -> Hour {
        Hour(day.duration_since(EPOCH).as_hours() + hour)
    }

    /// The hour that is `hours` later.
    pub fn plus(self, hours: i64) -> Hour {
        Hour(self.0 + hours)
    }

    /// The day and the hour of the day on the model's clock.
    pub fn on_model_clock(self) -> (Date, usize) {
        self.plus(-HOURS_BEHIND_UTC).utc()
    }

    /// The day and the hour of the day in UTC.
    pub fn utc(self) -> (Date, usize) {
        let midnight = SignedDuration::from_hours(self.0.div_euclid(24) * 24);
        (EPOCH.saturating_add(midnight), self.0.rem_euclid(24) as usize)
    }

    /// As `2023-01-01T05:00:00Z`.
    pub fn to_utc_text(self) -> String {
        let (day, hour) = self.utc();
        format!("{day}T{hour:02}:00:00Z")
    }
}

impl fmt::Display for Hour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (day, hour) = self.on_model_clock();
        write!(f, "{day} {hour:02}:00 EST")
    }
}

/// PJM's delivery year: June to May, named for the year in which it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct EnergyYear(pub i32);

impl EnergyYear {
    /// The energy year that `day` is in.
    pub fn of(day: Date) -> EnergyYear {
        Month::of(day).energy_year()
    }

    pub(crate) fn days(self) -> f64 {
        365.0 + f64::from(is_leap_year(self.0))
    }
}

impl fmt::Display for EnergyYear {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{:02}", self.0 - 1, self.0.rem_euclid(100))
    }
}

/// A calendar month; `month` runs from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Month {
    /// The calendar year.
    pub year: i32,
    /// The month of that year, from 1 for January.
    pub month: u8,
}

impl Month {
    /// The month that `day` is in.
    pub fn of(day: Date) -> Month {
        Month { year: day.year().into(), month: day.month() as u8 }
    }

    /// From 0 for January.
    pub fn index(self) -> usize {
        usize::from(self.month - 1)
    }

    /// Its first day.
    pub fn first_day(self) -> Date {
        date(self.year as i16, self.month as i8, 1)
    }

    /// Worked out directly, since a bid asks for it several times a month and a `Date` takes far longer.
    pub fn first_hour(self) -> Hour {
        // In years that begin in March, a leap day comes last and every five months have 153 days.
        let (year, month) = (self.year - i32::from(self.month < 3), (i32::from(self.month) + 9) % 12);
        let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5;
        Hour(i64::from(days - DAYS_BEFORE_EPOCH) * 24 + HOURS_BEHIND_UTC)
    }

    /// The number of its days.
    pub fn days(self) -> usize {
        match self.month {
            2 => 28 + usize::from(is_leap_year(self.year)),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        }
    }

    /// The month after it.
    pub fn next(self) -> Month {
        match self.month {
            12 => Month { year: self.year + 1, month: 1 },
            month => Month { month: month + 1, ..self },
        }
    }

    /// The energy year that it is in.
    pub fn energy_year(self) -> EnergyYear {
        EnergyYear(self.year + i32::from(self.month >= 6))
    }

    /// The on-peak hours of each day, on the model's clock.
    pub fn on_peak_hours(self) -> impl Iterator<Item = Range<usize>> {
        let first = self.first_day();
        let daylight = daylight_saving(self.year);
        let holiday = self.nerc_holiday();
        (1..=first.days_in_month()).map(move |day| {
            let day = date(first.year(), first.month(), day);
            if matches!(day.weekday(), Weekday::Saturday | Weekday::Sunday) || Some(day) == holiday {
                0..0
            } else if daylight.contains(&day) {
                // Clocks change on Sundays, which have no on-peak hours, so a whole day has one offset.
                6..22
            } else {
                7..23
            }
        })
    }

    /// The number of its on-peak hours.
    pub fn on_peak_hour_count(self) -> usize {
        self.on_peak_hours().map(|hours| hours.len()).sum()
    }

    fn nerc_holiday(self) -> Option<Date> {
        let first = self.first_day();
        let fixed = |day: i8| {
            let is_sunday = date(first.year(), first.month(), day).weekday() == Weekday::Sunday;
            Some(date(first.year(), first.month(), day + i8::from(is_sunday)))
        };
        match self.month {
            1 => fixed(1),
            5 => first.nth_weekday_of_month(-1, Weekday::Monday).ok(),
            7 => fixed(4),
            9 => first.nth_weekday_of_month(1, Weekday::Monday).ok(),
            11 => first.nth_weekday_of_month(4, Weekday::Thursday).ok(),
            12 => fixed(25),
            _ => None,
        }
    }
}

impl fmt::Display for Month {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", MONTH_NAMES[self.index()], self.year)
    }
}

/// From the Sunday on which Eastern clocks go forward at 02:00 to the Sunday on which they go back,
/// under the federal rules since 1967. Earlier years take the rule of 1967.
pub fn daylight_saving(year: i32) -> Range<Date> {
    let sunday = |month: i8, nth: i8| {
        let first = date(year as i16, month, 1);
        first.nth_weekday_of_month(nth, Weekday::Sunday).unwrap_or(first)
    };
    match year {
        2007.. => sunday(3, 2)..sunday(11, 1),
        1987.. => sunday(4, 1)..sunday(10, -1),
        1974 => sunday(1, 1)..sunday(10, -1),
        1975 => sunday(2, -1)..sunday(10, -1),
        _ => sunday(4, -1)..sunday(10, -1),
    }
}

/// Whether the calendar year `year` has a 29 February.
pub fn is_leap_year(year: i32) -> bool {
    year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)
}

/// The same day of the month, `months` later; a day that the month lacks becomes its last.
pub fn months_later(day: Date, months: i32) -> Date {
    let count = i32::from(day.year()) * 12 + i32::from(day.month() - 1) + months;
    let month = Month { year: count.div_euclid(12), month: count.rem_euclid(12) as u8 + 1 };
    date(month.year as i16, month.month as i8, day.day().min(month.days() as i8))
}

/// 29 February's anniversary is the 28th.
pub fn anniversary(day: Date, years: i32) -> Date {
    months_later(day, 12 * years)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_on_peak_hours() {
        // 4 July 2027 is a Sunday and moves to Monday; 25 December is a Saturday and stays.
        assert_eq!(Month { year: 2027, month: 7 }.on_peak_hour_count(), 336);
        assert_eq!(Month { year: 2027, month: 12 }.on_peak_hour_count(), 368);
    }

    #[test]
    fn on_peak_follows_prevailing_time() {
        let march: Vec<_> = Month { year: 2024, month: 3 }.on_peak_hours().collect();
        assert_eq!((&march[7], &march[9], &march[10]), (&(7..23), &(0..0), &(6..22)));
    }

    #[test]
    fn daylight_saving_follows_the_rule_of_its_year() {
        assert_eq!(daylight_saving(2023), date(2023, 3, 12)..date(2023, 11, 5));
        assert_eq!(daylight_saving(2006), date(2006, 4, 2)..date(2006, 10, 29));
        assert_eq!(daylight_saving(1980), date(1980, 4, 27)..date(1980, 10, 26));
    }

    #[test]
    fn leap_day_has_its_anniversary_on_the_28th() {
        assert_eq!(anniversary(date(2028, 2, 29), 1), date(2029, 2, 28));
        assert_eq!(anniversary(date(2028, 2, 29), 4), date(2032, 2, 29));
    }

    #[test]
    fn every_month_begins_when_its_first_day_does() {
        for month in (1800..=2500).flat_map(|year| (1..=12).map(move |month| Month { year, month })) {
            assert_eq!(month.first_hour(), Hour::starting(month.first_day()), "{month}");
        }
    }

    #[test]
    fn hours_are_cut_on_standard_time() {
        assert_eq!(Hour::starting(date(2023, 7, 1)).to_utc_text(), "2023-07-01T05:00:00Z");
        assert_eq!(Hour::on_utc(date(1960, 1, 1), 0).on_model_clock(), (date(1959, 12, 31), 19));
    }
}
