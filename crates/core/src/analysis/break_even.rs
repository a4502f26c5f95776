//! What matters to the bidder? The break-even price with one input at a time at each end of its range.

use super::drivers::{Driver, check_ranges, delayed, swings};
use crate::bid::{Bid, Cache};
use crate::check::Checker;
use crate::finance::Plan;
use crate::inputs::{Case, check};
use crate::problem::{Path, Problems};
use serde::Serialize;

/// One bar of a tornado chart of the break-even price.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct BreakEvenSwing {
    /// The input that is changed.
    pub driver: Driver,
    /// Its low and its high change.
    pub changes: [f64; 2],
    /// The break-even price at each change, in $/MWh. Absent if it cannot be computed.
    pub break_even_price: Option<[f64; 2]>,
    /// Why it cannot be computed.
    pub problem: Option<String>,
}

/// How a project's break-even price moves with each input. The loan is sized anew at each end.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct BreakEvenTornado {
    /// The name of the project.
    pub project: String,
    /// Its break-even price with nothing changed, in $/MWh.
    pub break_even_price: f64,
    /// The bars, widest first.
    pub swings: Vec<BreakEvenSwing>,
}

impl BreakEvenTornado {
    /// For the project at `index`, of which `bid` and `plan` are the checked forms. It is `None` if the project has
    /// no break-even price.
    pub fn of(
        case: &Case,
        index: usize,
        bid: &Bid,
        plan: &Plan,
    ) -> Result<Option<BreakEvenTornado>, Problems> {
        check(|c| BreakEvenTornado::evaluate(c, case, index, bid, plan)).map(|(tornado, _)| tornado)
    }

    pub(crate) fn evaluate(
        c: &mut Checker,
        case: &Case,
        index: usize,
        bid: &Bid,
        plan: &Plan,
    ) -> Option<Option<BreakEvenTornado>> {
        let mut ranges = check_ranges(c, case, &[&Driver::COSTS[..], &Driver::ALL].concat())?;
        // The state's discount rate is not the bidder's, and there may be no debt to have a rate.
        ranges.retain(|(it, _)| {
            *it != Driver::DiscountRate && (*it != Driver::DebtRate || plan.costs.debt.is_some())
        });
        let Ok(plain) = plan.break_even_price(bid) else { return Some(None) };
        let price = |driver: Driver, change: f64| {
            if driver == Driver::DelayMonths {
                let (case, bid) = delayed(case, index, change as i32)?;
                let (plan, _) = Plan::of(&case, index, &bid, &mut Cache::default())?;
                return Ok(plan.map_or(Ok(plain), |plan| plan.break_even_price(&bid))?);
            }
            let (bid, mut costs) = (driver.applied_to(bid, change), plan.costs.clone());
            match (driver, &mut costs.debt) {
                (Driver::CapitalCost, _) => costs.construction_cost *= 1.0 + change,
                (Driver::OperatingCost, _) => {
                    costs.fixed_per_kw_year *= 1.0 + change;
                    costs.variable_per_mwh *= 1.0 + change;
                }
                (Driver::DebtRate, Some(debt)) if debt.rate + change < 0.0 => {
                    return Err(Path::default()
                        .problem("The debt rate would be below zero. Narrow its range.")
                        .into());
                }
                (Driver::DebtRate, Some(debt)) => debt.rate += change,
                _ => {}
            }
            let after_term = plan.after_term.as_ref().map(|it| driver.applied_to(it, change));
            Ok(Plan::new(costs, &bid, after_term).break_even_price(&bid)?)
        };
        let swing = |(driver, changes, (break_even_price, problem))| BreakEvenSwing {
            driver,
            changes,
            break_even_price,
            problem,
        };
        let swings = swings(ranges, plain, price).into_iter().map(swing).collect();
        Some(Some(BreakEvenTornado { project: bid.name.clone(), break_even_price: plain, swings }))
    }
}
