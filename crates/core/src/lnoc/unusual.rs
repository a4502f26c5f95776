//! Inputs that are legal, but far likelier to be a slip of the unit or the year.

use super::bid::Bid;
use super::market::Energy;
use super::profile::Shape;
use super::project::Project;
use crate::calendar::EnergyYear;
use crate::case::Case;
use crate::check::Checker;
use crate::problem::Path;
use crate::track::Yearly;
use crate::words::{dollars, figure, grouped};
use std::ops::RangeInclusive;

/// In $/MW-day. PJM's auctions have cleared at a few hundred, and a year's price is in the tens of thousands.
const HIGH_CAPACITY_PRICE: f64 = 3000.0;
/// In $/MW-day. A price per kW-month falls below it.
const LOW_CAPACITY_PRICE: f64 = 15.0;
/// In $/MWh. A price in cents per kWh falls below it.
const LOW_PRICE: f64 = 25.0;
const HIGH_PRICE: f64 = 1000.0;
const HIGH_REC_PRICE: f64 = 500.0;
pub(super) const USUAL_MEAN_PRICE: RangeInclusive<f64> = 2.0..=1000.0;
/// In dollars. A cost in thousands or millions falls below it.
const LOW_UPGRADE_COST: f64 = 100_000.0;
const MOST_YEARS_FROM_UPGRADE: i32 = 10;
const MOST_YEARS_BETWEEN_PHASES: i16 = 9;
const MOST_INDEX_RATIO: f64 = 3.0;

fn first(values: &Yearly) -> f64 {
    values.at(*values.years().start())
}

pub(super) fn warn_of_unusual(c: &mut Checker, at: &Path, case: &Case, project: &Project, bid: &Bid) {
    warn_of_price(c, at, bid);
    warn_of_phases(c, at, project);
    warn_of_market(c, bid);
    warn_of_adjustments(c, at, project, bid);
    let kept_less_lost: f64 = bid.ledger.rows.iter().map(|row| row.orec_mwh - row.lost_mwh).sum();
    if kept_less_lost < 0.0 {
        let message = "Most of the output is past the allowance. Check that the allowance is in MWh a year.";
        c.warn(at.key("annual_allowance_mwh").problem(message));
    }
    let orecs: f64 = bid.ledger.rows.iter().map(|row| row.orec_mwh).sum();
    let load = case.ratepayers.as_ref().and_then(|it| it.retail_load_mwh.as_ref()?.values.first());
    if let Some(load) = load.filter(|load| **load < orecs / f64::from(project.term_years.unwrap_or(1))) {
        c.warn(Path::of("ratepayers.retail_load_mwh").problem(format!(
            "The retail load is {} MWh a year, less than one project's output. Check that it is not in GWh.",
            grouped(*load, 0)
        )));
    }
}

fn warn_of_price(c: &mut Checker, at: &Path, bid: &Bid) {
    let (price, track) = (first(&bid.terms.price), &bid.terms.bid_price);
    if price < LOW_PRICE {
        c.warn(at.key("price").problem(format!(
            "The OREC price starts at only {}/MWh. Check that it is not in cents or dollars per kWh.",
            dollars(price, 2)
        )));
    }
    let adder = bid.terms.price_adder.as_ref().map_or(0.0, first);
    for (key, what, value) in [("price", "OREC price", price), ("price_adder", "price adder", adder)] {
        if value > HIGH_PRICE {
            let value = dollars(value, 2);
            c.warn(
                at.key(key).problem(format!(
                    "The {what} starts at {value}/MWh. Check its unit and its decimal point."
                )),
            );
        }
    }
    let year = *bid.terms.price.years().start();
    if let Some(from) = track.from
        && (year - from) as usize >= track.values.len()
        && track.escalation.is_some_and(|rate| rate != 0.0)
    {
        c.warn(at.down("price.from").problem(format!(
            "The price escalates from energy year {from}, but delivery starts in energy year {year} ({}), which so \
             pays {}/MWh. If {} is the first year's price, start it in {year}.",
            EnergyYear(year),
            dollars(price, 2),
            dollars(track.values[0], 2)
        )));
    }
}

fn warn_of_phases(c: &mut Checker, at: &Path, project: &Project) {
    let phases = project.phases.iter().enumerate();
    let mut starts: Vec<_> = phases.filter_map(|(index, it)| Some((it.start?.0.year(), index))).collect();
    starts.sort_unstable();
    for pair in starts.windows(2) {
        let ((before, _), (year, index)) = (pair[0], pair[1]);
        if year - before > MOST_YEARS_BETWEEN_PHASES {
            c.warn(at.key("phases").index(index).key("start").problem(format!(
                "This phase starts in {year}, and the one before it in {before}. Check both years."
            )));
        }
    }
}

fn warn_of_market(c: &mut Checker, bid: &Bid) {
    for zone in &bid.zones {
        let (price, at) =
            (first(&zone.capacity_price), Path::of("zones").key(&zone.name).key("capacity_price"));
        if price > HIGH_CAPACITY_PRICE {
            c.warn(at.problem(format!(
                "The capacity price is {}/MW-day as delivery starts. Check that it is not for a month or a year.",
                dollars(price, 0)
            )));
        } else if price > 0.0 && price < LOW_CAPACITY_PRICE {
            c.warn(at.problem(format!(
                "The capacity price is only {}/MW-day as delivery starts. Check that it is not per kW-month.",
                dollars(price, 2)
            )));
        }
    }
    if first(&bid.rec_price) > HIGH_REC_PRICE {
        c.warn(Path::of("rec.price").problem(format!(
            "The REC price is {}/MWh as delivery starts. Check its unit and its decimal point.",
            dollars(first(&bid.rec_price), 2)
        )));
    }
}

fn warn_of_adjustments(c: &mut Checker, at: &Path, project: &Project, bid: &Bid) {
    let indices =
        project.inflation_adjustment.as_ref().and_then(|it| it.index_at_bid.zip(it.index_at_adjustment));
    if let Some((before, after)) = indices.filter(|(a, b)| (a / b).max(b / a) > MOST_INDEX_RATIO) {
        c.warn(at.down("inflation_adjustment.index_at_adjustment").problem(format!(
            "The index goes from {} to {}. Check that both are on the same base.",
            figure(before),
            figure(after)
        )));
    }
    let cost = project.transmission.as_ref().and_then(|transmission| transmission.cost);
    if let Some(cost) = cost.filter(|cost| *cost > 0.0 && *cost < LOW_UPGRADE_COST) {
        c.warn(at.down("transmission.cost").problem(format!(
            "The upgrade costs only {}. Check that it is not in thousands or millions.",
            dollars(cost, 0)
        )));
    }
    let start = *bid.years().start();
    if let Some(upgrade) = bid.terms.upgrade.filter(|it| (it.year - start).abs() > MOST_YEARS_FROM_UPGRADE) {
        c.warn(at.down("transmission.year").problem(format!(
            "The upgrade is paid for in {}, but delivery starts in {start}. Check the year.",
            upgrade.year
        )));
    }
}

/// For energy prices that are not hourly.
pub(super) fn warn_of_mean(c: &mut Checker, at: &Path, energy: &Energy, shape: &Shape) {
    let prices: Vec<f64> = match shape {
        Shape::Peak(months) => months.concat(),
        Shape::PeakByMonth(months) => months.values().flatten().copied().collect(),
        Shape::MonthHour(rows) => rows.concat(),
        _ => return,
    };
    let mean = prices.iter().sum::<f64>() / prices.len() as f64;
    if let Some((key, _)) =
        energy.shapes().into_iter().find(|(_, given)| *given && !USUAL_MEAN_PRICE.contains(&mean))
    {
        c.warn(
            at.key(key)
                .problem(format!("The mean price is {mean:.2} $/MWh, which is unusual. Check the unit.")),
        );
    }
}
