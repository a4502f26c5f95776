//! Bad input, as a JavaScript `Error` that carries the field's path.

use js_sys::{Error, Object};
use levelize_core::problem::Code;
use levelize_core::{Path, Problem, Problems};
use levelize_import::{Choice, Offered, ReadError};
use serde::Serialize;
use wasm_bindgen::JsValue;

pub struct Failure {
    problems: Problems,
    /// What the file holds, when a series could not be read from it.
    offered: Option<Offered>,
}

impl From<Problems> for Failure {
    fn from(problems: Problems) -> Failure {
        Failure { problems, offered: None }
    }
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Failure {
        Problems::from(problem).into()
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Failure {
        let at = error.ask.map(Choice::key).map_or(Path::default(), |key| Path::of("options").key(key));
        Failure { problems: at.problem(error.message).into(), offered: Some(error.offered) }
    }
}

#[derive(Serialize)]
struct Placed<'a> {
    path: String,
    code: Code,
    message: &'a str,
}

#[derive(Serialize)]
struct Properties<'a> {
    name: &'static str,
    path: String,
    code: Code,
    problems: Vec<Placed<'a>>,
    offered: Option<Offered>,
}

impl From<Failure> for JsValue {
    fn from(Failure { problems, offered }: Failure) -> JsValue {
        let placed = problems.all().iter().map(|it| Placed {
            path: it.path.to_string(),
            code: it.code,
            message: &it.message,
        });
        let (path, code) = (problems.first().path.to_string(), problems.first().code);
        let properties =
            Properties { name: "LevelizeError", path, code, problems: placed.collect(), offered };
        let error = Error::new(&problems.to_string());
        if let Ok(properties) = crate::plain(&properties) {
            Object::assign(&error, &properties.into());
        }
        error.into()
    }
}
