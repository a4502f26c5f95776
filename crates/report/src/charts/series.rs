//! A first look at a series that has just been read.

use super::{Axis, BLUE, Mark, NAVY, Plot, SKY, Swatch, key};
use levelize_core::calendar::Hour;
use levelize_core::series::Hours;
use levelize_core::words::{count, grouped};

const MOST_SLICES: usize = 183;

/// The range and the mean of each slice of the series. A slice with no values is left blank.
pub fn preview(hours: &Hours, first: Option<Hour>, unit: &str) -> Plot {
    let length = hours.values().len();
    let size = if length <= MOST_SLICES { 1 } else { length.div_ceil(24 * MOST_SLICES) * 24 };
    let name = |slice: usize| match first {
        Some(first) => first.plus((slice * size) as i64).on_model_clock().0.to_string(),
        None => format!("Day {}", slice * size / 24 + 1),
    };
    let (mut marks, mut means) = (Vec::new(), Vec::new());
    for (slice, values) in hours.values().chunks(size).enumerate() {
        let (summary, x) = (Hours::new(values.to_vec()).summary(), slice as f64);
        if summary.present > 0 {
            let [mean, min, max] = [summary.mean, summary.min, summary.max].map(|value| grouped(value, 2));
            let tip = format!("From {}: mean {mean}, {min} to {max}", name(slice));
            marks.push(Mark::Bar { x: [x - 0.5, x + 0.5], y: [summary.min, summary.max], colour: SKY, tip });
            means.push((x, summary.mean));
        }
    }
    for run in means.chunk_by(|a, b| b.0 - a.0 == 1.0) {
        marks.push(Mark::Line { points: run.to_vec(), colour: NAVY, dashed: false });
    }
    let mut x = Axis::slots(
        if first.is_some() { "Date" } else { "No dates" },
        (0..length.div_ceil(size)).map(name),
        false,
    );
    // A label at the very edge would be cut off.
    x.ticks = x.ticks.split_off(x.ticks.len() / 12);
    x.ticks.truncate(x.ticks.len() - x.ticks.len() / 12);
    Plot {
        title: "The series as read".to_owned(),
        legend: vec![
            key(format!("Mean of {}", count(size, "hour")), NAVY, Swatch::Line),
            key("Range", SKY, Swatch::Box),
        ],
        height: 190,
        x,
        y: Axis::numbers(unit),
        right: None,
        marks,
    }
}

/// 288 values, month by month.
pub fn month_hour(values: &[f64]) -> Plot {
    let map = std::array::from_fn(|month| {
        std::array::from_fn(|hour| values.get(month * 24 + hour).copied().unwrap_or(0.0))
    });
    super::bid::month_hour_map("The table as read", &map, [[0xee, 0xf5, 0xfa], BLUE, NAVY], |value| {
        grouped(value, 2)
    })
}
