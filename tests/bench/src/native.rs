//! Times the work named by each argument, and prints a line of JSON for it.
//! `--hours` writes the hours of the work called `distinct` in its place, as little-endian doubles.

mod inputs;
mod work;

use std::hint::black_box;
use std::io::Write;
use std::time::Instant;
use wide::f64x2;
use work::Work;

/// As in `browser.js`.
const BATCH_MS: f64 = 10.0;
const BATCHES: usize = 8;

fn batch_ms(work: &Work, runs: usize) -> f64 {
    let start = Instant::now();
    for _ in 0..runs {
        black_box((work.run)());
    }
    start.elapsed().as_secs_f64() * 1000.0
}

/// The same loop as `bare.wat`.
fn bare_pass() -> Work {
    let (output, prices) = (inputs::output(0, 20), inputs::prices(20));
    let run = move || {
        let mut sums = [f64x2::ZERO; 4];
        for (output, prices) in black_box(&output).as_chunks::<8>().0.iter().zip(prices.as_chunks::<8>().0) {
            for (lane, sum) in sums.iter_mut().enumerate() {
                *sum += f64x2::from(output.as_chunks().0[lane]) * f64x2::from(prices.as_chunks().0[lane]);
            }
        }
        sums.iter().flat_map(|sum| sum.to_array()).sum()
    };
    Work { run: Box::new(run), peak_bytes: 0 }
}

fn main() -> std::io::Result<()> {
    let mut out = std::io::stdout().lock();
    for name in std::env::args().skip(1) {
        if name == "--hours" {
            let hours = inputs::output(0, 20).into_iter().chain(inputs::prices(20));
            return out.write_all(&hours.flat_map(f64::to_le_bytes).collect::<Vec<_>>());
        }
        let work = if name == "bare" { bare_pass() } else { Work::new(&name) };
        let mut runs = 1;
        while batch_ms(&work, runs) < BATCH_MS {
            runs *= 2;
        }
        let ms = (0..BATCHES).map(|_| batch_ms(&work, runs)).fold(f64::INFINITY, f64::min) / runs as f64;
        writeln!(out, r#"{{"ms": {ms}, "bytes": {}, "figure": {}}}"#, work.peak_bytes, (work.run)())?;
    }
    Ok(())
}
