//! From settled months to the LNOC: the formulas of New Jersey's Attachment 14.

use super::flows::{Flows, settle};
use super::result::{MonthRow, ProjectResult, YearRow};
use crate::bid::Bid;
use crate::present_value::{discount_factors, present_value, real_discount_rate};

impl Bid {
    /// Settles every month of delivery.
    pub fn months(&self) -> Vec<MonthRow> {
        let (adder, deal) = (self.transmission_adder(), self.deal());
        let mut months = Vec::with_capacity(self.ledger.rows.len());
        for rows in self.ledger.rows.chunk_by(|a, b| a.month == b.month) {
            let (month, worth) = (rows[0].month, self.worth(rows, adder));
            months.push(MonthRow {
                month,
                flows: settle(deal, &worth),
                ucap_mw_days: rows.iter().map(|row| self.ucap_mw_days(row)).sum(),
                price: self.price_paid(month, adder),
                energy_value: worth.energy,
                capacity_value: worth.capacity,
                reference_energy: worth.reference_energy,
                reference_capacity: worth.reference_capacity,
            });
        }
        months
    }

    /// Its LNOC, with the figures of each year and month.
    pub fn result(&self) -> ProjectResult {
        let (months, first_year) = (self.months(), self.first_month().year);
        let (rate, base_year) = (self.discounting.rate, self.discounting.base_year);
        let mut years: Vec<_> = self.years().map(|year| YearRow { year, flows: Flows::default() }).collect();
        let factors: Vec<f64> = discount_factors(rate, first_year - base_year).take(years.len()).collect();
        let (mut strike, mut captured, mut reference) = (0.0, 0.0, 0.0);
        for row in &months {
            let year = (row.month.year - first_year) as usize;
            years[year].flows.add(&row.flows, 1.0);
            strike += row.flows.orec_mwh * row.price * factors[year];
            captured += row.energy_value * factors[year];
            reference += row.reference_energy * factors[year];
        }
        let mut present_values = Flows::default();
        years.iter().zip(factors).for_each(|(row, factor)| present_values.add(&row.flows, factor));
        let real_rate = real_discount_rate(rate, self.discounting.inflation);
        let pvaq_real =
            present_value(real_rate, first_year - base_year, years.iter().map(|row| row.flows.orec_mwh));
        let (pvanc, pvaq_nominal) = (present_values.net_cost, present_values.orec_mwh);
        ProjectResult {
            name: self.name.clone(),
            capacity_mw: self.capacity_mw,
            form: self.terms.form,
            lnoc_nominal: pvanc / pvaq_nominal,
            lnoc_real: pvanc / pvaq_real,
            base_year,
            levelized_price: present_values.orec_payment / pvaq_nominal,
            levelized_strike: strike / pvaq_nominal,
            capture_price: captured / pvaq_nominal,
            reference_price: self.reference.as_ref().map(|_| reference / pvaq_nominal),
            pvanc,
            pvaq_nominal,
            pvaq_real,
            present_values,
            capacity_factor: self.ledger.capacity_factor,
            summer_capacity_factor: self.summer_factor(),
            lost_mwh: years.iter().map(|row| row.flows.lost_mwh).sum(),
            transmission_adder: self.transmission_adder(),
            inflation_factor: self.terms.inflation_factor,
            years,
            months,
        }
    }
}
