//! A bid's sums by year and month, and what they mean for ratepayers.

use crate::Format::{Dollars, Grouped};
use crate::{Cell, Table};
use levelize_core::lnoc::{CostBenefit, Flows, Form, ProjectResult};

/// A column of the yearly table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flow {
    /// The ORECs delivered.
    Quantity,
    /// What the buyer pays.
    Payment,
    /// What the buyer receives for the energy.
    Energy,
    /// What the buyer receives for the capacity.
    Capacity,
    /// What the buyer saves on Class I RECs.
    Rec,
    /// The payment less those three.
    NetCost,
    /// The output past the allowance.
    Lost,
    /// What was not generated because the price was below zero.
    Curtailed,
    /// The payment plus whatever the seller keeps.
    Seller,
}

impl Flow {
    /// The columns for `result`. One that its form or its inputs leave empty is left out.
    pub fn columns(result: &ProjectResult) -> Vec<Flow> {
        let columns = [
            (Flow::Quantity, true),
            (Flow::Payment, true),
            (Flow::Energy, result.form.buyer_gets_energy()),
            (Flow::Capacity, result.form.buyer_gets_capacity()),
            (Flow::Rec, true),
            (Flow::NetCost, true),
            (Flow::Seller, result.form != Form::Orec),
            (Flow::Lost, result.lost_mwh > 0.0),
            (Flow::Curtailed, result.present_values.curtailed_mwh > 0.0),
        ];
        columns.into_iter().filter_map(|(flow, is_shown)| is_shown.then_some(flow)).collect()
    }

    /// Whether it is counted in MWh, and not in dollars.
    pub(crate) fn is_output(self) -> bool {
        matches!(self, Flow::Quantity | Flow::Lost | Flow::Curtailed)
    }

    /// Its name at the head of a column.
    pub fn label(self) -> &'static str {
        match self {
            Flow::Quantity => "ORECs",
            Flow::Payment => "Payment",
            Flow::Energy => "Energy",
            Flow::Capacity => "Capacity",
            Flow::Rec => "RECs",
            Flow::NetCost => "Net cost",
            Flow::Lost => "Past allowance",
            Flow::Curtailed => "Curtailed",
            Flow::Seller => "Seller's revenue",
        }
    }

    fn unit(self) -> &'static str {
        match self {
            Flow::Quantity => "OQ, MWh",
            Flow::Payment => "OP, $m",
            Flow::Energy => "ER, $m",
            Flow::Capacity => "CR, $m",
            Flow::Rec => "RR, $m",
            Flow::NetCost | Flow::Seller => "$m",
            Flow::Lost | Flow::Curtailed => "MWh",
        }
    }

    /// Its value among `flows`, in MWh or in dollars.
    pub fn of(self, flows: &Flows) -> f64 {
        match self {
            Flow::Quantity => flows.orec_mwh,
            Flow::Payment => flows.orec_payment,
            Flow::Energy => flows.energy_revenue,
            Flow::Capacity => flows.capacity_revenue,
            Flow::Rec => flows.rec_revenue,
            Flow::NetCost => flows.net_cost,
            Flow::Lost => flows.lost_mwh,
            Flow::Curtailed => flows.curtailed_mwh,
            Flow::Seller => flows.seller_revenue,
        }
    }

    fn cell(self, flows: &Flows) -> Cell {
        if self.is_output() { Grouped(0).cell(self.of(flows)) } else { Grouped(2).cell(self.of(flows) / 1e6) }
    }
}

fn flows_table<'a>(
    title: String,
    period: &str,
    result: &ProjectResult,
    rows: impl Iterator<Item = (Cell, &'a Flows)>,
) -> Table {
    let flows = Flow::columns(result);
    let columns: Vec<_> =
        [(period, "")].into_iter().chain(flows.iter().map(|flow| (flow.label(), flow.unit()))).collect();
    let mut table = Table::new(title, &columns);
    for (label, row) in rows {
        table.row([label].into_iter().chain(flows.iter().map(|flow| flow.cell(row))));
    }
    table
}

/// A row a year, and last the present values.
pub fn years(result: &ProjectResult) -> Table {
    let years = result.years.iter().map(|row| (row.year.into(), &row.flows));
    let total = (format!("PV {}", result.base_year).into(), &result.present_values);
    let mut table = flows_table(format!("{}: by year", result.name), "Year", result, years.chain([total]));
    table.rows.last_mut().into_iter().for_each(|row| row.strong = true);
    table
        .with_note("$m is millions of nominal dollars, and PV is the present value at the nominal discount rate. OQ, OP, ER, CR \
         and RR are New Jersey's symbols for these sums.")
}

/// The months of one `year`, or of all.
pub fn months(result: &ProjectResult, year: Option<i32>) -> Table {
    let rows = result.months.iter().filter(|row| year.is_none_or(|year| row.month.year == year));
    flows_table(
        format!("{}: by month", result.name),
        "Month",
        result,
        rows.map(|row| (row.month.to_string().into(), &row.flows)),
    )
}

/// The present value of each cost and benefit to ratepayers, and the levelized effect on a bill if `impact` is given.
pub fn cost_benefit(result: &ProjectResult, impact: Option<&CostBenefit>) -> Table {
    let unit = format!("$m, {}", result.base_year);
    let columns = [
        ("", ""),
        ("Present value", unit.as_str()),
        ("Levelized", "$/MWh"),
        ("Retail rate", "c/kWh"),
        ("Household", "$/month"),
    ];
    let mut table = Table::new(
        format!("{}: costs and benefits to ratepayers", result.name),
        &columns[..if impact.is_some() { 5 } else { 3 }],
    );
    let pv = &result.present_values;
    let cells = |label: &str, sum: f64| {
        vec![label.into(), Grouped(2).cell(sum / 1e6), Grouped(2).cell(sum / result.pvaq_nominal)]
    };
    table.row(cells("OREC payments", pv.orec_payment));
    table.row(cells("Less energy revenue", -pv.energy_revenue));
    table.row(cells("Less capacity revenue", -pv.capacity_revenue));
    table.row(cells("Less avoided Class I RECs", -pv.rec_revenue));
    let bill = impact
        .into_iter()
        .flat_map(|it| [Grouped(3).cell(it.cents_per_kwh), Dollars(2).cell(it.dollars_per_month)]);
    table.strong_row(cells("Net cost to ratepayers", pv.net_cost).into_iter().chain(bill));
    table.with_note(
        "This is the ratepayer part of the cost-benefit filing, not all of it: it leaves out jobs, in-state spending \
         and environmental effects.",
    )
}

/// What each calendar year's net cost adds to a bill.
pub fn rate_impact(impact: &CostBenefit) -> Table {
    let columns = [("Year", ""), ("Retail load", "MWh"), ("Retail rate", "c/kWh"), ("Household", "$/month")];
    let mut table = Table::new(format!("{}: effect on bills by year", impact.name), &columns);
    for row in &impact.years {
        table.row([
            row.year.into(),
            Grouped(0).cell(row.retail_load_mwh),
            Grouped(3).cell(row.cents_per_kwh),
            Dollars(2).cell(row.dollars_per_month),
        ]);
    }
    table.with_note(
        "The figures are in nominal dollars. A first or last year spreads its cost over the whole year's load here, \
         while the levelized figure counts only its days of delivery.",
    )
}
