//! Sorts values in UTC into consecutive hours: one value for each time, and one for each hour.

use super::{Sample, Stamps};
use crate::grid::too_big;
use crate::log::{Log, Series};
use crate::reading::{Choice, ReadError, Result, counted};
use levelize_core::calendar::Hour;
use levelize_core::series::Hours;

pub fn gather(
    mut samples: Vec<Sample>,
    stamps: &Stamps,
    step: i32,
    is_summed: Option<bool>,
    log: &mut Log,
) -> Result<Series> {
    samples.sort_unstable_by_key(|sample| (sample.at(), -sample.version, sample.row));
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
    let parts = (60 / step) as usize;
    let is_summed = match is_summed {
        _ if parts == 1 => false,
        Some(is_summed) => {
            let how = if is_summed { "summed, as energy is" } else { "averaged" };
            log.assume(format!("The values are {step} minutes apart. Those of each hour are {how}."));
            is_summed
        }
        None => {
            let message = format!(
                "The values are {step} minutes apart and have no unit. Power and prices are averaged into hours, but energy is summed. Choose the unit."
            );
            return Err(ReadError::asking(Choice::Unit, message));
        }
    };
    let mut values = vec![f64::NAN; length];
    let mut partial = 0;
    for hour in samples.chunk_by(|a, b| hour_of(a) == hour_of(b)) {
        let present = hour.iter().map(|sample| sample.value).filter(|value| !value.is_nan());
        let (sum, count) = present.fold((0.0, 0), |(sum, count), value| (sum + value, count + 1));
        partial += usize::from(count > 0 && count < parts);
        if count == parts || (count > 0 && !is_summed) {
            values[(hour_of(&hour[0]) - first) as usize] = if is_summed { sum } else { sum / count as f64 };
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

/// Of samples at one time, sorted with the highest version first, keeps that one.
fn drop_repeats(samples: &mut Vec<Sample>, log: &mut Log) -> Result<()> {
    let (mut copies, mut older, mut clash) = (0, 0, None);
    samples.dedup_by(|next, kept| {
        if next.at() != kept.at() {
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
        log.assume(format!("Left out {} for which a higher version follows.", counted(older, "row")));
    }
    if copies > 0 {
        log.assume(format!("Left out {} with the same time and value as another.", counted(copies, "row")));
    }
    Ok(())
}
