//! PJM's capacity offer caps and floors.
//!
//! Caps follow section 6.8 of Attachment DD of PJM's tariff, as filed on 30 July 2021. Floors follow
//! PSEG's "Package D", a proposal of 2014.

mod cap;
mod crf;
mod election;
mod floor;
mod rebate;
mod recovery;
mod schedule;
mod unit;

pub use cap::{ADJUSTMENT_MARGIN, CapResult, DAYS_A_YEAR, Step};
pub use crf::{
    CrfResult, CrfRow, Financing, MACRS, RECOVERY_PERIODS, after_tax_wacc, capital_recovery_factor,
    effective_tax_rate,
};
pub use election::{Finding, ScheduleResult};
pub use floor::{FactorSource, FloorResult, FloorYear, OfferFloor, scaling_factor};
pub use rebate::{Rebate, RebateResult};
pub use recovery::Recovery;
pub use schedule::Schedule;
pub use unit::{Auction, Costs, CrfTable, Fuel, Investment, OfferCap, Revenues};

pub(crate) use cap::offer_caps;
pub(crate) use crf::recovery_factors;
pub(crate) use floor::{PaidYear, offer_floors};
