//! A checked project with its market and its ledger. It cannot fail to compute.

mod build;
mod checked;
mod departures;
mod doubts;
mod hours;
mod lookup;

pub use checked::{Bid, Cache};
pub use hours::{DeliveredHour, Patterns};
pub use lookup::{bid, bid_named, bids, project_named};

pub(crate) use build::{Period, build};
pub(crate) use lookup::build_all;
