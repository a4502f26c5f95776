//! No input of a bid gives a panic, a NaN or an infinity.

use crate::{Edit, level, paper};
use levelize_core::lnoc::Basis;
use levelize_core::{Node, Path, evaluate, examples};
use rand::{Rng, SeedableRng};
use serde_json::json;

const NUMBERS: [f64; 15] =
    [0.0, -1.0, -0.9, -0.5, 1e-300, 1e-8, 0.001, 0.1, 0.5, 0.99, 1.0, 100.0, 1900.0, 2300.0, 1e7];

fn case() -> Node {
    let track =
        |value: f64| json!({ "from": 1900, "values": [value], "escalation": 0, "round_to_cents": true });
    let tiers = json!([{ "up_to": 1e6, "ratepayer_share": 0.2 }, { "ratepayer_share": 0.5 }]);
    paper()
        .with("rec.price", track(13.0))
        .with("zones.Z.capacity_price", track(160.0))
        .with("zones.Z.energy.growth", track(0.02))
        .with("projects.0.price", track(100.0))
        .with("projects.0.price_adder", track(1.0))
        .with("projects.0.ucap", json!({ "rule": "three-year-blend", "class_average": 0.176 }))
        .with("projects.0.output.degradation", json!(0.01))
        .with("projects.0.annual_allowance_mwh", json!(400_000))
        .with("projects.0.transmission", json!({ "cost": 1e7, "year": 2024, "tiers": tiers }))
        .with(
            "projects.0.inflation_adjustment",
            json!({ "index_at_bid": 1, "index_at_adjustment": 2, "cap": 0.1 }),
        )
        .with("portfolios.0", json!({ "name": "P", "projects": ["A"] }))
        .with("portfolio_search", json!({ "min_mw": 0, "max_mw": 500, "top": 2 }))
        .with("scenarios.0", json!({ "name": "S", "evaluation": { "discount_rate": 0.05 } }))
        .with("ratepayers", json!({ "retail_load_mwh": track(7e7), "household_kwh_per_month": 650 }))
        .with(
            "sensitivity",
            json!({ "output": [0, 0.1], "delay_months": [0, 12], "discount_rate": [0, 0.01] }),
        )
        .with("uncertainty", json!({ "seed": 1, "draws": 4, "output": 0.1, "energy_volatility": 0.1 }))
        .with("scenarios.0.rec.price", level(20.0))
}

/// An index contract with costs. Few of its inputs are those of [`case`], which keeps it quick.
fn financed() -> Node {
    let mut costs = serde_json::to_value(examples::public_costs()).unwrap();
    let more = json!({
        "construction": [1], "construction_rate": 0.05, "variable_cost_per_mwh": 1, "decommissioning_per_kw": 100,
        "cost_escalation": 0.02, "depreciable_share": 0.9, "itc": 0.3, "ptc_escalation": 0.02, "life_years": 3,
        "debt": { "rate": 0.07, "years": 2, "share": 0.6, "dscr": 1.3 },
    });
    costs.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    paper()
        .with("zones.Z.energy.growth", level(0.02))
        .with("projects.0.settlement", json!({ "form": "index", "floor": 0, "reference_ucap": level(0.3) }))
        .with("projects.0.finance", costs)
        .with("projects.0.target", json!({ "lnoc": 50 }))
        .with(
            "sensitivity",
            json!({ "capital_cost": [0, 0.1], "debt_rate": [0, 0.01], "delay_months": [0, 1] }),
        )
        .with("uncertainty", json!({ "seed": 1, "draws": 4, "output": 0.1 }))
        .with("form_comparison", json!({}))
}

/// Each key left out, and each with extreme values in it or, in a list, in its first place.
fn edits(case: &Node) -> Vec<(Path, Node)> {
    let mut edits = Vec::new();
    case.each_table(&Path::default(), &mut |at, table| {
        for (key, value) in table.entries() {
            edits.push((at.key(key), Node::Null));
            let at = if value.items().is_empty() { at.key(key) } else { at.key(key).index(0) };
            let values = match case.at(&at) {
                // Many draws are sound, but slow.
                Node::Number(_) if key == "draws" => vec![0.0.into(), 1.0.into(), 1e7.into()],
                Node::Number(_) => NUMBERS.into_iter().chain([1e300]).map(Node::from).collect(),
                Node::Text(_) => ["", "1900-01-01", "2300-12-31"].map(Node::from).to_vec(),
                _ => Vec::new(),
            };
            edits.extend(values.into_iter().map(|value| (at.clone(), value)));
        }
    });
    edits
}

/// Whether the case computes. Either way, what comes out is sound.
fn computes(document: &Node) -> bool {
    let Ok(case) = document.case() else { return false };
    let outcome = evaluate(&case);
    let bids = outcome.iter().flat_map(|results| &results.bids);
    let solutions: Vec<_> = bids.map(|bid| bid.solve(50.0, Basis::Real)).collect();
    let shown = match &outcome {
        Ok(results) => {
            let mut results = results.clone();
            results.bids.clear();
            results.projects.iter_mut().for_each(|project| project.months.clear());
            format!("{results:?} {solutions:?}")
        }
        Err(problems) => format!("{problems:?}"),
    };
    let is_sound =
        !["NaN", " inf,", " inf ", "-inf", "[inf", "Please report"].iter().any(|it| shown.contains(it));
    assert!(is_sound, "{}\n{shown}", document.canonical());
    outcome.is_ok()
}

#[test]
fn one_at_a_time() {
    try_each(&case(), &[""]);
}

#[test]
fn one_at_a_time_in_the_contract_and_the_costs() {
    try_each(&financed(), &["finance", "settlement", "target", "sensitivity", ".price"]);
}

/// Tries each edit whose place has one of the `parts` in it.
fn try_each(case: &Node, parts: &[&str]) {
    assert!(computes(case), "{:?}", case.case().map(|case| evaluate(&case).err()));
    for (at, value) in edits(case) {
        if parts.iter().any(|part| at.to_string().contains(part)) {
            let mut changed = case.clone();
            changed.set(&at, value);
            computes(&changed);
        }
    }
}

/// Each walk keeps every edit after which the case still computes, and so reaches far corners.
#[test]
fn many_at_once() {
    let edits: Vec<_> = edits(&case()).into_iter().filter(|(_, value)| !value.is_null()).collect();
    let walks = std::env::var("LEVELIZE_MIXES").map_or(4, |count| count.parse().unwrap());
    for seed in 0..walks {
        let (mut rng, mut case, mut kept) = (rand_pcg::Pcg32::seed_from_u64(seed), case(), 0);
        for _ in 0..200 {
            let (at, value) = &edits[rng.random_range(0..edits.len())];
            let mut changed = case.clone();
            changed.set(at, value.clone());
            if computes(&changed) {
                (case, kept) = (changed, kept + 1);
            }
        }
        assert!(kept > 20, "seed {seed} kept only {kept} edits");
    }
}
