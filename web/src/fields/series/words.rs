//! A series and its units, in words.

use crate::fields::choice::Options;
use levelize_core::calendar::Hour;
use levelize_core::series::{AnyClock, Hours, Quantity, Unit};
use levelize_core::words::{count, grouped};

/// As "8,760 hours, 2025-06-15 00:00 EST to ..., mean 50.45 $/MWh".
pub(super) fn summary(hours: &Hours, first: Option<Hour>, unit: Option<Unit>) -> String {
    let (length, it) = (hours.values().len(), hours.summary());
    let dates = first.map_or("with no dates".to_owned(), |first| {
        format!("from {first} to {}", first.plus(length as i64 - 1))
    });
    let missing = if hours.missing() > 0 {
        format!(" ({} missing)", grouped(hours.missing() as f64, 0))
    } else {
        String::new()
    };
    let [mean, min, max] = [it.mean, it.min, it.max].map(|value| grouped(value, 2));
    let unit = unit.map_or(String::new(), |unit| format!(" {}", unit.name()));
    format!("{}{missing} {dates}. Mean {mean}{unit}, lowest {min}, highest {max}.", count(length, "hour"))
}

pub(super) fn unit_options(quantity: Quantity) -> Options {
    let units = Unit::EVERY.iter().filter(|unit| unit.quantity() == quantity);
    units.map(|unit| (unit.name().to_owned(), unit.label().to_owned())).collect()
}

/// The usual clocks in `options`, then the fixed offsets, then the zones of the world.
pub(super) fn clock_options(mut options: Options) -> Options {
    let fixed = (-11..=12).filter(|hours| ![-5, 0].contains(hours)).map(|hours| AnyClock::Fixed(hours * 60));
    let places = AnyClock::zone_names().filter(|name| name.contains('/') && !name.starts_with("Etc"));
    let others = fixed.map(|clock| clock.to_string()).chain(places.map(String::from));
    options.extend(others.map(|name| (name.clone(), name)));
    options
}
