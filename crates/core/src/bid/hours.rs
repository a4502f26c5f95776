//! A bid hour by hour, for maps and work papers. Its LNOC never needs this.

use super::checked::Bid;
use crate::calendar::{EnergyYear, Hour, Month};
use crate::checks::Piece;
use crate::delivery::{Buffers, Delivery, Reduced};
use serde::Serialize;

/// An hour of delivery to one zone.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct DeliveredHour {
    /// The hour itself.
    pub hour: Hour,
    /// The month that it is in.
    pub month: Month,
    /// The position among [`Bid::zones`].
    pub zone: usize,
    /// The output that earns ORECs, in MWh.
    pub orec_mwh: f64,
    /// The output past the allowance, in MWh.
    pub lost_mwh: f64,
    /// What was not generated because the price was below zero, in MWh.
    pub curtailed_mwh: f64,
    /// The zone's price in $/MWh, before growth or inflation.
    pub price: f64,
    /// The reference price in $/MWh, before growth or inflation, if the form of contract has one.
    pub reference_price: Option<f64>,
}

/// When the wind blows and what it is worth then, over all hours of delivery. Prices are before growth or
/// inflation, and output is before degradation, curtailment and the allowance.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Patterns {
    /// The mean share of capacity, by month and hour of the day.
    pub output: [[f64; 24]; 12],
    /// The mean price, by month and hour of the day.
    pub price: [[f64; 24]; 12],
    /// The mean price weighted by output, in $/MWh.
    pub captured_price: f64,
    /// The simple mean of the price, in $/MWh.
    pub average_price: f64,
}

impl Bid {
    /// Visits every hour of delivery, in order.
    pub fn each_hour(&self, mut visit: impl FnMut(DeliveredHour)) {
        let delivery = &*self.delivery;
        let mut buffers: Vec<_> = delivery.prices.iter().map(|_| Buffers::new()).collect();
        let (mut energy_year, mut left) = (EnergyYear(0), 0.0);
        let (scale, reference_scale) = (delivery.output.scale, delivery.reference_scale());
        for together in delivery.pieces.chunk_by(Piece::is_simultaneous) {
            let (month, first) = (together[0].month, together[0].first);
            if month.energy_year() != energy_year {
                (energy_year, left) = (month.energy_year(), delivery.allowance_mwh.unwrap_or(f64::INFINITY));
            }
            let zones: Vec<_> = together
                .iter()
                .zip(&mut buffers)
                .map(|(it, room)| (it, delivery.hours(it, 0, room)))
                .collect();
            for index in 0..together[0].hours.len() {
                let made: f64 = zones
                    .iter()
                    .map(|(piece, hours)| hours.output_at(index) * scale * piece.degraded_mw)
                    .sum();
                let part = if made > left { left / made } else { 1.0 };
                left = (left - made).max(0.0);
                for (piece, hours) in &zones {
                    let [output, available] = [hours.output_at(index), hours.output[index].max(0.0)]
                        .map(|it| it * scale * piece.degraded_mw);
                    let reference = hours.reference.filter(|_| delivery.reference.is_some());
                    visit(DeliveredHour {
                        hour: first.plus(index as i64),
                        month,
                        zone: piece.zone,
                        orec_mwh: output * part,
                        lost_mwh: output - output * part,
                        curtailed_mwh: available - output,
                        price: hours.prices[index] * delivery.prices[piece.zone].scale,
                        reference_price: reference.map(|prices| prices[index] * reference_scale),
                    });
                }
            }
        }
    }

    /// The ORECs of each ledger row that fall in on-peak hours, in MWh.
    pub fn on_peak_mwh(&self) -> Vec<f64> {
        self.on_peak_sums(|hour| hour.orec_mwh)
    }

    /// For each ledger row: the sum of `quantity` over its on-peak hours.
    pub fn on_peak_sums(&self, quantity: impl Fn(&DeliveredHour) -> f64) -> Vec<f64> {
        let rows = &self.ledger.rows;
        let (mut sums, mut first_row, mut days) = (vec![0.0; rows.len()], 0, Vec::new());
        self.each_hour(|hour| {
            if days.is_empty() || rows[first_row].month != hour.month {
                first_row = rows.partition_point(|row| row.month < hour.month);
                days = hour.month.on_peak_hours().collect();
            }
            let index = (hour.hour.0 - hour.month.first_hour().0) as usize;
            if days[index / 24].contains(&(index % 24))
                && let Some(row) = rows[first_row..].iter().position(|row| row.zone == hour.zone)
            {
                sums[first_row + row] += quantity(&hour);
            }
        });
        sums
    }

    /// When the wind blows and what it is worth then.
    pub fn patterns(&self) -> Patterns {
        let delivery = &Delivery { reference: None, curtails: false, ..(*self.delivery).clone() };
        let mut buffers = Buffers::new();
        let (mut output, mut price, mut mw_days) = ([[0.0; 24]; 12], [[0.0; 24]; 12], [0.0; 12]);
        let (mut total_output, mut total_value) = (0.0, 0.0);
        for (piece, Reduced { sums, .. }) in delivery.pieces.iter().zip(delivery.reduce(0, &mut buffers)) {
            let (month, prices) = (piece.month, &delivery.prices[piece.zone]);
            let add = |row: &mut [f64; 24], hours: &[f64], floor: f64, weight: f64| {
                for day in hours.as_chunks::<24>().0 {
                    for (cell, &value) in row.iter_mut().zip(day) {
                        *cell += weight * if value > floor { value } else { floor };
                    }
                }
            };
            let hours = delivery.hours(piece, 0, &mut buffers);
            add(&mut output[month.index()], hours.output, 0.0, piece.mw * delivery.output.scale);
            add(&mut price[month.index()], hours.prices, f64::MIN, piece.mw * prices.scale);
            mw_days[month.index()] += piece.mw * (piece.hours.len() / 24) as f64;
            total_output += piece.mw * sums.output;
            total_value += piece.mw * sums.value * prices.scale;
        }
        let average_price = price.as_flattened().iter().sum::<f64>() / (24.0 * mw_days.iter().sum::<f64>());
        let mean =
            |map: [[f64; 24]; 12]| std::array::from_fn(|month| map[month].map(|sum| sum / mw_days[month]));
        Patterns {
            output: mean(output),
            price: mean(price),
            captured_price: total_value / total_output,
            average_price,
        }
    }
}
