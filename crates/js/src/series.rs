//! `readSeries` and `estimateOutput`: the hours of a file, and how they were read.

use crate::arguments::{read_bytes, read_options};
use crate::error::Failure;
use crate::{plain, tree};
use js_sys::{Array, Object, Reflect};
use levelize_core::series::Answers;
use levelize_core::{Node, Path, Problem};
use levelize_import::case::series_keys;
use levelize_import::wind::{Farm, read_power_curve, read_speeds};
use levelize_import::{Inspection, NamedFile, ReadError, inspect_files};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

type Reader = fn(&[NamedFile], &Answers, &mut dyn FnMut(f64)) -> Result<Inspection, ReadError>;

/// Reads one file, or an array of the files of one series.
fn read(files: &JsValue, options: &JsValue, reader: Reader) -> Result<Inspection, Failure> {
    let all = files.dyn_ref::<Array>().map_or_else(|| vec![files.clone()], Array::to_vec);
    let named = all.iter().zip(1..).map(|(file, number)| Ok((format!("file {number}"), read_bytes(file)?)));
    let named = named.collect::<Result<Vec<_>, Problem>>()?;
    let files: Vec<NamedFile> = named.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect();
    Ok(reader(&files, &read_options("options", options)?, &mut |_| {})?)
}

/// The keys that place and scale the hours in a case. They travel together so that none is forgotten.
fn placed(series: &Inspection) -> Node {
    series_keys(series).only(&["unit", "clock", "warnings", "first_utc", "values"])
}

fn with(object: JsValue, key: &str, value: &JsValue) -> JsValue {
    // Setting a key of a fresh, plain object cannot fail.
    let _ = Reflect::set(&object, &key.into(), value);
    object
}

/// The shape of `levelize inspect --json`, with the series.
fn described(series: &Inspection) -> Result<JsValue, Failure> {
    Ok(with(plain(&series.digest())?, "series", &tree::to_js(&placed(series))))
}

#[wasm_bindgen(js_name = readSeries)]
pub fn read_series(file: &JsValue, options: &JsValue) -> Result<JsValue, Failure> {
    described(&read(file, options, inspect_files)?)
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct FarmNumbers {
    turbines: Option<u32>,
    mw: Option<f64>,
    losses: Option<f64>,
}

#[derive(Serialize)]
struct Estimated {
    turbines: Option<u32>,
    turbine_mw: f64,
    capacity_factor: f64,
}

fn read_farm(given: &JsValue) -> Result<Farm, Problem> {
    let (mut farm, mut numbers) = (Farm::default(), given.clone());
    let curve = Reflect::get(given, &"curve".into()).unwrap_or_default();
    if !curve.is_undefined() && !curve.is_null() {
        let at = Path::of("farm.curve");
        let bytes = read_bytes(&curve).map_err(|problem| problem.moved_to(at.clone()))?;
        farm.curve = Some(read_power_curve(&bytes).map_err(|error| at.problem(error.message))?);
        numbers =
            with(Object::assign(&Object::new(), given.unchecked_ref()).into(), "curve", &JsValue::UNDEFINED);
    }
    FarmNumbers { turbines: farm.turbines, mw: farm.mw, losses: farm.losses } =
        read_options("farm", &numbers)?;
    Ok(farm)
}

#[wasm_bindgen(js_name = estimateOutput)]
pub fn estimate_output(speeds: &JsValue, farm: &JsValue, options: &JsValue) -> Result<JsValue, Failure> {
    let (farm, speeds) = (read_farm(farm)?, read(speeds, options, read_speeds)?);
    let estimate = farm.estimate(&speeds.hours).map_err(|why| Path::of("farm").problem(why))?;
    let rated_mw = estimate.turbines.map(|turbines| f64::from(turbines) * estimate.turbine_mw);
    let capacity_factor = estimate.hours.summary().mean / rated_mw.unwrap_or(1.0);
    let mut series = placed(&speeds);
    series.set(&Path::of("unit"), estimate.unit.name());
    series.set(&Path::of("rated_mw"), rated_mw);
    series.set(&Path::of("screening"), true);
    series.set(&Path::of("values"), Node::Hours(estimate.hours));
    let result =
        plain(&Estimated { turbines: estimate.turbines, turbine_mw: estimate.turbine_mw, capacity_factor })?;
    Ok(with(with(result, "series", &tree::to_js(&series)), "speeds", &described(&speeds)?))
}
