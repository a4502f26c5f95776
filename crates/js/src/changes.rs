//! Changes to a loaded case, written as `{ "projects[0].price.values[0]": 120 }`.

use crate::tree::{entries, from_js};
use levelize_core::problem::Step;
use levelize_core::words::{count, quoted};
use levelize_core::{Node, Path, Problem};
use wasm_bindgen::JsValue;

/// A copy of `document` with the `changes` made, in the order of their keys.
pub fn changed(document: &Node, changes: &JsValue) -> Result<Node, Problem> {
    let (at, mut copy) = (Path::of("changes"), document.clone());
    if changes.is_undefined() {
        return Ok(copy);
    }
    let mut has_more_than_numbers = false;
    for (key, value) in entries(&at, changes)? {
        let path = parse(&key).ok_or_else(|| {
            at.problem(format!(
                "{} is not the path of an input. Write it as projects[0].price.values[0], and put a name that \
                 has spaces or dots in double quotes.",
                quoted(&key)
            ))
        })?;
        let value = from_js(path.clone(), &value)?;
        check_place(&copy, &path, &value)?;
        has_more_than_numbers |= value.number().is_none() || key == "format";
        copy.set(&path, value);
    }
    if has_more_than_numbers { copy.into_document() } else { Ok(copy) }
}

/// Refuses a change that would be accepted and yet do nothing, such as one to a zone whose name is misspelled.
fn check_place(document: &Node, at: &Path, value: &Node) -> Result<(), Problem> {
    let parent = document.at(&at.parent());
    match (parent, at.0.last()) {
        (Node::List(items), Some(Step::Index(index))) if *index > items.len() => {
            let has = count(items.len(), "item");
            Err(at.problem(format!("The list has only {has}, counted from 0. Give the whole list instead.")))
        }
        (Node::List(_), Some(Step::Index(_))) => Ok(()),
        (Node::Table(_), Some(Step::Key(key))) => {
            if matches!(parent.get("values"), Node::Hours(_)) && parent.provenance_keys().any(|it| it == key)
            {
                return Err(at.problem(
                    "The series has been read already, so this would change nothing. Load the case again, or give \
                     a new series from readSeries.",
                ));
            }
            if !value.is_null() || !document.at(at).is_null() {
                return Ok(());
            }
            // Removing a key that is not there is harmless, unless it is misspelled.
            let mut with_key = document.clone();
            with_key.set(at, true);
            with_key.first_unknown_key().map_or(Ok(()), Err)
        }
        (Node::Hours(_), _) => {
            Err(at.problem("Single hours cannot be changed. Give all the values of the series."))
        }
        (_, last) => {
            let kind = if matches!(last, Some(Step::Index(_))) { "list" } else { "table" };
            Err(at.problem(format!(
                "The case has no {kind} at {}. Check the spelling, or give that whole {kind} as the change.",
                at.parent()
            )))
        }
    }
}

/// Reads a path as errors write it, such as `zones."New zone".capacity_price.values[0]`.
fn parse(text: &str) -> Option<Path> {
    let (mut steps, mut rest) = (Vec::new(), text);
    loop {
        let (key, length) = if rest.starts_with('"') {
            let mut texts = serde_json::Deserializer::from_str(rest).into_iter::<String>();
            (texts.next()?.ok()?, texts.byte_offset())
        } else {
            let length = Some(rest.find(['.', '[', ']']).unwrap_or(rest.len())).filter(|it| *it > 0)?;
            (rest[..length].to_owned(), length)
        };
        steps.push(Step::Key(key));
        rest = &rest[length..];
        while let Some((index, after)) = rest.strip_prefix('[').and_then(|inside| inside.split_once(']')) {
            steps.push(Step::Index(index.parse().ok()?));
            rest = after;
        }
        if rest.is_empty() {
            return Some(Path(steps));
        }
        rest = rest.strip_prefix('.')?;
    }
}
