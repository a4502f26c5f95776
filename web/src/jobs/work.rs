//! The worker's side of a job.

use super::parcel::{Parcel, pack, unpack};
use crate::state::outcome::without_slow_parts;
use js_sys::{Array, Function, Uint8Array};
use levelize_core::lnoc::{self, Cache, PortfolioResult, Simulation, Standing};
use levelize_core::series::{Hours, ReadOptions};
use levelize_core::words::quoted;
use levelize_core::{Node, Path, Problem, Problems, evaluate};
use levelize_import::case::{case_text, file_name, load_series};
use levelize_import::{ReadError, Reading, read_series_with_progress};
use levelize_report::workbook;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// Reads the one file as a series.
    Read(ReadOptions),
    /// Opens the files of these names that are cases; the rest are series that those may name.
    Open(Vec<String>),
    Save(Node),
    Workbook {
        document: Node,
        hours: bool,
    },
    /// Everything that a report adds to the quick results.
    Report(Node),
    Search(Node, Vec<Standing>),
    Simulate(Node, Vec<PortfolioResult>),
}

/// A case that was read, and the first thing wrong with it.
#[derive(Clone, Serialize, Deserialize)]
pub struct Opened {
    pub file: String,
    pub document: Node,
    pub problem: Option<Problem>,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Answer {
    Read(Result<Reading, ReadError>),
    Opened(Vec<Opened>),
    /// The file is beside the answer.
    Written,
    Report {
        sha256: String,
        best: Vec<PortfolioResult>,
        simulation: Option<Simulation>,
        warnings: Vec<Problem>,
    },
    Found(Vec<PortfolioResult>),
    Simulated(Simulation),
    Refused(Problems),
    Failed(String),
}

impl Parcel for Task {
    fn documents(&mut self) -> Vec<&mut Node> {
        match self {
            Task::Read(_) | Task::Open(_) => Vec::new(),
            Task::Save(document)
            | Task::Workbook { document, .. }
            | Task::Report(document)
            | Task::Search(document, _)
            | Task::Simulate(document, _) => vec![document],
        }
    }
}

impl Parcel for Answer {
    fn documents(&mut self) -> Vec<&mut Node> {
        if let Answer::Opened(cases) = self {
            cases.iter_mut().map(|case| &mut case.document).collect()
        } else {
            Vec::new()
        }
    }

    fn loose_hours(&mut self) -> Option<&mut Hours> {
        if let Answer::Read(Ok(reading)) = self { Some(&mut reading.hours) } else { None }
    }
}

/// Gives `[json, hours, bytes]`.
#[wasm_bindgen]
pub fn work(json: &str, hours: &Array, files: &Array, progress: &Function) -> Array {
    let file = |index: usize| Uint8Array::from(files.get(index as u32)).to_vec();
    let mut progress = |share: f64| drop(progress.call1(&JsValue::NULL, &share.into()));
    let mut written = Vec::new();
    let mut answer = match unpack(json, hours) {
        Ok(task) => perform(task, &file, &mut progress, &mut written).unwrap_or_else(Answer::Refused),
        Err(why) => Answer::Failed(why),
    };
    let reply = pack(&mut answer);
    reply.push(&Uint8Array::from(&written[..]));
    reply
}

type Files<'a> = &'a dyn Fn(usize) -> Vec<u8>;

fn perform(
    task: Task,
    file: Files<'_>,
    progress: &mut dyn FnMut(f64),
    written: &mut Vec<u8>,
) -> Result<Answer, Problems> {
    Ok(match task {
        Task::Read(options) => Answer::Read(read_series_with_progress(&file(0), &options, progress)),
        Task::Open(names) => open_all(&names, file, progress).map_or_else(Answer::Failed, Answer::Opened),
        Task::Save(document) => {
            *written = document.to_toml().into_bytes();
            Answer::Written
        }
        Task::Workbook { document, hours } => {
            *written = workbook::write(&document, &workbook::Options { hours })?;
            Answer::Written
        }
        Task::Report(document) => {
            let results = evaluate(&document.case()?)?;
            Answer::Report {
                sha256: document.sha256(),
                best: results.best_portfolios,
                simulation: results.simulation,
                warnings: results.warnings,
            }
        }
        Task::Search(document, bids) => {
            Answer::Found(document.case()?.portfolio_search.unwrap_or_default().run(&bids)?)
        }
        Task::Simulate(document, portfolios) => {
            let case = document.case()?;
            let (bids, _) = lnoc::bids(&case, &mut Cache::default())?;
            Answer::Simulated(lnoc::simulate(
                &case.uncertainty.unwrap_or_default(),
                &bids,
                &portfolios,
                progress,
            )?)
        }
    })
}

fn open_all(names: &[String], file: Files<'_>, progress: &mut dyn FnMut(f64)) -> Result<Vec<Opened>, String> {
    let any_named_so = names.iter().any(|name| crate::files::is_case(name));
    let cases = names.iter().enumerate().filter(|(_, name)| !any_named_so || crate::files::is_case(name));
    let open = |(index, name): (usize, &String)| {
        progress(index as f64 / names.len() as f64);
        let mut beside = |path: &str| Ok(names.iter().position(|name| name == file_name(path)).map(file));
        let opened = case_text(&file(index)).and_then(|text| Node::parse(&text)).and_then(|mut document| {
            load_series(&mut document, &mut beside)?;
            let is_misshapen = |key: &&str| !matches!(document.get(key), Node::Null | Node::List(_));
            if let Some(key) = ["projects", "portfolios", "scenarios", "contracts", "offer_caps", "mopr"]
                .into_iter()
                .find(is_misshapen)
            {
                return Err(
                    Path::of(key).problem(format!("This is not a list. Head each of its items [[{key}]]."))
                );
            }
            // No field can show or mend an unknown key.
            document.first_unknown_key().map_or(Ok(document), Err)
        });
        let document = opened.map_err(|problem| format!("{} was not opened. {problem}", quoted(name)))?;
        Ok(Opened { file: name.clone(), problem: first_problem(&document), document })
    };
    cases.map(open).collect()
}

fn first_problem(document: &Node) -> Option<Problem> {
    let quick = without_slow_parts(document.clone());
    let evaluated =
        document.case().and(quick.case()).map_err(Problems::from).and_then(|case| evaluate(&case));
    evaluated.err().map(|problems| problems.first().clone())
}
