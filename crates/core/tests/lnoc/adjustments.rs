//! Price adjustments, alternative valuations and the cost to ratepayers, against sums on paper.

use crate::{Edit, assert_close, assert_says, flat_prices, level, paper};
use serde_json::json;

/// 438,000 MWh in 2025 and again in 2026, at 10%.
const PVAQ: f64 = 438_000.0 * (1.0 + 1.0 / 1.1);

#[test]
fn the_paper_case() {
    let project = paper().project();
    assert_close(project.pvaq_nominal, PVAQ, "PVAQ");
    assert_close(project.lnoc_nominal, 53.0, "nominal");
    assert_close(project.lnoc_real, 53.0 * 2.1 / 2.12, "real");
}

#[test]
fn the_transmission_adder_repays_the_ratepayers_share() {
    let tiers = json!([
        { "up_to": 10e6, "ratepayer_share": 0 }, { "up_to": 130e6, "ratepayer_share": 0.3 }, { "ratepayer_share": 0.5 },
    ]);
    let case =
        paper().with("projects.0.transmission.tiers", tiers).with("projects.0.price_adder", level(2.0));
    for (cost, year, worth_in_2025) in
        [(8e6, None, 0.0), (60e6, None, 15e6), (200e6, None, 36e6 + 35e6), (200e6, Some(2023), 71e6 * 1.21)]
    {
        let case = case.with("projects.0.transmission.cost", json!(cost));
        let project = case.with("projects.0.transmission.year", json!(year)).project();
        assert_close(project.transmission_adder.unwrap(), worth_in_2025 / PVAQ, "the adder");
        assert_close(project.lnoc_nominal, 55.0 + worth_in_2025 / PVAQ, "the LNOC");
    }
    let short = case.with("projects.0.transmission.cost", json!(2e8));
    let short = short.with("projects.0.transmission.tiers.2.up_to", json!(1.5e8));
    assert_says(&short.refusal(), "The cost is $200,000,000, but the tiers end at $150,000,000.");
}

#[test]
fn the_inflation_adjustment_is_capped_both_ways_and_spares_the_adder() {
    for (index, share, price) in
        [(220, None, 110.0), (220, Some(0.6), 106.0), (300, None, 115.0), (100, None, 85.0)]
    {
        let adjustment =
            json!({ "index_at_bid": 200, "index_at_adjustment": index, "indexed_share": share, "cap": 0.15 });
        let case = paper().with("projects.0.inflation_adjustment", adjustment);
        let project = case.with("projects.0.price_adder", level(2.0)).project();
        assert_close(project.levelized_price, price + 2.0, "the price paid");
    }
}

#[test]
fn an_adjusted_price_is_rounded_before_it_grows() {
    let price = json!({ "from": 2025, "values": [98.10], "escalation": 0.02, "round_to_cents": true });
    let adjustment = json!({ "index_at_bid": 100, "index_at_adjustment": 105, "cap": 0.15 });
    let results =
        paper().with("projects.0.price", price).with("projects.0.inflation_adjustment", adjustment).results();
    // 98.10 x 1.05 = 103.005, and 103.01 x 1.02 = 105.0702.
    assert_eq!([2025, 2026].map(|year| results.bids[0].terms.price.at(year)), [103.01, 105.07]);
}

#[test]
fn a_scenario_splits_its_change_into_effects_and_interaction() {
    let scenario = json!({
        "name": "Other",
        "evaluation": { "discount_rate": 0, "inflation": 0.02 },
        "rec": { "price": { "from": 2025, "values": [20], "note": "Why" } },
        "zones": { "Z": {
            "capacity_price": level(320.0),
            "energy": { "monthly": flat_prices(40.0), "growth": level(0.1) },
        } },
    });
    let results = paper().with("scenarios.0", scenario).results();
    let (differences, found) = (&results.scenarios[0].differences, &results.scenarios[0].projects[0]);
    let expected = [
        ("Discount rate", 0.0),
        ("REC price", -7.0),
        ("Capacity price at Z", -4.0),
        ("Energy prices at Z", -10.0),
        // $3 more in 2026, which has 1 / 2.1 of the weight.
        ("Energy price growth at Z", -3.0 / 2.1),
    ];
    assert_eq!(differences.iter().map(|it| it.input.as_str()).collect::<Vec<_>>(), expected.map(|it| it.0));
    for (index, (input, effect)) in expected.into_iter().enumerate() {
        assert_close(found.effects[index], effect, input);
    }
    assert_eq!(differences[1].reason.as_deref(), Some("Why"));
    assert_close(found.lnoc_nominal, 100.0 - 42.0 - 8.0 - 20.0, "all together");
    assert_close(found.interaction, -2.0 + 3.0 / 2.1, "the interaction");
    assert_close(results.projects[0].lnoc_nominal, 53.0, "the plain result");
}

#[test]
fn a_scenario_may_swap_grown_prices_for_a_dated_forecast() {
    let rows: Vec<_> = (0..24).map(|month| json!([2025 + month / 12, 1 + month % 12, 45, 45])).collect();
    let case = paper().with("zones.Z.energy.growth", level(0.1)).with("scenarios.0.name", json!("Forecast"));
    let results = case.with("scenarios.0.zones.Z.energy.year_month", json!(rows)).results();
    assert_close(results.scenarios[0].projects[0].lnoc_nominal, 100.0 - 45.0 - 4.0 - 13.0, "no growth");
}

#[test]
fn a_slip_in_a_scenario_is_reported_there() {
    let case = paper().with("scenarios.0", json!({ "name": "Other", "evaluation": { "discount_rate": 6 } }));
    assert_says(&case.refusal(), "scenarios[0].evaluation.discount_rate: The discount rate is 6.");
}

#[test]
fn the_net_cost_on_a_bill() {
    let load = json!({ "from": 2025, "values": [75e6], "escalation": 0.1 });
    let case = paper().with("ratepayers", json!({ "retail_load_mwh": load, "household_kwh_per_month": 650 }));
    let table = case.results().cost_benefit.remove(0);
    // $23,214,000 a year over 75 and then 82.5 billion kWh, whose present value is 150 billion.
    assert_close(table.years[0].cents_per_kwh, 0.030_952, "2025");
    assert_close(table.years[0].dollars_per_month, 0.201_188, "2025");
    assert_close(table.years[1].cents_per_kwh, 0.030_952 / 1.1, "2026");
    assert_close(table.cents_per_kwh, 53.0 * PVAQ * 100.0 / 150e9, "levelized");
    assert_close(table.dollars_per_month, 53.0 * PVAQ / 150e9 * 650.0, "levelized");
}
