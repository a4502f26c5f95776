//! The arguments that the functions share: a case, the bytes of a file, and options.

use crate::tree::{entries, from_js, thrown, type_name, wrong_type};
use js_sys::{ArrayBuffer, Function, Uint8Array};
use levelize_core::problem::Step;
use levelize_core::words::{listed, quoted};
use levelize_core::{Node, Path, Problem};
use levelize_import::MOST_BYTES;
use levelize_import::case::{FileRead, case_text, load_series};
use serde::de::{DeserializeOwned, Error};
use wasm_bindgen::{JsCast, JsValue};

/// The options that are set. Unlike a case, they may be `undefined`, as may the whole argument.
fn given(at: &Path, options: &JsValue) -> Result<Vec<(String, JsValue)>, Problem> {
    let is_set = |value: &JsValue| !value.is_undefined() && !value.is_null();
    let all = if is_set(options) { entries(at, options)? } else { Vec::new() };
    Ok(all.into_iter().filter(|(_, value)| is_set(value)).collect())
}

/// Reads the argument called `name`, with which the paths of its errors begin.
pub fn read_options<T: DeserializeOwned>(name: &str, options: &JsValue) -> Result<T, Problem> {
    let (at, mut table) = (Path::of(name), Node::table([]));
    for (key, value) in given(&at, options)? {
        table.set(&Path::default().key(&key), from_js(at.key(&key), &value)?);
    }
    T::deserialize(&table).map_err(|mut problem| {
        problem.path.0.insert(0, Step::Key(name.to_owned()));
        problem
    })
}

pub fn read_bytes(file: &JsValue) -> Result<Vec<u8>, Problem> {
    let (at, kind) = (Path::default(), type_name(file));
    let length = match kind.as_str() {
        "String" => return Ok(file.as_string().unwrap_or_default().into_bytes()),
        "Uint8Array" => file.unchecked_ref::<Uint8Array>().length(),
        "ArrayBuffer" => file.unchecked_ref::<ArrayBuffer>().byte_length(),
        "File" | "Blob" => return Err(wrong_type(&at, file, "Give its bytes: await file.arrayBuffer().")),
        _ => return Err(wrong_type(&at, file, "Give a Uint8Array, an ArrayBuffer or the text of the file.")),
    };
    match length as usize {
        0 => Ok(Vec::new()),
        1..=MOST_BYTES if kind == "ArrayBuffer" => Ok(Uint8Array::new(file).to_vec()),
        1..=MOST_BYTES => Ok(file.unchecked_ref::<Uint8Array>().to_vec()),
        _ => Err(at.problem(format!("The file is larger than {} MB. Cut it down.", MOST_BYTES / 1_000_000))),
    }
}

/// Where the files that a case names come from.
enum Files {
    Listed(Vec<(String, JsValue)>),
    Asked(Function),
}

impl Files {
    fn from_options(options: &JsValue) -> Result<Files, Problem> {
        let (at, mut files) = (Path::of("options"), Files::Listed(Vec::new()));
        for (key, value) in given(&at, options)? {
            files = match key.as_str() {
                "files" if value.is_function() => Files::Asked(value.unchecked_into()),
                "files" => Files::Listed(given(&at.key(&key), &value)?),
                _ => return Err(Problem::unknown_field(&key, &["files"]).moved_to(at.key(&key))),
            };
        }
        Ok(files)
    }

    fn read(&self, name: &str) -> Result<Vec<u8>, String> {
        let file = match self {
            Files::Asked(ask) => ask.call1(&JsValue::UNDEFINED, &name.into()).map_err(|it| thrown(&it))?,
            Files::Listed(files) => {
                let found = files.iter().find(|(known, _)| known == name);
                found.map(|(_, file)| file.clone()).ok_or_else(|| not_given(name, files))?
            }
        };
        read_bytes(&file).map_err(|problem| format!("In {}: {problem}", quoted(name)))
    }
}

fn not_given(name: &str, files: &[(String, JsValue)]) -> String {
    let known = listed(files.iter().map(|(known, _)| quoted(known)), "and");
    let has = if files.is_empty() { String::new() } else { format!(", which has {known}") };
    format!("The file {} was not given. Add its bytes to the option files{has}.", quoted(name))
}

/// The case with its series inside, and how their files were read.
pub fn open_case(case: &JsValue, options: &JsValue) -> Result<(Node, Vec<FileRead>), Problem> {
    let files = Files::from_options(options)?;
    let mut document = match type_name(case).as_str() {
        "Object" => from_js(Path::default(), case)?.into_document()?,
        "String" | "Uint8Array" | "ArrayBuffer" | "File" | "Blob" => {
            Node::parse(&case_text(&read_bytes(case)?)?)?
        }
        _ => {
            let remedy = "Give a case: a plain object, or the text or bytes of a TOML or JSON file.";
            return Err(wrong_type(&Path::default(), case, remedy));
        }
    };
    // A slip in the case is reported before any long read.
    document.case()?;
    let read = load_series(&mut document, &mut |name| files.read(name).map(Some))?;
    Ok((document, read))
}
