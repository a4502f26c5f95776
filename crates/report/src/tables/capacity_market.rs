//! Capital recovery factors, offer caps and offer floors.

use crate::Format::{Grouped, Percent};
use crate::{Cell, Table};
use levelize_core::Results;
use levelize_core::calendar::EnergyYear;
use levelize_core::capacity_market::{CapResult, CrfResult, CrfTable, FactorSource, FloorResult};
use levelize_core::words::{dollars, figure, grouped, percent};

/// Where the rules of a cap come from.
pub const TARIFF: &str = "Under section 6.8 of Attachment DD of PJM's tariff, as filed on 30 July 2021.";
/// Where the rules of a floor come from.
pub const PACKAGE_D: &str = "Package D was PSEG's proposal of 2014. It is not a rule in force.";

/// Every table of the capital recovery factors, the offer caps and the offer floors.
pub fn all(results: &Results) -> Vec<Table> {
    let mut tables: Vec<_> = results.crf.iter().map(crf).collect();
    for cap in &results.offer_caps {
        tables.extend([steps(cap), schedules(cap), rebate(cap)]);
    }
    for result in &results.mopr {
        tables.extend([floor(result), floor_years(result)]);
    }
    tables
}

/// The capital recovery factor for each of the tariff's periods.
pub fn crf(result: &CrfResult) -> Table {
    let mut table = Table::new("Capital recovery factors", &[("Recovery period", "years"), ("CRF", "")]);
    for row in &result.table {
        table.row([Cell::from(row.years as i32), Grouped(4).cell(row.crf)]);
    }
    let (wacc, tax) = (Percent(3).show(result.wacc), Percent(3).show(result.tax_rate));
    table.with_note(format!("At an after-tax cost of capital of {wacc} and a tax rate of {tax}. {TARIFF}"))
}

/// Each line from a unit's avoidable costs to its offer cap.
pub fn steps(cap: &CapResult) -> Table {
    let title = format!("Offer cap of {} in {}", cap.name, EnergyYear(cap.delivery_year));
    let columns = [("Step", ""), ("Whole unit", "$/year"), ("Installed", "$/MW-year"), ("UCAP", "$/MW-day")];
    let mut table = Table::new(title, &columns);
    for step in &cap.steps {
        let label = match step.key {
            "adjusted_costs" => format!("{} of {}", step.label, figure(cap.adjustment_factor)),
            _ => step.label.to_owned(),
        };
        let cells = [
            label.into(),
            Grouped(0).cell(step.dollars),
            Grouped(0).cell(step.per_mw_year),
            Grouped(2).cell(step.per_mw_day),
        ];
        if step.is_total { table.strong_row(cells) } else { table.row(cells) }
    }
    table.with_note(format!("{} UCAP is {} MW.", cap.reason, grouped(cap.ucap_mw, 1))).with_note(TARIFF)
}

/// Empty for a unit with no investment.
pub fn schedules(cap: &CapResult) -> Table {
    let columns =
        [("Schedule", ""), ("Years", ""), ("CRF", ""), ("Election", ""), ("Cap", "$/MW-day"), ("Why", "")];
    let mut table = Table::new(format!("Recovery schedules of {}", cap.name), &columns);
    let Some(investment) = &cap.investment else { return table };
    for row in &investment.schedules {
        let is_elected = row.schedule == investment.schedule;
        let status = if row.allowed { "Allowed" } else { "Not allowed" };
        let cells = [
            row.schedule.label().into(),
            Cell::from(row.years as i32),
            Grouped(4).cell(row.crf),
            if is_elected { "Elected" } else { status }.into(),
            row.offer_cap.map(|cap| Grouped(2).cell(cap)).into(),
            row.reason.as_str().into(),
        ];
        if is_elected { table.strong_row(cells) } else { table.row(cells) }
    }
    let source = match investment.crf_table {
        CrfTable::Legacy => "The factors are the tariff's legacy table.",
        CrfTable::Posted => "The factors are the posted table that the case gives; 40 Plus is fixed at 1.1.",
        _ => "The factors come from the tariff's formula; 40 Plus is fixed at 1.1.",
    };
    table.with_note(source).with_note(&investment.multi_year.reason)
}

/// Empty for a unit with no rebate test.
pub fn rebate(cap: &CapResult) -> Table {
    let mut table =
        Table::new(format!("Rebate test of {}", cap.name), &[("Item", ""), ("Value", ""), ("Unit", "")]);
    let Some(rebate) = &cap.rebate else { return table };
    table.row(["Rise in the clearing price".into(), Grouped(2).cell(rebate.difference), "$/MW-day".into()]);
    table.row(["Threshold".into(), Grouped(2).cell(rebate.threshold), "$/MW-day".into()]);
    table.strong_row(["Rebate".into(), Grouped(0).cell(rebate.payment), "$".into()]);
    table.with_note(&rebate.reason)
}

/// Says which scaling factor is in use.
pub fn scaling(result: &FloorResult) -> String {
    let derived = result.derived_scaling_factor.map(|factor| grouped(factor, 3));
    match (result.scaling_factor_source, derived, result.supported_rate) {
        (FactorSource::Derived, Some(derived), Some(rate)) => format!(
            "The scaling factor in use, {derived}, is derived from the plant's life and a supported \
             cost of funds of {}.",
            percent(rate)
        ),
        (_, derived, _) => {
            let other = derived.map(|it| format!(" The plant's life would give {it}.")).unwrap_or_default();
            format!("The scaling factor in use, {}, is given.{other}", figure(result.scaling_factor))
        }
    }
}

/// An offer floor, from its scaling factor to its result.
pub fn floor(result: &FloorResult) -> Table {
    let mut table =
        Table::new(format!("Offer floor of {}", result.name), &[("Step", ""), ("Value", ""), ("Unit", "")]);
    if let Some(rate) = result.supported_rate {
        table.row(["Cost of funds with support".into(), Percent(2).cell(rate), "a year".into()]);
    }
    table.row(["Scaling factor".into(), Grouped(3).cell(result.scaling_factor), Cell::Empty]);
    let daily = |label: &str, value| [label.into(), Grouped(2).cell(value), "$/MW-day".into()];
    table.row(daily("Levelized scaled payments (F)", result.levelized_scaled));
    table.row(daily("Less levelized energy and ancillary revenue (G)", result.levelized_energy_ancillary));
    table.strong_row(daily("Offer floor (H)", result.floor));
    table.with_note(scaling(result)).with_note(PACKAGE_D)
}

/// The table of Package D's example, with its column letters.
pub fn floor_years(result: &FloorResult) -> Table {
    let mut table = Table::new(format!("Payments behind the floor of {}", result.name), &[("Year (A)", "")]);
    let labels =
        ["Capacity (B)", "E&AS (C)", "Total (D)", "Scaled (E)", "Level (F)", "Level E&AS (G)", "Floor (H)"];
    table.columns.extend(labels.map(|label| (label.to_owned(), "$/MW-day".to_owned())));
    let is_weighted = result.years.iter().any(|row| (row.weight - 1.0).abs() > 1e-9);
    table.columns.extend(is_weighted.then(|| ("Weight".to_owned(), String::new())));
    let cells = |head: Cell, sums: [f64; 7]| [head].into_iter().chain(sums.map(|sum| Grouped(2).cell(sum)));
    for row in &result.years {
        let year = row.energy_year.map_or(row.year.into(), |year| EnergyYear(year).to_string().into());
        let (level, energy) = (result.levelized_scaled, result.levelized_energy_ancillary);
        let sums = [row.capacity, row.energy_ancillary, row.total, row.scaled, level, energy, result.floor];
        table.row(cells(year, sums).chain(is_weighted.then(|| Grouped(3).cell(row.weight))));
    }
    let (scaled, energy) = (result.pv_scaled, result.pv_energy_ancillary);
    let sums = [result.pv_capacity, energy, result.pv_total, scaled, scaled, energy, scaled - energy];
    table.strong_row(cells("Present value".into(), sums).chain(is_weighted.then_some(Cell::Empty)));
    table.notes.push(format!(
        "Present values stand at the auction. The floor is {}/MW-day.",
        dollars(result.floor, 2)
    ));
    if let Some(project) = &result.project {
        table.notes.push(format!(
            "D is the OREC payment of {project} per MW-day of UCAP. Its seller hands energy revenue back, so \
             nothing is added to it and B is D less C. Each year is weighted by its MW-days of UCAP, as a share of the largest year's."
        ));
    }
    table
}
