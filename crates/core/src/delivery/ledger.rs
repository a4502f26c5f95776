//! The monthly ledger: what was delivered to each zone in each month, before any price that goes by year.

use super::reduce::{Buffers, Delivery, Reduced};
use super::row::LedgerRow;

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

impl Delivery {
    /// The ledger of output that is `factor` times the given one.
    pub fn ledger(&self, factor: f64) -> Ledger {
        let buffers = &mut Buffers::new();
        let reduced = self.reduce(0, buffers);
        let mut rows: Vec<LedgerRow> = Vec::with_capacity(self.pieces.len());
        // Where the rows of the latest month begin.
        let mut month_start = 0;
        let enter = |_, row: LedgerRow| {
            if rows.last().is_none_or(|last| last.month != row.month) {
                month_start = rows.len();
            } else if let Some(known) = rows[month_start..].iter_mut().find(|it| it.zone == row.zone) {
                return known.add(&row);
            }
            rows.push(row);
        };
        self.deliver(factor, |_| (0, &reduced), buffers, enter);
        let [capacity_factor, summer_capacity_factor] = self.shares(&reduced, self.output.scale * factor);
        Ledger { rows, capacity_factor, summer_capacity_factor }
    }

    /// The mean share of capacity over all hours, and over summer afternoons.
    fn shares(&self, reduced: &[Reduced], scale: f64) -> [f64; 2] {
        let (mut output_mwh, mut mw_hours) = (0.0, 0.0);
        let (mut summer_output, mut summer_hours, mut counted) = (0.0, 0, None);
        for (piece, it) in self.pieces.iter().zip(reduced) {
            let days = piece.hours.len() / 24;
            output_mwh += piece.mw * it.sums.available;
            mw_hours += piece.mw * days as f64 * 24.0;
            // Simultaneous pieces have the same hours, which count once.
            if piece.is_summer() && counted.replace(piece.first) != Some(piece.first) {
                summer_output += it.summer_output;
                summer_hours += days * 4;
            }
        }
        // A delivery lasts at least a year, so it has a summer.
        [scale * output_mwh / mw_hours, scale * (summer_output / summer_hours as f64)]
    }
}
