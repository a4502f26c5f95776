//! All that is computed from a case.

use crate::analysis::{
    BidWindow, BreakEvenTornado, CostBenefit, FormsCompared, PortfolioResult, ReturnRisk, ScenarioResult,
    Simulation, Tornado,
};
use crate::bid::Bid;
use crate::capacity_market::{CapResult, CrfResult, FloorResult};
use crate::contract::{ContractCurve, StudyResult};
use crate::finance::FinanceResult;
use crate::problem::{Code, Problem};
use crate::settlement::ProjectResult;
use serde::{Serialize, Serializer};

/// All that is computed from a case. `levelize run --json` prints it.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Results {
    /// The title of the case.
    pub title: Option<String>,
    /// The LNOC of each project, in the case's order.
    pub projects: Vec<ProjectResult>,
    /// The portfolios that the case names.
    pub portfolios: Vec<PortfolioResult>,
    /// The portfolios that the search found, cheapest first.
    pub best_portfolios: Vec<PortfolioResult>,
    /// The least and the greatest capacity that the search allowed, in MW.
    #[serde(skip)]
    pub search_band: Option<[f64; 2]>,
    /// The alternative valuations.
    pub scenarios: Vec<ScenarioResult>,
    /// What each project adds to a bill, if the case has `ratepayers`.
    pub cost_benefit: Vec<CostBenefit>,
    /// How each project's LNOC moves with its inputs, if the case has `sensitivity`.
    pub tornadoes: Vec<Tornado>,
    /// The Monte Carlo of the LNOCs, if the case has `uncertainty`.
    pub simulation: Option<Simulation>,
    /// Each project under all five forms of contract, if the case has `form_comparison`.
    pub form_comparisons: Vec<FormsCompared>,
    /// The cash flow of each project that has `finance`.
    pub finance: Vec<FinanceResult>,
    /// The bid window of each of those projects.
    pub bid_windows: Vec<BidWindow>,
    /// How their break-even prices move with their inputs, if the case has `sensitivity`.
    pub break_even_tornadoes: Vec<BreakEvenTornado>,
    /// The Monte Carlo of their returns, if the case has `uncertainty`.
    pub return_risks: Vec<ReturnRisk>,
    /// The power contracts against each other.
    pub contract_study: Option<StudyResult>,
    /// The price curve of every power contract, for each scenario in turn.
    pub contracts: Vec<ContractCurve>,
    /// The table of capital recovery factors.
    pub crf: Option<CrfResult>,
    /// The offer caps, in the case's order.
    pub offer_caps: Vec<CapResult>,
    /// The offer floors, in the case's order.
    pub mopr: Vec<FloorResult>,
    /// What is doubtful or assumed.
    #[serde(flatten, serialize_with = "in_two_forms")]
    #[cfg_attr(feature = "schema", schemars(with = "Warnings"))]
    pub warnings: Vec<Problem>,
    /// The checked projects, in the order of `projects`.
    #[serde(skip)]
    pub bids: Vec<Bid>,
}

impl Results {
    /// The named portfolios, and then those that the search found.
    pub fn rivals(&self) -> Vec<PortfolioResult> {
        [&self.portfolios[..], &self.best_portfolios].concat()
    }
}

#[derive(Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
struct Warnings {
    /// What is doubtful or assumed, each as its place in the case and a sentence.
    warnings: Vec<String>,
    /// The same warnings in the same order, for programs.
    warning_details: Vec<WarningDetail>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
struct WarningDetail {
    /// Its place in the case, such as `projects[0].price`.
    path: String,
    /// A lasting name for what it is about.
    code: Code,
    /// Its sentence, which may be reworded in any release.
    message: String,
}

fn in_two_forms<S: Serializer>(warnings: &[Problem], serializer: S) -> Result<S::Ok, S::Error> {
    let detail = |it: &Problem| WarningDetail {
        path: it.path.to_string(),
        code: it.code,
        message: it.message.clone(),
    };
    let warning_details = warnings.iter().map(detail).collect();
    Warnings { warnings: warnings.iter().map(Problem::to_string).collect(), warning_details }
        .serialize(serializer)
}
