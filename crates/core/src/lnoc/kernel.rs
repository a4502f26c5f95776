//! The loops over hours. `wide` gives them SIMD in wasm and natively, with the same order of sums in both.

use std::hint::black_box;
use wide::f64x2;

/// Sums over some hours of output, with negative output as 0, and of that output times its price.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Sums {
    pub output: f64,
    pub value: f64,
}

/// The slices hold whole days.
// Inlined, the loop competes with its caller for registers, and V8 keeps the sums on the stack.
#[inline(never)]
pub(super) fn sums(output: &[f64], prices: &[f64]) -> Sums {
    // Against a constant zero, LLVM turns wasm's one instruction for a maximum into two.
    let zero = black_box(f64x2::ZERO);
    let (mut total, mut value) = (f64x2::ZERO, f64x2::ZERO);
    for (output, prices) in output.as_chunks::<8>().0.iter().zip(prices.as_chunks::<8>().0) {
        let ([a, b, c, d], [p, q, r, s]) = (pairs(output).map(|pair| pair.fast_max(zero)), pairs(prices));
        // Eight hours are summed among themselves first, so that few additions wait for the one before.
        total += (a + b) + (c + d);
        value += (a * p + b * q) + (c * r + d * s);
    }
    Sums { output: both_lanes(total), value: both_lanes(value) }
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

/// The value of the first `limit` of output, the last hour of it in part.
pub(super) fn value_up_to(output: &[f64], prices: &[f64], limit: f64) -> f64 {
    let (mut left, mut value) = (limit, 0.0);
    for (output, prices) in output.chunks(48).zip(prices.chunks(48)) {
        let block = sums(output, prices);
        if block.output > left {
            for (&output, price) in output.iter().zip(prices) {
                let delivered = if output < 0.0 { 0.0 } else { output };
                if delivered >= left {
                    return value + left * price;
                }
                value += delivered * price;
                left -= delivered;
            }
            break;
        }
        left -= block.output;
        value += block.value;
    }
    value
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
