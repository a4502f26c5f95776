//! The inputs that all bids in a case share.

use crate::series::Series;
use crate::track::{Track, YearKind};

table! {
    /// How yearly sums become a levelized cost.
    pub struct Evaluation {
        /// The nominal rate at which later years count for less. New Jersey calls it the NDR.
        pub discount_rate: Option<f64> ["fraction a year"] = "Discount rate".usual(0.02, 0.15),
        /// General inflation. It gives the real LNOC, and raises prices and costs that have a dollar year.
        pub inflation: Option<f64> ["fraction a year"] = "Inflation rate".legal(-0.5, 0.99).usual(0.005, 0.06),
        /// The year to which all sums are discounted. The real LNOC is in the dollars of this year.
        pub base_year: Option<i32> ["year"] = "Base year",
        /// PJM's average capacity factor for all wind farms. It is used by any project under the three-year blend
        /// that gives none of its own.
        pub class_average: Option<f64> ["fraction"] = "Class average".usual(0.05, 0.7),
        /// The share of an offshore wind farm's size that PJM counts as capacity: its effective load carrying
        /// capability (ELCC). It is used by any project under the share rule that gives none of its own.
        pub class_rating: Option<Track> ["fraction"]
            = "ELCC class rating".usual(0.08, 0.8).steady(3.0).by_energy_year(),
        /// What is assumed here, for want of a source. The results repeat it as a warning.
        pub assumed: Option<String> = "Assumed",
    }
}

table! {
    /// The Class I renewable energy certificates (RECs) that an OREC replaces.
    pub struct Rec {
        /// Whether the REC price goes by calendar year or by energy year.
        pub years: Option<YearKind> = "Kind of year for RECs",
        /// What ratepayers would otherwise pay for a Class I renewable energy certificate.
        pub price: Option<Track> ["$/MWh"] = "REC price".legal(0.0, 1e7).usual(3.0, 120.0).steady(2.5),
    }
}

table! {
    /// Prices at a point of delivery.
    pub struct Zone {
        /// What the capacity auction pays in this zone for each MW of unforced capacity (UCAP).
        pub capacity_price: Option<Track> ["$/MW-day"]
            = "Capacity price".legal(0.0, 1e9).usual(25.0, 1000.0).steady(6.0).by_energy_year(),
        /// The wholesale price of energy in this zone, in one of five shapes.
        pub energy: Energy = "Energy prices",
    }
}

table! {
    /// Energy prices in $/MWh, in one of five shapes.
    pub struct Energy {
        /// The calendar year that these prices are for. They grow from it. Dated prices need none.
        pub year: Option<i32> ["year"] = "Year of the energy prices",
        /// How much prices rise in each calendar year over the year before. Dated prices use it only after their end.
        pub growth: Option<Track> ["fraction a year"] = "Growth of energy prices".may_fall().usual(-0.15, 0.15),
        /// For dated prices in constant dollars: the year of those dollars. Inflation raises them from it.
        pub dollar_year: Option<i32> ["year"] = "Dollar year".left_out("the prices are nominal"),
        /// An on-peak and an off-peak price for each month.
        pub monthly: Option<PeakPrices> = "Monthly prices",
        /// Monthly prices built from a trading hub's prices and the zone's ratios to them.
        pub build_up: Option<BuildUp> = "Prices built from a hub",
        /// A table of 12 months by 24 hours, on Eastern Standard Time.
        pub month_hour: Option<Vec<Vec<f64>>> ["$/MWh"]
            = "Price by month and hour".legal(-1e5, 1e5).usual(-100.0, 1000.0),
        /// A dated forecast. Each row holds a year, a month, an on-peak price and an off-peak price.
        pub year_month: Option<Vec<Vec<f64>>> ["$/MWh"]
            = "Forecast price".legal(-1e5, 1e5).usual(5.0, 400.0).also_usual(None),
        /// A price for every hour, either repeated each year or dated.
        pub hourly: Option<Series> ["$/MWh"] = "Hourly price".legal(-1e5, 1e5),
        /// What is assumed here, for want of a source. The results repeat it as a warning.
        pub assumed: Option<String> = "Assumed",
    }
}

table! {
    /// Twelve prices of each kind, from January.
    pub struct PeakPrices needs ["on_peak", "off_peak"] {
        /// The price from 07:00 to 23:00 on working days, for each month from January.
        pub on_peak: Vec<f64> ["$/MWh"]
            = "On-peak price".legal(-1e5, 1e5).usual(8.0, 300.0).also_usual(None).steady(4.0),
        /// The price in all other hours, for each month from January.
        pub off_peak: Vec<f64> ["$/MWh"]
            = "Off-peak price".legal(-1e5, 1e5).usual(8.0, 300.0).also_usual(None).steady(4.0),
    }
}

table! {
    /// Zone prices from hub futures and historic ratios, as in New Jersey's Table One. Twelve values each.
    pub struct BuildUp {
        /// The on-peak price at the trading hub, for each month from January.
        pub hub_on_peak: Vec<f64> ["$/MWh"]
            = "On-peak price at the hub".legal(-1e5, 1e5).usual(8.0, 300.0).also_usual(None).steady(4.0),
        /// The off-peak price over the on-peak price, for each month from January.
        pub off_peak_ratio: Vec<f64> ["ratio"] = "Ratio of off-peak to on-peak".legal(0.0, 5.0).usual(0.3, 1.2),
        /// The zone's on-peak price over the hub's, for each month from January.
        pub zone_ratio_on_peak: Vec<f64> ["ratio"] = "On-peak ratio to the hub".legal(0.0, 5.0).usual(0.5, 2.0),
        /// The zone's off-peak price over the hub's, for each month from January.
        pub zone_ratio_off_peak: Vec<f64> ["ratio"] = "Off-peak ratio to the hub".legal(0.0, 5.0).usual(0.5, 2.0),
    }
}

impl BuildUp {
    /// The zone's on-peak and off-peak price in each month, unrounded.
    pub fn prices(&self) -> Vec<[f64; 2]> {
        let hub = self.hub_on_peak.iter().zip(&self.off_peak_ratio);
        let zone = self.zone_ratio_on_peak.iter().zip(&self.zone_ratio_off_peak);
        hub.zip(zone).map(|((hub, ratio), (on, off))| [hub * on, hub * ratio * off]).collect()
    }
}

impl Energy {
    /// Whether each shape is given, by its key.
    pub(crate) fn shapes(&self) -> [(&'static str, bool); 5] {
        [
            ("monthly", self.monthly.is_some()),
            ("build_up", self.build_up.is_some()),
            ("hourly", self.hourly.is_some()),
            ("month_hour", self.month_hour.is_some()),
            ("year_month", self.year_month.is_some()),
        ]
    }

    /// The dollar year of dated prices, which may stand here or in the series.
    pub fn dollars_of(&self) -> Option<i32> {
        self.hourly.as_ref().and_then(|series| series.dollar_year).or(self.dollar_year)
    }

    /// Whether the prices stand at their own dates, so that they need no growth until they end.
    pub fn is_dated(&self) -> bool {
        self.year_month.is_some()
            || self.hourly.as_ref().is_some_and(|series| series.usage == Some(crate::series::Usage::Dated))
    }
}
