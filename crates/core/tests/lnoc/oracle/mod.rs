//! The method of docs/method.md and docs/forms.md, hour by hour and as plainly as it can be put. It reads a case as JSON and
//! shares no code with the engine, not even a calendar.

pub mod clock;
mod hours;
mod settling;
mod shapes;

use crate::{Edit, assert_close, open};
use levelize_core::Node;
use levelize_core::lnoc::ProjectResult;
use serde_json::Value;
pub use settling::{Sums, months};
use std::collections::BTreeMap;

pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn track(track: &Value, year: i32) -> f64 {
    let (values, age) =
        (track["values"].as_array().unwrap(), (year - number(&track["from"]) as i32) as usize);
    let escalation = track["escalation"].as_f64().unwrap_or(0.0);
    (values.len()..=age).fold(number(&values[age.min(values.len() - 1)]), |value, _| {
        if track["round_to_cents"] != true {
            return value * (1.0 + escalation);
        }
        // In whole numbers, so that a half is exactly a half.
        let product = (value * 1e6).round() as i128 * (1_000_000 + (escalation * 1e6).round() as i128);
        ((product + 5_000_000_000) / 10_000_000_000) as f64 / 100.0
    })
}

pub struct Answer {
    years: BTreeMap<i32, Sums>,
    pub nominal: f64,
    pub real: f64,
    pub levelized_price: f64,
    levelized_strike: f64,
    pub seller_revenue: f64,
}

pub fn answer(document: &Node, index: usize) -> Answer {
    let case = document.json();
    let project = &case["projects"][index];
    let mut years = BTreeMap::<i32, Sums>::new();
    for ((year, _), month) in months(&case, project, 0..number(&project["term_years"]) as i32) {
        years.entry(year).or_default().add(&month);
    }
    let [rate, inflation, base] =
        ["discount_rate", "inflation", "base_year"].map(|key| number(&case["evaluation"][key]));
    let present = |rate: f64, part: fn(&Sums) -> f64| -> f64 {
        years.iter().map(|(year, sums)| part(sums) / (1.0 + rate).powi(year - base as i32)).sum()
    };
    let cost = present(rate, |it| it.payment - it.energy - it.capacity - it.rec);
    let quantity = present(rate, |it| it.mwh);
    Answer {
        nominal: cost / quantity,
        real: cost / present((1.0 + rate) / (1.0 + inflation) - 1.0, |it| it.mwh),
        levelized_price: present(rate, |it| it.payment) / quantity,
        levelized_strike: present(rate, |it| it.at_price) / quantity,
        seller_revenue: present(rate, |it| it.seller),
        years,
    }
}

impl Answer {
    pub fn check(&self, found: &ProjectResult, what: &str) {
        let ends = [found.years.first(), found.years.last()].map(|row| row.map(|row| &row.year));
        assert_eq!(ends, [self.years.keys().next(), self.years.keys().next_back()], "{what}");
        for row in &found.years {
            let (found, expected) = (row.flows, self.years.get(&row.year).copied().unwrap_or_default());
            for (name, found, expected) in [
                ("ORECs", found.orec_mwh, expected.mwh),
                ("output", found.orec_mwh + found.lost_mwh, expected.mwh + expected.lost),
                ("payment", found.orec_payment, expected.payment),
                ("energy", found.energy_revenue, expected.energy),
                ("capacity", found.capacity_revenue, expected.capacity),
                ("RECs", found.rec_revenue, expected.rec),
                ("curtailed", found.curtailed_mwh, expected.curtailed),
                ("seller's revenue", found.seller_revenue, expected.seller),
            ] {
                assert_close(found, expected, &format!("{what}: {name} in {}", row.year));
            }
        }
        assert_close(found.lnoc_nominal, self.nominal, what);
        assert_close(found.lnoc_real, self.real, what);
        assert_close(found.levelized_price, self.levelized_price, what);
        assert_close(found.levelized_strike, self.levelized_strike, what);
    }
}

#[test]
fn the_oracle_itself_matches_a_worked_case() {
    let case = Node::parse(include_str!("../../../../../tests/cases/standardized.toml")).unwrap();
    let expected: Value =
        serde_json::from_str(include_str!("../../../../../tests/cases/standardized.expected.json")).unwrap();
    let (found, expected) = (answer(&case, 0), &expected["projects"][0]);
    assert_close(found.nominal, number(&expected["lnoc_nominal"]), "nominal");
    assert_close(found.real, number(&expected["lnoc_real"]), "real");
}

#[test]
fn the_engine_matches_it_on_every_pair_of_shapes() {
    let seeds =
        std::env::var("LEVELIZE_MIXES").map_or(2 * crate::mixes::PAIRS, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let case = open(&crate::mixes::case(seed));
        answer(&case, 0).check(&case.project(), &format!("seed {seed}"));
    }
}

#[test]
fn the_engine_matches_it_under_every_form_and_adjustment() {
    let seeds =
        std::env::var("LEVELIZE_MIXES").map_or(crate::mixes::PAIRS + 8, |count| count.parse().unwrap());
    for seed in 5000..5000 + seeds {
        let case = open(&crate::mixes::with_contract(seed));
        answer(&case, 0).check(&case.project(), &format!("seed {seed}"));
    }
}
