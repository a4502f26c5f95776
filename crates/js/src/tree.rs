//! JavaScript values as the tree of a case, and back.
//!
//! Serde would take a `Date` or a `Map` for an empty table, skip `undefined` and follow a cycle until the stack
//! ran out. Each could turn a slip into a plausible number, so they are refused here by name.

use js_sys::{Array, Float64Array, Function, Object, Reflect};
use levelize_core::problem::Step;
use levelize_core::series::Hours;
use levelize_core::words::{figure, grouped};
use levelize_core::{Node, Path, Problem};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

/// Several times the depth of any case.
const MOST_DEPTH: usize = 32;
/// Hourly values aside.
const MOST_VALUES: usize = 2_000_000;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["Object", "prototype", "toString"], js_name = call)]
    fn tag(value: &JsValue) -> Result<String, JsValue>;
}

thread_local! {
    static PACKER: RefCell<Option<Function>> = const { RefCell::new(None) };
}

/// Takes a function that makes a `Float64Array` of an array of hours and counts its nulls, or gives nothing.
/// A loop in JavaScript is many times as fast as asking for each hour from here, which is left to name the bad one.
#[wasm_bindgen(js_name = packHoursWith)]
pub fn pack_hours_with(packer: Function) {
    PACKER.set(Some(packer));
}

/// The hours of an array, unless one of them is neither a finite number nor null.
fn packed(list: &JsValue) -> Option<Hours> {
    let pair = PACKER.with_borrow(|packer| packer.as_ref()?.call1(&JsValue::NULL, list).ok())?;
    let pair = pair.dyn_ref::<Array>()?;
    let (hours, nulls) = (Hours::new(pair.get(0).dyn_ref::<Float64Array>()?.to_vec()), pair.get(1).as_f64()?);
    let summary = hours.summary();
    let is_sound =
        summary.present + nulls as usize == hours.values().len() && (summary.min + summary.max).is_finite();
    is_sound.then_some(hours)
}

/// `Array`, `Date`, `Undefined` and so on. Unlike `instanceof`, it holds for values from another frame.
pub fn type_name(value: &JsValue) -> String {
    tag(value).unwrap_or_default().trim_start_matches("[object ").trim_end_matches(']').to_owned()
}

pub fn wrong_type(at: &Path, value: &JsValue, remedy: &str) -> Problem {
    let found = match type_name(value).as_str() {
        "Undefined" => "undefined".to_owned(),
        "Null" => "null".to_owned(),
        "Object" if !is_plain(value) => "an object that inherits from a class or another object".to_owned(),
        name => format!("of type {name}"),
    };
    at.problem(format!("This is {found}. {remedy}"))
}

/// What a getter or a callback threw, as a sentence.
pub fn thrown(error: &JsValue) -> String {
    let message = Reflect::get(error, &"message".into()).ok().and_then(|it| it.as_string());
    format!("This could not be read: {}", message.or(error.as_string()).unwrap_or_else(|| type_name(error)))
}

fn is_plain(value: &JsValue) -> bool {
    let parent = |value: &JsValue| Reflect::get_prototype_of(value).ok().map(JsValue::from);
    parent(value).is_some_and(|first| first.is_null() || parent(&first).is_some_and(|it| it.is_null()))
}

/// The entries of a plain object.
pub fn entries(at: &Path, value: &JsValue) -> Result<Vec<(String, JsValue)>, Problem> {
    if type_name(value) != "Object" || !is_plain(value) {
        return Err(wrong_type(at, value, "Give a plain object."));
    }
    let entry = |key: JsValue| {
        let name = key.as_string().unwrap_or_default();
        let item = Reflect::get(value, &key).map_err(|error| at.key(&name).problem(thrown(&error)))?;
        Ok((name, item))
    };
    Object::keys(value.unchecked_ref::<Object>()).iter().map(entry).collect()
}

/// `at` is where `value` stands, for messages.
pub fn from_js(at: Path, value: &JsValue) -> Result<Node, Problem> {
    Walk { at, above: Vec::new(), seen: 0 }.node(value)
}

struct Walk {
    at: Path,
    above: Vec<JsValue>,
    seen: usize,
}

impl Walk {
    fn node(&mut self, value: &JsValue) -> Result<Node, Problem> {
        self.seen += 1;
        if self.seen > MOST_VALUES || self.above.len() > MOST_DEPTH {
            return Err(self.at.problem("This is far larger or deeper than any case. Give only the case."));
        }
        let scalar = (value.as_f64().map(Node::Number))
            .or_else(|| value.as_string().map(Node::Text))
            .or_else(|| value.as_bool().map(Node::Bool))
            .or_else(|| value.is_null().then_some(Node::Null));
        if let Some(node) = scalar {
            return Ok(node);
        }
        if self.above.contains(value) {
            return Err(self.at.problem("This refers to an object that holds it. Remove the cycle."));
        }
        let is_series = self.at.last_key() == Some("values") && self.at.parent().last_key() == Some("hourly");
        let remedy = match type_name(value).as_str() {
            "Float64Array" | "Array" if is_series => return hours(&self.at, value).map(Node::Hours),
            "Float64Array" | "Array" => return self.list(value),
            "Object" => return self.table(value),
            "Undefined" => "Give a value; to give none, leave the key out or write null.",
            "Date" => "Its day depends on the time zone, so give text, such as \"2030-06-01\".",
            _ => "Give a number, text, true or false, an array, a Float64Array or a plain object.",
        };
        Err(wrong_type(&self.at, value, remedy))
    }

    fn child(&mut self, parent: &JsValue, step: Step, value: &JsValue) -> Result<Node, Problem> {
        self.above.push(parent.clone());
        self.at.0.push(step);
        let node = self.node(value);
        self.at.0.pop();
        self.above.pop();
        node
    }

    fn list(&mut self, list: &JsValue) -> Result<Node, Problem> {
        let items = (0..length(list)).map(|index| {
            let value = item(&self.at, list, index)?;
            self.child(list, Step::Index(index), &value)
        });
        items.collect::<Result<_, _>>().map(Node::List)
    }

    fn table(&mut self, table: &JsValue) -> Result<Node, Problem> {
        let entries = entries(&self.at, table)?;
        // As in JSON, null is the same as no key.
        let given = entries.into_iter().filter(|(_, value)| !value.is_null());
        let nodes = given.map(|(key, value)| Ok((key.clone(), self.child(table, Step::Key(key), &value)?)));
        nodes.collect::<Result<_, _>>().map(Node::Table)
    }
}

fn length(list: &JsValue) -> usize {
    list.unchecked_ref::<Array>().length() as usize
}

fn item(at: &Path, list: &JsValue, index: usize) -> Result<JsValue, Problem> {
    Reflect::get_u32(list, index as u32).map_err(|error| at.index(index).problem(thrown(&error)))
}

fn hours(at: &Path, list: &JsValue) -> Result<Hours, Problem> {
    let length = length(list);
    if length > Hours::MOST {
        let message = format!("The series has {} hours. Cut it to 100 years.", grouped(length as f64, 0));
        return Err(at.problem(message));
    }
    let refuse = |index: usize, value: f64, missing: &str| {
        let remedy = format!("Give a finite number, or {missing} for a missing hour.");
        Err(at.index(index).problem(format!("This is {}. {remedy}", figure(value))))
    };
    // A typed array that was transferred away has no length, and cannot be copied.
    if length > 0 && !Array::is_array(list) {
        let hours = Hours::new(list.unchecked_ref::<Float64Array>().to_vec());
        let (values, summary) = (hours.values(), hours.summary());
        let has_infinity = summary.min == f64::NEG_INFINITY || summary.max == f64::INFINITY;
        return match has_infinity.then(|| values.iter().position(|value| value.is_infinite())).flatten() {
            Some(index) => refuse(index, values[index], "NaN"),
            None => Ok(hours),
        };
    }
    if let Some(hours) = packed(list) {
        return Ok(hours);
    }
    let mut values = Vec::with_capacity(length);
    for index in 0..length {
        let value = item(at, list, index)?;
        values.push(match value.as_f64() {
            Some(number) if number.is_finite() => number,
            Some(number) => return refuse(index, number, "null"),
            None if value.is_null() => f64::NAN,
            None => {
                return Err(wrong_type(
                    &at.index(index),
                    &value,
                    "Give a number, or null for a missing hour.",
                ));
            }
        });
    }
    Ok(Hours::new(values))
}

/// Hourly values become a `Float64Array`, with NaN for a missing hour.
pub fn to_js(node: &Node) -> JsValue {
    match node {
        Node::Null => JsValue::NULL,
        Node::Bool(flag) => (*flag).into(),
        Node::Number(number) => (*number).into(),
        Node::Text(text) => text.into(),
        Node::Hours(hours) => Float64Array::from(hours.values()).into(),
        Node::List(items) => items.iter().map(to_js).collect::<Array>().into(),
        Node::Table(_) => {
            // Unlike assignment, this makes an own key of any name, `__proto__` too.
            let entries = node.entries().map(|(key, value)| Array::of2(&key.into(), &to_js(value)));
            Object::from_entries(&entries.collect::<Array>()).map_or(JsValue::NULL, Into::into)
        }
    }
}
