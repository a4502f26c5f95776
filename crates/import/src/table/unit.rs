//! Finds the unit of the values.

use super::Table;
use super::choose::{speeds_are_not_output, wanted};
use crate::cell::label::Label;
use crate::cell::meaning::Meaning;
use crate::cell::number;
use crate::log::Log;
use crate::reading::{Choice, ReadError, Result, quoted};
use levelize_core::series::{IN_OTHER_CURRENCY, Quantity, Unit};

/// The clauses of the titles that name a unit for the values. Each clause may describe another column.
fn clauses(table: &Table) -> Vec<(Unit, Label)> {
    let is_figure = |title: &&Label| title.text.split(", ").any(|clause| number::either(clause).is_some());
    let about_size = |clause: &Label| {
        clause.has("nameplate|rated|installed|size|loss|losses")
            || (clause.has("capacity") && !clause.has("factor|of capacity"))
    };
    let titles = table.titles.iter().filter(|title| !is_figure(title));
    let clauses = titles.flat_map(|title| title.text.split(", ")).map(Label::new);
    let named = clauses.filter(|clause| !about_size(clause) && clause.meaning() != Meaning::Weather);
    named.filter_map(|clause| Some((clause.unit()?, clause))).collect()
}

/// The unit that the file gives outside the header of its values, and where it comes from.
fn unit_elsewhere(
    table: &Table,
    clauses: &[(Unit, Label)],
    quantity: Option<Quantity>,
) -> Option<(Unit, String)> {
    let publisher = table.publisher.filter(|_| quantity == Some(Quantity::WindSpeed));
    match clauses {
        [(unit, _), rest @ ..] if rest.iter().all(|(other, _)| other == unit) => {
            Some((*unit, "as a title or a note says".into()))
        }
        _ => publisher
            .and_then(|known| Some((known.speed_unit?, format!("as in all files from {}", known.name)))),
    }
}

/// Settles the unit from the user, the header or a title, and returns what the series measures.
pub fn settle(table: &Table, label: &Label, log: &mut Log) -> Result<Option<Quantity>> {
    let own = if let Meaning::Is(quantity) = label.meaning() { Some(quantity) } else { None };
    let quantity = wanted(log).or(own);
    let (clauses, others): (Vec<_>, Vec<_>) =
        clauses(table).into_iter().partition(|(unit, _)| quantity.is_none_or(|it| unit.quantity() == it));
    if quantity == Some(Quantity::Output) {
        let titled = others.iter().find(|(unit, _)| unit.quantity() == Quantity::WindSpeed);
        if own == Some(Quantity::WindSpeed) {
            return Err(speeds_are_not_output(&label.text));
        } else if let Some((_, title)) =
            titled.filter(|_| own.is_none() && clauses.is_empty() && log.asked.column.is_none())
        {
            return Err(speeds_are_not_output(&title.text));
        }
    }
    let elsewhere = unit_elsewhere(table, &clauses, quantity);
    if let Some(asked) = log.asked.unit {
        let found = label.unit().or(elsewhere.map(|(unit, _)| unit)).filter(|found| *found != asked);
        let other = label.lookalike_unit().or(label.foreign_currency().then_some("another currency"));
        if let Some(found) = other.or(found.map(Unit::name)) {
            let asked = asked.name();
            log.doubt(
                "unit",
                format!("The file gives its values in {found}, but they are taken as {asked}, as chosen."),
            );
        }
        return Ok(Some(asked.quantity()));
    }
    if let Some(other) = label.lookalike_unit() {
        let message = format!(
            "The header {} is in {other}. Convert the values to MW, kW, $/MWh or m/s, or choose their unit.",
            quoted(&label.text)
        );
        return Err(ReadError::asking(Choice::Unit, message));
    }
    let may_be_price = quantity.is_none_or(|it| it == Quantity::Price) && label.unit().is_none();
    if label.foreign_currency() || (may_be_price && table.titles.iter().any(Label::foreign_currency)) {
        log.assume(IN_OTHER_CURRENCY);
        return Ok(Some(Quantity::Price));
    }
    if let Some((_, scaled)) = clauses.iter().find(|(_, clause)| label.unit().is_none() && clause.is_scaled())
    {
        let message = format!(
            "{} speaks of thousands or millions. Convert the values, or choose their unit.",
            quoted(&scaled.text)
        );
        return Err(ReadError::asking(Choice::Unit, message));
    }
    log.used.unit = label.unit().or_else(|| {
        let (unit, source) = elsewhere?;
        log.guess("unit", format!("The unit is {}, {source}.", unit.name()));
        Some(unit)
    });
    if log.used.unit.is_none() && quantity == Some(Quantity::WindSpeed) {
        log.doubt("unit", "The file does not name the unit of its wind speeds, so they are taken as m/s.");
        log.used.unit = Some(Unit::MetresPerSecond);
    }
    let title_says_price = table.titles.iter().any(|title| title.meaning() == Meaning::Is(Quantity::Price));
    Ok(log.used.unit.map(Unit::quantity).or(quantity).or(title_says_price.then_some(Quantity::Price)))
}
