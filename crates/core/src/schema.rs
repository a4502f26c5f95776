//! JSON Schemas, generated from the types.

use crate::catalogue::{Count, Input, Kind};
use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde_json::{Value, json};
use std::borrow::Cow;

/// Adds what the catalogue of fields knows of a table's keys: which are needed, their labels and their ranges.
pub(crate) fn describe<T: Input>(schema: &mut Schema) {
    let fields = T::FIELD.children;
    let needed: Vec<_> = fields.iter().filter(|field| field.is_needed).map(|field| field.key).collect();
    if !needed.is_empty() {
        schema.insert("required".into(), json!(needed));
    }
    for field in fields {
        let Some(Value::Object(key)) = schema.pointer_mut(&format!("/properties/{}", field.key)) else {
            continue;
        };
        key.insert("title".into(), json!(field.label));
        let is_one_number = matches!(field.kind, Kind::Number | Kind::Whole) && field.count == Count::One;
        if let Some(legal) = field.legal.filter(|_| is_one_number) {
            key.insert(if legal.above_low { "exclusiveMinimum" } else { "minimum" }.into(), json!(legal.low));
            key.insert("maximum".into(), json!(legal.high));
        }
    }
}

/// The schema of what may be read as a `T`.
pub(crate) fn of_input<T: JsonSchema>() -> String {
    let settings = SchemaSettings::draft07().with_transform(RecursiveTransform(require_values));
    write::<T>(settings.with_transform(RecursiveTransform(allow_note)))
}

/// The schema of what a `T` is written as.
pub fn of_output<T: JsonSchema>() -> String {
    write::<T>(SchemaSettings::draft07().for_serialize())
}

fn write<T: JsonSchema>(settings: SchemaSettings) -> String {
    // Strict validators refuse Rust's number formats, and a Rust default only means "left out".
    let plain = RecursiveTransform(|schema: &mut Schema| {
        schema.remove("format");
        schema.remove("default");
    });
    let schema = settings.with_transform(plain).into_generator().into_root_schema_for::<T>();
    serde_json::to_string_pretty(&schema).unwrap_or_default() + "\n"
}

/// Null is the same as leaving a key out, so a required key cannot be null, though its field is an `Option`.
fn require_values(schema: &mut Schema) {
    let required = schema.get("required").and_then(Value::as_array).cloned().unwrap_or_default();
    for key in required.iter().filter_map(Value::as_str) {
        for keyword in ["type", "anyOf"] {
            if let Some(Value::Array(choices)) = schema.pointer_mut(&format!("/properties/{key}/{keyword}")) {
                choices.retain(|choice| choice != "null" && choice["type"] != "null");
            }
        }
    }
}

/// A table whose keys are the user's own names may carry a note like any other.
fn allow_note(schema: &mut Schema) {
    if let Some(entry) = schema.get("additionalProperties").filter(|entry| entry.is_object()).cloned() {
        schema.insert("properties".into(), json!({ "note": { "anyOf": [{ "type": "string" }, entry] } }));
    }
}

/// Stands for [`Hours`](crate::series::Hours), which has two spellings.
pub(crate) struct HourlyValues;

impl JsonSchema for HourlyValues {
    fn schema_name() -> Cow<'static, str> {
        "HourlyValues".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({
            "description":
                "A list with null for a missing hour, or text with spaces between values and NA for a missing hour.",
            "anyOf": [{ "type": "array", "items": { "type": ["number", "null"] } }, { "type": "string" }],
        })
    }
}
