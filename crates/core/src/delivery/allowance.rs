//! Applies the annual allowance, which splits output into ORECs and output that earns none.

use super::kernel::Sums;
use super::reduce::{Buffers, Delivery, Reduced};
use super::row::LedgerRow;
use crate::calendar::EnergyYear;
use crate::checks::Piece;

impl Delivery {
    /// Applies the allowance to output that is `factor` times the given one, and gives `each` the position and the row
    /// of every piece. `weather` gives a calendar year's shift and the sums reduced under it.
    // A Monte Carlo comes here for every month of every draw, so the usual piece meets no inner loop and no call.
    pub fn deliver<'a>(
        &self,
        factor: f64,
        weather: impl Fn(i32) -> (usize, &'a [Reduced]),
        buffers: &mut Buffers,
        mut each: impl FnMut(usize, LedgerRow),
    ) {
        let (scale, reference_scale) = (self.output.scale * factor, self.reference_scale());
        let is_monthly = self.reference.as_ref().is_some_and(|it| it.is_monthly);
        let allowance = self.allowance_mwh.unwrap_or(f64::INFINITY);
        let (mut year, mut shift, mut reduced) = (0, 0, &[][..]);
        let (mut energy_year, mut left) = (EnergyYear(0), 0.0);
        // The positions of some simultaneous pieces, and whether all their output earns ORECs.
        let (mut together, mut is_within) = (0..0, true);
        // If it does not: how much of each one's summed output does.
        let mut shared_out = Vec::new();
        for (index, piece) in self.pieces.iter().enumerate() {
            let Piece { month, zone, .. } = *piece;
            if month.year != year {
                (year, (shift, reduced)) = (month.year, weather(month.year));
            }
            let (Reduced { sums, reference_mean, .. }, mw) = (&reduced[index], piece.degraded_mw * scale);
            if index == together.end {
                if month.energy_year() != energy_year {
                    (energy_year, left) = (month.energy_year(), allowance);
                }
                let mut mwh = sums.output * mw;
                together = index..index + 1;
                while let Some(other) = self.pieces.get(together.end).filter(|it| it.is_simultaneous(piece)) {
                    mwh += reduced[together.end].sums.output * (other.degraded_mw * scale);
                    together.end += 1;
                }
                is_within = mwh <= left;
                if !is_within {
                    self.share_out(
                        &self.pieces[together.clone()],
                        shift,
                        left / scale,
                        buffers,
                        &mut shared_out,
                    );
                }
                left = if is_within { left - mwh } else { 0.0 };
            }
            let (mut counted, mut value, mut reference_value) =
                (sums.output, sums.value, sums.reference_value);
            if !is_within && shared_out[index - together.start] < counted {
                counted = shared_out[index - together.start];
                [value, reference_value] = self.values_up_to(counted, (piece, sums), shift, buffers);
            }
            let reference_value = if is_monthly { counted * reference_mean } else { reference_value };
            let (price_scale, days) = (self.prices[zone].scale, (piece.hours.len() / 24) as f64);
            let row = LedgerRow {
                month,
                zone,
                orec_mwh: counted * mw,
                lost_mwh: (sums.output - counted) * mw,
                curtailed_mwh: (sums.available - sums.output) * mw,
                young_mwh: sums.output * piece.young_mw * scale,
                energy_value: value * mw * price_scale,
                lost_value: (sums.value - value) * mw * price_scale,
                reference_value: reference_value * mw * reference_scale,
                reference_mean: reference_mean * reference_scale,
                mw_days: piece.mw * days,
                proven_mw_days: piece.proven_mw * days,
            };
            each(index, row);
        }
    }

    /// The value and the reference value of the first `limit` of the summed output of a piece.
    #[inline(never)]
    fn values_up_to(
        &self,
        limit: f64,
        (piece, sums): (&Piece, &Sums),
        shift: usize,
        buffers: &mut Buffers,
    ) -> [f64; 2] {
        if limit == 0.0 { [0.0; 2] } else { self.hours(piece, shift, buffers).values_up_to(limit, sums) }
    }

    /// Finds how much of its summed output each piece has delivered when together they reach `left`.
    #[inline(never)]
    fn share_out(
        &self,
        together: &[Piece],
        shift: usize,
        left: f64,
        buffers: &mut Buffers,
        counted: &mut Vec<f64>,
    ) {
        counted.clear();
        let run_apart = self.curtails && self.reference.is_none() && together.len() > 1;
        if !run_apart || left == 0.0 {
            return counted
                .resize(together.len(), left / together.iter().map(|it| it.degraded_mw).sum::<f64>());
        }
        // Each zone is curtailed in its own hours, so the pieces must be followed hour by hour.
        let output = together.iter().map(|piece| {
            let hours = self.hours(piece, shift, buffers);
            (0..piece.hours.len()).map(|hour| hours.output_at(hour)).collect::<Vec<_>>()
        });
        let (output, mut left): (Vec<_>, _) = (output.collect(), left);
        counted.resize(together.len(), 0.0);
        for hour in 0..together[0].hours.len() {
            let all: f64 = together.iter().zip(&output).map(|(piece, it)| piece.degraded_mw * it[hour]).sum();
            let part = if all > left { left / all } else { 1.0 };
            counted.iter_mut().zip(&output).for_each(|(counted, it)| *counted += part * it[hour]);
            if all > left {
                break;
            }
            left -= all;
        }
    }
}
