//! What a bid is paid and what capacity it may sell: the checked terms that go by energy year.

use crate::check::Checker;
use crate::inputs::{Evaluation, Form, InflationAdjustment, Project, Transmission, Ucap, UcapRule};
use crate::problem::{Code, Path};
use crate::track::{Track, YearKind, Yearly, round_to_cents};
use crate::words::{dollars, figure, percent};
use std::ops::RangeInclusive;

/// The checked terms of a bid.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Terms {
    /// The price as it was bid, in $/MWh, before the inflation adjustment.
    pub bid_price: Track,
    /// What the inflation adjustment multiplies the bid price by.
    pub inflation_factor: Option<f64>,
    /// The price in $/MWh by energy year, after the inflation adjustment.
    pub price: Yearly,
    /// The adder in $/MWh by energy year, without the one that `upgrade` gives.
    pub price_adder: Option<Yearly>,
    /// The part of a transmission upgrade that a further adder repays.
    pub upgrade: Option<Upgrade>,
    /// How much of the project's size counts as capacity.
    pub capacity: Capacity,
    /// The form of the contract.
    pub form: Form,
    /// For the index form: the lowest monthly price, in $/MWh.
    pub floor: Option<f64>,
    /// For the index form: the reference UCAP as a share of the size, by energy year, if it is not the project's own.
    pub reference_ucap: Option<Yearly>,
    /// Whether output stops in hours whose price is below zero.
    pub curtail_negative: bool,
}

/// The ratepayers' part of a transmission upgrade.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Upgrade {
    /// What ratepayers bear of its cost, in dollars.
    pub ratepayer_cost: f64,
    /// The calendar year in which it is spent.
    pub year: i32,
}

/// A checked UCAP rule.
#[derive(Clone, Debug, PartialEq)]
pub enum Capacity {
    /// A share of the project's size, by energy year.
    Share(Yearly),
    /// The three-year blend.
    Blend {
        /// The capacity factor for the summers that a phase has not yet run, as a fraction.
        class_average: f64,
        /// The project's summer capacity factor, as a fraction. If it is absent, the ledger's is used.
        summer: Option<f64>,
    },
}

/// Two levels of one price index that are further apart than this ratio most likely have different bases.
const MOST_INDEX_RATIO: f64 = 1.8;

/// What the terms of a project are checked against.
pub(crate) struct Setting<'a> {
    pub evaluation: &'a Evaluation,
    pub capacity_mw: f64,
    /// The calendar year of the first delivery.
    pub first_year: i32,
    pub energy_years: RangeInclusive<i32>,
}

impl Terms {
    pub(crate) fn check(c: &mut Checker, at: &Path, project: &Project, setting: &Setting) -> Option<Terms> {
        let price = check_price(c, &at.key("price"), project, setting);
        let mut track = |at: Path, track| c.track(&at, track, YearKind::Energy, setting.energy_years.clone());
        let mut optional =
            |key, given: Option<_>| given.map_or(Some(None), |_| track(at.down(key), given).map(Some));
        let price_adder = optional("price_adder", project.price_adder.as_ref());
        let settlement = project.settlement.as_ref();
        let reference_ucap =
            optional("settlement.reference_ucap", settlement.and_then(|it| it.reference_ucap.as_ref()));
        let floor = settlement.map_or(Some(None), |it| c.optional(&at.key("settlement"), "floor", it.floor));
        let inflation_factor = project.inflation_adjustment.as_ref().map_or(Some(None), |adjustment| {
            inflation_factor(c, &at.key("inflation_adjustment"), adjustment).map(Some)
        });
        let upgrade = project.transmission.as_ref().map_or(Some(None), |transmission| {
            upgrade(c, &at.key("transmission"), transmission, setting).map(Some)
        });
        let capacity = capacity(c, &at.key("ucap"), &project.ucap, setting);
        let mut terms = Terms {
            bid_price: project.price.clone()?,
            inflation_factor: inflation_factor?,
            price: price?,
            price_adder: price_adder?,
            upgrade: upgrade?,
            capacity: capacity?,
            form: project.form(),
            floor: floor?,
            reference_ucap: reference_ucap?,
            curtail_negative: settlement.is_some_and(|it| it.curtail_negative),
        };
        if terms.inflation_factor.is_some() {
            terms.price = terms.adjusted(terms.bid_price.clone());
        }
        Some(terms)
    }

    /// The terms of the years after the contract, in which nothing is paid.
    pub(crate) fn check_unpaid(
        c: &mut Checker,
        at: &Path,
        project: &Project,
        setting: &Setting,
    ) -> Option<Terms> {
        Some(Terms {
            bid_price: Track::default(),
            inflation_factor: None,
            price: Yearly::new(setting.energy_years.clone(), |_| 0.0),
            price_adder: None,
            upgrade: None,
            capacity: capacity(c, &at.key("ucap"), &project.ucap, setting)?,
            form: project.form(),
            floor: None,
            reference_ucap: None,
            curtail_negative: project.settlement.as_ref().is_some_and(|it| it.curtail_negative),
        })
    }

    /// The prices paid under a bid of `track`.
    pub(crate) fn adjusted(&self, mut track: Track) -> Yearly {
        if let Some(factor) = self.inflation_factor {
            for value in &mut track.values {
                *value = if track.round_to_cents { round_to_cents(*value * factor) } else { *value * factor };
            }
        }
        track.over(self.price.years())
    }
}

fn check_price(c: &mut Checker, at: &Path, project: &Project, setting: &Setting) -> Option<Yearly> {
    // A price for the certificate alone is far lower than one that also buys the energy.
    let field = match project.form() {
        Form::FixedRec => c.field(at).usual(10.0, 300.0).also_usual(None),
        _ => c.field(at),
    };
    let price =
        c.track_as(&field, at, project.price.as_ref(), YearKind::Energy, setting.energy_years.clone())?;
    let escalation = project.price.as_ref().and_then(|it| it.escalation);
    if let Some(rate) = escalation.filter(|rate| *rate < 0.0 && !c.has_doubted(at)) {
        let message =
            format!("The bid price falls by {} a year. Check the escalator's sign.", percent(-rate));
        c.warn(at.key("escalation").problem(message).coded(Code::Unusual));
    }
    Some(price)
}

/// 1 + the indexed share of the index's change, held within the cap.
fn inflation_factor(c: &mut Checker, at: &Path, adjustment: &InflationAdjustment) -> Option<f64> {
    let before = c.number(at, "index_at_bid", adjustment.index_at_bid);
    let after = c.number(at, "index_at_adjustment", adjustment.index_at_adjustment);
    let share = c.number(at, "indexed_share", adjustment.indexed_share);
    let (cap, before, after) = (c.number(at, "cap", adjustment.cap)?, before?, after?);
    if (before / after).max(after / before) > MOST_INDEX_RATIO {
        let (before, after) = (figure(before), figure(after));
        let message =
            format!("The index goes from {before} to {after}. Check that both are on the same base.");
        c.warn(at.key("index_at_adjustment").problem(message).coded(Code::Disagrees));
    }
    Some(1.0 + (share? * (after / before - 1.0)).clamp(-cap, cap))
}

fn upgrade(c: &mut Checker, at: &Path, transmission: &Transmission, setting: &Setting) -> Option<Upgrade> {
    let cost = c.number_for(at, "cost", transmission.cost, Some(setting.capacity_mw));
    let year = c.whole(at, "year", transmission.year.or(Some(setting.first_year)));
    year.inspect(|&year| c.near(|| at.key("year"), year, [10, 10], "delivery starts", setting.first_year));
    let tiers_at = at.key("tiers");
    if transmission.tiers.is_empty() {
        return c.missing(tiers_at, "a tier of cost sharing");
    }
    let tiers = c.each(&tiers_at, &transmission.tiers, |c, at, tier| {
        let share = c.number(at, "ratepayer_share", tier.ratepayer_share);
        Some((c.optional(at, "up_to", tier.up_to)?.unwrap_or(f64::INFINITY), share?))
    })?;
    let (cost, mut bottom, mut ratepayer_cost) = (cost?, 0.0, 0.0);
    for (index, &(top, share)) in tiers.iter().enumerate() {
        c.ensure(top > bottom, || {
            let message = "Each tier must end above the one before it, and only the last may have no top.";
            tiers_at.index(index).key("up_to").problem(message)
        })?;
        ratepayer_cost += share * (cost.min(top) - bottom).max(0.0);
        bottom = top;
    }
    c.ensure(cost <= bottom, || {
        let (cost, top) = (dollars(cost, 0), dollars(bottom, 0));
        at.key("cost")
            .problem(format!("The cost is {cost}, but the tiers end at {top}. Add a tier for the rest."))
    })?;
    Some(Upgrade { ratepayer_cost, year: year? })
}

fn capacity(c: &mut Checker, at: &Path, ucap: &Ucap, setting: &Setting) -> Option<Capacity> {
    let (rule, evaluation) = (c.need(at, "rule", ucap.rule)?, setting.evaluation);
    let unused = match rule {
        UcapRule::Share if ucap.class_average.is_some() => Some("class_average"),
        UcapRule::Share => ucap.summer_capacity_factor.map(|_| "summer_capacity_factor"),
        UcapRule::ThreeYearBlend => ucap.share.as_ref().map(|_| "share"),
    };
    if let Some(key) = unused {
        let message =
            "This input belongs to the other UCAP rule, so it is not used. Remove it, or change the rule.";
        c.warn(at.key(key).problem(message).coded(Code::DoesNotApply));
    }
    if rule == UcapRule::Share {
        let (at, share) = match (&ucap.share, &evaluation.class_rating) {
            (None, Some(rating)) => (Path::of("evaluation.class_rating"), Some(rating)),
            (share, _) => (at.key("share"), share.as_ref()),
        };
        return c.track(&at, share, YearKind::Energy, setting.energy_years.clone()).map(Capacity::Share);
    }
    let class_average = match (ucap.class_average, evaluation.class_average) {
        (None, common @ Some(_)) => c.number(&Path::of("evaluation"), "class_average", common),
        (own, _) => c.number(at, "class_average", own),
    };
    let summer = c.optional(at, "summer_capacity_factor", ucap.summer_capacity_factor);
    Some(Capacity::Blend { class_average: class_average?, summer: summer? })
}
