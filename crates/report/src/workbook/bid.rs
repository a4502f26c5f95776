//! A bid's yearly sums, present values, LNOCs and cost-benefit table.

use super::ledger::{FLOWS, Ledger, Money, rows_in};
use super::market::Market;
use super::sheet::Sheet;
use super::style::{CENTS, FINE, Look, WHOLE};
use super::term::{Term, compound, sum, sumproduct};
use super::text::numbered;
use super::tracks::YearTable;
use super::{hours, terms};
use levelize_core::lnoc::{Bid, Project};

/// What other sheets take from a bid's.
pub struct BidCells {
    /// PVANC, and PVAQ nominal and real.
    pub present_values: [Term; 3],
    /// The levelized payment, energy, capacity and REC value, and the nominal and real LNOC.
    pub levelized: Vec<Term>,
    pub monthly: Money,
}

/// The rows above the yearly table, which are written last because they depend on it.
const RESULT_ROWS: u32 = 16;

/// Adds the bid's sheets to `sheets`, and its inputs to `inputs`.
pub fn write(
    index: usize,
    (project, bid): (&Project, &Bid),
    market: &Market,
    with_hours: bool,
    (inputs, sheets): (&mut Sheet, &mut Vec<Sheet>),
) -> Option<BidCells> {
    let stem = format!("bid_{}", index + 1);
    let (hours_sheet, sums) = with_hours.then(|| hours::write(index, bid, market)).unzip();
    let mut ledger = Ledger::new(index, bid, market, sums);
    let mut widths = vec![31];
    widths.resize(
        9 + usize::from(ledger.lost_mwh.is_some()) + 3 * usize::from(market.ratepayers.is_some()),
        16,
    );
    let about =
        "The bid's LNOC by the formulas of New Jersey's Attachment 14, from the yearly sums of its ledger.";
    let mut sheet = Sheet::new(&numbered("Bid", index, &bid.name), &bid.name, about, &widths);
    let top = sheet.row;
    sheet.row += RESULT_ROWS + 2 * u32::from(market.ratepayers.is_some());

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
    let quantity = yearly(&mut table, &mut sheet, "ORECs (OQ)", "MWh", &ledger.orec_mwh);
    let pv_row = sheet.row;
    (0..widths.len() as u16).for_each(|column| sheet.text(column, "", Look::Strong));
    sheet.text(0, "Present value, nominal", Look::Strong);
    let pvaq = sheet.put(3, sumproduct(&quantity, &nominal), WHOLE, Look::Strong);

    sheet.row += 1;
    inputs.section(&format!("Bid {}: {}", index + 1, bid.name), &project.note);
    let terms = terms::write((inputs, &mut sheet), &stem, (project, bid), market, &pvaq)?;
    let monthly = ledger.price(market, &terms);
    let mut flows: Vec<_> = FLOWS
        .iter()
        .zip(&monthly.flows)
        .map(|(label, cells)| yearly(&mut table, &mut sheet, label, "$", cells))
        .collect();
    let net = table.values(&mut sheet, ("Net cost", "$", WHOLE), &|i, _| {
        &flows[0][i] - &flows[1][i] - &flows[2][i] - &flows[3][i]
    });
    let load = market.ratepayers.as_ref().map(|(load, household)| {
        let load = table
            .values(&mut sheet, ("Retail load", "MWh", WHOLE), &|_, year| load[&(year.value as i32)].clone());
        let cents =
            table.values(&mut sheet, ("Retail rate", "c/kWh", FINE), &|i, _| &net[i] / &load[i] / 10.0);
        table.values(&mut sheet, ("Household", "$/month", CENTS), &|i, _| &cents[i] * household / 100.0);
        load
    });
    ledger
        .lost_mwh
        .iter()
        .for_each(|lost| drop(yearly(&mut table, &mut sheet, "Past allowance", "MWh", lost)));
    sheet.row = pv_row;
    flows.extend([net].into_iter().chain(load));
    let worth: Vec<_> = (4..)
        .zip(&flows)
        .map(|(column, cells)| sheet.put(column, sumproduct(cells, &nominal), WHOLE, Look::Strong))
        .collect();

    sheet.row = top;
    let cells = results(&mut sheet, &stem, market, &worth, [pvaq, sumproduct(&quantity, &real)], monthly);
    sheets.extend([sheet, ledger.sheet].into_iter().chain(hours_sheet));
    Some(cells)
}

/// `worth` holds the present values of the four flows, of the net cost and of any retail load.
fn results(
    sheet: &mut Sheet,
    stem: &str,
    market: &Market,
    worth: &[Term],
    pvaq: [Term; 2],
    monthly: Money,
) -> BidCells {
    let name = |key: &str| format!("{stem}_{key}");
    let [nominal, real] = pvaq;
    sheet.heading("Levelized net OREC cost");
    let present_values = [
        ("pvanc", ["Net cost (PVANC)", "$", "Present value at the nominal discount rate."], worth[4].clone()),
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
    for (index, (label, worth)) in labels.iter().zip(worth).enumerate() {
        let look = if index == 4 { Look::Strong } else { Look::Plain };
        sheet.text(0, label, look);
        let worth = sheet.put(1, worth.clone(), WHOLE, look);
        levelized.push(sheet.put(2, worth / nominal, CENTS, look));
        sheet.row += 1;
    }
    sheet.name(&name("levelized_price"), &levelized[..1]);
    if let (Some((_, household)), Some(load)) = (&market.ratepayers, worth.get(5)) {
        let words =
            ["Effect on the retail rate", "c/kWh", "PVANC over the present value of the retail load."];
        let cents = sheet.line(&name("cents_per_kwh"), words, pvanc / load / 10.0, FINE, Look::Plain);
        let words = ["Effect on a household", "$/month", ""];
        sheet.line(&name("dollars_per_month"), words, cents * household / 100.0, CENTS, Look::Plain);
    }
    sheet.note("This is the ratepayer part of the cost-benefit filing, not all of it.");
    levelized.splice(4.., lnocs);
    BidCells { present_values, levelized, monthly }
}
