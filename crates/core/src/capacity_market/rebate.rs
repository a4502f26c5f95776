//! Whether a seller owes a rebate for an investment that it priced in and did not finish.

use crate::calendar::EnergyYear;
use crate::check::Checker;
use crate::problem::Path;
use crate::words::{dollars, figure};
use serde::Serialize;

table! {
    /// How the auction and the project turned out.
    pub struct Rebate needs ["clearing_price", "price_without_apir", "cleared_mw"] {
        /// The price at which the auction cleared in the unit's area.
        pub clearing_price: Option<f64> ["$/MW-day"] = "Clearing price".legal(0.0, 1e5).usual(10.0, 1000.0),
        /// The price at which the area would have cleared without the investment in the unit's offer.
        pub price_without_apir: Option<f64> ["$/MW-day"]
            = "Price without the investment".legal(0.0, 1e5).usual(10.0, 1000.0),
        /// The unforced capacity (UCAP) that the unit sold in the auction.
        pub cleared_mw: Option<f64> ["MW"] = "Cleared UCAP".legal(0.0, 1e5).usual(1.0, 4000.0),
        /// The unit's offer set the clearing price.
        pub set_price: bool = "The offer set the price",
        /// The project entered commercial operation before the delivery year ended.
        pub completed: bool = "Finished in time",
    }
}

/// Whether a seller owes a rebate, and how much.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RebateResult {
    /// What the investment added to the clearing price, in $/MW-day.
    pub difference: f64,
    /// The rise above which a rebate is owed, in $/MW-day: the greater of $10/MW-day and 10% of the price without it.
    pub threshold: f64,
    /// Whether a rebate is owed.
    pub owed: bool,
    /// The rebate over the days of the delivery year, in dollars. It is 0 if none is owed.
    pub payment: f64,
    /// A sentence that says why.
    pub reason: String,
}

pub(super) fn test_rebate(
    c: &mut Checker,
    at: &Path,
    rebate: &Rebate,
    year: Option<EnergyYear>,
    ucap_mw: Option<f64>,
) -> Option<RebateResult> {
    let with = c.number(at, "clearing_price", rebate.clearing_price);
    let without = c.number(at, "price_without_apir", rebate.price_without_apir);
    let cleared = c.number(at, "cleared_mw", rebate.cleared_mw);
    let (with, without, cleared, ucap_mw) = (with?, without?, cleared?, ucap_mw?);
    c.ensure(without <= with, || {
        at.key("price_without_apir").problem(format!(
            "The price without the investment, {}, is above the clearing price of {}. Swap them.",
            dollars(without, 2),
            dollars(with, 2)
        ))
    })?;
    // PJM states UCAP to a tenth of a MW.
    if cleared > ucap_mw + 0.05 {
        let (cleared, ucap) = (figure(cleared), figure(ucap_mw));
        c.warn(
            at.key("cleared_mw")
                .problem(format!("The unit cleared {cleared} MW, but its UCAP is {ucap} MW.")),
        );
    }
    let (difference, threshold) = (with - without, (0.1 * without).max(10.0));
    let rise = format!("The investment raised the price by {}/MW-day", dollars(difference, 2));
    let limit = dollars(threshold, 2);
    let (owed, reason) = if rebate.completed {
        (false, "The project entered operation within the delivery year, so no rebate is owed.".to_owned())
    } else if !rebate.set_price {
        (false, "The offer did not set the clearing price, so no rebate is owed.".to_owned())
    } else if difference <= threshold + 1e-9 {
        // The slack is for binary rounding: 40.2 - 30.2 is a hair above 10.
        (false, format!("{rise}, no more than the threshold of {limit}, so no rebate is owed."))
    } else {
        let choices =
            "pay the rebate, hold it in escrow for a year, or invest as much in its other units in the area";
        (
            true,
            format!(
                "{rise}, more than the threshold of {limit}, and is unfinished. The seller must {choices}."
            ),
        )
    };
    let payment = if owed { difference * cleared * year?.days() } else { 0.0 };
    Some(RebateResult { difference, threshold, owed, payment, reason })
}
