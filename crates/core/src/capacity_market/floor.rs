//! The unit-specific offer floor of Package D. Letters name the columns of its example.

use crate::calendar::EnergyYear;
use crate::check::Checker;
use crate::present_value::{annuity_factor, compound};
use crate::problem::Path;
use crate::words::{count, dollars, percent};
use serde::Serialize;

table! {
    /// A floor on the offer of a unit that is paid outside the market, as PSEG proposed in 2014.
    pub struct OfferFloor needs ["name", "reference_rate"] {
        /// A name that no other offer floor in the case has.
        pub name: String = "Name",
        /// The cost of funds of a new unit that has no support. It is also the discount rate.
        pub reference_rate: Option<f64> ["fraction a year"] = "Reference cost of funds".usual(0.03, 0.15),
        /// The credit spread of a borrower that has support from outside the market (rated BBB).
        pub investment_grade_spread: Option<f64> ["fraction a year"] = "Investment-grade spread".usual(0.003, 0.05),
        /// The credit spread of a generator that lives on the market alone (rated B).
        pub merchant_spread: Option<f64> ["fraction a year"] = "Merchant spread".usual(0.01, 0.12),
        /// Raises the payments to what a unit with no support would need. If it is given, it is the factor in use.
        pub scaling_factor: Option<f64> ["ratio"]
            = "Scaling factor".legal(1.0, 10.0).usual(1.0, 2.0).left_out("derived from the plant's life"),
        /// Derives the scaling factor from the two costs of funds, over this many years.
        pub plant_life_years: Option<i32> ["years"] = "Life of the plant".legal(1.0, 100.0).usual(10.0, 60.0),
        /// The years from the auction to the first payment. The floor does not depend on it.
        pub first_payment_year: Option<i32> ["years"] = "Time to the first payment".legal(0.0, 30.0).usual(0.0, 8.0).or(4.0),
        /// What the seller is paid in each delivery year, if it keeps its energy revenue.
        pub capacity_payments: Vec<f64> ["$/MW-day"] = "Capacity payment".legal(0.0, 1e6).usual(25.0, 1200.0).steady(2.0),
        /// In place of capacity payments: the project whose OREC payments are the whole stream.
        pub project: Option<String> = "Project",
        /// What the unit is expected to earn from energy and ancillary services in each delivery year.
        pub energy_ancillary: Vec<f64> ["$/MW-day"] = "Energy and ancillary revenue"
            .legal(0.0, 1e6).usual(15.0, 8000.0).steady(2.5).left_out("for a project, its own energy revenue"),
    }
}

choice! {
    /// Where the scaling factor in use comes from.
    pub enum FactorSource {
        /// The case gives it.
        Given = "given" "Given",
        /// It follows from the two costs of funds and the plant's life.
        Derived = "derived" "Derived",
    }
}

/// An offer floor. Its present values stand at the auction, and the letters name the columns of Package D's example.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FloorResult {
    /// The name of the offer floor.
    pub name: String,
    /// The project whose payments it stands for, if any.
    pub project: Option<String>,
    /// The cost of funds with out-of-market support, as a fraction a year, if the spreads are given.
    pub supported_rate: Option<f64>,
    /// The scaling factor in use.
    pub scaling_factor: f64,
    /// Where the factor in use comes from.
    pub scaling_factor_source: FactorSource,
    /// The scaling factor that the plant's life gives, whether or not it is in use.
    pub derived_scaling_factor: Option<f64>,
    /// Each delivery year.
    pub years: Vec<FloorYear>,
    /// The present value of the capacity payments, in $/MW-day.
    pub pv_capacity: f64,
    /// The present value of the energy and ancillary revenue, in $/MW-day.
    pub pv_energy_ancillary: f64,
    /// The present value of the two together, in $/MW-day.
    pub pv_total: f64,
    /// The present value of the scaled total, in $/MW-day.
    pub pv_scaled: f64,
    /// The levelized scaled total (F), in $/MW-day.
    pub levelized_scaled: f64,
    /// The levelized energy and ancillary revenue (G), in $/MW-day.
    pub levelized_energy_ancillary: f64,
    /// The offer floor (H = F - G), in $/MW-day.
    pub floor: f64,
}

/// A delivery year of an offer floor. The letters name the columns of Package D's example.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct FloorYear {
    /// The delivery year (A), counted from 1.
    pub year: i32,
    /// For a project: the energy year, named for the year in which it ends.
    pub energy_year: Option<i32>,
    /// How much the year counts. For a project, it is the year's MW-days of UCAP over those of its largest year.
    /// Otherwise it is 1.
    pub weight: f64,
    /// The capacity payment (B), in $/MW-day. For a project it is D - C.
    pub capacity: f64,
    /// The energy and ancillary revenue (C), in $/MW-day.
    pub energy_ancillary: f64,
    /// The total (D = B + C), in $/MW-day.
    pub total: f64,
    /// The total times the scaling factor (E), in $/MW-day.
    pub scaled: f64,
}

/// The yearly cost of a plant at the reference rate, over its cost at the supported rate.
pub fn scaling_factor(reference_rate: f64, supported_rate: f64, plant_life_years: usize) -> f64 {
    annuity_factor(supported_rate, plant_life_years) / annuity_factor(reference_rate, plant_life_years)
}

/// What a project is paid in an energy year, in dollars.
pub(crate) struct PaidYear {
    pub year: EnergyYear,
    pub ucap_mw_days: f64,
    pub payment: f64,
    pub energy_revenue: f64,
}

/// Gives the years of the project whose name stands at a place in the case.
type Paid<'a> = &'a dyn Fn(&mut Checker, &Path, &str) -> Option<Vec<PaidYear>>;

pub(crate) fn offer_floors(c: &mut Checker, floors: &[OfferFloor], paid: Paid) -> Option<Vec<FloorResult>> {
    let at = Path::of("mopr");
    c.names(&at, floors.iter().map(|floor| floor.name.as_str()));
    c.each(&at, floors, |c, at, floor| offer_floor(c, at, floor, paid))
}

fn offer_floor(c: &mut Checker, at: &Path, floor: &OfferFloor, paid: Paid) -> Option<FloorResult> {
    let rate = c.number(at, "reference_rate", floor.reference_rate);
    let supported = check_supported_rate(c, at, floor, rate);
    let given = c.optional(at, "scaling_factor", floor.scaling_factor);
    let life = c.optional(at, "plant_life_years", floor.plant_life_years.map(f64::from));
    c.ensure(floor.scaling_factor.is_some() || floor.plant_life_years.is_some(), || {
        (at.key("scaling_factor"))
            .missing("The scaling factor is missing. Give it, or plant_life_years to derive it.")
            .in_form("Enter the scaling factor, or the plant's life to derive it.")
    });
    let first = c.whole(at, "first_payment_year", floor.first_payment_year);
    let mut years = match &floor.project {
        Some(name) => project_stream(c, at, floor, name, paid)?,
        None => given_stream(c, at, floor)?,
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
    let low = c.number(at, "investment_grade_spread", low);
    let high = c.number(at, "merchant_spread", high);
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
    c.list(&at, &floor.energy_ancillary, None)?;
    c.ensure(given == years || years == 0, || {
        at.problem(format!(
            "The energy and ancillary revenue has {}, but the payments run for {}. Give one for each year.",
            count(given, "value"),
            count(years, "delivery year")
        ))
    })
}

fn given_stream(c: &mut Checker, at: &Path, floor: &OfferFloor) -> Option<Vec<FloorYear>> {
    let (payments_at, payments) = (at.key("capacity_payments"), &floor.capacity_payments);
    c.at_most(&payments_at, payments.len(), 100, "yearly payments")?;
    let sound = c.list(&payments_at, payments, None);
    check_energy(c, at, floor, payments.len()).and(sound)?;
    let rows =
        (1..).zip(payments).zip(&floor.energy_ancillary).map(|((year, &capacity), &energy_ancillary)| {
            let total = capacity + energy_ancillary;
            FloorYear { year, weight: 1.0, capacity, energy_ancillary, total, ..FloorYear::default() }
        });
    Some(rows.collect())
}

/// An OREC seller hands its energy revenue back, so its payment is already column D.
fn project_stream(
    c: &mut Checker,
    at: &Path,
    floor: &OfferFloor,
    name: &str,
    paid: Paid,
) -> Option<Vec<FloorYear>> {
    let sources = [("capacity_payments", !floor.capacity_payments.is_empty()), ("project", true)];
    c.one_of(at, "the payment stream", &sources)?;
    let years = paid(c, &at.key("project"), name)?;
    let (first, most) = (years.first()?.year.0, years.iter().map(|it| it.ucap_mw_days).fold(0.0, f64::max));
    let mut rows = Vec::new();
    for PaidYear { year, ucap_mw_days, payment, energy_revenue } in years {
        c.ensure(ucap_mw_days > 1e-9, || {
            at.key("project").problem(format!(
                "The project has no UCAP in {year}, so it has no payment per MW-day. Give it a capacity share \
                 above zero."
            ))
        })?;
        rows.push(FloorYear {
            year: year.0 - first + 1,
            energy_year: Some(year.0),
            weight: ucap_mw_days / most,
            total: payment / ucap_mw_days,
            energy_ancillary: energy_revenue / ucap_mw_days,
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
