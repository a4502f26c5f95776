//! Alternative valuations, and each as a case of its own.

use crate::{Edit, assert_close, assert_says, flat_prices, level, paper};
use levelize_core::{Node, examples};
use serde_json::{Value, json};

fn with_scenario(base: &Node, scenario: Value) -> Node {
    base.with("scenarios", json!([scenario])).with("scenarios.0.name", json!("Other"))
}

fn energy(energy: Value) -> Value {
    json!({ "zones": { "Z": { "energy": energy } } })
}

#[test]
fn a_scenario_as_a_case_has_the_lnoc_of_the_scenario() {
    let forecast =
        |price: i32| -> Vec<_> { (0..24).map(|i| [2025 + i / 12, 1 + i % 12, price, 20]).collect() };
    let growing = paper().with("zones.Z.energy.growth", level(0.05));
    let dated = paper().with("zones.Z.energy", json!({ "year_month": forecast(50), "dollar_year": 2020 }));
    let cases = [
        (&growing, json!({ "evaluation": { "discount_rate": 0.03, "inflation": 0.04, "base_year": 2020 } })),
        (&growing, json!({ "rec": { "years": "energy", "price": { "from": 2025, "values": [9, 20] } } })),
        (&growing, json!({ "zones": { "Z": { "capacity_price": level(300.0) } } })),
        (&growing, energy(json!({ "year": 2022 }))),
        (&growing, energy(json!({ "growth": level(0.1) }))),
        (&growing, energy(json!({ "month_hour": vec![[44; 24]; 12] }))),
        (&growing, energy(json!({ "year_month": forecast(60), "dollar_year": 2023 }))),
        (&dated, energy(json!({ "year_month": forecast(60) }))),
        (&dated, energy(json!({ "dollar_year": 2024 }))),
        (&dated, energy(json!({ "monthly": flat_prices(41.0), "year": 2024, "growth": level(0.1) }))),
    ];
    let example = (examples::find("nj-2018").unwrap().document(), "Dearer market");
    let cases = cases.into_iter().map(|(base, scenario)| (with_scenario(base, scenario), "Other"));
    for (index, (case, name)) in cases.chain([example]).enumerate() {
        let saved = Node::parse(&case.under_scenario(name).unwrap().to_toml()).unwrap();
        let (found, expected) = (saved.project(), case.results().scenarios.remove(0).projects.remove(0));
        assert_close(found.lnoc_nominal, expected.lnoc_nominal, &format!("nominal {index}"));
        assert_close(found.lnoc_real, expected.lnoc_real, &format!("real {index}"));
    }
}

#[test]
fn a_scenario_as_a_case_keeps_its_name_and_reasons() {
    let case = examples::find("nj-2018").unwrap().document();
    let alone = case.under_scenario("Dearer market").unwrap();
    assert!(alone.get("scenarios").is_null() && alone.get("preset").is_null());
    let says = |path, words| assert_says(alone.get(path).text().unwrap(), words);
    says("title", "Dearer market");
    says("note", "Made up, to show an alternative valuation.");
    says("rec.price.note", "A tighter renewable standard.");
    says("evaluation.note", "A lower cost of public funds.");
    assert_says(&case.under_scenario("Dear").unwrap_err().message, "There is no scenario named");
}

#[test]
fn inputs_with_the_same_summary_show_their_first_difference() {
    let base = paper().with("rec.price.values", json!([13, 13, 13, 13, 13, 13]));
    let mut prices = flat_prices(30.0);
    (prices["on_peak"][1], prices["on_peak"][6]) = (json!(40), json!(20));
    for (scenario, ends) in [
        (energy(json!({ "monthly": prices })), ["month 2, on peak: $30.00", "month 2, on peak: $40.00"]),
        (
            json!({ "rec": { "price": { "from": 2020, "values": [13, 13, 13, 13, 13, 90] } } }),
            ["2025: $13.00", "2025: $90.00"],
        ),
    ] {
        let difference = with_scenario(&base, scenario).results().scenarios.remove(0).differences.remove(0);
        assert_says(&difference.base, ends[0]);
        assert_says(&difference.alternative, ends[1]);
    }
}

#[test]
fn a_scenario_that_changes_nothing_gives_a_warning() {
    let case = with_scenario(&paper(), json!({ "evaluation": { "discount_rate": 0.1 } }));
    assert_says(&case.results().warnings[0].message, "changes nothing");
}
