//! Inputs that are legal, but far likelier to be in the wrong unit.

use super::bid::Bid;
use crate::check::Checker;
use crate::problem::Path;
use crate::words::dollars;

/// In $/MW-day. PJM's auctions have cleared at a few hundred, and a year's price is in the tens of thousands.
const HIGH_CAPACITY_PRICE: f64 = 3000.0;
/// In $/MWh. A price in cents per kWh falls below it.
const LOW_PRICE: f64 = 25.0;

pub(super) fn warn_of_unusual(c: &mut Checker, at: &Path, bid: &Bid) {
    let price = bid.terms.price.at(*bid.terms.price.years().start());
    if price < LOW_PRICE {
        c.warn(at.key("price").problem(format!(
            "The OREC price starts at only {}/MWh. Check that it is not in cents or dollars per kWh.",
            dollars(price, 2)
        )));
    }
    for zone in &bid.zones {
        let price = zone.capacity_price.at(*zone.capacity_price.years().start());
        if price > HIGH_CAPACITY_PRICE {
            c.warn(Path::of("zones").key(&zone.name).key("capacity_price").problem(format!(
                "The capacity price is {}/MW-day as delivery starts. Check that it is not for a month or a year.",
                dollars(price, 0)
            )));
        }
    }
    let kept_less_lost: f64 = bid.ledger.rows.iter().map(|row| row.orec_mwh - row.lost_mwh).sum();
    if kept_less_lost < 0.0 {
        let message = "Most of the output is past the allowance. Check that the allowance is in MWh a year.";
        c.warn(at.key("annual_allowance_mwh").problem(message));
    }
}
