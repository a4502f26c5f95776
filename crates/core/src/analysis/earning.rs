//! What must I bid? The first-year price that earns a given return.

use super::solve::Solution;
use crate::bid::{Bid, Cache};
use crate::check::Checker;
use crate::finance::{Earning, IRR_RANGE, Plan, doubt_cash};
use crate::inputs::{Case, check};
use crate::problem::{Code, Path, Problem, Problems};
use crate::words::{dollars, figure, percent};
use serde::Serialize;

/// A price that earns a given return.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ReturnSolution {
    /// The price, and the LNOC at it.
    #[serde(flatten)]
    pub solution: Solution,
    /// The return on equity at that price, as a fraction a year.
    pub equity_irr: Option<f64>,
    /// The lowest debt service coverage ratio at that price.
    pub min_dscr: Option<f64>,
}

impl ReturnSolution {
    /// The lowest whole-cent first-year price at which equity earns `rate`, a fraction a year, with the warnings at
    /// that price. It is for the project at `index`, of which `bid` is the checked form.
    pub fn of(
        case: &Case,
        index: usize,
        bid: &Bid,
        rate: f64,
    ) -> Result<(ReturnSolution, Vec<Problem>), Problems> {
        check(|c| ReturnSolution::evaluate(c, case, index, bid, rate))
    }

    fn evaluate(c: &mut Checker, case: &Case, index: usize, bid: &Bid, rate: f64) -> Option<ReturnSolution> {
        c.ensure((*IRR_RANGE.start()..1.0).contains(&rate), || {
            let (given, shown) = (figure(rate), percent(rate));
            (Path::default().problem(format!(
                "The return is {given}. Give a fraction from -0.5 to below 1: for 10%, write 0.1."
            )))
            .in_form(format!("The return is {shown}. Enter a value from -50% to below 100%."))
            .coded(Code::OutOfRange)
        })?;
        let at = Path::of("projects").index(index).key("finance");
        let plan = Plan::check(c, case, index, bid, &mut Cache::default())?;
        let plan = plan.or_else(|| {
            c.fail(at.missing("The project has no costs, so it has no return. Add its finance table."))
        })?;
        let Earning { cents, flow, mut repricer } =
            plan.earning(bid, rate).map_or_else(|problem| c.fail(problem.moved_to(at.clone())), Some)?;
        let solution = Solution::at(&mut repricer, cents);
        let when = format!("At a price of {}/MWh", dollars(solution.first_year_price, 2));
        doubt_cash(c, &at, &flow, plan.costs.installed_cost(), &when);
        Some(ReturnSolution { solution, equity_irr: flow.irr(), min_dscr: flow.min_dscr() })
    }
}
