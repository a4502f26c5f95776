//! Cases whose expected results come from a separate hour-by-hour calculation.

use crate::{folder_with, json, levelize, repository};
use serde_json::Value;
use std::io::Write;
use std::path::Path;

/// Everything in `expected` is in `found`, with numbers to 1 part in 10^9.
fn assert_holds(found: &Value, expected: &Value, at: &str) {
    match expected {
        Value::Object(table) => {
            table.iter().for_each(|(key, value)| assert_holds(&found[key], value, &format!("{at}.{key}")));
        }
        Value::Array(items) => {
            assert_eq!(found.as_array().map(Vec::len), Some(items.len()), "{at}");
            (0..items.len()).for_each(|i| assert_holds(&found[i], &items[i], &format!("{at}[{i}]")));
        }
        Value::Number(number) => {
            let (found, expected) = (found.as_f64().expect(at), number.as_f64().unwrap());
            assert!((found - expected).abs() <= 1e-9 * expected.abs(), "{at}: {found} is not {expected}");
        }
        _ => assert_eq!(found, expected, "{at}"),
    }
}

/// Runs the case from its files, and again alone in its canonical form.
fn check(cases: &Path, name: &str) -> Value {
    let expected = std::fs::read(cases.join(format!("{name}.expected.json"))).unwrap();
    let (expected, case) = (serde_json::from_slice(&expected).unwrap(), cases.join(format!("{name}.toml")));
    let found = json(&repository(), &["run", case.to_str().unwrap()]);
    assert_holds(&found, &expected, name);
    let alone = folder_with(levelize(cases, &["canonical", case.to_str().unwrap()]).unwrap().0);
    let again = json(alone.path(), &["run", "bid.toml"]);
    assert_holds(&again, &expected, name);
    assert_eq!(again["case_sha256"].as_str().unwrap(), found["case_sha256"]);
    found
}

fn check_own(name: &str) -> Value {
    check(&repository().join("tests/cases"), name)
}

#[test]
fn flat() {
    assert_eq!(check_own("flat")["warnings"], serde_json::json!([]));
}

#[test]
fn standardized() {
    check_own("standardized");
}

#[test]
fn hourly() {
    check_own("hourly");
}

#[test]
fn shapes() {
    check_own("shapes");
}

#[test]
fn capacity_market() {
    check_own("capacity-market");
}

#[test]
fn settlement() {
    check_own("settlement");
}

#[test]
fn finance() {
    check_own("finance");
}

/// The markets' files are not ours to ship, so these cases sit beside the repository.
fn check_real(name: &str) -> Option<Value> {
    let cases = repository().join("../shared/cases");
    if !cases.join(format!("{name}.toml")).is_file() {
        // The test harness hides `eprintln!`, but not a direct write.
        std::io::stderr()
            .write_all(format!("Skipped: ../shared/cases/{name}.toml is absent.\n").as_bytes())
            .unwrap();
        return None;
    }
    Some(check(&cases, name))
}

#[test]
fn real_nyiso() {
    check_real("real-nyiso");
}

#[test]
fn real_pjm() {
    let Some(results) = check_real("real-pjm") else { return };
    let warnings = results["warnings"].to_string();
    assert!(warnings.contains("missing 23 hours") && warnings.contains("may not be paired"), "{warnings}");
}
