//! The parts of a case that the Bid view computes apart, so that a slip in one does not hold up the others.

use super::preset::MARKET;
use levelize_core::{Node, Path};

/// The top-level keys that ask a further question of every bid. Each has a tab in the Bid view.
pub const ANALYSES: [&str; 5] = ["sensitivity", "uncertainty", "scenarios", "ratepayers", "form_comparison"];

/// The keys of a project that its LNOC does not depend on. Each has a tab in the Bid view.
pub const ASKED_OF_A_BID: [&str; 2] = ["target", "finance"];

/// A project, with only those of [`ASKED_OF_A_BID`] that are among `extra`.
fn bid_with(project: &Node, extra: &[&str]) -> Node {
    let is_kept = |key: &str| !ASKED_OF_A_BID.contains(&key) || extra.contains(&key);
    Node::table(project.entries().filter(|(key, _)| is_kept(key)).map(|(key, value)| (key, value.clone())))
}

fn market_with(document: &Node, extra: &[&str], projects: Vec<Node>) -> Node {
    let mut part = document.only(&[&MARKET[..], &["preset"], extra].concat());
    part.set(&Path::of("projects"), Node::List(projects));
    part
}

/// The market, every project and the `extra` keys, which may be those of the case or of a project.
pub fn all_bids(document: &Node, extra: &[&str]) -> Node {
    market_with(
        document,
        extra,
        document.get("projects").items().iter().map(|it| bid_with(it, extra)).collect(),
    )
}

/// As [`all_bids`], with only the names of the projects other than the one at `index`.
pub fn one_bid(document: &Node, index: usize, extra: &[&str]) -> Node {
    let projects = document.get("projects").items().iter().enumerate();
    let projects =
        projects.map(|(at, it)| if at == index { bid_with(it, extra) } else { it.only(&["name"]) });
    market_with(document, extra, projects.collect())
}

/// As [`one_bid`], with no other project at all.
pub fn lone_bid(document: &Node, index: usize, extra: &[&str]) -> Node {
    let project = document.get("projects").items().get(index);
    market_with(document, extra, project.map(|it| bid_with(it, extra)).into_iter().collect())
}

/// The position of the item of the top-level `list` that `path` lies in.
pub fn position(path: &Path, list: &str) -> Option<usize> {
    use levelize_core::problem::Step::{Index, Key};
    match &path.0[..] {
        [Key(key), Index(index), ..] if key == list => Some(*index),
        _ => None,
    }
}

/// For a path in a part whose `list` holds only the items at the positions `kept`: its place in the whole case.
pub fn place_in_whole(path: &Path, list: &str, kept: &[usize]) -> Path {
    match position(path, list).and_then(|index| kept.get(index)) {
        Some(index) => Path([&Path::of(list).index(*index).0[..], &path.0[2..]].concat()),
        None => path.clone(),
    }
}

/// Takes away the table at `at` if it says nothing, so that a case whose edit is taken back has the hash that it had.
pub fn drop_if_empty(document: &mut Node, at: &Path) {
    if document.at(at).entries().next().is_none() {
        document.remove(at);
    }
}
