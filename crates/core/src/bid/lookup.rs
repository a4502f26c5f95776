//! The ways to get the bids of a case.

use super::build::{Period, build};
use super::checked::{Bid, Cache};
use super::departures;
use crate::check::Checker;
use crate::inputs::{Case, check};
use crate::problem::{Path, Problem, Problems};
use crate::words::{listed, quoted};

/// Checks every project, and gives the warnings too.
pub fn bids(case: &Case, cache: &mut Cache) -> Result<(Vec<Bid>, Vec<Problem>), Problems> {
    check(|c| build_all(c, case, cache))
}

/// Checks the project at `index`, whatever is wrong with the others.
pub fn bid(case: &Case, index: usize, cache: &mut Cache) -> Result<(Bid, Vec<Problem>), Problems> {
    check(|c| {
        check_names(c, case, Some(index));
        build_as_given(c, case, index, cache)
    })
}

/// The position of the project of that `name`, which may be left out if the case has only one.
pub fn project_named(case: &Case, name: Option<&str>) -> Result<usize, Problems> {
    let (at, names) = (Path::of("projects"), case.projects.iter().map(|project| project.name.as_str()));
    let found = check(|c| match name {
        Some(name) => c.find(|| at, "project", name, names),
        None if case.projects.len() <= 1 => Some(0),
        None => c.fail(at.problem(format!(
            "The case has several projects. Name one: {}.",
            listed(names.map(quoted), "or")
        ))),
    });
    Ok(found?.0)
}

/// Checks the project of that `name`, which may be left out if the case has only one.
pub fn bid_named(case: &Case, name: Option<&str>) -> Result<(Bid, Vec<Problem>), Problems> {
    bid(case, project_named(case, name)?, &mut Cache::default())
}

pub(crate) fn build_all(c: &mut Checker, case: &Case, cache: &mut Cache) -> Option<Vec<Bid>> {
    check_names(c, case, None);
    cache.keep_first(case.projects.len());
    let bids: Vec<_> = (0..case.projects.len()).map(|index| build_as_given(c, case, index, cache)).collect();
    bids.into_iter().collect()
}

/// A scenario or a sensitivity departs from the standard on purpose, so only the case itself is warned of it.
fn build_as_given(c: &mut Checker, case: &Case, index: usize, cache: &mut Cache) -> Option<Bid> {
    build(c, case, index, Period::Term, cache).inspect(|bid| departures::warn(c, case, index, bid))
}

fn check_names(c: &mut Checker, case: &Case, only: Option<usize>) {
    let names = case.projects.iter().map(|project| project.name.as_str());
    let checked = c.apart(|c| {
        c.names(&Path::of("projects"), names);
        Some(())
    });
    for problem in checked.err().into_iter().flat_map(|problems| problems.0) {
        if only.is_none_or(|index| problem.path.starts_with(&Path::of("projects").index(index))) {
            c.fail::<()>(problem);
        }
    }
}
