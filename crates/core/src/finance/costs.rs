//! Checks a project's costs and taxes, and brings them to the dollars of the years in which they are paid.

use super::debt::DebtTerms;
use crate::bid::Bid;
use crate::capacity_market::{MACRS, effective_tax_rate};
use crate::check::Checker;
use crate::inputs::{Depreciation, Finance, Project, TaxLosses};
use crate::present_value::compound;
use crate::problem::{Code, Path};
use crate::words::{count, figure, percent};

const MACRS_5: [f64; 6] = [0.2, 0.32, 0.192, 0.1152, 0.1152, 0.0576];
const MOST_YEARS_OF_CONSTRUCTION: usize = 20;

impl Depreciation {
    /// The share of the basis that is written off in operating year `year`, counted from 1.
    pub fn share(self, year: usize) -> f64 {
        let from_table = |table: &[f64]| table.get(year.wrapping_sub(1)).copied().unwrap_or(0.0);
        match (self, year) {
            (Depreciation::Macrs5, _) => from_table(&MACRS_5),
            (Depreciation::Macrs15, _) => from_table(&MACRS),
            (Depreciation::StraightLine20, 1 | 21) => 0.025,
            (Depreciation::StraightLine20, 2..=20) => 0.05,
            (Depreciation::StraightLine20, _) => 0.0,
        }
    }
}

/// Checked costs and taxes. The yearly costs are in the dollars of the first operating year.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Costs {
    /// The capital cost with interest during construction, in dollars.
    pub construction_cost: f64,
    /// The whole cost of the transmission upgrade, in dollars.
    pub transmission_cost: f64,
    /// The fixed operating cost, in $/kW-year.
    pub fixed_per_kw_year: f64,
    /// The variable operating cost, in $/MWh.
    pub variable_per_mwh: f64,
    /// The cost of decommissioning the whole project, in dollars.
    pub decommissioning: f64,
    /// The yearly rise of those three costs, as a fraction.
    pub escalation: f64,
    /// How long each phase runs, in years.
    pub life_years: i32,
    /// The state and federal tax rates together, as a fraction.
    pub tax_rate: f64,
    /// The schedule of depreciation.
    pub depreciation: Depreciation,
    /// The fraction of the installed cost that is depreciated and earns the investment tax credit.
    pub depreciable_share: f64,
    /// The fraction of the basis that is written off in the first year.
    pub bonus_depreciation: f64,
    /// The investment tax credit, as a fraction.
    pub itc: f64,
    /// The production tax credit in the first operating year, in $/MWh.
    pub ptc_per_mwh: f64,
    /// Its yearly rise, as a fraction.
    pub ptc_escalation: f64,
    /// What becomes of a year's tax loss.
    pub tax_losses: TaxLosses,
    /// The terms of the loan, if there is one.
    pub debt: Option<DebtTerms>,
    /// The return on equity that the bidder needs, as a fraction a year.
    pub target_return: f64,
}

impl Costs {
    /// All that is paid for at year 0, in dollars.
    pub fn installed_cost(&self) -> f64 {
        self.construction_cost + self.transmission_cost
    }

    /// The investment tax credit, in dollars.
    pub fn investment_credit(&self) -> f64 {
        self.itc * self.depreciable_share * self.construction_cost
    }

    /// What is written off over the years, in dollars. Half of the investment tax credit comes off it.
    pub fn basis(&self) -> f64 {
        self.depreciable_share * self.installed_cost() - self.investment_credit() / 2.0
    }

    pub(super) fn check(
        c: &mut Checker,
        at: &Path,
        project: &Project,
        given: &Finance,
        bid: &Bid,
    ) -> Option<Costs> {
        let (inflation, first_year) = (bid.discounting.inflation, bid.first_month().year);
        let mut number = |key, value| c.number(at, key, value);
        let capital = number("capital_cost_per_kw", given.capital_cost_per_kw);
        let fixed = number("fixed_cost_per_kw_year", given.fixed_cost_per_kw_year);
        let variable = number("variable_cost_per_mwh", given.variable_cost_per_mwh);
        let decommissioning = number("decommissioning_per_kw", given.decommissioning_per_kw);
        let (federal, state) =
            (number("federal_tax", given.federal_tax), number("state_tax", given.state_tax));
        let depreciable_share = number("depreciable_share", given.depreciable_share);
        let bonus_depreciation = number("bonus_depreciation", given.bonus_depreciation);
        let target_return = number("target_return", given.target_return);
        let escalation = c.optional(at, "cost_escalation", given.cost_escalation);
        let depreciation = c.need(at, "depreciation", given.depreciation);
        let dollar_year = c.optional(at, "dollar_year", given.dollar_year.map(f64::from));
        let credits = check_credits(c, at, given);
        let life_years = check_life(c, at, given, project.term_years?);
        let debt = (given.debt.as_ref())
            .map_or(Some(None), |it| DebtTerms::check(c, &at.key("debt"), it, life_years).map(Some));
        let spending = check_construction(c, at, given);
        c.assumed(at, given.assumed.as_ref());

        let dollar_year = dollar_year?;
        dollar_year.inspect(|&year| {
            c.near(|| at.key("dollar_year"), year as i32, [15, 2], "delivery starts", first_year)
        });
        let raise = |years_before: f64| {
            dollar_year.map_or(1.0, |year| compound(inflation, f64::from(first_year) - years_before - year))
        };
        let ((shares, rate), kw, [itc, ptc_per_mwh, ptc_escalation]) =
            (spending?, bid.capacity_mw * 1e3, credits?);
        let with_interest = shares.iter().enumerate().map(|(year, share)| {
            let years_before = (shares.len() - year) as f64 - 0.5;
            share * raise(years_before) * compound(rate, years_before)
        });
        Some(Costs {
            construction_cost: capital? * kw * with_interest.sum::<f64>(),
            transmission_cost: project.transmission.as_ref().and_then(|it| it.cost).unwrap_or(0.0),
            fixed_per_kw_year: fixed? * raise(0.0),
            variable_per_mwh: variable? * raise(0.0),
            decommissioning: decommissioning? * kw * raise(0.0),
            escalation: escalation?.unwrap_or(inflation),
            life_years: life_years?,
            tax_rate: effective_tax_rate(state?, federal?),
            depreciation: depreciation?,
            depreciable_share: depreciable_share?,
            bonus_depreciation: bonus_depreciation?,
            itc,
            ptc_per_mwh,
            ptc_escalation,
            tax_losses: given.tax_losses.unwrap_or(TaxLosses::Used),
            debt: debt?,
            target_return: target_return?,
        })
    }
}

fn check_life(c: &mut Checker, at: &Path, given: &Finance, term_years: i32) -> Option<i32> {
    let life = given.life_years.map_or(Some(term_years), |_| c.whole(at, "life_years", given.life_years))?;
    c.ensure(life >= term_years, || {
        let life = count(life as usize, "year");
        let message =
            format!("The life is {life}, which is shorter than the term. Give {term_years} or more.");
        at.key("life_years").problem(message).coded(Code::OutOfRange)
    })?;
    Some(life)
}

/// The share spent in each year of construction, and the rate that it bears.
fn check_construction<'a>(c: &mut Checker, at: &Path, given: &'a Finance) -> Option<(&'a [f64], f64)> {
    let (shares_at, rate) =
        (at.key("construction"), c.number(at, "construction_rate", given.construction_rate));
    let shares: &[f64] = if given.construction.is_empty() { &[1.0] } else { &given.construction };
    c.at_most(&shares_at, shares.len(), MOST_YEARS_OF_CONSTRUCTION, "years of construction")?;
    c.list(&shares_at, shares, None)?;
    let sum: f64 = shares.iter().sum();
    c.ensure((sum - 1.0).abs() <= 1e-6, || {
        let message = |show: fn(f64) -> String| {
            format!(
                "The shares of the years of construction sum to {}. Make them sum to {}.",
                show(sum),
                show(1.0)
            )
        };
        shares_at.problem(message(figure)).in_form(message(percent)).coded(Code::Disagrees)
    })?;
    if rate? == 0.0 && shares.len() > 1 {
        let message = format!(
            "Construction takes {}, but the construction rate is 0, so the money spent in them earns nothing and the \
             return is overstated. Give a rate, unless the capital cost already includes it.",
            count(shares.len(), "year")
        );
        c.warn(at.key("construction_rate").problem(message).coded(Code::Disagrees));
    }
    Some((shares, rate?))
}

/// The investment tax credit, the production tax credit and its escalator.
fn check_credits(c: &mut Checker, at: &Path, given: &Finance) -> Option<[f64; 3]> {
    let (itc, ptc) = (c.number(at, "itc", given.itc), c.number(at, "ptc_per_mwh", given.ptc_per_mwh));
    let (escalation, itc, ptc) = (c.number(at, "ptc_escalation", given.ptc_escalation)?, itc?, ptc?);
    c.ensure(itc == 0.0 || ptc == 0.0, || {
        let message = "A project may claim the investment tax credit or the production tax credit, but not both. Remove one.";
        at.key("ptc_per_mwh").problem(message).coded(Code::Conflict)
    })?;
    if itc + ptc > 0.0 {
        let message = "Federal tax credits for wind that enters service after 2027 need construction to have begun by \
                       4 July 2026. Check that this project qualifies.";
        c.warn(at.key(if itc > 0.0 { "itc" } else { "ptc_per_mwh" }).problem(message));
    }
    if ptc == 0.0 && escalation != 0.0 {
        let message = "The production tax credit has an escalator but no amount. Give the credit, or remove the escalator.";
        c.warn(at.key("ptc_escalation").problem(message).coded(Code::DoesNotApply));
    }
    Some([itc, ptc, escalation])
}
