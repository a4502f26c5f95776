//! Reads the names above the data: one row, or a row of names with units below or groups above.

use super::Column;
use crate::cell::label::Label;
use crate::cell::meaning::Meaning;
use crate::cell::{Cell, Kind};
use crate::grid::{Grid, letters};
use levelize_core::calendar::YEARS;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Header {
    /// By column, from A.
    pub names: Vec<String>,
    /// The row of names.
    pub row: Option<usize>,
    /// The rows before this one are titles.
    pub top: usize,
    /// A row of heights stands under the names and the units.
    pub has_heights: bool,
}

/// Whether a row of numbers is a header: hours, months or years that count up, or a wind file's heights.
pub fn is_numeric(grid: &Grid, row: usize) -> bool {
    let wholes = |row: usize| -> Vec<Option<i32>> {
        grid.cells(row)
            .filter(|(_, cell)| cell.kind() == Kind::Number)
            .map(|(_, cell)| cell.whole())
            .collect()
    };
    let counts_up = |values: &[Option<i32>]| {
        values.windows(2).all(|pair| pair[0].is_some_and(|n| pair[1] == Some(n + 1)))
    };
    let (values, below) = (wholes(row), grid.len().saturating_sub(row + 1));
    let is_dated = grid.cells(row).any(|(_, cell)| cell.kind() == Kind::Stamp);
    let Some(&Some(first)) = values.first().filter(|_| below > 0 && !is_dated) else { return false };
    if counts_up(&values) && first <= 1 && matches!(values.len(), 12 | 24 | 25 | 48 | 50 | 96 | 100) {
        // Made-up data can count up too, but then the next row does as well.
        let next = wholes(row + 1);
        return matches!(below, 12 | 24) || !counts_up(&next[next.len().saturating_sub(values.len())..]);
    }
    // Hours written as `100` to `2400`.
    if matches!(values.len(), 24 | 25)
        && values.iter().zip(1..=24).all(|(value, hour)| *value == Some(hour * 100))
    {
        return true;
    }
    if counts_up(&values) && YEARS.contains(&first) {
        return if values.len() > 1 { below >= 8760 || row == 0 } else { matches!(below, 8760 | 8784) };
    }
    is_heights(grid, row)
}

/// SAM's wind files put each column's height in metres below its name and its unit.
fn is_heights(grid: &Grid, row: usize) -> bool {
    let is_speed = |at: usize| {
        grid.cell(row - 2, at).text().eq_ignore_ascii_case("speed")
            && Label::new(grid.cell(row - 1, at).text()).unit().is_some()
    };
    let is_height = |(at, cell): (usize, Cell)| {
        let shared = grid.cells(row).any(|(other, beside)| other != at && beside == cell);
        cell.whole().is_some_and(|metres| metres >= 10)
            && (shared || [8760, 8784].iter().any(|year| (grid.len() - row) % year == 1))
    };
    row >= 2 && grid.cells(row).take(200).any(|found| is_speed(found.0) && is_height(found))
}

fn texts(grid: &Grid, row: usize) -> Vec<String> {
    let mut texts = Vec::new();
    for (column, cell) in grid.cells(row) {
        texts.resize(column, String::new());
        texts.push(cell.to_string().split_whitespace().collect::<Vec<_>>().join(" "));
    }
    texts
}

/// Reads the header of the data that begins at `start` and fills the columns `full`.
pub fn read(grid: &Grid, start: usize, full: &[usize]) -> Header {
    let over = |row: usize| full.iter().filter(|at| grid.cell(row, **at) != Cell::Empty).count();
    let is_rule = |row: usize| {
        grid.cells(row)
            .all(|(_, cell)| cell.text().len() > 2 && cell.text().chars().all(|c| "-=:".contains(c)))
    };
    let mut above = (0..start).rev().filter(|row| over(*row) > 0 && !is_rule(*row)).take(4).peekable();
    let heights = above.next_if(|row| is_heights(grid, *row));
    let Some(nearest) = above.next() else { return Header::default() };
    // One cell at the left of a wider table is a title.
    let is_title = |row: usize| full.len() > 1 && over(row) == 1 && grid.cell(row, full[0]) != Cell::Empty;
    if is_title(nearest) {
        return Header { top: start, ..Header::default() };
    }
    let names_row =
        above.next_if(|upper| over(*upper) >= over(nearest) && is_units(grid, nearest, *upper, full));
    let row = names_row.unwrap_or(nearest);
    let mut names = texts(grid, row);

    let repeated =
        |name: &String| !name.is_empty() && names.iter().take(500).filter(|other| *other == name).count() > 1;
    let repeated: Vec<bool> = names.iter().map(repeated).collect();
    if let Some(groups) = above.next().filter(|upper| heights.is_none() && !is_title(*upper)) {
        // A merged cell holds its text only at its left.
        let mut group = String::new();
        for (at, name) in names.iter_mut().enumerate() {
            let own = grid.cell(groups, at).to_string();
            let is_number = Cell::Text(name).kind() == Kind::Number;
            if !own.is_empty() {
                group.clone_from(&own);
            }
            if (repeated[at] && !is_number) || (name.is_empty() && !own.is_empty()) {
                *name = format!("{group} {name}").trim().into();
            }
        }
    }
    for (at, name) in names.iter_mut().enumerate().filter(|(_, name)| !name.is_empty()) {
        if let Some(heights) = heights {
            *name = format!("{name} at {} m", grid.cell(heights, at));
        }
        let unit = grid.cell(nearest, at).to_string();
        let unit = unit.trim_matches(['(', ')', '[', ']']);
        if names_row.is_some() && !matches!(unit, "" | "-") {
            *name = format!("{name} ({unit})");
        }
    }
    Header { names, row: Some(row), top: row, has_heights: heights.is_some() }
}

/// Whether `row` gives the units of the names in `upper`.
fn is_units(grid: &Grid, row: usize, upper: usize, full: &[usize]) -> bool {
    let labels =
        |row: usize| full.iter().map(|at| Label::new(grid.cell(row, *at).text())).collect::<Vec<_>>();
    let (lower, names) = (labels(row), labels(upper));
    let is_unit = |label: &Label| {
        let unit_words = "mw|kw|mwh|kwh|gw|gwh|$|usd|eur|€|%|m|s|c|¢|per|cents|km|mph|knots|kn|kt|kts";
        label.text.starts_with(['(', '['])
            || (!label.is_empty() && label.words().all(|word| unit_words.split('|').any(|unit| unit == word)))
            || matches!(label.text.as_str(), "km/h" | "ft/s" | "W")
    };
    let names_time = |labels: &[Label]| labels.iter().any(Label::is_about_time);
    let names_series =
        |labels: &[Label]| labels.iter().any(|label| matches!(label.meaning(), Meaning::Is(_)));
    let all_words = full.iter().all(|at| matches!(grid.cell(upper, *at).kind(), Kind::Words | Kind::Empty));
    let is_years =
        full.iter().all(|at| grid.cell(upper, *at).whole().is_none_or(|year| YEARS.contains(&year)));
    let is_remark = grid
        .cells(upper)
        .next()
        .is_some_and(|(_, cell)| cell.text().starts_with('#') || cell.text().ends_with(':'));
    let numbered = full.iter().any(|at| matches!(grid.cell(row, *at).kind(), Kind::Number | Kind::Stamp));
    // NOAA's buoy files mark both rows as comments.
    let is_comment =
        |row: usize| grid.cell(row, 0).text().starts_with('#') && grid.cells(row).count() == full.len();
    if full.len() > 2 && is_comment(row) && is_comment(upper) && lower.iter().any(is_unit) {
        return true;
    }
    !is_remark
        && !numbered
        && ((lower.iter().any(is_unit) && (all_words || (is_years && full.len() > 2)))
            || (all_words && names_time(&names) && !names_time(&lower) && !names_series(&lower)))
}

/// Two columns of one name could not be told apart in a picker or a saved case.
pub fn make_unique(columns: &mut [Column]) {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for column in columns.iter() {
        *counts.entry(column.name.clone()).or_default() += 1;
    }
    for column in columns.iter_mut().filter(|column| counts[&column.name] > 1) {
        column.name = format!("{} (column {})", column.name, letters(column.index));
    }
}
