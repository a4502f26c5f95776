//! What may I bid? The first-year price that meets a target LNOC.

use super::bid::Bid;
use super::terms::PRICE;
use super::valuation::ProjectResult;
use crate::problem::{Path, Problem};
use crate::track::Track;
use crate::words::{dollars, figure};
use serde::Serialize;

choice! {
    /// Which LNOC a target is for.
    pub enum Basis {
        Nominal,
        Real,
    }
}

impl Basis {
    pub fn of(self, result: &ProjectResult) -> f64 {
        if self == Basis::Real { result.lnoc_real } else { result.lnoc_nominal }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// The first value of the price track, in whole cents.
    pub first_year_price: f64,
    /// All values of the track, scaled with the first.
    pub values: Vec<f64>,
    pub escalation: f64,
    pub lnoc_nominal: f64,
    pub lnoc_real: f64,
}

/// $100,000/MWh.
const MOST_CENTS: i64 = 10_000_000;

/// Lets a price that meets the target exactly pass, whatever the rounding of its sums.
const SLACK: f64 = 1e-10;

impl Bid {
    /// The highest whole-cent first-year price whose LNOC is at most `target`.
    pub fn solve(&self, target: f64, basis: Basis) -> Result<Solution, Problem> {
        self.solve_for(&self.terms.bid_price, target, basis)
    }

    /// As [`Bid::solve`], for a single first-year price that rises by `escalation` each year.
    pub fn solve_with_escalation(
        &self,
        target: f64,
        basis: Basis,
        escalation: f64,
    ) -> Result<Solution, Problem> {
        let track = Track { values: vec![1.0], escalation: Some(escalation), ..self.terms.bid_price.clone() };
        self.solve_for(&track, target, basis)
    }

    fn solve_for(&self, track: &Track, target: f64, basis: Basis) -> Result<Solution, Problem> {
        let unreachable = |why: String| {
            Err(Path::default().problem(format!("An LNOC of {} cannot be reached: {why}", figure(target))))
        };
        let first = track.values.first().copied().unwrap_or(0.0);
        if !target.is_finite() {
            return unreachable("it is not a number. Give a target in $/MWh.".to_owned());
        }
        if first == 0.0 && track.values.len() > 1 {
            return unreachable(
                "the first price is 0, so the later ones cannot be scaled with it. Give one above 0."
                    .to_owned(),
            );
        }
        let scaled = |cents: i64| {
            let price = cents as f64 / 100.0;
            let later = track.values.iter().skip(1).map(|value| value * price / first);
            Track { values: std::iter::once(price).chain(later).collect(), ..track.clone() }
        };
        let mut bid = self.clone();
        let mut result_at = |cents: i64| {
            bid.terms.price = bid.terms.adjusted(scaled(cents));
            bid.result()
        };
        let (lowest, highest) = (basis.of(&result_at(0)), basis.of(&result_at(MOST_CENTS)));
        if lowest > target + SLACK {
            return unreachable(format!(
                "even a price of zero gives {}/MWh. Raise the target.",
                dollars(lowest, 2)
            ));
        }
        if highest <= target || !PRICE.allows(target.abs()) {
            return unreachable("it would take a price above $100,000/MWh. Lower the target.".to_owned());
        }
        // The LNOC is a straight line in the price but for the rounding of each year, so the answer is nearly
        // always beside the line's. It never falls as the price rises, so halving finds any other.
        let line = ((target - lowest) / (highest - lowest) * MOST_CENTS as f64) as i64;
        let mut nearby = [0, 1, -1, 2, -2].into_iter().map(|step| line.saturating_add(step));
        let (mut cents, mut too_high) = (0, MOST_CENTS);
        while too_high - cents > 1 {
            let guess =
                nearby.find(|it| (cents + 1..too_high).contains(it)).unwrap_or(cents.midpoint(too_high));
            if basis.of(&result_at(guess)) <= target + SLACK {
                cents = guess;
            } else {
                too_high = guess;
            }
        }
        let result = result_at(cents);
        Ok(Solution {
            first_year_price: cents as f64 / 100.0,
            values: scaled(cents).values,
            escalation: track.escalation.unwrap_or(0.0),
            lnoc_nominal: result.lnoc_nominal,
            lnoc_real: result.lnoc_real,
        })
    }
}
