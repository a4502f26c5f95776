//! The levelized net OREC cost (LNOC) of New Jersey's Attachment 14, and the questions that follow from it.
//!
//! A [`Project`] and its market are checked into a [`Bid`]. Its hours reduce once to a monthly [`Ledger`], which is
//! settled under the project's [`Form`] of contract and discounted into a [`ProjectResult`]. This module gathers the
//! public names of all those layers.
//!
//! ```
//! use levelize_core::lnoc::{self, Basis};
//!
//! let case = levelize_core::examples::find("nj-2018").unwrap().document().case()?;
//! let (bid, _warnings) = lnoc::bid_named(&case, None)?;
//! let solution = bid.solve(45.0, Basis::Nominal)?;
//! assert!(solution.lnoc_nominal <= 45.0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub use crate::analysis::{
    Band, BidWindow, Bin, BreakEvenSwing, BreakEvenTornado, CostBenefit, Difference, Driver, FormRow,
    FormsCompared, MOST_SEARCHED_BIDS, Percentile, PortfolioResult, RateImpact, ReturnRisk, ReturnSolution,
    ScenarioLnoc, ScenarioResult, Simulation, Solution, Spread, Standing, Swing, Tornado, WindowPoint, Wins,
    comparison_warnings, simulate,
};
pub use crate::bid::{Bid, Cache, DeliveredHour, Patterns, bid, bid_named, bids, project_named};
pub use crate::checks::{Capacity, Discounting, Terms, Upgrade, ZonePrices, check_market, shared_years};
pub use crate::delivery::{Ledger, LedgerRow};
pub use crate::inputs::{
    Basis, BuildUp, Energy, Evaluation, Form, FormComparison, InflationAdjustment, Output, PeakOutput,
    PeakPrices, Phase, Portfolio, PortfolioSearch, Project, Ratepayers, Rec, Scenario, Sensitivity,
    Settlement, Submitted, Target, Tier, Transmission, Ucap, UcapRule, Uncertainty, Zone,
};
pub use crate::settlement::{Flows, MonthRow, ProjectResult, YearRow};
