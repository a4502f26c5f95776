//! The method in a few paragraphs, for a report.

use crate::tables::capacity_market::{PACKAGE_D, TARIFF};
use levelize_core::Results;

/// The paragraphs that bear on these results.
pub fn paragraphs(results: &Results) -> Vec<String> {
    let has_bids = !results.projects.is_empty();
    let any_bid = |has: fn(&levelize_core::lnoc::ProjectResult) -> bool| results.projects.iter().any(has);
    let all = [
        (
            has_bids,
            "The levelized net OREC cost follows New Jersey's Attachment 14. A year's net cost is its OREC payments \
             (OP) less its energy revenue (ER), capacity revenue (CR) and avoided Class I REC cost (RR). The nominal \
             LNOC is the present value of net cost over that of the OREC quantity (OQ), both at the nominal discount \
             rate. The real LNOC discounts the quantity at the real rate, and is in dollars of the base year."
                .to_owned(),
        ),
        (
            has_bids,
            "Energy revenue is summed hour by hour on Eastern Standard Time, with leap days. Negative prices count; \
             negative output earns nothing. OREC and capacity prices go by energy year, June to May. Capacity \
             revenue is UCAP times price for each day of delivery. Sums are by calendar year, and are discounted by \
             whole years. A portfolio's LNOC is a ratio of summed present values."
                .to_owned(),
        ),
        (
            any_bid(|it| it.transmission_adder.is_some()),
            "The transmission adder is the level $/MWh whose present value equals that of the ratepayers' share of \
             the upgrade. The formula is Levelize's own: the state's documents give none."
                .to_owned(),
        ),
        (
            any_bid(|it| it.inflation_factor.is_some()),
            "The inflation adjustment moves the bid price once, by the indexed share of the index's change, within \
             its cap. The formula is Levelize's own: the state's documents give none."
                .to_owned(),
        ),
        (
            !results.contracts.is_empty(),
            "A contract's price is the level nominal price with the same present value as its payments, at a given \
             capacity factor, deflated from its start to the study's date. The method is that of The Price of \
             Electricity from Private Power Producers (Lawrence Berkeley Laboratory, 1993)."
                .to_owned(),
        ),
        (
            !results.offer_caps.is_empty() || results.crf.is_some(),
            format!("An offer cap is the Avoidable Cost Rate less projected market revenues, per MW-day of UCAP. {TARIFF}"),
        ),
        (
            !results.mopr.is_empty(),
            format!("An offer floor is the levelized scaled revenue less the levelized energy and ancillary revenue. {PACKAGE_D}"),
        ),
    ];
    all.into_iter().filter_map(|(applies, words)| applies.then_some(words)).collect()
}
