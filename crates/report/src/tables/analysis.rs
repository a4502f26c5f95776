//! Alternative valuations, sensitivities and the Monte Carlo.

use crate::Format::{Change, Dollars, Grouped, Percent};
use crate::{Cell, Table};
use levelize_core::lnoc::{
    BreakEvenTornado, Driver, Percentile, ProjectResult, ScenarioResult, Simulation, Solution, Tornado,
};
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

/// A project's nominal LNOC at each end of each input's range.
pub fn tornado(tornado: &Tornado) -> Table {
    let rows = tornado.swings.iter().map(|it| (it.driver, it.changes, it.lnoc_nominal, &it.problem));
    swings(format!("{}: what moves the nominal LNOC", tornado.name), ["LNOC from", "LNOC to"], rows)
}

/// A project's break-even price at each end of each input's range.
pub fn break_even_tornado(tornado: &BreakEvenTornado) -> Table {
    let rows = tornado.swings.iter().map(|it| (it.driver, it.changes, it.break_even_price, &it.problem));
    swings(format!("{}: what moves the break-even price", tornado.project), ["Price from", "Price to"], rows)
        .with_note(
            "The loan is sized anew at each end. A delay raises the costs only if they have a dollar year, and adds no \
             interest during construction. Without a dollar year it can therefore seem to help.",
        )
}

fn swings<'a>(
    title: String,
    [from, to]: [&str; 2],
    rows: impl Iterator<Item = (Driver, [f64; 2], Option<[f64; 2]>, &'a Option<String>)>,
) -> Table {
    let mut table =
        Table::new(title, &[("Input", ""), ("From", ""), ("To", ""), (from, "$/MWh"), (to, "$/MWh")]);
    for (driver, changes, figures, problem) in rows {
        let changes = changes.map(|change| driver.describe(change).into());
        let ends = [0, 1].map(|end| figures.map(|figures| Grouped(2).cell(figures[end])).into());
        table.row([driver.label().into()].into_iter().chain(changes).chain(ends));
        table
            .notes
            .extend(problem.as_ref().map(|why| format!("{} cannot be computed. {why}", driver.label())));
    }
    table
}

/// The trade's name for a percentile, with words that cannot be read backwards.
pub(super) fn percentile_label(chance: f64) -> String {
    format!("P{:.0}: {} chance of at most", chance * 100.0, percent(chance))
}

/// A percentile in words that cannot be read backwards.
pub fn chance(percentile: &Percentile) -> String {
    format!("{} chance of at most {}/MWh", percent(percentile.chance), dollars(percentile.lnoc_at_most, 2))
}

/// How each project's nominal LNOC falls over the draws, with what the draws assume.
pub fn percentiles(simulation: &Simulation) -> Table {
    let mut table = Table::new("Nominal LNOC under uncertainty", &[("", "")]);
    table.columns.extend(simulation.projects.iter().map(|it| (it.name.clone(), "$/MWh".to_owned())));
    let projects = || simulation.projects.iter();
    for (index, percentile) in projects().take(1).flat_map(|it| &it.percentiles).enumerate() {
        let label = percentile_label(percentile.chance);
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

/// The first-year price that meets one target at each of several escalators.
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
