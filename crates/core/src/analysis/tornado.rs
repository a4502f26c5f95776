//! What matters? The nominal LNOC with one input at a time at each end of its range.

use super::drivers::{Driver, check_ranges, delayed, swings};
use crate::bid::Bid;
use crate::check::Checker;
use crate::inputs::{Case, check};
use crate::problem::Problems;
use serde::Serialize;

/// One bar of a tornado chart.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Swing {
    /// The input that is changed.
    pub driver: Driver,
    /// Its low and its high change.
    pub changes: [f64; 2],
    /// The nominal LNOC at each change, in $/MWh. Absent if it cannot be computed.
    pub lnoc_nominal: Option<[f64; 2]>,
    /// Why it cannot be computed.
    pub problem: Option<String>,
}

/// How a project's nominal LNOC moves with each input.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Tornado {
    /// The name of the project.
    pub name: String,
    /// Its nominal LNOC with nothing changed, in $/MWh.
    pub lnoc_nominal: f64,
    /// The bars, widest first.
    pub swings: Vec<Swing>,
}

impl Tornado {
    /// For the project at `index`, of which `bid` is the checked form.
    pub fn of(case: &Case, index: usize, bid: &Bid) -> Result<Tornado, Problems> {
        check(|c| Tornado::evaluate(c, case, index, bid)).map(|(tornado, _)| tornado)
    }

    pub(crate) fn evaluate(c: &mut Checker, case: &Case, index: usize, bid: &Bid) -> Option<Tornado> {
        let (ranges, plain) = (check_ranges(c, case, &Driver::ALL)?, bid.result().lnoc_nominal);
        let lnoc = |driver: Driver, change: f64| {
            let changed = match driver {
                Driver::DelayMonths => delayed(case, index, change as i32)?.1,
                _ => driver.applied_to(bid, change),
            };
            Ok(changed.result().lnoc_nominal)
        };
        let swings = swings(ranges, plain, lnoc).into_iter();
        let swings = swings.map(|(driver, changes, (lnoc_nominal, problem))| Swing {
            driver,
            changes,
            lnoc_nominal,
            problem,
        });
        Some(Tornado { name: bid.name.clone(), lnoc_nominal: plain, swings: swings.collect() })
    }
}
