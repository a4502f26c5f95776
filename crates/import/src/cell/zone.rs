//! Time zones as a header or a title names them.

use super::label::Label;
use super::offset::{REGIONS, Region, leading_offset};
use levelize_core::series::AnyClock;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zone {
    pub place: AnyClock,
    /// Whether the clock follows the place's changes. If not, it keeps the place's standard time.
    pub prevailing: bool,
}

impl Zone {
    pub const UTC: Zone = Zone::fixed(0);
    pub const EASTERN: Zone = Zone::of(AnyClock::Zone("America/New_York"));

    pub const fn fixed(minutes: i32) -> Zone {
        Zone::of(AnyClock::Fixed(minutes))
    }

    pub const fn of(place: AnyClock) -> Zone {
        Zone { place, prevailing: matches!(place, AnyClock::Zone(_)) }
    }

    /// The name is an offset, so no gap in the times can make it mean daylight saving.
    pub fn is_fixed(self) -> bool {
        matches!(self.place, AnyClock::Fixed(_))
    }

    pub fn clock(self) -> AnyClock {
        if self.prevailing { self.place } else { AnyClock::Fixed(self.place.standard_offset()) }
    }

    pub fn is_american(self) -> bool {
        self.place.standard_offset() < 0
    }

    /// As it stands in the middle of a sentence.
    pub fn name(self) -> String {
        self.clock().label().replace(", with", " with")
    }

    /// The clock of the rows, if a line above the table gives it.
    pub fn in_title(title: &Label) -> Option<Zone> {
        // When a file was exported says nothing about the clock of its rows.
        if title.has("export|exported|as of|generated|downloaded|created|printed|retrieved|updated|run") {
            return None;
        }
        let lower = title.text.to_ascii_lowercase();
        let is_about_time = title.has("time|times|hour|hours|hourly|timezone|tz|timestamps|stamps|clock");
        let follows_no_time = |name: &str| {
            let ends_in_time = |before: &str| {
                before.rsplit(' ').take(3).any(|word| word.trim_end_matches(':').contains(':'))
            };
            title.has(name) && lower.split(name).next().is_some_and(|before| !ends_in_time(before))
        };
        let is_sure = is_about_time
            || ["utc", "gmt", "ept", "cpt", "mpt", "cet", "cest", "eet"].into_iter().any(follows_no_time)
            || Zone::by_iana_name(title).is_some();
        Zone::in_hours(&lower).or_else(|| Zone::named(title, true).filter(|_| is_sure))
    }

    /// Whether a label names UTC beside another clock, or only to say that the times are not on it.
    pub fn doubts_utc(label: &Label) -> bool {
        // `time in UTC, local_time in America/New_York` describes two columns.
        if !label.has("utc|gmt") || label.text.contains("local_time") {
            return false;
        }
        let rest = ["UTC", "utc", "GMT", "gmt"]
            .iter()
            .fold(label.text.clone(), |text, name| text.replace(name, " "));
        let other = Zone::named(&Label::new(&rest), true).filter(|zone| zone.place.standard_offset() != 0);
        Zone::named(label, true) == Some(Zone::UTC)
            && (other.is_some()
                || label.has("local|not utc|not in utc|from utc|not gmt|not in gmt|from gmt|to eastern"))
            && Zone::in_hours(&label.text.to_ascii_lowercase()).is_none()
    }

    /// As in `timezone=-5`. The site's own zone need not be that of its data.
    fn in_hours(title: &str) -> Option<Zone> {
        let title =
            title.replace("time zone", "timezone").replace("site timezone", "").replace("local timezone", "");
        let after = |key: &str| {
            let rest = title.split_once(key)?.1.trim_start_matches([' ', '=', ':', ',', '"']);
            rest.split([' ', ',']).next()?.parse::<f64>().ok()
        };
        let seconds = after("utc_offset_seconds").map(|seconds| seconds / 3600.0);
        let minutes =
            ["utc_offset_minutes", "utc offset (minutes)", "utc offset (min)"].into_iter().find_map(after);
        Zone::hours_ahead(
            seconds
                .or(minutes.map(|minutes| minutes / 60.0))
                .or_else(|| after("timezone"))
                .or_else(|| after("utc offset"))?,
        )
    }

    pub fn hours_ahead(hours: f64) -> Option<Zone> {
        (-12.0..=14.0).contains(&hours).then(|| Zone::fixed((hours * 60.0).round() as i32))
    }

    /// `America/Chicago`, also at the end of `time_America/Chicago`.
    fn by_iana_name(label: &Label) -> Option<Zone> {
        let in_name = |c: char| c.is_ascii_alphanumeric() || "/_+-".contains(c);
        let mut words = label.text.split(|c| !in_name(c)).filter(|word| word.contains('/'));
        let zone = |word: &str| AnyClock::zone(word).or_else(|| AnyClock::zone(word.split_once('_')?.1));
        words.find_map(zone).map(Zone::of)
    }

    /// The zone that a header names. In a title, `Eastern` alone is more likely a hub than a clock.
    pub fn named(label: &Label, in_title: bool) -> Option<Zone> {
        let signs = [("_minus_", "-"), (" minus ", "-"), ("_plus_", "+"), (" plus ", "+")];
        let lower =
            signs.iter().fold(label.text.to_ascii_lowercase(), |text, (word, sign)| text.replace(word, sign));
        // `GMT/BST` and `Etc/GMT+5` are zones of their own.
        let universal = (label.has("utc|zulu") || (label.has("gmt") && !label.has("bst|etc"))).then(|| {
            let from = lower.find("utc").or(lower.find("gmt")).unwrap_or(lower.len());
            Zone::fixed(leading_offset(&lower[from..].replace(' ', "")).0.unwrap_or(0).into())
        });
        // `(UTC-05:00) Eastern Time` is how Windows names the time with daylight saving, but `time in UTC,
        // local_time in America/New_York` describes two columns.
        if universal == Some(Zone::UTC) {
            return universal;
        }
        let regional = || REGIONS.iter().rev().find_map(|region| Zone::in_region(region, label, in_title));
        Zone::by_iana_name(label).or_else(regional).or(universal)
    }

    fn in_region(region: &Region, label: &Label, in_title: bool) -> Option<Zone> {
        let Region { name, standard, daylight, prevailing, .. } = *region;
        let by_name = label.has(name)
            && (!in_title
                || label.has(&format!(
                    "{name} time|{name} prevailing|{name} standard|{name} daylight|us {name}|zone {name}|timezone {name}"
                )));
        // In a title, `Est.` is an estimate and `CT` a state.
        let is_sure = |name: &str| !in_title || (name.len() > 2 && label.text.contains(&name.to_uppercase()));
        let abbreviated = [standard, daylight]
            .into_iter()
            .chain(prevailing.split('|'))
            .any(|name| label.has(name) && is_sure(name) && !matches!(name, "gmt" | "west"));
        let only_standard =
            label.has("standard") || (label.has(standard) && !label.has(daylight) && !label.has(prevailing));
        (by_name || abbreviated)
            .then_some(Zone { place: AnyClock::Zone(region.zone), prevailing: !only_standard })
    }
}
