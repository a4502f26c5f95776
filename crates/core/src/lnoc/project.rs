//! A bid as it is written.

use crate::case::Day;
use crate::series::Series;
use crate::track::Track;

table! {
    /// A wind farm and the price bid for its ORECs.
    pub struct Project needs ["name", "term_years", "phases", "price", "output", "ucap"] {
        pub name: String,
        /// Where it delivers, unless a phase names its own zone.
        pub zone: Option<String>,
        /// A portfolio takes at most one project from a group.
        pub exclusive_group: Option<String>,
        /// The years for which each phase delivers.
        pub term_years: Option<i32>,
        pub phases: Vec<Phase>,
        /// $/MWh, by energy year.
        pub price: Option<Track>,
        /// $/MWh paid on top of the price, by energy year.
        pub price_adder: Option<Track>,
        /// Derives a further adder from the cost of transmission upgrades.
        pub transmission: Option<Transmission>,
        pub inflation_adjustment: Option<InflationAdjustment>,
        /// The most ORECs paid for in an energy year.
        pub annual_allowance_mwh: Option<f64>,
        pub output: Output,
        pub ucap: Ucap,
    }
}

table! {
    /// A part of a project, which delivers from 00:00 of its start.
    pub struct Phase needs ["mw", "start"] {
        pub mw: Option<f64>,
        pub start: Option<Day>,
        pub zone: Option<String>,
    }
}

table! {
    /// Net output of the whole project at full size, in one of four shapes.
    pub struct Output {
        pub capacity_factor: Option<f64>,
        /// 12 rows of 24 shares of capacity, on Eastern Standard Time.
        pub month_hour: Option<Vec<Vec<f64>>>,
        pub monthly: Option<PeakOutput>,
        pub hourly: Option<Series>,
        /// For a series in MW or kW: the size of the plant that it describes.
        pub rated_mw: Option<f64>,
        /// The fraction lost with each operating year.
        pub degradation: Option<f64>,
    }
}

table! {
    /// P50 MWh in each month, from January.
    pub struct PeakOutput needs ["on_peak_mwh", "off_peak_mwh"] {
        pub on_peak_mwh: Vec<f64>,
        pub off_peak_mwh: Vec<f64>,
    }
}

table! {
    /// The capacity that PJM recognizes.
    pub struct Ucap needs ["rule"] {
        pub rule: Option<UcapRule>,
        /// For the share rule: UCAP over installed MW, by energy year.
        pub share: Option<Track>,
        /// For the blend: the capacity factor that stands in for years not yet run.
        pub class_average: Option<f64>,
        /// For the blend. Left out, it is measured from the output.
        pub summer_capacity_factor: Option<f64>,
    }
}

choice! {
    pub enum UcapRule {
        /// A given share of installed MW, such as an ELCC rating.
        Share,
        /// From the class average to the project's summer capacity factor, over three years.
        ThreeYearBlend,
    }
}

table! {
    /// Transmission upgrades whose cost the developer shares with ratepayers.
    pub struct Transmission needs ["cost", "tiers"] {
        /// Dollars.
        pub cost: Option<f64>,
        /// The calendar year in which it is spent; the first year of delivery if left out.
        pub year: Option<i32>,
        pub tiers: Vec<Tier>,
    }
}

table! {
    /// A slice of the upgrade cost, from where the tier before it ends.
    pub struct Tier needs ["ratepayer_share"] {
        /// Dollars. The last tier may leave it out.
        pub up_to: Option<f64>,
        pub ratepayer_share: Option<f64>,
    }
}

table! {
    /// A one-time change of the bid price, in line with a price index.
    pub struct InflationAdjustment needs ["index_at_bid", "index_at_adjustment", "cap"] {
        pub index_at_bid: Option<f64>,
        pub index_at_adjustment: Option<f64>,
        /// The fraction of the price that follows the index; 1 if left out.
        pub indexed_share: Option<f64>,
        /// The largest change, up or down, as a fraction.
        pub cap: Option<f64>,
    }
}
