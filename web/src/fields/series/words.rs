//! A series and its units, in words.

use crate::fields::choice::Options;
use levelize_core::calendar::Hour;
use levelize_core::series::{Hours, Quantity, Unit};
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
    format!("{}{missing} {dates}. Mean {mean}{unit}, least {min}, greatest {max}.", count(length, "hour"))
}

pub(super) fn unit_options(quantity: Quantity) -> Options {
    let words = |unit: Unit| match unit {
        Unit::Share => "Share of capacity (0 to 1)",
        Unit::Percent => "Percent of capacity",
        other => other.name(),
    };
    Unit::ALL
        .into_iter()
        .filter(|unit| unit.quantity() == quantity)
        .map(|unit| (unit.name().to_owned(), words(unit).to_owned()))
        .collect()
}
