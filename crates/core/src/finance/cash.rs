//! From each operating year's output and revenue to the cash that is left for equity.

use super::costs::Costs;
use super::debt::Loan;
use super::irr;
use crate::inputs::TaxLosses;
use crate::present_value::present_value;
use serde::Serialize;

/// What an operating year brings, before any cost.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Operations {
    /// The kW in operation, averaged over the year's days.
    pub mean_kw: f64,
    pub output_mwh: f64,
    /// The output that can earn a production tax credit.
    pub young_mwh: f64,
    pub revenue: f64,
}

/// An operating year of the cash flow, in that year's dollars. The cash comes at its end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CashYear {
    /// The operating year, from 1. The first is the 12 months that begin with the month of first delivery.
    pub year: usize,
    /// All that is generated, past the allowance too, in MWh.
    pub output_mwh: f64,
    /// The contract's payment and whatever the seller sells in the market, in dollars.
    pub revenue: f64,
    /// The fixed and variable operating costs, in dollars.
    pub operating_cost: f64,
    /// The cost of taking the wind farm down, in dollars.
    pub decommissioning: f64,
    /// The interest on the loan's balance at the start of the year, in dollars.
    pub interest: f64,
    /// The rest of the payment on the loan, in dollars. It is negative if the payment does not cover the interest.
    pub principal: f64,
    /// What is written off against tax, in dollars.
    pub depreciation: f64,
    /// State and federal income tax before credits, in dollars. It is negative where a loss is used at once.
    pub tax: f64,
    /// The investment and production tax credits, in dollars.
    pub credits: f64,
    /// What is left for equity, in dollars.
    pub equity_cash: f64,
    /// The debt service coverage ratio: earnings over the payment on the loan. Absent in a year with no payment.
    pub dscr: Option<f64>,
}

/// Every year of a cash flow.
#[derive(Clone, Debug, Default)]
pub(crate) struct CashFlow {
    pub debt: f64,
    pub years: Vec<CashYear>,
    /// The equity's cash from year 0, when it pays for what the loan does not.
    pub equity: Vec<f64>,
}

impl CashFlow {
    pub fn npv(&self, rate: f64) -> f64 {
        present_value(rate, 0, self.equity.iter().copied())
    }

    pub fn irr(&self) -> Option<f64> {
        irr::equity_irr(&self.equity)
    }

    pub fn min_dscr(&self) -> Option<f64> {
        self.years.iter().filter_map(|year| year.dscr).reduce(f64::min)
    }
}

/// 1, and then its growth at `rate` in each later year.
fn growth(rate: f64) -> impl Iterator<Item = f64> {
    std::iter::successors(Some(1.0), move |factor| Some(factor * (1.0 + rate)))
}

impl Costs {
    fn operating_cost(&self, year: &Operations, growth: f64) -> f64 {
        (self.fixed_per_kw_year * year.mean_kw + self.variable_per_mwh * year.output_mwh) * growth
    }

    /// The loan that these `years` can bear.
    pub(crate) fn loan(&self, years: &[Operations]) -> Loan {
        let earnings = years.iter().zip(growth(self.escalation));
        let earnings = earnings.map(|(year, growth)| year.revenue - self.operating_cost(year, growth));
        self.debt.map(|debt| debt.size(self.installed_cost(), earnings)).unwrap_or_default()
    }

    /// Fills `flow` with the cash of `years` under `loan`.
    pub(crate) fn fill(&self, years: &[Operations], loan: &Loan, flow: &mut CashFlow) {
        flow.debt = loan.amount;
        flow.years.clear();
        flow.equity.clear();
        flow.equity.push(loan.amount - self.installed_cost());
        let (basis, mut balance, mut losses) = (self.basis(), loan.amount, 0.0);
        let growths = growth(self.escalation).zip(growth(self.ptc_escalation));
        for ((year, operations), (growth, credit_growth)) in (1..).zip(years).zip(growths) {
            let only_if = |holds: bool, amount: f64| if holds { amount } else { 0.0 };
            let operating_cost = self.operating_cost(operations, growth);
            let earnings = operations.revenue - operating_cost;
            let decommissioning = only_if(year == years.len(), self.decommissioning * growth);

            let payment = loan.payments.get(year - 1).copied();
            let interest = only_if(payment.is_some(), balance * loan.rate);
            let principal = payment.unwrap_or(0.0) - interest;
            balance -= principal;

            let scheduled = (1.0 - self.bonus_depreciation) * self.depreciation.share(year);
            let depreciation = basis * (only_if(year == 1, self.bonus_depreciation) + scheduled);
            let mut taxable = earnings - decommissioning - interest - depreciation;
            if self.tax_losses == TaxLosses::CarriedForward {
                (taxable, losses) = ((taxable - losses).max(0.0), (losses - taxable).max(0.0));
            }
            let tax = self.tax_rate * taxable;
            let credits = only_if(year == 1, self.investment_credit())
                + self.ptc_per_mwh * operations.young_mwh * credit_growth;

            let equity_cash = earnings - decommissioning - interest - principal - tax + credits;
            flow.equity.push(equity_cash);
            flow.years.push(CashYear {
                year,
                output_mwh: operations.output_mwh,
                revenue: operations.revenue,
                operating_cost,
                decommissioning,
                interest,
                principal,
                depreciation,
                tax,
                credits,
                equity_cash,
                dscr: payment.filter(|payment| *payment > 0.0).map(|payment| earnings / payment),
            });
        }
    }
}
