//! The bid window: the room between the lowest price that pays and the highest that meets the target LNOC.

use super::solve::Solution;
use crate::bid::Bid;
use crate::check::Checker;
use crate::finance::FinanceResult;
use crate::inputs::{Basis, Case, check};
use crate::problem::{Path, Problem, Problems};
use crate::settlement::Repricer;
use crate::words::{dollars, percent};
use serde::Serialize;

const POINTS: i64 = 24;

/// The return and the LNOC at one price.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct WindowPoint {
    /// The first-year price, in $/MWh.
    pub price: f64,
    /// The LNOC on the window's basis, in $/MWh.
    pub lnoc: f64,
    /// The return on equity, as a fraction a year. Absent if there is none.
    pub equity_irr: Option<f64>,
}

/// The prices that both pay for a project and meet its target LNOC.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct BidWindow {
    /// The name of the project.
    pub project: String,
    /// Whether its LNOCs are nominal or real.
    pub basis: Basis,
    /// The price that is bid.
    pub bid: WindowPoint,
    /// The lowest price that earns the target return, if there is one.
    pub break_even: Option<WindowPoint>,
    /// The highest price that meets the target LNOC, if the project has a target and a price meets it.
    pub target: Option<WindowPoint>,
    /// The target's price less the break-even price, in $/MWh. It is negative if there is no room.
    pub room: Option<f64>,
    /// A sentence that says how much room there is, or that there is none.
    pub summary: String,
    /// Prices at even steps around those three, for a chart.
    pub curve: Vec<WindowPoint>,
}

/// The target LNOC of the project at `index` and its basis, if it has one.
pub(crate) fn check_target(c: &mut Checker, case: &Case, index: usize) -> Option<(Option<f64>, Basis)> {
    let Some(target) = case.projects.get(index)?.target.as_ref() else { return Some((None, Basis::Nominal)) };
    let lnoc = c.optional(&Path::of("projects").index(index).key("target"), "lnoc", target.lnoc)?;
    Some((lnoc, target.basis.unwrap_or(Basis::Nominal)))
}

impl BidWindow {
    /// For the project at `index`, of which `bid` is the checked form and `finance` the cash flow.
    pub fn of(case: &Case, index: usize, bid: &Bid, finance: &FinanceResult) -> Result<BidWindow, Problems> {
        check(|c| BidWindow::evaluate(c, case, index, bid, finance)).map(|(window, _)| window)
    }

    pub(crate) fn evaluate(
        c: &mut Checker,
        case: &Case,
        index: usize,
        bid: &Bid,
        finance: &FinanceResult,
    ) -> Option<BidWindow> {
        let (target_lnoc, basis) = check_target(c, case, index)?;
        let point = |price: f64, bid: &Bid| WindowPoint {
            price,
            lnoc: basis.of(&bid.result()),
            equity_irr: finance.plan.cash_flow(bid).irr(),
        };
        let mut repricer = Repricer::of(bid).ok();
        let mut at = |cents: i64| Some(point(cents as f64 / 100.0, repricer.as_mut()?.at(cents)));
        let cents = |price: f64| libm::round(price * 100.0) as i64;
        let solved = target_lnoc.map(|lnoc| bid.solve(lnoc, basis));
        let target = solved.as_ref().and_then(|it| at(cents(it.as_ref().ok()?.first_year_price)));
        let (own, break_even) = (
            point(bid.terms.bid_price.values[0], bid),
            finance.break_even_price.and_then(|it| at(cents(it))),
        );

        let prices = || [Some(own), break_even, target].into_iter().flatten().map(|it| cents(it.price));
        let (low, high) = (prices().min()?, prices().max()?);
        let margin = ((high - low) / 3).max(high / 8).max(POINTS);
        let (low, high) = ((low - margin).max(0), high + margin);
        let curve = (0..=POINTS).filter_map(|step| at(low + (high - low) * step / POINTS)).collect();
        let room = target
            .zip(break_even)
            .map(|(top, bottom)| (cents(top.price) - cents(bottom.price)) as f64 / 100.0);
        let summary = summary(finance, target_lnoc.zip(solved), room);
        Some(BidWindow {
            project: bid.name.clone(),
            basis,
            bid: own,
            break_even,
            target,
            room,
            summary,
            curve,
        })
    }
}

fn summary(
    finance: &FinanceResult,
    target: Option<(f64, Result<Solution, Problem>)>,
    room: Option<f64>,
) -> String {
    let money = |price: f64| format!("{}/MWh", dollars(price, 2));
    let rate = percent(finance.target_return);
    let Some(bottom) = finance.break_even_price.map(money) else {
        return format!("There is no room: no price that can be tried earns the target return of {rate}.");
    };
    let pays = format!("the project earns its {rate} from {bottom}");
    match (target, room) {
        (Some((lnoc, Ok(top))), Some(room)) => {
            let wins =
                format!("it meets the target LNOC of {} up to {}", money(lnoc), money(top.first_year_price));
            match room >= 0.0 {
                true => format!("There is {} of room: {pays}, and {wins}.", money(room)),
                false => format!("There is no room: {pays}, but {wins}, which is {} less.", money(-room)),
            }
        }
        (Some((_, Err(problem))), _) => {
            format!("The project earns its {rate} from {bottom}. {}", problem.message)
        }
        _ => format!(
            "The project earns its {rate} from {bottom}. Give a target LNOC to see how much room lies above that."
        ),
    }
}
