//! The capital recovery factor of section 6.8(a).

use crate::check::{Checker, Rule};
use crate::present_value::{annuity_factor, present_value};
use crate::problem::Path;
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
    /// The financing and taxes behind a table of capital recovery factors. All are fractions.
    pub struct Financing needs [
        "equity_share", "cost_of_equity", "debt_rate", "state_tax", "federal_tax", "bonus_depreciation"
    ] {
        /// The rest is debt.
        pub equity_share: Option<f64>,
        pub cost_of_equity: Option<f64>,
        /// The interest rate on debt, before tax.
        pub debt_rate: Option<f64>,
        pub state_tax: Option<f64>,
        pub federal_tax: Option<f64>,
        /// The share of an investment written off in its first year, ahead of MACRS.
        pub bonus_depreciation: Option<f64>,
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CrfResult {
    /// r: after tax.
    pub wacc: f64,
    /// s: state and federal together.
    pub tax_rate: f64,
    /// For each of [`RECOVERY_PERIODS`].
    pub table: Vec<CrfRow>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CrfRow {
    pub years: usize,
    pub crf: f64,
}

/// s = state + federal x (1 - state).
pub fn effective_tax_rate(state: f64, federal: f64) -> f64 {
    state + federal * (1.0 - state)
}

/// r = equity share x cost of equity + debt share x debt rate x (1 - s).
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

pub(crate) fn check_financing(c: &mut Checker, financing: &Financing) -> Option<CrfResult> {
    let at = Path::of("crf");
    let share = c.number(&at, "equity_share", financing.equity_share, Rule::share("the equity share"));
    let equity = c.rate(&at, "cost_of_equity", financing.cost_of_equity, Rule::rate("the cost of equity"));
    let debt = c.rate(&at, "debt_rate", financing.debt_rate, Rule::rate("the debt rate"));
    let state = c.number(&at, "state_tax", financing.state_tax, Rule::rate("the state tax rate"));
    let federal = c.number(&at, "federal_tax", financing.federal_tax, Rule::rate("the federal tax rate"));
    let bonus = Rule::share("the bonus depreciation");
    let bonus = c.number(&at, "bonus_depreciation", financing.bonus_depreciation, bonus)?;
    let tax_rate = effective_tax_rate(state?, federal?);
    let wacc = after_tax_wacc(share?, equity?, debt?, tax_rate);
    let row = |years| CrfRow { years, crf: capital_recovery_factor(wacc, tax_rate, bonus, years) };
    Some(CrfResult { wacc, tax_rate, table: RECOVERY_PERIODS.map(row).to_vec() })
}
