//! The unit-specific offer floor of Package D. Letters name the columns of its example.

use crate::calendar::EnergyYear;
use crate::check::{Checker, Rule};
use crate::lnoc::{Bid, ProjectResult};
use crate::present_value::{annuity_factor, compound};
use crate::problem::Path;
use crate::words::{count, dollars, percent};
use serde::Serialize;

table! {
    /// A floor on the offer of a unit that is paid outside the market, as PSEG proposed in 2014.
    pub struct OfferFloor needs ["name", "reference_rate"] {
        pub name: String,
        /// The reference unit's cost of funds, as a fraction. It is also the discount rate.
        pub reference_rate: Option<f64>,
        /// The credit spread of a borrower with out-of-market support (BBB), as a fraction.
        pub investment_grade_spread: Option<f64>,
        /// The credit spread of a merchant generator (B), as a fraction.
        pub merchant_spread: Option<f64>,
        /// Raises the payments to what a merchant would need. If given, it is the factor in use.
        pub scaling_factor: Option<f64>,
        /// Derives the scaling factor from the two costs of funds, over this many years.
        pub plant_life_years: Option<i32>,
        /// Years from the auction to the first payment; 4 if left out. The floor does not depend on it.
        pub first_payment_year: Option<i32>,
        /// $/MW-day in each delivery year, to a seller that keeps its energy revenue.
        pub capacity_payments: Vec<f64>,
        /// In place of `capacity_payments`: the project whose OREC payments are the whole stream.
        pub project: Option<String>,
        /// Expected $/MW-day in each delivery year. For a project, its own energy revenue if left out.
        pub energy_ancillary: Vec<f64>,
    }
}

choice! {
    pub enum FactorSource {
        Given,
        /// From the two costs of funds and the plant's life.
        Derived,
    }
}

/// Sums are in $/MW-day; present values stand at the auction.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FloorResult {
    pub name: String,
    pub project: Option<String>,
    /// The cost of funds with out-of-market support, if the spreads are given.
    pub supported_rate: Option<f64>,
    /// The factor in use.
    pub scaling_factor: f64,
    pub scaling_factor_source: FactorSource,
    /// What the plant's life gives, whether or not it is in use.
    pub derived_scaling_factor: Option<f64>,
    pub years: Vec<FloorYear>,
    pub pv_capacity: f64,
    pub pv_energy_ancillary: f64,
    pub pv_total: f64,
    pub pv_scaled: f64,
    /// F.
    pub levelized_scaled: f64,
    /// G.
    pub levelized_energy_ancillary: f64,
    /// H = F - G.
    pub floor: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FloorYear {
    /// A: from 1.
    pub year: i32,
    /// For a project: named for the year in which it ends.
    pub energy_year: Option<i32>,
    /// 1, but for a year in which a project delivers only part of its MW-days.
    pub weight: f64,
    /// B. For a project, D - C.
    pub capacity: f64,
    /// C.
    pub energy_ancillary: f64,
    /// D = B + C.
    pub total: f64,
    /// E = D x the scaling factor.
    pub scaled: f64,
}

/// The yearly cost of a plant at the reference rate, over its cost at the supported rate.
pub fn scaling_factor(reference_rate: f64, supported_rate: f64, plant_life_years: usize) -> f64 {
    annuity_factor(supported_rate, plant_life_years) / annuity_factor(reference_rate, plant_life_years)
}

const ENERGY: Rule = Rule::amount("the energy and ancillary revenue", "$/MW-day", 0.0, 1e6);

/// `projects` is `None` if they have problems of their own.
pub(crate) fn check_floors(
    c: &mut Checker,
    floors: &[OfferFloor],
    projects: Option<(&[Bid], &[ProjectResult])>,
) -> Option<Vec<FloorResult>> {
    let at = Path::of("mopr");
    c.names(&at, floors.iter().map(|floor| floor.name.as_str()));
    c.each(&at, floors, |c, at, floor| check_floor(c, at, floor, projects))
}

fn check_floor(
    c: &mut Checker,
    at: &Path,
    floor: &OfferFloor,
    projects: Option<(&[Bid], &[ProjectResult])>,
) -> Option<FloorResult> {
    let rate = c.rate(at, "reference_rate", floor.reference_rate, Rule::rate("the reference cost of funds"));
    let supported = check_supported_rate(c, at, floor, rate);
    let given = c.optional(
        at,
        "scaling_factor",
        floor.scaling_factor,
        Rule::amount("the scaling factor", "", 1.0, 10.0),
    );
    let life = Rule::amount("the plant's life", "years", 1.0, 100.0);
    let life = c.optional(at, "plant_life_years", floor.plant_life_years.map(f64::from), life);
    c.ensure(floor.scaling_factor.is_some() || floor.plant_life_years.is_some(), || {
        (at.key("scaling_factor"))
            .missing("The scaling factor is missing. Give it, or plant_life_years to derive it.")
            .in_form("Enter the scaling factor, or the plant's life to derive it.")
    });
    let first = Rule::amount("the year of the first payment", "", 0.0, 30.0);
    let first = c.whole(at, "first_payment_year", floor.first_payment_year.or(Some(4)), first);
    let mut years = match &floor.project {
        Some(name) => check_project_stream(c, at, floor, name, projects)?,
        None => check_stream(c, at, floor)?,
    };

    let (rate, supported_rate, given, first) = (rate?, supported?, given?, first?);
    let derived = life?.zip(supported_rate).map(|(life, low)| scaling_factor(rate, low, life as usize));
    let factor = given.or(derived)?;
    years.iter_mut().for_each(|row| row.scaled = row.total * factor);
    let pv = |column: fn(&FloorYear) -> f64| -> f64 {
        years
            .iter()
            .map(|row| column(row) * row.weight * compound(rate, f64::from(1 - first - row.year)))
            .sum()
    };
    let (pv_scaled, pv_energy_ancillary) = (pv(|row| row.scaled), pv(|row| row.energy_ancillary));
    let (scaled, energy) = (pv_scaled / pv(|_| 1.0), pv_energy_ancillary / pv(|_| 1.0));
    if scaled < energy {
        c.warn(at.problem(format!(
            "The floor is {}/MW-day: energy revenue exceeds the scaled payments, so it binds no offer.",
            dollars(scaled - energy, 2)
        )));
    }
    Some(FloorResult {
        name: floor.name.clone(),
        project: floor.project.clone(),
        supported_rate,
        scaling_factor: factor,
        scaling_factor_source: if given.is_some() { FactorSource::Given } else { FactorSource::Derived },
        derived_scaling_factor: derived,
        pv_capacity: pv(|row| row.capacity),
        pv_energy_ancillary,
        pv_total: pv(|row| row.total),
        pv_scaled,
        levelized_scaled: scaled,
        levelized_energy_ancillary: energy,
        floor: scaled - energy,
        years,
    })
}

/// The reference rate less the gap between the two spreads, which a given factor does not need.
fn check_supported_rate(
    c: &mut Checker,
    at: &Path,
    floor: &OfferFloor,
    rate: Option<f64>,
) -> Option<Option<f64>> {
    let (low, high) = (floor.investment_grade_spread, floor.merchant_spread);
    if low.is_none() && high.is_none() && floor.plant_life_years.is_none() {
        return Some(None);
    }
    let low = c.rate(at, "investment_grade_spread", low, Rule::rate("the investment-grade spread"));
    let high = c.rate(at, "merchant_spread", high, Rule::rate("the merchant spread"));
    let (rate, low, high) = (rate?, low?, high?);
    let complaint = if high < low {
        format!("is below the investment-grade spread of {}. Swap them", percent(low))
    } else if high - low > rate + 1e-12 {
        format!(
            "leaves a cost of funds of {}. Lower it, or raise the reference rate",
            percent(rate - (high - low))
        )
    } else {
        return Some(Some(rate - (high - low)));
    };
    c.fail(
        at.key("merchant_spread").problem(format!("The merchant spread of {} {complaint}.", percent(high))),
    )
}

fn check_energy(c: &mut Checker, at: &Path, floor: &OfferFloor, years: usize) -> Option<()> {
    let (at, given) = (at.key("energy_ancillary"), floor.energy_ancillary.len());
    c.list(&at, &floor.energy_ancillary, None, ENERGY)?;
    c.ensure(given == years || years == 0, || {
        at.problem(format!(
            "The energy and ancillary revenue has {}, but the payments run for {}. Give one for each year.",
            count(given, "value"),
            count(years, "delivery year")
        ))
    })
}

fn check_stream(c: &mut Checker, at: &Path, floor: &OfferFloor) -> Option<Vec<FloorYear>> {
    let (payments_at, payments) = (at.key("capacity_payments"), &floor.capacity_payments);
    c.at_most(&payments_at, payments.len(), 100, "yearly payments")?;
    let sound =
        c.list(&payments_at, payments, None, Rule::amount("the capacity payment", "$/MW-day", 0.0, 1e6));
    check_energy(c, at, floor, payments.len()).and(sound)?;
    let rows =
        (1..).zip(payments).zip(&floor.energy_ancillary).map(|((year, &capacity), &energy_ancillary)| {
            let total = capacity + energy_ancillary;
            FloorYear { year, weight: 1.0, capacity, energy_ancillary, total, ..FloorYear::default() }
        });
    Some(rows.collect())
}

/// An OREC seller hands its energy revenue back, so its payment is already column D.
fn check_project_stream(
    c: &mut Checker,
    at: &Path,
    floor: &OfferFloor,
    name: &str,
    projects: Option<(&[Bid], &[ProjectResult])>,
) -> Option<Vec<FloorYear>> {
    let sources = [("capacity_payments", !floor.capacity_payments.is_empty()), ("project", true)];
    c.one_of(at, "the payment stream", &sources)?;
    let (bids, results) = projects?;
    let index = c.find(|| at.key("project"), "project", name, bids.iter().map(|bid| bid.name.as_str()))?;
    let (bid, months) = (&bids[index], &results[index].months);
    let first = months.first()?.month.energy_year().0;
    let mut rows = Vec::new();
    for months in months.chunk_by(|a, b| a.month.energy_year() == b.month.energy_year()) {
        let year = months[0].month.energy_year();
        let ucap_mw_days: f64 = months.iter().map(|row| row.ucap_mw_days).sum();
        c.ensure(ucap_mw_days > 1e-9, || {
            at.key("project").problem(format!(
                "The project has no UCAP in {year}, so it has no payment per MW-day. Give it a capacity share \
                 above zero."
            ))
        })?;
        let delivered = bid.ledger.rows.iter().filter(|row| row.month.energy_year() == year);
        rows.push(FloorYear {
            year: year.0 - first + 1,
            energy_year: Some(year.0),
            weight: delivered.map(|row| row.mw_days).sum::<f64>() / (bid.capacity_mw * days_in(year)),
            total: months.iter().map(|row| row.flows.orec_payment).sum::<f64>() / ucap_mw_days,
            energy_ancillary: months.iter().map(|row| row.flows.energy_revenue).sum::<f64>() / ucap_mw_days,
            ..FloorYear::default()
        });
    }
    if !floor.energy_ancillary.is_empty() {
        check_energy(c, at, floor, rows.len())?;
    }
    for (index, row) in rows.iter_mut().enumerate() {
        row.energy_ancillary = floor.energy_ancillary.get(index).copied().unwrap_or(row.energy_ancillary);
        row.capacity = row.total - row.energy_ancillary;
    }
    Some(rows)
}

pub(super) fn days_in(year: EnergyYear) -> f64 {
    if crate::calendar::is_leap_year(year.0) { 366.0 } else { 365.0 }
}
