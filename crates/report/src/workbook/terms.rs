//! A bid's own inputs, and the price paid and the UCAP share that follow from them in each energy year.

use super::market::Market;
use super::sheet::Sheet;
use super::style::{AS_GIVEN, CENTS, FINE, Look, PERCENT, WHOLE, YEAR};
use super::term::{Term, compound, max, min, total};
use super::tracks::{ByYear, Entered, YearTable, enter};
use levelize_core::lnoc::{Bid, Capacity, InflationAdjustment, Project, Transmission};
use levelize_core::track::YearKind::Energy;

/// What the ledger needs of a bid's terms.
pub struct Terms {
    pub price_paid: ByYear,
    pub ucap: Ucap,
    pub reference_ucap: Option<ByYear>,
    pub floor: Option<Term>,
}

pub enum Ucap {
    Share(ByYear),
    Blend { class_average: Term, summer: Term },
}

/// Writes the inputs to `inputs` and the years to `sheet`. `stem` starts the bid's defined names, and
/// `pvaq` is the nominal present value of its ORECs. Its UCAP share is grown to the energy year `last`.
pub fn write(
    (inputs, sheet): (&mut Sheet, &mut Sheet),
    stem: &str,
    (project, bid): (&Project, &Bid),
    market: &Market,
    (pvaq, last): (&Term, i32),
) -> Option<Terms> {
    let name = |key: &str| format!("{stem}_{key}");
    if let Some(settlement) = &project.settlement {
        let (form, curtailed) = (bid.terms.form.choice(), "Output stops in hours whose price is below zero.");
        let reference = bid.reference.as_ref().map(|zone| format!("The reference zone is {}.", zone.name));
        let words = [Some(format!("Form of contract: {}. {}", form.label, form.help)), reference];
        let more = [settlement.curtail_negative.then(|| curtailed.to_owned()), settlement.note.clone()];
        inputs.note(&words.into_iter().chain(more).flatten().collect::<Vec<_>>().join(" "));
    }
    let mut price =
        enter(inputs, &name("price"), ("Bid price", "$/MWh", CENTS), Energy, &bid.terms.bid_price);
    let adder = (project.price_adder.as_ref())
        .map(|adder| enter(inputs, &name("adder"), ("Price adder", "$/MWh", CENTS), Energy, adder));
    let (share, common) = match (&bid.terms.capacity, &project.ucap.share) {
        (Capacity::Blend { class_average, summer }, _) => {
            let shared = market.class_average.clone().filter(|_| project.ucap.class_average.is_none());
            let class_average = shared.unwrap_or_else(|| {
                inputs.input(
                    &name("class_average"),
                    "Class average capacity factor",
                    "",
                    *class_average,
                    PERCENT,
                )
            });
            let (note, look) =
                if summer.is_some() { ("", Look::Input) } else { ("Measured from the output.", Look::Value) };
            let words = ["Summer capacity factor", "", note];
            let summer =
                inputs.line(&name("summer_factor"), words, bid.summer_factor()?.into(), PERCENT, look);
            (None, Some(Ucap::Blend { class_average, summer }))
        }
        (_, Some(share)) => {
            (Some(enter(inputs, &name("ucap"), ("UCAP share", "of MW", PERCENT), Energy, share)), None)
        }
        (_, None) => (None, Some(Ucap::Share(market.class_rating.clone()?))),
    };
    let reference_ucap = project.settlement.as_ref().and_then(|it| it.reference_ucap.as_ref());
    let words = ("Reference UCAP share", "of MW", PERCENT);
    let reference_ucap =
        reference_ucap.map(|share| enter(inputs, &name("reference_ucap"), words, Energy, share));
    let floor =
        bid.terms.floor.map(|floor| inputs.input(&name("floor"), "Price floor", "$/MWh", floor, CENTS));
    if let Some(adjustment) = &project.inflation_adjustment {
        price.factor = Some(inflation_factor(inputs, stem, adjustment)?);
        price.label = "Adjusted bid price".to_owned();
    }
    let upgrade = match (&project.transmission, bid.terms.upgrade) {
        (Some(given), Some(checked)) => {
            Some(transmission_adder(inputs, stem, given, checked.year, market, pvaq)?)
        }
        _ => None,
    };

    let years = bid.terms.price.years();
    let first =
        adder.iter().chain(&share).chain(&reference_ucap).map(|track| track.from).fold(price.from, i32::min);
    sheet.heading("Terms by energy year");
    let mut table = YearTable::new(sheet, "Energy year, ending in May", first..=last);
    let share = share.map(|share| table.track(sheet, &share, last));
    let mut grow = |track: &Entered| table.track(sheet, track, *years.end());
    let (price, adder) = (grow(&price), adder.as_ref().map(&mut grow));
    let reference_ucap = reference_ucap.as_ref().map(&mut grow);
    let upgrade = upgrade.map(|it| {
        table.column(sheet, ("Transmission adder", "$/MWh", CENTS), years.clone(), &|_, _, _| it.clone())
    });
    let price_paid = table.column(sheet, ("Price with adders", "$/MWh", CENTS), years, &|year, _, _| {
        total([&price].into_iter().chain(&adder).chain(&upgrade).map(|part| part[&year].clone()))
    });
    Some(Terms { price_paid, ucap: common.or(share.map(Ucap::Share))?, reference_ucap, floor })
}

fn inflation_factor(inputs: &mut Sheet, stem: &str, given: &InflationAdjustment) -> Option<Term> {
    let mut input =
        |key: &str, label, value, number| inputs.input(&format!("{stem}_{key}"), label, "", value, number);
    let before = input("index_at_bid", "Price index at the bid", given.index_at_bid?, AS_GIVEN);
    let after =
        input("index_at_adjustment", "Price index at the adjustment", given.index_at_adjustment?, AS_GIVEN);
    let share = input(
        "indexed_share",
        "Share of the price that is indexed",
        given.indexed_share.unwrap_or(1.0),
        PERCENT,
    );
    let cap = input("adjustment_cap", "Cap on the adjustment", given.cap?, PERCENT);
    let factor = 1.0 + max(0.0 - &cap, min(cap, share * (after / before - 1.0)));
    let note = format!("The formula is Levelize's own. {}", given.note.as_deref().unwrap_or_default());
    Some(inputs.line(
        &format!("{stem}_inflation_factor"),
        ["Inflation adjustment", "times", &note],
        factor,
        FINE,
        Look::Plain,
    ))
}

/// The level $/MWh whose present value equals that of the ratepayers' part of the upgrade.
fn transmission_adder(
    inputs: &mut Sheet,
    stem: &str,
    given: &Transmission,
    year: i32,
    market: &Market,
    pvaq: &Term,
) -> Option<Term> {
    let words = ["Transmission upgrade cost", "$", given.note.as_deref().unwrap_or_default()];
    let cost = inputs.line(&format!("{stem}_upgrade_cost"), words, given.cost?.into(), WHOLE, Look::Input);
    let year =
        inputs.input(&format!("{stem}_upgrade_year"), "Year in which it is spent", "", year.into(), YEAR);
    let (mut bottom, mut parts) = (None, Vec::new());
    for (number, tier) in (1..).zip(&given.tiers) {
        let name = |key| format!("{stem}_tier_{number}_{key}");
        let top = tier
            .up_to
            .map(|top| inputs.input(&name("top"), &format!("Tier {number}, up to"), "$", top, WHOLE));
        let words =
            [&format!("Tier {number}, ratepayers' share"), "", tier.note.as_deref().unwrap_or_default()];
        let share = inputs.line(&name("share"), words, tier.ratepayer_share?.into(), PERCENT, Look::Input);
        let reached = top.clone().map_or(cost.clone(), |top| min(cost.clone(), top));
        let within = bottom.map_or(reached.clone(), |bottom: Term| max(0.0.into(), reached - bottom));
        parts.push(inputs.line(
            "",
            [&format!("Tier {number}, ratepayers' cost"), "$", ""],
            share * within,
            WHOLE,
            Look::Plain,
        ));
        bottom = top;
    }
    let adder = total(parts) * compound(&market.rate, &market.base_year - year) / pvaq;
    let note =
        "Recovers the present value of the ratepayers' cost over the ORECs. The formula is Levelize's own.";
    Some(inputs.line(
        &format!("{stem}_transmission_adder"),
        ["Transmission adder", "$/MWh", note],
        adder,
        FINE,
        Look::Plain,
    ))
}
