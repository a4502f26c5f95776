//! The method in a few paragraphs, for a report.

use crate::tables::capacity_market::{PACKAGE_D, TARIFF};
use crate::tables::finance::{RETURNS_FROM_YEAR_0, SCREENING};
use levelize_core::lnoc::Form;
use levelize_core::words::quoted;
use levelize_core::{Case, Results, examples};

/// What work papers say if the case had secrets and they are left out.
pub const SECRETS_LEFT_OUT: &str = "These papers leave out the bidder's costs, its cash flow and its target. The \
    SHA-256 is that of the copy for filing, which leaves them out too.";

/// What work papers say if they hold the bidder's secrets.
pub const SECRETS_INCLUDED: &str =
    "Confidential: these papers hold the bidder's costs or its target. Do not file them.";

/// How a reader can check the hash on work papers.
pub const CHECKING_THE_HASH: &str = "The SHA-256 is a fingerprint of the case's inputs. It is not the hash of the \
    saved file, since it ignores the file's layout and the names of its data files. To check it, open the case in \
    Levelize and choose SHA-256 beside its title, or run: levelize canonical CASE | sha256sum";

/// What the preset that a case names says of itself, such as whose compilation it is.
pub fn preset_note(case: &Case) -> Option<String> {
    let preset = examples::presets()
        .find(|it| case.preset.is_some() && it.get("title").text() == case.preset.as_deref())?;
    Some(format!(
        "The market inputs start from the preset {}. {}",
        quoted(case.preset.as_ref()?),
        preset.get("note").text()?
    ))
}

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
            any_bid(|it| it.form == Form::Ppa),
            "Under a power purchase agreement, the buyer pays the price and receives the energy. The seller keeps \
             the capacity, so no capacity revenue comes off the buyer's cost."
                .to_owned(),
        ),
        (
            any_bid(|it| it.form == Form::FixedRec),
            "Under a fixed REC contract, the buyer pays the price for the certificate alone. The seller keeps the \
             energy and the capacity, so neither comes off the buyer's cost."
                .to_owned(),
        ),
        (
            any_bid(|it| it.form == Form::Index),
            "Under an index REC contract, the seller keeps the energy and the capacity. Each month the buyer pays the \
             price less the reference energy price (REP) and the reference capacity price (RCP), but never more than \
             the price or less than any floor. REP is the simple mean of the reference zone's hourly prices. RCP is \
             the value of the reference UCAP over the month's ORECs. That formula for RCP is Levelize's reading of New \
             York's contracts, so check it against the solicitation."
                .to_owned(),
        ),
        (
            any_bid(|it| it.form == Form::Cfd),
            "Under a contract for difference, the seller keeps the energy and the capacity. For each hour's ORECs the \
             buyer pays the price less that hour's reference price, and is paid when the difference is negative."
                .to_owned(),
        ),
        (
            results.bids.iter().any(|bid| bid.terms.curtail_negative),
            "Output stops in hours whose price is below zero. That comes before the allowance, and does not change UCAP."
                .to_owned(),
        ),
        (
            !results.finance.is_empty(),
            format!(
                "The cash flow is yearly, in nominal dollars, and after tax. After its term, a phase sells its energy, \
                 capacity and RECs at market prices. The break-even price is the lowest first-year price at which \
                 equity earns its target return. {RETURNS_FROM_YEAR_0} {SCREENING}"
            ),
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
