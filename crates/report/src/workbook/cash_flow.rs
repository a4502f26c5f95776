//! The bidder's cash flow, year by year. It is written only when the user asks for it.

use super::costs::{self, CostCells, DebtCells};
use super::ledger::{Ledger, rows_in};
use super::market::Market;
use super::sheet::Sheet;
use super::style::{CENTS, FINE, Look, PERCENT, WHOLE};
use super::term::{
    Term, annuity, compound, extreme, if_above, max, min, no_value, range, sum, sumproduct, total,
};
use super::terms::Terms;
use super::text::numbered;
use super::tracks::YearTable;
use crate::tables::finance::{RETURNS_FROM_YEAR_0, SCREENING};
use levelize_core::finance::{FinanceResult, TaxLosses};
use levelize_core::lnoc::{Bid, Project};

/// The columns of a ledger that a cash flow sums by operating year.
pub struct Months<'a> {
    pub bid: &'a Bid,
    pub mw_days: Vec<Term>,
    /// The columns that together hold all that is generated.
    pub output: Vec<Vec<Term>>,
    pub young: Option<Vec<Term>>,
    pub revenue: Vec<Term>,
}

/// The rows above the inputs, which are written last because they depend on the years.
const RESULT_ROWS: u32 = 10;

/// Adds the output that earns a production tax credit to `ledger`, if there is such a credit.
pub fn young_output(ledger: &mut Ledger, result: &FinanceResult) -> Option<Vec<Term>> {
    (result.plan.costs.ptc_per_mwh > 0.0)
        .then(|| ledger.values(("Output in first ten years", "MWh", WHOLE), |row| row.young_mwh))
}

/// The years of a cash flow, from year 0. Only the equity's cash has a cell in that year.
struct Years<'a> {
    sheet: &'a mut Sheet,
    table: YearTable,
    count: usize,
}

impl Years<'_> {
    /// A column for the first `count` operating years. `formula` is given the position from 0, the cell of the year
    /// and the cell above.
    fn first(
        &mut self,
        count: usize,
        words: (&str, &str, &str),
        formula: &dyn Fn(usize, Term, Option<&Term>) -> Term,
    ) -> Vec<Term> {
        let cells = self.table.column(self.sheet, words, 1..=count as i32, &|year, cell, above| {
            formula(year as usize - 1, cell, above)
        });
        cells.into_values().collect()
    }

    fn dollars(&mut self, label: &str, formula: &dyn Fn(usize) -> Term) -> Vec<Term> {
        self.first(self.count, (label, "$", WHOLE), &|index, _, _| formula(index))
    }
}

/// Adds the sheets of a cash flow, and gives its net present value and its return.
pub fn write(
    (index, project): (usize, &Project),
    result: &FinanceResult,
    term: Months,
    (market, terms): (&Market, &Terms),
    sheets: &mut Vec<Sheet>,
) -> Option<[Term; 2]> {
    let (stem, plan, bid) = (format!("bid_{}", index + 1), &result.plan, term.bid);
    let mut parts = vec![term];
    if let Some(later) = &plan.after_term {
        let about =
            "Each month after the contract, in which the output is sold at market prices. No LNOC counts it.";
        let mut ledger = Ledger::new(
            &numbered("After", index, &bid.name),
            &format!("{}: after the contract", bid.name),
            about,
            later,
        );
        let given = ledger.quantities(market, None, false);
        let ([mw_days, revenue], young) =
            (ledger.sell(market, terms, &given), young_output(&mut ledger, result));
        parts.push(Months { bid: later, mw_days, output: vec![given.orec_mwh], young, revenue });
        sheets.push(ledger.sheet);
    }
    let about =
        "The bidder's costs, and the cash that the bid leaves for equity in each year. It is confidential.";
    let title = format!("{}: cash flow", bid.name);
    let mut sheet =
        Sheet::new(&numbered("Cash", index, &bid.name), &title, about, &[34, 15, 15, 15, 15, 15, 15, 15, 15]);
    let top = sheet.row;
    sheet.row += RESULT_ROWS;
    let costs = costs::write(&mut sheet, &stem, (project.finance.as_ref()?, &plan.costs), bid, market)?;
    let loan_row = sheet.row;
    sheet.row += 2 * u32::from(costs.debt.is_some());

    sheet.heading("By operating year");
    let count = result.years.len();
    let mut years = Years {
        table: YearTable::new(&mut sheet, "Operating year", 0..=count as i32),
        sheet: &mut sheet,
        count,
    };
    let summed = |year: usize, column: &dyn for<'m> Fn(&'m Months) -> Vec<&'m Vec<Term>>| {
        total(parts.iter().flat_map(|part| {
            let rows = rows_in(part.bid, year as i32 + 1, |row| plan.year_of(row.month) as i32);
            column(part)
                .into_iter()
                .filter(|_| !rows.is_empty())
                .map(|cells| sum(&cells[rows.clone()]))
                .collect::<Vec<_>>()
        }))
    };
    let kw = years.first(count, ("Mean size", "kW", WHOLE), &|i, _, _| {
        summed(i, &|it| vec![&it.mw_days]) * 1e3 / plan.days_in(i + 1)
    });
    let output =
        years.first(count, ("Output", "MWh", WHOLE), &|i, _, _| summed(i, &|it| it.output.iter().collect()));
    let revenue = years.dollars("Revenue", &|i| summed(i, &|it| vec![&it.revenue]));
    let growth = years.first(count, ("Growth of costs", "times", FINE), &|_, year, _| {
        compound(&costs.escalation, year - 1.0)
    });
    let operating = years
        .dollars("Operating cost", &|i| (&costs.fixed * &kw[i] + &costs.variable * &output[i]) * &growth[i]);
    let earnings = years.dollars("Earnings (EBITDA)", &|i| &revenue[i] - &operating[i]);
    let removal = years.dollars("Decommissioning", &|i| {
        if i + 1 == count { &costs.decommissioning * &growth[i] } else { 0.0.into() }
    });
    let loan = costs.debt.as_ref().map(|debt| loan(&mut years, debt, &costs, &earnings, loan_row));
    let less = |term: Term, column: fn(&Loan) -> &Vec<Term>, index: usize| match loan
        .as_ref()
        .and_then(|it| column(it).get(index))
    {
        Some(cell) => term - cell,
        None => term,
    };

    let schedule = years.first(count, ("Depreciation schedule", "", PERCENT), &|i, _, _| {
        plan.costs.depreciation.share(i + 1).into()
    });
    let depreciation = years.dollars("Depreciation", &|i| {
        let scheduled = (1.0 - &costs.bonus) * &schedule[i];
        &costs.basis * if i == 0 { &costs.bonus + scheduled } else { scheduled }
    });
    let mut taxable = years.dollars("Taxable income", &|i| {
        less(&earnings[i] - &removal[i], |it| &it.interest, i) - &depreciation[i]
    });
    if plan.costs.tax_losses == TaxLosses::CarriedForward {
        let carried = years.first(count, ("Losses carried in", "$", WHOLE), &|i, _, above| {
            above.map_or(0.0.into(), |above| max(0.0.into(), above - &taxable[i - 1]))
        });
        taxable = years.dollars("Income after losses", &|i| max(0.0.into(), &taxable[i] - &carried[i]));
    }
    let tax = years.dollars("Tax", &|i| &costs.tax_rate * &taxable[i]);
    let credits = years.first(count, ("Tax credits", "$", WHOLE), &|i, year, _| {
        let produced = (costs.production_credit.as_ref()).map(|[credit, rise]| {
            credit * summed(i, &|it| it.young.iter().collect()) * compound(rise, year - 1.0)
        });
        total((i == 0).then(|| costs.investment_credit.clone()).into_iter().chain(produced))
    });
    let debt = loan.as_ref().map_or(0.0.into(), |it| it.amount.clone());
    let Years { mut table, .. } = years;
    let equity =
        table.values(&mut sheet, ("Equity cash", "$", WHOLE), &|year, _| match year.checked_sub(1) {
            None => &debt - &costs.installed_cost,
            Some(i) => less(&earnings[i] - &removal[i], |it| &it.payments, i) - &tax[i] + &credits[i],
        });
    sheet.name(&format!("{stem}_equity_cash"), &equity);
    let factors = table.values(&mut sheet, ("Discount factor", "", FINE), &|_, year| {
        compound(&costs.target_return, 0.0 - year)
    });

    sheet.row = top;
    let cells =
        results(&mut sheet, &stem, result, [sumproduct(&equity, &factors), debt], &equity, loan.as_ref());
    sheets.push(sheet);
    Some(cells)
}

struct Loan {
    amount: Term,
    payments: Vec<Term>,
    interest: Vec<Term>,
    dscr: Vec<Term>,
}

/// Adds the loan's columns, and its size in the two rows from `row`.
fn loan(years: &mut Years, debt: &DebtCells, costs: &CostCells, earnings: &[Term], row: u32) -> Loan {
    let most =
        debt.share.as_ref().map_or(costs.installed_cost.clone(), |share| share * &costs.installed_cost);
    let borne = (debt.dscr.as_ref()).map(|dscr| {
        years.first(debt.years, ("Payment that earnings bear", "$", WHOLE), &|i, _, _| {
            max(earnings[i].clone(), 0.0.into()) / dscr
        })
    });
    let end = std::mem::replace(&mut years.sheet.row, row);
    let mut line =
        |label, unit, term, number| years.sheet.line("", [label, unit, ""], term, number, Look::Plain);
    let (amount, scale) = match &borne {
        Some(borne) => {
            let value = levelize_core::present_value::present_value(
                debt.rate.value,
                1,
                borne.iter().map(|it| it.value),
            );
            let all = line(
                "Loan that earnings bear",
                "$",
                Term::atom(format!("NPV({},{})", debt.rate.text, range(borne)), value),
                WHOLE,
            );
            let scale = line(
                "Share of it that is lent",
                "",
                if_above(&all, &most, &most / &all, 1.0.into()),
                PERCENT,
            );
            (min(all, most), scale)
        }
        None => {
            let amount = line("Loan", "$", most, WHOLE);
            let level =
                line("Level payment", "$", &amount / annuity(&debt.rate, &(debt.years as f64).into()), WHOLE);
            (amount, level)
        }
    };
    years.sheet.row = end;
    let dollars = |label| (label, "$", WHOLE);
    let payments = years.first(debt.years, dollars("Payment on the loan"), &|i, _, _| {
        borne.as_ref().map_or(scale.clone(), |it| &it[i] * &scale)
    });
    let balance = years.first(debt.years, dollars("Balance at the start"), &|i, _, above| {
        above.map_or(amount.clone(), |above| above * (1.0 + &debt.rate) - &payments[i - 1])
    });
    let interest = years.first(debt.years, dollars("Interest"), &|i, _, _| &balance[i] * &debt.rate);
    years.first(debt.years, dollars("Principal"), &|i, _, _| &payments[i] - &interest[i]);
    let dscr = years.first(debt.years, ("DSCR", "", CENTS), &|i, _, _| {
        if_above(&payments[i], &0.0.into(), &earnings[i] / &payments[i], no_value())
    });
    Loan { amount, payments, interest, dscr }
}

fn results(
    sheet: &mut Sheet,
    stem: &str,
    result: &FinanceResult,
    [npv, debt]: [Term; 2],
    equity: &[Term],
    loan: Option<&Loan>,
) -> [Term; 2] {
    sheet.heading("Does the price pay?");
    let mut line = |key: &str, words, term, number, look| {
        sheet.line(&format!("{stem}_{key}"), words, term, number, look)
    };
    // The spreadsheet's search starts from our own answer, and so finds the same one where there are several.
    let irr = result.equity_irr.map_or(no_value(), |irr| {
        Term::atom(format!("IFERROR(IRR({},{irr}),{})", range(equity), no_value().text), irr)
    });
    let irr =
        line("equity_irr", ["Return on equity (IRR)", "a year", "After tax."], irr, PERCENT, Look::Strong);
    let npv = line(
        "npv",
        ["Net present value (NPV)", "$", "Of the equity's cash, at the target return."],
        npv,
        WHOLE,
        Look::Strong,
    );
    line("debt", ["Debt", "$", ""], debt, WHOLE, Look::Plain);
    if let Some(loan) = loan.filter(|_| result.min_dscr.is_some()) {
        let words = [
            "Lowest DSCR",
            "",
            "The debt service coverage ratio: a year's earnings over its payment on the loan.",
        ];
        line("min_dscr", words, extreme("MIN", &loan.dscr, f64::min), CENTS, Look::Plain);
    }
    if let Some(price) = result.break_even_price {
        let note = "As exported. To find it again, change the first bid price until the NPV is 0.";
        line("break_even_price", ["Break-even price", "$/MWh", note], price.into(), CENTS, Look::Value);
    }
    sheet.note(RETURNS_FROM_YEAR_0);
    sheet.note(SCREENING);
    [npv, irr]
}
