//! A bid's yearly sums, present values, LNOCs and cost-benefit table.

use super::ledger::{Ledger, rows_in};
use super::market::Market;
use super::settlement::{FLOWS, Money, net_cost};
use super::sheet::Sheet;
use super::style::{CENTS, FINE, Look, PERCENT, WHOLE};
use super::term::{Term, compound, sum, sumproduct};
use super::text::numbered;
use super::tracks::YearTable;
use super::{cash_flow, hours, terms};
use levelize_core::finance::FinanceResult;
use levelize_core::lnoc::{Bid, CostBenefit, Form, Project};

/// What other sheets take from a bid's.
pub struct BidCells {
    /// PVANC, and PVAQ nominal and real.
    pub present_values: [Term; 3],
    /// The levelized payment, energy, capacity and REC value, and the nominal and real LNOC.
    pub levelized: Vec<Term>,
    pub monthly: Money,
    /// Each calendar year, and its net cost.
    pub yearly: [Vec<Term>; 2],
    /// The net present value and the return of its cash flow, if that is written.
    pub finance: Option<[Term; 2]>,
}

/// A bid, with all that was computed of it.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub index: usize,
    pub project: &'a Project,
    pub bid: &'a Bid,
    pub impact: Option<&'a CostBenefit>,
    pub finance: Option<&'a FinanceResult>,
}

/// The rows above the yearly table, which are written last because they depend on it.
const RESULT_ROWS: u32 = 16;

/// Adds the bid's sheets to `sheets`, and its inputs to `inputs`.
pub fn write(
    Subject { index, project, bid, impact, finance }: Subject,
    market: &Market,
    with_hours: bool,
    (inputs, sheets): (&mut Sheet, &mut Vec<Sheet>),
) -> Option<BidCells> {
    let (stem, form) = (format!("bid_{}", index + 1), bid.terms.form);
    let (hours_sheet, ranges) = with_hours.then(|| hours::write(index, bid, market)).unzip();
    let about = "Each month of delivery. Green italics are sums over its hours or days, entered as values.";
    let mut ledger = Ledger::new(
        &numbered("Ledger", index, &bid.name),
        &format!("{}: monthly ledger", bid.name),
        about,
        bid,
    );
    let given = ledger.quantities(market, ranges.as_ref(), true);
    let mut widths = vec![31];
    widths.resize(9, 16);
    let about =
        "The bid's LNOC by the formulas of New Jersey's Attachment 14, from the yearly sums of its ledger.";
    let mut sheet = Sheet::new(&numbered("Bid", index, &bid.name), &bid.name, about, &widths);
    let top = sheet.row;
    sheet.row += RESULT_ROWS + 2 * u32::from(impact.is_some()) + 4 * u32::from(form != Form::Orec);

    sheet.heading("By calendar year");
    let mut table = YearTable::new(&mut sheet, "Year", bid.years());
    let mut factors = |label, rate| {
        table.values(&mut sheet, (label, "", FINE), &|_, year| compound(rate, &market.base_year - year))
    };
    let (nominal, real) = (
        factors("Discount factor, nominal", &market.rate),
        factors("Discount factor, real", &market.real_rate),
    );
    let yearly = |table: &mut YearTable, sheet: &mut Sheet, label, unit, monthly: &[Term]| {
        let in_year = |index: usize| rows_in(bid, bid.years().start() + index as i32, |row| row.month.year);
        table.values(sheet, (label, unit, WHOLE), &|index, _| sum(&monthly[in_year(index)]))
    };
    let quantity = yearly(&mut table, &mut sheet, "ORECs (OQ)", "MWh", &given.orec_mwh);
    let pv_row = sheet.row;
    let pvaq = sheet.put(3, sumproduct(&quantity, &nominal), WHOLE, Look::Strong);

    sheet.row += 1;
    inputs.section(&format!("Bid {}: {}", index + 1, bid.name), &project.note);
    let whole_life = finance.and_then(|it| it.plan.after_term.as_ref()).unwrap_or(bid);
    let last = *whole_life.terms.price.years().end();
    let terms = terms::write((inputs, &mut sheet), &stem, (project, bid), market, (&pvaq, last))?;
    let monthly = ledger.settle(market, &terms, &given);

    // Each column of dollars, by the position that it has in the table.
    let mut discounted = Vec::new();
    let mut flows = Vec::new();
    for (label, cells) in FLOWS.iter().zip(&monthly.flows) {
        flows.push(if cells.is_empty() {
            Vec::new()
        } else {
            yearly(&mut table, &mut sheet, label, "$", cells)
        });
        discounted.push(
            flows.last().filter(|cells| !cells.is_empty()).map(|cells| (table.last_column(), cells.clone())),
        );
    }
    let net = table.values(&mut sheet, ("Net cost", "$", WHOLE), &|i, _| net_cost(&flows, i));
    discounted.push(Some((table.last_column(), net.clone())));
    for (label, cells) in
        [("Seller's revenue", &monthly.seller_revenue), ("ORECs at the price", &monthly.at_price)]
    {
        let cells = (form != Form::Orec).then(|| yearly(&mut table, &mut sheet, label, "$", cells));
        discounted.push(cells.map(|cells| (table.last_column(), cells)));
    }
    discounted.push(market.ratepayers.as_ref().zip(impact).map(|((load, household), impact)| {
        let load = table
            .values(&mut sheet, ("Retail load", "MWh", WHOLE), &|_, year| load[&(year.value as i32)].clone());
        let cents =
            table.values(&mut sheet, ("Retail rate", "c/kWh", FINE), &|i, _| &net[i] / &load[i] / 10.0);
        table.values(&mut sheet, ("Household", "$/month", CENTS), &|i, _| &cents[i] * household / 100.0);
        let shares: Vec<_> = impact.years.iter().map(|row| row.delivered_share).collect();
        let share = table.numbers(&mut sheet, ("Days of delivery", "share of the year", PERCENT), &shares);
        let served =
            table.values(&mut sheet, ("Load on those days", "MWh", WHOLE), &|i, _| &load[i] * &share[i]);
        (table.last_column(), served)
    }));
    for (label, cells) in [("Past allowance", &given.lost_mwh), ("Curtailed", &given.curtailed_mwh)] {
        cells.iter().for_each(|cells| drop(yearly(&mut table, &mut sheet, label, "MWh", cells)));
    }
    sheet.row = pv_row;
    (1..=table.last_column())
        .filter(|column| *column != 3)
        .for_each(|column| sheet.text(column, "", Look::Strong));
    sheet.text(0, "Present value, nominal", Look::Strong);
    let mut present = |(column, cells): (u16, Vec<Term>)| {
        sheet.put(column, sumproduct(&cells, &nominal), WHOLE, Look::Strong)
    };
    let worth: Vec<_> = discounted.into_iter().map(|column| column.map(&mut present)).collect();

    sheet.row = top;
    let (present_values, levelized) =
        results(&mut sheet, &stem, market, &worth, [pvaq, sumproduct(&quantity, &real)]);
    let yearly = [table.year_cells(&sheet), net];
    let young = finance.and_then(|it| cash_flow::young_output(&mut ledger, it));
    sheets.extend([sheet, ledger.sheet].into_iter().chain(hours_sheet));
    let finance = match finance {
        Some(result) => {
            let output = [given.orec_mwh].into_iter().chain(given.lost_mwh).collect();
            let term = cash_flow::Months {
                bid,
                mw_days: monthly.mw_days.clone(),
                output,
                young,
                revenue: monthly.seller_revenue.clone(),
            };
            Some(cash_flow::write((index, project), result, term, (market, &terms), sheets)?)
        }
        None => None,
    };
    Some(BidCells { present_values, levelized, monthly, yearly, finance })
}

/// `worth` holds the present values of the four flows, the net cost, the seller's revenue, the ORECs at the price
/// and the retail load, as far as the bid has them. It gives [`BidCells::present_values`] and [`BidCells::levelized`].
fn results(
    sheet: &mut Sheet,
    stem: &str,
    market: &Market,
    worth: &[Option<Term>],
    pvaq: [Term; 2],
) -> ([Term; 3], Vec<Term>) {
    let or_zero = |index: usize| worth[index].clone().unwrap_or(0.0.into());
    let name = |key: &str| format!("{stem}_{key}");
    let [nominal, real] = pvaq;
    sheet.heading("Levelized net OREC cost");
    let present_values = [
        ("pvanc", ["Net cost (PVANC)", "$", "Present value at the nominal discount rate."], or_zero(4)),
        (
            "pvaq_nominal",
            ["ORECs (PVAQ), nominal", "MWh", "Present value at the nominal discount rate."],
            nominal,
        ),
        ("pvaq_real", ["ORECs (PVAQ), real", "MWh", "Present value at the real discount rate."], real),
    ]
    .map(|(key, words, term)| sheet.line(&name(key), words, term, WHOLE, Look::Plain));
    let [pvanc, nominal, real] = &present_values;
    let lnocs = [
        ("lnoc_nominal", ["Nominal LNOC", "$/MWh", "PVANC over the nominal PVAQ."], nominal),
        ("lnoc_real", ["Real LNOC", "$/MWh", "PVANC over the real PVAQ, in dollars of the base year."], real),
    ]
    .map(|(key, words, pvaq)| sheet.line(&name(key), words, pvanc / pvaq, CENTS, Look::Strong));

    sheet.heading("Costs and benefits to ratepayers");
    sheet.header("", &[("Present value", "$"), ("Levelized", "$/MWh")]);
    let labels = [
        "OREC payments",
        "Less energy revenue",
        "Less capacity revenue",
        "Less avoided Class I RECs",
        "Net cost to ratepayers",
    ];
    let mut levelized = Vec::new();
    for (index, label) in labels.iter().enumerate() {
        let is_kept = worth[index].is_none();
        let look = if index == 4 { Look::Strong } else { Look::Plain };
        sheet.text(0, label, look);
        let worth = sheet.put(1, or_zero(index), WHOLE, look);
        levelized.push(sheet.put(2, worth / nominal, CENTS, look));
        sheet.span(
            3,
            if is_kept { "The seller keeps it under this form of contract." } else { "" },
            Look::Note,
        );
        sheet.row += 1;
    }
    sheet.name(&name("levelized_price"), &levelized[..1]);
    if let (Some((_, household)), Some(load)) = (&market.ratepayers, &worth[7]) {
        let words = [
            "Effect on the retail rate",
            "c/kWh",
            "PVANC over the present value of the load on days of delivery.",
        ];
        let cents = sheet.line(&name("cents_per_kwh"), words, pvanc / load / 10.0, FINE, Look::Plain);
        let words = ["Effect on a household", "$/month", ""];
        sheet.line(&name("dollars_per_month"), words, cents * household / 100.0, CENTS, Look::Plain);
    }
    sheet.note("This is the ratepayer part of the cost-benefit filing, not all of it.");
    if let [Some(revenue), Some(at_price)] = &worth[5..7] {
        sheet.heading("The seller's side");
        let words =
            ["Seller's revenue", "$", "The present value of the payment and of what the seller keeps."];
        sheet.line(&name("seller_revenue"), words, revenue.clone(), WHOLE, Look::Plain);
        let words = [
            "Levelized price",
            "$/MWh",
            "The price with its adders, before any reference price is taken off.",
        ];
        sheet.line(&name("levelized_strike"), words, at_price / nominal, CENTS, Look::Plain);
    }
    levelized.splice(4.., lnocs);
    (present_values, levelized)
}
