//! A case as it is written. Any input may be absent here; the checks say which of them a result needs.
//!
//! Each table is declared together with its entries in the catalogue of fields.

mod analyses;
mod case;
mod finance;
mod market;
mod project;
mod settlement;

pub use analyses::{
    FormComparison, Portfolio, PortfolioSearch, Ratepayers, Scenario, Sensitivity, Uncertainty,
};
pub use case::{Case, FORMAT};
pub use finance::{Basis, Debt, Depreciation, Finance, Target, TaxLosses};
pub use market::{BuildUp, Energy, Evaluation, PeakPrices, Rec, Zone};
pub use project::{
    InflationAdjustment, Output, PeakOutput, Phase, Project, Submitted, Tier, Transmission, Ucap, UcapRule,
};
pub use settlement::{Form, Settlement};

use crate::catalogue::Input;
use crate::check::{Checked, Checker};

/// Runs checks on the inputs of a case.
pub(crate) fn check<T>(checks: impl FnOnce(&mut Checker) -> Option<T>) -> Checked<T> {
    Checker::run(&Case::FIELD, checks)
}
