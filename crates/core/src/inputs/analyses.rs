//! The tables that ask for an analysis of the bids.

use super::market::{Evaluation, Rec, Zone};
use crate::track::Track;
use indexmap::IndexMap;

table! {
    /// Projects that are bought together.
    pub struct Portfolio needs ["name", "projects"] {
        /// A name that no other portfolio in the case has.
        pub name: String = "Name",
        /// The names of the projects in it.
        pub projects: Vec<String> = "Projects",
    }
}

table! {
    /// Asks for the portfolios with the lowest nominal LNOC in a band of capacity.
    pub struct PortfolioSearch needs ["min_mw", "max_mw"] {
        /// The least capacity that a portfolio may have.
        pub min_mw: Option<f64> ["MW"] = "Least capacity".legal(0.0, 1e9).usual(20.0, 20_000.0),
        /// The greatest capacity that a portfolio may have.
        pub max_mw: Option<f64> ["MW"] = "Greatest capacity".legal(0.0, 1e9).usual(20.0, 20_000.0),
        /// How many of the best portfolios to list.
        pub top: Option<i32> = "Number of portfolios".legal(1.0, 1000.0).or(10.0),
    }
}

table! {
    /// Inputs that replace the case's own. A track or a shape of prices is replaced whole.
    pub struct Scenario needs ["name"] {
        /// A name that no other alternative valuation in the case has.
        pub name: String = "Name",
        /// The rates that replace the case's own.
        pub evaluation: Evaluation = "Evaluation",
        /// The REC prices that replace the case's own.
        pub rec: Rec = "RECs",
        /// The prices that replace the case's own, by the name of the zone.
        pub zones: IndexMap<String, Zone> = "Zones",
    }
}

table! {
    /// Those who pay the net cost.
    pub struct Ratepayers needs ["retail_load_mwh", "household_kwh_per_month"] {
        /// The retail sales over which the net cost is spread, in each calendar year.
        pub retail_load_mwh: Option<Track> ["MWh"] = "Retail load".legal(1000.0, 1e12).usual(2e6, 5e8).steady(1.3),
        /// How much electricity a typical household uses.
        pub household_kwh_per_month: Option<f64> ["kWh a month"]
            = "Household use".above(0.0, 1e6).usual(200.0, 2500.0),
    }
}

table! {
    /// The ranges of a tornado chart. Each is a low and a high change from the case.
    pub struct Sensitivity {
        /// A low and a high change of all energy prices.
        pub energy_price: Option<Vec<f64>> ["fraction"]
            = "Change of energy prices".legal(-1.0, 4.0).usual_signed(-0.75, 1.0, 0.01).left_out("-20% and +20%"),
        /// A low and a high change of the capacity price.
        pub capacity_price: Option<Vec<f64>> ["fraction"]
            = "Change of the capacity price".legal(-1.0, 4.0).usual_signed(-1.0, 2.0, 0.01).left_out("-30% and +30%"),
        /// A low and a high change of the REC price.
        pub rec_price: Option<Vec<f64>> ["fraction"]
            = "Change of the REC price".legal(-1.0, 4.0).usual_signed(-1.0, 2.0, 0.01).left_out("-30% and +30%"),
        /// A low and a high change of every hour's output. The allowance stays as it is.
        pub output: Option<Vec<f64>> ["fraction"]
            = "Change of output".legal(-0.9, 0.9).usual_signed(-0.3, 0.3, 0.005).left_out("-10% and +10%"),
        /// The least and the most whole months by which every phase starts later.
        pub delay_months: Option<Vec<f64>> ["months"]
            = "Delay".legal(-120.0, 120.0).usual(-24.0, 72.0).left_out("0 and 24 months"),
        /// A low and a high amount that is added to the discount rate.
        pub discount_rate: Option<Vec<f64>> ["fraction"]
            = "Change of the discount rate".legal(-0.2, 0.2).usual_signed(-0.05, 0.05, 0.001).left_out("-1 and +1 point"),
        /// For the break-even price: a low and a high change of the capital cost.
        pub capital_cost: Option<Vec<f64>> ["fraction"]
            = "Change of the capital cost".legal(-0.9, 4.0).usual_signed(-0.5, 1.0, 0.01).left_out("-15% and +15%").private(),
        /// For the break-even price: a low and a high change of the fixed and variable operating costs.
        pub operating_cost: Option<Vec<f64>> ["fraction"]
            = "Change of operating costs".legal(-1.0, 4.0).usual_signed(-0.5, 1.0, 0.01).left_out("-15% and +15%").private(),
        /// For the break-even price: a low and a high amount that is added to the debt rate.
        pub debt_rate: Option<Vec<f64>> ["fraction"]
            = "Change of the debt rate".legal(-0.2, 0.2).usual_signed(-0.05, 0.05, 0.001).left_out("-1 and +1 point").private(),
    }
}

table! {
    /// The assumptions of the Monte Carlo. A spread is the standard deviation of a logarithm.
    pub struct Uncertainty {
        /// Where the random numbers start. The same seed always gives the same answer.
        pub seed: Option<u32> = "Seed".or(1.0),
        /// How many possible futures are drawn.
        pub draws: Option<i32> = "Number of draws".legal(1.0, 200_000.0).usual(100.0, 200_000.0).or(10_000.0),
        /// Whether each year draws one of the repeated years of wind and prices.
        pub weather_years: Option<bool> = "Draw weather years".left_out("true"),
        /// How far the output over the whole term may lie from the given one.
        pub output: Option<f64> ["fraction"] = "Spread of output".legal(0.0, 0.5).usual(0.01, 0.2).or(0.0),
        /// How far energy prices may move from their given path in each year.
        pub energy_volatility: Option<f64> ["fraction"]
            = "Volatility of energy prices".legal(0.0, 0.5).usual(0.01, 0.3).or(0.0),
        /// How far the capacity price may move from its given path in each year.
        pub capacity_volatility: Option<f64> ["fraction"]
            = "Volatility of the capacity price".legal(0.0, 0.5).usual(0.01, 0.4).or(0.0),
        /// How far the REC price may move from its given path in each year.
        pub rec_volatility: Option<f64> ["fraction"]
            = "Volatility of the REC price".legal(0.0, 0.5).usual(0.01, 0.3).or(0.0),
        /// What is assumed here, for want of a source. The results repeat it as a warning.
        pub assumed: Option<String> = "Assumed",
    }
}

impl Uncertainty {
    /// Made-up spreads, for a case that gives none. It says that they are made up.
    pub fn made_up() -> Uncertainty {
        Uncertainty {
            output: Some(0.06),
            energy_volatility: Some(0.05),
            capacity_volatility: Some(0.1),
            rec_volatility: Some(0.08),
            assumed: Some("the spreads of the Monte Carlo are made up. No source gives them.".to_owned()),
            ..Uncertainty::default()
        }
    }
}

table! {
    /// Asks for each project to be compared under all five forms of contract. The table needs no keys.
    pub struct FormComparison {}
}
