//! The inputs that a tornado changes, their ranges, and a bid with one of them changed.

use crate::bid::{Bid, Cache, Period, build};
use crate::calendar::{EnergyYear, months_later};
use crate::check::Checker;
use crate::inputs::{Case, Sensitivity, check};
use crate::problem::{Code, Path, Problems};
use crate::words::{figure, percent};
use serde::Serialize;

/// An input that a tornado changes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Driver {
    /// All energy prices, changed by a fraction.
    EnergyPrice,
    /// The capacity price, changed by a fraction.
    CapacityPrice,
    /// The REC price, changed by a fraction.
    RecPrice,
    /// Every hour's output, changed by a fraction.
    Output,
    /// Every phase's first delivery, moved by whole months.
    DelayMonths,
    /// The discount rate, with a fraction added to it.
    DiscountRate,
    /// The capital cost, changed by a fraction.
    CapitalCost,
    /// The fixed and variable operating costs, changed by a fraction.
    OperatingCost,
    /// The debt rate, with a fraction added to it.
    DebtRate,
}

impl Driver {
    /// The drivers of the LNOC, each with its key and the range that it has if the case gives none.
    pub const ALL: [(Driver, &str, [f64; 2]); 6] = [
        (Driver::EnergyPrice, "energy_price", [-0.2, 0.2]),
        (Driver::CapacityPrice, "capacity_price", [-0.3, 0.3]),
        (Driver::RecPrice, "rec_price", [-0.3, 0.3]),
        (Driver::Output, "output", [-0.1, 0.1]),
        (Driver::DelayMonths, "delay_months", [0.0, 24.0]),
        (Driver::DiscountRate, "discount_rate", [-0.01, 0.01]),
    ];

    /// The further drivers of the break-even price, in the same form.
    pub const COSTS: [(Driver, &str, [f64; 2]); 3] = [
        (Driver::CapitalCost, "capital_cost", [-0.15, 0.15]),
        (Driver::OperatingCost, "operating_cost", [-0.15, 0.15]),
        (Driver::DebtRate, "debt_rate", [-0.01, 0.01]),
    ];

    /// Its name in a chart or a table.
    pub fn label(self) -> &'static str {
        match self {
            Driver::EnergyPrice => "Energy prices",
            Driver::CapacityPrice => "Capacity price",
            Driver::RecPrice => "REC price",
            Driver::Output => "Output",
            Driver::DelayMonths => "Delay",
            Driver::DiscountRate => "Discount rate",
            Driver::CapitalCost => "Capital cost",
            Driver::OperatingCost => "Operating cost",
            Driver::DebtRate => "Debt rate",
        }
    }

    /// A change of this input, in words.
    pub fn describe(self, change: f64) -> String {
        let sign = if change > 0.0 { "+" } else { "" };
        match self {
            Driver::DelayMonths => format!("{} months", figure(change)),
            Driver::DiscountRate | Driver::DebtRate => format!("{sign}{} pt", figure(change * 100.0)),
            _ => format!("{sign}{}", percent(change)),
        }
    }

    fn given(self, ranges: &Sensitivity) -> &Option<Vec<f64>> {
        match self {
            Driver::EnergyPrice => &ranges.energy_price,
            Driver::CapacityPrice => &ranges.capacity_price,
            Driver::RecPrice => &ranges.rec_price,
            Driver::Output => &ranges.output,
            Driver::DelayMonths => &ranges.delay_months,
            Driver::DiscountRate => &ranges.discount_rate,
            Driver::CapitalCost => &ranges.capital_cost,
            Driver::OperatingCost => &ranges.operating_cost,
            Driver::DebtRate => &ranges.debt_rate,
        }
    }

    /// `bid` with this input changed. A delay is not made here, since it needs the case.
    pub(super) fn applied_to(self, bid: &Bid, change: f64) -> Bid {
        let (mut bid, factor) = (bid.clone(), 1.0 + change);
        match self {
            Driver::EnergyPrice => bid.scale_market([factor, 1.0, 1.0]),
            Driver::CapacityPrice => bid.scale_market([1.0, factor, 1.0]),
            Driver::RecPrice => bid.scale_market([1.0, 1.0, factor]),
            Driver::Output => bid.scale_output(factor),
            Driver::DiscountRate => bid.discounting.rate += change,
            _ => {}
        }
        bid
    }
}

/// The low and the high change of each of `drivers`.
pub(crate) fn check_ranges(
    c: &mut Checker,
    case: &Case,
    drivers: &[(Driver, &str, [f64; 2])],
) -> Option<Vec<(Driver, [f64; 2])>> {
    let ranges = drivers.iter().map(|&(driver, key, usual)| {
        let Some(range) = case.sensitivity.as_ref().and_then(|it| driver.given(it).as_ref()) else {
            return Some((driver, usual));
        };
        let at = Path::of("sensitivity").key(key);
        c.list(&at, range, Some(2))?;
        if driver == Driver::DelayMonths {
            if let Some(end) = range.iter().position(|months| months.fract() != 0.0) {
                let message = format!("The delay is {} months. Give whole months.", figure(range[end]));
                return c.fail(at.index(end).problem(message));
            }
        } else if range[0] * range[1] > 0.0 && !c.has_doubted(&at) {
            let [low, high] = [0, 1].map(|end| driver.describe(range[end]));
            let message = format!(
                "Both changes go the same way, {low} and {high}. Each is a change from the case and not a new value, \
                 so the low one is usually negative."
            );
            c.warn(at.problem(message).coded(Code::Disagrees));
        }
        Some((driver, [range[0], range[1]]))
    });
    ranges.collect::<Vec<_>>().into_iter().collect()
}

/// The case with the project at `index` started `months` later, and that project's bid. Its own tracks move with
/// it, so that its first-year price stays its first.
pub(super) fn delayed(case: &Case, index: usize, months: i32) -> Result<(Case, Bid), Problems> {
    let mut case = case.clone();
    if let Some(project) = case.projects.get_mut(index) {
        let first = project.phases.iter().filter_map(|phase| phase.start).map(|start| start.0).min();
        let years =
            first.map_or(0, |first| EnergyYear::of(months_later(first, months)).0 - EnergyYear::of(first).0);
        for start in project.phases.iter_mut().filter_map(|phase| phase.start.as_mut()) {
            start.0 = months_later(start.0, months);
        }
        let reference_ucap = project.settlement.as_mut().map(|it| &mut it.reference_ucap);
        let tracks = [&mut project.price, &mut project.price_adder, &mut project.ucap.share];
        for track in tracks.into_iter().chain(reference_ucap).flatten() {
            track.from = track.from.map(|from| from + years);
        }
    }
    let (bid, _) = check(|c| build(c, &case, index, Period::Term, &mut Cache::default()))?;
    Ok((case, bid))
}

/// The figure at each end of a range, or else why there is none.
pub(super) type Ends = (Option<[f64; 2]>, Option<String>);

/// Each driver with its range and its ends, widest first. `figure` gives the figure under one change.
pub(super) fn swings(
    ranges: Vec<(Driver, [f64; 2])>,
    plain: f64,
    figure: impl Fn(Driver, f64) -> Result<f64, Problems>,
) -> Vec<(Driver, [f64; 2], Ends)> {
    let swing = |(driver, changes): (Driver, [f64; 2])| {
        let [low, high] =
            changes.map(|change| if change == 0.0 { Ok(plain) } else { figure(driver, change) });
        let ends = low.and_then(|low| Ok([low, high?]));
        let problem = ends.as_ref().err().map(|problems| problems.first().form_message().to_owned());
        (driver, changes, (ends.ok(), problem))
    };
    let mut swings: Vec<_> = ranges.into_iter().map(swing).collect();
    let width = |ends: &Ends| ends.0.map_or(-1.0, |[low, high]| (high - low).abs());
    swings.sort_by(|a, b| width(&b.2).total_cmp(&width(&a.2)));
    swings
}
