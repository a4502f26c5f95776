//! Refuses years that do not run from January to December. Some name such a year for its start and some for its
//! end, so no reading of one is safe.

use super::across::{Across, Spread};
use crate::cell::label::Label;
use crate::reading::{ReadError, Result, quoted};
use crate::table::Table;
use crate::time::Entry;
use crate::time::axis::Axis;
use crate::time::roles::{Role, Roles};

const REMEDY: &str = "Give full dates, or calendar years under a plain header such as Year or 2030.";

pub fn check(table: &Table, roles: &Roles, axis: &Axis, spread: &Spread, entries: &[Entry]) -> Result<()> {
    let Some(first) = entries.first().map(|entry| entry.moment) else { return Ok(()) };
    let by_column = spread.across == Across::Years;
    let mut labels: Vec<&Label> = Vec::new();
    if first.year == 0 {
        labels.extend(
            roles.iter().filter(|(role, _)| *role == Role::OtherYear).map(|(_, column)| &column.label),
        );
    }
    if by_column || (spread.across == Across::Nothing && first.month == 0) {
        labels.extend(spread.columns.iter().map(|(column, _)| &column.label));
    }
    labels.extend(table.titles.iter().filter(|_| by_column));
    if let Some(label) = labels.into_iter().find(|label| label.names_other_year()) {
        let name = quoted(&label.text);
        return Err(ReadError::new(format!("{name} names a year that need not start in January. {REMEDY}")));
    }
    if !by_column && !axis.has(|role| role == Role::Year) {
        return Ok(());
    }
    for year in entries.chunk_by(|a, b| a.moment.year == b.moment.year) {
        let months: Vec<Entry> =
            year.chunk_by(|a, b| a.moment.month == b.moment.month).take(13).map(|month| month[0]).collect();
        // Rows in no order, or a year that is there twice, also put January after December.
        let runs_on = months.len() <= 12
            && months.windows(2).all(|pair| pair[1].moment.month == pair[0].moment.month % 12 + 1);
        if let Some(january) = months[1..].iter().find(|entry| runs_on && entry.moment.month == 1) {
            let row = table.grid.number(january.row());
            return Err(ReadError::new(format!(
                "In row {row}, January follows December of the same year, so the years are not calendar years. {REMEDY}"
            )));
        }
    }
    Ok(())
}
