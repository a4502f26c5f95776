//! One turbine's power against wind speed, and the generic turbine that is built in.

use super::Hours;
use serde::{Deserialize, Serialize};

/// A wind speed in m/s above any hourly mean on record.
pub const MOST_SPEED: f64 = 100.0;

/// The share of a farm's output that is taken to be lost to wakes, downtime and cables, unless another is given.
pub const USUAL_LOSSES: f64 = 0.15;

/// One turbine's power against wind speed at its hub.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PowerCurve {
    /// Pairs of a wind speed in m/s and a power in MW, from the lowest speed to the highest.
    pub points: Vec<(f64, f64)>,
}

impl PowerCurve {
    /// A generic 15 MW offshore turbine.
    ///
    /// It is computed from the parameters in Gaertner and others, "Definition of the IEA Wind 15-Megawatt Offshore
    /// Reference Wind Turbine" (NREL, 2020). Power grows with the cube of the wind speed up to the rated speed. In
    /// light wind the rotor cannot turn slowly enough to keep its best tip-speed ratio, and its efficiency is taken to
    /// fall along a parabola, to nothing at the cut-in speed.
    pub fn generic() -> PowerCurve {
        let (rated_mw, radius_m, least_rpm, best_ratio) = (15.0, 120.0, 5.0, 9.0);
        let (cut_in, rated_speed, cut_out) = (3.0, 10.59, 25.0);
        let least_tip_speed = least_rpm / 60.0 * std::f64::consts::TAU * radius_m;
        let excess = |speed: f64| (least_tip_speed / speed - best_ratio).max(0.0);
        let point = |speed: f64| {
            let (part, off_best) = (speed / rated_speed, excess(speed) / excess(cut_in));
            (speed, rated_mw * part * part * part * (1.0 - off_best * off_best))
        };
        let rising = (30..=105).map(|tenths| point(f64::from(tenths) / 10.0));
        PowerCurve { points: rising.chain([(rated_speed, rated_mw), (cut_out, rated_mw)]).collect() }
    }

    /// The points as a case writes them: a row of speed and power for each.
    pub fn rows(&self) -> Vec<Vec<f64>> {
        self.points.iter().map(|&(speed, power)| vec![speed, power]).collect()
    }

    /// The whole number of these turbines that comes nearest to a farm of `mw`, and at least 1.
    pub fn turbines_for(&self, mw: f64) -> u32 {
        (libm::round(mw / self.rated_mw()) as u32).max(1)
    }

    /// The output in MW of `turbines` turbines for each hour of `speeds`, less the share `losses`. A missing speed
    /// stays missing. The error is a message for the user.
    pub fn output(&self, speeds: &Hours, turbines: f64, losses: f64) -> Result<Hours, String> {
        self.check()?;
        if (1.0..100.0).contains(&losses) {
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
        let scale = turbines * (1.0 - losses);
        let output = |speed: &f64| if speed.is_nan() { f64::NAN } else { self.power_mw(*speed) * scale };
        Ok(Hours::new(speeds.values().iter().map(output).collect()))
    }

    /// The highest power on the curve, in MW.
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

    /// Whether the curve can be used. The error is a message for the user.
    pub fn check(&self) -> Result<(), String> {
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
