//! One contract's sheet, with a column for each charge: from its amounts to its levelized price.

use super::charge::{Place, TERMS};
use super::sheet::Sheet;
use super::style::{AS_GIVEN, CENTS, FINE, Look, PERCENT, WHOLE, YEAR};
use super::term::{Term, compound, if_above, no_value, sum, sumproduct};
use super::text::numbered;
use crate::tables::contracts::price_unit;
use levelize_core::contract::{Contract, HOURS_A_YEAR, Study, StudyResult, years_between};
use std::collections::BTreeMap;

/// The cells that every contract's sheet refers to.
pub struct Assumptions<'a> {
    pub study: &'a Study,
    pub result: &'a StudyResult,
    pub discount_rate: Term,
    pub rank_at: Term,
    pub replacement_price: Option<Term>,
    /// For each scenario, the rate of each index.
    pub rates: Vec<BTreeMap<&'a str, Term>>,
}

/// Dollars per kW for one hour run are small.
const UNIT_COST: &str = "#,##0.00000";

/// The sheet, and for each scenario the price at each capacity factor and last at that of the ranking.
pub fn write(index: usize, contract: &Contract, given: &Assumptions) -> Option<(Sheet, Vec<Vec<Term>>)> {
    let (stem, start, term) =
        (format!("contract_{}", index + 1), contract.start?.0, contract.term_years? as usize);
    let years = given.result.horizon_years.unwrap_or(term);
    let count = contract.charges.len() as u16 + u16::from(years > term);
    let mut widths = vec![30];
    widths.resize((usize::from(count) + 3).max(6), 14);
    let about = "One contract, from its charges to its levelized price. Each year is paid at its end.";
    let mut sheet = Sheet::new(&numbered("Contract", index, &contract.name), &contract.name, about, &widths);
    sheet.section(
        &format!("Terms: {} from {start}", levelize_core::words::count(term, "year")),
        &contract.note,
    );
    let mut input = |key: &str, label, unit, value, number| {
        sheet.input(&format!("{stem}_{key}"), label, unit, value, number)
    };
    let lead = input(
        "lead",
        "From the study's date to start",
        "years",
        years_between(given.result.date, start),
        FINE,
    );
    let ratio = input("energy_ratio", "Energy ratio", "times", contract.energy_ratio.unwrap_or(1.0), FINE);
    let least = input(
        "min_capacity_factor",
        "Least capacity factor",
        "",
        contract.min_capacity_factor.unwrap_or(0.0),
        PERCENT,
    );
    let size = contract.capacity_mw.map(|mw| input("capacity_mw", "Size", "MW", mw, AS_GIVEN));

    sheet.heading("Charges, and their amounts by contract year");
    let top = sheet.row;
    sheet.header("Charge", &[]);
    for label in TERMS {
        (0..=count).for_each(|column| sheet.text(column, if column == 0 { label } else { "" }, Look::Plain));
        sheet.row += 1;
    }
    let (first_year, mut elapsed, mut factors) = (sheet.row, Vec::new(), Vec::new());
    sheet.header_right(&[("Contract year", "")]);
    for year in 1..=years {
        let year = sheet.number(0, year as f64, YEAR, Look::Plain);
        factors.push(sheet.formula(count + 1, 1.0 / compound(&given.discount_rate, year.clone()), FINE));
        elapsed.push(year - 1.0);
        sheet.row += 1;
    }
    let end = sheet.row;
    sheet.row = first_year;
    sheet.header_cell(count + 1, "Discount factor", "");
    let mut columns = Vec::new();
    for (at, charge) in (1..).zip(&contract.charges) {
        let place = Place { sheet: &mut sheet, top, column: at, term, years };
        let column = place.charge(
            charge,
            charge.base_date.map_or(0.0, |base| years_between(base.0, start)),
            &ratio,
            size.as_ref(),
        )?;
        sheet.name(&format!("{stem}_charge_{at}"), &column.amounts[..charge.amounts.len().min(term)]);
        columns.push(column);
    }
    if years > term {
        let index = given.study.horizon.as_ref()?.index.as_ref().or(given.study.deflator.as_ref())?;
        let place = Place { sheet: &mut sheet, top, column: count, term, years };
        columns.push(place.replacement(index, given.replacement_price.as_ref()?, &lead, &ratio));
    }
    sheet.row = end;

    let header = |sheet: &mut Sheet, first, more: &[(&str, &str)]| {
        let labels = columns.iter().map(|column| (column.label.as_str(), ""));
        sheet.header_right(
            &[(first, "")].into_iter().chain(labels).chain(more.iter().copied()).collect::<Vec<_>>(),
        );
    };
    sheet.heading("Times paid in a year, by capacity factor; the last row is that of the ranking");
    header(&mut sheet, "Capacity factor", &[("Hours run", "")]);
    let mut loads = Vec::new();
    for at in given.result.capacity_factors.iter().map(Some).chain([None]) {
        let at = match at {
            Some(at) => sheet.number(0, *at, PERCENT, Look::Plain),
            None => sheet.formula(0, given.rank_at.clone(), PERCENT),
        };
        let hours = sheet.formula(count + 1, HOURS_A_YEAR * &at, WHOLE);
        let times: Vec<_> =
            (1..).zip(&columns).map(|(at, it)| sheet.formula(at, it.times.at(&hours), WHOLE)).collect();
        loads.push((at, hours * &ratio, times));
        sheet.row += 1;
    }

    let mut page_breaks = Vec::new();
    let (mut prices, (_, ranked_kwh, ranked_times)) = (Vec::new(), loads.last()?);
    for (scenario, rates) in given.result.scenarios.iter().zip(&given.rates) {
        page_breaks.push(sheet.row);
        sheet.heading(&format!("Indexed charges, in $/kW each time paid: {}", scenario.name));
        header(
            &mut sheet,
            "Contract year",
            &[("Paid at the ranking", "$/kW"), ("Paid at the ranking", "c/kWh")],
        );
        let mut indexed = vec![Vec::new(); columns.len()];
        for (year, elapsed) in elapsed.iter().enumerate() {
            sheet.number(0, (year + 1) as f64, YEAR, Look::Plain);
            for (at, (column, cells)) in (1..).zip(columns.iter().zip(&mut indexed)) {
                let mut amount = &column.amounts[year] * &column.scale;
                if let Some((index, before)) = column.index.zip(column.years_indexed.as_ref()) {
                    amount = amount * compound(&rates[index.as_str()], before + elapsed);
                }
                cells.push(sheet.formula(at, amount, UNIT_COST));
            }
            let row: Vec<_> = indexed.iter().map(|cells| cells[year].clone()).collect();
            let paid = sheet.formula(count + 1, sumproduct(&row, ranked_times), CENTS);
            sheet.formula(count + 2, 100.0 * paid / ranked_kwh, CENTS);
            sheet.row += 1;
        }
        sheet.text(0, "Levelized", Look::Strong);
        let level = |(at, cells): (u16, &Vec<Term>)| {
            sheet.put(at, sumproduct(cells, &factors) / sum(&factors), UNIT_COST, Look::Strong)
        };
        let levels: Vec<_> = (1..).zip(&indexed).map(level).collect();
        sheet.row += 1;

        sheet.heading(&format!("Levelized price: {}", scenario.name));
        let unit = price_unit(given.result);
        sheet.header_right(&[
            ("Capacity factor", ""),
            ("Level payment", "$/kW"),
            ("At its start", "c/kWh"),
            ("Price", &unit),
        ]);
        let deflator = compound(&rates[given.study.deflator.as_deref()?], lead.clone());
        let price = |(at, kwh, times): &(Term, Term, Vec<Term>)| {
            let at = sheet.formula(0, at.clone(), PERCENT);
            let mut priced =
                |column, term, look| sheet.put(column, if_above(&least, &at, no_value(), term), CENTS, look);
            let paid = priced(1, sumproduct(&levels, times), Look::Plain);
            let at_start = priced(2, 100.0 * paid / kwh, Look::Plain);
            let price = priced(3, at_start / &deflator, Look::Strong);
            sheet.row += 1;
            price
        };
        prices.push(loads.iter().map(price).collect());
    }
    sheet.apply(|cells| cells.set_portrait().set_page_breaks(&page_breaks));
    Some((sheet, prices))
}
