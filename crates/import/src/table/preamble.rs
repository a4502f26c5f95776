//! Facts about the table that stand in the lines above it.

use super::Column;
use crate::cell::label::{Label, same_name};
use crate::cell::zone::Zone;
use crate::cell::{Cell, number};
use crate::grid::Grid;
use crate::publisher::solar_time;
use levelize_core::series::DecimalMark;

/// The clock from a row of names with a row of values under it, above the row `top`.
///
/// Open-Meteo also names a zone there, but it moves the whole file by the one offset, summer and winter alike.
pub fn stated_zone(grid: &Grid, top: usize, titles: &[Label]) -> Option<Zone> {
    let under = |names: &[&str]| {
        (0..top.saturating_sub(1).min(200)).find_map(|row| {
            let is_named = |text: &str| names.iter().any(|name| same_name(text, name));
            let (column, _) = grid.cells(row).take(100).find(|(_, cell)| is_named(cell.text()))?;
            let has_own_value = grid.cell(row, column + 1).loose_number().is_some();
            Some(grid.cell(row + 1, column)).filter(|cell| cell.loose_number().is_some() && !has_own_value)
        })
    };
    // A spreadsheet may have written -14400 as -14.400, but every offset is a number of quarter hours.
    let seconds = |cell: Cell| {
        let with_comma = number::parse(cell.text(), DecimalMark::Comma).map(|typed| typed.value);
        [cell.loose_number(), with_comma].into_iter().flatten().find(|seconds| seconds % 900.0 == 0.0)
    };
    let hours = under(&["utc_offset_seconds"]).and_then(seconds).map(|seconds| seconds / 3600.0);
    let hours = hours.or_else(|| under(&["data timezone", "timezone", "utc offset"])?.loose_number());
    hours.and_then(Zone::hours_ahead).or_else(|| solar_time(titles))
}

/// Gives a column headed by a code the words of its line in a legend: `WS50M   Wind Speed at 50 Meters (m/s)`.
pub fn explain_codes(columns: &mut [Column], titles: &[Label]) {
    for column in columns.iter_mut().take(200).filter(|column| !column.label.is_about_time()) {
        let start = format!("{}  ", column.name);
        if let Some(line) = titles.iter().find(|title| title.text.starts_with(&start)) {
            column.label = line.clone();
        }
    }
}
