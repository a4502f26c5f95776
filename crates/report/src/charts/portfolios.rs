//! Bids and portfolios side by side.

use super::{Axis, BLUE, GREEN, GREY, Mark, NAVY, ORANGE, Plot, SKY, Swatch, beam, dot, key, per_mwh};
use crate::tables::portfolios::ranked;
use levelize_core::lnoc::{PortfolioResult, ProjectResult};
use levelize_core::words::grouped;

/// Each bid's levelized price, split into its LNOC and the value that comes back.
pub fn parts(projects: &[ProjectResult]) -> Plot {
    let kinds = [("LNOC", ORANGE), ("Energy", SKY), ("Capacity", NAVY), ("RECs", GREEN)];
    let (ranked, mut marks) = (ranked(projects), Vec::new());
    for (slot, project) in ranked.iter().enumerate() {
        let [_, energy, capacity, rec] = project.parts();
        // Negative parts stack to the left of zero, and the rest to the right.
        let mut ends = [0.0, 0.0];
        for ((name, colour), value) in kinds.into_iter().zip([project.lnoc_nominal, energy, capacity, rec]) {
            let end = &mut ends[usize::from(value < 0.0)];
            marks.push(beam(
                slot,
                [*end, *end + value],
                colour,
                format!("{}, {name}: {}", project.name, per_mwh(value)),
            ));
            *end += value;
        }
    }
    Plot {
        title: "The parts of each bid's levelized price".to_owned(),
        legend: kinds.map(|(name, colour)| key(name, colour, Swatch::Box)).to_vec(),
        height: 70 + 26 * projects.len().max(3) as u32,
        x: Axis::numbers("$/MWh, levelized"),
        y: Axis::slots("Bid", ranked.iter().map(|project| project.name.clone()), true),
        right: None,
        marks,
    }
}

/// Every bid and portfolio by its size and its nominal LNOC. The cheapest portfolio is marked as the winner.
pub fn against_capacity(
    projects: &[ProjectResult],
    named: &[PortfolioResult],
    best: &[PortfolioResult],
) -> Plot {
    let tip = |name: &str, mw: f64, lnoc: f64| format!("{name}: {} MW, {}", grouped(mw, 0), per_mwh(lnoc));
    let bids = projects.iter().map(|it| {
        dot((it.capacity_mw, it.lnoc_nominal), GREY, tip(&it.name, it.capacity_mw, it.lnoc_nominal))
    });
    let portfolio = |it: &PortfolioResult, colour, radius, hollow| Mark::Dot {
        at: (it.capacity_mw, it.lnoc_nominal),
        colour,
        radius,
        hollow,
        tip: tip(&it.label(), it.capacity_mw, it.lnoc_nominal),
    };
    let found = best.iter().map(|it| portfolio(it, BLUE, 5.5, false));
    let winner = best.iter().chain(named).min_by(|a, b| a.lnoc_nominal.total_cmp(&b.lnoc_nominal));
    let name = |it: &PortfolioResult, text| Mark::Name { at: (it.capacity_mw, it.lnoc_nominal), text };
    let is_other = |it: &&PortfolioResult| winner.is_none_or(|winner| winner.projects != it.projects);
    let names = (winner.map(|it| name(it, format!("Winner: {}", it.label()))).into_iter())
        .chain(named.iter().filter(is_other).map(|it| name(it, it.label())))
        .chain(
            best.iter()
                .zip(1..)
                .filter(|(it, _)| is_other(it))
                .map(|(it, rank)| name(it, format!("Rank {rank}"))),
        )
        .chain(
            projects
                .iter()
                .map(|it| Mark::Name { at: (it.capacity_mw, it.lnoc_nominal), text: it.name.clone() }),
        );
    let portfolios = found.chain(winner.map(|it| portfolio(it, GREEN, 6.5, false)));
    let legend = [
        (usize::from(winner.is_some()), key("Winner: the lowest LNOC", GREEN, Swatch::Dot)),
        (projects.len(), key("Single bid", GREY, Swatch::Dot)),
        (best.len(), key("Best portfolios", BLUE, Swatch::Dot)),
        (named.len(), key("Your portfolios", ORANGE, Swatch::Ring)),
    ];
    Plot {
        title: "Nominal LNOC against capacity".to_owned(),
        legend: legend.into_iter().filter(|(count, _)| *count > 0).map(|(_, key)| key).collect(),
        height: 340,
        x: Axis::numbers("Capacity, MW"),
        y: Axis::numbers("Nominal LNOC, $/MWh"),
        right: None,
        marks: bids
            .chain(portfolios)
            .chain(named.iter().map(|it| portfolio(it, ORANGE, 9.0, true)))
            .chain(names)
            .collect(),
    }
}
