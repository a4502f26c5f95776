//! The Avoidable Cost Rate of section 6.8(a), less projected market revenues: the offer cap.

use super::rebate::{RebateResult, test_rebate};
use super::recovery::{Formula, Recovery, recovery};
use super::schedule::Schedule;
use super::unit::{Auction, Fuel, OfferCap, Revenues};
use crate::calendar::EnergyYear;
use crate::check::Checker;
use crate::problem::{Code, Path};
use crate::words::{count, dollars, percent};
use serde::Serialize;
use std::ops::RangeInclusive;

/// The adjustment factor before inflation: the tariff's margin for understated costs.
pub const ADJUSTMENT_MARGIN: f64 = 1.1;
/// A yearly rate becomes a daily one over this many days, in leap years too.
pub const DAYS_A_YEAR: f64 = 365.0;

/// A unit's offer cap, and each step that leads to it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CapResult {
    /// The name of the offer cap.
    pub name: String,
    /// The delivery year, named for the year in which it ends.
    pub delivery_year: i32,
    /// The auction that the offer is made in.
    pub auction: Auction,
    /// The unit's unforced capacity (UCAP), in MW.
    pub ucap_mw: f64,
    /// What the avoidable costs are multiplied by: 1.10 plus the addition for inflation.
    pub adjustment_factor: f64,
    /// How its investment is recovered, if it has one.
    pub investment: Option<Recovery>,
    /// The lines of the calculation, from the eight costs to the cap.
    pub steps: Vec<Step>,
    /// The Avoidable Cost Rate, in $/MW-year of installed capacity.
    pub avoidable_cost_rate: f64,
    /// The most that the elected schedule lets the offer be, in $/MW-day of UCAP.
    pub net_cone_limit: Option<f64>,
    /// The offer cap, in $/MW-day of UCAP.
    pub offer_cap: f64,
    /// A sentence that says what sets the cap.
    pub reason: String,
    /// Whether a rebate is owed, if the case asks.
    pub rebate: Option<RebateResult>,
}

/// A line of the calculation, in three units.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Step {
    /// A lasting name for programs, such as `aoml`, `apir` or `offer_cap`.
    pub key: &'static str,
    /// Its name in a table.
    pub label: &'static str,
    /// Whether it sums up the lines above.
    pub is_total: bool,
    /// The amount in dollars a year.
    pub dollars: f64,
    /// The amount in $/MW-year of installed capacity.
    pub per_mw_year: f64,
    /// The amount in $/MW-day of UCAP.
    pub per_mw_day: f64,
}

pub(crate) fn offer_caps(c: &mut Checker, caps: &[OfferCap], formula: Formula) -> Option<Vec<CapResult>> {
    let at = Path::of("offer_caps");
    c.names(&at, caps.iter().map(|cap| cap.name.as_str()));
    c.each(&at, caps, |c, at, cap| offer_cap(c, at, cap, formula))
}

fn offer_cap(c: &mut Checker, at: &Path, cap: &OfferCap, formula: Formula) -> Option<CapResult> {
    let year = c.whole(at, "delivery_year", cap.delivery_year).map(EnergyYear);
    let size = c.number(at, "installed_mw", cap.installed_mw);
    let share = check_ucap_share(c, at, cap);
    let ucap_mw = size.zip(share).map(|(size, share)| size * share);
    let costs = check_costs(c, &at.key("costs"), cap, size);
    let inflation = c.number(at, "handy_whitman", cap.handy_whitman);
    let arpir = c.number_for(at, "arpir", cap.arpir, size);
    let cpqr = c.number_for(at, "cpqr", cap.cpqr, size);
    let net_cone = c.optional(at, "net_cone", cap.net_cone);
    let revenues = year.and_then(|year| check_revenues(c, &at.key("revenues"), &cap.revenues, year, size));
    let investment = (cap.investment.as_ref())
        .map_or(Some(None), |it| recovery(c, at, (cap, it), year.zip(size), formula).map(Some));
    let rebate = cap.rebate.as_ref().map_or(Some(None), |rebate| {
        c.ensure(cap.investment.is_some(), || {
            at.key("rebate").problem("The rebate test is for an investment. Add one, or remove the test.")
        })?;
        test_rebate(c, &at.key("rebate"), rebate, year, ucap_mw).map(Some)
    });

    let (mut investment, net_cone, auction) = (investment?, net_cone?, cap.auction.unwrap_or(Auction::Base));
    let share_of_cone = |schedule: Schedule| schedule.net_cone_share().filter(|_| auction == Auction::Base);
    let net_cone_limit =
        match investment.as_ref().and_then(|it| Some((it.schedule, share_of_cone(it.schedule)?))) {
            Some((schedule, share)) => {
                let what = format!("Net CONE, which limits an offer under {},", schedule.label());
                let missing = || at.key("net_cone").missing(format!("{what} is missing. Add it."));
                let in_form = format!("Enter {}.", what.trim_end_matches(','));
                Some(share * net_cone.or_else(|| c.fail(missing().in_form(in_form)))?)
            }
            None => None,
        };
    let (costs, size, ucap_mw, arpir, cpqr, revenues) = (costs?, size?, ucap_mw?, arpir?, cpqr?, revenues?);
    let (adjustment_factor, mw_days) = (ADJUSTMENT_MARGIN + inflation?, ucap_mw * DAYS_A_YEAR);
    let sum: f64 = costs.iter().sum();
    let rate_with = |apir: f64| adjustment_factor * sum + arpir + apir + cpqr;
    let cap_with = |apir: f64, limit: Option<f64>| {
        ((rate_with(apir) - revenues) / mw_days).min(limit.unwrap_or(f64::MAX)).max(0.0)
    };
    if let Some(Recovery { amount, schedules, .. }) = &mut investment {
        for row in schedules.iter_mut().filter(|row| row.allowed) {
            let limit = share_of_cone(row.schedule).map_or(Some(None), |share| Some(Some(share * net_cone?)));
            row.offer_cap = limit.map(|limit| cap_with(*amount * row.crf, limit));
        }
    }
    let apir = investment.as_ref().map_or(0.0, |it| it.amount * it.crf);
    let (rate, offer_cap) = (rate_with(apir), cap_with(apir, net_cone_limit));
    doubt_totals(c, at, sum / size, offer_cap, net_cone);

    let items =
        cap.costs.each().into_iter().zip(costs).map(|((key, label, _), cost)| (key, label, false, cost));
    let steps = items.chain([
        ("costs", "Avoidable costs", true, sum),
        ("adjusted_costs", "Times the adjustment factor", true, adjustment_factor * sum),
        ("arpir", "Refunds of investment reimbursements (ARPIR)", false, arpir),
        ("apir", "Project investment recovery (APIR)", false, apir),
        ("cpqr", "Capacity Performance risk (CPQR)", false, cpqr),
        ("avoidable_cost_rate", "Avoidable Cost Rate", true, rate),
        ("revenues", "Less projected market revenues", false, revenues),
        ("net_rate", "Net of revenues", true, rate - revenues),
        ("offer_cap", "Offer cap", true, offer_cap * mw_days),
    ]);
    let step = |(key, label, is_total, dollars): (_, _, _, f64)| Step {
        key,
        label,
        is_total,
        dollars,
        per_mw_year: dollars / size,
        per_mw_day: dollars / mw_days,
    };
    Some(CapResult {
        name: cap.name.clone(),
        delivery_year: year?.0,
        auction,
        ucap_mw,
        adjustment_factor,
        investment,
        steps: steps.map(step).collect(),
        avoidable_cost_rate: rate / size,
        net_cone_limit,
        offer_cap,
        reason: reason((rate - revenues) / mw_days, net_cone_limit),
        rebate: rebate?,
    })
}

/// The avoidable costs of units from a gas turbine to a nuclear plant, in $/MW-year.
const USUAL_COSTS: RangeInclusive<f64> = 8e3..=4e5;
/// An offer cap that is this many times Net CONE would pay for a new unit with much to spare.
const MOST_OF_NET_CONE: f64 = 1.5;

/// Each cost has a wide range, so a slip in one can show only in what they come to.
fn doubt_totals(c: &mut Checker, at: &Path, costs_per_mw: f64, offer_cap: f64, net_cone: Option<f64>) {
    if c.has_doubted(at) {
        return;
    }
    if !USUAL_COSTS.contains(&costs_per_mw) {
        let [own, low, high] =
            [costs_per_mw, *USUAL_COSTS.start(), *USUAL_COSTS.end()].map(|it| dollars(it, 0));
        let message = format!(
            "The avoidable costs come to {own} a year for each MW, which is outside the usual {low} to {high}. Check \
             the installed size and each cost."
        );
        c.warn(at.key("costs").problem(message).coded(Code::Disagrees));
    } else if let Some(net_cone) = net_cone.filter(|it| offer_cap > it * MOST_OF_NET_CONE) {
        let (cap, net_cone) = (dollars(offer_cap, 2), dollars(net_cone, 2));
        let message = format!(
            "The offer cap of {cap}/MW-day is far above the Net CONE of {net_cone}, which would pay for a new unit. \
             Check the costs, the investment and the revenues for a slipped decimal point."
        );
        c.warn(at.key("net_cone").problem(message).coded(Code::Disagrees));
    }
}

fn reason(net_rate: f64, limit: Option<f64>) -> String {
    let net = "the Avoidable Cost Rate net of revenues";
    let daily = |rate| format!("{}/MW-day", dollars(rate, 2));
    match limit {
        _ if net_rate < 0.0 => {
            "Projected revenues exceed the Avoidable Cost Rate, so the cap is zero.".to_owned()
        }
        Some(limit) if limit < net_rate => {
            format!("The cap is the elected schedule's Net CONE limit; {net} is {}.", daily(net_rate))
        }
        Some(limit) => format!("The cap is {net}, within the Net CONE limit of {}.", daily(limit)),
        None => format!("The cap is {net}."),
    }
}

/// A unit that burns fuel is available most of the time, so a low share is likelier its rate of forced outages.
fn check_ucap_share(c: &mut Checker, at: &Path, cap: &OfferCap) -> Option<f64> {
    if let Some(share) =
        cap.ucap_share.filter(|it| (0.001..0.4).contains(it) && cap.fuel != Some(Fuel::Other))
    {
        let message = format!(
            "The UCAP share is only {}. If that is the unit's rate of forced outages, its UCAP share is {}. If the \
             unit burns no fuel, set its fuel to \"other\".",
            percent(share),
            percent(1.0 - share)
        );
        c.warn(at.key("ucap_share").problem(message).coded(Code::Unusual));
        return Some(share);
    }
    c.number(at, "ucap_share", cap.ucap_share)
}

fn check_costs(c: &mut Checker, at: &Path, cap: &OfferCap, size: Option<f64>) -> Option<Vec<f64>> {
    if cap.costs.each().iter().all(|(.., cost)| cost.is_none()) {
        return c.missing(at.key("aoml"), "an avoidable cost");
    }
    cap.costs.each().map(|(key, _, cost)| c.number_for(at, key, cost, size)).into_iter().collect()
}

/// Section 6.8(d) through 2021/22, and (d-1) after it.
fn check_revenues(
    c: &mut Checker,
    at: &Path,
    revenues: &Revenues,
    year: EnergyYear,
    size: Option<f64>,
) -> Option<f64> {
    let (history_at, years) = (at.key("history"), revenues.history.len());
    if year.0 >= 2023 {
        if years > 0 {
            c.warn(
                history_at.problem("Past revenues are not used: from 2022/23 the tariff takes a forecast."),
            );
        }
        return c.number_for(at, "forecast", revenues.forecast, size);
    }
    if revenues.forecast.is_some() {
        let message = "The forecast is not used: through 2021/22 the tariff averages past revenues.";
        c.warn(at.key("forecast").problem(message));
    }
    let field = c.field(&history_at);
    c.legal_list(&|| history_at.clone(), &field, &revenues.history, (years > 3).then_some(3))?;
    c.doubt_list(&|| history_at.clone(), &field, &revenues.history, 0..years, size);
    if years < 3 {
        c.warn(history_at.problem(format!(
            "Revenues are averaged over {}. The tariff allows fewer than three only for a unit that was not in \
             PJM for them all.",
            count(years, "year")
        )));
    }
    Some(revenues.history.iter().sum::<f64>() / years as f64)
}
