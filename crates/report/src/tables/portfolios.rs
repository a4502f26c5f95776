//! Bids and portfolios side by side.

use crate::Format::{Grouped, Percent};
use crate::{Cell, Table};
use levelize_core::lnoc::{PortfolioResult, ProjectResult, Simulation};

/// The bids, lowest nominal LNOC first.
pub fn ranked(projects: &[ProjectResult]) -> Vec<&ProjectResult> {
    let mut ranked: Vec<_> = projects.iter().collect();
    ranked.sort_by(|a, b| a.lnoc_nominal.total_cmp(&b.lnoc_nominal));
    ranked
}

pub fn ranking(projects: &[ProjectResult]) -> Table {
    let real = format!("{} $/MWh", projects.first().map_or(0, |project| project.base_year));
    let mut table = Table::new(
        "Bids by nominal LNOC",
        &[
            ("Bid", ""),
            ("LNOC", "$/MWh"),
            ("Real LNOC", &real),
            ("Size", "MW"),
            ("Start", ""),
            ("Cap. factor", ""),
            ("Price", "$/MWh"),
            ("Energy", "$/MWh"),
            ("Capacity", "$/MWh"),
            ("RECs", "$/MWh"),
        ],
    );
    for project in ranked(projects) {
        let head = [
            project.name.as_str().into(),
            Grouped(2).cell(project.lnoc_nominal),
            Grouped(2).cell(project.lnoc_real),
            Grouped(0).cell(project.capacity_mw),
            project.first_year().into(),
            Percent(1).cell(project.capacity_factor),
        ];

        table.row(head.into_iter().chain(project.parts().map(|value| Grouped(2).cell(value))));
    }
    table.with_note(
        "The levelized price, less the levelized value of energy, capacity and RECs, is the nominal LNOC.",
    )
}

pub fn portfolios(title: &str, portfolios: &[PortfolioResult]) -> Table {
    let named = portfolios.iter().any(|portfolio| portfolio.name.is_some());
    let columns = [
        (if named { "Portfolio" } else { "Rank" }, ""),
        ("Bids", ""),
        ("Size", "MW"),
        ("LNOC", "$/MWh"),
        ("Real LNOC", "$/MWh"),
    ];
    let mut table = Table::new(title, &columns);
    for (portfolio, rank) in portfolios.iter().zip(1..) {
        table.row([
            portfolio.name.clone().map_or(Cell::from(rank), Cell::from),
            portfolio.projects.join(" + ").into(),
            Grouped(0).cell(portfolio.capacity_mw),
            Grouped(2).cell(portfolio.lnoc_nominal),
            Grouped(2).cell(portfolio.lnoc_real),
        ]);
    }
    table
}

pub fn wins(simulation: &Simulation) -> Table {
    let mut table = Table::new(
        "How often each portfolio is the cheapest",
        &[("Portfolio", ""), ("Lowest LNOC in", "share of draws")],
    );
    // One portfolio alone has nothing to win against.
    for portfolio in simulation.portfolios.iter().filter(|_| simulation.portfolios.len() > 1) {
        let members = portfolio.projects.join(" + ");
        let label =
            if members == portfolio.name { members } else { format!("{} ({members})", portfolio.name) };
        table.row([label.into(), Percent(1).cell(portfolio.share)]);
    }
    table.with_note("Among these portfolios only. A tie goes to the one listed first.")
}
