//! The hours behind a ledger, for a reader who wants to add them up.

use super::market::Market;
use super::sheet::Sheet;
use super::style::{CENTS, Look, YEAR};
use super::term::{Term, range};
use super::text::numbered;
use levelize_core::calendar::Hour;
use levelize_core::lnoc::{Bid, DeliveredHour};
use std::collections::BTreeMap;

/// A column of numbers on the sheet of hours.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Column {
    Orecs,
    Lost,
    Price,
    OnPeak,
    Curtailed,
    Reference,
}

/// For each row of a ledger: the range of its hours in each column.
pub struct Ranges(Vec<BTreeMap<Column, String>>);

impl Ranges {
    /// `function` of `columns` over the hours of the ledger's row `row`, which comes to `value`.
    pub fn call(&self, function: &str, row: usize, columns: &[Column], value: f64) -> Option<Term> {
        let ranges: Option<Vec<_>> = columns.iter().map(|column| self.0[row].get(column).cloned()).collect();
        Some(Term::atom(format!("{function}({})", ranges?.join(",")), value))
    }
}

/// Excel counts days from 30 December 1899, and the model's clock is five hours behind UTC.
fn serial(hour: Hour) -> f64 {
    25_569.0 + (hour.0 - 5) as f64 / 24.0
}

pub fn write(index: usize, bid: &Bid, market: &Market) -> (Sheet, Ranges) {
    let about =
        "Every hour of delivery, on Eastern Standard Time, with its price before the level of its year.";
    let title = format!("{}: hours", bid.name);
    let mut sheet = Sheet::new(&numbered("Hours", index, &bid.name), &title, about, &[18, 14, 14, 14, 14]);
    sheet.row += 1;
    let columns = [
        (Column::Orecs, ("ORECs", "MWh"), true),
        (Column::Lost, ("Past allowance", "MWh"), true),
        (Column::Price, ("Energy price", "$/MWh"), true),
        (Column::OnPeak, ("On peak", "1 or 0"), true),
        (Column::Curtailed, ("Curtailed", "MWh"), bid.terms.curtail_negative),
        (Column::Reference, ("Reference price", "$/MWh"), bid.reference.is_some()),
    ];
    let (columns, mut labels): (Vec<_>, Vec<_>) =
        columns.into_iter().filter(|it| it.2).map(|it| (it.0, it.1)).unzip();
    labels.extend((bid.zones.len() > 1).then_some(("Zone", "")));
    sheet.header("Hour beginning", &labels);
    sheet.freeze();
    let mut by_row = BTreeMap::<_, Vec<DeliveredHour>>::new();
    bid.each_hour(|hour| by_row.entry((hour.month, hour.zone)).or_default().push(hour));
    let stamp = Look::Plain.format(Some("yyyy-mm-dd hh:mm"));
    let [amount, flag] = [CENTS, YEAR].map(|number| Look::Value.format(Some(number)));
    let mut all = Vec::new();
    for row in &bid.ledger.rows {
        let zone = &bid.zones[row.zone].name;
        // Prices that go by peak stay on their own sheet, where they can be changed.
        let by_peak = |name: &String| market.zones[name].peak_prices(row.month).is_some();
        let (own, reference) = (by_peak(zone), bid.reference.as_ref().is_some_and(|it| by_peak(&it.name)));
        let is_filled = |(_, column): &(u16, &Column)| match column {
            Column::Price => !own,
            Column::Reference => !reference,
            Column::OnPeak => own || reference,
            _ => true,
        };
        let filled: Vec<_> = (1..).zip(&columns).filter(is_filled).collect();
        let (top, peaks) = (sheet.row, row.month.on_peak_hours().collect::<Vec<_>>());
        for it in by_row.remove(&(row.month, row.zone)).unwrap_or_default() {
            let (at, of_month) = (sheet.row, (it.hour.0 - row.month.first_hour().0) as usize);
            sheet.apply(|cells| cells.write_number_with_format(at, 0, serial(it.hour), &stamp));
            for &(place, column) in &filled {
                let (value, format) = match column {
                    Column::Orecs => (it.orec_mwh, &amount),
                    Column::Lost => (it.lost_mwh, &amount),
                    Column::Price => (it.price, &amount),
                    Column::OnPeak => (peaks[of_month / 24].contains(&(of_month % 24)).into(), &flag),
                    Column::Curtailed => (it.curtailed_mwh, &amount),
                    Column::Reference => (it.reference_price.unwrap_or(0.0), &amount),
                };
                sheet.apply(|cells| cells.write_number_with_format(at, place, value, format));
            }
            if bid.zones.len() > 1 {
                sheet.text(labels.len() as u16, zone, Look::Plain);
            }
            sheet.row += 1;
        }
        let cells = |place| range(&[top, sheet.row - 1].map(|row| sheet.at(row, place, 0.0)));
        all.push(filled.iter().map(|&(place, column)| (*column, cells(place))).collect());
    }
    (sheet, Ranges(all))
}
