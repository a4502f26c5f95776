//! Power contracts, and the assumptions on which they are compared, as they are written.

use crate::catalogue::{Day, Field};
use indexmap::IndexMap;

table! {
    /// The assumptions that all contracts in a case share.
    pub struct Study {
        /// Prices are compared in the dollars of this date.
        pub date: Option<Day> = "Date of the study's dollars",
        /// The nominal rate at which later years count for less.
        pub discount_rate: Option<f64> ["fraction a year"] = "Discount rate".usual(0.02, 0.15),
        /// The index that turns the dollars of a contract's start into those of the study's date.
        pub deflator: Option<String> = "Index that deflates prices",
        /// The capacity factors at which prices are listed, from low to high.
        pub capacity_factors: Vec<f64> ["fraction"]
            = "Capacity factor".legal(0.001, 1.0).usual(0.02, 1.0).left_out("40% to 95% in steps of 5%"),
        /// The capacity factor at which the contracts are ranked and their yearly payments are shown.
        pub rank_at: Option<f64> ["fraction"]
            = "Capacity factor of the ranking".legal(0.001, 1.0).usual(0.1, 1.0).or(RANK_AT),
        /// The price indices that charges may follow, by name.
        pub indices: IndexMap<String, Index> = "Indices",
        /// Other views of how the indices move. Every contract is priced in each.
        pub scenarios: Vec<IndexScenario> = "Scenarios".left_out("one, named \"base\""),
        /// Prices every contract over the same number of years.
        pub horizon: Option<Horizon> = "Common horizon",
    }
}

/// The capacity factor at which contracts are ranked, unless the study says otherwise.
pub const RANK_AT: f64 = 0.85;

table! {
    /// A price index: a steady rate, or a blend of other indices.
    pub struct Index {
        /// How much the index rises each year.
        pub rate: Option<f64> ["fraction a year"] = "Rate of the index".may_fall().usual_signed(-0.05, 0.12, 0.004),
        /// In place of a rate: weights on the yearly rates of other indices, by their names. A single weight below 1
        /// follows an index in part.
        pub blend: Option<IndexMap<String, f64>> ["ratio"] = "Weight".legal(0.0, 2.0).usual(0.06, 1.0),
    }
}

table! {
    /// Another view of how the indices move.
    pub struct IndexScenario needs ["name"] {
        /// A name that no other scenario of the study has.
        pub name: String = "Name",
        /// Rates that replace those of the indices, by their names. Blends of those indices follow.
        pub rates: IndexMap<String, f64> ["fraction a year"] = "Rate of the index".may_fall().usual_signed(-0.05, 0.12, 0.004),
    }
}

table! {
    /// A common span, which replacement power fills once a contract has ended.
    pub struct Horizon needs ["replacement_price"] {
        /// The years that every price covers, from each contract's own start. It is at least the longest term.
        pub years: Option<i32> ["years"]
            = "Length of the horizon".legal(1.0, 100.0).usual(5.0, 60.0).left_out("the longest term"),
        /// The price of the power that replaces a contract after its end, in the dollars of the study's date.
        pub replacement_price: Option<f64> ["c/kWh"] = "Replacement price".above(0.0, 1e3).usual(1.5, 25.0),
        /// The index that the replacement price follows from that date.
        pub index: Option<String> = "Index".left_out("the index that deflates prices"),
    }
}

table! {
    /// A contract to buy power, as a list of charges.
    pub struct Contract needs ["name", "start", "term_years", "charges"] {
        /// A name that no other contract in the case has.
        pub name: String = "Name",
        /// The first day of commercial operation.
        pub start: Option<Day> = "Start date",
        /// How long the contract runs.
        pub term_years: Option<i32> ["years"] = "Term".legal(1.0, 100.0).usual(5.0, 50.0).also_usual(Some(1.0)),
        /// The kWh that are delivered in an hour of running, for each kW of contract capacity.
        pub energy_ratio: Option<f64> ["ratio"] = "Energy ratio".legal(0.1, 2.0).usual(0.7, 1.3).or(1.0),
        /// The contract has no price below this capacity factor.
        pub min_capacity_factor: Option<f64> ["fraction"] = "Least capacity factor".usual(0.1, 1.0).or(0.0),
        /// The size of the plant, over which charges per hour and per start are spread.
        pub capacity_mw: Option<f64> ["MW"]
            = "Size of the plant".legal(0.001, 1e5).usual(2.0, 4000.0).left_out("needed with such a charge"),
        /// The payments that the contract is made of.
        pub charges: Vec<Charge> = "Charges",
        /// Prices from elsewhere, to show beside the curve. No result depends on them.
        pub published: Vec<Published> = "Published prices",
    }
}

table! {
    /// One payment: its amount, times its factor, times the growth of its index since the base date.
    pub struct Charge needs ["per", "amounts"] {
        /// A name for the charge in tables.
        pub name: String = "Name",
        /// What the charge is paid on, which sets the unit of its amounts.
        pub per: Option<Per> = "Unit of the charge",
        /// One amount for each contract year. The last goes on to the end of the term. A charge per kWh is in cents,
        /// and every other is in dollars.
        pub amounts: Vec<f64> = "Amount".legal(-1e7, 1e7).steady(3.0),
        /// Multiplies every amount, for example for losses or for indexing before the base date.
        pub factor: Option<f64> ["ratio"] = "Factor".above(0.0, 1e3).usual(0.3, 3.0).or(1.0),
        /// The index that the amounts follow.
        pub index: Option<String> = "Index".left_out("the amounts are paid as given"),
        /// The date on which the index is 1.
        pub base_date: Option<Day> = "Base date".left_out("the contract's start"),
        /// For a charge per MMBtu: the fuel that is burnt for each kWh. A kWh is 3,412 Btu, but a plant that also
        /// sells steam may charge only part of its fuel to power.
        pub heat_rate: Option<f64> ["Btu/kWh"] = "Heat rate".legal(1e3, 5e4).usual(4000.0, 20_000.0),
        /// For a charge per start: how often the plant starts.
        pub starts_per_year: Option<f64> ["a year"] = "Number of starts".legal(0.0, 8760.0).usual(1.0, 365.0),
        /// The part of the year's hours that the charge applies to.
        pub band: Option<Band> = "Band of hours".left_out("all the hours that the plant runs"),
    }
}

choice! {
    /// What a charge is paid on.
    pub enum Per {
        /// Dollars for each kW of capacity, each month.
        KwMonth = "kw-month" "$ per kW-month",
        /// Dollars for each kW of capacity, each year.
        KwYear = "kw-year" "$ per kW-year",
        /// Cents for each kWh.
        Kwh = "kwh" "Cents per kWh",
        /// Dollars for each MWh.
        Mwh = "mwh" "$ per MWh",
        /// Dollars for each hour of running, for the whole plant.
        Hour = "hour" "$ per hour run",
        /// Dollars for each start, for the whole plant.
        Start = "start" "$ per start",
        /// Dollars for each million Btu (MMBtu) of fuel, burnt at the heat rate.
        Mmbtu = "mmbtu" "$ per MMBtu of fuel",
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

    /// The entry of a charge's amounts, with the unit and the usual range that this kind of charge has.
    pub(crate) fn amounts(self, field: Field) -> Field {
        let (least, most) = match self {
            Per::KwMonth => (0.2, 80.0),
            Per::KwYear => (1.0, 1000.0),
            Per::Kwh => (0.1, 25.0),
            Per::Mwh => (0.5, 300.0),
            Per::Hour => (10.0, 50_000.0),
            Per::Start => (100.0, 500_000.0),
            Per::Mmbtu => (0.05, 25.0),
        };
        // A negative amount is a credit.
        field.measured_in(self.unit()).usual_signed(-most, most, least)
    }

    /// Whether the payment grows with the hours run, and so may have a band.
    pub fn is_hourly(self) -> bool {
        !matches!(self, Per::KwMonth | Per::KwYear | Per::Start)
    }
}

table! {
    /// A part of the year's hours. The first hours are `share` of those run, up to `limit_hours`.
    pub struct Band needs ["part"] {
        /// Which of the hours the charge applies to.
        pub part: Option<BandPart> = "Part of the hours",
        /// The part of the hours run that counts as the first hours.
        pub share: Option<f64> ["fraction"] = "Share of hours".above(0.0, 1.0).usual(0.1, 1.0).or(1.0),
        /// The most hours in a year that count as the first hours.
        pub limit_hours: Option<f64> ["hours"]
            = "Limit of the band".above(0.0, 8760.0).usual(100.0, 8760.0).left_out("no limit"),
    }
}

choice! {
    /// Which of the year's hours a charge applies to.
    pub enum BandPart {
        /// The first hours, such as those on peak.
        First = "first" "The first hours",
        /// The hours that are run beyond the first.
        Rest = "rest" "The rest of the hours",
        /// Exactly the limit of the band, which is paid whether or not the plant runs those hours.
        MustRun = "must-run" "Must-run hours",
    }
}

table! {
    /// A contract's prices as another study gives them.
    pub struct Published needs ["prices"] {
        /// The scenario that the prices belong to.
        pub scenario: Option<String> = "Scenario".left_out("the first"),
        /// The capacity factor of each price, from low to high.
        pub capacity_factors: Vec<f64> ["fraction"]
            = "Capacity factor".legal(0.001, 1.0).usual(0.02, 1.0).left_out("40% to 95% in steps of 5%"),
        /// The published prices, in the dollars of the study's date.
        pub prices: Vec<f64> ["c/kWh"] = "Published price".legal(-1e4, 1e4).usual(1.0, 50.0).steady(3.0),
    }
}
