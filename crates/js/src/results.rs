//! Results as JavaScript values.

use crate::error::Failure;
use crate::snapshot::hash_or_snapshot;
use js_sys::{JSON, Reflect};
use levelize_core::{Node, Path, Results, VERSION};
use levelize_import::case::FileRead;
use serde::Serialize;
use wasm_bindgen::JsValue;

/// The shape of `levelize run --json`.
#[derive(Serialize)]
struct Evaluated<'a> {
    version: &'static str,
    /// Keeps the key's place in the order.
    case_sha256: (),
    #[serde(flatten)]
    results: &'a Results,
    files: &'a [FileRead],
}

/// All the results of `document`. Where their `case_sha256` is a snapshot, `npm/index.js` makes it a lazy hash.
pub fn evaluated(document: Node, results: &Results, files: &[FileRead]) -> Result<JsValue, Failure> {
    let object = through_json(&Evaluated { version: VERSION, case_sha256: (), results, files })?;
    // Setting a key of a plain object cannot fail.
    let _ = Reflect::set(&object, &"case_sha256".into(), &hash_or_snapshot(document));
    Ok(object)
}

/// One text that JavaScript parses is much quicker than a call out of the wasm for each number.
pub fn through_json(value: &impl Serialize) -> Result<JsValue, Failure> {
    let parsed = serde_json::to_string(value).ok().and_then(|json| JSON::parse(&json).ok());
    Ok(parsed
        .ok_or_else(|| Path::default().problem("The results are too large to hand over. Split the case."))?)
}
