//! What may I bid? The first-year price that meets a target LNOC.

use crate::bid::Bid;
use crate::inputs::Basis;
use crate::problem::{Code, Path, Problem};
use crate::settlement::Repricer;
use crate::track::Track;
use crate::words::{dollars, figure};
use serde::Serialize;

/// A price that meets a target, and the LNOC at that price.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// The first value of the price track in $/MWh, in whole cents.
    pub first_year_price: f64,
    /// All values of the track in $/MWh, scaled with the first.
    pub values: Vec<f64>,
    /// The track's escalator, as a fraction a year.
    pub escalation: f64,
    /// The nominal LNOC at that price, in $/MWh.
    pub lnoc_nominal: f64,
    /// The real LNOC at that price, in $/MWh.
    pub lnoc_real: f64,
}

impl Solution {
    pub(super) fn at(repricer: &mut Repricer, cents: i64) -> Solution {
        let (track, result) = (repricer.track(cents), repricer.at(cents).result());
        Solution {
            first_year_price: cents as f64 / 100.0,
            values: track.values,
            escalation: track.escalation.unwrap_or(0.0),
            lnoc_nominal: result.lnoc_nominal,
            lnoc_real: result.lnoc_real,
        }
    }
}

/// Lets a price that meets the target exactly pass, whatever the rounding of its sums.
const SLACK: f64 = 1e-10;

impl Bid {
    /// The highest whole-cent first-year price whose LNOC is at most `target`, in $/MWh.
    pub fn solve(&self, target: f64, basis: Basis) -> Result<Solution, Problem> {
        self.solve_for(self.terms.bid_price.clone(), target, basis)
    }

    /// As [`Bid::solve`], for a single first-year price that rises by the fraction `escalation` each year.
    pub fn solve_with_escalation(
        &self,
        target: f64,
        basis: Basis,
        escalation: f64,
    ) -> Result<Solution, Problem> {
        let track = Track { values: vec![1.0], escalation: Some(escalation), ..self.terms.bid_price.clone() };
        self.solve_for(track, target, basis)
    }

    fn solve_for(&self, track: Track, target: f64, basis: Basis) -> Result<Solution, Problem> {
        let unreachable = |why: &str| {
            let message = format!("An LNOC of {} cannot be reached: {why}", figure(target));
            Path::default().problem(message).coded(Code::Unreachable)
        };
        if !target.is_finite() {
            return Err(unreachable("it is not a number. Give a target in $/MWh."));
        }
        let mut repricer = Repricer::new(self, track)?;
        match repricer.lowest(|bid| basis.of(&bid.result()) - (target + SLACK)) {
            None => Err(unreachable("it would take a price above $100,000/MWh. Lower the target.")),
            Some(0) => {
                let lowest = dollars(basis.of(&repricer.at(0).result()), 2);
                Err(unreachable(&format!("even a price of zero gives {lowest}/MWh. Raise the target.")))
            }
            Some(too_high) => Ok(Solution::at(&mut repricer, too_high - 1)),
        }
    }
}
