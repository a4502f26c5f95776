//! The bidder's return and break-even price, and the warnings that go with them.

use super::cash::{CashFlow, CashYear};
use super::irr::{self, IRR_RANGE};
use super::plan::{Earning, Plan};
use crate::bid::{Bid, Cache};
use crate::check::Checker;
use crate::inputs::{Case, check};
use crate::problem::{Code, Path, Problem, Problems};
use crate::words::{count, dollars, listed};
use serde::Serialize;

/// Lenders do not go past this share of a project's cost.
const MOST_DEBT: f64 = 0.85;
/// A return on equity above this, as a fraction a year, is too high to mean much.
const MOST_RETURN: f64 = 0.4;

/// Whether a project's price pays for it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FinanceResult {
    /// The name of the project.
    pub project: String,
    /// All that is paid for at year 0, with interest during construction, in dollars.
    pub installed_cost: f64,
    /// The loan, in dollars.
    pub debt: f64,
    /// The return on equity that the bidder needs, as a fraction a year.
    pub target_return: f64,
    /// The net present value of the equity's cash at the target return, at year 0, in dollars.
    pub npv: f64,
    /// The internal rate of return on equity after tax, as a fraction a year. Absent if there is none from -50% to
    /// 1,000%, and a warning then says why.
    pub equity_irr: Option<f64>,
    /// The lowest debt service coverage ratio of any year with a payment. Absent if there is no debt.
    pub min_dscr: Option<f64>,
    /// The lowest whole-cent first-year price at which `npv` is at least 0, in $/MWh. Absent if there is none up to
    /// $100,000, and a warning then says so.
    pub break_even_price: Option<f64>,
    /// The nominal LNOC at the break-even price, in $/MWh.
    pub break_even_lnoc: Option<f64>,
    /// The lowest debt service coverage ratio at the break-even price.
    pub break_even_min_dscr: Option<f64>,
    /// Every operating year, at the price that is bid.
    pub years: Vec<CashYear>,
    /// The checked inputs.
    #[serde(skip)]
    pub plan: Plan,
}

impl FinanceResult {
    /// The result of the project at `index`, of which `bid` is the checked form, and its warnings. It is `None` if
    /// the project has no `finance` table.
    pub fn of(
        case: &Case,
        index: usize,
        bid: &Bid,
        cache: &mut Cache,
    ) -> Result<(Option<FinanceResult>, Vec<Problem>), Problems> {
        check(|c| FinanceResult::evaluate(c, case, index, bid, cache))
    }

    pub(crate) fn evaluate(
        c: &mut Checker,
        case: &Case,
        index: usize,
        bid: &Bid,
        cache: &mut Cache,
    ) -> Option<Option<FinanceResult>> {
        let Some(plan) = Plan::check(c, case, index, bid, cache)? else { return Some(None) };
        let (at, flow) = (Path::of("projects").index(index).key("finance"), plan.cash_flow(bid));
        let (installed_cost, target_return) = (plan.costs.installed_cost(), plan.costs.target_return);
        c.ensure(flow.equity.iter().all(|cash| cash.abs() < 1e30), || {
            at.problem(
                "The cash flow grows past all bounds. Check the escalators, the dollar year and the life.",
            )
        })?;
        doubt_cash(c, &at, &flow, installed_cost, "At the bid price");
        let break_even = plan.earning(bid, target_return).map(|Earning { cents, flow, mut repricer }| {
            (cents as f64 / 100.0, repricer.at(cents).result().lnoc_nominal, flow)
        });
        match &break_even {
            Ok((price, _, flow)) => {
                doubt_cash(
                    c,
                    &at,
                    flow,
                    installed_cost,
                    &format!("At the break-even price of {}/MWh", dollars(*price, 2)),
                );
            }
            Err(problem) => c.warn(problem.clone().moved_to(at)),
        }
        let break_even = break_even.ok();
        Some(Some(FinanceResult {
            project: bid.name.clone(),
            installed_cost,
            debt: flow.debt,
            target_return,
            npv: flow.npv(target_return),
            equity_irr: flow.irr(),
            min_dscr: flow.min_dscr(),
            break_even_price: break_even.as_ref().map(|it| it.0),
            break_even_lnoc: break_even.as_ref().map(|it| it.1),
            break_even_min_dscr: break_even.and_then(|it| it.2.min_dscr()),
            years: flow.years,
            plan,
        }))
    }
}

/// A figure that no lender would accept must not look like an answer. `when` begins each sentence.
pub(crate) fn doubt_cash(c: &mut Checker, at: &Path, flow: &CashFlow, installed_cost: f64, when: &str) {
    let mut warn =
        |at: Path, what: String| c.warn(at.problem(format!("{when}, {what}")).coded(Code::NotBankable));
    if let Some(dscr) = flow.min_dscr().filter(|dscr| *dscr < 1.0 - 1e-9) {
        let what = format!(
            "the lowest DSCR is {dscr:.2}, so a year's earnings do not cover the payment on the loan. No lender would \
             accept that. Borrow less, or size the loan by its DSCR."
        );
        warn(at.key("debt"), what);
    }
    if flow.debt > MOST_DEBT * installed_cost * (1.0 + 1e-12) {
        let share = 100.0 * flow.debt / installed_cost;
        let what = format!(
            "the loan is {share:.0}% of the installed cost. Lenders seldom go above 85%, and so little equity inflates \
             its return. Limit the debt share."
        );
        warn(at.key("debt"), what);
    }
    let short = flow.years.iter().filter(|it| it.equity_cash + it.decommissioning < -1.0);
    let years = match short.map(|it| it.year).collect::<Vec<_>>()[..] {
        [] => None,
        [year] => Some(format!("year {year}")),
        ref all => Some(format!("{}, the first of which is year {}", count(all.len(), "year"), all[0])),
    };
    if let Some(years) = years {
        warn(
            at.clone(),
            format!("the equity's cash is negative in {years}. The owners would have to put in more money."),
        );
    }
    let zeros = irr::zeros(&flow.equity);
    if flow.irr().is_none() {
        let what = if flow.npv(*IRR_RANGE.end()) < 0.0 {
            "the project never pays back its equity, so it has no rate of return."
        } else {
            "the equity puts in next to nothing at the start, so it has no meaningful rate of return. Go by the net present value."
        };
        warn(at.clone(), what.to_owned());
    } else if zeros.len() > 1 {
        let rates = listed(zeros.iter().map(|rate| format!("{:.1}%", rate * 100.0)), "and");
        warn(
            at.clone(),
            format!(
                "the equity's cash changes sign more than once, so it has several rates of return: {rates}. Go by the net present value."
            ),
        );
    } else if let Some(irr) = flow.irr().filter(|irr| *irr > MOST_RETURN) {
        let what = format!(
            "the return on equity is {:.0}% a year. A return so high says little, since the equity is small or comes \
             back almost at once. Go by the net present value.",
            irr * 100.0
        );
        warn(at.clone(), what);
    }
}
