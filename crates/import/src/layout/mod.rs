//! Reads a table of any layout as values with times. Part of a value's time comes from its row and part
//! from its column, so a long table, a row per day, 12 x 24 and a column per year are all one case.

mod across;
mod bare;
mod complete;
mod gaps;
mod month_hour;
mod rows;
mod samples;
mod years;

use crate::cell::Kind;
use crate::cell::label::Label;
use crate::cell::moment::Moment;
use crate::grid::Grid;
use crate::log::{Log, Series};
use crate::reading::{Choice, ReadError, Result, quoted};
use crate::table::values::Values;
use crate::table::{Column, Entry, Table, choose, nodes, shape, unit};
use crate::time::axis::Axis;
use crate::time::{self, Stamps, dates, roles, said};
use across::{Across, Spread};
use levelize_core::series::{IN_CONSTANT_DOLLARS, Quantity, says_constant_dollars};

pub fn read(grid: &Grid, log: &mut Log) -> Result<Series> {
    if let Some(turned) = grid.turned() {
        log.assume("The hours run across the sheet, so each row is read as a column.");
        let blame = |error: ReadError| ReadError {
            message: format!("With rows and columns swapped: {error}"),
            ..error
        };
        return read_table(&turned?, log).map_err(blame);
    }
    read_table(grid, log)
}

fn read_table(grid: &Grid, log: &mut Log) -> Result<Series> {
    let table = Table::find(grid)?;
    let roles = roles::find(&table);
    let mut taken: Vec<usize> = roles.iter().map(|(_, column)| column.index).collect();
    taken.sort_unstable();
    let mut free: Vec<&Column> =
        table.columns.iter().filter(|column| taken.binary_search(&column.index).is_err()).collect();
    let mut spread = value_columns(&table, &roles, &free, log)?;
    let columns: Vec<&Column> = spread.columns.iter().map(|(column, _)| *column).collect();
    free.retain(|column| columns.binary_search_by_key(&column.index, |value| value.index).is_err());
    let (value, last_value) = (columns[0], columns[columns.len() - 1]);

    let mut axis = Axis::new(&table, &roles, value, log);
    axis.day_of_year &= spread.across != Across::Months;
    // Beside columns of hours, a count of the rows is the day.
    if spread.across == Across::Hours {
        axis.parts.retain(|(role, _)| !matches!(role, roles::Role::Ordinal(_)));
    }
    let is_bare = axis.parts.is_empty();
    if !axis.has(|role| matches!(role, roles::Role::Date(_) | roles::Role::Day)) {
        rows::refuse_unread_times(&table, &free)?;
    }
    let mut entries = if is_bare {
        bare::in_order(&table, &spread, log)?
    } else {
        rows::timed(&table, &axis, &spread, log)?
    };
    shape::check(&table, &mut entries.iter().map(Entry::row), last_value)?;
    nodes::drop_superseded(&table, &mut entries, log);
    let unpicked = entries.len();
    let is_whole_price = nodes::select(&table, &free, &mut entries, log)?;
    if is_bare && entries.len() < unpicked {
        // The rows of other nodes are no hours of this one.
        entries.iter_mut().for_each(|entry| entry.moment = Moment::default());
    }

    // The corner cell of a grid often gives the unit, the clock and the end of the hour.
    let corner =
        table.header.map(|row| grid.cell(row, table.columns[0].index).to_string()).unwrap_or_default();
    let label = match spread.across {
        _ if is_whole_price && value.label.unit().is_none_or(|unit| unit.quantity() != Quantity::Price) => {
            Label::new("price")
        }
        Across::Nothing => {
            match unit_column(&table, &free, &entries).filter(|_| value.label.unit().is_none()) {
                Some(unit) => Label::new(&format!("{} ({})", value.label.text, unit?)),
                None => value.label.clone(),
            }
        }
        _ => Label::new(&format!("{corner}, {}", value.label.text)),
    };
    let quantity = unit::settle(&table, &label, log)?;
    log.quantity = quantity;
    // Over a column for each year, `2030 $/MWh` only names the column.
    let mut described = table.titles.iter().chain((spread.across != Across::Years).then_some(&label));
    if quantity.is_none_or(|quantity| quantity == Quantity::Price)
        && described.any(|label| says_constant_dollars(&label.text))
    {
        log.assume(IN_CONSTANT_DOLLARS);
    }
    let mut stamps = said::stamps(
        &axis,
        (spread.across == Across::Hours || is_bare).then_some(&label).filter(|label| label.is_about_time()),
        &label,
    );
    settle_dates(&table, &mut entries, &mut spread, &stamps, log)?;
    let years = years::settle(&table, &axis, &spread, &entries, log)?;
    stamps.elapsed |= complete::fill(&table, &mut entries, &mut spread, log)?
        || (is_bare && matches!(spread.across, Across::Nothing | Across::Years));
    // A title's date arrives only now.
    settle_dates(&table, &mut entries, &mut spread, &stamps, log)?;

    let mut values = Values::new(&table, &columns, log)?;
    let source =
        samples::Source { table: &table, entries: &entries, spread: &spread, version: axis.version, years };
    let mut samples = samples::collect(&source, &mut values, &mut stamps, log)?;
    gaps::remove(&table, &mut samples, log)?;
    let largest = samples.iter().map(|sample| sample.value).filter(|value| !value.is_nan()).reduce(f64::max);
    values.finish(largest, &columns, log)?;
    if entries.iter().all(|entry| entry.moment.year == 0) && spread.columns[0].1.year == 0 {
        stamps.ask_if_unclear(log)?;
    }
    let has_no_day = |moment: Moment| moment.day == 0 && moment.day_of_year == 0;
    if entries.iter().all(|entry| has_no_day(entry.moment)) && has_no_day(spread.columns[0].1) {
        return month_hour::read(samples, &stamps, log);
    }
    drop(entries);
    let is_summed = match log.used.unit {
        Some(unit) => Some(unit.is_energy()),
        None if quantity.is_some_and(|quantity| quantity != Quantity::Output) || label.has("power") => {
            Some(false)
        }
        None => label.has("energy").then_some(true),
    };
    time::to_hours(samples, &stamps, is_summed, log)
}

/// The unit that a column of its own gives for every row.
fn unit_column<'t>(table: &Table<'t>, free: &[&Column], entries: &[Entry]) -> Option<Result<&'t str>> {
    let column =
        free.iter().find(|column| column.kind == Kind::Words && column.label.has("unit|units|uom"))?;
    let unit_of = |entry: &Entry| table.grid.cell(entry.row(), column.index).text();
    let unit = Some(unit_of(entries.first()?)).filter(|unit| Label::new(unit).unit().is_some())?;
    let other =
        entries.iter().find(|entry| !unit_of(entry).is_empty() && !unit_of(entry).eq_ignore_ascii_case(unit));
    Some(other.map_or(Ok(unit), |entry| {
        let (place, found) = (table.place(entry.row(), column), quoted(unit_of(entry)));
        Err(ReadError::new(format!(
            "{place}: the unit changes from {} to {found}. Give all the values in one unit.",
            quoted(unit)
        )))
    }))
}

/// Never empty.
fn value_columns<'t>(
    table: &Table,
    roles: &roles::Roles,
    free: &[&'t Column],
    log: &mut Log,
) -> Result<Spread<'t>> {
    if let Some(spread) = across::find(table, roles, free, log) {
        if let Some(asked) = log.asked.column.as_ref().filter(|_| spread.across != Across::Years) {
            let message = format!(
                "The series fills all the columns of this table, so {} cannot be read alone. Leave the column out.",
                quoted(asked)
            );
            return Err(ReadError::asking(Choice::Column, message));
        }
        return Ok(spread);
    }
    let mut candidates: Vec<&Column> =
        free.iter().copied().filter(|column| choose::holds_values(table, column)).collect();
    // A node may be a column of its own.
    let has_places = free.iter().any(|column| column.label.names_a_place() && column.kind == Kind::Words);
    if let Some(node) = log.asked.node.as_ref().filter(|_| log.asked.column.is_none() && !has_places)
        && let Some(column) = choose::named(&candidates, node)
    {
        candidates = vec![column];
    }
    let column = choose::column(table, &candidates, log)?;
    Ok(Spread { across: Across::Nothing, columns: vec![(column, Moment::default())] })
}

fn settle_dates(
    table: &Table,
    entries: &mut [Entry],
    spread: &mut Spread,
    stamps: &Stamps,
    log: &mut Log,
) -> Result<()> {
    let header = table.header.map_or(0, |row| table.grid.number(row));
    let in_rows = entries.iter().map(|entry| (table.grid.number(entry.row()), entry.moment));
    let mut open: Vec<(usize, Moment)> = Vec::new();
    for (row, moment) in in_rows.chain(spread.columns.iter().map(|(_, moment)| (header, *moment))) {
        let is_new = |(_, last): &(usize, Moment)| {
            (last.year, last.month, last.day) != (moment.year, moment.month, moment.day)
        };
        if moment.swappable && (open.len() < 400 || open.last().is_some_and(is_new)) {
            open.push((row, moment));
        }
    }
    dates::settle_order(&open, stamps, log)?;
    if open.is_empty() {
        return Ok(());
    }
    for moment in entries
        .iter_mut()
        .map(|entry| &mut entry.moment)
        .chain(spread.columns.iter_mut().map(|(_, moment)| moment))
    {
        dates::reorder(moment, log.used.date_order);
        moment.swappable = false;
    }
    Ok(())
}
