//! The capital recovery factor of section 6.8(a).

use crate::check::Checker;
use crate::present_value::{annuity_factor, present_value};
use crate::problem::{Code, Path};
use crate::words::percent;
use serde::Serialize;

/// The years over which the tariff lets an investment be recovered.
pub const RECOVERY_PERIODS: [usize; 7] = [4, 5, 10, 15, 20, 25, 30];

/// The share of 15-year property written off each year: MACRS with the half-year convention, as the IRS
/// rounds it.
pub const MACRS: [f64; 16] = [
    0.05, 0.095, 0.0855, 0.077, 0.0693, 0.0623, 0.059, 0.059, 0.0591, 0.059, 0.0591, 0.059, 0.0591, 0.059,
    0.0591, 0.0295,
];

table! {
    /// The financing and taxes behind a table of capital recovery factors.
    pub struct Financing needs [
        "equity_share", "cost_of_equity", "debt_rate", "state_tax", "federal_tax", "bonus_depreciation"
    ] {
        /// The part of an investment that equity pays for. Debt pays for the rest.
        pub equity_share: Option<f64> ["fraction"] = "Equity share".usual(0.15, 1.0),
        /// The return that equity needs, after tax.
        pub cost_of_equity: Option<f64> ["fraction a year"] = "Cost of equity".usual(0.05, 0.2),
        /// The interest rate on debt, before tax.
        pub debt_rate: Option<f64> ["fraction a year"] = "Debt rate".usual(0.02, 0.12),
        /// The state's rate of tax on income, which is deducted from federal income.
        pub state_tax: Option<f64> ["fraction"] = "State tax rate".legal(0.0, 0.99).usual(0.02, 0.13),
        /// The federal rate of tax on income.
        pub federal_tax: Option<f64> ["fraction"] = "Federal tax rate".legal(0.0, 0.99).usual(0.1, 0.4),
        /// The part of an investment that is written off in its first year. The rest follows the 15-year schedule.
        pub bonus_depreciation: Option<f64> ["fraction"] = "Bonus depreciation".usual(0.15, 1.0),
    }
}

/// The capital recovery factors that the tariff's formula gives.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CrfResult {
    /// The weighted average cost of capital after tax (r), as a fraction a year.
    pub wacc: f64,
    /// The state and federal tax rates together (s), as a fraction.
    pub tax_rate: f64,
    /// The factor for each of [`RECOVERY_PERIODS`].
    pub table: Vec<CrfRow>,
}

/// The capital recovery factor for one period.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CrfRow {
    /// The years over which the investment is recovered.
    pub years: usize,
    /// The yearly revenue that recovers one dollar of it, in dollars.
    pub crf: f64,
}

/// The state and federal tax rates together: s = state + federal x (1 - state).
pub fn effective_tax_rate(state: f64, federal: f64) -> f64 {
    state + federal * (1.0 - state)
}

/// The cost of capital after tax: r = equity share x cost of equity + debt share x debt rate x (1 - s).
pub fn after_tax_wacc(equity_share: f64, cost_of_equity: f64, debt_rate: f64, tax_rate: f64) -> f64 {
    equity_share * cost_of_equity + (1.0 - equity_share) * debt_rate * (1.0 - tax_rate)
}

/// The yearly revenue that recovers one dollar over N `years`, at the after-tax cost of capital r, the tax
/// rate s and the bonus depreciation B:
///
/// ```text
///       r (1+r)^N [1 - s B / √(1+r) - s (1-B) √(1+r) Σ m_j / (1+r)^j]
/// CRF = -------------------------------------------------------------     j = 1 to min(N, 16)
///                      (1-s) √(1+r) [(1+r)^N - 1]
/// ```
///
/// r (1+r)^N / [(1+r)^N - 1] is one over the annuity factor, which also holds at r = 0.
pub fn capital_recovery_factor(wacc: f64, tax_rate: f64, bonus: f64, years: usize) -> f64 {
    let half_year = libm::sqrt(1.0 + wacc);
    let depreciation = present_value(wacc, 1, MACRS.into_iter().take(years));
    let unshielded = 1.0 - tax_rate * bonus / half_year - tax_rate * (1.0 - bonus) * half_year * depreciation;
    unshielded / ((1.0 - tax_rate) * half_year * annuity_factor(wacc, years))
}

pub(crate) fn recovery_factors(c: &mut Checker, financing: &Financing) -> Option<CrfResult> {
    let at = Path::of("crf");
    let share = c.number(&at, "equity_share", financing.equity_share);
    let equity = c.number(&at, "cost_of_equity", financing.cost_of_equity);
    let debt = c.number(&at, "debt_rate", financing.debt_rate);
    let state = c.number(&at, "state_tax", financing.state_tax);
    let federal = c.number(&at, "federal_tax", financing.federal_tax);
    let bonus = c.number(&at, "bonus_depreciation", financing.bonus_depreciation)?;
    if debt? > equity? && !c.has_doubted(&at) {
        let (debt, equity) = (percent(debt?), percent(equity?));
        let message = format!(
            "The debt rate of {debt} is above the cost of equity of {equity}. Check that the two are not swapped."
        );
        c.warn(at.key("debt_rate").problem(message).coded(Code::Disagrees));
    }
    let tax_rate = effective_tax_rate(state?, federal?);
    let wacc = after_tax_wacc(share?, equity?, debt?, tax_rate);
    let row = |years| CrfRow { years, crf: capital_recovery_factor(wacc, tax_rate, bonus, years) };
    Some(CrfResult { wacc, tax_rate, table: RECOVERY_PERIODS.map(row).to_vec() })
}
