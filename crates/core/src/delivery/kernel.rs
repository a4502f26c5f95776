//! The loops over hours. `wide` gives them SIMD in wasm and natively, with the same order of sums in both.

use std::hint::black_box;
use std::ops::Range;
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
    pub fn sums(&self) -> Sums {
        match self.reference {
            None => plain_sums(self.output, self.prices),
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

    fn part(&self, hours: Range<usize>) -> Hourly<'a> {
        let of = |values: &'a [f64]| &values[hours.clone()];
        Hourly {
            output: of(self.output),
            prices: of(self.prices),
            reference: self.reference.map(of),
            ..*self
        }
    }

    /// The value and the reference value of the first `limit` of output, the last hour of it in part.
    pub fn values_up_to(&self, limit: f64) -> [f64; 2] {
        let (mut left, mut value, mut reference_value) = (limit, 0.0, 0.0);
        for start in (0..self.output.len()).step_by(48) {
            let block = self.part(start..self.output.len().min(start + 48));
            let sums = block.sums();
            if sums.output > left {
                for (index, price) in block.prices.iter().enumerate() {
                    let output = block.output_at(index);
                    let (counted, is_last) = if output >= left { (left, true) } else { (output, false) };
                    value += counted * price;
                    reference_value += block.reference.map_or(0.0, |reference| counted * reference[index]);
                    if is_last {
                        break;
                    }
                    left -= output;
                }
                break;
            }
            left -= sums.output;
            value += sums.value;
            reference_value += sums.reference_value;
        }
        [value, reference_value]
    }
}

// Inlined, the loop competes with its caller for registers, and V8 keeps the sums on the stack.
#[inline(never)]
fn plain_sums(output: &[f64], prices: &[f64]) -> Sums {
    // Against a constant zero, LLVM turns wasm's one instruction for a maximum into two.
    let zero = black_box(f64x2::ZERO);
    let (mut total, mut value) = (f64x2::ZERO, f64x2::ZERO);
    for (output, prices) in output.as_chunks::<8>().0.iter().zip(prices.as_chunks::<8>().0) {
        let ([a, b, c, d], [p, q, r, s]) = (pairs(output).map(|pair| pair.fast_max(zero)), pairs(prices));
        // Eight hours are summed among themselves first, so that few additions wait for the one before.
        total += (a + b) + (c + d);
        value += (a * p + b * q) + (c * r + d * s);
    }
    let output = both_lanes(total);
    Sums { available: output, output, value: both_lanes(value), ..Sums::default() }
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
pub(super) fn afternoon_output(output: &[f64]) -> f64 {
    let afternoon = |day: &[f64; 24]| {
        let [early, late] = pairs(&day[13..17]);
        early.fast_max(f64x2::ZERO) + late.fast_max(f64x2::ZERO)
    };
    both_lanes(output.as_chunks().0.iter().map(afternoon).fold(f64x2::ZERO, |a, b| a + b))
}
