//! A screening estimate of a wind farm's output, from wind speeds and one turbine's power curve.
//!
//! It has no wakes, shear or air density: the loss share stands for them all.

use crate::cell::Kind;
use crate::cell::label::Meaning;
use crate::log::Log;
use crate::reading::{ReadError, listed};
use crate::source;
use crate::table::values::Values;
use crate::table::{Column, Table, shape};
use levelize_core::series::{Hours, Quantity, ReadOptions, Unit};
use serde::{Deserialize, Serialize};

/// Above any hourly mean on record, so a higher value is not a speed in m/s.
const MOST_SPEED: f64 = 100.0;

/// One turbine's power against wind speed at its hub.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PowerCurve {
    /// Speed in m/s, rising, and power in MW.
    pub points: Vec<(f64, f64)>,
}

impl PowerCurve {
    pub fn rated_mw(&self) -> f64 {
        self.points.iter().map(|(_, power)| *power).fold(0.0, f64::max)
    }

    /// Linear between points, and zero outside them: below cut-in and above cut-out.
    fn power_mw(&self, speed: f64) -> f64 {
        let above = self.points.partition_point(|(at, _)| *at < speed);
        match (above.checked_sub(1).and_then(|below| self.points.get(below)), self.points.get(above)) {
            (_, Some(&(at, power))) if at == speed => power,
            (Some(&(low, from)), Some(&(high, to))) => from + (to - from) * (speed - low) / (high - low),
            _ => 0.0,
        }
    }

    fn check(&self) -> Result<(), String> {
        let is_bad = |(speed, power): &&(f64, f64)| {
            !((0.0..=MOST_SPEED).contains(speed) && (0.0..=100.0).contains(power))
        };
        if self.points.len() < 2 || self.rated_mw() <= 0.0 {
            Err("A power curve needs two or more speeds, and some power. Fill in the rest.".into())
        } else if let Some((speed, power)) = self.points.iter().find(is_bad) {
            Err(format!(
                "The power curve has {power} MW at {speed} m/s. Give one turbine's power, from 0 to 100 MW, at 0 to 100 m/s."
            ))
        } else if let Some(pair) = self.points.windows(2).find(|pair| pair[1].0 < pair[0].0) {
            Err(format!(
                "The power curve has {} m/s after {} m/s. List one curve, from low speed to high.",
                pair[1].0, pair[0].0
            ))
        } else {
            Ok(())
        }
    }
}

/// Reads a column of speeds in m/s and a column of power in kW or MW.
pub fn read_power_curve(bytes: &[u8]) -> Result<PowerCurve, ReadError> {
    let grid = source::only_sheet(bytes)?;
    let table = Table::find(&grid)?;
    let (speed, power) = curve_columns(&table)?;
    if let Some(unit) = speed.label.foreign_unit() {
        return Err(ReadError::new(format!(
            "The speeds of the power curve are in {unit}. Convert them to m/s."
        )));
    }
    shape::check(&table, &mut table.rows.clone(), power)?;
    let (options, mut quiet) = (ReadOptions::default(), |_| {});
    let mut values = Values::new(&table, &[speed, power], None, &mut Log::new(&options, &mut quiet))?;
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
    let per_mw = match (power.label.unit(), power.label.foreign_unit(), curve.rated_mw()) {
        (Some(Unit::Kw), ..) => 1e3,
        (Some(Unit::Mw), ..) => 1.0,
        (None, Some("W"), _) => 1e6,
        // No turbine is rated above 40 MW, and none in a wind farm below 200 kW.
        (None, None, rated) if rated > 1.0 && rated <= 40.0 => 1.0,
        (None, None, 200.0..=40_000.0) => 1e3,
        _ => {
            return Err(ReadError::new(format!(
                "The unit of {} cannot be told. Head it Power (kW) or Power (MW).",
                power.title()
            )));
        }
    };
    curve.points.iter_mut().for_each(|point| point.1 /= per_mw);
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

/// The farm's output in MW for each hour of `speeds`, which are in m/s at hub height. `losses` is a share.
pub fn estimate_output(
    speeds: &Hours,
    curve: &PowerCurve,
    turbines: u32,
    losses: f64,
) -> Result<Hours, String> {
    curve.check()?;
    if turbines == 0 {
        return Err("There are 0 turbines. Give 1 or more.".into());
    } else if (1.0..100.0).contains(&losses) {
        return Err(format!(
            "Losses are {losses}, but they are a share of output. For {losses}%, give {}.",
            losses / 100.0
        ));
    } else if !(0.0..1.0).contains(&losses) {
        return Err(format!("Losses are {losses}. Give a share from 0 to below 1, such as 0.15."));
    } else if speeds.summary().present == 0 {
        return Err("There are no wind speeds. Choose a file that has them.".into());
    }
    let is_bad = |(_, speed): &(usize, &f64)| !speed.is_nan() && !(0.0..=MOST_SPEED).contains(*speed);
    if let Some((index, speed)) = speeds.values().iter().enumerate().find(is_bad) {
        return Err(format!(
            "Hour {} has a wind speed of {speed}. Choose a column of speeds from 0 to 100 m/s.",
            index + 1
        ));
    }
    let scale = f64::from(turbines) * (1.0 - losses);
    let output = |speed: &f64| if speed.is_nan() { f64::NAN } else { curve.power_mw(*speed) * scale };
    Ok(Hours::new(speeds.values().iter().map(output).collect()))
}
