//! How tasks and answers cross to a worker and back: as JSON, with the hours of their series beside it.

use js_sys::{Array, Float64Array};
use levelize_core::Node;
use levelize_core::series::Hours;
use serde::Serialize;
use serde::de::DeserializeOwned;

pub trait Parcel: Serialize + DeserializeOwned {
    /// The cases in it.
    fn documents(&mut self) -> Vec<&mut Node>;

    /// A series that is in no case yet.
    fn loose_hours(&mut self) -> Option<&mut Hours> {
        None
    }
}

/// Puts what `swap` gives in place of the values of each series of a case.
fn swap_values(document: &mut Node, swap: &mut dyn FnMut(&Node) -> Node) {
    for at in document.series_paths().into_iter().map(|at| at.key("values")) {
        if !document.at(&at).is_null() {
            document.set(&at, swap(document.at(&at)));
        }
    }
}

/// Gives its JSON and the series that the JSON names by their positions, and leaves `parcel` without its hours.
pub fn pack(parcel: &mut impl Parcel) -> (String, Vec<Hours>) {
    let mut series = Vec::new();
    series.extend(parcel.loose_hours().map(|hours| std::mem::replace(hours, Hours::new(Vec::new()))));
    for document in parcel.documents() {
        swap_values(document, &mut |values| {
            let Node::Hours(hours) = values else { return Node::Null };
            series.push(hours.clone());
            Node::Number(series.len() as f64 - 1.0)
        });
    }
    (serde_json::to_string(parcel).unwrap_or_default(), series)
}

/// A copy of `hours` that can be handed to another thread.
pub fn copy_out(hours: Hours) -> Float64Array {
    hours.values().into()
}

pub fn unpack<P: Parcel>(json: &str, arrays: &Array) -> Result<P, String> {
    let mut parcel: P =
        serde_json::from_str(json).map_err(|error| format!("The work could not be done ({error})."))?;
    let hours = |index: f64| Hours::new(Float64Array::from(arrays.get(index as u32)).to_vec());
    if let Some(loose) = parcel.loose_hours() {
        *loose = hours(0.0);
    }
    for document in parcel.documents() {
        swap_values(document, &mut |index| index.number().map(|index| Node::Hours(hours(index))).into());
    }
    Ok(parcel)
}

/// The case as JSON in which each series is its place in the wasm's memory, for the shell to rescue it from.
pub fn by_address(document: &Node) -> String {
    let mut document = document.clone();
    swap_values(&mut document, &mut |values| {
        let Node::Hours(hours) = values else { return values.clone() };
        let place = [("address", hours.values().as_ptr().addr()), ("length", hours.values().len())];
        Node::table(place.map(|(key, number)| (key, Node::Number(number as f64))))
    });
    serde_json::to_string(&document).unwrap_or_default()
}
