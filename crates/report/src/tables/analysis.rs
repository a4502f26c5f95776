//! Alternative valuations, sensitivities and the Monte Carlo.

use crate::Format::{Change, Dollars, Grouped, Percent};
use crate::{Cell, Table};
use levelize_core::lnoc::{Percentile, ProjectResult, ScenarioResult, Simulation, Solution, Tornado};
use levelize_core::words::{dollars, percent};

/// Each scenario beside the case's own valuation. `index` is the project's place in the scenarios' results.
pub fn valuations(scenarios: &[ScenarioResult], index: usize, plain: &ProjectResult) -> Table {
    let columns = [("Valuation", ""), ("LNOC", "$/MWh"), ("Change", "$/MWh"), ("Real LNOC", "$/MWh")];
    let mut table = Table::new(format!("{}: valuations side by side", plain.name), &columns);
    table.strong_row([
        "The case's own inputs".into(),
        Grouped(2).cell(plain.lnoc_nominal),
        Cell::Empty,
        Grouped(2).cell(plain.lnoc_real),
    ]);
    for (scenario, it) in
        scenarios.iter().filter_map(|scenario| Some((scenario, scenario.projects.get(index)?)))
    {
        let change = Change(2).cell(it.lnoc_nominal - plain.lnoc_nominal);
        table.row([
            scenario.name.as_str().into(),
            Grouped(2).cell(it.lnoc_nominal),
            change,
            Grouped(2).cell(it.lnoc_real),
        ]);
    }
    table
}

/// From the case's own LNOC to a scenario's, one difference at a time.
pub fn scenario(scenario: &ScenarioResult, index: usize, plain: &ProjectResult) -> Table {
    let columns =
        [("Input", ""), ("In the case", ""), ("In this valuation", ""), ("Reason", ""), ("LNOC", "$/MWh")];
    let mut table = Table::new(format!("{}: {}", plain.name, scenario.name), &columns);
    let Some(result) = scenario.projects.get(index) else { return table };
    let line = |label: &str, value: Cell| [label.into(), Cell::Empty, Cell::Empty, Cell::Empty, value];
    table.row(line("The case's own LNOC", Grouped(2).cell(plain.lnoc_nominal)));
    for (it, effect) in scenario.differences.iter().zip(&result.effects) {
        let words = [&it.input, &it.base, &it.alternative].map(|text| text.as_str().into());
        table.row(words.into_iter().chain([it.reason.clone().into(), Change(2).cell(*effect)]));
    }
    table.row(line("Interaction", Change(2).cell(result.interaction)));
    table.strong_row(line("This valuation's LNOC", Grouped(2).cell(result.lnoc_nominal)));
    table.notes.extend(scenario.note.clone());
    table.with_note(
        "Each input's row is the change that it causes alone. The interaction is what they add together.",
    )
}

pub fn tornado(tornado: &Tornado) -> Table {
    let columns = [("Input", ""), ("From", ""), ("To", ""), ("LNOC from", "$/MWh"), ("LNOC to", "$/MWh")];
    let mut table = Table::new(format!("{}: what moves the nominal LNOC", tornado.name), &columns);
    for swing in &tornado.swings {
        let changes = swing.changes.map(|change| swing.driver.describe(change).into());
        let ends = [0, 1].map(|end| swing.lnoc_nominal.map(|lnoc| Grouped(2).cell(lnoc[end])).into());
        table.row([swing.driver.label().into()].into_iter().chain(changes).chain(ends));
        table.notes.extend(
            swing.problem.as_ref().map(|why| format!("{} cannot be computed. {why}", swing.driver.label())),
        );
    }
    table
}

/// A percentile in words that cannot be read backwards.
pub fn chance(percentile: &Percentile) -> String {
    format!("{} chance of at most {}/MWh", percent(percentile.chance), dollars(percentile.lnoc_at_most, 2))
}

pub fn percentiles(simulation: &Simulation) -> Table {
    let mut table = Table::new("Nominal LNOC under uncertainty", &[("", "")]);
    table.columns.extend(simulation.projects.iter().map(|it| (it.name.clone(), "$/MWh".to_owned())));
    let projects = || simulation.projects.iter();
    for (index, percentile) in projects().take(1).flat_map(|it| &it.percentiles).enumerate() {
        let label = format!("{} chance of at most", percent(percentile.chance));
        table.row(
            [label.into()]
                .into_iter()
                .chain(projects().map(|it| Grouped(2).cell(it.percentiles[index].lnoc_at_most))),
        );
    }
    table.strong_row(
        ["Mean of the draws".into()].into_iter().chain(projects().map(|it| Grouped(2).cell(it.mean))),
    );
    table.row(
        ["With no uncertainty".into()]
            .into_iter()
            .chain(projects().map(|it| Grouped(2).cell(it.lnoc_nominal))),
    );
    table.notes.clone_from(&simulation.assumptions);
    table
}

pub fn equal_bids(solutions: &[Solution]) -> Table {
    let columns =
        [("Escalator", "a year"), ("First-year price", "$/MWh"), ("LNOC", "$/MWh"), ("Real LNOC", "$/MWh")];
    let mut table = Table::new("Bids that meet the target", &columns);
    for it in solutions {
        table.row([
            Percent(1).cell(it.escalation),
            Dollars(2).cell(it.first_year_price),
            Grouped(2).cell(it.lnoc_nominal),
            Grouped(2).cell(it.lnoc_real),
        ]);
    }
    table
}
