//! The random futures of a Monte Carlo run, and a bid's present values in one of them.

use crate::calendar::YEARS;
use crate::lnoc::bid::Bid;
use crate::lnoc::delivery::{Delivered, Reduced};
use crate::lnoc::profile::Buffer;
use crate::lnoc::terms::Capacity;
use crate::present_value::compound;
use rand::{Rng, RngCore, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg32;
use std::ops::RangeInclusive;

/// Checked uncertainties. The spreads are standard deviations of logarithms.
pub(super) struct Model {
    pub seed: u32,
    pub draws: usize,
    pub weather_years: bool,
    pub output: f64,
    /// Yearly, for energy, capacity and REC prices.
    pub volatility: [f64; 3],
}

/// One draw. It depends on the seed, its number and the base year, and not on which bids face it.
pub(super) struct Future {
    years: RangeInclusive<i32>,
    output: f64,
    /// For each year: how many spans every replayed series moves on, and the factors on the three prices.
    by_year: Vec<(u32, [f64; 3])>,
}

impl Future {
    pub fn over(years: RangeInclusive<i32>) -> Future {
        Future { output: 1.0, by_year: years.clone().map(|_| (0, [1.0; 3])).collect(), years }
    }

    pub fn draw(&mut self, model: &Model, number: usize, base_year: i32) {
        let mut prices = Pcg32::seed_from_u64((u64::from(model.seed) << 32) | number as u64);
        let mut weather = Pcg32::from_rng(&mut prices);
        let first = *self.years.start();
        weather.advance((first - YEARS.start()).max(0) as u64);
        for (shift, _) in self.by_year.iter_mut().filter(|_| model.weather_years) {
            *shift = weather.next_u32();
        }
        // Taking off half the variance gives each factor a mean of exactly 1.
        let mut step = |spread: f64| spread * prices.sample::<f64, _>(StandardNormal) - spread * spread / 2.0;
        self.output = libm::exp(step(model.output));
        let mut walks = [0.0; 3];
        for year in base_year + 1..=*self.years.end() {
            walks.iter_mut().zip(model.volatility).for_each(|(walk, spread)| *walk += step(spread));
            if year >= first {
                self.by_year[(year - first) as usize].1 = walks.map(libm::exp);
            }
        }
    }
}

/// What a piece's MWh and energy value are worth today.
struct Worth {
    /// Counted from the bid's first.
    year: usize,
    discount: f64,
    payment: f64,
    rec: f64,
    energy: f64,
}

/// The present values of some delivery, before a draw's factors on prices.
#[derive(Clone, Copy, Default)]
struct Parts {
    payment: f64,
    rec: f64,
    energy: f64,
    quantity: f64,
}

impl Parts {
    fn add(&mut self, worth: &Worth, delivered: &Delivered) {
        self.payment += delivered.orec_mwh * worth.payment;
        self.rec += delivered.orec_mwh * worth.rec;
        self.energy += delivered.energy_value * worth.energy;
        self.quantity += delivered.orec_mwh * worth.discount;
    }
}

/// Room that one draw after another reuses.
pub(super) struct Scratch {
    buffers: [Buffer; 2],
    shifts: Vec<usize>,
    years: Vec<Parts>,
}

impl Scratch {
    pub fn new() -> Scratch {
        Scratch { buffers: [[0.0; _]; 2], shifts: Vec::new(), years: Vec::new() }
    }
}

/// A bid with all that no draw changes worked out once.
pub(super) struct Prepared<'a> {
    bid: &'a Bid,
    /// The pieces' sums under each shift of the weather.
    reduced: Vec<Vec<Reduced>>,
    /// The years' parts under each shift. Without an allowance they only scale with the output.
    unlimited: Option<Vec<Vec<Parts>>>,
    worth: Vec<Worth>,
    /// By year, the present value of capacity revenue that is fixed and that follows the output.
    capacity: Vec<[f64; 2]>,
}

/// The shifts after which all of a bid's replayed series are back where they began.
pub(super) fn weather_cycle(bid: &Bid) -> usize {
    let counts =
        bid.delivery.prices.iter().chain([&bid.delivery.output]).map(|profile| profile.weather_years());
    counts.fold(1, |cycle, count| {
        (1..=count).map(|times| cycle.saturating_mul(times)).find(|it| it % count == 0).unwrap_or(usize::MAX)
    })
}

impl<'a> Prepared<'a> {
    pub fn new(bid: &'a Bid, shifts: usize) -> Prepared<'a> {
        let discount =
            |year: i32| compound(bid.discounting.rate, f64::from(bid.discounting.base_year - year));
        let adder = bid.transmission_adder();
        let worth = bid.delivery.pieces.iter().map(|piece| {
            let (month, discount) = (piece.month, discount(piece.month.year));
            Worth {
                year: (month.year - bid.years().start()) as usize,
                discount,
                payment: discount * bid.price_paid(month, adder),
                rec: discount * bid.rec_price.at(bid.rec_years.of(month)),
                energy: discount * bid.zones[piece.zone].level.at(month.year),
            }
        });
        let measured = match bid.terms.capacity {
            Capacity::Blend { summer: None, .. } => bid.ledger.summer_capacity_factor,
            _ => 0.0,
        };
        let mut capacity: Vec<_> = bid.years().map(|_| [0.0; 2]).collect();
        for row in &bid.ledger.rows {
            let price =
                discount(row.month.year) * bid.zones[row.zone].capacity_price.at(row.month.energy_year().0);
            let [fixed, following] = &mut capacity[(row.month.year - bid.years().start()) as usize];
            *fixed += price * (bid.ucap_mw_days(row) - measured * row.proven_mw_days);
            *following += price * measured * row.proven_mw_days;
        }
        let reduced = (0..shifts).map(|shift| bid.delivery.reduce(shift)).collect();
        let mut prepared = Prepared { bid, reduced, unlimited: None, worth: worth.collect(), capacity };
        if bid.delivery.allowance_mwh.is_none() {
            let mut scratch = Scratch::new();
            let years = |shift| {
                scratch.shifts = bid.years().map(|_| shift).collect();
                prepared.deliver(1.0, &mut scratch);
                scratch.years.clone()
            };
            prepared.unlimited = Some((0..shifts).map(years).collect());
        }
        prepared
    }

    /// Fills the `years` of `scratch` under its `shifts`, for output that is `factor` times the given one.
    fn deliver(&self, factor: f64, Scratch { buffers, shifts, years }: &mut Scratch) {
        years.clear();
        years.resize(shifts.len(), Parts::default());
        let first = *self.bid.years().start();
        let weather = |year: i32| {
            let shift = shifts[(year - first) as usize];
            (shift, &self.reduced[shift][..])
        };
        self.bid.delivery.deliver(factor, weather, buffers, |index, delivered| {
            let worth = &self.worth[index];
            years[worth.year].add(worth, &delivered);
        });
    }

    /// PVANC and nominal PVAQ.
    pub fn present_values(&self, future: &Future, scratch: &mut Scratch) -> [f64; 2] {
        let first = (self.bid.years().start() - future.years.start()) as usize;
        let drawn = &future.by_year[first..first + self.capacity.len()];
        scratch.shifts.clear();
        scratch.shifts.extend(drawn.iter().map(|(shift, _)| (shift % self.reduced.len() as u32) as usize));
        if self.unlimited.is_none() {
            self.deliver(future.output, scratch);
        }
        let (mut cost, mut quantity) = (0.0, 0.0);
        for (year, (_, [energy, capacity, rec])) in drawn.iter().enumerate() {
            let (parts, scale) = match &self.unlimited {
                Some(by_shift) => (by_shift[scratch.shifts[year]][year], future.output),
                None => (scratch.years[year], 1.0),
            };
            let [fixed, following] = self.capacity[year];
            cost += scale * (parts.payment - rec * parts.rec - energy * parts.energy)
                - capacity * (fixed + following * future.output);
            quantity += scale * parts.quantity;
        }
        [cost, quantity]
    }
}
