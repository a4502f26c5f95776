//! Settles each month under the project's form of contract, with the price as it is adjusted.

use super::{clock, hours, number, track};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::ops::Range;

/// `energy` and `capacity` are the buyer's.
#[derive(Clone, Copy, Default)]
pub struct Sums {
    pub mwh: f64,
    pub lost: f64,
    pub curtailed: f64,
    pub young: f64,
    pub kw_days: f64,
    pub at_price: f64,
    pub payment: f64,
    pub energy: f64,
    pub capacity: f64,
    pub rec: f64,
    pub seller: f64,
}

impl Sums {
    pub fn add(&mut self, it: &Sums) {
        let Sums { mwh, lost, curtailed, young, kw_days, at_price, payment, energy, capacity, rec, seller } =
            self;
        let totals = [mwh, lost, curtailed, young, kw_days, at_price, payment, energy, capacity, rec, seller];
        let more = [
            it.mwh,
            it.lost,
            it.curtailed,
            it.young,
            it.kw_days,
            it.at_price,
            it.payment,
            it.energy,
            it.capacity,
            it.rec,
            it.seller,
        ];
        totals.into_iter().zip(more).for_each(|(total, more)| *total += more);
    }
}

fn adjusted_price(project: &Value) -> Value {
    let (mut price, Some(terms)) = (project["price"].clone(), project.get("inflation_adjustment")) else {
        return project["price"].clone();
    };
    let change = number(&terms["index_at_adjustment"]) / number(&terms["index_at_bid"]) - 1.0;
    let cap = number(&terms["cap"]);
    let factor = 1.0 + (change * terms["indexed_share"].as_f64().unwrap_or(1.0)).max(-cap).min(cap);
    let rounds = price["round_to_cents"] == true;
    for value in price["values"].as_array_mut().unwrap() {
        // Half a cent goes up, though its double may lie just below.
        *value = json!(if rounds {
            (number(value) * factor * 100.0 + 1e-7).round() / 100.0
        } else {
            number(value) * factor
        });
    }
    price
}

fn transmission_adder(case: &Value, project: &Value, months: &BTreeMap<(i32, usize), hours::Month>) -> f64 {
    let Some(upgrade) = project.get("transmission") else { return 0.0 };
    let (mut left, mut bottom, mut borne) = (number(&upgrade["cost"]), 0.0, 0.0);
    for tier in upgrade["tiers"].as_array().unwrap() {
        let top = tier["up_to"].as_f64().unwrap_or(f64::MAX);
        let part = left.min(top - bottom);
        (left, bottom, borne) = (left - part, top, borne + part * number(&tier["ratepayer_share"]));
    }
    let spent = upgrade["year"].as_i64().map_or(months.keys().next().unwrap().0, |year| year as i32);
    let rate = number(&case["evaluation"]["discount_rate"]);
    borne / months.iter().map(|((year, _), it)| it.mwh / (1.0 + rate).powi(year - spent)).sum::<f64>()
}

/// The months in which some phase has one of `ages`. Those after the term are sold at market prices.
pub fn months(case: &Value, project: &Value, ages: Range<i32>) -> BTreeMap<(i32, usize), Sums> {
    let months = hours::months(case, project, ages.clone());
    let form = if ages.start > 0 { "none" } else { project["settlement"]["form"].as_str().unwrap_or("orec") };
    let (prices, upgrade) = (adjusted_price(project), transmission_adder(case, project, &months));
    let settle = |(&(year, month), it): (&(i32, usize), &hours::Month)| {
        let energy_year = clock::energy_year((year, month, 1));
        let price = track(&prices, energy_year)
            + project.get("price_adder").map_or(0.0, |it| track(it, energy_year))
            + upgrade;
        let payment = match form {
            "none" => 0.0,
            "cfd" => it.mwh * price - it.reference_energy,
            // Summing hour by hour can leave a hair of the allowance for the month after it is used up.
            "index" if it.mwh < 1e-6 => 0.0,
            "index" => {
                let rep = it.reference_prices.iter().sum::<f64>() / it.reference_prices.len() as f64;
                let floor = project["settlement"]["floor"].as_f64().unwrap_or(f64::MIN);
                it.mwh * price.min((price - rep - it.reference_capacity / it.mwh).max(floor))
            }
            _ => it.mwh * price,
        };
        let (energy, capacity, kept) = match form {
            "orec" => (it.energy, it.capacity, 0.0),
            "ppa" => (it.energy, 0.0, it.capacity),
            "none" => (0.0, 0.0, it.energy + it.capacity + it.rec),
            _ => (0.0, 0.0, it.energy + it.lost_energy + it.capacity),
        };
        let hours::Month { mwh, lost, curtailed, young, kw_days, rec, .. } = *it;
        let (at_price, seller) = (mwh * price, payment + kept);
        (
            (year, month),
            Sums { mwh, lost, curtailed, young, kw_days, at_price, payment, energy, capacity, rec, seller },
        )
    };
    months.iter().map(settle).collect()
}
