//! Reads a turbine's power curve from a file.

use crate::cell::Kind;
use crate::cell::meaning::Meaning;
use crate::log::Log;
use crate::reading::{ReadError, listed};
use crate::source;
use crate::table::values::Values;
use crate::table::{Column, Table, shape};
use levelize_core::series::{Answers, PowerCurve, Quantity, Unit};

/// Reads a power curve from a text file or a workbook with a column of wind speeds and a column of power.
///
/// The speeds are in m/s unless their header names another unit. The power is in W, kW or MW.
pub fn read_power_curve(bytes: &[u8]) -> Result<PowerCurve, ReadError> {
    let grid = source::only_sheet(bytes)?;
    let table = Table::find(&grid)?;
    let (speed, power) = curve_columns(&table)?;
    shape::check(&table, &mut table.rows.clone(), power)?;
    let (options, mut quiet) = (Answers::default(), |_| {});
    let mut values = Values::new(&table, &[speed, power], &mut Log::new(&options, &mut quiet))?;
    let mut points = Vec::new();
    for row in table.rows.clone() {
        if grid.cell(row, power.index).kind() == Kind::Empty
            && grid.cell(row, speed.index).kind() != Kind::Number
        {
            continue;
        }
        match (values.read(row, speed)?, values.read(row, power)?) {
            (speed, power) if !speed.is_nan() && !power.is_nan() => points.push((speed, power)),
            (found, _) => {
                let place = table.place(row, if found.is_nan() { speed } else { power });
                return Err(ReadError::new(format!("{place} has no value. Fill it in, or remove the row.")));
            }
        }
    }
    let mut curve = PowerCurve { points };
    let per_mw = match (power.label.unit(), curve.rated_mw()) {
        (Some(Unit::Kw), ..) => 1e3,
        (Some(Unit::Mw), ..) => 1.0,
        (Some(Unit::W), _) => 1e6,
        // No turbine is rated above 40 MW, and none in a wind farm below 200 kW.
        (None, rated) if rated > 1.0 && rated <= 40.0 => 1.0,
        (None, 200.0..=40_000.0) => 1e3,
        _ => {
            return Err(ReadError::new(format!(
                "The unit of {} cannot be told. Head it Power (kW) or Power (MW).",
                power.title()
            )));
        }
    };
    let to_speed = speed.label.unit().map_or(1.0, Unit::scale);
    curve.points.iter_mut().for_each(|point| *point = (point.0 * to_speed, point.1 / per_mw));
    if curve.points.is_sorted_by(|a, b| a.0 > b.0) {
        curve.points.reverse();
    }
    curve.check().map_err(ReadError::new)?;
    Ok(curve)
}

fn curve_columns<'t>(table: &'t Table) -> Result<(&'t Column, &'t Column), ReadError> {
    let columns: Vec<&Column> =
        table.columns.iter().filter(|column| matches!(column.kind, Kind::Number | Kind::Empty)).collect();
    let named = |quantity: Quantity| -> Vec<&Column> {
        let fits = |column: &&Column| {
            column.label.meaning() == Meaning::Is(quantity) && !column.label.has("coefficient|cp|rotor|tip")
        };
        columns.iter().copied().filter(fits).collect()
    };
    match (&named(Quantity::WindSpeed)[..], &named(Quantity::Output)[..], &columns[..]) {
        ([speed], [power], _) => Ok((speed, power)),
        ([speed], [], [a, b]) => Ok((speed, if a.index == speed.index { b } else { a })),
        ([], [power], [a, b]) if table.columns.len() == 2 => {
            Ok((if a.index == power.index { b } else { a }, power))
        }
        ([], [], [speed, power]) => Ok((speed, power)),
        _ => Err(ReadError::new(format!(
            "A power curve needs one column of wind speed and one of power, but the file has {}. Head them Wind speed (m/s) and Power (kW).",
            listed(&table.columns.iter().map(|column| &column.name).collect::<Vec<_>>())
        ))),
    }
}
