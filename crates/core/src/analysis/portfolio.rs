//! Portfolios: ratios of summed present values, never averages of LNOCs.

use super::search::{self, Candidate};
use crate::bid::Bid;
use crate::check::Checker;
use crate::inputs::{Case, PortfolioSearch, check};
use crate::problem::{Code, Path, Problem, Problems, nearest};
use crate::settlement::ProjectResult;
use crate::words::{figure, grouped, quoted};
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

/// The LNOC of projects that are bought together.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PortfolioResult {
    /// Its name, which is absent for one that the search found.
    #[serde(skip_serializing_if = "Option::is_none", default)]
    pub name: Option<String>,
    /// The names of its projects, in the case's order.
    pub projects: Vec<String>,
    /// The size of its projects together, in MW.
    pub capacity_mw: f64,
    /// The nominal LNOC, in $/MWh.
    pub lnoc_nominal: f64,
    /// The real LNOC, in $/MWh in the dollars of the base year.
    pub lnoc_real: f64,
    /// The present value of the yearly net costs, in dollars.
    pub pvanc: f64,
    /// The present value of the yearly ORECs at the nominal discount rate, in MWh.
    pub pvaq_nominal: f64,
    /// The same at the real discount rate, in MWh.
    pub pvaq_real: f64,
}

/// All that a portfolio needs to know of a bid.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Standing {
    /// The name of the project.
    pub name: String,
    /// The group from which a portfolio may take only one project.
    pub exclusive_group: Option<String>,
    /// Its size, in MW.
    pub capacity_mw: f64,
    /// The present value of the yearly net costs, in dollars.
    pub pvanc: f64,
    /// The present value of the yearly ORECs at the nominal discount rate, in MWh.
    pub pvaq_nominal: f64,
    /// The same at the real discount rate, in MWh.
    pub pvaq_real: f64,
}

impl Standing {
    /// The standing of `bid`, whose result is `result`.
    pub fn of(bid: &Bid, result: &ProjectResult) -> Standing {
        let ProjectResult { capacity_mw, pvanc, pvaq_nominal, pvaq_real, .. } = *result;
        let exclusive_group = bid.exclusive_group.clone().filter(|group| !group.trim().is_empty());
        Standing { name: bid.name.clone(), exclusive_group, capacity_mw, pvanc, pvaq_nominal, pvaq_real }
    }
}

impl PortfolioSearch {
    /// The best portfolios of `bids`, best first.
    pub fn run(&self, bids: &[Standing]) -> Result<Vec<PortfolioResult>, Problems> {
        check(|c| search_portfolios(c, self, bids)).map(|(found, _)| found)
    }
}

/// The warnings that go with comparing these bids and portfolios.
pub fn comparison_warnings(projects: &[ProjectResult], portfolios: &[PortfolioResult]) -> Vec<Problem> {
    let mut warnings = Vec::new();
    let by_start = |project: &&ProjectResult| project.first_year();
    if let (Some(early), Some(late)) =
        (projects.iter().min_by_key(by_start), projects.iter().max_by_key(by_start))
        && early.first_year() != late.first_year()
    {
        warnings.push(Path::of("projects").problem(format!(
            "The bids start in different years, from {} ({}) to {} ({}). A nominal LNOC counts against the later \
             one, so compare the real LNOCs too.",
            early.first_year(),
            quoted(&early.name),
            late.first_year(),
            quoted(&late.name)
        )));
    }
    let sizes = portfolios.iter().map(|portfolio| portfolio.capacity_mw);
    if let (Some(small), Some(large)) = (sizes.clone().reduce(f64::min), sizes.reduce(f64::max))
        && large > 1.25 * small
    {
        warnings.push(Path::of("portfolios").problem(format!(
            "The portfolios range in size from {} to {} MW, more than 25% apart. The method is meant for portfolios \
             of about the same capacity.",
            grouped(small, 0),
            grouped(large, 0)
        )));
    }
    warnings
}

impl PortfolioResult {
    fn of(name: Option<String>, members: &[usize], projects: &[Standing]) -> PortfolioResult {
        let sum =
            |part: fn(&Standing) -> f64| members.iter().map(|&index| part(&projects[index])).sum::<f64>();
        let (pvanc, pvaq_nominal, pvaq_real) =
            (sum(|it| it.pvanc), sum(|it| it.pvaq_nominal), sum(|it| it.pvaq_real));
        PortfolioResult {
            name,
            projects: members.iter().map(|&index| projects[index].name.clone()).collect(),
            capacity_mw: sum(|it| it.capacity_mw),
            lnoc_nominal: pvanc / pvaq_nominal,
            lnoc_real: pvanc / pvaq_real,
            pvanc,
            pvaq_nominal,
            pvaq_real,
        }
    }

    /// Its name, or else its members.
    pub fn label(&self) -> String {
        self.name.clone().unwrap_or_else(|| self.projects.join(" + "))
    }
}

/// The portfolios that the case names.
pub(crate) fn named_portfolios(
    c: &mut Checker,
    case: &Case,
    projects: &[Standing],
) -> Option<Vec<PortfolioResult>> {
    let at = Path::of("portfolios");
    c.names(&at, case.portfolios.iter().map(|portfolio| portfolio.name.as_str()));
    c.each(&at, &case.portfolios, |c, at, portfolio| {
        let at = at.key("projects");
        c.ensure(!portfolio.projects.is_empty(), || {
            at.missing("The portfolio has no projects. Choose at least one.")
        })?;
        let names = projects.iter().map(|project| project.name.as_str());
        let mut members = c.each(&at, &portfolio.projects, |c, at, name| {
            c.find(|| at.clone(), "project", name, names.clone())
        })?;
        members.sort_unstable();
        for (place, &member) in members.iter().enumerate() {
            let name = quoted(&projects[member].name);
            c.ensure(!members[..place].contains(&member), || {
                at.problem(format!("{name} is listed twice. Keep one."))
            })?;
            if let Some(group_name) = projects[member].exclusive_group.as_deref()
                && let Some(&rival) = members[..place]
                    .iter()
                    .find(|&&other| projects[other].exclusive_group.as_deref() == Some(group_name))
            {
                c.warn(at.problem(format!(
                    "{} and {name} are both in the exclusive group {}, so they cannot both be awarded.",
                    quoted(&projects[rival].name),
                    quoted(group_name)
                )));
            }
        }
        Some(PortfolioResult::of(Some(portfolio.name.clone()), &members, projects))
    })
}

/// Warns of a group with a single project, which is likelier a misspelling than a choice.
pub(crate) fn doubt_groups(c: &mut Checker, projects: &[Standing]) {
    let groups = || {
        projects.iter().enumerate().filter_map(|(index, it)| Some((index, it.exclusive_group.as_deref()?)))
    };
    for (index, group) in groups() {
        let others = || groups().filter(|(other, _)| *other != index).map(|(_, group)| group);
        let words = |name: &str| name.to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), "");
        let is_alike = |near: &&str| {
            let (near, own) = (words(near), words(group));
            near == own
                || near.contains(&own)
                || own.contains(&near)
                || (own.len() > 3 && strsim::damerau_levenshtein(&near, &own) == 1)
        };
        if !others().any(|it| it == group)
            && let Some(near) = nearest(group, others()).filter(is_alike)
        {
            let (group, near) = (quoted(group), quoted(near));
            let message = format!(
                "No other project is in the exclusive group {group}, so it rules nothing out. If you mean {near}, write that."
            );
            c.warn(
                Path::of("projects")
                    .index(index)
                    .key("exclusive_group")
                    .problem(message)
                    .coded(Code::UnknownName),
            );
        }
    }
}

/// The band of capacity in MW, and how many portfolios to list.
pub(crate) fn check_band(c: &mut Checker, wanted: &PortfolioSearch) -> Option<(RangeInclusive<f64>, usize)> {
    let at = Path::of("portfolio_search");
    let (min_mw, max_mw) = (c.number(&at, "min_mw", wanted.min_mw), c.number(&at, "max_mw", wanted.max_mw));
    let (top, min_mw, max_mw) = (c.whole(&at, "top", wanted.top)?, min_mw?, max_mw?);
    c.ensure(min_mw <= max_mw, || {
        let (from, to) = (figure(min_mw), figure(max_mw));
        at.key("max_mw").problem(format!("The band runs from {from} to {to} MW. Put the smaller first."))
    })?;
    Some((min_mw..=max_mw, top as usize))
}

pub(crate) fn search_portfolios(
    c: &mut Checker,
    wanted: &PortfolioSearch,
    projects: &[Standing],
) -> Option<Vec<PortfolioResult>> {
    let (at, (band, top)) = (Path::of("portfolio_search"), check_band(c, wanted)?);
    let candidates: Vec<_> = projects
        .iter()
        .map(|it| Candidate {
            mw: it.capacity_mw,
            cost: it.pvanc,
            quantity: it.pvaq_nominal,
            group: it.exclusive_group.as_deref(),
        })
        .collect();
    let found = search::best(&candidates, band.clone(), top).or_else(|| {
        c.fail(at.problem(format!(
            "These {} bids are too many for an exact search, which takes up to {} bids and {} combinations of each \
             half of them. Lower the greatest capacity, put rival bids in exclusive groups, or remove some.",
            projects.len(),
            search::MOST_SEARCHED_BIDS,
            grouped(search::MOST_PER_HALF as f64, 0)
        )))
    })?;
    if found.is_empty() {
        let (from, to) = (figure(*band.start()), figure(*band.end()));
        c.warn(at.problem(format!("No portfolio has {from} to {to} MW. Widen the band.")));
    }
    Some(found.iter().map(|members| PortfolioResult::of(None, members, projects)).collect())
}
