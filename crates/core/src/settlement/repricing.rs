//! The same bid at other first-year prices, for the searches that look for one.

use crate::bid::Bid;
use crate::problem::{Code, Path, Problem};
use crate::track::Track;

/// $100,000/MWh, the highest price that a search tries.
pub(crate) const MOST_CENTS: i64 = 10_000_000;

/// Gives a bid any first-year price in whole cents. The later values of its track scale with the first, and its
/// escalator, its rounding and its adders stay.
pub(crate) struct Repricer {
    bid: Bid,
    track: Track,
}

impl Repricer {
    pub fn new(bid: &Bid, track: Track) -> Result<Repricer, Problem> {
        if track.values.len() > 1 && track.values[0] == 0.0 {
            let message =
                "The first price is 0, so the later ones cannot be scaled with it. Give one above 0.";
            return Err(Path::default().problem(message).coded(Code::Unreachable));
        }
        Ok(Repricer { bid: bid.clone(), track })
    }

    /// With the bid's own track.
    pub fn of(bid: &Bid) -> Result<Repricer, Problem> {
        Repricer::new(bid, bid.terms.bid_price.clone())
    }

    pub fn track(&self, cents: i64) -> Track {
        let (price, values) = (cents as f64 / 100.0, &self.track.values);
        let later = values.iter().skip(1).map(|value| value * price / values[0]);
        Track { values: std::iter::once(price).chain(later).collect(), ..self.track.clone() }
    }

    pub fn at(&mut self, cents: i64) -> &Bid {
        self.bid.terms.price = self.bid.terms.adjusted(self.track(cents));
        &self.bid
    }

    /// The lowest price in cents at which `excess` is at least 0, or `None` if there is none up to [`MOST_CENTS`].
    /// `excess` must never fall as the price rises.
    pub fn lowest(&mut self, mut excess: impl FnMut(&Bid) -> f64) -> Option<i64> {
        let mut trial = |cents: i64| (cents, excess(self.at(cents)));
        let (mut low, mut high) = (trial(0), trial(MOST_CENTS));
        if low.1 >= 0.0 || high.1 < 0.0 || high.1.is_nan() {
            return (low.1 >= 0.0).then_some(0);
        }
        // Results are straight lines in the price but for rounding, floors and debt, so the line through the last
        // two trials nearly always lands beside the answer. Halving finds any other.
        let (mut last, mut before, mut lines_left) = (low, high, 8);
        while high.0 - low.0 > 1 {
            let on_line = last.0 as f64 - last.1 * (last.0 - before.0) as f64 / (last.1 - before.1);
            let is_inside = lines_left > 0 && (low.0 as f64..=high.0 as f64).contains(&on_line);
            let guess = if is_inside {
                (on_line as i64).clamp(low.0 + 1, high.0 - 1)
            } else {
                low.0.midpoint(high.0)
            };
            (before, last, lines_left) = (last, trial(guess), lines_left - i32::from(is_inside));
            *if last.1 >= 0.0 { &mut high } else { &mut low } = last;
        }
        Some(high.0)
    }
}
