//! Forms of contract: the prices that settle one, and all five side by side.

use crate::Format::{Change, Dollars, Grouped};
use crate::{Cell, Table};
use levelize_core::lnoc::{Band, Form, FormsCompared, MonthRow, ProjectResult};
use levelize_core::words::dollars;

/// The prices of some months in $/MWh, each weighted by the months' ORECs.
pub(crate) struct Prices {
    pub price: f64,
    pub reference: f64,
    /// It is 0 unless the form is the index.
    pub reference_capacity: f64,
    pub payment: f64,
    pub capture: f64,
}

impl Prices {
    /// `None` if the months have no ORECs.
    pub fn of<'a>(form: Form, months: impl IntoIterator<Item = &'a MonthRow>) -> Option<Prices> {
        let months: Vec<_> = months.into_iter().filter(|row| row.flows.orec_mwh > 0.0).collect();
        let sum = |part: fn(&MonthRow) -> f64| months.iter().copied().map(part).sum::<f64>();
        let quantity = Some(sum(|it| it.flows.orec_mwh)).filter(|_| !months.is_empty())?;
        Some(Prices {
            price: sum(|it| it.flows.orec_mwh * it.price) / quantity,
            reference: sum(|it| it.reference_energy) / quantity,
            reference_capacity: if form == Form::Index {
                sum(|it| it.reference_capacity) / quantity
            } else {
                0.0
            },
            payment: sum(|it| it.flows.orec_payment) / quantity,
            capture: sum(|it| it.energy_value) / quantity,
        })
    }
}

/// A sentence on the gap between what the seller's energy earns and the reference price, if the form has one.
pub fn gap(result: &ProjectResult) -> Option<String> {
    let (reference, money) = (result.reference_price?, |price: f64| format!("{}/MWh", dollars(price, 2)));
    let (gap, captured) = (result.capture_price - reference, money(result.capture_price));
    Some(if gap.abs() < 0.005 {
        format!(
            "The seller's energy earns {captured}, levelized, which equals the reference price. It keeps no gap."
        )
    } else {
        format!(
            "The seller's energy earns {captured}, levelized, against a reference price of {}. The seller {} the gap \
             of {}, and carries the risk that it changes.",
            money(reference),
            if gap < 0.0 { "loses" } else { "gains" },
            money(gap.abs())
        )
    })
}

/// The prices that settle each calendar year. It has no rows unless the form has a reference price.
pub fn prices(result: &ProjectResult) -> Table {
    let is_index = result.form == Form::Index;
    let labels = ["Price", "Reference energy", "Reference capacity", "Payment", "Capture price", "Gap"];
    let is_shown = |column: &usize| is_index || *column != 2;
    let mut table = Table::new(format!("{}: how the contract settles", result.name), &[("Year", "")]);
    table
        .columns
        .extend((0..6).filter(is_shown).map(|column| (labels[column].to_owned(), "$/MWh".to_owned())));
    for months in
        result.months.chunk_by(|a, b| a.month.year == b.month.year).filter(|_| result.form.has_reference())
    {
        let Some(it) = Prices::of(result.form, months) else { continue };
        let values = [
            it.price,
            it.reference,
            it.reference_capacity,
            it.payment,
            it.capture,
            it.capture - it.reference,
        ];
        let cell = |column: usize| if column == 5 { Change(2) } else { Grouped(2) }.cell(values[column]);
        table.row([months[0].month.year.into()].into_iter().chain((0..6).filter(is_shown).map(cell)));
    }
    table.notes.extend(gap(result));
    table.with_note(
        "Each price is a mean over the year's ORECs. The capture price is what their energy earns in the market, and \
         the gap is the capture price less the reference price of energy.",
    )
}

/// One project under all five forms. Its own form is the strong row.
pub fn compared(compared: &FormsCompared) -> Table {
    let mut columns = vec![("Form of contract", ""), ("First-year price", "$/MWh"), ("LNOC", "$/MWh")];
    let has_costs = compared.forms.iter().any(|row| row.break_even_price.is_some());
    columns.extend(has_costs.then_some(("Break-even price", "$/MWh")));
    columns.extend(["Seller, P10", "Seller, P90", "Buyer, P10", "Buyer, P90"].map(|label| (label, "$m")));
    let mut table = Table::new(format!("{}: the same revenue under each form", compared.project), &columns);
    for row in &compared.forms {
        let money = |price: Option<f64>| Cell::from(price.map(|price| Dollars(2).cell(price)));
        let ends = |band: Option<Band>| [band.map(|it| it.p10), band.map(|it| it.p90)];
        let ranges = [ends(row.seller_revenue), ends(row.buyer_cost)].concat();
        let cells = [row.form.choice().label.into(), money(row.first_year_price), money(row.lnoc_nominal)];
        let cells = (cells.into_iter().chain(has_costs.then(|| money(row.break_even_price))))
            .chain(ranges.into_iter().map(|sum| sum.map(|sum| Grouped(0).cell(sum / 1e6)).into()));
        if row.form == compared.form {
            table.strong_row(cells)
        } else {
            table.row(cells)
        }
        table.notes.extend(
            row.problem.as_ref().map(|why| format!("{} has no price. {why}", row.form.choice().label)),
        );
        table
            .notes
            .extend(row.break_even_doubt.as_ref().map(|why| format!("{}: {why}", row.form.choice().label)));
    }
    table.notes.push(
        "The last four columns are present values of the seller's revenue and the buyer's net cost, in millions of \
         dollars. There is a 10% chance of at most P10, and a 90% chance of at most P90."
            .to_owned(),
    );
    table.notes.extend(compared.assumptions.iter().cloned());
    table
}
