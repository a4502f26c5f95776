//! From a month of the ledger and its prices to who pays and receives what, and from there to the LNOC.
//!
//! [`settle`] is the one place that knows the forms of contract. Every result and every analysis goes through it.

mod flows;
mod pricing;
mod repricing;
mod result;
mod valuation;

pub use flows::Flows;
pub use result::{MonthRow, ProjectResult, YearRow};

pub(crate) use flows::{Deal, Worth, settle};
pub(crate) use pricing::Prices;
pub(crate) use repricing::{MOST_CENTS, Repricer};
