//! The levelized net OREC cost of New Jersey's Attachment 14, and the questions that follow from it.
//!
//! A [`Project`] and its market are checked into a [`Bid`]. Its hours reduce once to a monthly [`Ledger`],
//! and prices, discounting and portfolios work from that.

mod bid;
mod check_output;
mod check_prices;
mod delivery;
mod departures;
mod hours;
mod kernel;
mod market;
mod pairing;
mod portfolio;
mod profile;
mod project;
mod ratepayers;
mod scenario;
mod scenario_words;
mod search;
mod simulation;
mod solve;
mod terms;
mod tornado;
mod unusual;
mod valuation;

pub use bid::{Bid, Cache, Discounting, bid, bid_named, bids, check_market};
pub use check_prices::ZonePrices;
pub use delivery::{Ledger, LedgerRow};
pub use hours::{DeliveredHour, Patterns};
pub use market::{BuildUp, Energy, Evaluation, PeakPrices, Rec, Zone};
pub use pairing::shared_years;
pub use portfolio::{Portfolio, PortfolioResult, PortfolioSearch, Standing, comparison_warnings};
pub use project::{
    InflationAdjustment, Output, PeakOutput, Phase, Project, Tier, Transmission, Ucap, UcapRule,
};
pub use ratepayers::{CostBenefit, RateImpact, Ratepayers};
pub use scenario::{Difference, Scenario, ScenarioLnoc, ScenarioResult};
pub use search::MOST_SEARCHED_BIDS;
pub use simulation::{Bin, Percentile, Simulation, Spread, Uncertainty, Wins, simulate};
pub use solve::{Basis, Solution};
pub use terms::{Capacity, Terms, Upgrade};
pub use tornado::{Driver, Sensitivity, Swing, Tornado};
pub use valuation::{Flows, MonthRow, ProjectResult, YearRow};

pub(crate) use bid::check_bids;
pub(crate) use portfolio::{check_named, check_search};
pub(crate) use ratepayers::check_cost_benefit;
pub(crate) use scenario::check_scenarios;
