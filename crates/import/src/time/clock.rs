//! Decides which clock the stamps are on, and moves them to UTC.

use super::prevailing::Calendar;
use super::{Sample, Stamps};
use crate::cell::moment::DAY;
use crate::cell::zone::{Zone, date_of};
use crate::log::Log;
use crate::reading::{Choice, ReadError, Result};
use levelize_core::series::Clock;
use std::ops::Range;

impl Stamps {
    pub fn ask_if_unclear(&self, log: &Log) -> Result<()> {
        if self.zone_unclear && log.asked.clock.is_none() {
            let message = "The file's text names more than one clock. Choose the clock of the stamps.";
            return Err(ReadError::asking(Choice::Clock, message));
        }
        Ok(())
    }
}

/// A series with no year is never shifted here: the clock is only passed on.
fn keep_undated_clock(stamps: &Stamps, log: &mut Log) {
    match (log.asked.clock, stamps.zone) {
        (Some(_), _) => {}
        (None, Some(zone)) if zone.clock().is_some() => {
            log.used.clock = zone.clock();
            log.assume(format!("The clock is {}, as the file says.", zone.name()));
        }
        (None, Some(zone)) => log.assume(format!(
            "The file names {}, but hours with no year are not shifted from it.",
            zone.name()
        )),
        (None, None) => {
            log.assume("The file names no clock, so its hours are taken as Eastern Standard Time.")
        }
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

pub fn to_utc(
    samples: &mut Vec<Sample>,
    stamps: &Stamps,
    step: i32,
    ending: bool,
    log: &mut Log,
) -> Result<()> {
    let bare = samples.iter().find(|sample| sample.offset.is_none()).map(|sample| sample.row);
    let with_offset = samples.iter().find(|sample| sample.offset.is_some()).map(|sample| sample.row);
    let asked = log.asked.clock.map(Zone::of);
    match (bare, with_offset, asked.or(stamps.zone)) {
        (None, ..) => {
            let unused =
                if log.used.clock.take().is_some() { ", so the chosen clock is not used" } else { "" };
            log.assume(format!("Each stamp gives its own offset from UTC{unused}."));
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

    let mut zone = asked.or(stamps.zone).unwrap_or(Zone::of(Clock::Eastern));
    let calendar = Calendar::new(samples, zone, stamps.numbered, step, ending);
    let shown = calendar.shows_changes().filter(|_| !stamps.elapsed);
    if let Some(named) = stamps.zone.filter(|named| asked.is_some() && named.standard != zone.standard) {
        log.assume(format!(
            "The file says {}, but the stamps are taken as {}, as chosen.",
            named.name(),
            zone.name()
        ));
    }
    if asked.is_none() {
        let named = zone;
        // A grid of 24 hours a day looks unbroken on any clock, so it does not overrule a header that it can fit.
        let stands = stamps.zone.is_some_and(|zone| zone.prevailing)
            && (stamps.says_prevailing || calendar.pads_spring(samples));
        if !zone.fixed {
            zone.prevailing = (stands || shown.unwrap_or(zone.prevailing)) && !stamps.elapsed;
        }
        let evidence = match shown {
            _ if stamps.elapsed => "the hours are counted from the start of the year",
            Some(true) => "the stamps skip an hour in spring or repeat one in autumn",
            Some(false) => "the stamps run unbroken through a change of the clocks",
            None => "the series is too short to tell",
        };
        log.assume(match stamps.zone {
            Some(_) if named == zone => format!("The clock is {}, as the file says.", zone.name()),
            Some(_) => format!(
                "The file says {}, but the clock is taken as {}, because {evidence}.",
                named.name(),
                zone.name()
            ),
            None => format!("The file names no clock. It is taken as {}, because {evidence}.", zone.name()),
        });
        log.used.clock = zone.clock();
    }
    calendar.convert(samples, zone.prevailing && !stamps.elapsed, log)
}

/// `2024-03-10 02:00`.
pub fn spelled(minutes: i32) -> String {
    let minute = minutes.rem_euclid(DAY);
    format!("{} {:02}:{:02}", date_of(minutes.div_euclid(DAY)), minute / 60, minute % 60)
}
