//! Ranks the contracts of one scenario, and finds where their curves cross.

use super::curve::{Priced, stops_between};
use indexmap::IndexMap;
use serde::Serialize;

/// The contracts against each other, in one scenario.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Comparison {
    /// The name of the scenario.
    pub name: String,
    /// The yearly rate of each index, as a fraction.
    pub rates: IndexMap<String, f64>,
    /// The contracts, cheapest first. The case's order breaks ties.
    pub ranking: Vec<Rank>,
    /// The contracts that have no price at the capacity factor of the ranking.
    pub unranked: Vec<String>,
    /// Where curves cross within the study's capacity factors, from the lowest.
    pub crossings: Vec<Crossing>,
}

/// A contract's place in a ranking.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Rank {
    /// The name of the contract.
    pub name: String,
    /// The levelized price in cents per kWh, in the dollars of the contract's start.
    pub price_start: f64,
    /// The levelized price in cents per kWh, in the dollars of the study's date.
    pub price: f64,
}

/// A capacity factor at which two contracts change places.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Crossing {
    /// The share of the year that the plant runs, as a fraction.
    pub capacity_factor: f64,
    /// The levelized price in cents per kWh, in the dollars of the study's date.
    pub price: f64,
    /// The contract that is cheaper below this capacity factor.
    pub cheaper_below: String,
    /// The contract that is cheaper above it.
    pub cheaper_above: String,
}

pub(super) type Named<'a> = (&'a str, Priced<'a>);

pub(super) fn ranking(contracts: &[Named], capacity_factor: f64) -> Vec<Rank> {
    let mut ranks: Vec<_> = (contracts.iter().filter(|(_, priced)| priced.runs_at(capacity_factor)))
        .map(|(name, priced)| {
            let point = priced.point(capacity_factor);
            Rank { name: (*name).to_owned(), price_start: point.price_start, price: point.price }
        })
        .collect();
    ranks.sort_by(|a, b| a.price.total_cmp(&b.price));
    ranks
}

pub(super) fn crossings(contracts: &[Named], low: f64, high: f64) -> Vec<Crossing> {
    let mut all = Vec::new();
    for (index, a) in contracts.iter().enumerate() {
        contracts[index + 1..].iter().for_each(|b| add_crossings(a, b, low, high, &mut all));
    }
    all.sort_by(|a, b| a.capacity_factor.total_cmp(&b.capacity_factor));
    all
}

/// Price times capacity factor is linear between kinks, so each root is exact. Curves that only touch do
/// not cross; curves that run together and then part on the other side cross where they meet.
fn add_crossings((a_name, a): &Named, (b_name, b): &Named, low: f64, high: f64, all: &mut Vec<Crossing>) {
    let low = low.max(a.terms.min_capacity_factor).max(b.terms.min_capacity_factor);
    let gaps: Vec<(f64, f64)> = (stops_between(low, high, a.kinks().chain(b.kinks())).into_iter())
        .map(|at| {
            let (a, b) = (a.point(at).price, b.point(at).price);
            // The same terms written in two ways differ by rounding, which is no crossing.
            (at, if (a - b).abs() <= 1e-12 * a.abs().max(b.abs()) { 0.0 } else { (a - b) * at })
        })
        .collect();
    for (index, pair) in gaps.windows(2).enumerate() {
        let ((from, gap), (to, next_gap)) = (pair[0], pair[1]);
        let parting = gaps[index + 1..].iter().map(|(_, gap)| *gap).find(|gap| *gap != 0.0);
        if gap * next_gap <= 0.0 && parting.is_some_and(|parting| gap * parting < 0.0) {
            let capacity_factor = from + (to - from) * gap / (gap - next_gap);
            let (below, above) = if gap < 0.0 { (a_name, b_name) } else { (b_name, a_name) };
            all.push(Crossing {
                capacity_factor,
                price: a.point(capacity_factor).price,
                cheaper_below: (*below).to_owned(),
                cheaper_above: (*above).to_owned(),
            });
        }
    }
}
