//! Inputs that are legal, but likely slips.

use crate::{Edit, assert_says, flat_prices, level, paper};
use levelize_core::Path;
use levelize_core::series::says_constant_dollars;
use serde_json::json;

#[test]
fn each_likely_slip_gives_one_warning() {
    assert_eq!(paper().results().warnings, []);
    let upgrade =
        |cost: f64, year: i32| json!({ "cost": cost, "year": year, "tiers": [{ "ratepayer_share": 0.3 }] });
    let forecast: Vec<_> = (0..24).map(|i| [2025 + i / 12, 1 + i % 12, 5000, 3000]).collect();
    for (path, value, words) in [
        (
            "projects.0.price",
            json!({ "from": 2024, "values": [100], "escalation": 0.025 }),
            "the first value used is $102.50/MWh",
        ),
        ("projects.0.price", level(11250.0), "If it is in cents per MWh, you mean 112.5."),
        ("projects.0.price_adder", level(2000.0), "adder is $2000/MWh"),
        ("rec.price", level(1300.0), "REC price is $1300/MWh"),
        ("zones.Z.capacity_price", level(8.2), "per kW-month"),
        (
            "zones.Z.energy.monthly.on_peak",
            flat_prices(0.05)["on_peak"].clone(),
            "If it is in dollars per kWh, you mean 50.",
        ),
        ("zones.Z.energy", json!({ "year_month": forecast }), "forecast price is $5000/MWh"),
        ("ratepayers", json!({ "retail_load_mwh": level(75000.0), "household_kwh_per_month": 650 }), "GWh"),
        (
            "projects.0.inflation_adjustment",
            json!({ "index_at_bid": 100, "index_at_adjustment": 1.12, "cap": 0.15 }),
            "same base",
        ),
        ("projects.0.transmission", upgrade(200.0, 2025), "If it is in millions, you mean 200,000,000."),
        ("projects.0.transmission", upgrade(2e8, 1928), "is 1928, but delivery starts in 2025"),
    ] {
        let warnings = paper().with(path, value).results().warnings;
        assert_eq!(warnings.len(), 1, "{words}: {warnings:?}");
        assert_says(&warnings[0].message, words);
    }
}

#[test]
fn phases_a_decade_apart_give_a_warning() {
    let warnings = |start: &str| {
        let phases = json!([{ "mw": 50, "start": start }, { "mw": 50, "start": "2025-01-01" }]);
        paper().with("projects.0.phases", phases).results().warnings
    };
    assert_eq!(warnings("2034-12-31"), []);
    let late = warnings("2035-01-01");
    assert_eq!(late[0].path, Path::of("projects.0.phases.0.start"));
    assert_says(&late[0].message, "starts in 2035, and the one before it in 2025");
}

#[test]
fn an_escalation_may_be_a_factor() {
    let refusal = |path| paper().with(path, json!(1.025)).refusal();
    assert_says(&refusal("projects.0.price.escalation"), "If it is a factor, write 0.025.");
    assert!(!refusal("evaluation.discount_rate").contains("factor"));
}

#[test]
fn the_monte_carlo_names_the_years_without_a_spread() {
    let case = paper().with("uncertainty.draws", json!(2)).with("evaluation.base_year", json!(2026));
    assert_says(&case.results().simulation.unwrap().assumptions.concat(), "no spread from 2025 to 2026");
}

#[test]
fn constant_dollars_are_told_from_real_time() {
    for text in
        ["Price (real 2023 $/MWh)", "Constant dollars", "2023$/MWh", "price_real", "Real, not nominal"]
    {
        assert!(says_constant_dollars(text), "{text}");
    }
    for text in ["Real-time LMP ($/MWh)", "real_time_price", "LMP 2023 ($/MWh)", "Nominal, from real 2023 $"]
    {
        assert!(!says_constant_dollars(text), "{text}");
    }
}
