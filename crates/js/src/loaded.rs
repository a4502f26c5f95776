//! `loadCase`: a case that stays in the engine, for callers who try many changes to it.

use crate::arguments::open_case;
use crate::changes::changed;
use crate::error::Failure;
use crate::results::{evaluated, through_json};
use levelize_core::lnoc::{self, Bid, Cache};
use levelize_core::{Node, Path};
use levelize_import::case::FileRead;
use serde::Serialize;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Loaded {
    document: Node,
    files: Vec<FileRead>,
    /// Spares a change of price the pass through the hours.
    cache: RefCell<Cache>,
}

#[derive(Serialize)]
struct Headlines {
    projects: Vec<Headline>,
    warnings: Vec<String>,
}

#[derive(Serialize)]
struct Headline {
    name: String,
    lnoc_nominal: f64,
    lnoc_real: f64,
    base_year: i32,
    levelized_price: f64,
    pvanc: f64,
}

impl Headline {
    fn of(bid: &Bid) -> Headline {
        let lnoc::ProjectResult { name, lnoc_nominal, lnoc_real, base_year, levelized_price, pvanc, .. } =
            bid.result();
        Headline { name, lnoc_nominal, lnoc_real, base_year, levelized_price, pvanc }
    }
}

#[wasm_bindgen]
impl Loaded {
    #[wasm_bindgen(constructor)]
    pub fn new(case: &JsValue, options: &JsValue) -> Result<Loaded, Failure> {
        let (document, files) = open_case(case, options)?;
        Ok(Loaded { document, files, cache: RefCell::default() })
    }

    pub fn evaluate(&self, changes: &JsValue) -> Result<JsValue, Failure> {
        let document = changed(&self.document, changes)?;
        let results = levelize_core::evaluate_cached(&document.case()?, &mut self.cache.borrow_mut())?;
        evaluated(document, &results, &self.files)
    }

    pub fn headline(&self, changes: &JsValue) -> Result<JsValue, Failure> {
        let case = changed(&self.document, changes)?.case()?;
        if case.projects.is_empty() {
            let message = "The case has no projects, so it has no headline figures. Use evaluate.";
            return Err(Path::of("projects").missing(message).into());
        }
        let (bids, warnings) = lnoc::bids(&case, &mut self.cache.borrow_mut())?;
        through_json(&Headlines {
            projects: bids.iter().map(Headline::of).collect(),
            warnings: warnings.iter().map(ToString::to_string).collect(),
        })
    }
}
