//! Contract price curves, their ranking and their payments.

use crate::Format::{Change, Grouped, Percent};
use crate::{Cell, Table};
use levelize_core::contract::{Comparison, ContractCurve, StudyResult};
use levelize_core::words::{count, listed, percent};

/// The tables of each scenario in turn, with the yearly payments of the first.
pub fn all(study: &StudyResult, curves: &[ContractCurve]) -> Vec<Table> {
    let mut tables = vec![indices(study)];
    for scenario in &study.scenarios {
        tables.extend([
            prices(study, scenario, curves),
            ranking(study, scenario),
            crossings(study, scenario),
            against_published(study, scenario, curves),
        ]);
    }
    let first = curves.iter().take(curves.len() / study.scenarios.len().max(1));
    tables.extend(first.map(|curve| payments(study, curve)));
    tables
}

/// The unit of a price in the study's dollars.
pub fn price_unit(study: &StudyResult) -> String {
    format!("{} c/kWh", study.date.year())
}

fn titled(study: &StudyResult, title: &str, scenario: &str) -> String {
    if study.scenarios.len() > 1 { format!("{title}: {scenario}") } else { title.to_owned() }
}

fn of<'a>(scenario: &'a Comparison, curves: &'a [ContractCurve]) -> impl Iterator<Item = &'a ContractCurve> {
    curves.iter().filter(|curve| curve.scenario == scenario.name)
}

/// A row for each contract and a column for each capacity factor.
fn by_capacity_factor(study: &StudyResult, title: String) -> Table {
    let mut table = Table::new(title, &[("Contract", "")]);
    table.columns.extend(study.capacity_factors.iter().map(|at| (percent(*at), "c/kWh".to_owned())));
    table
}

/// The yearly rate of each index in each scenario.
pub fn indices(study: &StudyResult) -> Table {
    let mut table = Table::new("Price indices", &[("Index", "")]);
    table.columns.extend(study.scenarios.iter().map(|it| (it.name.clone(), "a year".to_owned())));
    for name in study.scenarios.iter().take(1).flat_map(|scenario| scenario.rates.keys()) {
        let rates =
            study.scenarios.iter().map(|it| it.rates.get(name).map(|rate| Percent(2).cell(*rate)).into());
        table.row([name.as_str().into()].into_iter().chain(rates));
    }
    table
}

/// Each contract's levelized price at each capacity factor, in one scenario.
pub fn prices(study: &StudyResult, scenario: &Comparison, curves: &[ContractCurve]) -> Table {
    let mut table =
        by_capacity_factor(study, titled(study, "Levelized price by capacity factor", &scenario.name));
    for curve in of(scenario, curves) {
        let price = |at: &f64| curve.points.iter().find(|point| point.capacity_factor == *at);
        let prices =
            study.capacity_factors.iter().map(|at| price(at).map(|it| Grouped(2).cell(it.price)).into());
        table.row([curve.name.as_str().into()].into_iter().chain(prices));
    }
    let span = match study.horizon_years {
        Some(years) => format!("over {}, with replacement power once a contract ends", count(years, "year")),
        None => "over each contract's own term".to_owned(),
    };
    let rate = percent(study.discount_rate);
    table.with_note(format!("In dollars of {}, levelized at {rate} {span}.", study.date))
}

/// The contracts of one scenario, cheapest first.
pub fn ranking(study: &StudyResult, scenario: &Comparison) -> Table {
    let title = format!("Ranking at a capacity factor of {}", percent(study.rank_at));
    let unit = price_unit(study);
    let columns = [
        ("Rank", ""),
        ("Contract", ""),
        ("At its start", "c/kWh"),
        ("Price", unit.as_str()),
        ("Above the lowest", unit.as_str()),
    ];
    let mut table = Table::new(titled(study, &title, &scenario.name), &columns);
    for (row, rank) in scenario.ranking.iter().zip(1..) {
        let prices = [row.price_start, row.price, row.price - scenario.ranking[0].price];
        let head = [Cell::from(rank), row.name.as_str().into()];
        table.row(head.into_iter().chain(prices.map(|price| Grouped(2).cell(price))));
    }
    if !scenario.unranked.is_empty() {
        table
            .notes
            .push(format!("With no price at this capacity factor: {}.", listed(&scenario.unranked, "and")));
    }
    table
}

/// The capacity factors at which two contracts change places, in one scenario.
pub fn crossings(study: &StudyResult, scenario: &Comparison) -> Table {
    let unit = price_unit(study);
    let columns =
        [("Cheaper below", ""), ("Cheaper above", ""), ("Capacity factor", ""), ("Price", unit.as_str())];
    let mut table = Table::new(titled(study, "Where curves cross", &scenario.name), &columns);
    for crossing in &scenario.crossings {
        table.row([
            crossing.cheaper_below.as_str().into(),
            crossing.cheaper_above.as_str().into(),
            Percent(1).cell(crossing.capacity_factor),
            Grouped(2).cell(crossing.price),
        ]);
    }
    table
}

/// Our price less the published one, wherever both stand at the same capacity factor.
pub fn against_published(study: &StudyResult, scenario: &Comparison, curves: &[ContractCurve]) -> Table {
    let mut table = by_capacity_factor(study, titled(study, "Computed less published price", &scenario.name));
    for curve in of(scenario, curves) {
        let gap = |at: &f64| {
            let ours = curve.points.iter().find(|point| point.capacity_factor == *at)?;
            let theirs = curve.published.iter().find(|point| point.capacity_factor == *at)?;
            Some(Change(2).cell(ours.price - theirs.price))
        };
        if study.capacity_factors.iter().any(|at| gap(at).is_some()) {
            let gaps = study.capacity_factors.iter().map(|at| gap(at).into());
            table.row([curve.name.as_str().into()].into_iter().chain(gaps));
        }
    }
    table
}

/// A contract's payments in each of its years.
pub fn payments(study: &StudyResult, curve: &ContractCurve) -> Table {
    let title = format!("Yearly payments to {} at {}", curve.name, percent(study.rank_at));
    let columns =
        [("Year", ""), ("Fixed", "$/kW"), ("Variable", "$/kW"), ("Total", "$/kW"), ("Price", "c/kWh")];
    let mut table = Table::new(titled(study, &title, &curve.scenario), &columns);
    for row in &curve.payments {
        let sums = [row.fixed, row.variable, row.total, row.price].map(|sum| Grouped(2).cell(sum));
        table.row([Cell::from(row.year as i32)].into_iter().chain(sums));
    }
    let replaced = curve.payments.iter().find(|row| row.replacement);
    let replaced = replaced.map(|row| format!(" From year {}, it buys replacement power.", row.year));
    table.with_note(format!(
        "Each is paid at the end of its year, in that year's dollars.{}",
        replaced.unwrap_or_default()
    ))
}
