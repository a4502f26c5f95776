//! Levelized contract price curves, after Kahn, Milne and Kito, "The Price of Electricity from Private
//! Power Producers" (Lawrence Berkeley Laboratory, 1993).
//!
//! A [`Contract`] is a list of charges. Each levelizes to a sum per kW or per hour of a band, so a
//! contract's cost is piecewise linear in the hours that it runs.

mod charges;
mod compare;
mod curve;
mod indices;
mod inputs;
mod study;
mod time;

pub use compare::{Comparison, Crossing, Rank};
pub use curve::{ContractCurve, Payment, Point, PublishedPoint};
pub use inputs::{
    Band, BandPart, Charge, Contract, Horizon, Index, IndexScenario, Per, Published, RANK_AT, Study,
};
pub use study::{CAPACITY_FACTORS, StudyResult};
pub use time::{HOURS_A_YEAR, years_between};

pub(crate) use study::price_study;
