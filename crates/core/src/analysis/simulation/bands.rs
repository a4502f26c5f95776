//! The range of the seller's revenue and of the buyer's cost over the draws.

use super::draws::Prepared;
use super::model::Model;
use crate::bid::Bid;
use serde::{Deserialize, Serialize};

/// A figure with nothing drawn, and how it falls over the draws of a Monte Carlo.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Band {
    /// The figure on the inputs as they are given.
    pub plain: f64,
    /// There is a 10% chance that the figure is at most this.
    pub p10: f64,
    /// There is a 50% chance that the figure is at most this.
    pub p50: f64,
    /// There is a 90% chance that the figure is at most this.
    pub p90: f64,
}

/// The value that `percent` of the `sorted` draws do not exceed.
pub(super) fn at_most(sorted: &[f64], percent: usize) -> f64 {
    sorted[(sorted.len() * percent).div_ceil(100) - 1]
}

/// The present values of the seller's revenue and of the buyer's net cost.
pub(crate) fn bands(model: &Model, bid: &Bid) -> [Band; 2] {
    let mut prepared = Prepared::new(bid, model, |_| 0);
    let (mut revenues, mut costs) = (Vec::with_capacity(model.draws), Vec::with_capacity(model.draws));
    model.each_future(&[bid], &mut |_| {}, |future| {
        let [cost, _, revenue] = prepared.present_values(future);
        revenues.push(revenue);
        costs.push(cost);
    });
    let plain = bid.result().present_values;
    [(plain.seller_revenue, revenues), (plain.net_cost, costs)].map(|(plain, mut drawn)| {
        drawn.sort_unstable_by(f64::total_cmp);
        Band { plain, p10: at_most(&drawn, 10), p50: at_most(&drawn, 50), p90: at_most(&drawn, 90) }
    })
}
