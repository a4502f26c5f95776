//! A project's checked finances, and the cash flow that they give at any price.

use super::cash::{CashFlow, Operations};
use super::costs::Costs;
use crate::bid::{Bid, Cache, Period, build};
use crate::calendar::{Month, anniversary};
use crate::check::Checker;
use crate::inputs::{Case, check};
use crate::problem::{Code, Path, Problem, Problems};
use crate::settlement::{MOST_CENTS, Repricer};
use crate::words::dollars;
use std::sync::Arc;

/// A project's checked costs, and its years after the contract.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// Its costs, taxes and debt.
    pub costs: Costs,
    /// What it delivers from the end of each phase's term to the end of its life, all sold at market prices. Absent
    /// if its life is its term.
    pub after_term: Option<Bid>,
    first_month: Month,
    /// The operating years, with what the contract's price does not change: all but the revenue of the term.
    years: Vec<Operations>,
}

/// A bid at the price that earns a given return.
pub(crate) struct Earning {
    /// The first-year price.
    pub cents: i64,
    pub flow: CashFlow,
    pub repricer: Repricer,
}

impl Plan {
    /// The plan of the project at `index`, of which `bid` is the checked form, and its warnings. It is `None` if
    /// the project has no `finance` table.
    pub fn of(
        case: &Case,
        index: usize,
        bid: &Bid,
        cache: &mut Cache,
    ) -> Result<(Option<Plan>, Vec<Problem>), Problems> {
        check(|c| Plan::check(c, case, index, bid, cache))
    }

    pub(crate) fn check(
        c: &mut Checker,
        case: &Case,
        index: usize,
        bid: &Bid,
        cache: &mut Cache,
    ) -> Option<Option<Plan>> {
        let Some((project, given)) = case.projects.get(index).and_then(|it| Some((it, it.finance.as_ref()?)))
        else {
            return Some(None);
        };
        let at = Path::of("projects").index(index).key("finance");
        let costs = Costs::check(c, &at, project, given, bid)?;
        let starts = || project.phases.iter().filter_map(|phase| Some(phase.start?.0));
        if starts().max()? > anniversary(starts().min()?, 2) {
            let message = "The phases start more than two years apart, but the cash flow pays for all of them at year 0. \
                           That understates the return. Model the later phases as a project of their own.";
            c.warn(at.problem(message).coded(Code::Disagrees));
        }
        let outlives = Some(costs.life_years) > project.term_years;
        let after_term =
            if outlives { Some(after_term(c, case, index, costs.life_years, cache)?) } else { None };
        Some(Some(Plan::new(costs, bid, after_term)))
    }

    pub(crate) fn new(costs: Costs, bid: &Bid, mut after_term: Option<Bid>) -> Plan {
        if let Some(later) = &mut after_term {
            // A project has one measured summer factor, which is that of its term.
            Arc::make_mut(&mut later.ledger).summer_capacity_factor = bid.ledger.summer_capacity_factor;
        }
        let mut plan = Plan { costs, after_term: None, first_month: bid.first_month(), years: Vec::new() };
        for row in [bid].into_iter().chain(&after_term).flat_map(|part| &part.ledger.rows) {
            let index = plan.year_of(row.month) - 1;
            plan.years.resize(plan.years.len().max(index + 1), Operations::default());
            let days = plan.days_in(index + 1);
            let year = &mut plan.years[index];
            year.mean_kw += row.mw_days * 1e3 / days;
            year.output_mwh += row.orec_mwh + row.lost_mwh;
            year.young_mwh += row.young_mwh;
        }
        for row in after_term.iter().flat_map(Bid::months) {
            let index = plan.year_of(row.month) - 1;
            plan.years[index].revenue += row.flows.seller_revenue;
        }
        Plan { after_term, ..plan }
    }

    /// The operating year that `month` is in, counted from 1.
    pub fn year_of(&self, month: Month) -> usize {
        let months = 12 * (month.year - self.first_month.year) + i32::from(month.month)
            - i32::from(self.first_month.month);
        months.max(0) as usize / 12 + 1
    }

    /// The days in the twelve months of operating year `year`, counted from 1.
    pub fn days_in(&self, year: usize) -> f64 {
        let start = |year: usize| {
            Month { year: self.first_month.year + year as i32 - 1, ..self.first_month }.first_hour()
        };
        (start(year + 1).0 - start(year).0) as f64 / 24.0
    }

    /// Its operating years with no output and no revenue.
    pub(crate) fn idle_years(&self) -> Vec<Operations> {
        self.years.iter().map(|year| Operations { mean_kw: year.mean_kw, ..Operations::default() }).collect()
    }

    /// Its operating years under the contract of `bid`.
    pub(crate) fn operations(&self, bid: &Bid) -> Vec<Operations> {
        let mut years = self.years.clone();
        for row in bid.months() {
            years[self.year_of(row.month) - 1].revenue += row.flows.seller_revenue;
        }
        years
    }

    /// The cash flow under the contract of `bid`, with the loan sized on it.
    pub(crate) fn cash_flow(&self, bid: &Bid) -> CashFlow {
        let (years, mut flow) = (self.operations(bid), CashFlow::default());
        self.costs.fill(&years, &self.costs.loan(&years), &mut flow);
        flow
    }

    /// The lowest first-year price, in cents, at which equity earns `rate`.
    fn cents_for(&self, repricer: &mut Repricer, rate: f64) -> Result<i64, Problem> {
        repricer.lowest(|bid| self.cash_flow(bid).npv(rate)).ok_or_else(|| {
            let most = dollars(MOST_CENTS as f64 / 100.0, 0);
            let message = format!(
                "No price up to {most}/MWh earns the target return, so this project can never pay. Check the units \
                 of its costs and its output."
            );
            Path::default().problem(message).coded(Code::Unreachable)
        })
    }

    /// `bid` at the lowest first-year price at which equity earns `rate`.
    pub(crate) fn earning(&self, bid: &Bid, rate: f64) -> Result<Earning, Problem> {
        let mut repricer = Repricer::of(bid)?;
        let cents = self.cents_for(&mut repricer, rate)?;
        Ok(Earning { flow: self.cash_flow(repricer.at(cents)), cents, repricer })
    }

    /// The lowest first-year price at which equity earns its target return, in $/MWh.
    pub fn break_even_price(&self, bid: &Bid) -> Result<f64, Problem> {
        Ok(self.cents_for(&mut Repricer::of(bid)?, self.costs.target_return)? as f64 / 100.0)
    }
}

fn after_term(c: &mut Checker, case: &Case, index: usize, life_years: i32, cache: &mut Cache) -> Option<Bid> {
    match c.apart(|c| build(c, case, index, Period::AfterTerm(life_years), cache)) {
        Ok((bid, mut warnings)) => {
            // The check of the term has already said what holds of both.
            warnings
                .retain(|it| !matches!(it.code, Code::DoesNotApply | Code::Disagrees) && !c.has_warned(it));
            warnings.into_iter().for_each(|warning| c.warn(warning));
            Some(bid)
        }
        Err(problems) => c.fail_all(problems.0.into_iter().map(for_later_years)),
    }
}

fn for_later_years(mut problem: Problem) -> Problem {
    let why =
        "The cash flow needs this for the years after the contract, until the end of the project's life.";
    let in_form = format!("{} {why}", problem.form_message());
    problem.message = format!("{} {why}", problem.message);
    problem.in_form(in_form)
}
