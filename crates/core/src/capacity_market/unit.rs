//! A unit's costs and revenues, as they are written.

use super::rebate::Rebate;
use super::schedules::Schedule;
use crate::case::Day;

table! {
    /// The cap on an existing unit's offer into one PJM capacity auction.
    pub struct OfferCap needs [
        "name", "delivery_year", "installed_mw", "ucap_share", "costs", "handy_whitman", "revenues"
    ] {
        pub name: String,
        /// Named for the year in which it ends: 2023 is 2022/23.
        pub delivery_year: Option<i32>,
        /// The base auction if left out.
        pub auction: Option<Auction>,
        /// When the delivery year's base auction is held, even for an offer into an incremental one.
        /// Needed with an investment.
        pub base_auction_date: Option<Day>,
        pub installed_mw: Option<f64>,
        /// UCAP over installed MW.
        pub ucap_share: Option<f64>,
        /// Needed with an investment.
        pub fuel: Option<Fuel>,
        /// The first day of commercial operation. Needed with an investment.
        pub in_service: Option<Day>,
        pub costs: Costs,
        /// The fraction added to the adjustment factor of 1.10 for inflation until the delivery year.
        pub handy_whitman: Option<f64>,
        /// Avoidable refunds of project investment reimbursements, in dollars a year.
        pub arpir: Option<f64>,
        /// Capacity Performance quantifiable risk, in dollars a year.
        pub cpqr: Option<f64>,
        pub investment: Option<Investment>,
        /// $/MW-day of UCAP. Needed where it limits the elected schedule.
        pub net_cone: Option<f64>,
        pub revenues: Revenues,
        pub rebate: Option<Rebate>,
    }
}

choice! {
    pub enum Auction {
        /// The Base Residual Auction.
        Base,
        Incremental,
    }
}

choice! {
    pub enum Fuel {
        Coal,
        Oil,
        Gas,
        Other,
    }
}

table! {
    /// Avoidable costs in dollars a year, by the tariff's names. One that is left out is 0.
    pub struct Costs {
        /// Operations and maintenance labor.
        pub aoml: Option<f64>,
        /// Administrative expenses.
        pub aae: Option<f64>,
        /// Fuel availability expenses, for a Capacity Performance offer only.
        pub afae: Option<f64>,
        /// Maintenance expenses.
        pub ame: Option<f64>,
        /// Variable expenses, other than those of producing energy.
        pub ave: Option<f64>,
        /// Taxes, fees and insurance.
        pub atfi: Option<f64>,
        /// Carrying charges.
        pub acc: Option<f64>,
        /// Corporate level expenses.
        pub acle: Option<f64>,
    }
}

impl Costs {
    /// Each cost's key, label and value.
    pub fn each(&self) -> [(&'static str, &'static str, Option<f64>); 8] {
        [
            ("aoml", "Operations and maintenance labor (AOML)", self.aoml),
            ("aae", "Administrative expenses (AAE)", self.aae),
            ("afae", "Fuel availability (AFAE)", self.afae),
            ("ame", "Maintenance (AME)", self.ame),
            ("ave", "Variable expenses (AVE)", self.ave),
            ("atfi", "Taxes, fees and insurance (ATFI)", self.atfi),
            ("acc", "Carrying charges (ACC)", self.acc),
            ("acle", "Corporate level expenses (ACLE)", self.acle),
        ]
    }
}

table! {
    /// A project investment whose recovery starts in the delivery year.
    pub struct Investment needs ["amount"] {
        /// Dollars.
        pub amount: Option<f64>,
        /// The schedule elected; the highest allowed if left out.
        pub schedule: Option<Schedule>,
        /// If left out: the posted table if there is one, the legacy table through the 2022/23 base
        /// auction, and then the formula.
        pub crf_table: Option<CrfTable>,
        /// The factors that PJM posted for 4, 5, 10, 15, 20, 25 and 30 years.
        pub posted_crf: Vec<f64>,
        /// A governmental requirement compels it, and would otherwise materially limit operation.
        pub governmental_requirement: bool,
        /// The unit's locational deliverability area has a demand (VRR) curve of its own.
        pub separate_vrr_curve: bool,
        /// The unit is paid under Part V of the tariff to put off its deactivation.
        pub part_v_payment: bool,
    }
}

choice! {
    /// Where capital recovery factors come from.
    pub enum CrfTable {
        /// The table printed in the tariff.
        Legacy,
        /// The tariff's formula, on the case's `crf` financing.
        Formula,
        Posted,
    }
}

table! {
    /// The unit's net revenues from PJM's other markets, in dollars a year.
    pub struct Revenues {
        /// Through 2021/22: the three whole calendar years before that of the base auction.
        pub history: Vec<f64>,
        /// From 2022/23: the forecast for the delivery year.
        pub forecast: Option<f64>,
    }
}
