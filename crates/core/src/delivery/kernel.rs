//! The loops over hours. `wide` gives them SIMD in wasm and natively, with the same order of sums in both.

use std::hint::black_box;
use wide::{CmpGe, f64x2};

/// The same hours of output, of the zone's prices and of the reference prices. They are whole days.
#[derive(Clone, Copy)]
pub(crate) struct Hourly<'a> {
    pub output: &'a [f64],
    pub prices: &'a [f64],
    /// Absent if nothing is settled or curtailed by a reference price.
    pub reference: Option<&'a [f64]>,
    /// Whether output stops while the reference price is below zero.
    pub curtails: bool,
    /// If no hour of output can be below zero, the plain pass need not look, which saves a quarter of its time.
    pub may_be_negative: bool,
}

/// Sums over some hours, with negative output as 0.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Sums {
    /// The output before curtailment.
    pub available: f64,
    pub output: f64,
    /// Output times price.
    pub value: f64,
    /// Output times reference price.
    pub reference_value: f64,
    pub reference_prices: f64,
}

impl<'a> Hourly<'a> {
    #[inline(always)]
    pub fn sums(&self) -> Sums {
        match self.reference {
            None => {
                let [output, value] = if self.may_be_negative {
                    plain_sums::<true>(self.output, self.prices)
                } else {
                    plain_sums::<false>(self.output, self.prices)
                };
                Sums { available: output, output, value, ..Sums::default() }
            }
            Some(reference) => {
                let lowest = if self.curtails { 0.0 } else { f64::NEG_INFINITY };
                reference_sums(self.output, self.prices, reference, lowest)
            }
        }
    }

    /// The output of the hour at `index`, after curtailment.
    pub fn output_at(&self, index: usize) -> f64 {
        let is_curtailed = self.curtails && self.reference.is_some_and(|reference| reference[index] < 0.0);
        if is_curtailed || self.output[index] < 0.0 { 0.0 } else { self.output[index] }
    }

    /// The value and the reference value of the first `limit` of output, the last hour of it in part. `all` are the
    /// sums of all its hours.
    #[inline(always)]
    pub fn values_up_to(self, limit: f64, all: &Sums) -> [f64; 2] {
        if limit <= all.output / 2.0 {
            return self.values_from::<false>(limit);
        }
        // From the nearer end, there are half as many hours to go through.
        let [value, reference_value] = self.values_from::<true>(all.output - limit);
        [all.value - value, all.reference_value - reference_value]
    }

    /// The value and the reference value of so much output, taken from the start or from the end.
    fn values_from<const END: bool>(mut self, mut left: f64) -> [f64; 2] {
        let (mut value, mut reference_value) = (0.0, 0.0);
        let last_days = loop {
            let days = self.take::<END>(48);
            let sums = days.sums();
            if sums.output > left || days.output.is_empty() {
                break days;
            }
            left -= sums.output;
            value += sums.value;
            reference_value += sums.reference_value;
        };
        let hours = last_days.output.len();
        for index in (0..hours).map(|step| if END { hours - 1 - step } else { step }) {
            let output = last_days.output_at(index);
            let is_last = output >= left;
            let counted = if is_last { left } else { output };
            value += counted * last_days.prices[index];
            if let Some(reference) = last_days.reference {
                reference_value += counted * reference[index];
            }
            if is_last {
                break;
            }
            left -= output;
        }
        [value, reference_value]
    }

    /// Splits off up to `most` hours, from the start or from the end.
    #[inline(always)]
    fn take<const END: bool>(&mut self, most: usize) -> Hourly<'a> {
        let (taken, kept) = (most.min(self.output.len()), self.output.len().saturating_sub(most));
        let take = |hours: &mut &'a [f64]| {
            if END { hours.split_off(kept..) } else { hours.split_off(..taken) }.unwrap_or_default()
        };
        let (output, prices) = (take(&mut self.output), take(&mut self.prices));
        Hourly { output, prices, reference: self.reference.as_mut().map(take), ..*self }
    }
}

/// The sums of the output, and of the output times the price.
// Inlined, the loop competes with its caller for registers, and V8 keeps the sums on the stack.
#[inline(never)]
fn plain_sums<const MAY_BE_NEGATIVE: bool>(output: &[f64], prices: &[f64]) -> [f64; 2] {
    // Against a constant zero, LLVM turns wasm's one instruction for a maximum into two.
    let zero = black_box(f64x2::ZERO);
    let counted = |pair: f64x2| if MAY_BE_NEGATIVE { pair.fast_max(zero) } else { pair };
    let (mut total, mut value) = (f64x2::ZERO, f64x2::ZERO);
    for day in output.as_chunks::<24>().0.iter().zip(prices.as_chunks::<24>().0) {
        // If LLVM can follow these addresses from day to day, it gives each of wasm's loads an addition of its own.
        let (output, prices) = black_box(day);
        for (output, prices) in output.as_chunks::<8>().0.iter().zip(prices.as_chunks::<8>().0) {
            let ([a, b, c, d], [p, q, r, s]) = (pairs(output).map(counted), pairs(prices));
            // Eight hours are summed among themselves first, so that few additions wait for the one before.
            total += (a + b) + (c + d);
            value += (a * p + b * q) + (c * r + d * s);
        }
    }
    [both_lanes(total), both_lanes(value)]
}

/// As [`plain_sums`], with no output in the hours whose reference price is below `lowest`.
#[inline(never)]
fn reference_sums(output: &[f64], prices: &[f64], reference: &[f64], lowest: f64) -> Sums {
    let (zero, lowest) = (black_box(f64x2::ZERO), f64x2::splat(lowest));
    let mut totals = [f64x2::ZERO; 5];
    let [output, prices, reference] = [output, prices, reference].map(|hours| hours.as_chunks::<4>().0);
    for ((output, prices), reference) in output.iter().zip(prices).zip(reference) {
        let ([a, b], [p, q], [r, s]) =
            (pairs(output).map(|pair| pair.fast_max(zero)), pairs(prices), pairs(reference));
        let (c, d) = (a & r.cmp_ge(lowest), b & s.cmp_ge(lowest));
        let terms = [a + b, c + d, c * p + d * q, c * r + d * s, r + s];
        totals = std::array::from_fn(|sum| totals[sum] + terms[sum]);
    }
    let [available, output, value, reference_value, reference_prices] = totals.map(both_lanes);
    Sums { available, output, value, reference_value, reference_prices }
}

/// Taken as whole pairs: from single hours, LLVM loads each lane by itself.
#[inline(always)]
fn pairs<const N: usize>(hours: &[f64]) -> [f64x2; N] {
    std::array::from_fn(|pair| f64x2::from(hours.as_chunks::<2>().0[pair]))
}

fn both_lanes(sums: f64x2) -> f64 {
    let [even, odd] = sums.to_array();
    even + odd
}

/// The output, negative as 0, in the hours that begin 14:00 to 17:00 daylight time: 13:00 to 16:00 on the
/// model's clock.
#[inline(never)]
pub(super) fn afternoon_output(output: &[f64]) -> f64 {
    let zero = black_box(f64x2::ZERO);
    let afternoon = |day: &[f64; 24]| {
        let [early, late] = pairs(&day[13..17]);
        early.fast_max(zero) + late.fast_max(zero)
    };
    both_lanes(output.as_chunks().0.iter().map(afternoon).fold(f64x2::ZERO, |a, b| a + b))
}
