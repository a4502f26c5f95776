//! Seeded cases that mix every key of the method. Delivery lies between 2027 and 2037.

use crate::oracle::clock::{self, Day};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::{Value, json};
use std::ops::Range;

const OUTPUTS: [&str; 6] = ["capacity_factor", "month_hour", "monthly", "repeat", "undated", "dated"];
const PRICES: [&str; 7] = ["monthly", "build_up", "month_hour", "year_month", "repeat", "undated", "dated"];

pub const FORMS: [&str; 5] = ["orec", "ppa", "fixed-rec", "index", "cfd"];

/// This many consecutive seeds give every shape of output with every shape of prices.
pub const PAIRS: u64 = (OUTPUTS.len() * PRICES.len()) as u64;

struct Mixer {
    rng: Pcg32,
    /// The calendar years that hold all delivery.
    years: Range<i32>,
}

fn text((year, month, day): Day) -> String {
    format!("{year}-{month:02}-{day:02}")
}

impl Mixer {
    fn pick<T: Copy>(&mut self, among: &[T]) -> T {
        among[self.rng.random_range(0..among.len())]
    }

    fn maybe(&mut self, value: impl Into<Value>) -> Value {
        if self.rng.random() { value.into() } else { Value::Null }
    }

    /// In hundredths.
    fn numbers(&mut self, count: usize, range: Range<f64>) -> Vec<f64> {
        (0..count).map(|_| (self.rng.random_range(range.clone()) * 100.0).round() / 100.0).collect()
    }

    fn table(&mut self, range: Range<f64>) -> Value {
        (0..12).map(|_| self.numbers(24, range.clone())).collect()
    }

    fn track(&mut self, range: Range<f64>) -> Value {
        let (count, escalation) = (self.rng.random_range(1..7), self.pick(&[0.02, 0.025, -0.01]));
        json!({
            "from": self.rng.random_range(2024..=2026),
            "values": self.numbers(count, range.clone()),
            "escalation": self.maybe(escalation),
            "round_to_cents": self.maybe(range.start > 0.0),
        })
    }

    fn day(&mut self, years: Range<i32>) -> Day {
        let any = (self.rng.random_range(1..=12), self.rng.random_range(1..=31));
        let (month, day) =
            self.pick(&[any, any, any, (1, 1), (6, 1), (2, 28), (2, 29), (2, 29), (12, 31), (7, 2)]);
        let year = self.rng.random_range(years.clone());
        let leap = years.into_iter().find(|year| year % 4 == 0 && (month, day) == (2, 29));
        clock::anniversary((leap.unwrap_or(year), month, day), 0)
    }

    fn series(&mut self, shape: &str, unit: &str, range: Range<f64>) -> Value {
        let (first, length) = match shape {
            "undated" => (None, self.pick(&[8760, 8784])),
            "dated" => (Some(format!("{}-12-31T07", self.years.start - 1)), self.years.len() * 8784 + 24),
            _ => {
                let (day, hour) = (self.day(2019..2025), self.pick(&[0, 4, 5, 5, 17]));
                let end = clock::anniversary(day, self.pick(&[1, 1, 2, 3]));
                let whole = 24 * (clock::number(end) - clock::number(day));
                (Some(format!("{}T{hour:02}", text(day))), whole - 23 + self.pick(&[0, 23, 23, 47, 2000]))
            }
        };
        let words: Vec<_> = (0..500).map(|_| self.rng.random_range(range.clone()) as f32).collect();
        let words: Vec<_> = words.iter().map(f32::to_string).collect();
        let mut values: Vec<&str> =
            (0..length).map(|_| words[self.rng.random_range(0..500)].as_str()).collect();
        if self.rng.random() {
            let (start, hours) = (self.rng.random_range(48..length - 48), self.pick(&[1, 5, 20]));
            values[start..start + hours].fill("NA");
            values[2] = "NA";
        }
        json!({
            "use": if shape == "dated" { "dated" } else { "repeat" },
            "unit": unit,
            "clock": if first.is_none() { self.maybe("utc") } else { Value::Null },
            "first_utc": first.map(|hour| hour + ":00:00Z"),
            "values": values.join(" "),
        })
    }

    fn output(&mut self, shape: &str, mw: f64) -> Value {
        let mut output = match shape {
            "capacity_factor" => json!({ shape: self.rng.random_range(0.3..0.6) }),
            "month_hour" => json!({ shape: self.table(-0.05..1.0) }),
            "monthly" => {
                let [on, off] = [(); 2].map(|()| self.numbers(12, -10.0 * mw..290.0 * mw));
                json!({ shape: { "on_peak_mwh": on, "off_peak_mwh": off } })
            }
            _ => {
                let units = [("share", 1.0), ("percent", 100.0), ("MW", mw), ("MW", 15.0), ("kW", 15_000.0)];
                let (unit, full) = self.pick(&units);
                let mut output = json!({ "hourly": self.series(shape, unit, -0.05 * full..full) });
                if full == 15.0 || full == 15_000.0 {
                    let owner = if self.rng.random() { &mut output["hourly"] } else { &mut output };
                    owner["rated_mw"] = json!(15);
                }
                output
            }
        };
        output["degradation"] = self.maybe(0.015);
        output
    }

    fn zone(&mut self, shape: &str) -> Value {
        let mut energy = match shape {
            "monthly" => {
                json!({ shape: { "on_peak": self.numbers(12, 30.0..80.0), "off_peak": self.numbers(12, -5.0..50.0) } })
            }
            "build_up" => json!({ shape: {
                "hub_on_peak": self.numbers(12, 30.0..80.0),
                "off_peak_ratio": self.numbers(12, 0.5..0.9),
                "zone_ratio_on_peak": self.numbers(12, 0.8..1.2),
                "zone_ratio_off_peak": self.numbers(12, 0.8..1.2),
            } }),
            "month_hour" => json!({ shape: self.table(-20.0..90.0) }),
            "year_month" => {
                let months = self.years.clone().flat_map(|year| (1..=12).map(move |month| (year, month)));
                let row = |(year, month)| {
                    let prices = self.numbers(2, 10.0..90.0);
                    json!([year, month, prices[0], prices[1]])
                };
                json!({ shape: months.map(row).collect::<Value>() })
            }
            _ => {
                let (unit, size) = self.pick(&[("$/MWh", 1.0), ("$/kWh", 0.001), ("c/kWh", 0.1)]);
                json!({ "hourly": self.series(shape, unit, -30.0 * size..120.0 * size) })
            }
        };
        match shape {
            "dated" if self.rng.random() => energy["hourly"]["dollar_year"] = json!(2023),
            "dated" | "year_month" => energy["dollar_year"] = self.maybe(2030),
            _ => {
                energy["year"] = json!(self.rng.random_range(2025..=self.years.start));
                energy["growth"] = self.track(-0.03..0.08);
            }
        }
        json!({ "capacity_price": self.track(30.0..330.0), "energy": energy })
    }
}

pub fn case(seed: u64) -> Value {
    mix(&mut Mixer { rng: Pcg32::seed_from_u64(seed), years: 0..0 }, seed)
}

/// As [`case`], with a form of contract and its terms, and perhaps an upgrade and an inflation adjustment.
pub fn with_contract(seed: u64) -> Value {
    let mut it = Mixer { rng: Pcg32::seed_from_u64(seed), years: 0..0 };
    let mut case = mix(&mut it, seed);
    let (form, shape) = (FORMS[seed as usize % FORMS.len()], it.pick(&PRICES));
    case["zones"]["Hub"] = it.zone(shape);
    let mut contract = json!({ "form": form, "curtail_negative": it.pick(&[true, true, false]) });
    if matches!(form, "index" | "cfd") {
        let zone = it.pick(&["Hub", "Hub", "Z"]);
        contract["reference_zone"] =
            if case["zones"]["Other"].is_null() { it.maybe(zone) } else { json!(zone) };
    }
    if form == "index" {
        let (share, floor) = (it.track(0.1..0.6), it.pick(&[0, 40, 70]));
        (contract["reference_ucap"], contract["floor"]) = (it.maybe(share), it.maybe(floor));
    }
    let tiers = json!([{ "up_to": 1e7, "ratepayer_share": 0.1 }, { "up_to": 6e7, "ratepayer_share": 0.3 }, { "ratepayer_share": 0.5 }]);
    let upgrade = json!({ "cost": it.pick(&[5e6, 4e7, 2e8]), "year": it.maybe(2026), "tiers": tiers });
    let index = json!({ "index_at_bid": 100, "index_at_adjustment": it.pick(&[70, 107, 140]), "indexed_share": it.maybe(0.6), "cap": 0.15 });
    let project = &mut case["projects"][0];
    (project["settlement"], project["transmission"], project["inflation_adjustment"]) =
        (contract, it.maybe(upgrade), it.maybe(index));
    case
}

fn mix(it: &mut Mixer, seed: u64) -> Value {
    let term = it.pick(&[1, 1, 2, 3, 5]);
    let starts: Vec<Day> = (0..it.pick(&[1, 2, 3])).map(|_| it.day(2027..2030)).collect();
    it.years = starts.iter().min().unwrap().0..starts.iter().max().unwrap().0 + term + 1;
    let mut phases: Vec<Value> = starts
        .iter()
        .map(|start| json!({ "mw": it.rng.random_range(50..800), "start": text(*start) }))
        .collect();
    let mw: f64 = phases.iter().filter_map(|phase| phase["mw"].as_f64()).sum();
    let mut zones = json!({ "Z": it.zone(PRICES[seed as usize % PRICES.len()]) });
    if phases.len() > 1 && it.rng.random() {
        let shape = it.pick(&PRICES);
        (zones["Other"], phases[1]["zone"]) = (it.zone(shape), json!("Other"));
    }
    let ucap = match it.rng.random() {
        true => json!({ "rule": "share", "share": it.track(0.1..0.6) }),
        false => json!({
            "rule": "three-year-blend", "class_average": it.maybe(0.13), "summer_capacity_factor": it.maybe(0.33),
        }),
    };
    let (adder, allowance) = (it.track(-2.0..6.0), mw * it.rng.random_range(800.0..4200.0));
    json!({
        "format": 1,
        "evaluation": {
            "discount_rate": it.pick(&[0.0, 0.045, 0.07, 0.12]),
            "inflation": it.pick(&[0.0, 0.02, 0.035]),
            "base_year": it.rng.random_range(2020..2032),
            "class_average": 0.176,
        },
        "rec": { "years": it.pick(&["calendar", "energy"]), "price": it.track(10.0..35.0) },
        "zones": zones,
        "projects": [{
            "name": "A", "zone": "Z", "term_years": term, "phases": phases,
            "price": it.track(90.0..160.0),
            "price_adder": it.maybe(adder),
            "annual_allowance_mwh": it.maybe(allowance),
            "output": it.output(OUTPUTS[seed as usize % OUTPUTS.len()], mw),
            "ucap": ucap,
        }],
    })
}
