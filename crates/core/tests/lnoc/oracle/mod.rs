//! The method of docs/method.md, hour by hour and as plainly as it can be put. It reads a case as JSON and
//! shares no code with the engine, not even a calendar.

pub mod clock;
mod shapes;

use crate::{Edit, assert_close, open};
use clock::Day;
use levelize_core::Node;
use levelize_core::lnoc::ProjectResult;
use serde_json::Value;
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

#[derive(Clone, Copy, Default)]
pub struct Year {
    mwh: f64,
    lost: f64,
    payment: f64,
    energy: f64,
    capacity: f64,
    rec: f64,
}

pub struct Answer {
    years: BTreeMap<i32, Year>,
    pub nominal: f64,
    pub real: f64,
    pub levelized_price: f64,
}

struct Running<'a> {
    mw: f64,
    age: i32,
    zone: &'a str,
}

/// Each day on which some phase delivers, with those phases.
fn delivery(project: &Value) -> Vec<(Day, Vec<Running<'_>>)> {
    let mut days: BTreeMap<Day, Vec<Running<'_>>> = BTreeMap::new();
    for phase in project["phases"].as_array().unwrap() {
        let start = clock::parse(phase["start"].as_str().unwrap());
        let (mw, zone) = (number(&phase["mw"]), phase["zone"].as_str().or(project["zone"].as_str()).unwrap());
        let mut day = start;
        for age in 0..number(&project["term_years"]) as i32 {
            while day < clock::anniversary(start, age + 1) {
                days.entry(day).or_default().push(Running { mw, age, zone });
                day = clock::next(day);
            }
        }
    }
    days.into_iter().collect()
}

fn years(case: &Value, project: &Value) -> BTreeMap<i32, Year> {
    let capacity_mw = project["phases"].as_array().unwrap().iter().map(|phase| number(&phase["mw"])).sum();
    let output = shapes::output(&project["output"], capacity_mw);
    let kept = 1.0 - project["output"]["degradation"].as_f64().unwrap_or(0.0);
    let (days, ucap) = (delivery(project), &project["ucap"]);
    let summer = ucap["summer_capacity_factor"].as_f64().unwrap_or_else(|| {
        let summer_days = days.iter().map(|(day, _)| *day).filter(|day| (6..=8).contains(&day.1));
        let hours = summer_days.flat_map(|day| clock::hours(day).into_iter().zip(output(day)));
        let shares: Vec<f64> =
            hours.filter(|((wall, _), _)| (14..=17).contains(wall)).map(|(_, it)| it.max(0.0)).collect();
        shares.iter().sum::<f64>() / shares.len() as f64
    });
    let inflation = number(&case["evaluation"]["inflation"]);
    let allowance = project["annual_allowance_mwh"].as_f64().unwrap_or(f64::INFINITY);
    let (mut years, mut issued, mut zones) = (BTreeMap::new(), BTreeMap::new(), BTreeMap::new());
    for (day, phases) in days {
        let (year, energy_year): (&mut Year, _) = (years.entry(day.0).or_default(), clock::energy_year(day));
        let adder = project.get("price_adder").map_or(0.0, |adder| track(adder, energy_year));
        let paid = track(&project["price"], energy_year) + adder;
        let rec =
            track(&case["rec"]["price"], if case["rec"]["years"] == "energy" { energy_year } else { day.0 });
        let mut sources = Vec::new();
        for Running { mw, age, zone: name } in phases {
            let zone = &case["zones"][name];
            let rating = if ucap["rule"] == "share" {
                track(&ucap["share"], energy_year)
            } else {
                let class = number(ucap.get("class_average").unwrap_or(&case["evaluation"]["class_average"]));
                let k = f64::from(age.min(3));
                (class * (3.0 - k) + summer * k) / 3.0
            };
            year.capacity += mw * rating * track(&zone["capacity_price"], energy_year);
            let prices = zones.entry(name).or_insert_with(|| shapes::prices(&zone["energy"], inflation));
            sources.push((mw * kept.powi(age), prices(day)));
        }
        let issued: &mut f64 = issued.entry(energy_year).or_default();
        for (hour, share) in output(day).into_iter().enumerate().filter(|(_, share)| *share > 0.0) {
            let made: f64 = sources.iter().map(|(mw, _)| mw * share).sum();
            let orecs = made.min(allowance - *issued).max(0.0);
            *issued += orecs;
            year.mwh += orecs;
            year.lost += made - orecs;
            year.payment += orecs * paid;
            year.rec += orecs * rec;
            for (mw, prices) in &sources {
                year.energy += mw * share * (orecs / made) * prices[hour];
            }
        }
    }
    years
}

pub fn answer(document: &Node, index: usize) -> Answer {
    let case = document.json();
    let years = years(&case, &case["projects"][index]);
    let [rate, inflation, base] =
        ["discount_rate", "inflation", "base_year"].map(|key| number(&case["evaluation"][key]));
    let present = |rate: f64, part: fn(&Year) -> f64| -> f64 {
        years.iter().map(|(year, sums)| part(sums) / (1.0 + rate).powi(year - base as i32)).sum()
    };
    let cost = present(rate, |it| it.payment - it.energy - it.capacity - it.rec);
    let quantity = present(rate, |it| it.mwh);
    Answer {
        nominal: cost / quantity,
        real: cost / present((1.0 + rate) / (1.0 + inflation) - 1.0, |it| it.mwh),
        levelized_price: present(rate, |it| it.payment) / quantity,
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
            ] {
                assert_close(found, expected, &format!("{what}: {name} in {}", row.year));
            }
        }
        assert_close(found.lnoc_nominal, self.nominal, what);
        assert_close(found.lnoc_real, self.real, what);
        assert_close(found.levelized_price, self.levelized_price, what);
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
