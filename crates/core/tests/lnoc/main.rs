//! The LNOC and the questions that follow from it. All data here are made up, but for the published figures.

mod adjustments;
mod documents;
mod extremes;
mod finance;
mod forecasts;
mod forms;
mod mixes;
mod monte_carlo;
mod oracle;
mod properties;
mod published;
mod questions;
mod ratepayers;
mod scenarios;
mod series;
mod slips;

use levelize_core::lnoc::ProjectResult;
use levelize_core::{Node, Path, Results, evaluate};
use serde::Deserialize;
use serde_json::{Value, json};

trait Edit {
    /// A copy with `value` at the dotted `path`. Null removes the key.
    fn with(&self, path: &str, value: Value) -> Node;
    fn json(&self) -> Value;
    fn results(&self) -> Results;
    fn project(&self) -> ProjectResult;
    fn refusal(&self) -> String;
}

impl Edit for Node {
    fn with(&self, path: &str, value: Value) -> Node {
        let mut copy = self.clone();
        copy.set(&Path::of(path), Node::deserialize(value).unwrap());
        copy.into_document().unwrap()
    }

    fn json(&self) -> Value {
        serde_json::to_value(self).unwrap()
    }

    /// Terms here are short, so that sums can be done on paper. The warning about that is left out.
    fn results(&self) -> Results {
        let mut results = evaluate(&self.case().unwrap()).unwrap();
        results.warnings.retain(|warning| warning.path.last_key() != Some("term_years"));
        results
    }

    fn project(&self) -> ProjectResult {
        self.results().projects.remove(0)
    }

    fn refusal(&self) -> String {
        evaluate(&self.case().unwrap()).unwrap_err().to_string()
    }
}

fn open(case: &Value) -> Node {
    Node::deserialize(case).unwrap().into_document().unwrap()
}

fn level(value: f64) -> Value {
    json!({ "from": 2020, "values": [value] })
}

fn flat_prices(price: f64) -> Value {
    json!({ "on_peak": vec![price; 12], "off_peak": vec![price; 12] })
}

/// A case for sums on paper: 438,000 MWh in each of 2025 and 2026, discounted to 2025 at 10%. Capacity earns
/// 160 x 365 x 30 / 438,000 = $4/MWh, so the nominal LNOC is 100 - 30 - 4 - 13 = $53/MWh.
fn paper() -> Node {
    open(&json!({
        "format": 1,
        "evaluation": { "discount_rate": 0.1, "inflation": 0.02, "base_year": 2025 },
        "rec": { "years": "calendar", "price": level(13.0) },
        "zones": { "Z": {
            "capacity_price": level(160.0),
            "energy": { "year": 2025, "growth": level(0.0), "monthly": flat_prices(30.0) },
        } },
        "projects": [{
            "name": "A", "zone": "Z", "term_years": 2,
            "phases": [{ "mw": 100, "start": "2025-01-01" }],
            "price": level(100.0),
            "output": { "capacity_factor": 0.5 },
            "ucap": { "rule": "share", "share": level(0.3) },
        }],
    }))
}

/// To 1 part in 10^9, or to 10^-9 for a figure below 1.
#[track_caller]
fn assert_close(found: f64, expected: f64, what: &str) {
    assert!((found - expected).abs() <= 1e-9 * expected.abs().max(1.0), "{what}: {found} is not {expected}");
}

#[track_caller]
fn assert_says(text: &str, words: &str) {
    assert!(text.contains(words), "{text:?} does not say {words:?}");
}
