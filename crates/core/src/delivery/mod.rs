//! From hours to the monthly ledger. This is the only step whose cost grows with the hours.
//!
//! [`Delivery::reduce`] sums the hours of each piece, [`Delivery::deliver`] applies the allowance to those sums, and
//! [`Delivery::ledger`] gathers them by month and zone.

mod allowance;
mod kernel;
mod ledger;
mod reduce;
mod row;

pub use ledger::Ledger;
pub use row::LedgerRow;

pub(crate) use reduce::{Buffers, Delivery, Reduced, Reference};
