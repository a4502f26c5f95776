//! The ratepayer part of the cost-benefit analysis.

use crate::bid::Bid;
use crate::calendar::is_leap_year;
use crate::check::Checker;
use crate::inputs::{Case, Ratepayers, check};
use crate::present_value::present_value;
use crate::problem::{Code, Path, Problems};
use crate::settlement::ProjectResult;
use crate::track::YearKind;
use crate::words::grouped;
use serde::Serialize;

/// What one calendar year's net cost adds to a bill, in that year's dollars.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RateImpact {
    /// The calendar year.
    pub year: i32,
    /// The whole year's retail sales, in MWh.
    pub retail_load_mwh: f64,
    /// The year's net cost over its retail sales, in cents per kWh.
    pub cents_per_kwh: f64,
    /// What that adds to a household's bill, in dollars a month.
    pub dollars_per_month: f64,
    /// The fraction of the year's days on which any phase delivers.
    #[serde(skip)]
    pub delivered_share: f64,
}

/// What a project's net cost means for a bill, in nominal dollars.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CostBenefit {
    /// The name of the project.
    pub name: String,
    /// The present value of the net cost over that of the retail sales on days of delivery, in cents per kWh.
    pub cents_per_kwh: f64,
    /// What that adds to a household's bill, in dollars a month.
    pub dollars_per_month: f64,
    /// Every calendar year from the first of delivery to the last.
    pub years: Vec<RateImpact>,
}

impl CostBenefit {
    /// `None` if the case says nothing of ratepayers.
    pub fn of(case: &Case, bid: &Bid, result: &ProjectResult) -> Result<Option<CostBenefit>, Problems> {
        let checked = case.ratepayers.as_ref().map(|it| check(|c| CostBenefit::evaluate(c, it, bid, result)));
        Ok(checked.transpose()?.map(|(table, _)| table))
    }

    pub(crate) fn evaluate(
        c: &mut Checker,
        ratepayers: &Ratepayers,
        bid: &Bid,
        result: &ProjectResult,
    ) -> Option<CostBenefit> {
        let (at, load_at) = (Path::of("ratepayers"), Path::of("ratepayers.retail_load_mwh"));
        let load = c.track(&load_at, ratepayers.retail_load_mwh.as_ref(), YearKind::Calendar, bid.years());
        let (kwh, load) =
            (c.number(&at, "household_kwh_per_month", ratepayers.household_kwh_per_month)?, load?);
        if let Some(row) = result.years.iter().find(|row| load.at(row.year) < row.flows.orec_mwh)
            && !c.has_doubted(&load_at)
        {
            let load = grouped(load.at(row.year), 0);
            let message = format!(
                "The retail load is {load} MWh a year, less than one project's output. Check that it is not in GWh."
            );
            c.warn(load_at.problem(message).coded(Code::Disagrees));
        }
        let impact = |dollars: f64, mwh: f64| (dollars / mwh / 10.0, dollars / mwh * kwh / 1000.0);
        let years = result.years.iter().map(|row| {
            let (year, retail_load_mwh) = (row.year, load.at(row.year));
            let (cents_per_kwh, dollars_per_month) = impact(row.flows.net_cost, retail_load_mwh);
            let delivered_share = bid.days_of_delivery(year) as f64 / (365.0 + f64::from(is_leap_year(year)));
            RateImpact { year, retail_load_mwh, cents_per_kwh, dollars_per_month, delivered_share }
        });
        let years: Vec<_> = years.collect();
        let loads = years.iter().map(|row| row.retail_load_mwh * row.delivered_share);
        let pv_load = present_value(bid.discounting.rate, result.first_year() - result.base_year, loads);
        let (cents_per_kwh, dollars_per_month) = impact(result.pvanc, pv_load);
        Some(CostBenefit { name: result.name.clone(), cents_per_kwh, dollars_per_month, years })
    }
}
