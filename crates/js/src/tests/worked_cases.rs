use super::{case_file, json, script, succeed, with_files};
use crate::questions::solve;
use crate::series::read_series;
use crate::{Failure, read_case, snapshot};
use serde_json::Value;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_test::wasm_bindgen_test;

const NONE: &JsValue = &JsValue::UNDEFINED;

/// With the hash taken at once, as reading it through the npm package does.
fn evaluate(case: &JsValue, options: &JsValue) -> Result<JsValue, Failure> {
    let results = crate::evaluate(case, options)?;
    if let Some(kept) = script(&results, "return it.case_sha256").dyn_ref() {
        script(&js_sys::Array::of2(&results, &snapshot::sha256(kept)?.into()), "it[0].case_sha256 = it[1]");
    }
    Ok(results)
}

/// `found` may have more keys than `expected`. Numbers agree to 1 part in 10^9.
fn assert_matches(found: &Value, expected: &Value, at: &str) {
    match (found, expected) {
        (Value::Number(found), Value::Number(expected)) => {
            let (found, expected) = (found.as_f64().unwrap(), expected.as_f64().unwrap());
            assert!((found - expected).abs() <= 1e-9 * expected.abs(), "{at}: {found}, not {expected}");
        }
        (Value::Array(found), Value::Array(expected)) => {
            assert_eq!(found.len(), expected.len(), "{at}");
            for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
                assert_matches(found, expected, &format!("{at}[{index}]"));
            }
        }
        (_, Value::Object(expected)) => {
            expected
                .iter()
                .for_each(|(key, value)| assert_matches(&found[key], value, &format!("{at}.{key}")));
        }
        _ => assert_eq!(found, expected, "{at}"),
    }
}

macro_rules! worked_case {
    ($test:ident, $name:literal) => {
        #[wasm_bindgen_test]
        fn $test() {
            let results = succeed(evaluate(&case_file!(concat!($name, ".toml")).into(), &with_files()));
            let expected = serde_json::from_str(case_file!(concat!($name, ".expected.json"))).unwrap();
            assert_matches(&json(&results), &expected, $name);
        }
    };
}

worked_case!(flat, "flat");
worked_case!(standardized, "standardized");
worked_case!(hourly, "hourly");
worked_case!(shapes, "shapes");
worked_case!(capacity_market, "capacity-market");
worked_case!(settlement, "settlement");
worked_case!(finance, "finance");

#[wasm_bindgen_test]
fn every_spelling_of_a_case_is_the_same_case() {
    let text = case_file!("shapes.toml").into();
    let mut expected = json(&succeed(evaluate(&text, &with_files())));
    expected["files"] = Value::Array(Vec::new());
    let object = succeed(read_case(&text, &with_files()));
    let as_json =
        script(&object, "return JSON.stringify(it, (_, v) => v instanceof Float64Array ? [...v] : v)");
    let with_arrays = script(&as_json, "return JSON.parse(it)");
    let as_bytes = script(&as_json, "return new TextEncoder().encode(it)");
    let as_buffer = script(&as_bytes, "return it.buffer");
    let from_a_frame = script(
        &object,
        "const frame = document.body.appendChild(document.createElement('iframe'));
         return frame.contentWindow.structuredClone(it)",
    );
    for case in [object, as_json, with_arrays, as_bytes, as_buffer, from_a_frame] {
        assert_eq!(json(&succeed(evaluate(&case, NONE))), expected);
    }
}

#[wasm_bindgen_test]
fn a_series_that_was_read_keeps_its_place_in_a_case() {
    let case = succeed(read_case(&case_file!("shapes.toml").into(), &with_files()));
    // This file is on UTC, so its hours would move by five if its first hour were lost.
    let reading = succeed(read_series(&case_file!("synthetic-share-2021-22.csv").into(), NONE));
    script(
        &js_sys::Array::of2(&case, &reading),
        "it[0].projects[0].output.hourly = { ...it[1].series, use: 'repeat', unit: 'share' }",
    );
    let expected = serde_json::from_str(case_file!("shapes.expected.json")).unwrap();
    assert_matches(&json(&succeed(evaluate(&case, NONE))), &expected, "shapes");
}

#[wasm_bindgen_test]
fn a_missing_hour_is_nan() {
    let text = "time,MW\n2023-01-01T05:00Z,1\n2023-01-01T06:00Z,2\n2023-01-01T08:00Z,6\n";
    let reading = succeed(read_series(&text.into(), NONE));
    let expected = serde_json::json!({
        "hours": 3, "missing": 1, "mean": 3, "min": 1, "max": 6, "unit": "MW",
        "first_utc": "2023-01-01T05:00:00Z", "last_utc": "2023-01-01T08:00:00Z",
    });
    assert_matches(&json(&reading), &expected, "reading");
    assert_eq!(script(&reading, "return it.series.values.join()"), "1,2,NaN,6");
}

#[wasm_bindgen_test]
fn solves_the_flat_case_as_on_paper() {
    // Revenues are 30 + 6.667 + 13 = $49.667/MWh. A real $50 is a nominal $51, after one year at 2%.
    for (target, price) in [("{ lnoc: 50 }", 99.66), ("{ lnoc: 50, basis: 'real', project: 'Flat' }", 100.66)]
    {
        let target = script(NONE, &format!("return {target}"));
        let solution = succeed(solve(&case_file!("flat.toml").into(), &target, NONE));
        assert_eq!(json(&solution)["first_year_price"], price);
    }
}
