//! Sorts values in UTC into consecutive hours: one value for each time, and one for each hour.

use super::{Sample, Stamps};
use crate::grid::too_big;
use crate::log::{Log, Series};
use crate::reading::{Choice, ReadError, Result};
use levelize_core::calendar::Hour;
use levelize_core::series::Hours;
use levelize_core::words::count as counted;
use levelize_core::words::listed;

pub fn gather(
    mut samples: Vec<Sample>,
    stamps: &Stamps,
    ending: bool,
    is_summed: Option<bool>,
    log: &mut Log,
) -> Result<Series> {
    samples
        .sort_unstable_by_key(|sample| (sample.at(), position(sample, ending), -sample.version, sample.row));
    drop_repeats(&mut samples, log)?;
    let hour_of = |sample: &Sample| sample.at().div_euclid(60);
    let (Some(earliest), Some(latest)) = (samples.first(), samples.last()) else {
        return Err(ReadError::new(
            "No row has a value for an hour that exists. Check the dates and the hours.",
        ));
    };
    let first = if stamps.undated.is_some() { 0 } else { hour_of(earliest) };
    let length = (hour_of(latest) - first + 1) as usize;
    if length > Hours::MOST {
        let limit = too_big("100 years").message;
        return Err(ReadError::new(format!(
            "Rows {} and {} are {} years apart. {limit}",
            earliest.row,
            latest.row,
            length / 8766
        )));
    }
    let is_summed = settle_sum(&samples, is_summed, log)?;
    let mut values = vec![f64::NAN; length];
    let mut partial = 0;
    samples.retain(|sample| !sample.value.is_nan());
    for hour in samples.chunk_by(|a, b| hour_of(a) == hour_of(b)) {
        let (mut sum, mut weights, mut minutes) = (0.0, 0.0, 0);
        for interval in hour.chunk_by(|a, b| a.at() == b.at()) {
            // Against the first, so that equal intervals weigh exactly 1.
            let weight =
                if is_summed { 1.0 } else { f64::from(interval[0].length) / f64::from(hour[0].length) };
            sum += weight * value_of(interval, ending, is_summed);
            (weights, minutes) = (weights + weight, minutes + i32::from(interval[0].length));
        }
        partial += usize::from(minutes < 60);
        if minutes >= 60 || !is_summed {
            values[(hour_of(&hour[0]) - first) as usize] = if is_summed { sum } else { sum / weights };
        }
    }
    if values.iter().all(|value| value.is_nan()) {
        return Err(ReadError::new("No hour has all of its values. Export whole hours."));
    }
    if partial > 0 {
        let then = if is_summed {
            "Such an hour is missing, since its sum would be short"
        } else {
            "Such an hour is the mean of the rest"
        };
        log.assume(format!("Some intervals are absent in {}. {then}.", counted(partial, "hour")));
    }
    Ok(Series { values, first: stamps.undated.is_none().then_some(Hour(first.into())), month_hour: false })
}

/// Whether the parts of an hour add up.
fn settle_sum(samples: &[Sample], is_summed: Option<bool>, log: &mut Log) -> Result<bool> {
    let mut lengths: Vec<u8> =
        samples.chunk_by(|a, b| a.length == b.length).map(|run| run[0].length).collect();
    lengths.sort_unstable();
    lengths.dedup();
    if lengths == [60] {
        return Ok(false);
    }
    let apart = listed(&lengths, "or");
    let Some(is_summed) = is_summed else {
        let message = format!(
            "The values are {apart} minutes apart and have no unit. Power and prices are averaged into hours, but energy is summed. Choose the unit."
        );
        return Err(ReadError::asking(Choice::Unit, message));
    };
    let how = if is_summed { "added up, because they are energy" } else { "averaged" };
    log.guess("unit", format!("The values are {apart} minutes apart. Those of each hour are {how}."));
    if let Some([before, after]) = samples.windows(2).find(|pair| pair[0].length != pair[1].length) {
        let (row, from, to) = (after.row, before.length, after.length);
        let then = if is_summed { " Each value is taken as the energy of its own interval." } else { "" };
        log.add(None, format!("The step changes from {from} to {to} minutes at row {row}.{then}"), is_summed);
    }
    Ok(is_summed)
}

/// The seconds from the beginning of its interval to a sample's own time.
fn position(sample: &Sample, ending: bool) -> i16 {
    if ending && sample.second == 0 { i16::from(sample.length) * 60 } else { sample.second }
}

/// The value of one interval. Where rows off the grid split it, each counts for the time that it covers.
fn value_of(parts: &[Sample], ending: bool, is_summed: bool) -> f64 {
    if parts.len() == 1 || is_summed {
        return parts.iter().map(|part| part.value).sum();
    }
    let whole = i16::from(parts[0].length) * 60;
    // The border between two parts is the time of the earlier if times mark ends, and else of the later.
    let border = |index: usize| match index {
        0 => 0,
        _ if index == parts.len() => whole,
        _ => position(&parts[index - usize::from(ending)], ending),
    };
    let share = |index: usize| f64::from(border(index + 1) - border(index)) / f64::from(whole);
    parts.iter().enumerate().map(|(index, part)| part.value * share(index)).sum()
}

/// Of samples at one time, sorted with the highest version first, keeps that one.
fn drop_repeats(samples: &mut Vec<Sample>, log: &mut Log) -> Result<()> {
    let (mut copies, mut older, mut clash) = (0, 0, None);
    samples.dedup_by(|next, kept| {
        if (next.at(), next.second) != (kept.at(), kept.second) {
            return false;
        } else if next.version < kept.version {
            older += 1;
        } else if kept.value.is_nan() {
            *kept = *next;
        } else if next.value == kept.value {
            copies += 1;
        } else if !next.value.is_nan() {
            clash.get_or_insert((*kept, *next));
        }
        true
    });
    if let Some((a, b)) = clash {
        let place = if a.row == b.row {
            format!("Row {} gives", a.row)
        } else {
            format!("Rows {} and {} give", a.row, b.row)
        };
        return Err(ReadError::new(format!(
            "{place} two values for the same time, {} and {}, and nothing tells them apart. Remove one, or correct its time.",
            a.value, b.value
        )));
    }
    if older > 0 {
        log.assume(format!(
            "The series leaves out {} for which a higher version follows.",
            counted(older, "row")
        ));
    }
    if copies > 0 {
        log.assume(format!(
            "The series leaves out {} with the same time and value as another.",
            counted(copies, "row")
        ));
    }
    Ok(())
}
