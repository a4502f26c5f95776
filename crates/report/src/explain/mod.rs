//! A figure's formula, with this case's values in it.

mod years;

use crate::Format::Grouped;
use crate::Table;
use crate::tables::bid::Flow;
use levelize_core::lnoc::{Bid, Form, ProjectResult};
use levelize_core::present_value::{discount_factors, real_discount_rate};
use levelize_core::words::{dollars, grouped, listed, percent};

/// A figure that can be explained.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Figure {
    /// The nominal LNOC.
    Nominal,
    /// The real LNOC.
    Real,
    /// The levelized payment, which is the levelized price unless the form has a reference price.
    LevelizedPrice,
    /// A sum in a calendar year.
    Year(Flow, i32),
    /// The present value of a sum.
    PresentValue(Flow),
}

/// How a figure comes about.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Explanation {
    /// The name of the figure.
    pub title: String,
    /// The formula, and then the same with values.
    pub lines: Vec<String>,
    /// What the symbols in those lines stand for, in a sentence.
    pub symbols: String,
    /// The terms of its sum.
    pub terms: Table,
}

fn amount(flow: Flow, value: f64) -> String {
    if flow.is_output() { format!("{} MWh", grouped(value, 0)) } else { dollars(value, 0) }
}

/// What the levelized payment of `result` is called under its form.
pub fn payment_label(result: &ProjectResult) -> &'static str {
    if result.form.has_reference() { "Levelized payment" } else { "Levelized price" }
}

/// The formula of `figure`, with the values of `bid` and its `result` in it.
pub fn explain(figure: Figure, bid: &Bid, result: &ProjectResult) -> Explanation {
    let (rate, base) = (bid.discounting.rate, result.base_year);
    let discounted = |symbol: &str, sum: &str, rate: f64| {
        format!("{symbol} = Σ {sum} ÷ (1 + {})^(year − {base})", percent(rate))
    };
    let ratio = |name: &str, top: f64, bottom: f64| {
        format!(
            "{name} = {} ÷ {} MWh = {}/MWh",
            dollars(top, 0),
            grouped(bottom, 0),
            dollars(top / bottom, 2)
        )
    };
    let net_cost = format!("({})", years::net_cost_formula(result.form));
    let (title, mut lines, terms) = match figure {
        Figure::Nominal => (
            "Nominal LNOC".to_owned(),
            vec![
                "LNOC = PVANC ÷ PVAQ".to_owned(),
                discounted("PVANC", &net_cost, rate),
                discounted("PVAQ", "OQ", rate),
                ratio("LNOC", result.pvanc, result.pvaq_nominal),
            ],
            present_values(result, &[(Flow::NetCost, rate), (Flow::Quantity, rate)]),
        ),
        Figure::Real => {
            let inflation = bid.discounting.inflation;
            let real = real_discount_rate(rate, inflation);
            let shown = (real * 1e8).round() / 1e8;
            (
                format!("Real LNOC, in {base} dollars"),
                vec![
                    "Real LNOC = PVANC ÷ real PVAQ".to_owned(),
                    format!(
                        "RDR = (1 + {}) ÷ (1 + {}) − 1 = {}",
                        percent(rate),
                        percent(inflation),
                        percent(shown)
                    ),
                    discounted("PVANC", &net_cost, rate),
                    discounted("Real PVAQ", "OQ", shown),
                    ratio("Real LNOC", result.pvanc, result.pvaq_real),
                ],
                present_values(result, &[(Flow::NetCost, rate), (Flow::Quantity, real)]),
            )
        }
        Figure::LevelizedPrice => (
            payment_label(result).to_owned(),
            vec![
                format!("{} = PV of payments ÷ PVAQ", payment_label(result)),
                discounted("PV of payments", "OP", rate),
                discounted("PVAQ", "OQ", rate),
                ratio(payment_label(result), result.present_values.orec_payment, result.pvaq_nominal),
            ],
            present_values(result, &[(Flow::Payment, rate), (Flow::Quantity, rate)]),
        ),
        Figure::PresentValue(flow) => (
            format!("{}: present value", flow.label()),
            vec![
                discounted("PV", "each year's sum", rate),
                format!("PV = {}", amount(flow, flow.of(&result.present_values))),
            ],
            present_values(result, &[(flow, rate)]),
        ),
        Figure::Year(flow, year) => {
            let flows =
                result.years.iter().find(|row| row.year == year).map(|row| row.flows).unwrap_or_default();
            (
                format!("{} in {year}", flow.label()),
                years::lines(flow, year, &flows, bid),
                years::terms(flow, year, result),
            )
        }
    };
    if result.form != Form::Orec && matches!(figure, Figure::Nominal | Figure::Real | Figure::LevelizedPrice)
    {
        lines.push(format!("OP = {}", years::payment_formula(&bid.terms)));
        let strike = dollars(result.levelized_strike, 2);
        lines.extend(
            result
                .form
                .has_reference()
                .then(|| format!("Levelized price, before anything is taken off = {strike}/MWh")),
        );
    }
    Explanation { title, symbols: symbols(&lines), lines, terms }
}

fn symbols(lines: &[String]) -> String {
    let meanings = [
        ("PVANC", "the present value of the yearly net costs"),
        ("PVAQ", "the present value of the yearly ORECs"),
        ("PV", "present value"),
        ("RDR", "the real discount rate"),
        ("OQ", "the quantity of ORECs"),
        ("OP", "the payment for them"),
        ("ER", "the energy revenue"),
        ("CR", "the capacity revenue"),
        ("RR", "the cost of Class I RECs that is avoided"),
        ("REP", "the reference energy price"),
        ("RCP", "the reference capacity price"),
        ("UCAP", "unforced capacity"),
    ];
    let is_used = |symbol: &str| {
        lines.iter().flat_map(|line| line.split(|it: char| !it.is_alphabetic())).any(|it| it == symbol)
    };
    let used: Vec<_> = meanings
        .iter()
        .filter(|it| is_used(it.0))
        .map(|(symbol, meaning)| format!("{symbol} is {meaning}"))
        .collect();
    if used.is_empty() { String::new() } else { listed(used, "and") + "." }
}

fn present_values(result: &ProjectResult, sums: &[(Flow, f64)]) -> Table {
    let mut table = Table::new("Terms of the sums", &[("Year", "")]);
    let mut rows: Vec<_> = result.years.iter().map(|row| vec![row.year.into()]).collect();
    let mut totals = vec!["Sum".into()];
    for &(flow, rate) in sums {
        let unit = if flow.is_output() { "MWh" } else { "$" };
        table.columns.extend(
            [(flow.label(), unit), ("× Discount", ""), ("= Present value", unit)]
                .map(|(a, b)| (a.into(), b.into())),
        );
        let (factors, mut total) = (discount_factors(rate, result.first_year() - result.base_year), 0.0);
        for ((cells, row), factor) in rows.iter_mut().zip(&result.years).zip(factors) {
            let value = flow.of(&row.flows);
            cells.extend([Grouped(0).cell(value), Grouped(5).cell(factor), Grouped(0).cell(value * factor)]);
            total += value * factor;
        }
        totals.extend(["".into(), "".into(), Grouped(0).cell(total)]);
    }
    rows.into_iter().for_each(|cells| table.row(cells));
    table.strong_row(totals);
    table
}
