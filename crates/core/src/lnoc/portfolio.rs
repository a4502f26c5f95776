//! Portfolios: ratios of summed present values, never averages of LNOCs.

use super::bid::Bid;
use super::search::{self, Candidate};
use super::valuation::ProjectResult;
use crate::case::Case;
use crate::check::{Checker, Rule};
use crate::problem::{Path, Problem, Problems};
use crate::words::{figure, grouped, quoted};
use serde::{Deserialize, Serialize};

table! {
    /// Projects that are bought together.
    pub struct Portfolio needs ["name", "projects"] {
        pub name: String,
        /// Their names.
        pub projects: Vec<String>,
    }
}

table! {
    /// Asks for the portfolios with the lowest nominal LNOC in a band of capacity.
    pub struct PortfolioSearch needs ["min_mw", "max_mw"] {
        pub min_mw: Option<f64>,
        pub max_mw: Option<f64>,
        /// How many to list; 10 if left out.
        pub top: Option<i32>,
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PortfolioResult {
    /// Absent for one that the search found.
    #[serde(skip_serializing_if = "Option::is_none", default)]
    pub name: Option<String>,
    /// In the case's order.
    pub projects: Vec<String>,
    pub capacity_mw: f64,
    pub lnoc_nominal: f64,
    pub lnoc_real: f64,
    pub pvanc: f64,
    pub pvaq_nominal: f64,
    pub pvaq_real: f64,
}

/// All that a portfolio needs to know of a bid.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Standing {
    pub name: String,
    pub exclusive_group: Option<String>,
    pub capacity_mw: f64,
    pub pvanc: f64,
    pub pvaq_nominal: f64,
    pub pvaq_real: f64,
}

impl Standing {
    pub fn of(bid: &Bid, result: &ProjectResult) -> Standing {
        let ProjectResult { capacity_mw, pvanc, pvaq_nominal, pvaq_real, .. } = *result;
        let exclusive_group = bid.exclusive_group.clone().filter(|group| !group.trim().is_empty());
        Standing { name: bid.name.clone(), exclusive_group, capacity_mw, pvanc, pvaq_nominal, pvaq_real }
    }
}

impl PortfolioSearch {
    /// The best portfolios of `bids`, best first.
    pub fn run(&self, bids: &[Standing]) -> Result<Vec<PortfolioResult>, Problems> {
        Checker::run(|c| check_search(c, self, bids)).map(|(found, _)| found)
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
pub(crate) fn check_named(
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

pub(crate) fn check_search(
    c: &mut Checker,
    wanted: &PortfolioSearch,
    projects: &[Standing],
) -> Option<Vec<PortfolioResult>> {
    let at = Path::of("portfolio_search");
    let min_mw = c.number(&at, "min_mw", wanted.min_mw, Rule::amount("the least capacity", "MW", 0.0, 1e9));
    let max_mw =
        c.number(&at, "max_mw", wanted.max_mw, Rule::amount("the greatest capacity", "MW", 0.0, 1e9));
    let top = c.whole(
        &at,
        "top",
        wanted.top.or(Some(10)),
        Rule::amount("the number of portfolios", "", 1.0, 1000.0),
    );
    let (min_mw, max_mw, top) = (min_mw?, max_mw?, top?);
    let band = format!("{} to {} MW", figure(min_mw), figure(max_mw));
    c.ensure(min_mw <= max_mw, || {
        at.key("max_mw").problem(format!("The band runs from {band}. Put the smaller first."))
    })?;
    let candidates: Vec<_> = projects
        .iter()
        .map(|it| Candidate {
            mw: it.capacity_mw,
            cost: it.pvanc,
            quantity: it.pvaq_nominal,
            group: it.exclusive_group.as_deref(),
        })
        .collect();
    let found = search::best(&candidates, min_mw..=max_mw, top as usize).or_else(|| {
        c.fail(at.problem(format!(
            "These {} bids are too many for an exact search, which takes up to {} bids and {} combinations of each \
             half of them. Lower the greatest capacity, put rival bids in exclusive groups, or remove some.",
            projects.len(),
            search::MOST_SEARCHED_BIDS,
            grouped(search::MOST_PER_HALF as f64, 0)
        )))
    })?;
    if found.is_empty() {
        c.warn(at.problem(format!("No portfolio has {band}. Widen the band.")));
    }
    Some(found.iter().map(|members| PortfolioResult::of(None, members, projects)).collect())
}
