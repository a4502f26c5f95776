//! What a worker can be asked to do, and what it answers.

use super::parcel::Parcel;
use levelize_core::lnoc::{FormsCompared, PortfolioResult, ReturnRisk, Simulation, Standing};
use levelize_core::series::{Answers, Hours};
use levelize_core::{Node, Path, Problem, Problems, Results};
use levelize_import::{Inspection, ReadError};
use serde::{Deserialize, Serialize};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// Reads the files of these names as one series.
    Read(Vec<String>, Answers),
    /// Opens the files of these names that are cases; the rest are series that those may name.
    Open(Vec<String>),
    Save(Node),
    SaveForFiling(Node),
    Hash(Node),
    Workbook {
        document: Node,
        hours: bool,
        with_secrets: bool,
    },
    /// Everything that a report adds to the quick results.
    Report(Node),
    Search(Node, Vec<Standing>),
    Simulate(Node, Vec<PortfolioResult>),
    /// For a case of one project.
    CompareForms(Node),
    /// For a case of one project.
    DrawReturns(Node),
}

/// A case that was read, and the first thing wrong with it.
#[derive(Clone, Serialize, Deserialize)]
pub struct Opened {
    pub file: String,
    pub document: Node,
    pub problem: Option<Problem>,
}

/// What a report adds to the results of [`without_slow_parts`].
#[derive(Clone, Serialize, Deserialize)]
pub struct SlowParts {
    pub sha256: String,
    best: Vec<PortfolioResult>,
    search_band: Option<[f64; 2]>,
    simulation: Option<Simulation>,
    return_risks: Vec<ReturnRisk>,
    form_comparisons: Vec<FormsCompared>,
    warnings: Vec<Problem>,
}

impl SlowParts {
    pub fn of(document: &Node, results: Results) -> SlowParts {
        SlowParts {
            sha256: document.sha256(),
            best: results.best_portfolios,
            search_band: results.search_band,
            simulation: results.simulation,
            return_risks: results.return_risks,
            form_comparisons: results.form_comparisons,
            warnings: results.warnings,
        }
    }

    pub fn add_to(self, results: &mut Results) {
        (results.best_portfolios, results.search_band) = (self.best, self.search_band);
        (results.simulation, results.return_risks) = (self.simulation, self.return_risks);
        (results.form_comparisons, results.warnings) = (self.form_comparisons, self.warnings);
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Answer {
    Read(Result<Inspection, ReadError>),
    Opened(Vec<Opened>),
    /// The file is beside the answer.
    Written,
    /// The SHA-256 of a case, and that of its copy for filing if that differs.
    Hashed(String, Option<String>),
    Report(SlowParts),
    Found(Vec<PortfolioResult>),
    Simulated(Simulation),
    Compared(FormsCompared),
    Returns(Option<ReturnRisk>),
    Refused(Problems),
    Failed(String),
}

impl Parcel for Task {
    fn documents(&mut self) -> Vec<&mut Node> {
        match self {
            Task::Read(..) | Task::Open(_) => Vec::new(),
            Task::Save(document)
            | Task::SaveForFiling(document)
            | Task::CompareForms(document)
            | Task::DrawReturns(document)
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

/// The case without the Monte Carlo, the search and the comparison of forms, which may take long.
pub fn without_slow_parts(mut document: Node) -> Node {
    ["uncertainty", "portfolio_search", "form_comparison"]
        .iter()
        .for_each(|key| document.remove(&Path::of(key)));
    document
}
