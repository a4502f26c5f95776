//! The sheet of each offer floor: the table of Package D.

use super::bid::BidCells;
use super::ledger::rows_in;
use super::sheet::Sheet;
use super::style::{CENTS, FINE, Look, PERCENT, WHOLE, YEAR};
use super::summary;
use super::term::{Term, annuity, compound, extreme, sum, sumproduct};
use super::text::numbered;
use crate::tables::capacity_market::PACKAGE_D;
use levelize_core::capacity_market::{FloorResult, OfferFloor};
use levelize_core::lnoc::Bid;
use levelize_core::{Case, Results};

pub fn write(
    case: &Case,
    results: &Results,
    bids: &[BidCells],
    summary: &mut Sheet,
    sheets: &mut Vec<Sheet>,
) -> Option<()> {
    if !case.mopr.is_empty() {
        summary::table(
            summary,
            "Offer floors under Package D, a proposal of 2014",
            "Unit",
            &[("Offer floor", "$/MW-day")],
        );
    }
    for (index, (given, result)) in case.mopr.iter().zip(&results.mopr).enumerate() {
        let bid = results.bids.iter().zip(bids).find(|(bid, _)| Some(&bid.name) == given.project.as_ref());
        let cell = floor(index, given, result, bid, sheets)?;
        summary::row(summary, &given.name, &[(cell, CENTS, Look::Strong)], result.floor);
    }
    Some(())
}

fn floor(
    index: usize,
    given: &OfferFloor,
    result: &FloorResult,
    bid: Option<(&Bid, &BidCells)>,
    sheets: &mut Vec<Sheet>,
) -> Option<Term> {
    let name = |key: &str| format!("floor_{}_{key}", index + 1);
    let (title, about) = (
        format!("Offer floor of {}", given.name),
        "A unit's offer floor, from the payments that support it.",
    );
    let mut sheet =
        Sheet::new(&numbered("Floor", index, &given.name), &title, about, &[36, 13, 13, 13, 13, 13, 13]);
    sheet.note(PACKAGE_D);
    sheet.section("Costs of funds", &given.note);
    let rate = sheet.input(
        &name("reference_rate"),
        "Reference cost of funds",
        "a year",
        given.reference_rate?,
        PERCENT,
    );
    let mut factor = None;
    if let (Some(low), Some(high)) = (given.investment_grade_spread, given.merchant_spread) {
        let low =
            sheet.input(&name("investment_grade_spread"), "Investment-grade spread", "a year", low, PERCENT);
        let high = sheet.input(&name("merchant_spread"), "Merchant spread", "a year", high, PERCENT);
        let supported = sheet.line(
            "",
            ["Cost of funds with support", "a year", ""],
            &rate - (high - low),
            PERCENT,
            Look::Plain,
        );
        factor = given.plant_life_years.map(|life| {
            let life = sheet.input(&name("plant_life"), "Plant life", "years", life.into(), YEAR);
            let words = [
                "Scaling factor, derived",
                "",
                if given.scaling_factor.is_some() { "Not in use." } else { "In use." },
            ];
            sheet.line("", words, annuity(&supported, &life) / annuity(&rate, &life), FINE, Look::Plain)
        });
    }
    if let Some(given) = given.scaling_factor {
        let words = ["Scaling factor, given", "", "In use. It does not follow the spreads."];
        factor = Some(sheet.line(&name("scaling_factor"), words, given.into(), FINE, Look::Input));
    }
    let first = given.first_payment_year.unwrap_or(4).into();
    let (factor, first) =
        (factor?, sheet.input("", "From the auction to the first payment", "years", first, YEAR));

    sheet.heading("Payments");
    if let Some((bid, _)) = bid {
        let first = bid.ledger.rows.first()?.month.energy_year();
        sheet.note(&format!(
            "D is the OREC payment of {} per MW-day of UCAP, and B is D less C. Year 1 is {first}. Each year is weighted by its MW-days of UCAP.",
            bid.name
        ));
    }
    let sums = ["Capacity (B)", "E&AS (C)", "Total (D)", "Scaled (E)"].map(|label| (label, "$/MW-day"));
    let weighting = [("Weight", ""), ("Discounted weight", ""), ("UCAP", "MW-days")];
    sheet.header_right(
        &[&[("Delivery year (A)", "")][..], &sums, &weighting[..2 + usize::from(bid.is_some())]].concat(),
    );
    let (top, mut ucap) = (sheet.row, Vec::new());
    for ((bid, cells), year) in result.years.iter().filter_map(|row| bid.zip(row.energy_year)) {
        let rows = rows_in(bid, year, |row| row.month.energy_year().0);
        ucap.push(sheet.formula(7, sum(&cells.monthly.ucap_mw_days[rows]), WHOLE));
        sheet.row += 1;
    }
    let largest = extreme("MAX", &ucap, f64::max);
    sheet.row = top;
    let (mut columns, mut weights) = ([const { Vec::new() }; 4], Vec::new());
    for row in &result.years {
        let year = sheet.number(0, row.year.into(), YEAR, Look::Plain);
        let per_mw_day = |flow: usize| {
            let ((bid, cells), year) = bid.zip(row.energy_year)?;
            let rows = rows_in(bid, year, |row| row.month.energy_year().0);
            Some(sum(&cells.monthly.flows[flow][rows]) / ucap.get(row.year as usize - 1)?)
        };
        let energy = match per_mw_day(1).filter(|_| given.energy_ancillary.is_empty()) {
            Some(own) => sheet.formula(2, own, CENTS),
            None => sheet.number(2, row.energy_ancillary, CENTS, Look::Input),
        };
        let (capacity, total) = if let Some(payment) = per_mw_day(0) {
            let total = sheet.formula(3, payment, CENTS);
            (sheet.formula(1, &total - &energy, CENTS), total)
        } else {
            let capacity = sheet.number(1, row.capacity, CENTS, Look::Input);
            (capacity.clone(), sheet.formula(3, capacity + &energy, CENTS))
        };
        let scaled = sheet.formula(4, &total * &factor, CENTS);
        columns
            .iter_mut()
            .zip([capacity, energy, total, scaled])
            .for_each(|(column, cell)| column.push(cell));
        let weight = match ucap.get(row.year as usize - 1) {
            Some(own) => sheet.formula(5, own / &largest, FINE),
            None => sheet.number(5, row.weight, FINE, Look::Value),
        };
        weights.push(sheet.formula(6, weight / compound(&rate, &first + year - 1.0), FINE));
        sheet.row += 1;
    }
    sheet.text(0, "Present value at the auction", Look::Strong);
    let worth: Vec<_> = (1..)
        .zip(&columns)
        .map(|(at, cells)| sheet.put(at, sumproduct(cells, &weights), CENTS, Look::Strong))
        .collect();
    sheet.text(5, "", Look::Strong);
    let years = sheet.put(6, sum(&weights), FINE, Look::Strong);
    sheet.row += 1;
    sheet.name(&name("capacity_payments"), &columns[0]);

    sheet.heading("Floor");
    let scaled = sheet.line(
        "",
        ["Levelized scaled payments (F)", "$/MW-day", ""],
        &worth[3] / &years,
        CENTS,
        Look::Plain,
    );
    let energy =
        sheet.line("", ["Less levelized E&AS (G)", "$/MW-day", ""], &worth[1] / years, CENTS, Look::Plain);
    let floor = sheet.line(
        &name("offer_floor"),
        ["Offer floor (H)", "$/MW-day", ""],
        scaled - energy,
        CENTS,
        Look::Strong,
    );
    sheets.push(sheet);
    Some(floor)
}
