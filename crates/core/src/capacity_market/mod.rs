//! PJM's capacity offer caps and floors.
//!
//! Caps follow section 6.8 of Attachment DD of PJM's tariff, as filed on 30 July 2021. Floors follow
//! PSEG's "Package D", a proposal of 2014.

mod cap;
mod crf;
mod floor;
mod rebate;
mod recovery;
mod schedules;
mod unit;

pub use cap::{ADJUSTMENT_MARGIN, CapResult, DAYS_A_YEAR, Step};
pub use crf::{
    CrfResult, CrfRow, Financing, MACRS, RECOVERY_PERIODS, after_tax_wacc, capital_recovery_factor,
    effective_tax_rate,
};
pub use floor::{FactorSource, FloorResult, FloorYear, OfferFloor, scaling_factor};
pub use rebate::{Rebate, RebateResult};
pub use recovery::Recovery;
pub use schedules::{Finding, Schedule, ScheduleResult};
pub use unit::{Auction, Costs, CrfTable, Fuel, Investment, OfferCap, Revenues};

pub(crate) use cap::check_caps;
pub(crate) use crf::check_financing;
pub(crate) use floor::check_floors;
