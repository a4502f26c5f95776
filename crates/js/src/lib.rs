//! The JavaScript API. `npm/index.js` wraps these functions, and `npm/index.d.ts` documents them.

mod arguments;
mod changes;
mod error;
mod loaded;
mod questions;
mod results;
mod series;
mod snapshot;
mod tree;

use arguments::open_case;
use error::Failure;
use levelize_core::Path;
use levelize_core::examples::EXAMPLES;
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn evaluate(case: &JsValue, options: &JsValue) -> Result<JsValue, Failure> {
    let (document, files) = open_case(case, options)?;
    let results = levelize_core::evaluate(&document.case()?)?;
    results::evaluated(document, &results, &files)
}

#[wasm_bindgen(js_name = readCase)]
pub fn read_case(case: &JsValue, options: &JsValue) -> Result<JsValue, Failure> {
    Ok(tree::to_js(&open_case(case, options)?.0))
}

#[wasm_bindgen(js_name = forFiling)]
pub fn for_filing(case: &JsValue, options: &JsValue) -> Result<JsValue, Failure> {
    Ok(tree::to_js(&open_case(case, options)?.0.for_filing()))
}

#[wasm_bindgen]
pub fn examples() -> Result<JsValue, Failure> {
    #[derive(Serialize)]
    struct Listed {
        name: &'static str,
        summary: &'static str,
        text: String,
    }
    let listed = EXAMPLES.iter().map(|it| Listed { name: it.name, summary: it.summary, text: it.text() });
    plain(&listed.collect::<Vec<_>>())
}

/// Objects, arrays and nulls, as parsing the command's JSON gives.
fn plain(value: &impl Serialize) -> Result<JsValue, Failure> {
    let written = value.serialize(&serde_wasm_bindgen::Serializer::json_compatible());
    Ok(written.map_err(|error| Path::default().problem(error.to_string()))?)
}

#[cfg(all(test, target_arch = "wasm32"))]
mod tests;
