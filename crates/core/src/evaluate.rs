//! Computes whatever a case holds.

use crate::analysis::{
    self, BidWindow, BreakEvenTornado, CostBenefit, Driver, FormsCompared, ReturnRisk, Standing, Tornado,
};
use crate::bid::{self, Bid, Cache};
use crate::capacity_market::{self, PaidYear};
use crate::check::Checker;
use crate::contract;
use crate::finance::FinanceResult;
use crate::inputs::{Case, Form, check};
use crate::problem::{Code, Path, Problem, Problems};
use crate::results::Results;
use crate::settlement::ProjectResult;
use crate::words::quoted;

/// Checks a case and computes every calculator in it.
pub fn evaluate(case: &Case) -> Result<Results, Problems> {
    evaluate_cached(case, &mut Cache::default())
}

/// As [`evaluate`], for a case that changes little from one call to the next.
pub fn evaluate_cached(case: &Case, cache: &mut Cache) -> Result<Results, Problems> {
    let (mut results, warnings) = check(|c| {
        let mut results = quick_results(c, case, cache)?;
        add_analyses(c, case, &mut results).map(|()| results)
    })?;
    results.warnings = warnings;
    if let Some(uncertainty) = case.uncertainty.as_ref().filter(|_| !results.bids.is_empty()) {
        results.simulation =
            Some(analysis::simulate(uncertainty, &results.bids, &results.rivals(), &mut |_| {})?);
        for (bid, finance) in
            results.bids.iter().filter_map(|bid| Some((bid, finance_of(&results.finance, bid)?)))
        {
            results.return_risks.push(ReturnRisk::of(uncertainty, bid, &finance.plan, &mut |_| {})?);
        }
    }
    Ok(results)
}

/// The errors or the warnings that [`evaluate`] would give, without the time that its search, its tornadoes and its
/// draws take. It lacks only the warnings about the portfolios that the search finds.
pub fn warnings(case: &Case, cache: &mut Cache) -> Result<Vec<Problem>, Problems> {
    check(|c| quick_results(c, case, cache)).map(|(results, mut warnings)| {
        warnings.extend(analysis::comparison_warnings(&results.projects, &results.portfolios));
        warnings
    })
}

fn finance_of<'a>(finance: &'a [FinanceResult], bid: &Bid) -> Option<&'a FinanceResult> {
    finance.iter().find(|it| it.project == bid.name)
}

/// Checks every input, and computes all that takes no search and no draws.
fn quick_results(c: &mut Checker, case: &Case, cache: &mut Cache) -> Option<Results> {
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
}

fn standings(bids: &[Bid], projects: &[ProjectResult]) -> Vec<Standing> {
    bids.iter().zip(projects).map(|(bid, result)| Standing::of(bid, result)).collect()
}

fn add_bids(c: &mut Checker, case: &Case, cache: &mut Cache, results: &mut Results) -> Option<()> {
    let bids = bid::build_all(c, case, cache)?;
    let projects: Vec<_> = bids.iter().map(Bid::result).collect();
    let standings = standings(&bids, &projects);
    analysis::doubt_groups(c, &standings);
    let named = analysis::named_portfolios(c, case, &standings);
    case.portfolio_search.as_ref().map_or(Some(()), |search| analysis::check_band(c, search).map(drop))?;
    results.portfolios = named?;
    if !case.scenarios.is_empty() {
        let plain: Vec<_> = projects.iter().enumerate().collect();
        results.scenarios = analysis::value_scenarios(c, case, &plain, cache)?;
    }
    for (index, (bid, result)) in bids.iter().zip(&projects).enumerate() {
        if let Some(ratepayers) = &case.ratepayers {
            results.cost_benefit.push(CostBenefit::evaluate(c, ratepayers, bid, result)?);
        }
        analysis::check_target(c, case, index)?;
        results.finance.extend(FinanceResult::evaluate(c, case, index, bid, cache)?);
    }
    if !bids.is_empty() {
        if case.sensitivity.is_some() {
            analysis::check_ranges(c, case, &[&Driver::ALL[..], &Driver::COSTS].concat())?;
        }
        if let Some(uncertainty) = &case.uncertainty {
            analysis::check_model(c, uncertainty, &bids.iter().collect::<Vec<_>>())?;
        }
    }
    (results.bids, results.projects) = (bids, projects);
    Some(())
}

fn add_analyses(c: &mut Checker, case: &Case, results: &mut Results) -> Option<()> {
    if let Some(search) = &case.portfolio_search {
        results.search_band = search.min_mw.zip(search.max_mw).map(Into::into);
        results.best_portfolios =
            analysis::search_portfolios(c, search, &standings(&results.bids, &results.projects))?;
    }
    analysis::comparison_warnings(&results.projects, &results.rivals()).into_iter().for_each(|it| c.warn(it));
    for (index, bid) in results.bids.iter().enumerate() {
        if case.sensitivity.is_some() {
            results.tornadoes.push(Tornado::evaluate(c, case, index, bid)?);
        }
        if case.form_comparison.is_some() {
            results.form_comparisons.push(FormsCompared::evaluate(c, case, index, bid, &mut |_| {})?);
        }
        let Some(finance) = finance_of(&results.finance, bid) else { continue };
        results.bid_windows.push(BidWindow::evaluate(c, case, index, bid, finance)?);
        if case.sensitivity.is_some() {
            results.break_even_tornadoes.extend(BreakEvenTornado::evaluate(
                c,
                case,
                index,
                bid,
                &finance.plan,
            )?);
        }
    }
    Some(())
}

fn add_contracts(c: &mut Checker, case: &Case, results: &mut Results) -> Option<()> {
    if !case.contracts.is_empty() {
        let (study, curves) = contract::price_study(c, &case.contract_study, &case.contracts)?;
        (results.contract_study, results.contracts) = (Some(study), curves);
    }
    Some(())
}

fn add_capacity_market(c: &mut Checker, case: &Case, has_bids: bool, results: &mut Results) -> Option<()> {
    if case.crf.is_none() && case.offer_caps.is_empty() && case.mopr.is_empty() {
        return Some(());
    }
    let crf = case.crf.as_ref().map(|financing| capacity_market::recovery_factors(c, financing));
    let caps = capacity_market::offer_caps(c, &case.offer_caps, crf.as_ref().map(Option::as_ref));
    // Bids with problems of their own have no payments to give.
    let paid = |c: &mut Checker, at: &Path, name: &str| {
        paid_years(c, at, name, has_bids.then_some(&results.projects)?)
    };
    results.mopr = capacity_market::offer_floors(c, &case.mopr, &paid)?;
    (results.crf, results.offer_caps) = (crf.flatten(), caps?);
    Some(())
}

/// What the project `name`, which the input `at` asks for, is paid in each energy year.
fn paid_years(c: &mut Checker, at: &Path, name: &str, projects: &[ProjectResult]) -> Option<Vec<PaidYear>> {
    let project =
        &projects[c.find(|| at.clone(), "project", name, projects.iter().map(|it| it.name.as_str()))?];
    c.ensure(project.form == Form::Orec, || {
        let message = format!(
            "An offer floor from a bid needs the \"orec\" form, in which the payment is the seller's whole revenue, \
             but {} has the form {}. Change its form, or give the payments year by year.",
            quoted(name),
            quoted(project.form.choice().word)
        );
        at.problem(message).coded(Code::DoesNotApply)
    })?;
    let years = project.months.chunk_by(|a, b| a.month.energy_year() == b.month.energy_year());
    let paid = years.map(|months| PaidYear {
        year: months[0].month.energy_year(),
        ucap_mw_days: months.iter().map(|row| row.ucap_mw_days).sum(),
        payment: months.iter().map(|row| row.flows.orec_payment).sum(),
        energy_revenue: months.iter().map(|row| row.flows.energy_revenue).sum(),
    });
    Some(paid.collect())
}
