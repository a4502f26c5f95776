//! Applies the annual allowance, which splits output into ORECs and output that earns none.

use super::reduce::{Buffers, Delivery, Reduced};
use crate::calendar::EnergyYear;
use crate::checks::Piece;

/// What a piece or a month delivered. Its values are at the price level of each zone's shape.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Delivered {
    pub orec_mwh: f64,
    pub lost_mwh: f64,
    pub curtailed_mwh: f64,
    pub young_mwh: f64,
    pub energy_value: f64,
    pub lost_value: f64,
    pub reference_value: f64,
}

impl Delivery {
    /// Applies the allowance to output that is `factor` times the given one. `weather` gives a calendar year's
    /// shift and the sums reduced under it.
    pub fn deliver<'a>(
        &self,
        factor: f64,
        weather: impl Fn(i32) -> (usize, &'a [Reduced]),
        buffers: &mut Buffers,
        mut each: impl FnMut(usize, Delivered),
    ) {
        let (scale, reference_scale) = (self.output.scale * factor, self.reference_scale());
        let is_monthly = self.reference.as_ref().is_some_and(|it| it.is_monthly);
        let allowance = self.allowance_mwh.unwrap_or(f64::INFINITY);
        let (mut energy_year, mut left, mut index) = (EnergyYear(0), 0.0, 0);
        // For each of some simultaneous pieces: how much of its summed output earns ORECs.
        let mut counted = Vec::new();
        for together in self.pieces.chunk_by(Piece::is_simultaneous) {
            let month = together[0].month;
            if month.energy_year() != energy_year {
                (energy_year, left) = (month.energy_year(), allowance);
            }
            let (shift, reduced) = weather(month.year);
            let pieces = || together.iter().zip(&reduced[index..]);
            let mwh: f64 = pieces().map(|(piece, it)| it.sums.output * (scale * piece.degraded_mw)).sum();
            let is_within = mwh <= left;
            if !is_within {
                self.share_out(together, shift, left / scale, buffers, &mut counted);
            }
            left = if is_within { left - mwh } else { 0.0 };
            for (place, (piece, Reduced { sums, reference_mean, .. })) in pieces().enumerate() {
                let counted = if is_within { sums.output } else { counted[place].min(sums.output) };
                let [value, reference_value] = match counted {
                    _ if counted == sums.output => [sums.value, sums.reference_value],
                    0.0 => [0.0; 2],
                    _ => self.hours(piece, shift, buffers).values_up_to(counted),
                };
                let (mw, price_scale) = (piece.degraded_mw * scale, self.prices[piece.zone].scale);
                let reference_value = if is_monthly { counted * reference_mean } else { reference_value };
                let delivered = Delivered {
                    orec_mwh: counted * mw,
                    lost_mwh: (sums.output - counted) * mw,
                    curtailed_mwh: (sums.available - sums.output) * mw,
                    young_mwh: sums.output * piece.young_mw * scale,
                    energy_value: value * mw * price_scale,
                    lost_value: (sums.value - value) * mw * price_scale,
                    reference_value: reference_value * mw * reference_scale,
                };
                each(index + place, delivered);
            }
            index += together.len();
        }
    }

    /// Finds how much of its summed output each piece has delivered when together they reach `left`.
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
