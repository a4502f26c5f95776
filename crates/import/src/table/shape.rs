//! Refuses text whose rows do not line up with its header, or that stops in the middle of a row.

use super::{Column, Table};
use crate::cell::Kind;
use crate::reading::{ReadError, Result, quoted};

/// `rows` are the rows of data, and `last_value` the rightmost column that is read.
pub fn check(table: &Table, rows: &mut dyn Iterator<Item = usize>, last_value: &Column) -> Result<()> {
    let grid = table.grid;
    let narrowest = || table.sample.iter().take(60).map(|row| grid.fields(*row)).min().unwrap_or(0);
    let expected = table.header.map_or_else(narrowest, |header| grid.fields(header));
    let mut last = 0;
    for row in rows {
        last = row;
        // An unquoted `1,234.5` falls into two fields, and the first alone is a plausible number.
        if grid.separator.is_some()
            && grid.fields(row) > expected
            && (table.header.is_some() || table.columns.iter().all(|column| column.index < expected))
            && grid.cells(row).any(|(at, cell)| at == expected && cell.kind() == Kind::Number)
        {
            return Err(ReadError::new(format!(
                "Row {} has {} fields where {expected} are expected: {}. A number may be split at its comma. \
                 Put such numbers in quotes, or give every column a name.",
                grid.number(row),
                grid.fields(row),
                quoted(&grid.line(row))
            )));
        }
    }
    let end = grid.len().saturating_sub(1);
    let starts_with_digit = grid.line(end).starts_with(|c: char| c.is_ascii_digit());
    if grid.open_ended
        && (last == end || (last + 1 == end && starts_with_digit))
        && is_cut(table, end, last_value)
    {
        return Err(ReadError::new(format!(
            "The file stops partway through row {}, at {}. Download it again, or remove that row. If the row \
             is whole, end it with a line break.",
            grid.number(end),
            quoted(&grid.line(end))
        )));
    }
    Ok(())
}

fn is_cut(table: &Table, row: usize, value: &Column) -> bool {
    let grid = table.grid;
    let before = row.saturating_sub(200).max(table.rows.start)..row;
    if !before.is_empty() && before.clone().all(|earlier| grid.fields(earlier) > grid.fields(row)) {
        return true;
    }
    // Where every value has the same number of decimals, a last one with fewer has lost its end.
    let decimals = |row: usize| {
        let text = grid.cell(row, value.index).text();
        text.rfind(['.', ',']).map_or(0, |at| text.len() - at)
    };
    let usual = decimals(before.start);
    before.len() >= 20
        && grid.fields(row) == value.index + 1
        && grid.cell(row, value.index).kind() == Kind::Number
        && decimals(row) < usual
        && before.into_iter().all(|earlier| decimals(earlier) == usual)
}
