//! Cheap checks that a whole series makes sense.

use crate::cell::label::Label;
use crate::inspection::{Inspection, Note};
use levelize_core::series::{AnyClock, Clock, IN_OTHER_CURRENCY, Quantity, name_hour};
use levelize_core::words::{count, figure};

/// Real prices do sit at exactly 0 for an hour or two.
const LONG_RUN_OF_ZEROS: usize = 6;
/// Below this height the wind is much slower than at the hub of an offshore turbine.
const LOWEST_HUB_M: f64 = 80.0;

pub fn check(series: &mut Inspection, quantity: Option<Quantity>) {
    let mut notes = vec![missing_hours(series)];
    match quantity {
        Some(Quantity::Price) if !series.month_hour => {
            notes.extend([closing_zeros(series), night_peak(series)])
        }
        Some(Quantity::WindSpeed) => notes.push(low_mast(series)),
        _ => {}
    }
    series.notes.extend(notes.into_iter().flatten());
}

/// A case warns of its own gaps, so this is no warning.
fn missing_hours(series: &Inspection) -> Option<Note> {
    let place = name_hour(series.first, series.hours.values().iter().position(|value| value.is_nan())?);
    let missing = count(series.hours.missing(), "hour");
    let text =
        format!("The series has no value for {missing}, first at {place}. Such an hour is missing, not 0.");
    Some(Note::new(None, text, false))
}

fn closing_zeros(series: &Inspection) -> Option<Note> {
    let values = series.hours.values();
    let start = values.iter().rposition(|value| *value != 0.0 && !value.is_nan())? + 1;
    let zeros = values[start..].iter().filter(|value| **value == 0.0).count();
    let text = format!(
        "The series ends with {} at a price of exactly 0, from {}. They are used as prices. If those hours were not \
         yet known, remove them from the file.",
        count(zeros, "hour"),
        name_hour(series.first, start)
    );
    (zeros >= LONG_RUN_OF_ZEROS).then(|| Note::new(None, text, true))
}

/// Prices peak when people are awake, so a peak at night suggests that the clock is wrong.
fn night_peak(series: &Inspection) -> Option<Note> {
    let is_foreign = series.notes.iter().any(|note| note.text == IN_OTHER_CURRENCY);
    // UTC says nothing of where the market is. Prices in dollars are then taken to be near New Jersey.
    let local = match series.used.clock.filter(|clock| *clock != Clock::Utc.into()) {
        Some(clock) => clock,
        None if is_foreign => return None,
        None => AnyClock::from(Clock::Est),
    };
    let start = match (series.first, series.used.clock) {
        (Some(first), _) => first.0,
        (None, clock) => -i64::from(clock.unwrap_or(local).standard_offset() / 60),
    } + i64::from(local.standard_offset() / 60);
    // One spike must not decide it.
    let cap = 3.0 * series.hours.summary().mean.abs();
    let mut hours = [(0.0, 0_usize); 24];
    for (value, at) in series.hours.values().iter().zip(start..).filter(|(value, _)| !value.is_nan()) {
        let (sum, days) = &mut hours[at.rem_euclid(24) as usize];
        (*sum, *days) = (*sum + value.clamp(-cap, cap), *days + 1);
    }
    let means = hours.map(|(sum, days)| sum / days as f64);
    let peak = (0..24).max_by(|a, b| means[*a].total_cmp(&means[*b]))?;
    let mean = means.iter().sum::<f64>() / 24.0;
    let is_clear = hours.iter().all(|(_, days)| *days >= 3) && mean > 0.0 && means[peak] > 1.1 * mean;
    let text = format!(
        "Prices peak at {peak:02}:00 local standard time, in the middle of the night. Real prices peak in the \
         morning or the evening, so check the clock."
    );
    (is_clear && matches!(peak, 23 | 0..=4)).then(|| Note::new(Some("clock"), text, true))
}

fn low_mast(series: &Inspection) -> Option<Note> {
    let height =
        Label::new(series.used.column.as_ref()?).height_m().filter(|height| *height < LOWEST_HUB_M)?;
    let text = format!(
        "The speeds are for a height of {} m. The wind is faster at a turbine's hub, so an estimate of output from \
         them will be too low.",
        figure(height)
    );
    Some(Note::new(Some("column"), text, true))
}
