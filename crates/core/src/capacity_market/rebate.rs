//! Whether a seller owes a rebate for an investment that it priced in and did not finish.

use super::floor::days_in;
use crate::calendar::EnergyYear;
use crate::check::{Checker, Rule};
use crate::problem::Path;
use crate::words::{dollars, figure};
use serde::Serialize;

table! {
    /// How the auction and the project turned out.
    pub struct Rebate needs ["clearing_price", "price_without_apir", "cleared_mw"] {
        /// $/MW-day, in the unit's area.
        pub clearing_price: Option<f64>,
        /// $/MW-day at which the area would have cleared without the investment in the offer.
        pub price_without_apir: Option<f64>,
        /// The UCAP that the unit cleared.
        pub cleared_mw: Option<f64>,
        /// The unit's offer set the clearing price.
        pub set_price: bool,
        /// The project entered commercial operation before the delivery year ended.
        pub completed: bool,
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RebateResult {
    /// What the investment added to the clearing price, in $/MW-day.
    pub difference: f64,
    /// The greater of $10/MW-day and 10% of the price without it.
    pub threshold: f64,
    pub owed: bool,
    /// Dollars over the days of the delivery year; 0 if none is owed.
    pub payment: f64,
    pub reason: String,
}

pub(super) fn check_rebate(
    c: &mut Checker,
    at: &Path,
    rebate: &Rebate,
    year: Option<EnergyYear>,
    ucap_mw: Option<f64>,
) -> Option<RebateResult> {
    let price = |what| Rule::amount(what, "$/MW-day", 0.0, 1e5);
    let with = c.number(at, "clearing_price", rebate.clearing_price, price("the clearing price"));
    let without = price("the price without the investment");
    let without = c.number(at, "price_without_apir", rebate.price_without_apir, without);
    let cleared =
        c.number(at, "cleared_mw", rebate.cleared_mw, Rule::amount("the cleared UCAP", "MW", 0.0, 1e5));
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
    let payment = if owed { difference * cleared * days_in(year?) } else { 0.0 };
    Some(RebateResult { difference, threshold, owed, payment, reason })
}
