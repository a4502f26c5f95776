//! The monthly ledger: what was delivered to each zone in each month, before any price that goes by year.

use super::allowance::Delivered;
use super::reduce::{Buffers, Delivery, Reduced};
use crate::calendar::Month;
use crate::checks::Piece;

/// A month of delivery to one zone. Its sums of money are before growth or inflation.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LedgerRow {
    /// The calendar month.
    pub month: Month,
    /// The position among [`Bid::zones`](crate::lnoc::Bid::zones).
    pub zone: usize,
    /// The output that earns ORECs, in MWh.
    pub orec_mwh: f64,
    /// The output past the allowance, in MWh.
    pub lost_mwh: f64,
    /// What was not generated because the price was below zero, in MWh.
    pub curtailed_mwh: f64,
    /// The output of phases that have not reached their tenth anniversary, in MWh.
    pub young_mwh: f64,
    /// The sum of hourly ORECs times the zone's hourly prices, in dollars.
    pub energy_value: f64,
    /// The same for the output past the allowance, in dollars.
    pub lost_value: f64,
    /// The ORECs times the reference prices that settle them, in dollars. It is 0 for a form that has none.
    pub reference_value: f64,
    /// The simple mean of the reference prices over the month's days of delivery, in $/MWh.
    pub reference_mean: f64,
    /// Installed MW times days of delivery.
    pub mw_days: f64,
    /// The part of `mw_days` that the three-year blend rates by the summer factor.
    pub proven_mw_days: f64,
}

/// All that a bid delivers, by month and zone.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ledger {
    /// The rows, in order of month.
    pub rows: Vec<LedgerRow>,
    /// The mean share of capacity, before degradation, curtailment and the allowance.
    pub capacity_factor: f64,
    /// The same on summer afternoons.
    pub summer_capacity_factor: f64,
}

impl LedgerRow {
    fn empty(month: Month, zone: usize, reference_mean: f64) -> LedgerRow {
        LedgerRow {
            month,
            zone,
            orec_mwh: 0.0,
            lost_mwh: 0.0,
            curtailed_mwh: 0.0,
            young_mwh: 0.0,
            energy_value: 0.0,
            lost_value: 0.0,
            reference_value: 0.0,
            reference_mean,
            mw_days: 0.0,
            proven_mw_days: 0.0,
        }
    }

    fn add(&mut self, piece: &Piece, delivered: &Delivered) {
        let days = (piece.hours.len() / 24) as f64;
        self.orec_mwh += delivered.orec_mwh;
        self.lost_mwh += delivered.lost_mwh;
        self.curtailed_mwh += delivered.curtailed_mwh;
        self.young_mwh += delivered.young_mwh;
        self.energy_value += delivered.energy_value;
        self.lost_value += delivered.lost_value;
        self.reference_value += delivered.reference_value;
        self.mw_days += piece.mw * days;
        self.proven_mw_days += piece.proven_mw * days;
    }

    pub(crate) fn delivered(&self) -> Delivered {
        let LedgerRow {
            orec_mwh,
            lost_mwh,
            curtailed_mwh,
            young_mwh,
            energy_value,
            lost_value,
            reference_value,
            ..
        } = *self;
        Delivered { orec_mwh, lost_mwh, curtailed_mwh, young_mwh, energy_value, lost_value, reference_value }
    }
}

impl Delivery {
    /// The ledger of output that is `factor` times the given one.
    pub fn ledger(&self, factor: f64) -> Ledger {
        let (reduced, reference_scale) = (self.reduce(0), self.reference_scale());
        let mut rows: Vec<LedgerRow> = Vec::with_capacity(self.pieces.len());
        let (mut output_mwh, mut mw_hours) = (0.0, 0.0);
        let enter = |index: usize, delivered: Delivered| {
            let piece = &self.pieces[index];
            let Piece { month, zone, .. } = *piece;
            let back =
                rows.iter().rev().take_while(|row| row.month == month).position(|row| row.zone == zone);
            if back.is_none() {
                rows.push(LedgerRow::empty(month, zone, reduced[index].reference_mean * reference_scale));
            }
            let at = rows.len() - 1 - back.unwrap_or(0);
            rows[at].add(piece, &delivered);
            output_mwh += piece.mw * reduced[index].sums.available;
            mw_hours += piece.mw * (piece.hours.len() / 24) as f64 * 24.0;
        };
        self.deliver(factor, |_| (0, &reduced), &mut Buffers::new(), enter);
        let scale = self.output.scale * factor;
        Ledger {
            rows,
            capacity_factor: scale * output_mwh / mw_hours,
            summer_capacity_factor: scale * self.summer_mean(&reduced),
        }
    }

    fn summer_mean(&self, reduced: &[Reduced]) -> f64 {
        let (mut total, mut hours, mut index) = (0.0, 0, 0);
        for together in self.pieces.chunk_by(Piece::is_simultaneous) {
            if together[0].is_summer() {
                total += reduced[index].summer_output;
                hours += together[0].hours.len() / 24 * 4;
            }
            index += together.len();
        }
        // A delivery lasts at least a year, so it has a summer.
        total / hours as f64
    }
}
