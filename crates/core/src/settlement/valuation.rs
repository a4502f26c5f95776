//! From settled months to the LNOC: the formulas of New Jersey's Attachment 14.

use super::flows::{Flows, Worth, settle};
use super::result::{MonthRow, ProjectResult, YearRow};
use crate::bid::Bid;
use crate::delivery::LedgerRow;
use crate::present_value::{discount_factors, present_value, real_discount_rate};

impl Bid {
    /// Settles every month of delivery.
    pub fn months(&self) -> Vec<MonthRow> {
        let (adder, deal, rows) = (self.transmission_adder(), self.deal(), &self.ledger.rows);
        let mut months = Vec::with_capacity(rows.len());
        let Some(first) = rows.first() else { return months };
        // The prices change only with the calendar year, the energy year or the zone.
        let place = |row: &LedgerRow| (row.month.year, row.month.energy_year(), row.zone);
        let (mut priced, mut prices) = (place(first), self.prices(first.month, first.zone, adder));
        for rows in rows.chunk_by(|a, b| a.month == b.month) {
            let (row, mut worth) = (&rows[0], Worth::default());
            if place(row) != priced {
                (priced, prices) = (place(row), self.prices(row.month, row.zone, adder));
            }
            let mut ucap_mw_days = self.add_worth(&mut worth, row, &prices);
            for row in &rows[1..] {
                ucap_mw_days += self.add_worth(&mut worth, row, &self.prices(row.month, row.zone, adder));
            }
            months.push(MonthRow {
                month: row.month,
                flows: settle(deal, &worth),
                ucap_mw_days,
                price: prices.paid,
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
        let mut factors = Vec::with_capacity(years.len());
        factors.extend(discount_factors(rate, first_year - base_year).take(years.len()));
        let (mut strike, mut captured, mut reference) = (0.0, 0.0, 0.0);
        for rows in months.chunk_by(|a, b| a.month.year == b.month.year) {
            let (year, mut flows) = ((rows[0].month.year - first_year) as usize, Flows::default());
            for row in rows {
                flows.add(&row.flows, 1.0);
                strike += row.flows.orec_mwh * row.price * factors[year];
                captured += row.energy_value * factors[year];
                reference += row.reference_energy * factors[year];
            }
            years[year].flows = flows;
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
