//! The JavaScript API. `npm/index.js` wraps these functions, and `npm/index.d.ts` documents them.

mod arguments;
mod changes;
mod error;
mod loaded;
mod results;
mod series;
mod snapshot;
mod tree;

use arguments::{open_case, read_options};
use error::Failure;
use levelize_core::Path;
use levelize_core::examples::EXAMPLES;
use levelize_core::lnoc::{self, Basis, Solution};
use serde::{Deserialize, Serialize};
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

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Target {
    lnoc: Option<f64>,
    basis: Option<Basis>,
    project: Option<String>,
}

#[derive(Serialize)]
struct Solved {
    #[serde(flatten)]
    solution: Solution,
    warnings: Vec<String>,
}

#[wasm_bindgen]
pub fn solve(case: &JsValue, target: &JsValue, options: &JsValue) -> Result<JsValue, Failure> {
    let Target { lnoc, basis, project } = read_options("target", target)?;
    let at = Path::of("target.lnoc");
    let lnoc = lnoc.ok_or_else(|| at.missing("The target LNOC is missing. Give it in $/MWh."))?;
    let (document, _) = open_case(case, options)?;
    let (bid, warnings) = lnoc::bid_named(&document.case()?, project.as_deref())?;
    let solution = bid.solve(lnoc, basis.unwrap_or(Basis::Nominal)).map_err(|it| it.moved_to(at))?;
    plain(&Solved { solution, warnings: warnings.iter().map(ToString::to_string).collect() })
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
