//! The results of one project.

use super::flows::Flows;
use crate::calendar::Month;
use crate::inputs::{Basis, Form};
use serde::Serialize;

/// A calendar year of a project.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct YearRow {
    /// The calendar year.
    pub year: i32,
    /// Its quantities and sums, in that year's dollars.
    #[serde(flatten)]
    pub flows: Flows,
}

/// A month of a project, in that month's dollars.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MonthRow {
    /// The calendar month.
    pub month: Month,
    /// Who pays and receives what.
    pub flows: Flows,
    /// The unforced capacity (UCAP) in MW, times the days of delivery.
    pub ucap_mw_days: f64,
    /// The contract's price with every adder, in $/MWh. New Jersey calls it the OREC bid price (OBP).
    pub price: f64,
    /// What the energy of the ORECs earns in the market, in dollars, whoever receives it.
    pub energy_value: f64,
    /// What the capacity earns in the market, in dollars, whoever receives it.
    pub capacity_value: f64,
    /// The ORECs times the reference prices of energy, in dollars. It is 0 for a form that has none.
    pub reference_energy: f64,
    /// The reference UCAP times the reference zone's capacity price, in dollars. Only the index form uses it.
    pub reference_capacity: f64,
}

/// The levelized net OREC cost (LNOC) of a project, and the figures behind it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ProjectResult {
    /// The name of the project.
    pub name: String,
    /// The size of all its phases together, in MW.
    pub capacity_mw: f64,
    /// The form of its contract.
    pub form: Form,
    /// The nominal LNOC in $/MWh: `pvanc` over `pvaq_nominal`.
    pub lnoc_nominal: f64,
    /// The real LNOC in $/MWh, in the dollars of `base_year`: `pvanc` over `pvaq_real`.
    pub lnoc_real: f64,
    /// The calendar year to which sums are discounted.
    pub base_year: i32,
    /// The levelized payment in $/MWh. Under a form with a reference price, it is after that price is taken off.
    pub levelized_price: f64,
    /// The levelized price of the contract with its adders in $/MWh, before any reference price is taken off.
    pub levelized_strike: f64,
    /// What the energy of an OREC earns in the market, levelized, in $/MWh.
    pub capture_price: f64,
    /// For a form that has one: the reference price of energy, levelized in the same way, in $/MWh.
    pub reference_price: Option<f64>,
    /// The present value of the yearly net costs (PVANC), in dollars of `base_year`.
    pub pvanc: f64,
    /// The present value of the yearly ORECs (PVAQ) at the nominal discount rate, in MWh.
    pub pvaq_nominal: f64,
    /// The same at the real discount rate, in MWh.
    pub pvaq_real: f64,
    /// The present value of each quantity and sum, at the nominal discount rate.
    pub present_values: Flows,
    /// The mean output as a fraction of the size, before degradation, curtailment and the allowance.
    pub capacity_factor: f64,
    /// The summer capacity factor that the three-year blend used, as a fraction.
    pub summer_capacity_factor: Option<f64>,
    /// The output past the allowance over the whole term, in MWh.
    pub lost_mwh: f64,
    /// The adder that repays the transmission upgrade, in $/MWh.
    pub transmission_adder: Option<f64>,
    /// What the inflation adjustment multiplies the bid price by.
    pub inflation_factor: Option<f64>,
    /// Every calendar year from the first of delivery to the last.
    pub years: Vec<YearRow>,
    /// Every month with delivery.
    #[serde(skip)]
    pub months: Vec<MonthRow>,
}

impl ProjectResult {
    /// The calendar year of the first delivery.
    pub fn first_year(&self) -> i32 {
        self.years.first().map_or(self.base_year, |row| row.year)
    }

    /// The levelized payment, energy, capacity and REC value in $/MWh. The first less the rest is the LNOC.
    pub fn parts(&self) -> [f64; 4] {
        let pv = &self.present_values;
        [pv.orec_payment, pv.energy_revenue, pv.capacity_revenue, pv.rec_revenue]
            .map(|sum| sum / self.pvaq_nominal)
    }
}

impl Basis {
    /// The LNOC of `result` on this basis, in $/MWh.
    pub fn of(self, result: &ProjectResult) -> f64 {
        if self == Basis::Real { result.lnoc_real } else { result.lnoc_nominal }
    }
}
