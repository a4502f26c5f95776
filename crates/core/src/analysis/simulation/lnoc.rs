//! How each bid's LNOC falls over the draws, and how often each portfolio wins.

use super::bands::at_most;
use super::draws::Prepared;
use super::model::check_model;
use crate::analysis::portfolio::PortfolioResult;
use crate::bid::Bid;
use crate::inputs::{Uncertainty, check};
use crate::problem::{Path, Problems};
use crate::words::quoted;
use serde::{Deserialize, Serialize};

/// A point of the distribution of an LNOC.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Percentile {
    /// The chance that the nominal LNOC is at most `lnoc_at_most`.
    pub chance: f64,
    /// A nominal LNOC, in $/MWh.
    pub lnoc_at_most: f64,
}

/// A bar of the histogram.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Bin {
    /// The nominal LNOC at its lower edge, in $/MWh.
    pub from: f64,
    /// The nominal LNOC at its upper edge, in $/MWh.
    pub to: f64,
    /// The fraction of the draws that fall in it.
    pub share: f64,
}

/// How a project's nominal LNOC falls over the draws.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Spread {
    /// The name of the project.
    pub name: String,
    /// The nominal LNOC with nothing drawn, in $/MWh.
    pub lnoc_nominal: f64,
    /// The mean over the draws, in $/MWh.
    pub mean: f64,
    /// The LNOCs that 5% to 95% of the draws do not exceed.
    pub percentiles: Vec<Percentile>,
    /// The draws, counted in bars of equal width.
    pub histogram: Vec<Bin>,
}

/// How often a portfolio has the lowest nominal LNOC of those compared.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Wins {
    /// The portfolio's name, or else its members.
    pub name: String,
    /// The names of its projects.
    pub projects: Vec<String>,
    /// The fraction of the draws that it wins.
    pub share: f64,
}

/// A Monte Carlo run of the nominal LNOCs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Simulation {
    /// The seed of its random numbers.
    pub seed: u32,
    /// The number of futures that were drawn.
    pub draws: usize,
    /// What the draws assume, in sentences.
    pub assumptions: Vec<String>,
    /// How each project's LNOC falls.
    pub projects: Vec<Spread>,
    /// How often each portfolio wins.
    pub portfolios: Vec<Wins>,
}

const CHANCES: [usize; 7] = [5, 10, 25, 50, 75, 90, 95];
const BINS: usize = 40;

/// Runs the draws for `bids` of one case, and counts the wins of `portfolios` of them. `progress` hears the share
/// that is done.
pub fn simulate(
    uncertainty: &Uncertainty,
    bids: &[Bid],
    portfolios: &[PortfolioResult],
    progress: &mut dyn FnMut(f64),
) -> Result<Simulation, Problems> {
    let faced: Vec<&Bid> = bids.iter().collect();
    let (model, _) = check(|c| check_model(c, uncertainty, &faced))?;
    let mut prepared: Vec<_> = bids.iter().map(|bid| Prepared::new(bid, &model, |_| 0)).collect();
    let mut rivals: Vec<(&PortfolioResult, Vec<usize>, usize)> = Vec::new();
    for portfolio in portfolios {
        let members: Vec<usize> =
            (0..bids.len()).filter(|&index| portfolio.projects.contains(&bids[index].name)).collect();
        if rivals.iter().all(|(_, known, _)| *known != members) {
            rivals.push((portfolio, members, 0));
        }
    }
    let mut lnocs = vec![Vec::with_capacity(model.draws); bids.len()];
    let mut values = vec![[0.0; 3]; bids.len()];
    model.each_future(&faced, progress, |future| {
        for ((bid, value), lnocs) in prepared.iter_mut().zip(&mut values).zip(&mut lnocs) {
            *value = bid.present_values(future);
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
    });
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
        assumptions: model.assumptions(&faced),
        projects: bids.iter().zip(lnocs).map(|(bid, lnocs)| spread(bid, lnocs)).collect(),
        portfolios: rivals.into_iter().map(wins).collect(),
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
    let percentile =
        |chance: usize| Percentile { chance: chance as f64 / 100.0, lnoc_at_most: at_most(&lnocs, chance) };
    Spread {
        name: bid.name.clone(),
        lnoc_nominal: bid.result().lnoc_nominal,
        mean: lnocs.iter().sum::<f64>() / draws as f64,
        percentiles: CHANCES.map(percentile).to_vec(),
        histogram: (0..bins).map(bin).collect(),
    }
}
