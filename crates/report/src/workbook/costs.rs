//! The inputs of a cash flow, and the sums that follow from them before its first year.

use super::market::Market;
use super::sheet::Sheet;
use super::style::{AS_GIVEN, CENTS, FINE, Look, PERCENT, WHOLE, YEAR};
use super::term::{Term, compound, total};
use levelize_core::finance::{Costs, Finance};
use levelize_core::lnoc::Bid;
use levelize_core::{Path, fields};

/// The cells that the years of a cash flow refer to. Costs are in the dollars of the first operating year.
pub struct CostCells {
    pub installed_cost: Term,
    pub fixed: Term,
    pub variable: Term,
    pub decommissioning: Term,
    pub escalation: Term,
    pub tax_rate: Term,
    pub bonus: Term,
    pub basis: Term,
    pub investment_credit: Term,
    /// The production tax credit and its escalator, if there is one.
    pub production_credit: Option<[Term; 2]>,
    pub debt: Option<DebtCells>,
    pub target_return: Term,
}

pub struct DebtCells {
    pub rate: Term,
    pub share: Option<Term>,
    pub dscr: Option<Term>,
    pub years: usize,
}

/// Writes the input `key` of the finance table with the label, unit and default that the catalogue gives it.
fn input(sheet: &mut Sheet, stem: &str, key: &str, value: Option<f64>) -> Option<Term> {
    let field = fields::find(&Path::of("projects.0.finance").down(key))?;
    let number = if field.is_percent() {
        PERCENT
    } else if field.unit == "year" {
        YEAR
    } else {
        AS_GIVEN
    };
    let unit = field.unit.trim_start_matches("fraction").trim_start_matches("ratio").trim();
    let name = format!("{stem}_{}", key.replace('.', "_"));
    Some(sheet.line(
        &name,
        [field.label, unit, field.help],
        value.or(field.default)?.into(),
        number,
        Look::Input,
    ))
}

/// `stem` starts the bid's defined names.
pub fn write(
    sheet: &mut Sheet,
    stem: &str,
    (given, costs): (&Finance, &Costs),
    bid: &Bid,
    market: &Market,
) -> Option<CostCells> {
    sheet.section("Costs, taxes and debt", &given.note);
    sheet.assumed(&given.assumed);
    let mut put = |key: &str, value| input(sheet, stem, key, value);
    let capital = put("capital_cost_per_kw", given.capital_cost_per_kw)?;
    let construction_rate = put("construction_rate", given.construction_rate)?;
    let fixed = put("fixed_cost_per_kw_year", given.fixed_cost_per_kw_year)?;
    let variable = put("variable_cost_per_mwh", given.variable_cost_per_mwh)?;
    let decommissioning = put("decommissioning_per_kw", given.decommissioning_per_kw)?;
    let escalation = put("cost_escalation", given.cost_escalation).unwrap_or(market.inflation.clone());
    let dollar_year = put("dollar_year", given.dollar_year.map(f64::from));
    let (federal, state) = (put("federal_tax", given.federal_tax)?, put("state_tax", given.state_tax)?);
    let depreciable = put("depreciable_share", given.depreciable_share)?;
    let (bonus, itc) = (put("bonus_depreciation", given.bonus_depreciation)?, put("itc", given.itc)?);
    let production_credit = (costs.ptc_per_mwh > 0.0).then(|| {
        Some([put("ptc_per_mwh", given.ptc_per_mwh)?, put("ptc_escalation", given.ptc_escalation)?])
    });
    let target_return = put("target_return", given.target_return)?;
    let debt = costs.debt.map(|it| {
        let (rate, share, dscr) =
            (put("debt.rate", Some(it.rate))?, put("debt.share", it.share), put("debt.dscr", it.dscr));
        Some(DebtCells { rate, share, dscr, years: it.years })
    });
    given.debt.iter().flat_map(|debt| &debt.note).for_each(|note| sheet.note(note));

    sheet.heading("Before the first year");
    let mut line =
        |label: &str, unit, term, number, look| sheet.line("", [label, unit, ""], term, number, look);
    let kw = line("Size", "kW", (bid.capacity_mw * 1e3).into(), WHOLE, Look::Value);
    let first_year =
        line("Year of first delivery", "", f64::from(bid.first_month().year).into(), YEAR, Look::Value);
    let raise = dollar_year.as_ref().map(|year| compound(&market.inflation, first_year - year));
    let raise = raise.map(|raise| line("Inflation from the dollar year", "times", raise, FINE, Look::Plain));
    let raised = |cost: Term| raise.as_ref().map_or(cost.clone(), |raise| cost * raise);
    let shares: &[f64] = if given.construction.is_empty() { &[1.0] } else { &given.construction };
    let mut spent = Vec::new();
    for (year, share) in shares.iter().enumerate() {
        let label = format!("Construction year {}", year + 1);
        let share = line(&format!("{label}, share spent"), "", (*share).into(), PERCENT, Look::Input);
        let before = Term::from((shares.len() - year) as f64 - 0.5);
        let sum = raised(&capital * &kw * share) * compound(&construction_rate, before.clone());
        let sum = if raise.is_some() { sum / compound(&market.inflation, before) } else { sum };
        spent.push(line(&format!("{label}, with interest"), "$", sum, WHOLE, Look::Plain));
    }
    let built = line("Cost of construction", "$", total(spent), WHOLE, Look::Plain);
    let upgrade =
        bid.terms.upgrade.map(|_| Term::atom(format!("{stem}_upgrade_cost"), costs.transmission_cost));
    let upgrade = upgrade.map(|cost| line("Transmission upgrade", "$", cost, WHOLE, Look::Plain));
    let installed_cost =
        line("Installed cost", "$", total([built.clone()].into_iter().chain(upgrade)), WHOLE, Look::Strong);
    let investment_credit =
        line("Investment tax credit", "$", itc * &depreciable * built, WHOLE, Look::Plain);
    let basis = depreciable * &installed_cost - &investment_credit / 2.0;
    let cells = CostCells {
        basis: line("Basis for depreciation", "$", basis, WHOLE, Look::Plain),
        tax_rate: line(
            "State and federal tax together",
            "",
            &state + federal * (1.0 - &state),
            PERCENT,
            Look::Plain,
        ),
        fixed: line("Fixed cost in the first year", "$/kW-year", raised(fixed), CENTS, Look::Plain),
        variable: line("Variable cost in the first year", "$/MWh", raised(variable), CENTS, Look::Plain),
        decommissioning: line(
            "Decommissioning at first-year prices",
            "$",
            raised(decommissioning * kw),
            WHOLE,
            Look::Plain,
        ),
        installed_cost: sheet.name(&format!("{stem}_installed_cost"), &[installed_cost]),
        escalation,
        bonus,
        investment_credit,
        production_credit: production_credit.flatten(),
        debt: debt.flatten(),
        target_return,
    };
    Some(cells)
}
