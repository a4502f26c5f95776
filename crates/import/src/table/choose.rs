//! Chooses the column of values.

use super::candidates::{Candidates, SPEED};
use super::{Column, Table};
use crate::cell::Kind;
use crate::cell::label::{Label, same_name};
use crate::cell::meaning::Meaning;
use crate::grid::letters;
use crate::log::Log;
use crate::reading::{Choice, ReadError, Result, listed, quoted};
use levelize_core::series::{Quantity, Unit};

pub fn noun(quantity: Quantity) -> &'static str {
    match quantity {
        Quantity::Output => "output",
        Quantity::Price => "prices",
        Quantity::WindSpeed => "wind speeds",
    }
}

/// What the series is for, if the user said so directly or by a unit.
pub fn wanted(log: &Log) -> Option<Quantity> {
    log.asked.quantity.or(log.asked.unit.map(Unit::quantity))
}

/// Whether a column could be the series. One that is named for it counts even when it is empty or
/// unreadable, so that it is reported and a neighbour is not read in its place.
pub fn holds_values(table: &Table, column: &Column) -> bool {
    let named = || matches!(column.label.meaning(), Meaning::Is(_) | Meaning::Value);
    let has_digits = || table.sampled(column).all(|cell| cell.text().contains(|c: char| c.is_ascii_digit()));
    match column.kind {
        Kind::Number => true,
        Kind::Empty => named(),
        Kind::Words => named() && !column.label.names_a_place() && has_digits(),
        _ => false,
    }
}

/// The column that `asked` names: in full, by its letter, or by words that only it has.
pub fn named<'t>(columns: &[&'t Column], asked: &str) -> Option<&'t Column> {
    let words = Label::new(asked).words().collect::<Vec<_>>().join(" ");
    let without_unit = |column: &Column| column.name.split(['(', '[']).next().unwrap_or("").to_owned();
    let tests: [&dyn Fn(&Column) -> bool; 5] = [
        &|column| column.name == asked,
        &|column| same_name(&column.name, asked),
        &|column| same_name(&without_unit(column), asked),
        &|column| asked.strip_prefix("column ").unwrap_or(asked) == letters(column.index),
        &|column| column.label.has(&words) && column.label.meaning() != Meaning::PricePart,
    ];
    tests.iter().find_map(|test| match columns.iter().filter(|column| test(column)).collect::<Vec<_>>()[..] {
        [only] => Some(*only),
        _ => None,
    })
}

fn names(columns: &[&Column]) -> Vec<String> {
    columns.iter().map(|column| column.name.clone()).collect()
}

/// `columns` are in the order of the table.
pub fn column<'t>(table: &Table, columns: &[&'t Column], log: &mut Log) -> Result<&'t Column> {
    let candidates = Candidates::new(table, columns, wanted(log));
    let likely = candidates.likely();
    let mut offered = likely.clone();
    let is_likely = |column: &Column| likely.iter().take(500).any(|other| other.index == column.index);
    offered.extend(
        columns.iter().filter(|column| !is_likely(column) && candidates.meaning(column) != Meaning::Key),
    );
    log.offered.columns = names(if offered.is_empty() { columns } else { &offered });

    let ask = |message: String| Err(ReadError::asking(Choice::Column, message));
    let all = listed(&log.offered.columns);
    let speeds = candidates.with(|meaning| meaning == SPEED);
    let chosen = match (&log.asked.column, &likely[..], columns) {
        (_, _, []) => return Err(no_numbers(table)),
        (Some(asked), ..) => match named(columns, asked).or_else(|| named(&likely, asked)) {
            Some(column) => column,
            None => {
                return ask(format!(
                    "No single column of values is named {}. Choose one of {all}.",
                    quoted(asked)
                ));
            }
        },
        (None, [only], _) if !candidates.is_left_over(only) => *only,
        (None, [], [only]) if log.asked.unit.is_some() => *only,
        (None, [], _) if candidates.wanted == Some(Quantity::Output) && !speeds.is_empty() => {
            return Err(speeds_are_not_output(&speeds[0].name));
        }
        (None, [] | [_], _) => {
            let sought = candidates.wanted.map_or("output, prices or wind speeds", noun);
            return ask(format!(
                "No column is named as {sought}. The file has {all}. Choose one, or another file."
            ));
        }
        (None, several, _) => {
            let (count, several) = (several.len(), listed(&names(several)));
            return ask(format!("{count} columns could be the series: {several}. Choose one."));
        }
    };
    check_meaning(chosen, candidates.meaning(chosen), candidates.wanted, log)?;
    if log.asked.column.as_ref().map_or(columns.len() > 1, |asked| !same_name(asked, &chosen.name)) {
        log.guess("column", format!("The values come from {}.", chosen.title()));
    }
    log.used.column = Some(chosen.name.clone());
    Ok(chosen)
}

pub fn speeds_are_not_output(header: &str) -> ReadError {
    let message = format!(
        "The file holds wind speeds ({}), which are not output. Estimate the output from them, or choose a file of output.",
        quoted(header)
    );
    ReadError::asking(Choice::Column, message)
}

/// Refuses a column that cannot be what is wanted, and warns of one that may not be.
fn check_meaning(column: &Column, meaning: Meaning, wanted: Option<Quantity>, log: &mut Log) -> Result<()> {
    let (name, ask) = (quoted(&column.name), |message| Err(ReadError::asking(Choice::Column, message)));
    // `Accumulated` may also speak of one interval, so the user can insist.
    if log.asked.column.is_none() && column.label.is_running_total() {
        return ask(format!(
            "The header {name} names a running total, but each row must hold its own hour's value. Subtract each \
             row from the next, or choose the column if its values are hourly after all."
        ));
    }
    let Some(wanted) = wanted else { return Ok(()) };
    let sought = noun(wanted);
    match (meaning, wanted) {
        (SPEED, Quantity::Output) => return Err(speeds_are_not_output(&column.name)),
        (Meaning::Weather, Quantity::Output | Quantity::WindSpeed) => {
            return ask(format!(
                "The header {name} names a direction, a temperature or other weather, and not {sought}. Choose \
                 another column or file. If the header is wrong, correct it."
            ));
        }
        (Meaning::Is(found), _) if found == wanted => {}
        (Meaning::Is(found), Quantity::WindSpeed) if column.label.unit().is_some() => {
            return ask(format!(
                "The header {name} names {}, and not {sought}. Choose another column or file.",
                noun(found)
            ));
        }
        (Meaning::Value, _) => {}
        (Meaning::Unknown, _)
            if log.asked.column.is_some() || log.asked.unit.is_some() || log.asked.node.is_some() => {}
        (Meaning::Unknown, _) if column.label.is_empty() => {}
        (Meaning::Unknown, _) => {
            log.doubt(
                "column",
                format!("The header {name} does not say what it holds. It is taken as {sought}."),
            );
        }
        _ => log.doubt(
            "column",
            format!("The header {name} does not name {sought}, but it is read as that, as chosen."),
        ),
    }
    Ok(())
}

fn no_numbers(table: &Table) -> ReadError {
    let (row, text) = (table.grid.number(table.rows.start), quoted(&table.grid.line(table.rows.start)));
    ReadError::new(format!(
        "The table has no column of values: row {row} is {text}. Fill them in, or export them again."
    ))
}
