//! How sure is the bidder's return?

use super::bands::at_most;
use super::draws::Prepared;
use super::model::check_model;
use crate::bid::Bid;
use crate::finance::{CashFlow, IRR_RANGE, Plan};
use crate::inputs::{Uncertainty, check};
use crate::problem::Problems;
use serde::{Deserialize, Serialize};

/// How the return on equity falls over the draws of a Monte Carlo. Returns are fractions a year. One is absent where
/// the equity is never paid back, or puts in too little to have a rate of return.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ReturnRisk {
    /// The name of the project.
    pub project: String,
    /// The return that the bidder needs.
    pub target_return: f64,
    /// The return on the inputs as they are given.
    pub equity_irr: Option<f64>,
    /// There is a 10% chance that the return is at most this.
    pub p10: Option<f64>,
    /// There is a 50% chance that the return is at most this.
    pub p50: Option<f64>,
    /// There is a 90% chance that the return is at most this.
    pub p90: Option<f64>,
    /// The share of draws in which the net present value at the target return is below zero.
    pub chance_of_missing: f64,
    /// What the draws assume, in sentences.
    pub assumptions: Vec<String>,
}

impl ReturnRisk {
    /// Runs the draws for `bid` under `plan`. They are the same futures that its LNOC faces. `progress` hears the
    /// share that is done.
    pub fn of(
        uncertainty: &Uncertainty,
        bid: &Bid,
        plan: &Plan,
        progress: &mut dyn FnMut(f64),
    ) -> Result<ReturnRisk, Problems> {
        let parts: Vec<&Bid> = [bid].into_iter().chain(&plan.after_term).collect();
        let (model, _) = check(|c| check_model(c, uncertainty, &parts))?;
        let mut prepared: Vec<_> =
            parts.iter().map(|part| Prepared::new(part, &model, |month| plan.year_of(month))).collect();
        let (costs, idle) = (&plan.costs, plan.idle_years());
        let loan = costs.loan(&plan.operations(bid));
        let (mut years, mut flow) = (idle.clone(), CashFlow::default());
        let (mut returns, mut misses) = (Vec::with_capacity(model.draws), 0);
        model.each_future(&parts, progress, |future| {
            years.copy_from_slice(&idle);
            for part in &mut prepared {
                part.settle(future, |period, worth, flows| {
                    let year = &mut years[period.group - 1];
                    year.output_mwh += worth.orec_mwh + worth.lost_mwh;
                    year.young_mwh += worth.young_mwh;
                    year.revenue += flows.seller_revenue;
                });
            }
            costs.fill(&years, &loan, &mut flow);
            misses += usize::from(flow.npv(costs.target_return) < 0.0);
            // A draw with no rate of return still has its place, below or above all the others.
            returns.push(flow.irr().unwrap_or_else(|| f64::INFINITY.copysign(flow.npv(*IRR_RANGE.end()))));
        });
        returns.sort_unstable_by(f64::total_cmp);
        let [p10, p50, p90] =
            [10, 50, 90].map(|percent| Some(at_most(&returns, percent)).filter(|it| it.is_finite()));
        let mut assumptions = model.assumptions(&[bid]);
        assumptions.push(
            "The loan is sized once, on the inputs as they are given, and its payments stay the same in every draw. \
             Costs per kW and per MWh do not vary."
                .to_owned(),
        );
        Ok(ReturnRisk {
            project: bid.name.clone(),
            target_return: costs.target_return,
            equity_irr: plan.cash_flow(bid).irr(),
            p10,
            p50,
            p90,
            chance_of_missing: misses as f64 / model.draws as f64,
            assumptions,
        })
    }
}
