//! The checked uncertainties, and the random futures that are drawn from them.

use crate::bid::Bid;
use crate::calendar::YEARS;
use crate::check::Checker;
use crate::inputs::Uncertainty;
use crate::problem::Path;
use crate::words::{capitalized, count, listed, percent, quoted};
use rand::{Rng, RngCore, SeedableRng};
use rand_distr::StandardNormal;
use rand_pcg::Pcg32;
use std::ops::RangeInclusive;
use wide::f64x4;

const MOST_SHIFTS: usize = 1000;

/// Checked uncertainties. The spreads are standard deviations of logarithms.
pub(crate) struct Model {
    pub(super) seed: u32,
    pub(super) draws: usize,
    weather_years: bool,
    output: f64,
    /// Yearly, for energy, capacity and REC prices.
    volatility: [f64; 3],
    base_year: i32,
    assumed: Option<String>,
}

/// One draw. It depends on the seed, its number and the base year, and not on which bids face it.
pub(super) struct Future {
    pub years: RangeInclusive<i32>,
    pub output: f64,
    /// For each year: how many spans every replayed series moves on, and the factors on the three prices.
    pub by_year: Vec<(u32, [f64; 3])>,
}

/// The logarithm of a random factor. Taking off half the variance gives the factor a mean of exactly 1.
#[inline(always)]
fn step(random: &mut Pcg32, spread: f64) -> f64 {
    spread * random.sample::<f64, _>(StandardNormal) - spread * spread / 2.0
}

/// The shifts after which all of a bid's replayed series are back where they began.
fn weather_cycle(bid: &Bid) -> usize {
    let delivery = &bid.delivery;
    let profiles = delivery.prices.iter().chain([&delivery.output]).chain(delivery.other_prices());
    profiles.map(|profile| profile.weather_years()).fold(1, |cycle, count| {
        (1..=count).map(|times| cycle.saturating_mul(times)).find(|it| it % count == 0).unwrap_or(usize::MAX)
    })
}

pub(crate) fn check_model(c: &mut Checker, given: &Uncertainty, bids: &[&Bid]) -> Option<Model> {
    let at = Path::of("uncertainty");
    let first = bids.first().or_else(|| c.missing(Path::of("projects"), "a project"))?;
    let draws = c.whole(&at, "draws", given.draws);
    let output = c.number(&at, "output", given.output);
    let energy = c.number(&at, "energy_volatility", given.energy_volatility);
    let capacity = c.number(&at, "capacity_volatility", given.capacity_volatility);
    let rec = c.number(&at, "rec_volatility", given.rec_volatility);
    c.assumed(&at, given.assumed.as_ref());
    let weather_years = given.weather_years.unwrap_or(true);
    if let Some(bid) = bids.iter().find(|bid| weather_years && weather_cycle(bid) > MOST_SHIFTS) {
        return c.fail(at.key("weather_years").problem(format!(
            "The series of {} have such different lengths that they meet in more than {MOST_SHIFTS} ways. Cut them \
             to the years that they share.",
            quoted(&bid.name)
        )));
    }
    Some(Model {
        seed: c.number(&at, "seed", given.seed.map(f64::from))? as u32,
        draws: draws? as usize,
        weather_years,
        output: output?,
        volatility: [energy?, capacity?, rec?],
        base_year: first.discounting.base_year,
        assumed: given.assumed.clone(),
    })
}

impl Model {
    /// The number of different ways in which a year of `bid` can draw its weather.
    pub(super) fn shifts(&self, bid: &Bid) -> usize {
        if self.weather_years { weather_cycle(bid) } else { 1 }
    }

    /// Draws every future in turn, over the years of `bids`. `progress` hears the share that is done.
    pub(super) fn each_future(
        &self,
        bids: &[&Bid],
        progress: &mut dyn FnMut(f64),
        mut visit: impl FnMut(&Future),
    ) {
        let first = bids.iter().map(|bid| *bid.years().start()).min().unwrap_or(0);
        let years = first..=bids.iter().map(|bid| *bid.years().end()).max().unwrap_or(0);
        let mut future =
            Future { output: 1.0, by_year: years.clone().map(|_| (0, [1.0; 3])).collect(), years };
        for number in 0..self.draws {
            self.draw(number, &mut future);
            visit(&future);
            if number % 128 == 0 {
                progress(number as f64 / self.draws as f64);
            }
        }
    }

    fn draw(&self, number: usize, future: &mut Future) {
        let mut prices = Pcg32::seed_from_u64((u64::from(self.seed) << 32) | number as u64);
        let mut weather = Pcg32::from_rng(&mut prices);
        let first = *future.years.start();
        weather.advance((first - YEARS.start()).max(0) as u64);
        for (shift, _) in future.by_year.iter_mut().filter(|_| self.weather_years) {
            *shift = weather.next_u32();
        }
        future.output = libm::exp(step(&mut prices, self.output));
        let mut walks = [0.0; 4];
        for year in self.base_year + 1..=*future.years.end() {
            for (walk, spread) in walks.iter_mut().zip(self.volatility) {
                *walk += step(&mut prices, spread);
            }
            if year >= first {
                // Taken one by one, these would be half the time of a draw.
                let [energy, capacity, rec, _] = f64x4::from(walks).exp().to_array();
                future.by_year[(year - first) as usize].1 = [energy, capacity, rec];
            }
        }
    }

    /// What the draws of `bids` assume, in sentences.
    pub(crate) fn assumptions(&self, bids: &[&Bid]) -> Vec<String> {
        let base_year = self.base_year;
        let mut lines = vec![format!(
            "{} from seed {}. Every bid faces the same draws.",
            count(self.draws, "draw"),
            self.seed
        )];
        let single: Vec<_> =
            bids.iter().filter(|bid| weather_cycle(bid) == 1).map(|bid| quoted(&bid.name)).collect();
        if !self.weather_years {
            lines.push("Weather years are not drawn: they come in the order of the plain result.".to_owned());
        } else {
            if single.len() < bids.len() {
                lines.push("Each calendar year draws one of the repeated weather years, all equally likely. Wind and prices move together, so they stay paired.".to_owned());
            }
            if !single.is_empty() {
                let names = if single.len() == bids.len() && bids.len() > 1 {
                    "every bid".to_owned()
                } else {
                    listed(single, "and")
                };
                lines.push(format!(
                "There is no weather spread for {names}: a single weather year, or a fixed shape, gives none."
            ));
            }
        }
        let [energy, capacity, rec] = self.volatility.map(percent);
        lines.extend([
        format!(
            "Output is multiplied by one lognormal factor for the whole term, with mean 1 and spread {}. A measured \
             summer capacity factor follows it; the allowance, the OREC price and its adders stay fixed.",
            percent(self.output)
        ),
        format!(
            "From {base_year}, prices walk at random around the given ones by calendar year, with mean 1 and yearly \
             spreads of {energy} (energy), {capacity} (capacity) and {rec} (RECs). The three walks are independent, \
             and the same in every zone."
        ),
    ]);
        if let Some(first) =
            bids.iter().map(|bid| *bid.years().start()).min().filter(|first| *first < base_year)
        {
            lines.push(format!(
            "The base year is after the first delivery, so prices have no spread from {first} to {base_year}."
        ));
        }
        lines.extend(self.assumed.as_deref().map(capitalized));
        lines
    }
}
