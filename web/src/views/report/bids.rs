//! The report's sections on one bid. Each analysis has its own, so that its chart stands with its table.

use super::contents::Topic;
use super::sections::section;
use leptos::prelude::*;
use levelize_core::Results;
use levelize_core::words::dollars;
use levelize_report::{charts, tables};

pub fn sections(results: &Results, index: usize) -> AnyView {
    let (result, patterns) = (&results.projects[index], results.bids[index].patterns());
    let plots = vec![
        charts::bid::waterfall(result),
        charts::bid::net_cost(result),
        charts::bid::output_map(&patterns),
        charts::bid::price_map(&patterns),
    ];
    let (name, nominal, real) = (&result.name, dollars(result.lnoc_nominal, 2), dollars(result.lnoc_real, 2));
    let years = Topic::Years.is_wanted().then(|| tables::bid::years(result));
    let mut parts = vec![section(
        &format!("{name}: {nominal}/MWh nominal, {real} real"),
        plots,
        years.into_iter().collect(),
    )];
    if result.form.has_reference() {
        let plots = vec![charts::forms::by_month(result), charts::forms::capture(result)];
        let prices = Topic::Years.is_wanted().then(|| tables::forms::prices(result));
        parts.push(section(&format!("{name}: the reference price"), plots, prices.into_iter().collect()));
    }
    if Topic::Ratepayers.is_wanted() {
        let table = tables::bid::cost_benefit(result, results.cost_benefit.get(index));
        parts.push(section(&format!("{name}: ratepayers"), Vec::new(), vec![table]));
    }
    if Topic::Valuations.is_wanted() {
        let tables =
            results.scenarios.iter().map(|scenario| tables::analysis::scenario(scenario, index, result));
        parts.push(section(&format!("{name}: alternative valuations"), Vec::new(), tables.collect()));
    }
    if let Some(tornado) = results.tornadoes.get(index) {
        let (plot, table) = (charts::analysis::tornado(tornado), tables::analysis::tornado(tornado));
        parts.push(section(&format!("{name}: what matters"), vec![plot], vec![table]));
    }
    if let Some(compared) = results.form_comparisons.get(index) {
        let (plot, table) = (charts::forms::ranges(compared), tables::forms::compared(compared));
        parts.push(section(&format!("{name}: forms of contract"), vec![plot], vec![table]));
    }
    parts.extend(cash_flow(results, name).into_iter().flatten());
    parts.into_any()
}

/// `None` unless the report was asked to hold the costs, and the project `name` has some.
fn cash_flow(results: &Results, name: &str) -> Option<Vec<AnyView>> {
    let cash = results.finance.iter().find(|it| it.project == name)?;
    let window = results.bid_windows.iter().find(|it| it.project == name)?;
    let plots = [Some(charts::finance::cash(cash)), charts::finance::dscr(cash)];
    let years = Topic::Years.is_wanted().then(|| tables::finance::years(cash));
    let tornado = results.break_even_tornadoes.iter().find(|it| it.project == name);
    let risk = results.return_risks.iter().find(|it| it.project == name && Topic::Uncertainty.is_wanted());
    let risks = [tornado.map(tables::analysis::break_even_tornado), risk.map(tables::finance::risk)];
    Some(vec![
        section(
            &format!("{name}: the bid window"),
            vec![charts::finance::window(window, cash.target_return)],
            vec![tables::finance::window(window), tables::finance::summary(cash)],
        ),
        section(
            &format!("{name}: the cash flow"),
            plots.into_iter().flatten().collect(),
            years.into_iter().collect(),
        ),
        section(
            &format!("{name}: the bidder's risks"),
            tornado.map(charts::analysis::break_even_tornado).into_iter().collect(),
            risks.into_iter().flatten().collect(),
        ),
    ])
}
