//! How sure is it? A seeded Monte Carlo over weather years, output and price paths.

mod draws;

use super::bid::Bid;
use super::portfolio::PortfolioResult;
use crate::check::{Checker, Rule};
use crate::problem::{Path, Problems};
use crate::words::{count, listed, percent, quoted};
use draws::{Future, Model, Prepared, Scratch, weather_cycle};
use serde::{Deserialize, Serialize};

table! {
    /// The assumptions of the Monte Carlo. A spread that is left out is zero.
    pub struct Uncertainty {
        /// 1 if left out.
        pub seed: Option<u32>,
        /// 10,000 if left out.
        pub draws: Option<i32>,
        /// Whether each year draws one of the repeated weather years; true if left out.
        pub weather_years: Option<bool>,
        /// The spread of lifetime output around the given one, as a fraction.
        pub output: Option<f64>,
        /// The spread of each year's step in energy prices, as a fraction.
        pub energy_volatility: Option<f64>,
        pub capacity_volatility: Option<f64>,
        pub rec_volatility: Option<f64>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Percentile {
    /// The chance that the nominal LNOC is at most `lnoc_at_most`.
    pub chance: f64,
    pub lnoc_at_most: f64,
}

/// A bar of the histogram.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Bin {
    pub from: f64,
    pub to: f64,
    pub share: f64,
}

/// How a project's nominal LNOC falls over the draws.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Spread {
    pub name: String,
    /// The plain result.
    pub lnoc_nominal: f64,
    pub mean: f64,
    pub percentiles: Vec<Percentile>,
    pub histogram: Vec<Bin>,
}

/// How often a portfolio has the lowest nominal LNOC of those compared.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Wins {
    pub name: String,
    pub projects: Vec<String>,
    pub share: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Simulation {
    pub seed: u32,
    pub draws: usize,
    pub assumptions: Vec<String>,
    pub projects: Vec<Spread>,
    pub portfolios: Vec<Wins>,
}

const CHANCES: [usize; 7] = [5, 10, 25, 50, 75, 90, 95];
const BINS: usize = 40;
const MOST_SHIFTS: usize = 1000;

/// Runs the draws for `bids` of one case, and counts the wins of `portfolios` of them. `progress` hears the share
/// that is done.
pub fn simulate(
    uncertainty: &Uncertainty,
    bids: &[Bid],
    portfolios: &[PortfolioResult],
    progress: &mut dyn FnMut(f64),
) -> Result<Simulation, Problems> {
    let (model, _) = Checker::run(|c| check(c, uncertainty, bids))?;
    let prepared: Vec<_> = bids
        .iter()
        .map(|bid| Prepared::new(bid, if model.weather_years { weather_cycle(bid) } else { 1 }))
        .collect();
    let mut rivals: Vec<(&PortfolioResult, Vec<usize>, usize)> = Vec::new();
    for portfolio in portfolios {
        let members: Vec<usize> =
            (0..bids.len()).filter(|&index| portfolio.projects.contains(&bids[index].name)).collect();
        if rivals.iter().all(|(_, known, _)| *known != members) {
            rivals.push((portfolio, members, 0));
        }
    }
    let (first, last) =
        (bids.iter().map(|bid| *bid.years().start()).min(), bids.iter().map(|bid| *bid.years().end()).max());
    let mut future = Future::over(first.unwrap_or(0)..=last.unwrap_or(0));
    let base_year = bids[0].discounting.base_year;
    let mut lnocs = vec![Vec::with_capacity(model.draws); bids.len()];
    let (mut values, mut scratch) = (vec![[0.0; 2]; bids.len()], Scratch::new());
    for number in 0..model.draws {
        future.draw(&model, number, base_year);
        for ((bid, value), lnocs) in prepared.iter().zip(&mut values).zip(&mut lnocs) {
            *value = bid.present_values(&future, &mut scratch);
            lnocs.push(value[0] / value[1]);
        }
        let lnoc = |members: &[usize]| {
            let [cost, quantity] =
                [0, 1].map(|part| members.iter().map(|&index| values[index][part]).sum::<f64>());
            cost / quantity
        };
        if let Some((_, _, wins)) = rivals.iter_mut().min_by(|a, b| lnoc(&a.1).total_cmp(&lnoc(&b.1))) {
            *wins += 1;
        }
        if number % 128 == 0 {
            progress(number as f64 / model.draws as f64);
        }
    }
    if let Some((bid, _)) =
        bids.iter().zip(&lnocs).find(|(_, lnocs)| lnocs.iter().any(|lnoc| !lnoc.is_finite()))
    {
        let message = format!(
            "In some draws {} has no output at all. Remove its empty weather years.",
            quoted(&bid.name)
        );
        return Err(Path::of("uncertainty").problem(message).into());
    }
    let wins = |(portfolio, _, wins): (&PortfolioResult, _, usize)| Wins {
        name: portfolio.label(),
        projects: portfolio.projects.clone(),
        share: wins as f64 / model.draws as f64,
    };
    Ok(Simulation {
        seed: model.seed,
        draws: model.draws,
        assumptions: assumptions(&model, bids, base_year),
        projects: bids.iter().zip(lnocs).map(|(bid, lnocs)| spread(bid, lnocs)).collect(),
        portfolios: rivals.into_iter().map(wins).collect(),
    })
}

fn check(c: &mut Checker, given: &Uncertainty, bids: &[Bid]) -> Option<Model> {
    let at = Path::of("uncertainty");
    c.need(&Path::default(), "projects", bids.first(), "a project")?;
    let draws = c.whole(
        &at,
        "draws",
        given.draws.or(Some(10_000)),
        Rule::amount("the number of draws", "", 1.0, 200_000.0),
    );
    let mut spread = |key, value, what| c.or_zero(&at, key, value, Rule::fraction(what, 0.0, 0.5));
    let output = spread("output", given.output, "the uncertainty of output");
    let energy = spread("energy_volatility", given.energy_volatility, "the volatility of energy prices");
    let capacity =
        spread("capacity_volatility", given.capacity_volatility, "the volatility of the capacity price");
    let rec = spread("rec_volatility", given.rec_volatility, "the volatility of the REC price");
    let weather_years = given.weather_years.unwrap_or(true);
    if let Some(bid) = bids.iter().find(|bid| weather_years && weather_cycle(bid) > MOST_SHIFTS) {
        return c.fail(at.key("weather_years").problem(format!(
            "The series of {} have such different lengths that they meet in more than {MOST_SHIFTS} ways. Cut them \
             to the years that they share.",
            quoted(&bid.name)
        )));
    }
    Some(Model {
        seed: given.seed.unwrap_or(1),
        draws: draws? as usize,
        weather_years,
        output: output?,
        volatility: [energy?, capacity?, rec?],
    })
}

fn spread(bid: &Bid, mut lnocs: Vec<f64>) -> Spread {
    lnocs.sort_unstable_by(f64::total_cmp);
    let draws = lnocs.len();
    let (low, high) = (lnocs[0], lnocs[draws - 1]);
    let bins = if high - low < 1e-6 { 1 } else { BINS };
    let edge = |bin: usize| low + (high - low) * bin as f64 / bins as f64;
    let below =
        |bin: usize| if bin == bins { draws } else { lnocs.partition_point(|lnoc| *lnoc < edge(bin)) };
    let bin = |bin: usize| Bin {
        from: edge(bin),
        to: edge(bin + 1),
        share: (below(bin + 1) - below(bin)) as f64 / draws as f64,
    };
    let percentile = |chance: usize| Percentile {
        chance: chance as f64 / 100.0,
        lnoc_at_most: lnocs[(draws * chance).div_ceil(100) - 1],
    };
    Spread {
        name: bid.name.clone(),
        lnoc_nominal: bid.result().lnoc_nominal,
        mean: lnocs.iter().sum::<f64>() / draws as f64,
        percentiles: CHANCES.map(percentile).to_vec(),
        histogram: (0..bins).map(bin).collect(),
    }
}

fn assumptions(model: &Model, bids: &[Bid], base_year: i32) -> Vec<String> {
    let mut lines = vec![format!(
        "{} from seed {}. Every bid faces the same draws.",
        count(model.draws, "draw"),
        model.seed
    )];
    let single: Vec<_> =
        bids.iter().filter(|bid| weather_cycle(bid) == 1).map(|bid| quoted(&bid.name)).collect();
    if !model.weather_years {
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
    let [energy, capacity, rec] = model.volatility.map(percent);
    lines.extend([
        format!(
            "Output is multiplied by one lognormal factor for the whole term, with mean 1 and spread {}. A measured \
             summer capacity factor follows it; the allowance, the OREC price and its adders stay fixed.",
            percent(model.output)
        ),
        format!(
            "From {base_year}, prices walk at random around the given ones by calendar year, with mean 1 and yearly \
             spreads of {energy} (energy), {capacity} (capacity) and {rec} (RECs). The three walks are independent, \
             and the same in every zone."
        ),
    ]);
    if let Some(first) = bids.iter().map(|bid| *bid.years().start()).min().filter(|first| *first < base_year)
    {
        lines.push(format!(
            "The base year is after the first delivery, so prices have no spread from {first} to {base_year}."
        ));
    }
    lines
}
