//! Questions about one project of a case: what price meets a target, and what another form of contract would cost.

use crate::arguments::{open_case, read_options};
use crate::error::Failure;
use crate::plain;
use levelize_core::lnoc::{self, Basis, Bid, Cache, FormsCompared, ReturnSolution};
use levelize_core::{Case, Path, Problem};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

/// The project that a question is about.
struct Asked {
    case: Case,
    index: usize,
    bid: Bid,
    warnings: Vec<Problem>,
}

impl Asked {
    fn of(case: &JsValue, project: Option<String>, options: &JsValue) -> Result<Asked, Failure> {
        let case = open_case(case, options)?.0.case()?;
        let index = lnoc::project_named(&case, project.as_deref())?;
        let (bid, warnings) = lnoc::bid(&case, index, &mut Cache::default())?;
        Ok(Asked { case, index, bid, warnings })
    }

    /// `answer` with the project's warnings, and `more` of them.
    fn answer(&self, answer: impl Serialize, more: &[Problem]) -> Result<JsValue, Failure> {
        #[derive(Serialize)]
        struct Answered<T> {
            #[serde(flatten)]
            answer: T,
            warnings: Vec<String>,
        }
        let more = more.iter().filter(|it| !self.warnings.contains(it));
        let warnings = self.warnings.iter().chain(more).map(ToString::to_string).collect();
        plain(&Answered { answer, warnings })
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Target {
    lnoc: Option<f64>,
    basis: Option<Basis>,
    project: Option<String>,
}

#[wasm_bindgen]
pub fn solve(case: &JsValue, target: &JsValue, options: &JsValue) -> Result<JsValue, Failure> {
    let Target { lnoc, basis, project } = read_options("target", target)?;
    let at = Path::of("target.lnoc");
    let lnoc = lnoc.ok_or_else(|| at.missing("The target LNOC is missing. Give it in $/MWh."))?;
    let asked = Asked::of(case, project, options)?;
    let solution = asked.bid.solve(lnoc, basis.unwrap_or(Basis::Nominal)).map_err(|it| it.moved_to(at))?;
    asked.answer(solution, &[])
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ReturnTarget {
    irr: Option<f64>,
    project: Option<String>,
}

#[wasm_bindgen(js_name = solveReturn)]
pub fn solve_return(case: &JsValue, target: &JsValue, options: &JsValue) -> Result<JsValue, Failure> {
    let ReturnTarget { irr, project } = read_options("target", target)?;
    let at = Path::of("target.irr");
    let irr =
        irr.ok_or_else(|| at.missing("The target return is missing. Give it as a fraction: 0.1 is 10%."))?;
    let asked = Asked::of(case, project, options)?;
    match ReturnSolution::of(&asked.case, asked.index, &asked.bid, irr) {
        Ok((solution, warnings)) => asked.answer(solution, &warnings),
        Err(problems) if problems.first().path.0.is_empty() => {
            Err(problems.first().clone().moved_to(at).into())
        }
        Err(problems) => Err(problems.into()),
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Which {
    project: Option<String>,
}

#[wasm_bindgen(js_name = compareForms)]
pub fn compare_forms(case: &JsValue, which: &JsValue, options: &JsValue) -> Result<JsValue, Failure> {
    let Which { project } = read_options("which", which)?;
    let asked = Asked::of(case, project, options)?;
    let (compared, warnings) = FormsCompared::of(&asked.case, asked.index, &asked.bid, &mut |_| {})?;
    asked.answer(compared, &warnings)
}
