//! The bidder's cash flow: does this price pay for the wind farm?
//!
//! It is a yearly screening model in nominal dollars, laid out like the Single Owner model of NREL's System Advisor
//! Model (SAM). A project's `finance` table is checked into a [`Plan`], which turns what the seller earns into
//! [`CashYear`]s, a return and a break-even price.
//!
//! ```
//! use levelize_core::{evaluate, examples};
//!
//! let results = evaluate(&examples::find("nj-2026").unwrap().document().case()?)?;
//! let finance = &results.finance[0];
//! assert_eq!(finance.years.len(), 30);
//! println!("It breaks even at ${:.2}/MWh.", finance.break_even_price.unwrap());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cash;
mod costs;
mod debt;
mod irr;
mod plan;
mod result;

pub use crate::inputs::{Debt, Depreciation, Finance, TaxLosses};
pub use cash::CashYear;
pub use costs::Costs;
pub use debt::DebtTerms;
pub use irr::{IRR_RANGE, equity_irr};
pub use plan::Plan;
pub use result::FinanceResult;

pub(crate) use cash::CashFlow;
pub(crate) use plan::Earning;
pub(crate) use result::doubt_cash;
