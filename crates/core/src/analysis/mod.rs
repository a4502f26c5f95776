//! The questions that follow from an LNOC. Each changes a bid or its market and settles it anew; none has a formula
//! for a payment or a cost of its own.

mod break_even;
mod drivers;
mod earning;
mod forms;
mod portfolio;
mod ratepayers;
mod scenario;
mod scenario_words;
mod search;
mod simulation;
mod solve;
mod tornado;
mod window;

pub use break_even::{BreakEvenSwing, BreakEvenTornado};
pub use drivers::Driver;
pub use earning::ReturnSolution;
pub use forms::{FormRow, FormsCompared};
pub use portfolio::{PortfolioResult, Standing, comparison_warnings};
pub use ratepayers::{CostBenefit, RateImpact};
pub use scenario::{Difference, ScenarioLnoc, ScenarioResult};
pub use search::MOST_SEARCHED_BIDS;
pub use simulation::{Band, Bin, Percentile, ReturnRisk, Simulation, Spread, Wins, simulate};
pub use solve::Solution;
pub use tornado::{Swing, Tornado};
pub use window::{BidWindow, WindowPoint};

pub(crate) use drivers::check_ranges;
pub(crate) use portfolio::{check_band, doubt_groups, named_portfolios, search_portfolios};
pub(crate) use scenario::value_scenarios;
pub(crate) use simulation::check_model;
pub(crate) use window::check_target;
