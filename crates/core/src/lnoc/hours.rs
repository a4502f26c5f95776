//! A bid hour by hour, for maps and work papers. Its LNOC never needs this.

use super::Bid;
use super::delivery::{Piece, Reduced};
use super::profile::{Buffer, Profile, Shape};
use crate::calendar::{EnergyYear, Hour, Month};
use serde::Serialize;

/// An hour of delivery to one zone.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct DeliveredHour {
    pub hour: Hour,
    pub month: Month,
    /// The position among [`Bid::zones`].
    pub zone: usize,
    pub orec_mwh: f64,
    pub lost_mwh: f64,
    /// $/MWh, before growth or inflation.
    pub price: f64,
}

/// When the wind blows and what it is worth then, over all hours of delivery. Prices are before growth or
/// inflation, and output is before degradation and allowance.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Patterns {
    /// The mean share of capacity, by month and hour of the day.
    pub output: [[f64; 24]; 12],
    /// The mean price, by month and hour of the day.
    pub price: [[f64; 24]; 12],
    /// The mean price weighted by output.
    pub captured_price: f64,
    pub average_price: f64,
}

impl Bid {
    /// Visits every hour of delivery, in order.
    pub fn each_hour(&self, mut visit: impl FnMut(DeliveredHour)) {
        let delivery = &self.delivery;
        let mut buffer: Buffer = [0.0; _];
        let (mut energy_year, mut left) = (EnergyYear(0), 0.0);
        for together in delivery.pieces.chunk_by(Piece::is_simultaneous) {
            let (month, hours) = (together[0].month, &together[0].hours);
            if month.energy_year() != energy_year {
                (energy_year, left) = (month.energy_year(), delivery.allowance_mwh.unwrap_or(f64::INFINITY));
            }
            let mut scaled = |profile: &Profile| -> Vec<f64> {
                profile
                    .hours(month, hours.clone(), 0, &mut buffer)
                    .iter()
                    .map(|it| it * profile.scale)
                    .collect()
            };
            let prices: Vec<_> = together.iter().map(|piece| scaled(&delivery.prices[piece.zone])).collect();
            let mw: f64 = together.iter().map(|piece| piece.degraded_mw).sum();
            let first = month.first_hour().plus(hours.start as i64);
            for (index, share) in scaled(&delivery.output).into_iter().enumerate() {
                let share = share.max(0.0);
                let counted = share.min(left / mw);
                left = (left - share * mw).max(0.0);
                for (piece, prices) in together.iter().zip(&prices) {
                    visit(DeliveredHour {
                        hour: first.plus(index as i64),
                        month,
                        zone: piece.zone,
                        orec_mwh: counted * piece.degraded_mw,
                        lost_mwh: (share - counted) * piece.degraded_mw,
                        price: prices[index],
                    });
                }
            }
        }
    }

    /// The ORECs of each ledger row that fall in on-peak hours.
    pub fn on_peak_mwh(&self) -> Vec<f64> {
        let mut delivery = self.delivery.clone();
        delivery.prices.fill(Profile::unscaled(Shape::Peak(vec![[1.0, 0.0]; 12])));
        delivery.ledger(1.0).rows.iter().map(|row| row.energy_value).collect()
    }

    pub fn patterns(&self) -> Patterns {
        let delivery = &self.delivery;
        let (mut output_buffer, mut price_buffer): (Buffer, Buffer) = ([0.0; _], [0.0; _]);
        let (mut output, mut price, mut mw_days) = ([[0.0; 24]; 12], [[0.0; 24]; 12], [0.0; 12]);
        let (mut total_output, mut total_value) = (0.0, 0.0);
        for (piece, Reduced { sums, .. }) in delivery.pieces.iter().zip(delivery.reduce(0)) {
            let (month, prices) = (piece.month, &delivery.prices[piece.zone]);
            let add = |row: &mut [f64; 24], hours: &[f64], floor: f64, weight: f64| {
                for day in hours.as_chunks::<24>().0 {
                    for (cell, &value) in row.iter_mut().zip(day) {
                        *cell += weight * if value > floor { value } else { floor };
                    }
                }
            };
            let shares = delivery.output.hours(month, piece.hours.clone(), 0, &mut output_buffer);
            add(&mut output[month.index()], shares, 0.0, piece.mw * delivery.output.scale);
            let hourly_prices = prices.hours(month, piece.hours.clone(), 0, &mut price_buffer);
            add(&mut price[month.index()], hourly_prices, f64::MIN, piece.mw * prices.scale);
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
