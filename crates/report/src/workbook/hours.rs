//! The hours behind a ledger, for a reader who wants to add them up.

use super::market::Market;
use super::sheet::Sheet;
use super::style::{CENTS, Look, YEAR};
use super::term::{Term, range};
use super::text::numbered;
use levelize_core::calendar::Hour;
use levelize_core::lnoc::{Bid, DeliveredHour};
use std::collections::BTreeMap;

/// A ledger row's sums, as formulas on the hours.
pub struct Sums {
    pub orec_mwh: Term,
    pub lost_mwh: Term,
    /// The ORECs on peak where prices go by peak, and else ORECs times prices.
    pub weighted: Term,
}

/// Excel counts days from 30 December 1899, and the model's clock is five hours behind UTC.
fn serial(hour: Hour) -> f64 {
    25_569.0 + (hour.0 - 5) as f64 / 24.0
}

/// The sheet, and the sums of each row of the bid's ledger.
pub fn write(index: usize, bid: &Bid, market: &Market) -> (Sheet, Vec<Sums>) {
    let about =
        "Every hour of delivery, on Eastern Standard Time, with its price before the level of its year.";
    let title = format!("{}: hours", bid.name);
    let mut sheet =
        Sheet::new(&numbered("Hours", index, &bid.name), &title, about, &[18, 14, 14, 14, 14, 14]);
    sheet.row += 1;
    let columns = [
        ("ORECs", "MWh"),
        ("Past allowance", "MWh"),
        ("Energy price", "$/MWh"),
        ("On peak", "1 or 0"),
        ("Zone", ""),
    ];
    sheet.header("Hour beginning", &columns[..if bid.zones.len() > 1 { 5 } else { 4 }]);
    sheet.freeze();
    let mut by_row = BTreeMap::<_, Vec<DeliveredHour>>::new();
    bid.each_hour(|hour| by_row.entry((hour.month, hour.zone)).or_default().push(hour));
    let stamp = Look::Plain.format(Some("yyyy-mm-dd hh:mm"));
    let [amount, flag] = [CENTS, YEAR].map(|number| Look::Value.format(Some(number)));
    let mut all = Vec::new();
    for row in &bid.ledger.rows {
        let zone = &bid.zones[row.zone].name;
        let by_peak = market.zones[zone].peak_prices(row.month).is_some();
        let (weights, weight_format) = if by_peak { (4, &flag) } else { (3, &amount) };
        let (top, peaks, mut sums) = (sheet.row, row.month.on_peak_hours().collect::<Vec<_>>(), [0.0; 3]);
        for it in by_row.remove(&(row.month, row.zone)).unwrap_or_default() {
            let of_month = (it.hour.0 - row.month.first_hour().0) as usize;
            let weight =
                if by_peak { peaks[of_month / 24].contains(&(of_month % 24)).into() } else { it.price };
            let at = sheet.row;
            sheet.apply(|cells| {
                (cells.write_number_with_format(at, 0, serial(it.hour), &stamp)?)
                    .write_number_with_format(at, 1, it.orec_mwh, &amount)?
                    .write_number_with_format(at, 2, it.lost_mwh, &amount)?
                    .write_number_with_format(at, weights, weight, weight_format)
            });
            if bid.zones.len() > 1 {
                sheet.text(5, zone, Look::Plain);
            }
            sums = [sums[0] + it.orec_mwh, sums[1] + it.lost_mwh, sums[2] + it.orec_mwh * weight];
            sheet.row += 1;
        }
        let cells = |column| range(&[top, sheet.row - 1].map(|row| sheet.at(row, column, 0.0)));
        all.push(Sums {
            orec_mwh: Term::atom(format!("SUM({})", cells(1)), sums[0]),
            lost_mwh: Term::atom(format!("SUM({})", cells(2)), sums[1]),
            weighted: Term::atom(format!("SUMPRODUCT({},{})", cells(1), cells(weights)), sums[2]),
        });
    }
    (sheet, all)
}
