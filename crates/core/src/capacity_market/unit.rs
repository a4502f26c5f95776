//! A unit's costs and revenues, as they are written.

use super::rebate::Rebate;
use super::schedule::Schedule;
use crate::catalogue::{Day, Input};

table! {
    /// The cap on an existing unit's offer into one PJM capacity auction.
    pub struct OfferCap needs [
        "name", "delivery_year", "installed_mw", "ucap_share", "costs", "handy_whitman", "revenues"
    ] {
        /// A name that no other offer cap in the case has.
        pub name: String = "Name",
        /// The year that the auction is for. It runs from June to May, so 2023 means 2022/23. PJM's first was 2007/08.
        pub delivery_year: Option<i32> ["energy year"] = "Delivery year".legal(2008.0, 2300.0).usual(2008.0, 2050.0),
        /// The auction that the offer is made in.
        pub auction: Option<Auction> = "Auction".left_out("base"),
        /// When the delivery year's base auction is held, even if the offer is for an incremental one.
        pub base_auction_date: Option<Day> = "Date of the base auction".left_out("needed with an investment"),
        /// The installed capacity of the unit.
        pub installed_mw: Option<f64> ["MW"] = "Installed size".legal(0.001, 1e5).usual(2.0, 4000.0),
        /// The unit's unforced capacity (UCAP) over its installed size. It is what is left after forced outages.
        pub ucap_share: Option<f64> ["fraction"] = "UCAP share".legal(0.001, 1.0).usual(0.05, 1.0),
        /// What the unit burns, which decides the schedules that it may elect.
        pub fuel: Option<Fuel> = "Fuel".left_out("needed with an investment"),
        /// The unit's first day of commercial operation, which gives its age.
        pub in_service: Option<Day> = "Date of first operation".left_out("needed with an investment"),
        /// The costs that the owner would avoid if the unit did not run in the delivery year.
        pub costs: Costs = "Avoidable costs",
        /// What is added to the adjustment factor of 1.10 for inflation until the delivery year, by the Handy-Whitman
        /// index of utility costs.
        pub handy_whitman: Option<f64> ["fraction"]
            = "Handy-Whitman addition".legal(-0.5, 0.99).usual_signed(-0.05, 0.25, 0.005),
        /// Avoidable refunds of project investment reimbursements (ARPIR).
        pub arpir: Option<f64> ["$/year"] = "Refund of reimbursements (ARPIR)".legal(0.0, 1e12).usual(100.0, 3e5).per_mw().or(0.0),
        /// Capacity Performance quantifiable risk (CPQR): the cost of the risk of penalties for not performing.
        pub cpqr: Option<f64> ["$/year"] = "Performance risk (CPQR)".legal(0.0, 1e12).usual(100.0, 1e5).per_mw().or(0.0),
        /// An investment whose recovery starts in the delivery year.
        pub investment: Option<Investment> = "Investment",
        /// The net cost of new entry (Net CONE), for each MW of UCAP. It limits an offer under two of the schedules.
        pub net_cone: Option<f64> ["$/MW-day"]
            = "Value of Net CONE".legal(0.0, 1e4).usual(50.0, 1000.0).left_out("needed where it limits the schedule"),
        /// What the unit earns in PJM's other markets, net of the cost of running.
        pub revenues: Revenues = "Market revenues",
        /// Tests whether a rebate is owed for an investment that was priced in and not finished.
        pub rebate: Option<Rebate> = "Rebate test",
    }
}

choice! {
    /// One of PJM's capacity auctions.
    pub enum Auction {
        /// The Base Residual Auction, which buys most of a delivery year's capacity.
        Base = "base" "Base Residual Auction",
        /// A later auction, which adjusts what the base auction bought.
        Incremental = "incremental" "Incremental auction",
    }
}

choice! {
    /// What a generating unit burns.
    pub enum Fuel {
        /// A coal unit.
        Coal = "coal" "Coal",
        /// An oil unit.
        Oil = "oil" "Oil",
        /// A natural gas unit.
        Gas = "gas" "Gas",
        /// Any other unit.
        Other = "other" "Other",
    }
}

table! {
    /// Avoidable costs, by the tariff's names.
    pub struct Costs {
        /// The wages of those who run and maintain the unit.
        pub aoml: Option<f64> ["$/year"]
            = "Operations and maintenance labor (AOML)".legal(0.0, 1e12).usual(1000.0, 2e5).per_mw().or(0.0),
        /// The administrative expenses that come with the staff at the unit.
        pub aae: Option<f64> ["$/year"]
            = "Administrative expenses (AAE)".legal(0.0, 1e12).usual(100.0, 6e4).per_mw().or(0.0),
        /// The cost of making sure of fuel. It counts only in a Capacity Performance offer.
        pub afae: Option<f64> ["$/year"]
            = "Fuel availability (AFAE)".legal(0.0, 1e12).usual(100.0, 6e4).per_mw().or(0.0),
        /// The expenses of maintenance, other than labor.
        pub ame: Option<f64> ["$/year"]
            = "Maintenance (AME)".legal(0.0, 1e12).usual(250.0, 2e5).per_mw().or(0.0),
        /// Variable expenses, other than those of producing energy.
        pub ave: Option<f64> ["$/year"]
            = "Variable expenses (AVE)".legal(0.0, 1e12).usual(100.0, 6e4).per_mw().or(0.0),
        /// The taxes, fees and insurance that the unit would no longer incur.
        pub atfi: Option<f64> ["$/year"]
            = "Taxes, fees and insurance (ATFI)".legal(0.0, 1e12).usual(100.0, 6e4).per_mw().or(0.0),
        /// The cost of holding stocks of fuel and spare parts.
        pub acc: Option<f64> ["$/year"]
            = "Carrying charges (ACC)".legal(0.0, 1e12).usual(100.0, 6e4).per_mw().or(0.0),
        /// The owner's own expenses that are due to the unit.
        pub acle: Option<f64> ["$/year"]
            = "Corporate level expenses (ACLE)".legal(0.0, 1e12).usual(100.0, 6e4).per_mw().or(0.0),
    }
}

impl Costs {
    /// Each cost's key, label and value.
    pub fn each(&self) -> [(&'static str, &'static str, Option<f64>); 8] {
        let values = [self.aoml, self.aae, self.afae, self.ame, self.ave, self.atfi, self.acc, self.acle];
        let fields = Costs::FIELD.children;
        std::array::from_fn(|index| (fields[index].key, fields[index].label, values[index]))
    }
}

table! {
    /// A project investment whose recovery starts in the delivery year.
    pub struct Investment needs ["amount"] {
        /// The whole cost of the investment.
        pub amount: Option<f64> ["$"] = "Amount of the investment".legal(0.0, 1e12).usual(2e3, 3e6).per_mw(),
        /// The row of the tariff's table by which the investment is recovered.
        pub schedule: Option<Schedule> = "Recovery schedule".left_out("the highest that is allowed"),
        /// Where the capital recovery factors (CRFs) come from.
        pub crf_table: Option<CrfTable> = "CRF table"
            .left_out("the posted table if given; else the legacy table through the 2022/23 base auction, then the formula"),
        /// The capital recovery factors that PJM posted for 4, 5, 10, 15, 20, 25 and 30 years, in that order.
        pub posted_crf: Vec<f64> ["ratio"] = "Posted CRF".above(0.0, 1.0).usual(0.05, 0.6),
        /// A government requires the investment, and would otherwise materially limit the unit's operation.
        pub governmental_requirement: bool = "Required by a government",
        /// The unit's area has a demand curve of its own, which PJM calls a variable resource requirement (VRR) curve.
        pub separate_vrr_curve: bool = "Area with its own VRR curve",
        /// The unit is paid under Part V of the tariff to put off its retirement.
        pub part_v_payment: bool = "Paid under Part V",
    }
}

choice! {
    /// Where capital recovery factors come from.
    pub enum CrfTable {
        /// The table that is printed in the tariff.
        Legacy = "legacy" "The tariff's legacy table",
        /// The tariff's formula, on the financing that the case gives.
        Formula = "formula" "The tariff's formula",
        /// A table that PJM posted for the auction.
        Posted = "posted" "A table that PJM posted",
    }
}

table! {
    /// The unit's net revenues from PJM's other markets.
    pub struct Revenues {
        /// Through 2021/22: the net revenues of the three whole calendar years before that of the base auction.
        pub history: Vec<f64> ["$/year"]
            = "History of net revenues".legal(-1e12, 1e12).usual_signed(-1e5, 5e5, 1000.0).per_mw().steady(8.0),
        /// From 2022/23: the forecast of net revenues in the delivery year.
        pub forecast: Option<f64> ["$/year"]
            = "Forecast of net revenues".legal(-1e12, 1e12).usual_signed(-1e5, 5e5, 1000.0).per_mw(),
    }
}
