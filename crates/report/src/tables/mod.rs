//! The tables of each kind of result.

pub mod analysis;
pub mod bid;
pub mod capacity_market;
pub mod contracts;
pub mod finance;
pub mod forms;
pub mod inputs;
mod monthly;
pub mod portfolios;

use crate::Table;
use levelize_core::Results;

/// Every table that a case gives, in reading order.
pub fn all(results: &Results) -> Vec<Table> {
    let mut tables = vec![portfolios::ranking(&results.projects)];
    tables.push(portfolios::portfolios("Portfolios", &results.portfolios));
    tables
        .push(portfolios::portfolios(&portfolios::best_title(results.search_band), &results.best_portfolios));
    for (index, project) in results.projects.iter().enumerate() {
        tables.push(bid::years(project));
        tables.push(forms::prices(project));
        tables.push(bid::cost_benefit(project, results.cost_benefit.get(index)));
        tables.extend(results.scenarios.iter().map(|scenario| analysis::scenario(scenario, index, project)));
        tables.extend(results.tornadoes.get(index).map(analysis::tornado));
    }
    if let Some(simulation) = &results.simulation {
        tables.extend([analysis::percentiles(simulation), portfolios::wins(simulation)]);
    }
    tables.extend(results.form_comparisons.iter().map(forms::compared));
    for (result, window) in results.finance.iter().zip(&results.bid_windows) {
        tables.extend([finance::summary(result), finance::window(window), finance::years(result)]);
    }
    tables.extend(results.break_even_tornadoes.iter().map(analysis::break_even_tornado));
    tables.extend(results.return_risks.iter().map(finance::risk));
    if let Some(study) = &results.contract_study {
        tables.extend(contracts::all(study, &results.contracts));
    }
    tables.extend(capacity_market::all(results));
    tables.retain(|table| !table.rows.is_empty());
    tables
}
