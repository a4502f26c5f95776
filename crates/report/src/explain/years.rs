//! How a calendar year's sum comes about under each form of contract.

use super::amount;
use crate::Format::{Dollars, Grouped};
use crate::tables::bid::Flow;
use crate::tables::forms::Prices;
use crate::{Cell, Table};
use levelize_core::lnoc::{Bid, Flows, Form, MonthRow, ProjectResult, Terms};
use levelize_core::words::dollars;

/// The sums that make the net cost under `form`, with their symbols. The first less the rest is the net cost.
fn net_cost_parts(form: Form) -> impl Iterator<Item = (Flow, &'static str)> {
    let parts = [
        Some((Flow::Payment, "OP")),
        form.buyer_gets_energy().then_some((Flow::Energy, "ER")),
        form.buyer_gets_capacity().then_some((Flow::Capacity, "CR")),
        Some((Flow::Rec, "RR")),
    ];
    parts.into_iter().flatten()
}

pub(super) fn net_cost_formula(form: Form) -> String {
    net_cost_parts(form).map(|(_, symbol)| symbol).collect::<Vec<_>>().join(" − ")
}

pub(super) fn payment_formula(terms: &Terms) -> String {
    match (terms.form, terms.floor) {
        (Form::Cfd, _) => "Σ over hours of ORECs × (the price − the hour's reference price)".to_owned(),
        (Form::Index, None) => {
            "Σ over months of ORECs × (the price − REP − RCP), and never above the price".to_owned()
        }
        (Form::Index, Some(floor)) => format!(
            "Σ over months of ORECs × (the price − REP − RCP), held between the floor of {} and the price",
            dollars(floor, 2)
        ),
        _ => "Σ over months of ORECs × the energy year's price with its adders".to_owned(),
    }
}

pub(super) fn lines(flow: Flow, year: i32, flows: &Flows, bid: &Bid) -> Vec<String> {
    let (total, form) = (amount(flow, flow.of(flows)), bid.terms.form);
    let pair = |symbol: &str, formula: &str| {
        vec![format!("{symbol} = {formula}"), format!("{symbol} = the sum of the months below = {total}")]
    };
    let kept = |symbol: &str, what: &str| {
        vec![format!("{symbol} = $0, since the seller keeps the {what} under this form")]
    };
    match flow {
        Flow::Quantity => pair(
            "OQ",
            "Σ over hours of MW × share of capacity × (1 − degradation)^(operating years), up to the allowance",
        ),
        Flow::Lost => pair("Lost output", "Σ over hours of the output past the energy year's allowance"),
        Flow::Curtailed => {
            pair("Curtailed output", "Σ over hours with a price below zero of what could be generated")
        }
        Flow::Payment => pair("OP", &payment_formula(&bid.terms)),
        Flow::Capacity if !form.buyer_gets_capacity() => kept("CR", "capacity"),
        Flow::Capacity => pair("CR", "Σ over months of UCAP × days × the energy year's capacity price"),
        Flow::Rec => pair("RR", "Σ over months of ORECs × the REC price"),
        Flow::Energy if !form.buyer_gets_energy() => kept("ER", "energy"),
        Flow::Energy => {
            let mut lines = pair("ER", "Σ over hours of ORECs × the hour's energy price");
            let zones = bid.zones.iter().filter(|zone| zone.level.years().contains(&year));
            lines.extend(zones.map(|zone| {
                format!("Prices at {} in {year} = the given ones × {:.6}", zone.name, zone.level.at(year))
            }));
            lines
        }
        Flow::Seller => {
            pair("Seller's revenue", "OP + the energy and capacity revenue that the seller keeps")
        }
        Flow::NetCost => {
            let parts: Vec<_> = net_cost_parts(form).map(|(part, _)| dollars(part.of(flows), 0)).collect();
            vec![
                format!("Net cost = {}", net_cost_formula(form)),
                format!("Net cost = {} = {total}", parts.join(" − ")),
            ]
        }
    }
}

/// The terms of one month: each with its label and its unit.
fn month(flow: Flow, form: Form, row: &MonthRow) -> Vec<(String, &'static str, Cell)> {
    let (it, sum) = (&row.flows, flow.of(&row.flows));
    let whole = |label: &str, unit, value: f64| (label.to_owned(), unit, Grouped(0).cell(value));
    let price = |label: &str, value: Option<f64>| {
        (label.to_owned(), "$/MWh", value.map(|it| Dollars(4).cell(it)).into())
    };
    let product = |label: &str, unit, quantity: f64, [of, per]: [&'static str; 2]| {
        let each = (quantity > 0.0).then(|| Dollars(4).cell(sum / quantity));
        vec![
            (label.to_owned(), unit, Grouped(1).cell(quantity)),
            (of.to_owned(), per, each.into()),
            whole("= Sum", "$", sum),
        ]
    };
    let of_orecs = |of| product("ORECs", "MWh", it.orec_mwh, [of, "$/MWh"]);
    match flow {
        Flow::Curtailed => vec![whole("Curtailed", "MWh", sum)],
        Flow::Quantity | Flow::Lost => vec![
            whole("Output", "MWh", it.orec_mwh + it.lost_mwh),
            whole("− Past allowance", "MWh", it.lost_mwh),
            whole("= ORECs", "MWh", it.orec_mwh),
        ],
        Flow::Payment if form.has_reference() => {
            let prices = Prices::of(form, [row]);
            let of = |part: fn(&Prices) -> f64| prices.as_ref().map(part);
            let energy = if form == Form::Index { "− REP" } else { "− Reference price, over the ORECs" };
            let mut terms = vec![price("Price", Some(row.price)), price(energy, of(|it| it.reference))];
            terms.extend((form == Form::Index).then(|| price("− RCP", of(|it| it.reference_capacity))));
            terms.extend(of_orecs("× Price paid"));
            terms
        }
        Flow::Payment => of_orecs("× Price paid"),
        Flow::Energy => of_orecs("× Price captured"),
        Flow::Rec => of_orecs("× REC price"),
        Flow::Capacity => product("UCAP", "MW-days", row.ucap_mw_days, ["× Capacity price", "$/MW-day"]),
        Flow::Seller => {
            let capacity = row.capacity_value - it.capacity_revenue;
            let energy =
                (!form.buyer_gets_energy()).then(|| whole("+ Energy", "$", sum - it.orec_payment - capacity));
            let rest = [whole("+ Capacity", "$", capacity), whole("= Seller's revenue", "$", sum)];
            [whole("Payment", "$", it.orec_payment)].into_iter().chain(energy).chain(rest).collect()
        }
        Flow::NetCost => {
            let label = |part: Flow| {
                if part == Flow::Payment { part.label().to_owned() } else { format!("− {}", part.label()) }
            };
            let parts = net_cost_parts(form).map(|(part, _)| whole(&label(part), "$", part.of(it)));
            parts.chain([whole("= Net cost", "$", sum)]).collect()
        }
    }
}

pub(super) fn terms(flow: Flow, year: i32, result: &ProjectResult) -> Table {
    let mut table = Table::new(format!("The months of {year}"), &[("Month", "")]);
    for row in result.months.iter().filter(|row| row.month.year == year) {
        let (columns, cells): (Vec<_>, Vec<_>) = month(flow, result.form, row)
            .into_iter()
            .map(|(label, unit, cell)| ((label, unit.to_owned()), cell))
            .unzip();
        table.columns.splice(1.., columns);
        table.row([row.month.to_string().into()].into_iter().chain(cells));
    }
    table
}
