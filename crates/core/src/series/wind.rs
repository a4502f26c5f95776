//! Output that a case estimates from wind speeds. The speeds stay in the case, so that the settings can change.

use super::power_curve::{PowerCurve, USUAL_LOSSES};
use crate::words::{count, figure, grouped, percent, quoted};

table! {
    /// Says that the series holds wind speeds at hub height, from which the output is estimated.
    pub struct Wind {
        /// The share of output that is lost to wakes, downtime and cables.
        pub losses: Option<f64> ["fraction"] = "Losses".legal(0.0, 0.99).usual(0.02, 0.4).or(USUAL_LOSSES),
        /// The path of a file with one turbine's power curve. Beside `curve`, it only says where that came from.
        pub curve_file: Option<String> = "File of the power curve".left_out("no file is read"),
        /// One turbine's power curve, as rows of a wind speed in m/s and a power in MW.
        pub curve: Vec<Vec<f64>> = "Power curve".legal(0.0, 100.0).usual(0.0, 50.0).left_out("a generic 15 MW offshore turbine"),
    }
}

impl Wind {
    /// The curve that is given, or else the generic one. The error is a message for the user.
    pub fn power_curve(&self) -> Result<PowerCurve, String> {
        if self.curve.is_empty() {
            return match &self.curve_file {
                Some(file) => {
                    Err(format!("The power curve in {} has not been read. Add that file.", quoted(file)))
                }
                None => Ok(PowerCurve::generic()),
            };
        }
        let point = |(index, row): (usize, &Vec<f64>)| match row[..] {
            [speed, power] => Ok((speed, power)),
            _ => Err(format!(
                "Row {} of the power curve has {}. Give a wind speed in m/s and a power in MW.",
                index + 1,
                count(row.len(), "number")
            )),
        };
        let curve =
            PowerCurve { points: self.curve.iter().enumerate().map(point).collect::<Result<_, _>>()? };
        curve.check().map(|()| curve)
    }

    /// The farm of `capacity_mw` in words, such as `73 generic turbines of 15 MW, less losses of 15%`.
    pub fn describe(&self, curve: &PowerCurve, capacity_mw: f64) -> String {
        let kind = if self.curve.is_empty() { "generic turbine" } else { "turbine" };
        let turbines = match capacity_mw > 0.0 {
            true => count(curve.turbines_for(capacity_mw) as usize, kind),
            false => format!("{kind}s"),
        };
        let rating = figure(grouped(curve.rated_mw(), 1).parse().unwrap_or_default());
        format!("{turbines} of {rating} MW, less losses of {}", percent(self.losses.unwrap_or(USUAL_LOSSES)))
    }
}
