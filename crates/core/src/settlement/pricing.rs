//! Puts the prices of its year on a month of the ledger.

use super::flows::{Deal, Worth};
use crate::bid::Bid;
use crate::calendar::Month;
use crate::delivery::LedgerRow;
use crate::present_value::compound;

/// The prices that go by year, as they stand for one zone in one month.
#[derive(Clone, Copy)]
pub(crate) struct Prices {
    /// The contract's price with every adder, in $/MWh.
    pub paid: f64,
    rec: f64,
    /// What multiplies the zone's shape of energy prices.
    level: f64,
    /// The same for the reference zone.
    reference_level: f64,
}

impl Worth {
    #[inline]
    pub fn add_output(&mut self, row: &LedgerRow, prices: &Prices) {
        self.orec_mwh += row.orec_mwh;
        self.lost_mwh += row.lost_mwh;
        self.curtailed_mwh += row.curtailed_mwh;
        self.young_mwh += row.young_mwh;
        self.at_price += row.orec_mwh * prices.paid;
        self.energy += row.energy_value * prices.level;
        self.lost_energy += row.lost_value * prices.level;
        self.recs += row.orec_mwh * prices.rec;
        self.reference_energy += row.reference_value * prices.reference_level;
    }

    /// Its output multiplied by `output`, and the market's prices by their three factors. Its capacity, which
    /// follows the output only in part, is replaced by `capacity` before the factor on its price.
    #[inline]
    pub fn scaled(
        &self,
        output: f64,
        capacity: [f64; 2],
        [on_energy, on_capacity, on_recs]: [f64; 3],
    ) -> Worth {
        Worth {
            orec_mwh: self.orec_mwh * output,
            lost_mwh: self.lost_mwh * output,
            curtailed_mwh: self.curtailed_mwh * output,
            young_mwh: self.young_mwh * output,
            at_price: self.at_price * output,
            energy: self.energy * (output * on_energy),
            lost_energy: self.lost_energy * (output * on_energy),
            recs: self.recs * (output * on_recs),
            reference_energy: self.reference_energy * (output * on_energy),
            capacity: capacity[0] * on_capacity,
            reference_capacity: capacity[1] * on_capacity,
        }
    }
}

impl Bid {
    pub(crate) fn deal(&self) -> Deal {
        if self.is_merchant {
            Deal::Merchant
        } else {
            Deal::Contract { form: self.terms.form, floor: self.terms.floor }
        }
    }

    /// The level adder in $/MWh whose present value equals that of the ratepayers' part of the transmission upgrade.
    pub fn transmission_adder(&self) -> Option<f64> {
        let (upgrade, rate) = (self.terms.upgrade?, self.discounting.rate);
        let years = self.ledger.rows.chunk_by(|a, b| a.month.year == b.month.year);
        let quantity = years.flat_map(|rows| {
            let factor = compound(rate, f64::from(upgrade.year - rows[0].month.year));
            rows.iter().map(move |row| row.orec_mwh * factor)
        });
        Some(upgrade.ratepayer_cost / quantity.sum::<f64>())
    }

    /// The contract's price in `month`, with every adder.
    fn price_paid(&self, month: Month, transmission_adder: Option<f64>) -> f64 {
        let year = month.energy_year().0;
        let adder = self.terms.price_adder.as_ref().map_or(0.0, |adder| adder.at(year));
        self.terms.price.at(year) + adder + transmission_adder.unwrap_or(0.0)
    }

    /// `zone` is a position among its own zones.
    pub(crate) fn prices(&self, month: Month, zone: usize, transmission_adder: Option<f64>) -> Prices {
        Prices {
            paid: self.price_paid(month, transmission_adder),
            rec: self.rec_price.at(self.rec_years.of(month)),
            level: self.zones[zone].level.at(month.year),
            reference_level: self.reference.as_ref().map_or(0.0, |zone| zone.level.at(month.year)),
        }
    }

    /// Adds to `worth` all that `row` is worth, and gives the row's UCAP in MW-days.
    #[inline(always)]
    pub(super) fn add_worth(&self, worth: &mut Worth, row: &LedgerRow, prices: &Prices) -> f64 {
        let ucap = self.ucap_mw_days(row);
        let [capacity, reference_capacity] = self.capacity_worth(row, ucap);
        worth.add_output(row, prices);
        worth.capacity += capacity;
        worth.reference_capacity += reference_capacity;
        ucap
    }

    /// What a row's own `ucap`, in MW-days, and its reference UCAP are worth.
    #[inline(always)]
    pub(crate) fn capacity_worth(&self, row: &LedgerRow, ucap: f64) -> [f64; 2] {
        let year = row.month.energy_year().0;
        let reference = self.reference.as_ref().map_or(0.0, |zone| {
            let ucap = self.terms.reference_ucap.as_ref().map_or(ucap, |share| row.mw_days * share.at(year));
            ucap * zone.capacity_price.at(year)
        });
        [ucap * self.zones[row.zone].capacity_price.at(year), reference]
    }
}
