//! Computes whatever a case holds.

use crate::capacity_market::{self, CapResult, CrfResult, FloorResult};
use crate::case::Case;
use crate::check::Checker;
use crate::contract::{self, ContractCurve, StudyResult};
use crate::lnoc::{
    self, Bid, Cache, CostBenefit, PortfolioResult, ProjectResult, ScenarioResult, Simulation, Tornado,
};
use crate::problem::{Path, Problem, Problems};
use serde::{Serialize, Serializer};

/// What `levelize run --json` prints.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Results {
    pub title: Option<String>,
    pub projects: Vec<ProjectResult>,
    pub portfolios: Vec<PortfolioResult>,
    pub best_portfolios: Vec<PortfolioResult>,
    pub scenarios: Vec<ScenarioResult>,
    pub cost_benefit: Vec<CostBenefit>,
    pub tornadoes: Vec<Tornado>,
    pub simulation: Option<Simulation>,
    pub contract_study: Option<StudyResult>,
    /// Every contract, for each scenario in turn.
    pub contracts: Vec<ContractCurve>,
    pub crf: Option<CrfResult>,
    pub offer_caps: Vec<CapResult>,
    pub mopr: Vec<FloorResult>,
    #[serde(serialize_with = "as_sentences")]
    #[cfg_attr(feature = "schema", schemars(with = "Vec<String>"))]
    pub warnings: Vec<Problem>,
    /// The checked projects, in the order of `projects`.
    #[serde(skip)]
    pub bids: Vec<Bid>,
}

fn as_sentences<S: Serializer>(warnings: &[Problem], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(warnings.iter().map(Problem::to_string))
}

/// Checks a case and computes every calculator in it.
pub fn evaluate(case: &Case) -> Result<Results, Problems> {
    evaluate_cached(case, &mut Cache::default())
}

/// As [`evaluate`], for a case that changes little from one call to the next.
pub fn evaluate_cached(case: &Case, cache: &mut Cache) -> Result<Results, Problems> {
    let (mut results, warnings) = Checker::run(|c| {
        let is_empty = case.projects.is_empty()
            && case.contracts.is_empty()
            && case.crf.is_none()
            && case.offer_caps.is_empty()
            && case.mopr.is_empty();
        c.ensure(!is_empty, || {
            Path::default()
                .missing("The case has nothing to compute. Add projects, contracts, crf, offer_caps or mopr.")
                .in_form("There is nothing to compute yet.")
        })?;
        let mut results = Results { title: case.title.clone(), ..Results::default() };
        let bids = add_bids(c, case, cache, &mut results);
        let contracts = add_contracts(c, case, &mut results);
        add_capacity_market(c, case, bids.is_some(), &mut results).and(bids).and(contracts)?;
        Some(results)
    })?;
    results.warnings = warnings;
    if let Some(uncertainty) = case.uncertainty.as_ref().filter(|_| !results.bids.is_empty()) {
        results.simulation =
            Some(lnoc::simulate(uncertainty, &results.bids, &results.rivals(), &mut |_| {})?);
    }
    Ok(results)
}

impl Results {
    /// The named portfolios, and then those that the search found.
    pub fn rivals(&self) -> Vec<PortfolioResult> {
        [&self.portfolios[..], &self.best_portfolios].concat()
    }
}

fn add_bids(c: &mut Checker, case: &Case, cache: &mut Cache, results: &mut Results) -> Option<()> {
    let bids = lnoc::check_bids(c, case, cache)?;
    let projects: Vec<_> = bids.iter().map(Bid::result).collect();
    let standings: Vec<_> =
        bids.iter().zip(&projects).map(|(bid, result)| lnoc::Standing::of(bid, result)).collect();
    let named = lnoc::check_named(c, case, &standings);
    if let Some(search) = &case.portfolio_search {
        results.best_portfolios = lnoc::check_search(c, search, &standings)?;
    }
    results.portfolios = named?;
    lnoc::comparison_warnings(&projects, &results.rivals()).into_iter().for_each(|warning| c.warn(warning));
    results.scenarios =
        lnoc::check_scenarios(c, case, &projects.iter().enumerate().collect::<Vec<_>>(), cache)?;
    for (index, (bid, result)) in bids.iter().zip(&projects).enumerate() {
        if let Some(ratepayers) = &case.ratepayers {
            results.cost_benefit.push(lnoc::check_cost_benefit(c, ratepayers, bid, result)?);
        }
        if case.sensitivity.is_some() {
            results.tornadoes.push(Tornado::check(c, case, index, bid)?);
        }
    }
    (results.bids, results.projects) = (bids, projects);
    Some(())
}

fn add_contracts(c: &mut Checker, case: &Case, results: &mut Results) -> Option<()> {
    if !case.contracts.is_empty() {
        let (study, curves) = contract::check_study(c, &case.contract_study, &case.contracts)?;
        (results.contract_study, results.contracts) = (Some(study), curves);
    }
    Some(())
}

fn add_capacity_market(c: &mut Checker, case: &Case, has_bids: bool, results: &mut Results) -> Option<()> {
    let crf = case.crf.as_ref().map(|financing| capacity_market::check_financing(c, financing));
    let caps = capacity_market::check_caps(c, &case.offer_caps, crf.as_ref().map(Option::as_ref));
    let projects = has_bids.then_some((&results.bids[..], &results.projects[..]));
    results.mopr = capacity_market::check_floors(c, &case.mopr, projects)?;
    (results.crf, results.offer_caps) = (crf.flatten(), caps?);
    Some(())
}
