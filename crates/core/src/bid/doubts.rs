//! Inputs of a bid that are each possible, but do not fit together.

use super::checked::Bid;
use crate::catalogue::Input;
use crate::check::Checker;
use crate::inputs::{Case, Output, Project};
use crate::problem::{Code, Path};
use crate::track::{Track, YearKind};
use crate::words::{capitalized, count, dollars, figure, grouped, percent};

/// An allowance is usually set at about the expected output, so it loses a few percent of a windy year at most.
const MOST_LOST: f64 = 0.15;
/// An allowance of more than this many times a year's output limits nothing.
const MOST_ALLOWANCE: f64 = 3.0;
/// Energy prices that are older than this when delivery starts most likely have a mistyped year.
const OLDEST_PRICES: i32 = 30;

/// Refuses a bid with no ORECs, and warns of likely slips.
pub(super) fn warn(c: &mut Checker, at: &Path, case: &Case, project: &Project, bid: &Bid) -> Option<()> {
    check_output(c, at, project, bid)?;
    doubt_allowance(c, at, project, bid);
    doubt_price_years(c, at, project, bid);
    let start = bid.first_month().year;
    c.near(|| Path::of("evaluation.base_year"), bid.discounting.base_year, [20, 5], "delivery starts", start);
    for zone in bid.zones.iter().chain(&bid.reference) {
        let energy = &case.zones[&zone.name].energy;
        if let Some(year) = energy.year.filter(|year| !energy.is_dated() && *year < start) {
            let at = || Path::of("zones").key(&zone.name).down("energy.year");
            c.near(at, year, [OLDEST_PRICES, 0], "delivery starts", start);
        }
    }
    if let Some(floor) =
        bid.terms.floor.filter(|floor| *floor >= bid.terms.price.at(*bid.terms.price.years().start()))
    {
        let message = format!(
            "The price floor of {}/MWh is at or above the first price, so the reference prices take nothing off it. \
             The floor is for the monthly price after they are taken off, and is often 0.",
            dollars(floor, 2)
        );
        c.warn(at.down("settlement.floor").problem(message).coded(Code::Disagrees));
    }
    Some(())
}

fn check_output(c: &mut Checker, project_at: &Path, project: &Project, bid: &Bid) -> Option<()> {
    let (at, factor) = (|| project_at.key("output"), bid.ledger.capacity_factor);
    c.ensure(factor > 1e-9, || {
        at().problem("The project has no output at all, so it has no cost per MWh. Give output above zero.")
    })?;
    c.ensure(bid.ledger.rows.iter().any(|row| row.orec_mwh > 0.0), || {
        project_at.down("settlement.curtail_negative").problem(
            "Every hour with output has a price below zero, so curtailment leaves no ORECs. Check the prices, or \
             turn curtailment off.",
        )
    })?;
    let usual = Output::FIELD.child("capacity_factor")?.usual?;
    if project.output.capacity_factor.is_none() && !(usual.low - 1e-12..=usual.high + 1e-12).contains(&factor)
    {
        let message = format!(
            "The output gives a capacity factor of {:.1}%, outside the usual {}. Check its unit, and that it \
             describes all {} MW.",
            factor * 100.0,
            usual.words(percent),
            figure(bid.capacity_mw)
        );
        c.warn(at().problem(message).coded(Code::Unusual));
    }
    Some(())
}

fn doubt_allowance(c: &mut Checker, at: &Path, project: &Project, bid: &Bid) {
    let Some(allowance) = project.annual_allowance_mwh else { return };
    let lost: f64 = bid.ledger.rows.iter().map(|row| row.lost_mwh).sum();
    let output = lost + bid.ledger.rows.iter().map(|row| row.orec_mwh).sum::<f64>();
    let yearly = output / f64::from(project.term_years.unwrap_or(1));
    let doubt = if lost > MOST_LOST * output {
        let unit = if allowance * 100.0 < yearly {
            "is in MWh a year and not in GWh"
        } else {
            "covers every phase for a whole year"
        };
        format!(
            "{:.0}% of the output is past the allowance and earns no ORECs. Check that it {unit}.",
            100.0 * lost / output
        )
    } else if allowance > MOST_ALLOWANCE * yearly {
        "It limits nothing. Check that it is in MWh and not in kWh, and is for one year and not the whole term.".to_owned()
    } else {
        return;
    };
    let (allowance, yearly) = (grouped(allowance, 0), grouped(yearly, 0));
    let message = format!(
        "The annual allowance is {allowance} MWh, but the output is about {yearly} MWh a year. {doubt}"
    );
    c.warn(at.key("annual_allowance_mwh").problem(message).coded(Code::Disagrees));
}

/// A project's own tracks are written for its term, so one that starts before it has most likely slipped by a year.
fn doubt_price_years(c: &mut Checker, at: &Path, project: &Project, bid: &Bid) {
    let (first, last) = bid.terms.price.years().into_inner();
    let reference_ucap = project.settlement.as_ref().and_then(|it| it.reference_ucap.as_ref());
    let tracks = [
        ("price", project.price.as_ref()),
        ("price_adder", project.price_adder.as_ref()),
        ("ucap.share", project.ucap.share.as_ref()),
        ("settlement.reference_ucap", reference_ucap),
    ];
    for (key, track) in tracks {
        let Some(track @ Track { from: Some(from), values, .. }) = track else { continue };
        let needed = (last + 1 - from).max(0) as usize;
        if *from >= first && values.len() <= needed {
            continue;
        }
        let (at, field) = (at.down(key), c.field(&at.down(key)));
        let what = capitalized(&field.in_sentence());
        let show = |value| if field.is_percent() { percent(value) } else { dollars(value, 2) + "/MWh" };
        // A published path of ratings may well begin years before the project does.
        let is_slip = *from < first && (!field.is_percent() || *from == bid.first_month().year);
        if is_slip
            && let used = track.over(first..=first).at(first)
            && used != values[0]
        {
            let message = format!(
                "{what} starts in energy year {from}, but delivery starts in {}, so the first value used is {}. If \
                 {} is for the first year of delivery, start it in {first}.",
                YearKind::Energy.name(first),
                show(used),
                show(values[0])
            );
            c.warn(at.key("from").problem(message).coded(Code::Misaligned));
        } else if !field.is_percent() && values.len() > needed {
            let message = format!(
                "{what} has {}, but delivery ends in {}, so the last {} never paid. Check the term and the first year.",
                count(values.len(), "value"),
                YearKind::Energy.name(last),
                if values.len() - needed == 1 {
                    "one is".to_owned()
                } else {
                    format!("{} are", values.len() - needed)
                }
            );
            c.warn(at.key("values").problem(message).coded(Code::Misaligned));
        }
    }
}
