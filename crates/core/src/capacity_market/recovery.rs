//! Checks an investment, and settles its table of factors and its schedule.

use super::crf::{CrfResult, RECOVERY_PERIODS};
use super::election::{Facts, Finding, ScheduleResult};
use super::schedule::Schedule;
use super::unit::{Auction, CrfTable, Investment, OfferCap};
use crate::calendar::EnergyYear;
use crate::check::Checker;
use crate::problem::Path;
use crate::words::{figure, listed};
use jiff::civil::date;
use serde::Serialize;

/// How an investment is recovered.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Recovery {
    /// The cost of the investment, in dollars.
    pub amount: f64,
    /// The same in dollars per installed kW.
    pub per_kw: f64,
    /// Whole years of operation by the end of the delivery year.
    pub age: i32,
    /// Where the capital recovery factors come from.
    pub crf_table: CrfTable,
    /// The schedule that is elected.
    pub schedule: Schedule,
    /// The capital recovery factor of the elected schedule: dollars a year for each dollar invested.
    pub crf: f64,
    /// Every row of the tariff's table.
    pub schedules: Vec<ScheduleResult>,
    /// Whether the seller may elect multi-year pricing.
    pub multi_year: Finding,
}

/// The case's financing: absent, unsound (`Some(None)`) or checked.
pub(crate) type Formula<'a> = Option<Option<&'a CrfResult>>;

/// `at` is the offer cap. `known` is its delivery year and installed MW, if they are sound.
pub(super) fn recovery(
    c: &mut Checker,
    at: &Path,
    (cap, investment): (&OfferCap, &Investment),
    known: Option<(EnergyYear, f64)>,
    formula: Formula,
) -> Option<Recovery> {
    let own = at.key("investment");
    let amount = c.number_for(&own, "amount", investment.amount, known.map(|(_, mw)| mw));
    let fuel = c.need(at, "fuel", cap.fuel);
    let in_service = c.need(at, "in_service", cap.in_service);
    let auction = c.need(at, "base_auction_date", cap.base_auction_date);
    let (year, installed_mw) = known?;
    let factors = check_factors(c, &own, investment, year, cap.auction.unwrap_or(Auction::Base), formula);
    let (in_service, base_auction) = (in_service?.0, auction?.0);
    let june = |years_before: i32| date((year.0 - years_before) as i16, 6, 1);
    let has_run = c.ensure(in_service < june(0), || {
        let message =
            format!("The unit first runs on {in_service}, after delivery year {year}. Give an earlier date.");
        at.key("in_service").problem(message)
    });
    c.ensure((june(6)..june(1)).contains(&base_auction), || {
        at.key("base_auction_date").problem(format!(
            "The base auction is on {base_auction}, but delivery year {year} starts on {}. Give a date in \
             the five years before that.",
            june(1)
        ))
    })?;

    let (amount, (crf_table, factors)) = (has_run.and(amount)?, factors?);
    let per_kw = amount / (installed_mw * 1e3);
    let facts = Facts { delivery_year: year, base_auction, in_service, fuel: fuel?, per_kw, investment };
    let schedules: Vec<_> = (Schedule::all().into_iter().zip(factors).zip(facts.findings()))
        .map(|((schedule, crf), Finding { allowed, reason })| ScheduleResult {
            schedule,
            years: schedule.years(),
            crf,
            allowed,
            reason,
            offer_cap: None,
        })
        .collect();
    let allowed = || schedules.iter().rev().filter(|row| row.allowed).map(|row| row.schedule);
    let elected = &schedules[investment.schedule.or(allowed().next())? as usize];
    c.ensure(elected.allowed, || {
        own.key("schedule").problem(format!(
            "The schedule {} may not be elected. {} Elect {}.",
            elected.schedule.label(),
            elected.reason,
            listed(allowed().map(Schedule::label), "or")
        ))
    })?;
    let (schedule, crf, multi_year) = (elected.schedule, elected.crf, facts.multi_year());
    Some(Recovery { amount, per_kw, age: facts.age(), crf_table, schedule, crf, schedules, multi_year })
}

/// The factor of each of [`Schedule::all`].
fn check_factors(
    c: &mut Checker,
    at: &Path,
    investment: &Investment,
    year: EnergyYear,
    auction: Auction,
    formula: Formula,
) -> Option<(CrfTable, [f64; 8])> {
    let is_legacy = year.0 < 2023 || (year.0 == 2023 && auction == Auction::Base);
    let usual = if is_legacy { CrfTable::Legacy } else { CrfTable::Formula };
    let is_posted = !investment.posted_crf.is_empty();
    let table = investment.crf_table.unwrap_or(if is_posted { CrfTable::Posted } else { usual });
    if is_legacy != (table == CrfTable::Legacy) {
        c.warn(at.key("crf_table").problem(
            "The tariff uses the legacy table through the 2022/23 base auction and not after it, so this cap \
             departs from the tariff.",
        ));
    }
    if is_posted && table != CrfTable::Posted {
        c.warn(
            at.key("posted_crf").problem("The posted factors are not used, because another table is chosen."),
        );
    }
    let by_period: Vec<f64> = match (table, formula) {
        (CrfTable::Legacy, _) => Vec::new(),
        (CrfTable::Posted, _) => check_posted(c, &at.key("posted_crf"), &investment.posted_crf)?.to_vec(),
        (CrfTable::Formula, Some(checked)) => checked?.table.iter().map(|row| row.crf).collect(),
        (CrfTable::Formula, None) => {
            let problem = (at.key("crf_table"))
                .missing("The CRF formula has no financing. Add a [crf] table, or give posted_crf.")
                .in_form("Enter the financing for the CRF formula, or a posted table.");
            return c.fail(problem);
        }
    };
    // 40 Plus has no recovery period in the formula: it keeps its 1.1 in every table.
    let factor = |schedule: Schedule| {
        let row = RECOVERY_PERIODS.iter().zip(&by_period).find(|(years, _)| **years == schedule.years());
        row.map_or(schedule.legacy_crf(), |(_, crf)| *crf)
    };
    Some((table, Schedule::all().map(factor)))
}

fn check_posted<'a>(c: &mut Checker, at: &Path, factors: &'a [f64]) -> Option<&'a [f64]> {
    c.list(at, factors, Some(RECOVERY_PERIODS.len()))?;
    // The tariff prints its table from 30 years down, so a copy of it is easily the wrong way round.
    let Some(index) = factors.windows(2).position(|pair| pair[0] < pair[1]) else { return Some(factors) };
    c.fail(at.index(index + 1).problem(format!(
        "The factor for {} years, {}, is above the one before it. List them for {} years, in that order.",
        RECOVERY_PERIODS[index + 1],
        figure(factors[index + 1]),
        listed(RECOVERY_PERIODS, "and")
    )))
}
