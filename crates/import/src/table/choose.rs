//! Chooses the column of values, and finds its unit.

use super::{Column, Table};
use crate::cell::label::{Label, Meaning, same_name};
use crate::cell::{Kind, number};
use crate::grid::letters;
use crate::log::Log;
use crate::reading::{Choice, ReadError, Result, listed, quoted};
use levelize_core::series::{IN_OTHER_CURRENCY, Quantity, Unit};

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

pub fn column<'t>(table: &Table, candidates: &[&'t Column], log: &mut Log) -> Result<&'t Column> {
    // Beside congestion and losses, `Energy` is the third part of a price and not a plant's output.
    let has_parts = candidates
        .iter()
        .any(|column| column.label.meaning() == Meaning::PricePart && column.label.has("congestion|mcc"));
    let seeks_price = wanted(log) == Some(Quantity::Price);
    let meaning = |column: &Column| match column.label.meaning() {
        Meaning::Is(_) if has_parts && column.label.has("energy") && !column.label.has("lmp|total") => {
            Meaning::PricePart
        }
        // Utilities have `Power` and `Energy` in their names.
        Meaning::Is(Quantity::Output)
            if seeks_price && column.label.unit().is_none() && column.label.words().count() > 2 =>
        {
            Meaning::Unknown
        }
        meaning => meaning,
    };
    let with = |test: &dyn Fn(Meaning) -> bool| -> Vec<&'t Column> {
        let rival = |column: &Column| {
            !column.sparse
                || (matches!(meaning(column), Meaning::Is(_) | Meaning::Value) && !column.label.is_summary())
        };
        candidates.iter().copied().filter(|column| rival(column) && test(meaning(column))).collect()
    };
    let names = |columns: &[&Column]| columns.iter().map(|column| column.name.clone()).collect::<Vec<_>>();
    // Where a cell in each row says that it is a price, the header of the numbers may say anything.
    let says_price = |column: &Column| table.sampled(column).any(|cell| cell.text() == "LMP");
    let is_named_by_rows =
        table.columns.iter().any(|column| column.kind == Kind::Words && says_price(column));
    let wanted = wanted(log).filter(|_| !is_named_by_rows);
    let fitting = with(&|meaning| match (meaning, wanted) {
        (Meaning::Is(found), Some(wanted)) => found == wanted,
        (Meaning::Is(found), None) => found != Quantity::WindSpeed,
        _ => meaning == Meaning::Value,
    });
    let mut unknown = with(&|meaning| meaning == Meaning::Unknown);
    if !fitting.is_empty() {
        // One unnamed column, or one of times, does not unsettle a well-named one. Any other may be a zone or a site.
        let is_time = |label: &Label| label.words().count() == 1 && label.is_about_time();
        if matches!(unknown[..], [only] if only.label.is_empty() || is_time(&only.label)) {
            unknown.clear();
        }
        // Beside `Capacity price`, `Energy` is a price too.
        let may_be_price = |column: &&Column| {
            seeks_price && column.label.unit().is_none() && column.label.has("energy|electricity|power")
        };
        unknown.extend(
            with(&|meaning| meaning == Meaning::Is(Quantity::Output)).into_iter().filter(may_be_price),
        );
    }
    let likely = match (fitting.len(), unknown.len()) {
        (0, 0) if wanted.is_none() => with(&|meaning| meaning == Meaning::Is(Quantity::WindSpeed)),
        _ => [fitting, unknown].concat(),
    };
    let mut offered = likely.clone();
    let is_likely = |column: &Column| likely.iter().take(500).any(|other| other.index == column.index);
    offered.extend(candidates.iter().filter(|column| !is_likely(column) && meaning(column) != Meaning::Key));
    log.offered.columns = names(&offered);

    let ask = |message: String| Err(ReadError::asking(Choice::Column, message));
    let chosen = match (&log.asked.column, &likely[..], candidates) {
        (_, _, []) => return Err(no_numbers(table)),
        (Some(asked), ..) => match named(candidates, asked).or_else(|| named(&likely, asked)) {
            Some(column) => column,
            None => {
                return ask(format!(
                    "No single column of values is named {}. Choose one of {}.",
                    quoted(asked),
                    listed(&log.offered.columns)
                ));
            }
        },
        (None, [only], _) => *only,
        (None, [], [only])
            if log.asked.unit.is_some() || (wanted.is_none() && meaning(only) == Meaning::Other) =>
        {
            *only
        }
        (None, [], _) => {
            let sought = wanted.map_or("output or prices", noun);
            return ask(format!(
                "No column is named as {sought}. The file has {}. Choose one, or another file.",
                listed(&names(candidates))
            ));
        }
        (None, several, _) => {
            return ask(format!(
                "{} columns could be the series: {}. Choose one.",
                several.len(),
                listed(&names(several))
            ));
        }
    };
    // `Accumulated` may also speak of one interval, so the user can insist.
    if log.asked.column.is_none() && chosen.label.is_running_total() {
        return ask(format!(
            "The header {} names a running total, but each row must hold its own hour's value. Subtract each \
             row from the next, or choose the column if its values are hourly after all.",
            quoted(&chosen.name)
        ));
    }
    if log.asked.column.as_ref().map_or(candidates.len() > 1, |asked| !same_name(asked, &chosen.name)) {
        log.assume(format!("Values come from {}.", chosen.title()));
    }
    log.used.column = Some(chosen.name.clone());
    Ok(chosen)
}

/// Settles the unit from the user, the header or a title, and returns what the series measures.
pub fn unit(table: &Table, label: &Label, log: &mut Log) -> Result<Option<Quantity>> {
    let own = if let Meaning::Is(quantity) = label.meaning() { Some(quantity) } else { None };
    let quantity = wanted(log).or(own);
    if let Some(asked) = log.asked.unit {
        if let Some(found) =
            label.unit().filter(|found| *found != asked && !(found.is_share() && asked.is_share()))
        {
            log.assume(format!(
                "The header says {}, but the values are taken as {}, as chosen.",
                found.name(),
                asked.name()
            ));
        }
        return Ok(Some(asked.quantity()));
    }
    if let Some(foreign) = label.lookalike_unit().or(label.foreign_unit().filter(|_| label.unit().is_none()))
    {
        return Err(ReadError::asking(
            Choice::Unit,
            format!(
                "The header {} is in {foreign}. Convert the values to MW, kW, $/MWh or m/s, or choose their unit.",
                quoted(&label.text)
            ),
        ));
    }
    if label.foreign_currency()
        || (quantity != Some(Quantity::Output)
            && label.unit().is_none()
            && table.titles.iter().any(Label::foreign_currency))
    {
        log.assume(IN_OTHER_CURRENCY);
        return Ok(Some(Quantity::Price));
    }
    // Each clause of a title may describe another column.
    let is_figure = |title: &&Label| title.text.split(", ").any(|clause| number::either(clause).is_some());
    let clauses = table
        .titles
        .iter()
        .filter(|title| !is_figure(title))
        .flat_map(|title| title.text.split(", "))
        .map(Label::new);
    let fits = |unit: &Unit| quantity.is_none_or(|quantity| unit.quantity() == quantity);
    let about_size = |clause: &Label| {
        clause.has("nameplate|rated|installed|size|loss|losses")
            || (clause.has("capacity") && !clause.has("factor|of capacity"))
    };
    let clauses: Vec<Label> =
        clauses.filter(|clause| !about_size(clause) && clause.unit().as_ref().is_some_and(fits)).collect();
    if let Some(scaled) = clauses.iter().find(|clause| label.unit().is_none() && clause.is_scaled()) {
        let message = format!(
            "{} speaks of thousands or millions. Convert the values, or choose their unit.",
            quoted(&scaled.text)
        );
        return Err(ReadError::asking(Choice::Unit, message));
    }
    let mut titled: Vec<Unit> = clauses.iter().filter_map(Label::unit).collect();
    titled.dedup();
    log.used.unit = match (label.unit(), &titled[..]) {
        (Some(unit), _) => Some(unit),
        (None, [unit]) => {
            log.assume(format!("The unit is {}, from a title or a note.", unit.name()));
            Some(*unit)
        }
        _ => None,
    };
    let title_says_price = table.titles.iter().any(|title| title.meaning() == Meaning::Is(Quantity::Price));
    Ok(log.used.unit.map(Unit::quantity).or(quantity).or(title_says_price.then_some(Quantity::Price)))
}

fn no_numbers(table: &Table) -> ReadError {
    let (row, text) = (table.grid.number(table.rows.start), quoted(&table.grid.line(table.rows.start)));
    ReadError::new(format!(
        "The table has no column of values: row {row} is {text}. Fill them in, or export them again."
    ))
}
