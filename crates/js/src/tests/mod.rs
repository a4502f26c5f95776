//! The API in a real browser: `cargo test -p levelize-js --target wasm32-unknown-unknown`.

mod bad_input;
mod worked_cases;

use crate::Failure;
use js_sys::{Function, JSON};
use serde_json::Value;
use wasm_bindgen::JsValue;

wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

macro_rules! case_file {
    ($name:expr) => {
        include_str!(concat!("../../../../tests/cases/", $name))
    };
}
use case_file;

/// Runs the body of a JavaScript function of `it`.
fn script(it: &JsValue, body: &str) -> JsValue {
    Function::new_with_args("it", body).call1(&JsValue::NULL, it).unwrap()
}

fn succeed(result: Result<JsValue, Failure>) -> JsValue {
    result.map_err(JsValue::from).unwrap()
}

fn json(value: &JsValue) -> Value {
    serde_json::from_str(&String::from(JSON::stringify(value).unwrap())).unwrap()
}

/// Options that give the files of the worked cases.
fn with_files() -> JsValue {
    let files = serde_json::json!({ "files": {
        "synthetic-prices-2021-22.csv": case_file!("synthetic-prices-2021-22.csv"),
        "synthetic-prices-2023.csv": case_file!("synthetic-prices-2023.csv"),
        "synthetic-share-2021-22.csv": case_file!("synthetic-share-2021-22.csv"),
        "synthetic-wind-2023.csv": case_file!("synthetic-wind-2023.csv"),
    }});
    succeed(crate::plain(&files))
}
