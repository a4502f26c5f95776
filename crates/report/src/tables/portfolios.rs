//! Bids and portfolios side by side.

use crate::Format::{Grouped, Percent};
use crate::{Cell, Table};
use levelize_core::lnoc::{Form, PortfolioResult, ProjectResult, Simulation};
use levelize_core::words::grouped;

/// The bids, lowest nominal LNOC first.
pub fn ranked(projects: &[ProjectResult]) -> Vec<&ProjectResult> {
    let mut ranked: Vec<_> = projects.iter().collect();
    ranked.sort_by(|a, b| a.lnoc_nominal.total_cmp(&b.lnoc_nominal));
    ranked
}

/// The bids by nominal LNOC, with the levelized parts of each.
pub fn ranking(projects: &[ProjectResult]) -> Table {
    let real = format!("{} $/MWh", projects.first().map_or(0, |project| project.base_year));
    let has_forms = projects.iter().any(|project| project.form != Form::Orec);
    let mut table = Table::new(
        "Bids by nominal LNOC",
        &[
            ("Bid", ""),
            ("LNOC", "$/MWh"),
            ("Real LNOC", &real),
            ("Size", "MW"),
            ("Start", ""),
            ("Cap. factor", ""),
            (if has_forms { "Payment" } else { "Price" }, "$/MWh"),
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

        let form = has_forms.then(|| project.form.choice().label.into());
        table.row(head.into_iter().chain(project.parts().map(|value| Grouped(2).cell(value))).chain(form));
    }
    table.columns.extend(has_forms.then(|| ("Form of contract".to_owned(), String::new())));
    table.with_note(match has_forms {
        false => "The levelized price, less the levelized value of energy, capacity and RECs, is the nominal LNOC.",
        true => {
            "The levelized payment, less the levelized value of what the buyer receives, is the nominal LNOC. Energy \
             and capacity are 0 where the seller keeps them."
        }
    })
}

/// The heading of the portfolios that a search found, with its least and greatest capacity in MW.
pub fn best_title(band: Option<[f64; 2]>) -> String {
    let band = band.map(|[low, high]| format!(" of {} to {} MW", grouped(low, 0), grouped(high, 0)));
    format!("Best portfolios{}", band.unwrap_or_default())
}

/// Portfolios in the order given. Those without a name are numbered.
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

/// The share of draws in which each portfolio has the lowest nominal LNOC.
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
