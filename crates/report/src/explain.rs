//! A figure's formula, with this case's values in it.

use crate::Format::{Dollars, Grouped};
use crate::Table;
use crate::tables::bid::Flow;
use levelize_core::lnoc::{Bid, Flows, ProjectResult};
use levelize_core::present_value::{discount_factors, real_discount_rate};
use levelize_core::words::{dollars, grouped, percent};

/// A figure that can be explained.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Figure {
    Nominal,
    Real,
    LevelizedPrice,
    /// A sum in a calendar year.
    Year(Flow, i32),
    PresentValue(Flow),
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Explanation {
    pub title: String,
    /// The formula, and then the same with values.
    pub lines: Vec<String>,
    /// The terms of its sum.
    pub terms: Table,
}

fn amount(flow: Flow, value: f64) -> String {
    if matches!(flow, Flow::Quantity | Flow::Lost) {
        format!("{} MWh", grouped(value, 0))
    } else {
        dollars(value, 0)
    }
}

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
    let (title, lines, terms) = match figure {
        Figure::Nominal => (
            "Nominal LNOC".to_owned(),
            vec![
                "LNOC = PVANC ÷ PVAQ".to_owned(),
                discounted("PVANC", "(OP − ER − CR − RR)", rate),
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
                    discounted("PVANC", "(OP − ER − CR − RR)", rate),
                    discounted("Real PVAQ", "OQ", shown),
                    ratio("Real LNOC", result.pvanc, result.pvaq_real),
                ],
                present_values(result, &[(Flow::NetCost, rate), (Flow::Quantity, real)]),
            )
        }
        Figure::LevelizedPrice => (
            "Levelized price".to_owned(),
            vec![
                "Levelized price = PV of payments ÷ PVAQ".to_owned(),
                discounted("PV of payments", "OP", rate),
                discounted("PVAQ", "OQ", rate),
                ratio("Levelized price", result.present_values.orec_payment, result.pvaq_nominal),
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
                year_lines(flow, year, &flows, bid),
                month_terms(flow, year, result),
            )
        }
    };
    Explanation { title, lines, terms }
}

fn present_values(result: &ProjectResult, sums: &[(Flow, f64)]) -> Table {
    let mut table = Table::new("Terms of the sums", &[("Year", "")]);
    let mut rows: Vec<_> = result.years.iter().map(|row| vec![row.year.into()]).collect();
    let mut totals = vec!["Sum".into()];
    for &(flow, rate) in sums {
        let unit = if matches!(flow, Flow::Quantity | Flow::Lost) { "MWh" } else { "$" };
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

fn year_lines(flow: Flow, year: i32, flows: &Flows, bid: &Bid) -> Vec<String> {
    let total = amount(flow, flow.of(flows));
    let pair = |symbol: &str, formula: &str| {
        vec![format!("{symbol} = {formula}"), format!("{symbol} = the sum of the months below = {total}")]
    };
    match flow {
        Flow::Quantity => pair(
            "OQ",
            "Σ over hours of MW × share of capacity × (1 − degradation)^(operating years), up to the allowance",
        ),
        Flow::Lost => pair("Lost output", "Σ over hours of the output past the energy year's allowance"),
        Flow::Payment => pair("OP", "Σ over months of ORECs × the energy year's price with its adders"),
        Flow::Capacity => pair("CR", "Σ over months of UCAP × days × the energy year's capacity price"),
        Flow::Rec => pair("RR", "Σ over months of ORECs × the REC price"),
        Flow::Energy => {
            let mut lines = pair("ER", "Σ over hours of ORECs × the hour's energy price");
            let zones = bid.zones.iter().filter(|zone| zone.level.years().contains(&year));
            lines.extend(zones.map(|zone| {
                format!("Prices at {} in {year} = the given ones × {:.6}", zone.name, zone.level.at(year))
            }));
            lines
        }
        Flow::NetCost => {
            let parts = [Flow::Payment, Flow::Energy, Flow::Capacity, Flow::Rec]
                .map(|part| dollars(part.of(flows), 0));
            vec![
                "Net cost = OP − ER − CR − RR".to_owned(),
                format!("Net cost = {} = {total}", parts.join(" − ")),
            ]
        }
    }
}

fn month_terms(flow: Flow, year: i32, result: &ProjectResult) -> Table {
    let product = |price| vec![("ORECs", "MWh"), (price, "$/MWh"), ("= Sum", "$")];
    let columns = match flow {
        Flow::Quantity | Flow::Lost => {
            vec![("Output", "MWh"), ("− Past allowance", "MWh"), ("= ORECs", "MWh")]
        }
        Flow::Payment => product("× Price paid"),
        Flow::Energy => product("× Price captured"),
        Flow::Rec => product("× REC price"),
        Flow::Capacity => vec![("UCAP", "MW-days"), ("× Capacity price", "$/MW-day"), ("= Sum", "$")],
        Flow::NetCost => vec![
            ("Payment", "$"),
            ("− Energy", "$"),
            ("− Capacity", "$"),
            ("− RECs", "$"),
            ("= Net cost", "$"),
        ],
    };
    let mut table = Table::new(format!("The months of {year}"), &[vec![("Month", "")], columns].concat());
    for row in result.months.iter().filter(|row| row.month.year == year) {
        let (it, whole) = (&row.flows, |value: f64| Grouped(0).cell(value));
        let quantity = if flow == Flow::Capacity { row.ucap_mw_days } else { it.orec_mwh };
        let cells = match flow {
            Flow::Quantity | Flow::Lost => {
                [it.orec_mwh + it.lost_mwh, it.lost_mwh, it.orec_mwh].map(whole).to_vec()
            }
            Flow::NetCost => {
                [it.orec_payment, it.energy_revenue, it.capacity_revenue, it.rec_revenue, it.net_cost]
                    .map(whole)
                    .to_vec()
            }
            _ => vec![
                Grouped(1).cell(quantity),
                (quantity > 0.0).then(|| Dollars(4).cell(flow.of(it) / quantity)).into(),
                whole(flow.of(it)),
            ],
        };
        table.row([row.month.to_string().into()].into_iter().chain(cells));
    }
    table
}
