//! A copy of a case from which its hash can be taken later, if anyone asks for it.
//!
//! The copy is made of JavaScript values, so that the garbage collector frees it with the results that hold it.
//! A copy in the wasm's memory could be freed only between tasks, and would pile up in a loop.

use crate::error::Failure;
use js_sys::{Array, Float64Array};
use levelize_core::series::Hours;
use levelize_core::{Node, Path};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

thread_local! {
    /// The series of the last case, with their copies. Results that have the same hours share one copy of them,
    /// so a caller can keep thousands.
    static LAST: RefCell<Vec<(Hours, Float64Array)>> = const { RefCell::new(Vec::new()) };
}

fn value_paths(document: &Node) -> Vec<Path> {
    document.series_paths().into_iter().map(|at| at.key("values")).collect()
}

/// The hash of a case that has no hours, which costs little. For any other, the argument of [`sha256`]:
/// the case as JSON, and then its series, each of which the JSON names by its place in this array.
pub fn hash_or_snapshot(mut document: Node) -> JsValue {
    let mut copies = LAST.take();
    let (known, snapshot) = (copies.len(), Array::of1(&JsValue::NULL));
    for at in value_paths(&document) {
        let Node::Hours(hours) = document.at(&at).clone() else { continue };
        let shared = copies.iter().find(|(other, _)| other.has_same_bits(&hours));
        let copy = shared.map_or_else(|| Float64Array::from(hours.values()), |(_, copy)| copy.clone());
        document.set(&at, f64::from(snapshot.push(&copy) - 1));
        copies.push((hours, copy));
    }
    if copies.len() == known {
        return document.sha256().into();
    }
    LAST.set(copies.split_off(known));
    snapshot.set(0, serde_json::to_string(&document).unwrap_or_default().into());
    snapshot.into()
}

/// The hash of the case that `snapshot` was made of.
#[wasm_bindgen]
pub fn sha256(snapshot: &Array) -> Result<String, Failure> {
    Ok(restore(snapshot)?.sha256())
}

/// The bytes that [`sha256`] takes the hash of, for a caller that has a faster SHA-256.
#[wasm_bindgen]
pub fn canonical(snapshot: &Array) -> Result<Vec<u8>, Failure> {
    Ok(restore(snapshot)?.canonical().into_bytes())
}

fn restore(snapshot: &Array) -> Result<Node, Failure> {
    let json = snapshot.get(0).as_string().unwrap_or_default();
    let mut document: Node =
        serde_json::from_str(&json).map_err(|error| Path::default().problem(error.to_string()))?;
    for at in value_paths(&document) {
        if let Some(place) = document.at(&at).number() {
            let values = snapshot.get(place as u32).unchecked_into::<Float64Array>().to_vec();
            document.set(&at, Node::Hours(Hours::new(values)));
        }
    }
    Ok(document)
}
