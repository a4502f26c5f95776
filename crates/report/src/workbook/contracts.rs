//! The study's assumptions, and every contract's price side by side.

use super::contract::{self, Assumptions};
use super::sheet::Sheet;
use super::style::{AS_GIVEN, CENTS, Look, PERCENT, YEAR};
use super::summary;
use super::term::{NO_VALUE, Term, range, total};
use crate::tables::contracts::{crossings, price_unit};
use levelize_core::contract::{Study, StudyResult};
use levelize_core::words::percent;
use levelize_core::{Case, Results};
use std::collections::BTreeMap;

pub fn write(case: &Case, results: &Results, summary: &mut Sheet, sheets: &mut Vec<Sheet>) -> Option<()> {
    let Some(result) = &results.contract_study else { return Some(()) };
    let (study, unit) = (&case.contract_study, price_unit(result));
    let mut widths = vec![32];
    widths.resize(1 + result.capacity_factors.len().max(result.scenarios.len()).max(5) + 2, 11);
    let about = "The assumptions of the study, and each contract's levelized price against capacity factor.";
    let mut sheet = Sheet::new("Contracts", "Contract price curves", about, &widths);
    sheet.section(&format!("Assumptions, in dollars of {}", result.date), &study.note);
    let discount_rate =
        sheet.input("contract_discount_rate", "Discount rate", "a year", result.discount_rate, PERCENT);
    let rank_at = sheet.input("rank_at", "Capacity factor of the ranking", "", result.rank_at, PERCENT);
    let replacement_price = (study.horizon.as_ref().and_then(|horizon| horizon.replacement_price))
        .map(|price| sheet.input("replacement_price", "Replacement power", "c/kWh", price, AS_GIVEN));
    let rates = indices(&mut sheet, study, result);
    let assumptions = Assumptions { study, result, discount_rate, rank_at, replacement_price, rates };
    let own = case.contracts.iter().enumerate().map(|(index, it)| contract::write(index, it, &assumptions));
    let (own_sheets, prices): (Vec<_>, Vec<_>) = own.collect::<Option<_>>()?;

    let labels: Vec<_> = result.capacity_factors.iter().map(|at| percent(*at)).collect();
    let columns =
        labels.iter().map(|label| (label.as_str(), "")).chain([("For the ranking", ""), ("Rank", "")]);
    for (number, scenario) in result.scenarios.iter().enumerate() {
        sheet.heading(&format!("Levelized price in {unit}: {}", scenario.name));
        sheet.header("Contract", &columns.clone().collect::<Vec<_>>());
        let (top, mut ranked) = (sheet.row, Vec::new());
        for (index, (contract, prices)) in case.contracts.iter().zip(&prices).enumerate() {
            sheet.text(0, &contract.name, Look::Plain);
            let mut cells: Vec<_> = (1..)
                .zip(&prices[number])
                .map(|(at, price)| sheet.formula(at, price.clone(), CENTS))
                .collect();
            ranked.extend(cells.pop());
            sheet.name(&format!("contract_{}_scenario_{}_prices", index + 1, number + 1), &cells);
            sheet.row += 1;
        }
        sheet.row = top;
        if number == 0 {
            let heading = format!("Contracts at the capacity factor of the ranking: {}", scenario.name);
            summary::table(summary, &heading, "Contract", &[("Rank", ""), ("Price", &unit)]);
        }
        for (contract, price) in case.contracts.iter().zip(&ranked) {
            let cheaper = ranked.iter().filter(|other| other.value < price.value).count() as f64;
            let formula =
                format!("IF(ISNUMBER({0}),RANK({0},{1},1),\"{NO_VALUE}\")", price.text, range(&ranked));
            let rank = Term::atom(formula, if price.value.is_nan() { f64::NAN } else { cheaper + 1.0 });
            let rank = sheet.put(labels.len() as u16 + 2, rank, YEAR, Look::Strong);
            sheet.row += 1;
            if let Some(exported) = scenario.ranking.iter().find(|it| number == 0 && it.name == contract.name)
            {
                let figures = [(rank, YEAR, Look::Plain), (price.clone(), CENTS, Look::Strong)];
                summary::row(summary, &contract.name, &figures, exported.price);
            }
        }
    }
    sheets.push(sheet);
    if result.scenarios.iter().any(|scenario| !scenario.crossings.is_empty()) {
        let about = "Where two contracts change places. These are values, which do not follow the inputs.";
        let mut sheet = Sheet::new("Crossings", "Where price curves cross", about, &[32, 32, 16, 16]);
        result.scenarios.iter().for_each(|scenario| sheet.table(&crossings(result, scenario)));
        sheets.push(sheet);
    }
    sheets.extend(own_sheets);
    Some(())
}

/// A row for each index and a column for each scenario, after one for the index's own definition.
fn indices<'a>(sheet: &mut Sheet, study: &'a Study, result: &StudyResult) -> Vec<BTreeMap<&'a str, Term>> {
    sheet.heading("Price indices, a year");
    let names = result.scenarios.iter().map(|scenario| (scenario.name.as_str(), ""));
    sheet.header("Index", &[("Own rate", "")].into_iter().chain(names).collect::<Vec<_>>());
    // A blend may name a later row, so every cell is known before any is written.
    let column = |number: usize| -> BTreeMap<_, _> {
        let rows = (sheet.row..).zip(study.indices.keys()).zip(result.scenarios[number].rates.values());
        rows.map(|((row, name), rate)| (name.as_str(), sheet.at(row, number as u16 + 2, *rate))).collect()
    };
    let rates: Vec<_> = (0..result.scenarios.len()).map(column).collect();
    for (place, (name, index)) in (1..).zip(&study.indices) {
        sheet.text(0, name, Look::Plain);
        sheet.text_right(1, "blend", Look::Note);
        let own = index.rate.map(|rate| {
            let cell = sheet.number(1, rate, PERCENT, Look::Input);
            sheet.name(&format!("index_{place}_rate"), &[cell])
        });
        for (number, rates) in rates.iter().enumerate() {
            let parts = index.blend.iter().flatten().map(|(part, weight)| *weight * &rates[part.as_str()]);
            match study.scenarios.get(number).and_then(|scenario| scenario.rates.get(name)) {
                Some(rate) => sheet.number(number as u16 + 2, *rate, PERCENT, Look::Input),
                None => {
                    sheet.formula(number as u16 + 2, own.clone().unwrap_or_else(|| total(parts)), PERCENT)
                }
            };
        }
        sheet.row += 1;
    }
    rates
}
