//! Decides which clock the stamps are on, and moves them to UTC.

use super::calendar::Calendar;
use super::{Sample, Source, Stamps, prevailing};
use crate::cell::moment::DAY;
use crate::cell::zone::Zone;
use crate::log::Log;
use crate::reading::{Choice, ReadError, Result};
use std::ops::Range;

impl Stamps {
    pub fn ask_if_unclear(&self, log: &Log) -> Result<()> {
        if self.zone_unclear && log.asked.clock.is_none() {
            let message =
                "The file's text names more than one clock. Choose the clock that its times are on.";
            return Err(ReadError::asking(Choice::Clock, message));
        }
        Ok(())
    }

    /// Says why the clock is the one that the file or its publisher names.
    fn note_named(&self, zone: Zone, log: &mut Log) {
        let name = zone.name();
        match self.source {
            Source::File => log.guess("clock", format!("The clock is {name}, as the file says.")),
            Source::Publisher(from) => log.guess(
                "clock",
                format!("The clock is {name}, because the file has the form of one from {from}."),
            ),
            Source::Market => log.doubt(
                "clock",
                format!(
                    "The file names no clock. It is taken as {name}, the clock of the market that it names."
                ),
            ),
        }
    }

    fn warn_if_overruled(&self, asked: Zone, log: &mut Log) {
        let differs = |named: &Zone| match named.is_fixed() {
            true => named.clock() != asked.clock(),
            false => named.place.standard_offset() != asked.place.standard_offset(),
        };
        if let Some(named) =
            self.zone.filter(|_| self.source != Source::Market && !self.zone_unclear).filter(differs)
        {
            let (named, asked) = (named.name(), asked.name());
            log.doubt(
                "clock",
                format!("The file appears to be on {named}, but its times are taken as {asked}, as chosen."),
            );
        }
    }
}

/// A series with no year is never shifted here: the clock is only passed on.
fn keep_undated_clock(stamps: &Stamps, log: &mut Log) {
    match (log.asked.clock, stamps.zone) {
        (Some(asked), _) => stamps.warn_if_overruled(Zone::of(asked), log),
        (None, Some(zone)) => {
            log.used.clock = Some(zone.clock());
            stamps.note_named(zone, log);
        }
        (None, None) if stamps.is_srw => log.doubt(
            "clock",
            "This wind resource file names no clock, so its hours are taken as Eastern Standard Time. If it came \
             from the WIND Toolkit, it is on UTC: choose that clock.",
        ),
        (None, None) => log.doubt("clock", "The file names no clock, so its hours are taken as Eastern Standard Time."),
    }
}

/// With no year, the stamp that ends 31 December is 1 January 00:00.
pub fn wrap_undated(samples: &mut Vec<Sample>, stamps: &Stamps, year: &Range<i32>, log: &mut Log) {
    log.assume("The file names no year, so the series is undated and counts from 1 January at 00:00.");
    keep_undated_clock(stamps, log);
    samples.retain(|sample| !(stamps.numbered && sample.minute >= DAY && sample.value.is_nan()));
    for sample in samples {
        let at = sample.at() - year.start * DAY;
        (sample.day, sample.minute) = (0, if at < 0 { at + (year.end - year.start) * DAY } else { at });
    }
}

pub fn to_utc(samples: &mut Vec<Sample>, stamps: &Stamps, ending: bool, log: &mut Log) -> Result<()> {
    let bare = samples.iter().find(|sample| sample.offset.is_none()).map(|sample| sample.row);
    let with_offset = samples.iter().find(|sample| sample.offset.is_some()).map(|sample| sample.row);
    let asked = log.asked.clock.map(Zone::of);
    match (bare, with_offset, asked.or(stamps.zone)) {
        (None, ..) => {
            let unused =
                if log.used.clock.take().is_some() { ", so the chosen clock is not used" } else { "" };
            log.assume(format!("Each time gives its own offset from UTC{unused}."));
            for sample in samples {
                sample.minute -= i32::from(sample.offset.unwrap_or(0));
            }
            return Ok(());
        }
        (Some(bare), Some(other), None) => {
            let message = format!(
                "Row {other} gives an offset from UTC, but row {bare} does not. Choose the clock of the rows without one."
            );
            return Err(ReadError::asking(Choice::Clock, message));
        }
        _ => stamps.ask_if_unclear(log)?,
    }

    let named = asked.or(stamps.zone).unwrap_or(Zone::EASTERN);
    let calendar = Calendar::new(samples, named.place, stamps, ending);
    let zone = match asked {
        Some(asked) => {
            stamps.warn_if_overruled(asked, log);
            asked
        }
        None => weigh_evidence(named, &calendar, stamps, log),
    };
    log.used.clock = Some(zone.clock());
    if zone.place.standard_offset() % 60 != 0 && samples.iter().any(|sample| sample.length == 60) {
        log.assume("This clock is not a whole number of hours from UTC. Each hour stands for the UTC hour in which it begins.");
    }
    prevailing::to_utc(samples, &calendar, zone, stamps, log)
}

/// Decides from the times themselves whether they follow the daylight saving of the zone `named`.
fn weigh_evidence(named: Zone, calendar: &Calendar, stamps: &Stamps, log: &mut Log) -> Zone {
    let shown = calendar.shows_changes().filter(|_| !stamps.elapsed && !stamps.since_midnight);
    // A grid of 24 hours a day looks unbroken on any clock, so it does not overrule a firm word.
    let stands = stamps.zone.is_some_and(|zone| zone.prevailing)
        && (stamps.says_prevailing || calendar.pads_spring_with_zero());
    let prevailing = !named.is_fixed() && !stamps.elapsed && (stands || shown.unwrap_or(named.prevailing));
    let zone = Zone { prevailing, ..named };
    let evidence = match shown {
        _ if stamps.elapsed => "the hours are counted from the start of the year",
        Some(true) => "the times skip an hour in spring or repeat one in autumn",
        Some(false) => "the times run unbroken through a change of the clocks",
        None => "nothing in the times says otherwise",
    };
    let (name, said) = (zone.name(), named.name());
    match (stamps.zone, stamps.source) {
        (Some(_), _) if named == zone => stamps.note_named(zone, log),
        (Some(_), Source::File | Source::Publisher(_)) => {
            let text = format!(
                "The file appears to be on {said}, but the clock is taken as {name}, because {evidence}."
            );
            log.add(Some("clock"), text, !prevailing);
        }
        _ => {
            log.doubt("clock", format!("The file names no clock. It is taken as {name}, because {evidence}."))
        }
    }
    zone
}
