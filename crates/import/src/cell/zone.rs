//! Time zones as files name them, and the days on which their clocks change.

use super::label::Label;
use super::moment::DAY;
use jiff::civil::{Date, Weekday};
use levelize_core::calendar::{Hour, daylight_saving};
use levelize_core::series::Clock;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zone {
    /// Minutes ahead of UTC in winter.
    pub standard: i32,
    /// Whether the clock follows daylight saving.
    pub prevailing: bool,
    /// The name is an offset, so no gap in the stamps can make it mean prevailing time.
    pub fixed: bool,
}

/// Standard offset in hours, name, standard and daylight abbreviations, and other names of prevailing time.
const REGIONS: [(i32, &str, &str, &str, &str); 7] = [
    (-5, "Eastern", "est", "edt", "ept|et|america new york"),
    (-6, "Central", "cst", "cdt", "cpt|ct|america chicago"),
    (-7, "Mountain", "mst", "mdt", "mpt|america denver"),
    (-8, "Pacific", "pst", "pdt", "ppt|pt|america los angeles"),
    (0, "Western European", "wet", "bst", "europe london"),
    (1, "Central European", "cet", "cest", "cet|europe berlin|europe paris|europe brussels"),
    (2, "Eastern European", "eet", "eest", "eet|europe helsinki"),
];

/// The wall-clock minutes, counted from 1970, at which the skipped and the repeated hour begin.
#[derive(Clone, Copy)]
pub struct Changes {
    pub skipped: i32,
    pub repeated: i32,
}

pub fn day_number(day: Date) -> i32 {
    (Hour::on_utc(day, 0).0 / 24) as i32
}

pub fn date_of(day_number: i32) -> Date {
    Hour(i64::from(day_number) * 24).utc().0
}

impl Zone {
    pub const fn fixed(standard: i32) -> Zone {
        Zone { standard, prevailing: false, fixed: true }
    }

    pub const fn of(clock: Clock) -> Zone {
        match clock {
            Clock::Eastern => Zone { standard: -300, prevailing: true, fixed: false },
            Clock::Est => Zone::fixed(-300),
            Clock::Utc => Zone::fixed(0),
        }
    }

    pub fn clock(self) -> Option<Clock> {
        match (self.standard, self.prevailing) {
            (-300, true) => Some(Clock::Eastern),
            (-300, false) => Some(Clock::Est),
            (0, false) => Some(Clock::Utc),
            _ => None,
        }
    }

    pub fn name(self) -> String {
        let region = REGIONS.iter().find(|region| region.0 * 60 == self.standard).map(|region| region.1);
        match (region, self.prevailing) {
            (Some(region), true) => format!("prevailing {region} time"),
            _ if self.standard == 0 => "UTC".into(),
            (Some(region), false) => format!("{region} Standard Time"),
            (None, _) => format!("UTC{:+03}:{:02}", self.standard / 60, self.standard.abs() % 60),
        }
    }

    /// The clock of the rows, if a line above the table gives it.
    pub fn in_title(title: &Label) -> Option<Zone> {
        // When a file was exported says nothing about the clock of its rows.
        if title.has("export|exported|as of|generated|downloaded|created|printed|retrieved|updated|run") {
            return None;
        }
        let lower = title.text.to_ascii_lowercase();
        let is_about_time = title.has("time|times|hour|hours|hourly|timezone|timestamps|stamps|clock");
        let follows_no_time = |name: &str| {
            let ends_in_time = |before: &str| {
                before.rsplit(' ').take(3).any(|word| word.trim_end_matches(':').contains(':'))
            };
            title.has(name) && lower.split(name).next().is_some_and(|before| !ends_in_time(before))
        };
        let is_sure = is_about_time || ["utc", "gmt", "ept"].into_iter().any(follows_no_time);
        Zone::in_hours(&lower).or_else(|| Zone::named(title, true).filter(|_| is_sure))
    }

    /// Whether a label names UTC beside another clock, or only to say that the stamps are not on it.
    pub fn doubts_utc(label: &Label) -> bool {
        // `time in UTC, local_time in America/New_York` describes two columns.
        if !label.has("utc|gmt") || label.text.contains("local_time") {
            return false;
        }
        let rest = ["UTC", "utc", "GMT", "gmt"]
            .iter()
            .fold(label.text.clone(), |text, name| text.replace(name, " "));
        let other = Zone::named(&Label::new(&rest), true).filter(|zone| zone.standard != 0);
        Zone::named(label, true) == Some(Zone::fixed(0))
            && (other.is_some()
                || label.has("local|not utc|not in utc|from utc|not gmt|not in gmt|from gmt|to eastern"))
            && Zone::in_hours(&label.text.to_ascii_lowercase()).is_none()
    }

    /// As in `timezone=-5`. The site's own zone need not be that of its data.
    fn in_hours(title: &str) -> Option<Zone> {
        let title =
            title.replace("time zone", "timezone").replace("site timezone", "").replace("local timezone", "");
        let after = title.split_once("timezone")?.1.trim_start_matches([' ', '=', ':', ',']);
        let hours: f64 = after.split([' ', ',']).next()?.parse().ok()?;
        (-12.0..=14.0).contains(&hours).then(|| Zone::fixed((hours * 60.0) as i32))
    }

    /// The zone that a header names. In a title, `Eastern` alone is more likely a hub than a clock.
    pub fn named(label: &Label, in_title: bool) -> Option<Zone> {
        let lower = label.text.to_ascii_lowercase();
        let universal = label.has("utc|gmt|zulu").then(|| {
            let from = lower.find("utc").or(lower.find("gmt")).unwrap_or(lower.len());
            Zone::fixed(leading_offset(&lower[from..]).0.unwrap_or(0).into())
        });
        // `(UTC-05:00) Eastern Time` is how Windows names prevailing time, but `time in UTC, local_time in
        // America/New_York` describes two columns.
        if universal.is_some_and(|zone| zone.standard == 0) {
            return universal;
        }
        let regional = REGIONS.iter().rev().find_map(|&(hours, name, standard, daylight, others)| {
            let name = name.to_ascii_lowercase();
            let by_name = ["time", "prevailing", "standard", "daylight"]
                .iter()
                .any(|next| label.has(&format!("{name} {next}")))
                || label.has(&format!("us {name}|zone {name}|timezone {name}"))
                || (!in_title && label.has(&name));
            let only_standard =
                label.has("standard") || (label.has(standard) && !label.has(daylight) && !label.has(others));
            // In a title, `Est.` is an estimate and `CT` a state.
            let is_sure = |name: &str| {
                !in_title || name.len() > 4 || (name.len() > 2 && label.text.contains(&name.to_uppercase()))
            };
            let abbreviated = [standard, daylight]
                .into_iter()
                .chain(others.split('|'))
                .any(|name| label.has(name) && is_sure(name));
            (by_name || abbreviated).then_some(Zone {
                standard: hours * 60,
                prevailing: !only_standard,
                fixed: false,
            })
        });
        regional.or(universal)
    }

    pub fn changes(self, year: i16) -> Changes {
        if self.standard < 0 {
            let summer = daylight_saving(year.into());
            return Changes {
                skipped: day_number(summer.start) * DAY + 120,
                repeated: day_number(summer.end) * DAY + 60,
            };
        }
        // Europe changes at 01:00 UTC on the last Sundays of March and October (September before 1996).
        let at = |month: i8| {
            let sunday =
                Date::new(year, month, 1).and_then(|first| first.nth_weekday_of_month(-1, Weekday::Sunday));
            sunday.map_or(0, day_number) * DAY + 60 + self.standard
        };
        Changes { skipped: at(3), repeated: at(if year < 1996 { 9 } else { 10 }) }
    }
}

/// Takes `Z`, `-05:00`, `+0100`, `EDT` or `(UTC-5)` off the front of `text`, as minutes ahead of UTC.
pub fn leading_offset(text: &str) -> (Option<i16>, &str) {
    let start = text.trim_start_matches([' ', '(']);
    let (word, mut rest) = start.split_at(start.bytes().take_while(u8::is_ascii_alphabetic).count());
    let is = |name: &str| word.eq_ignore_ascii_case(name);
    let mut offset = if word.is_empty() {
        None
    } else if is("z") || is("utc") || is("gmt") {
        Some(0)
    } else if let Some(region) = REGIONS.iter().find(|region| is(region.2) || is(region.3)) {
        Some(region.0 * 60 + 60 * i32::from(is(region.3)))
    } else {
        return (None, text);
    };
    if offset.unwrap_or(0) == 0
        && let Some(signed) = rest.strip_prefix(['+', '-', '\u{2212}'])
    {
        let (digits, after) =
            signed.split_at(signed.bytes().take_while(|b| b.is_ascii_digit() || *b == b':').count());
        let (hours, minutes) = match digits.split_once(':') {
            Some(parts) => parts,
            None if digits.len() == 4 => digits.split_at(2),
            None => (digits, "0"),
        };
        if let (Ok(hours @ 0..=24), Ok(minutes @ 0..60)) = (hours.parse::<i32>(), minutes.parse::<i32>()) {
            offset = Some((hours * 60 + minutes) * if rest.starts_with('+') { 1 } else { -1 });
            rest = after;
        }
    }
    // A zone's name may follow its offset: `-05:00[America/New_York]`.
    let rest = rest.strip_prefix('[').and_then(|name| name.split_once(']')).map_or(rest, |(_, after)| after);
    offset.map_or((None, text), |offset| (Some(offset as i16), rest.trim_start_matches(')')))
}
