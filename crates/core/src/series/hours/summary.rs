//! The count, mean and extremes of a series. Every call from JavaScript pays for this pass, so it uses SIMD.

use wide::f64x2;

/// What one pass over a series finds. `mean`, `min` and `max` leave missing hours out, and are in the series' unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summary {
    /// The number of hours that have a value.
    pub present: usize,
    /// The number of hours whose value is below zero.
    pub negative: usize,
    /// The average value, or NaN if no hour has one.
    pub mean: f64,
    /// The lowest value, or infinity if no hour has one.
    pub min: f64,
    /// The highest value, or minus infinity if no hour has one.
    pub max: f64,
}

/// A missing hour sends its block down the slow path, so blocks are short.
const BLOCK: usize = 512;

pub(super) fn of(values: &[f64]) -> Summary {
    let (mut present, mut negative) = (0, 0);
    let (mut sum, mut min, mut max) = (0.0, f64::INFINITY, f64::NEG_INFINITY);
    for block in values.chunks(BLOCK) {
        let (count, [block_sum, low, high]) = whole_block(block).unwrap_or_else(|| broken_block(block));
        (present, sum, min, max) = (present + count, sum + block_sum, min.min(low), max.max(high));
        if low < 0.0 {
            negative += block.iter().filter(|value| **value < 0.0).count();
        }
    }
    // Processors differ on whether -0 is below 0. Adding 0 gives the same answer on all of them.
    Summary { present, negative, mean: sum / present as f64, min: min + 0.0, max: max + 0.0 }
}

/// The count, and the sum, lowest and highest value, of a full block with no missing hour.
fn whole_block(block: &[f64]) -> Option<(usize, [f64; 3])> {
    let block: &[f64; BLOCK] = block.try_into().ok()?;
    let [mut sums, mut lows, mut highs] = [0.0, block[0], block[0]].map(|start| [f64x2::splat(start); 4]);
    for eight in block.as_chunks::<8>().0 {
        for (lane, pair) in eight.as_chunks::<2>().0.iter().enumerate() {
            let pair = f64x2::from(*pair);
            sums[lane] += pair;
            lows[lane] = lows[lane].fast_min(pair);
            highs[lane] = highs[lane].fast_max(pair);
        }
    }
    let fold =
        |[a, b, c, d]: [f64x2; 4], join: fn(f64x2, f64x2) -> f64x2| join(join(a, b), join(c, d)).to_array();
    let (sum, low, high) =
        (fold(sums, |a, b| a + b), fold(lows, f64x2::fast_min), fold(highs, f64x2::fast_max));
    let sum = sum[0] + sum[1];
    (!sum.is_nan()).then(|| (BLOCK, [sum, low[0].min(low[1]), high[0].max(high[1])]))
}

fn broken_block(block: &[f64]) -> (usize, [f64; 3]) {
    let start = (0, [0.0, f64::INFINITY, f64::NEG_INFINITY]);
    (block.iter().filter(|value| !value.is_nan())).fold(start, |(count, [sum, low, high]), &value| {
        (count + 1, [sum + value, value.min(low), value.max(high)])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn summarizes_whole_blocks_gaps_and_a_remainder() {
        // The whole numbers from -600 to 1,399 add up to 799,000.
        let mut values: Vec<f64> = (-600..1400).map(f64::from).collect();
        assert_eq!(
            of(&values),
            Summary { present: 2000, negative: 600, mean: 399.5, min: -600.0, max: 1399.0 }
        );
        values.rotate_left(1301);
        assert_eq!(
            of(&values),
            Summary { present: 2000, negative: 600, mean: 399.5, min: -600.0, max: 1399.0 }
        );
        values.iter_mut().filter(|it| [-600.0, 1399.0].contains(it)).for_each(|it| *it = f64::NAN);
        assert_eq!(
            of(&values),
            Summary { present: 1998, negative: 599, mean: 399.5, min: -599.0, max: 1398.0 }
        );
    }
}
