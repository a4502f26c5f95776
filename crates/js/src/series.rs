//! `readSeries`: a file's hours, and how they were read.

use crate::arguments::{read_bytes, read_options};
use crate::error::Failure;
use crate::{plain, tree};
use levelize_core::series::{ReadOptions, Unit};
use levelize_core::{Node, Path};
use levelize_import::{Offered, Reading};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

/// The shape of `levelize inspect --json`, with the series.
#[derive(Serialize)]
struct Inspected<'a> {
    hours: usize,
    missing: usize,
    first_utc: Option<String>,
    last_utc: Option<String>,
    mean: f64,
    min: f64,
    max: f64,
    unit: Option<Unit>,
    month_hour: bool,
    assumptions: &'a [String],
    used: &'a ReadOptions,
    offered: &'a Offered,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    series: JsValue,
}

#[wasm_bindgen(js_name = readSeries)]
pub fn read_series(file: &JsValue, options: &JsValue) -> Result<JsValue, Failure> {
    let reading = levelize_import::read_series(&read_bytes(file)?, &read_options("options", options)?)?;
    let summary = reading.hours.summary();
    let last = reading.hours.values().len() as i64 - 1;
    plain(&Inspected {
        hours: summary.present,
        missing: reading.hours.missing(),
        first_utc: reading.first.map(|first| first.to_utc_text()),
        last_utc: reading.first.map(|first| first.plus(last).to_utc_text()),
        mean: summary.mean,
        min: summary.min,
        max: summary.max,
        unit: reading.used.unit,
        month_hour: reading.month_hour,
        assumptions: &reading.assumptions,
        used: &reading.used,
        offered: &reading.offered,
        series: tree::to_js(&series(&reading)),
    })
}

/// The keys that place and scale the hours in a case. They travel together so that none is forgotten.
fn series(reading: &Reading) -> Node {
    let used = serde_json::to_value(&reading.used).ok().and_then(|used| Node::deserialize(used).ok());
    let mut series = used.unwrap_or_default().only(&["unit", "clock"]);
    series.set(&Path::of("first_utc"), reading.first.map(|first| first.to_utc_text()));
    series.set(&Path::of("values"), Node::Hours(reading.hours.clone()));
    series
}
