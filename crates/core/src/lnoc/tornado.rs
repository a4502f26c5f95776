//! What matters? The nominal LNOC with one input at a time at each end of its range.

use super::bid::{Bid, Cache, check_bid};
use crate::calendar::{EnergyYear, months_later};
use crate::case::Case;
use crate::check::{Checker, Rule};
use crate::problem::{Path, Problems};
use crate::words::{figure, percent};
use serde::Serialize;
use std::sync::Arc;

table! {
    /// The ranges of a tornado chart, each a low and a high change from the case.
    pub struct Sensitivity {
        /// Fractions of the energy prices.
        pub energy_price: Option<Vec<f64>>,
        /// Fractions of the capacity price.
        pub capacity_price: Option<Vec<f64>>,
        /// Fractions of the REC price.
        pub rec_price: Option<Vec<f64>>,
        /// Fractions of the output.
        pub output: Option<Vec<f64>>,
        /// Whole months by which every phase starts later.
        pub delay_months: Option<Vec<f64>>,
        /// Added to the discount rate.
        pub discount_rate: Option<Vec<f64>>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Driver {
    EnergyPrice,
    CapacityPrice,
    RecPrice,
    Output,
    DelayMonths,
    DiscountRate,
}

impl Driver {
    /// Each with its key and its usual range.
    pub const ALL: [(Driver, &str, [f64; 2]); 6] = [
        (Driver::EnergyPrice, "energy_price", [-0.2, 0.2]),
        (Driver::CapacityPrice, "capacity_price", [-0.3, 0.3]),
        (Driver::RecPrice, "rec_price", [-0.3, 0.3]),
        (Driver::Output, "output", [-0.1, 0.1]),
        (Driver::DelayMonths, "delay_months", [0.0, 24.0]),
        (Driver::DiscountRate, "discount_rate", [-0.01, 0.01]),
    ];

    pub fn label(self) -> &'static str {
        match self {
            Driver::EnergyPrice => "Energy prices",
            Driver::CapacityPrice => "Capacity price",
            Driver::RecPrice => "REC price",
            Driver::Output => "Output",
            Driver::DelayMonths => "Delay",
            Driver::DiscountRate => "Discount rate",
        }
    }

    /// A change of this input, in words.
    pub fn describe(self, change: f64) -> String {
        let sign = if change > 0.0 { "+" } else { "" };
        match self {
            Driver::DelayMonths => format!("{} months", figure(change)),
            Driver::DiscountRate => format!("{sign}{} pt", figure(change * 100.0)),
            _ => format!("{sign}{}", percent(change)),
        }
    }
}

/// One bar of the chart.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Swing {
    pub driver: Driver,
    pub changes: [f64; 2],
    /// At each change. Absent where the case cannot be computed so, for the reason in `problem`.
    pub lnoc_nominal: Option<[f64; 2]>,
    pub problem: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Tornado {
    pub name: String,
    pub lnoc_nominal: f64,
    /// Widest first.
    pub swings: Vec<Swing>,
}

impl Tornado {
    /// For the project at `index`, of which `bid` is the checked form.
    pub fn of(case: &Case, index: usize, bid: &Bid) -> Result<Tornado, Problems> {
        Checker::run(|c| Tornado::check(c, case, index, bid)).map(|(tornado, _)| tornado)
    }

    pub(crate) fn check(c: &mut Checker, case: &Case, index: usize, bid: &Bid) -> Option<Tornado> {
        let given = case.sensitivity.clone().unwrap_or_default();
        let given = [
            given.energy_price,
            given.capacity_price,
            given.rec_price,
            given.output,
            given.delay_months,
            given.discount_rate,
        ];
        let plain = bid.result();
        let [_, energy, capacity, rec] = plain.parts();
        let swings = Driver::ALL.into_iter().zip(given).map(|((driver, key, usual), given)| {
            let changes = check_range(
                c,
                &Path::of("sensitivity").key(key),
                driver,
                given.as_deref().unwrap_or(&usual),
            )?;
            let [low, high] = changes.map(|change| {
                let mut changed = bid.clone();
                match driver {
                    _ if change == 0.0 => {}
                    Driver::EnergyPrice => return Ok(plain.lnoc_nominal - change * energy),
                    Driver::CapacityPrice => return Ok(plain.lnoc_nominal - change * capacity),
                    Driver::RecPrice => return Ok(plain.lnoc_nominal - change * rec),
                    Driver::Output => changed.ledger = Arc::new(bid.delivery.ledger(1.0 + change)),
                    Driver::DiscountRate => changed.discounting.rate += change,
                    Driver::DelayMonths => changed = delayed(case, index, change as i32)?,
                }
                Ok::<f64, Problems>(changed.result().lnoc_nominal)
            });
            let ends = low.and_then(|low| Ok([low, high?]));
            let problem = ends.as_ref().err().map(|problems| problems.first().form_message().to_owned());
            Some(Swing { driver, changes, lnoc_nominal: ends.ok(), problem })
        });
        let mut swings: Vec<Swing> = swings.collect::<Vec<_>>().into_iter().collect::<Option<_>>()?;
        let width = |swing: &Swing| swing.lnoc_nominal.map_or(-1.0, |[low, high]| (high - low).abs());
        swings.sort_by(|a, b| width(b).total_cmp(&width(a)));
        Some(Tornado { name: bid.name.clone(), lnoc_nominal: plain.lnoc_nominal, swings })
    }
}

fn check_range(c: &mut Checker, at: &Path, driver: Driver, range: &[f64]) -> Option<[f64; 2]> {
    let rule = match driver {
        Driver::DelayMonths => Rule::amount("the delay", "months", -120.0, 120.0),
        Driver::DiscountRate => Rule::fraction("the change of the discount rate", -0.2, 0.2),
        Driver::Output => Rule::fraction("the change of output", -0.9, 0.9),
        _ => Rule::fraction("the change of price", -1.0, 4.0),
    };
    c.list(at, range, Some(2), rule)?;
    if let Some(end) = range.iter().position(|months| driver == Driver::DelayMonths && months.fract() != 0.0)
    {
        return c.fail(
            at.index(end).problem(format!("The delay is {} months. Give whole months.", figure(range[end]))),
        );
    }
    range.try_into().ok()
}

/// The project started `months` later, with its own tracks moved so that its first-year price stays its first.
fn delayed(case: &Case, index: usize, months: i32) -> Result<Bid, Problems> {
    let mut case = case.clone();
    if let Some(project) = case.projects.get_mut(index) {
        let first = project.phases.iter().filter_map(|phase| phase.start).map(|start| start.0).min();
        let years =
            first.map_or(0, |first| EnergyYear::of(months_later(first, months)).0 - EnergyYear::of(first).0);
        for start in project.phases.iter_mut().filter_map(|phase| phase.start.as_mut()) {
            start.0 = months_later(start.0, months);
        }
        for track in
            [&mut project.price, &mut project.price_adder, &mut project.ucap.share].into_iter().flatten()
        {
            track.from = track.from.map(|from| from + years);
        }
    }
    Checker::run(|c| check_bid(c, &case, index, &mut Cache::default())).map(|(bid, _)| bid)
}
