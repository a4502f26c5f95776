//! The inputs that all bids in a case share.

use crate::series::Series;
use crate::track::{Track, YearKind};

table! {
    /// How yearly sums become a levelized cost.
    pub struct Evaluation {
        /// The nominal discount rate (NDR), as a fraction.
        pub discount_rate: Option<f64>,
        /// A fraction a year.
        pub inflation: Option<f64>,
        /// The year to which sums are discounted, and the dollar year of the real LNOC.
        pub base_year: Option<i32>,
        /// PJM's class average capacity factor, for projects whose three-year blend gives none.
        pub class_average: Option<f64>,
    }
}

table! {
    /// The Class I renewable certificates that an OREC replaces.
    pub struct Rec {
        pub years: Option<YearKind>,
        /// $/MWh.
        pub price: Option<Track>,
    }
}

table! {
    /// Prices at a point of delivery.
    pub struct Zone {
        /// $/MW-day, by energy year.
        pub capacity_price: Option<Track>,
        pub energy: Energy,
    }
}

table! {
    /// Energy prices in $/MWh, in one of five shapes.
    pub struct Energy {
        /// The calendar year whose price level the shape gives.
        pub year: Option<i32>,
        /// The rise of each later calendar year over the one before, as a fraction.
        pub growth: Option<Track>,
        /// For dated prices in constant dollars: their year.
        pub dollar_year: Option<i32>,
        pub monthly: Option<PeakPrices>,
        pub build_up: Option<BuildUp>,
        /// 12 rows of 24 prices, on Eastern Standard Time.
        pub month_hour: Option<Vec<Vec<f64>>>,
        /// A dated forecast: rows of year, month, on-peak price and off-peak price.
        pub year_month: Option<Vec<Vec<f64>>>,
        pub hourly: Option<Series>,
    }
}

table! {
    /// Twelve prices of each kind, from January.
    pub struct PeakPrices needs ["on_peak", "off_peak"] {
        pub on_peak: Vec<f64>,
        pub off_peak: Vec<f64>,
    }
}

table! {
    /// Zone prices from hub futures and historic ratios, as in New Jersey's Table One. Twelve values each.
    pub struct BuildUp {
        pub hub_on_peak: Vec<f64>,
        pub off_peak_ratio: Vec<f64>,
        pub zone_ratio_on_peak: Vec<f64>,
        pub zone_ratio_off_peak: Vec<f64>,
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

    /// Whether the prices stand at their own dates, so that no growth applies.
    pub fn is_dated(&self) -> bool {
        self.year_month.is_some()
            || self.hourly.as_ref().is_some_and(|series| series.usage == Some(crate::series::Usage::Dated))
    }
}
