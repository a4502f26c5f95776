//! Power contracts, and the assumptions on which they are compared, as they are written.

use crate::case::Day;
use indexmap::IndexMap;

table! {
    /// The assumptions that all contracts in a case share.
    pub struct Study {
        /// Prices are compared in the dollars of this date.
        pub date: Option<Day>,
        /// The nominal discount rate, as a fraction.
        pub discount_rate: Option<f64>,
        /// The index that turns the dollars of a contract's start into those of `date`.
        pub deflator: Option<String>,
        /// The rising capacity factors at which prices are listed; 0.40 to 0.95 by 0.05 if left out.
        pub capacity_factors: Vec<f64>,
        /// The capacity factor of the ranking and the yearly payments; 0.85 if left out.
        pub rank_at: Option<f64>,
        /// The price indices, by name.
        pub indices: IndexMap<String, Index>,
        /// Every contract is priced in each. With none, there is one named "base".
        pub scenarios: Vec<IndexScenario>,
        /// Prices every contract over the same number of years.
        pub horizon: Option<Horizon>,
    }
}

table! {
    /// A price index: a steady rate, or a blend of other indices.
    pub struct Index {
        /// A fraction a year.
        pub rate: Option<f64>,
        /// Weights on the yearly rates of other indices. They need not sum to 1.
        pub blend: Option<IndexMap<String, f64>>,
    }
}

table! {
    /// Another view of how the indices move.
    pub struct IndexScenario needs ["name"] {
        pub name: String,
        /// Fractions a year that replace the rates of the named indices. Blends of them follow.
        pub rates: IndexMap<String, f64>,
    }
}

table! {
    /// A common span, which replacement power fills once a contract has ended.
    pub struct Horizon needs ["replacement_price"] {
        /// Years from each contract's own start: at least the longest term, which is the default.
        pub years: Option<i32>,
        /// Cents per kWh, in the dollars of the study's date.
        pub replacement_price: Option<f64>,
        /// The index that the replacement price follows from that date; the deflator if left out.
        pub index: Option<String>,
    }
}

table! {
    /// A contract to buy power, as a list of charges.
    pub struct Contract needs ["name", "start", "term_years", "charges"] {
        pub name: String,
        /// The first day of commercial operation.
        pub start: Option<Day>,
        pub term_years: Option<i32>,
        /// The kWh delivered in an hour of running, per kW of contract capacity; 1 if left out.
        pub energy_ratio: Option<f64>,
        /// The contract has no price below this capacity factor.
        pub min_capacity_factor: Option<f64>,
        /// The size of the plant, over which charges per hour and per start are spread.
        pub capacity_mw: Option<f64>,
        pub charges: Vec<Charge>,
        /// Prices from elsewhere, to show beside the curve. No result depends on them.
        pub published: Vec<Published>,
    }
}

table! {
    /// One payment: amount x factor x the growth of its index since the base date.
    pub struct Charge needs ["per", "amounts"] {
        pub name: String,
        pub per: Option<Per>,
        /// One for each contract year; the last goes on. Cents for a charge per kWh, otherwise dollars.
        pub amounts: Vec<f64>,
        /// Multiplies every amount, as for losses or for indexing before the base date; 1 if left out.
        pub factor: Option<f64>,
        /// The index that it follows. Left out, the amounts are paid as they stand.
        pub index: Option<String>,
        /// The date on which the index is 1; the contract's start if left out.
        pub base_date: Option<Day>,
        /// For a charge per MMBtu: Btu per kWh.
        pub heat_rate: Option<f64>,
        /// For a charge per start.
        pub starts_per_year: Option<f64>,
        /// The hours to which it applies; all that the plant runs if left out.
        pub band: Option<Band>,
    }
}

choice! {
    /// What a charge is paid on.
    pub enum Per {
        /// Dollars per kW of capacity, each month.
        KwMonth,
        /// Dollars per kW of capacity, each year.
        KwYear,
        /// Cents per kWh.
        Kwh,
        /// Dollars per MWh.
        Mwh,
        /// Dollars per hour of running, for the whole plant.
        Hour,
        /// Dollars per start, for the whole plant.
        Start,
        /// Dollars per MMBtu of fuel, burnt at the heat rate.
        Mmbtu,
    }
}

impl Per {
    /// The unit of a charge's amounts.
    pub fn unit(self) -> &'static str {
        match self {
            Per::KwMonth => "$/kW-month",
            Per::KwYear => "$/kW-year",
            Per::Kwh => "c/kWh",
            Per::Mwh => "$/MWh",
            Per::Hour => "$/hour",
            Per::Start => "$/start",
            Per::Mmbtu => "$/MMBtu",
        }
    }

    /// Whether the payment grows with the hours run, and so may have a band.
    pub fn is_hourly(self) -> bool {
        !matches!(self, Per::KwMonth | Per::KwYear | Per::Start)
    }
}

table! {
    /// A part of the year's hours. The first hours are `share` of those run, up to `limit_hours`.
    pub struct Band needs ["part"] {
        pub part: Option<BandPart>,
        /// A fraction of the hours run; 1 if left out.
        pub share: Option<f64>,
        /// Hours a year; no limit if left out.
        pub limit_hours: Option<f64>,
    }
}

choice! {
    pub enum BandPart {
        /// The first hours, such as those on peak.
        First,
        /// The hours run beyond the first.
        Rest,
        /// Exactly `limit_hours`, paid whether or not the plant runs them.
        MustRun,
    }
}

table! {
    /// A contract's prices as another study gives them.
    pub struct Published needs ["prices"] {
        /// The scenario that they belong to; the first if left out.
        pub scenario: Option<String>,
        /// One for each price; 0.40 to 0.95 by 0.05 if left out.
        pub capacity_factors: Vec<f64>,
        /// Cents per kWh, in the dollars of the study's date.
        pub prices: Vec<f64>,
    }
}
