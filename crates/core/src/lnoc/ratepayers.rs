//! The ratepayer part of the cost-benefit analysis.

use super::bid::Bid;
use super::valuation::ProjectResult;
use crate::case::Case;
use crate::check::{Checker, Rule};
use crate::present_value::present_value;
use crate::problem::{Path, Problems};
use crate::track::{Track, YearKind};
use serde::Serialize;

table! {
    /// Those who pay the net cost.
    pub struct Ratepayers needs ["retail_load_mwh", "household_kwh_per_month"] {
        /// The retail sales over which the cost is spread, by calendar year.
        pub retail_load_mwh: Option<Track>,
        pub household_kwh_per_month: Option<f64>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RateImpact {
    pub year: i32,
    pub retail_load_mwh: f64,
    pub cents_per_kwh: f64,
    pub dollars_per_month: f64,
}

/// What a project's net cost means for a bill, in nominal dollars.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CostBenefit {
    pub name: String,
    /// The present value of net cost over that of the retail load in the calendar years of delivery.
    pub cents_per_kwh: f64,
    pub dollars_per_month: f64,
    pub years: Vec<RateImpact>,
}

impl CostBenefit {
    /// `None` if the case says nothing of ratepayers.
    pub fn of(case: &Case, bid: &Bid, result: &ProjectResult) -> Result<Option<CostBenefit>, Problems> {
        let checked =
            case.ratepayers.as_ref().map(|it| Checker::run(|c| check_cost_benefit(c, it, bid, result)));
        Ok(checked.transpose()?.map(|(table, _)| table))
    }
}

pub(crate) fn check_cost_benefit(
    c: &mut Checker,
    ratepayers: &Ratepayers,
    bid: &Bid,
    result: &ProjectResult,
) -> Option<CostBenefit> {
    let at = Path::of("ratepayers");
    let rule = Rule::amount("the retail load", "MWh", 1000.0, 1e12);
    let load = c.track(
        &at.key("retail_load_mwh"),
        ratepayers.retail_load_mwh.as_ref(),
        rule,
        YearKind::Calendar,
        bid.years(),
    );
    let rule = Rule::amount("the household's use", "kWh a month", 0.0, 1e6).above_low();
    let (kwh, load) =
        (c.number(&at, "household_kwh_per_month", ratepayers.household_kwh_per_month, rule)?, load?);
    let impact = |dollars: f64, mwh: f64| (dollars / mwh / 10.0, dollars / mwh * kwh / 1000.0);
    let years = result.years.iter().map(|row| {
        let retail_load_mwh = load.at(row.year);
        let (cents_per_kwh, dollars_per_month) = impact(row.flows.net_cost, retail_load_mwh);
        RateImpact { year: row.year, retail_load_mwh, cents_per_kwh, dollars_per_month }
    });
    let loads = bid.years().map(|year| load.at(year));
    let pv_load = present_value(bid.discounting.rate, result.first_year() - result.base_year, loads);
    let (cents_per_kwh, dollars_per_month) = impact(result.pvanc, pv_load);
    Some(CostBenefit { name: result.name.clone(), cents_per_kwh, dollars_per_month, years: years.collect() })
}
