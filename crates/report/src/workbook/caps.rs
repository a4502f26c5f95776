//! The sheets of capital recovery factors and offer caps.

use super::sheet::Sheet;
use super::style::{AS_GIVEN, CENTS, FINE, Look, PERCENT, WHOLE, YEAR};
use super::summary;
use super::term::{Term, compound, if_above, max, min, sqrt, sum, sumproduct};
use super::text::numbered;
use crate::tables::capacity_market::{TARIFF, schedules};
use levelize_core::calendar::{EnergyYear, is_leap_year};
use levelize_core::capacity_market::{
    ADJUSTMENT_MARGIN, CapResult, CrfTable, DAYS_A_YEAR, Financing, MACRS, OfferCap, RECOVERY_PERIODS, Rebate,
};
use levelize_core::{Case, Results};
use std::collections::BTreeMap;

/// The cell of each recovery period's factor.
type Factors = BTreeMap<usize, Term>;

pub fn write(case: &Case, results: &Results, summary: &mut Sheet, sheets: &mut Vec<Sheet>) -> Option<()> {
    let factors = case.crf.as_ref().map_or(Some(Factors::new()), |financing| crf(financing, sheets))?;
    if !case.offer_caps.is_empty() {
        summary::table(
            summary,
            "Offer caps",
            "Unit",
            &[("Avoidable Cost Rate", "$/MW-year"), ("Offer cap", "$/MW-day")],
        );
    }
    for (index, (given, result)) in case.offer_caps.iter().zip(&results.offer_caps).enumerate() {
        let [rate, offer] = cap(index, given, result, &factors, sheets)?;
        summary::row(
            summary,
            &given.name,
            &[(rate, WHOLE, Look::Plain), (offer, CENTS, Look::Strong)],
            result.offer_cap,
        );
    }
    Some(())
}

fn crf(given: &Financing, sheets: &mut Vec<Sheet>) -> Option<Factors> {
    let about = "The tariff's formula for the capital recovery factor, with 15-year MACRS depreciation.";
    let mut sheet = Sheet::new("CRF", "Capital recovery factors", about, &[36, 15, 15, 15, 15]);
    sheet.note(TARIFF);
    sheet.section("Financing", &given.note);
    let mut input = |name, label, value: Option<f64>| Some(sheet.input(name, label, "", value?, PERCENT));
    let share = input("equity_share", "Equity share", given.equity_share)?;
    let equity = input("cost_of_equity", "Cost of equity", given.cost_of_equity)?;
    let debt = input("debt_rate", "Debt rate", given.debt_rate)?;
    let state = input("state_tax", "State tax", given.state_tax)?;
    let federal = input("federal_tax", "Federal tax", given.federal_tax)?;
    let bonus = input("bonus_depreciation", "Bonus depreciation (B)", given.bonus_depreciation)?;
    let tax = sheet.line(
        "tax_rate",
        ["Effective tax rate (s)", "", ""],
        &state + federal * (1.0 - &state),
        PERCENT,
        Look::Plain,
    );
    let wacc = &share * equity + (1.0 - &share) * debt * (1.0 - &tax);
    let wacc = sheet.line("wacc", ["After-tax cost of capital (r)", "", ""], wacc, PERCENT, Look::Plain);

    let top = sheet.row;
    sheet.row += 3 + RECOVERY_PERIODS.len() as u32;
    sheet.heading("Depreciation and discounting");
    sheet.header_right(&[("Year (j)", ""), ("MACRS (m)", ""), ("Discount factor", "")]);
    let (mut macrs, mut discounts) = (Vec::new(), Vec::new());
    for year in 0..*RECOVERY_PERIODS.last()? {
        let number = sheet.number(0, (year + 1) as f64, YEAR, Look::Plain);
        let (share, look) = MACRS.get(year).map_or((0.0, Look::Plain), |share| (*share, Look::Input));
        macrs.push(sheet.number(1, share, PERCENT, look));
        discounts.push(sheet.formula(2, 1.0 / compound(&wacc, number), FINE));
        sheet.row += 1;
    }
    sheet.row = top;
    sheet.heading("Factors");
    sheet.header_right(&[
        ("Recovery period (N)", "years"),
        ("Present value of MACRS", ""),
        ("Annuity factor", ""),
        ("CRF", ""),
    ]);
    let factors = RECOVERY_PERIODS.map(|years| {
        sheet.number(0, years as f64, YEAR, Look::Plain);
        let written_off = sheet.formula(1, sumproduct(&macrs[..years], &discounts[..years]), FINE);
        let (annuity, half_year) = (sheet.formula(2, sum(&discounts[..years]), FINE), sqrt(1.0 + &wacc));
        let unshielded = 1.0 - &tax * &bonus / &half_year - &tax * (1.0 - &bonus) * &half_year * written_off;
        let cell = sheet.put(3, unshielded / ((1.0 - &tax) * half_year * annuity), FINE, Look::Strong);
        sheet.row += 1;
        (years, sheet.name(&format!("crf_{years}_years"), &[cell]))
    });
    sheets.push(sheet);
    Some(factors.into())
}

/// The cells of the Avoidable Cost Rate and of the cap.
fn cap(
    index: usize,
    given: &OfferCap,
    result: &CapResult,
    factors: &Factors,
    sheets: &mut Vec<Sheet>,
) -> Option<[Term; 2]> {
    let name = |key: &str| format!("cap_{}_{key}", index + 1);
    let about =
        "A unit's Avoidable Cost Rate and offer cap. Its schedule stays the one that was elected on export.";
    let title = format!("Offer cap of {} in {}", given.name, EnergyYear(result.delivery_year));
    let mut sheet =
        Sheet::new(&numbered("Cap", index, &given.name), &title, about, &[44, 16, 13, 13, 12, 58]);
    sheet.note(TARIFF);
    sheet.section("Unit", &given.note);
    let size = sheet.input(&name("installed_mw"), "Installed size", "MW", given.installed_mw?, AS_GIVEN);
    let share = sheet.input(&name("ucap_share"), "UCAP share", "", given.ucap_share?, PERCENT);
    let mw_days = sheet.line(
        "",
        ["UCAP over 365 days", "MW-days", ""],
        &size * share * DAYS_A_YEAR,
        WHOLE,
        Look::Plain,
    );
    let inflation =
        sheet.input(&name("handy_whitman"), "Handy-Whitman addition", "", given.handy_whitman?, PERCENT);
    let adjustment =
        sheet.line("", ["Adjustment factor", "", ""], ADJUSTMENT_MARGIN + inflation, FINE, Look::Plain);
    let (mut apir, mut limit) = (Term::from(0.0), None);
    if let Some(it) = &result.investment {
        let amount = sheet.input(&name("investment"), "Project investment (PI)", "$", it.amount, WHOLE);
        let formula = factors.get(&it.schedule.years()).filter(|_| it.crf_table == CrfTable::Formula);
        let (crf, look) = formula.map_or((it.crf.into(), Look::Input), |cell| (cell.clone(), Look::Plain));
        apir = amount
            * sheet.line(
                &name("crf"),
                [&format!("CRF of the schedule {}", it.schedule.label()), "", ""],
                crf,
                FINE,
                look,
            );
        if result.net_cone_limit.is_some() {
            let net_cone = sheet.input(&name("net_cone"), "Net CONE", "$/MW-day", given.net_cone?, CENTS);
            let most = it.schedule.net_cone_share()? * net_cone;
            limit =
                Some(sheet.line("", ["Limit of that schedule", "$/MW-day", ""], most, CENTS, Look::Plain));
        }
    }
    let past = given.revenues.history.iter().filter(|_| result.delivery_year < 2023);
    let past: Vec<_> = ((1..).zip(past))
        .map(|(year, sum)| sheet.input("", &format!("Net revenues, past year {year}"), "$", *sum, WHOLE))
        .collect();

    sheet.heading("From costs to the cap");
    sheet.header("Step", &[("Whole unit", "$/year"), ("Installed", "$/MW-year"), ("UCAP", "$/MW-day")]);
    let (mut costs, mut cells, mut headline) = (Vec::new(), BTreeMap::<_, Term>::new(), Vec::new());
    for step in &result.steps {
        let formula = match step.key {
            "costs" => Some(sum(&costs)),
            "adjusted_costs" => Some(&adjustment * &cells["costs"]),
            "apir" => Some(apir.clone()),
            "avoidable_cost_rate" => {
                Some(&cells["adjusted_costs"] + &cells["arpir"] + &cells["apir"] + &cells["cpqr"])
            }
            "revenues" if !past.is_empty() => Some(sum(&past) / past.len() as f64),
            "net_rate" => Some(&cells["avoidable_cost_rate"] - &cells["revenues"]),
            "offer_cap" => {
                let net = cells["net_rate"].clone();
                Some(max(0.0.into(), limit.as_ref().map_or(net.clone(), |limit| min(net, limit * &mw_days))))
            }
            _ => None,
        };
        let look = if step.is_total { Look::Strong } else { Look::Plain };
        sheet.text(0, step.label, look);
        let cell = match formula {
            Some(formula) => sheet.put(1, formula, WHOLE, look),
            None => {
                let cell = sheet.number(1, step.dollars, WHOLE, Look::Input);
                sheet.name(&name(step.key), std::slice::from_ref(&cell));
                cell
            }
        };
        let (yearly, daily) =
            (sheet.put(2, &cell / &size, WHOLE, look), sheet.put(3, &cell / &mw_days, CENTS, look));
        match step.key {
            "avoidable_cost_rate" => headline.push(sheet.name(&name(step.key), &[yearly])),
            "offer_cap" => headline.push(sheet.name(&name(step.key), &[daily])),
            _ => costs.push(cell.clone()),
        }
        cells.insert(step.key, cell);
        sheet.row += 1;
    }
    if let Some(test) = &given.rebate {
        rebate(&mut sheet, &name("rebate"), test, result)?;
    }
    sheet.table(&schedules(result));
    sheets.push(sheet);
    headline.try_into().ok()
}

fn rebate(sheet: &mut Sheet, name: &str, given: &Rebate, result: &CapResult) -> Option<()> {
    sheet.section("Rebate test", &given.note);
    let with =
        sheet.input(&format!("{name}_price"), "Clearing price", "$/MW-day", given.clearing_price?, CENTS);
    let without =
        sheet.input("", "Price without the investment", "$/MW-day", given.price_without_apir?, CENTS);
    let cleared = sheet.input("", "Cleared UCAP", "MW", given.cleared_mw?, AS_GIVEN);
    let rise = sheet.line("", ["Rise in the price", "$/MW-day", ""], with - &without, CENTS, Look::Plain);
    let threshold =
        sheet.line("", ["Threshold", "$/MW-day", ""], max(10.0.into(), 0.1 * without), CENTS, Look::Plain);
    let days = if is_leap_year(result.delivery_year) { 366.0 } else { 365.0 };
    let (payment, note) = if given.set_price && !given.completed {
        (if_above(&rise, &(threshold + 1e-9), &rise * cleared * days, 0.0.into()), "")
    } else {
        (0.0.into(), result.rebate.as_ref()?.reason.as_str())
    };
    sheet.line(name, ["Rebate", "$", note], payment, WHOLE, Look::Strong);
    Some(())
}
