//! What a bid is paid and what capacity it may sell: the checked terms that go by energy year.

use super::market::Evaluation;
use super::project::{InflationAdjustment, Project, Transmission, Ucap, UcapRule};
use crate::check::{Checker, Rule};
use crate::problem::Path;
use crate::track::{Track, YearKind, Yearly, round_to_cents};
use crate::words::dollars;
use std::ops::RangeInclusive;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Terms {
    /// The price as it was bid, before the inflation adjustment.
    pub bid_price: Track,
    /// What the inflation adjustment multiplies the bid price by.
    pub inflation_factor: Option<f64>,
    /// $/MWh by energy year, after the inflation adjustment.
    pub price: Yearly,
    /// $/MWh by energy year, without the adder that `upgrade` gives.
    pub price_adder: Option<Yearly>,
    pub upgrade: Option<Upgrade>,
    pub capacity: Capacity,
}

/// The ratepayers' part of a transmission upgrade.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Upgrade {
    pub ratepayer_cost: f64,
    /// The calendar year in which it is spent.
    pub year: i32,
}

/// A checked UCAP rule.
#[derive(Clone, Debug, PartialEq)]
pub enum Capacity {
    /// By energy year.
    Share(Yearly),
    /// With no `summer` factor, the ledger's is used.
    Blend { class_average: f64, summer: Option<f64> },
}

pub(super) const PRICE: Rule = Rule::amount("the OREC price", "$/MWh", 0.0, 1e7);

impl Terms {
    pub(super) fn check(
        c: &mut Checker,
        at: &Path,
        project: &Project,
        evaluation: &Evaluation,
        first_year: i32,
        energy_years: RangeInclusive<i32>,
    ) -> Option<Terms> {
        let mut track =
            |key, track, rule| c.track(&at.key(key), track, rule, YearKind::Energy, energy_years.clone());
        let price = track("price", project.price.as_ref(), PRICE);
        let price_adder = project.price_adder.as_ref().map_or(Some(None), |adder| {
            track("price_adder", Some(adder), Rule::amount("the price adder", "$/MWh", -1e7, 1e7)).map(Some)
        });
        let inflation_factor = project.inflation_adjustment.as_ref().map_or(Some(None), |adjustment| {
            inflation_factor(c, &at.key("inflation_adjustment"), adjustment).map(Some)
        });
        let upgrade = project.transmission.as_ref().map_or(Some(None), |transmission| {
            upgrade(c, &at.key("transmission"), transmission, first_year).map(Some)
        });
        let capacity = capacity(c, &at.key("ucap"), &project.ucap, evaluation, energy_years);
        let mut terms = Terms {
            bid_price: project.price.clone()?,
            inflation_factor: inflation_factor?,
            price: price?,
            price_adder: price_adder?,
            upgrade: upgrade?,
            capacity: capacity?,
        };
        if terms.inflation_factor.is_some() {
            terms.price = terms.adjusted(terms.bid_price.clone());
        }
        Some(terms)
    }

    /// The prices paid under a bid of `track`.
    pub(super) fn adjusted(&self, mut track: Track) -> Yearly {
        if let Some(factor) = self.inflation_factor {
            for value in &mut track.values {
                *value = if track.round_to_cents { round_to_cents(*value * factor) } else { *value * factor };
            }
        }
        track.over(self.price.years())
    }
}

/// 1 + the indexed share of the index's change, held within the cap.
fn inflation_factor(c: &mut Checker, at: &Path, adjustment: &InflationAdjustment) -> Option<f64> {
    let index = |what| Rule::amount(what, "", 1e-6, 1e9);
    let before = c.number(at, "index_at_bid", adjustment.index_at_bid, index("the index at the bid"));
    let after = c.number(
        at,
        "index_at_adjustment",
        adjustment.index_at_adjustment,
        index("the index at the adjustment"),
    );
    let share = c.number(
        at,
        "indexed_share",
        adjustment.indexed_share.or(Some(1.0)),
        Rule::share("the indexed share"),
    );
    let cap = c.number(at, "cap", adjustment.cap, Rule::rate("the cap on the adjustment"))?;
    Some(1.0 + (share? * (after? / before? - 1.0)).clamp(-cap, cap))
}

fn upgrade(c: &mut Checker, at: &Path, transmission: &Transmission, first_year: i32) -> Option<Upgrade> {
    let money = |what| Rule::amount(what, "dollars", 0.0, 1e12);
    let cost = c.number(at, "cost", transmission.cost, money("the upgrade cost"));
    let year = c.year(at, "year", transmission.year.or(Some(first_year)), "the year of the upgrade");
    let tiers_at = at.key("tiers");
    if transmission.tiers.is_empty() {
        return c.missing(tiers_at, "a tier of cost sharing");
    }
    let tiers = c.each(&tiers_at, &transmission.tiers, |c, at, tier| {
        let share =
            c.number(at, "ratepayer_share", tier.ratepayer_share, Rule::share("the ratepayers' share"));
        Some((
            c.optional(at, "up_to", tier.up_to, money("the top of the tier"))?.unwrap_or(f64::INFINITY),
            share?,
        ))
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

fn capacity(
    c: &mut Checker,
    at: &Path,
    ucap: &Ucap,
    evaluation: &Evaluation,
    years: RangeInclusive<i32>,
) -> Option<Capacity> {
    let Some(rule) = ucap.rule else {
        let message = "The UCAP rule is missing. Give rule = \"share\" or rule = \"three-year-blend\".";
        return c.fail(at.key("rule").missing(message).in_form("Choose how capacity is accredited."));
    };
    let unused = match rule {
        UcapRule::Share if ucap.class_average.is_some() => Some("class_average"),
        UcapRule::Share => ucap.summer_capacity_factor.map(|_| "summer_capacity_factor"),
        UcapRule::ThreeYearBlend => ucap.share.as_ref().map(|_| "share"),
    };
    if let Some(key) = unused {
        c.warn(at.key(key).problem("This belongs to the other UCAP rule, and is not used."));
    }
    if rule == UcapRule::Share {
        let rule = Rule::share("the UCAP share");
        return c
            .track(&at.key("share"), ucap.share.as_ref(), rule, YearKind::Energy, years)
            .map(Capacity::Share);
    }
    let owner = if ucap.class_average.is_none() && evaluation.class_average.is_some() {
        &Path::of("evaluation")
    } else {
        at
    };
    let class_average = c.number(
        owner,
        "class_average",
        ucap.class_average.or(evaluation.class_average),
        Rule::share("the class average"),
    );
    let summer = c.optional(
        at,
        "summer_capacity_factor",
        ucap.summer_capacity_factor,
        Rule::share("the summer capacity factor"),
    );
    Some(Capacity::Blend { class_average: class_average?, summer: summer? })
}
