//! Writes a number just as Rust's `{}` does, but several times as fast. A case's hash rests on these digits.

use std::fmt::Write;

pub(super) fn push(text: &mut String, value: f64) {
    // Outside this range zmij writes an exponent, which Rust never does.
    if value == 0.0 || (1e-4..1e15).contains(&value.abs()) {
        let mut buffer = zmij::Buffer::new();
        let digits = buffer.format_finite(value);
        if let Some(whole) = digits.strip_suffix(".0") {
            return text.push_str(whole);
        }
        // With exactly one decimal dropped, which is then a 5, zmij rounds to even and Rust rounds up.
        let decimals = digits.len() - 1 - digits.bytes().take_while(|byte| *byte != b'.').count();
        if exact_decimals(value) != decimals + 1 {
            return text.push_str(digits);
        }
    }
    // Writing to a String cannot fail.
    let _ = write!(text, "{value}");
}

/// The decimals that it takes to write a number exactly, which is as many as it has binary places.
fn exact_decimals(value: f64) -> usize {
    let bits = value.abs().to_bits();
    1075_usize.saturating_sub((bits >> 52) as usize + (bits | 1 << 52).trailing_zeros() as usize)
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    #[test]
    fn writes_what_rust_writes() {
        let mut random = rand_pcg::Pcg64::seed_from_u64(1);
        let edges = [0.0, 1e-4, 1e15, 1e16, 0.1, 60.0, f64::MAX, f64::MIN_POSITIVE, f64::INFINITY];
        let mut values: Vec<f64> = edges.iter().flat_map(|it| [it.next_down(), *it, it.next_up()]).collect();
        values.extend((-60..60).map(|power| libm::scalbn(1.0, power)));
        for _ in 0..20_000 {
            let value = random.random::<f64>() * libm::scalbn(1.0, random.random_range(-20..55));
            // Values that were once in single precision are the ones that often end in a tie.
            values.extend([value, f64::from(value as f32), (value * 100.0).round() / 100.0]);
            values.push(f64::from_bits(random.random()));
        }
        for value in values.into_iter().flat_map(|value| [value, -value]) {
            let mut text = String::new();
            super::push(&mut text, value);
            assert_eq!(text, value.to_string());
        }
    }
}
