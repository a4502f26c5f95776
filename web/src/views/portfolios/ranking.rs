//! Ranks the bids that are complete, and says why each of the others is left out.

use crate::state::parts::{place_in_whole, position};
use crate::state::starters::names;
use levelize_core::lnoc::{self, Cache};
use levelize_core::words::quoted;
use levelize_core::{Node, Path, Problem, Problems, Results, evaluate_cached};
use std::cell::RefCell;

thread_local! {
    /// The ledgers of the bids that are ranked, whose positions differ from those in the case.
    static RANKED: RefCell<Cache> = RefCell::default();
}

/// A bid or a portfolio that takes no part in the ranking.
#[derive(Clone, PartialEq)]
pub struct LeftOut {
    pub name: String,
    pub reasons: Vec<Problem>,
}

pub struct Ranking {
    pub results: Results,
    /// The positions in the case of the bids that are ranked.
    pub bids: Vec<usize>,
    pub left_out: Vec<LeftOut>,
}

/// What is wrong with each bid. It fails if the market itself cannot be read.
fn faults(document: &Node) -> Result<Vec<Vec<Problem>>, Problem> {
    let (mut rest, mut faults) = (document.clone(), vec![Vec::new(); document.get("projects").items().len()]);
    let case = loop {
        let problem = match rest.case() {
            Ok(case) => break case,
            Err(problem) => problem,
        };
        let Some(index) = position(&problem.path, "projects").filter(|index| faults[*index].is_empty())
        else {
            return Err(problem);
        };
        rest.set(&Path::of("projects").index(index), Node::table([]));
        faults[index].push(problem);
    };
    for (index, faults) in faults.iter_mut().enumerate().filter(|(_, faults)| faults.is_empty()) {
        let checked = crate::follow::CACHE.with_borrow_mut(|cache| lnoc::bid(&case, index, cache));
        faults.extend(checked.err().iter().flat_map(Problems::all).cloned());
    }
    Ok(faults)
}

/// `document`, with only the items of `list` at the positions `kept`.
pub fn keeping(mut document: Node, list: &str, kept: &[usize]) -> Node {
    let items: Vec<_> =
        kept.iter().filter_map(|index| document.get(list).items().get(*index).cloned()).collect();
    document.set(&Path::of(list), (!items.is_empty()).then_some(items));
    document
}

pub fn rank(document: &Node) -> Result<Ranking, Problems> {
    let projects = document.get("projects").items();
    let refusal = match crate::follow::evaluate(document) {
        Ok(results) => {
            return Ok(Ranking { results, bids: (0..projects.len()).collect(), left_out: Vec::new() });
        }
        Err(refusal) => refusal,
    };
    let (mut bids, mut left_out) = (Vec::new(), Vec::new());
    for (index, reasons) in faults(document)?.into_iter().enumerate() {
        let name =
            projects[index].get("name").text().map_or_else(|| format!("Project {}", index + 1), String::from);
        if reasons.is_empty() { bids.push(index) } else { left_out.push(LeftOut { name, reasons }) }
    }
    if bids.is_empty() || left_out.is_empty() {
        return Err(refusal);
    }
    let part = keeping(document.clone(), "projects", &bids);
    let (ranked, mut portfolios) = (names(part.get("projects")), Vec::new());
    let absent: Vec<_> =
        left_out.iter().map(|it| it.name.clone()).filter(|name| !ranked.contains(name)).collect();
    for (index, portfolio) in document.get("portfolios").items().iter().enumerate() {
        let members = portfolio.get("projects").items();
        let Some(member) = absent.iter().find(|name| members.contains(&name.as_str().into())) else {
            portfolios.push(index);
            continue;
        };
        let reason = Path::of("portfolios")
            .index(index)
            .problem(format!("It holds {}, which is left out.", quoted(member)));
        left_out.push(LeftOut {
            name: portfolio.get("name").text().unwrap_or("A portfolio").to_owned(),
            reasons: vec![reason],
        });
    }
    let part = keeping(part, "portfolios", &portfolios);
    let in_whole = |problem: &Problem| {
        let path =
            place_in_whole(&place_in_whole(&problem.path, "projects", &bids), "portfolios", &portfolios);
        problem.clone().moved_to(path)
    };
    let case = part.case().map_err(|problem| in_whole(&problem))?;
    let mut results =
        RANKED.with_borrow_mut(|cache| evaluate_cached(&case, cache)).map_err(|it| in_whole(it.first()))?;
    results.warnings = results.warnings.iter().map(in_whole).collect();
    Ok(Ranking { results, bids, left_out })
}
