//! The bidder's cash flow. These tables hold the bidder's secrets, so work papers for filing have none of them.

use super::analysis::percentile_label;
use crate::Format::{Dollars, Grouped, Percent};
use crate::{Cell, Format, Table};
use levelize_core::finance::{CashYear, FinanceResult};
use levelize_core::lnoc::{Basis, BidWindow, ReturnRisk};
use levelize_core::words::percent;

/// What must be said beside any return.
pub const RETURNS_FROM_YEAR_0: &str = "Returns run from year 0, when operation starts, as in NREL's System Advisor \
    Model. Only the construction rate pays for the years before it.";

/// What the model is, and is not.
pub const SCREENING: &str =
    "This is a screening model. It leaves out tax equity, reserve accounts, fees and working capital.";

fn or_none(format: Format, value: Option<f64>) -> Cell {
    value.map_or("none".into(), |value| format.cell(value))
}

/// The cost, the loan, the return and the break-even price.
pub fn summary(result: &FinanceResult) -> Table {
    let mut table = Table::new(
        format!("{}: does the price pay?", result.project),
        &[("Figure", ""), ("Value", ""), ("Unit", "")],
    );
    let millions = |sum: f64| Grouped(1).cell(sum / 1e6);
    let npv = format!("Net present value (NPV) at {}", percent(result.target_return));
    let has_debt = result.min_dscr.is_some();
    let rows = [
        ("Installed cost", millions(result.installed_cost), "$ million", true),
        ("Debt", millions(result.debt), "$ million", has_debt),
        ("Equity at year 0", millions(result.installed_cost - result.debt), "$ million", has_debt),
        ("Return on equity after tax (IRR)", or_none(Percent(2), result.equity_irr), "a year", true),
        (&npv, millions(result.npv), "$ million", true),
        ("Lowest debt service coverage ratio (DSCR)", or_none(Grouped(2), result.min_dscr), "", has_debt),
        ("Break-even first-year price", or_none(Dollars(2), result.break_even_price), "per MWh", true),
        ("Nominal LNOC at that price", or_none(Dollars(2), result.break_even_lnoc), "per MWh", true),
        ("Lowest DSCR at that price", or_none(Grouped(2), result.break_even_min_dscr), "", has_debt),
    ];
    for (label, value, unit, _) in rows.into_iter().filter(|row| row.3) {
        table.row([label.into(), value, unit.into()]);
    }
    table.with_note(RETURNS_FROM_YEAR_0).with_note(SCREENING)
}

/// The three prices of a bid window, and the sentence on the room between them.
pub fn window(window: &BidWindow) -> Table {
    let lnoc = if window.basis == Basis::Real { "Real LNOC" } else { "Nominal LNOC" };
    let columns = [("Price", ""), ("First-year price", "$/MWh"), (lnoc, "$/MWh"), ("Equity IRR", "a year")];
    let mut table = Table::new(format!("{}: the bid window", window.project), &columns);
    let points = [
        ("The lowest that pays", window.break_even),
        ("The bid", Some(window.bid)),
        ("The highest that meets the target", window.target),
    ];
    for (label, it) in points.into_iter().filter_map(|(label, point)| Some((label, point?))) {
        table.row([
            label.into(),
            Dollars(2).cell(it.price),
            Dollars(2).cell(it.lnoc),
            or_none(Percent(2), it.equity_irr),
        ]);
    }
    table.with_note(&window.summary)
}

/// The cash flow of each operating year. A column that is zero in every year is left out.
pub fn years(result: &FinanceResult) -> Table {
    type Column = (&'static str, fn(&CashYear) -> f64);
    let sums: [Column; 9] = [
        ("Revenue", |it| it.revenue),
        ("Operating cost", |it| it.operating_cost),
        ("Decommissioning", |it| it.decommissioning),
        ("Interest", |it| it.interest),
        ("Principal", |it| it.principal),
        ("Depreciation", |it| it.depreciation),
        ("Tax", |it| it.tax),
        ("Credits", |it| it.credits),
        ("Equity cash", |it| it.equity_cash),
    ];
    let is_shown =
        |(label, of): &Column| *label == "Equity cash" || result.years.iter().any(|year| of(year) != 0.0);
    let sums: Vec<_> = sums.into_iter().filter(is_shown).collect();
    let mut columns = vec![("Year", ""), ("Output", "GWh")];
    columns.extend(sums.iter().map(|(label, _)| (*label, "$m")).chain(result.min_dscr.map(|_| ("DSCR", ""))));
    let mut table = Table::new(format!("{}: cash flow by operating year", result.project), &columns);
    let invested = Grouped(1).cell((result.debt - result.installed_cost) / 1e6);
    table.row(
        [0.into()]
            .into_iter()
            .chain(vec![Cell::Empty; sums.len()])
            .chain([invested])
            .chain(result.min_dscr.map(|_| Cell::Empty)),
    );
    for year in &result.years {
        let head = [(year.year as i32).into(), Grouped(0).cell(year.output_mwh / 1e3)];
        let dscr = result.min_dscr.map(|_| year.dscr.map(|dscr| Grouped(2).cell(dscr)).into());
        table.row(
            head.into_iter().chain(sums.iter().map(|(_, of)| Grouped(1).cell(of(year) / 1e6))).chain(dscr),
        );
    }
    table.with_note(
        "$m is millions of nominal dollars. Year 0 is the equity's share of the installed cost. Depreciation is not \
         cash: it only lowers the tax. A negative tax is a loss that is set against other income.",
    )
}

/// How the return on equity falls over the draws, and the chance of missing the target.
pub fn risk(risk: &ReturnRisk) -> Table {
    let mut table = Table::new(
        format!("{}: return on equity under uncertainty", risk.project),
        &[("", ""), ("Value", "")],
    );
    for (chance, irr) in [(0.1, risk.p10), (0.5, risk.p50), (0.9, risk.p90)] {
        table.row([percentile_label(chance).into(), or_none(Percent(2), irr)]);
    }
    table.row(["With no uncertainty".into(), or_none(Percent(2), risk.equity_irr)]);
    let missing = format!("Chance of missing the target return of {}", percent(risk.target_return));
    table.strong_row([missing.into(), Percent(1).cell(risk.chance_of_missing)]);
    if [risk.p10, risk.p50, risk.p90].contains(&None) {
        let why = "A return of \"none\" means that the equity is never paid back, or puts in too little to have a rate of return.";
        table.notes.push(why.to_owned());
    }
    table.notes.extend(risk.assumptions.iter().cloned());
    table
}
