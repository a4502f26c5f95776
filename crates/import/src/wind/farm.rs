//! The output of a number of like turbines.

use levelize_core::series::{Hours, PowerCurve, USUAL_LOSSES, Unit};

/// A wind farm. What is left out takes its default.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Farm {
    /// One turbine's power curve. The default is [`PowerCurve::generic`].
    pub curve: Option<PowerCurve>,
    /// How many turbines there are. With neither this nor `mw`, the output is a share of capacity.
    pub turbines: Option<u32>,
    /// In place of `turbines`: the farm's size in MW, from which their number is worked out.
    pub mw: Option<f64>,
    /// The share of output that is lost. The default is 0.15.
    pub losses: Option<f64>,
}

/// A farm's estimated output.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The output in each hour, in `unit`. An hour with no wind speed is NaN.
    pub hours: Hours,
    /// MW, or a share of capacity if the farm has no size.
    pub unit: Unit,
    /// How many turbines there are, if the farm has a size.
    pub turbines: Option<u32>,
    /// The rating of one turbine, in MW.
    pub turbine_mw: f64,
}

impl Farm {
    /// The output for each hour of `speeds`, which are in m/s at hub height. The error is a message for the user.
    pub fn estimate(&self, speeds: &Hours) -> Result<Estimate, String> {
        let curve = self.curve.clone().unwrap_or_else(PowerCurve::generic);
        curve.check()?;
        let turbines = match (self.turbines, self.mw) {
            (Some(_), Some(_)) => {
                return Err("Both the number of turbines and the size in MW are given. Keep one.".into());
            }
            (None, Some(mw)) if !(mw > 0.0 && mw <= 100_000.0) => {
                return Err(format!("The farm's size is {mw} MW. Give a size above 0 and up to 100,000 MW."));
            }
            (turbines, mw) => turbines.or(mw.map(|mw| curve.turbines_for(mw))),
        };
        let (losses, turbine_mw) = (self.losses.unwrap_or(USUAL_LOSSES), curve.rated_mw());
        Ok(match turbines {
            Some(count) => Estimate {
                hours: estimate_output(speeds, &curve, count, losses)?,
                unit: Unit::Mw,
                turbines,
                turbine_mw,
            },
            None => Estimate {
                hours: curve.output(speeds, 1.0 / turbine_mw, losses)?,
                unit: Unit::Share,
                turbines,
                turbine_mw,
            },
        })
    }
}

/// The farm's output in MW for each hour of `speeds`, which are in m/s at hub height. `losses` is a share, such as
/// 0.15. The error is a message for the user.
pub fn estimate_output(
    speeds: &Hours,
    curve: &PowerCurve,
    turbines: u32,
    losses: f64,
) -> Result<Hours, String> {
    if turbines == 0 {
        return Err("There are 0 turbines. Give 1 or more.".into());
    }
    curve.output(speeds, turbines.into(), losses)
}
