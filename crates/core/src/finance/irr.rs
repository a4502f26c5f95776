//! The internal rate of return (IRR) of yearly cash.

use std::ops::RangeInclusive;

/// The rates among which a return is looked for: from -50% to 1,000% a year.
pub const IRR_RANGE: RangeInclusive<f64> = -0.5..=10.0;

/// The scan for zeros takes this many steps, each of which lowers 1 + the rate by about 0.3%.
const STEPS: i32 = 1024;

/// The net present value (NPV), where `factor` is 1 / (1 + the rate).
fn npv(cash: &[f64], factor: f64) -> f64 {
    cash.iter().rev().fold(0.0, |later, amount| amount + factor * later)
}

fn sign_changes(amounts: impl Iterator<Item = f64>) -> usize {
    let mut last: Option<bool> = None;
    let signs = amounts.filter(|amount| *amount != 0.0).map(|amount| amount > 0.0);
    signs.filter(|sign| last.replace(*sign).is_some_and(|last| last != *sign)).count()
}

/// The rate at which the NPV is zero, between a factor at which it is `negative` and one at which it is not.
fn zero_between(cash: &[f64], mut negative: f64, mut positive: f64) -> f64 {
    while (positive - negative).abs() > 1e-14 {
        let middle = negative.midpoint(positive);
        *if npv(cash, middle) < 0.0 { &mut negative } else { &mut positive } = middle;
    }
    1.0 / negative.midpoint(positive) - 1.0
}

/// Each step in which the NPV changes sign, from the highest rate down: its two factors, and whether the NPV falls
/// as the rate rises through it.
fn crossings(cash: &[f64]) -> impl Iterator<Item = ([f64; 2], bool)> {
    let [first, last] = [IRR_RANGE.end(), IRR_RANGE.start()].map(|rate| 1.0 / (1.0 + rate));
    let step = libm::pow(last / first, 1.0 / f64::from(STEPS));
    let (mut factor, mut is_negative) = (first, npv(cash, first) < 0.0);
    (0..STEPS).filter_map(move |_| {
        let (before, was_negative) = (factor, is_negative);
        factor *= step;
        is_negative = npv(cash, factor) < 0.0;
        (is_negative != was_negative).then_some(([before, factor], was_negative))
    })
}

/// The highest rate in [`IRR_RANGE`] at which the net present value of `cash` falls through zero, as a fraction a
/// year. The first amount is at year 0, and each later one a year after the one before.
///
/// ```
/// let irr = levelize_core::finance::equity_irr(&[-100.0, 10.0, 110.0]).unwrap();
/// assert!((irr - 0.10).abs() < 1e-12);
/// ```
pub fn equity_irr(cash: &[f64]) -> Option<f64> {
    let [first, last] = [IRR_RANGE.end(), IRR_RANGE.start()].map(|rate| 1.0 / (1.0 + rate));
    let running = cash.iter().scan(0.0, |total: &mut f64, amount| {
        *total += amount;
        Some(*total)
    });
    // Cash that changes sign once has one zero (Descartes), and cash whose running total does has one above a rate
    // of 0 (Norstrøm). A Monte Carlo meets little else, and need not scan.
    for (is_single, end) in
        [(sign_changes(running) == 1, 1.0), (sign_changes(cash.iter().copied()) == 1, last)]
    {
        if is_single && npv(cash, first) < 0.0 && npv(cash, end) > 0.0 {
            return Some(zero_between(cash, first, end));
        }
    }
    let ([negative, positive], _) = crossings(cash).find(|(_, falls)| *falls)?;
    Some(zero_between(cash, negative, positive))
}

/// Every rate in [`IRR_RANGE`] at which the net present value of `cash` passes through zero, from the highest.
pub(super) fn zeros(cash: &[f64]) -> Vec<f64> {
    let zero = |([a, b], falls): ([f64; 2], bool)| {
        if falls { zero_between(cash, a, b) } else { zero_between(cash, b, a) }
    };
    if sign_changes(cash.iter().copied()) <= 1 {
        equity_irr(cash).into_iter().collect()
    } else {
        crossings(cash).map(zero).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn takes_the_highest_rate_at_which_the_value_falls() {
        // -100 (1 - 1.1x)(1 - 1.2x)(1 - 1.5x) is zero at 10%, 20% and 50%, and falls through the first and the last.
        let cash = [-100.0, 380.0, -477.0, 198.0];
        assert!((equity_irr(&cash).unwrap() - 0.5).abs() < 1e-9);
        let found = zeros(&cash);
        assert!(
            found.len() == 3 && found.iter().zip([0.5, 0.2, 0.1]).all(|(a, b)| (a - b).abs() < 1e-9),
            "{found:?}"
        );
    }

    #[test]
    fn has_none_for_cash_that_never_pays_or_costs_nothing() {
        for cash in
            [&[-100.0, 10.0, 10.0][..], &[-100.0, -5.0], &[0.0, 5.0], &[-1.0, 100.0], &[100.0, -110.0]]
        {
            assert_eq!(equity_irr(cash), None, "{cash:?}");
        }
        assert!((equity_irr(&[-100.0, 60.0]).unwrap() + 0.4).abs() < 1e-12);
    }
}
