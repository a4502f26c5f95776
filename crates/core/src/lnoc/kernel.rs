//! The loops over hours. `wide` gives them SIMD in wasm and natively, with the same order of sums in both.

use wide::f64x2;

/// Sums over some hours of output, with negative output as 0, and of that output times its price.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Sums {
    pub output: f64,
    pub value: f64,
}

/// The slices hold whole days.
#[inline]
pub(super) fn sums(output: &[f64], prices: &[f64]) -> Sums {
    // Four sums side by side, so that no addition waits for the one before it.
    let (mut totals, mut values) = ([f64x2::ZERO; 4], [f64x2::ZERO; 4]);
    for (output, prices) in output.as_chunks::<8>().0.iter().zip(prices.as_chunks::<8>().0) {
        let (output, prices) = (output.as_chunks::<2>().0, prices.as_chunks::<2>().0);
        for lane in 0..4 {
            let delivered = f64x2::from(output[lane]).fast_max(f64x2::ZERO);
            totals[lane] += delivered;
            values[lane] += delivered * f64x2::from(prices[lane]);
        }
    }
    let total = |[a, b, c, d]: [f64x2; 4]| {
        let [even, odd] = ((a + b) + (c + d)).to_array();
        even + odd
    };
    Sums { output: total(totals), value: total(values) }
}

/// The value of the first `limit` of output, the last hour of it in part.
pub(super) fn value_up_to(output: &[f64], prices: &[f64], limit: f64) -> f64 {
    let (mut left, mut value) = (limit, 0.0);
    for (output, prices) in output.chunks(48).zip(prices.chunks(48)) {
        let block = sums(output, prices);
        if block.output > left {
            for (output, price) in output.iter().zip(prices) {
                let counted = output.clamp(0.0, left);
                value += counted * price;
                left -= counted;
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
        f64x2::from([day[13], day[14]]).fast_max(f64x2::ZERO)
            + f64x2::from([day[15], day[16]]).fast_max(f64x2::ZERO)
    };
    let [even, odd] = output.as_chunks().0.iter().map(afternoon).fold(f64x2::ZERO, |a, b| a + b).to_array();
    even + odd
}
