//! From the ledger to the LNOC: the formulas of New Jersey's Attachment 14.

use super::bid::Bid;
use super::delivery::LedgerRow;
use super::terms::Capacity;
use crate::calendar::Month;
use crate::present_value::{compound, discount_factors, present_value, real_discount_rate};
use serde::Serialize;

/// Quantities in MWh and sums in dollars, over a month or a year, or as present values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Flows {
    /// OQ.
    pub orec_mwh: f64,
    /// Output past the allowance.
    pub lost_mwh: f64,
    /// OP.
    pub orec_payment: f64,
    /// ER.
    pub energy_revenue: f64,
    /// CR.
    pub capacity_revenue: f64,
    /// RR.
    pub rec_revenue: f64,
    /// OP - ER - CR - RR.
    pub net_cost: f64,
}

impl Flows {
    pub fn add(&mut self, other: &Flows, weight: f64) {
        self.orec_mwh += other.orec_mwh * weight;
        self.lost_mwh += other.lost_mwh * weight;
        self.orec_payment += other.orec_payment * weight;
        self.energy_revenue += other.energy_revenue * weight;
        self.capacity_revenue += other.capacity_revenue * weight;
        self.rec_revenue += other.rec_revenue * weight;
        self.net_cost += other.net_cost * weight;
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct YearRow {
    pub year: i32,
    #[serde(flatten)]
    pub flows: Flows,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MonthRow {
    pub month: Month,
    pub flows: Flows,
    /// UCAP times days of delivery.
    pub ucap_mw_days: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ProjectResult {
    pub name: String,
    pub capacity_mw: f64,
    /// $/MWh.
    pub lnoc_nominal: f64,
    /// $/MWh in dollars of `base_year`.
    pub lnoc_real: f64,
    pub base_year: i32,
    pub levelized_price: f64,
    pub pvanc: f64,
    pub pvaq_nominal: f64,
    pub pvaq_real: f64,
    /// At the nominal discount rate.
    pub present_values: Flows,
    /// Implied by the output, before degradation and allowance.
    pub capacity_factor: f64,
    /// The factor that the three-year blend used.
    pub summer_capacity_factor: Option<f64>,
    /// Output past the allowance, over the whole term.
    pub lost_mwh: f64,
    /// $/MWh, derived from the transmission upgrade.
    pub transmission_adder: Option<f64>,
    pub inflation_factor: Option<f64>,
    /// Every calendar year from the first of delivery to the last.
    pub years: Vec<YearRow>,
    /// Every month with delivery.
    #[serde(skip)]
    pub months: Vec<MonthRow>,
}

impl ProjectResult {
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

impl Bid {
    /// The calendar years from the first of delivery to the last.
    pub fn years(&self) -> std::ops::RangeInclusive<i32> {
        let year = |row: Option<&LedgerRow>| row.map_or(0, |row| row.month.year);
        year(self.ledger.rows.first())..=year(self.ledger.rows.last())
    }

    /// The summer capacity factor of the three-year blend.
    pub fn summer_factor(&self) -> Option<f64> {
        match self.terms.capacity {
            Capacity::Blend { summer, .. } => Some(summer.unwrap_or(self.ledger.summer_capacity_factor)),
            Capacity::Share(_) => None,
        }
    }

    pub fn ucap_mw_days(&self, row: &LedgerRow) -> f64 {
        match &self.terms.capacity {
            Capacity::Share(share) => row.mw_days * share.at(row.month.energy_year().0),
            Capacity::Blend { class_average, .. } => {
                class_average * (row.mw_days - row.proven_mw_days)
                    + self.summer_factor().unwrap_or(0.0) * row.proven_mw_days
            }
        }
    }

    /// The level $/MWh whose present value equals that of the ratepayers' part of the upgrade.
    pub fn transmission_adder(&self) -> Option<f64> {
        let (upgrade, rate) = (self.terms.upgrade?, self.discounting.rate);
        let quantity =
            |row: &LedgerRow| row.orec_mwh * compound(rate, f64::from(upgrade.year - row.month.year));
        Some(upgrade.ratepayer_cost / self.ledger.rows.iter().map(quantity).sum::<f64>())
    }

    /// OBP: the price paid in `month`, with every adder.
    pub(super) fn price_paid(&self, month: Month, transmission_adder: Option<f64>) -> f64 {
        let year = month.energy_year().0;
        let adder = self.terms.price_adder.as_ref().map_or(0.0, |adder| adder.at(year));
        self.terms.price.at(year) + adder + transmission_adder.unwrap_or(0.0)
    }

    fn months(&self, transmission_adder: Option<f64>) -> Vec<MonthRow> {
        let mut months = Vec::with_capacity(self.ledger.rows.len());
        for rows in self.ledger.rows.chunk_by(|a, b| a.month == b.month) {
            let (month, mut flows, mut ucap_mw_days) = (rows[0].month, Flows::default(), 0.0);
            for row in rows {
                let (zone, ucap) = (&self.zones[row.zone], self.ucap_mw_days(row));
                flows.orec_mwh += row.orec_mwh;
                flows.lost_mwh += row.lost_mwh;
                flows.energy_revenue += row.energy_value * zone.level.at(month.year);
                flows.capacity_revenue += ucap * zone.capacity_price.at(month.energy_year().0);
                ucap_mw_days += ucap;
            }
            flows.orec_payment = flows.orec_mwh * self.price_paid(month, transmission_adder);
            flows.rec_revenue = flows.orec_mwh * self.rec_price.at(self.rec_years.of(month));
            flows.net_cost =
                flows.orec_payment - flows.energy_revenue - flows.capacity_revenue - flows.rec_revenue;
            months.push(MonthRow { month, flows, ucap_mw_days });
        }
        months
    }

    pub fn result(&self) -> ProjectResult {
        let transmission_adder = self.transmission_adder();
        let months = self.months(transmission_adder);
        let first_year = *self.years().start();
        let mut years: Vec<_> = self.years().map(|year| YearRow { year, flows: Flows::default() }).collect();
        for row in &months {
            years[(row.month.year - first_year) as usize].flows.add(&row.flows, 1.0);
        }
        let (rate, base_year) = (self.discounting.rate, self.discounting.base_year);
        let mut present_values = Flows::default();
        for (row, factor) in years.iter().zip(discount_factors(rate, first_year - base_year)) {
            present_values.add(&row.flows, factor);
        }
        let real_rate = real_discount_rate(rate, self.discounting.inflation);
        let pvaq_real =
            present_value(real_rate, first_year - base_year, years.iter().map(|row| row.flows.orec_mwh));
        let (pvanc, pvaq_nominal) = (present_values.net_cost, present_values.orec_mwh);
        ProjectResult {
            name: self.name.clone(),
            capacity_mw: self.capacity_mw,
            lnoc_nominal: pvanc / pvaq_nominal,
            lnoc_real: pvanc / pvaq_real,
            base_year,
            levelized_price: present_values.orec_payment / pvaq_nominal,
            pvanc,
            pvaq_nominal,
            pvaq_real,
            present_values,
            capacity_factor: self.ledger.capacity_factor,
            summer_capacity_factor: self.summer_factor(),
            lost_mwh: years.iter().map(|row| row.flows.lost_mwh).sum(),
            transmission_adder,
            inflation_factor: self.terms.inflation_factor,
            years,
            months,
        }
    }
}
