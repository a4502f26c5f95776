//! What a worker can be asked to do, and what it answers.

use super::parcel::Parcel;
use levelize_core::lnoc::{PortfolioResult, Simulation, Standing};
use levelize_core::series::{Answers, Hours};
use levelize_core::{Node, Path, Problem, Problems};
use levelize_import::{Inspection, ReadError};
use serde::{Deserialize, Serialize};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// Reads the files of these names as one series.
    Read(Vec<String>, Answers),
    /// Opens the files of these names that are cases; the rest are series that those may name.
    Open(Vec<String>),
    Save(Node),
    Hash(Node),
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
    Read(Result<Inspection, ReadError>),
    Opened(Vec<Opened>),
    /// The file is beside the answer.
    Written,
    /// The SHA-256 of a case, and that of its copy for filing if that differs.
    Hashed(String, Option<String>),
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
            Task::Read(..) | Task::Open(_) => Vec::new(),
            Task::Save(document)
            | Task::Hash(document)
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

/// The case without the Monte Carlo and the search, which may take long.
pub fn without_slow_parts(mut document: Node) -> Node {
    ["uncertainty", "portfolio_search"].iter().for_each(|key| document.remove(&Path::of(key)));
    document
}
