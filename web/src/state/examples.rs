//! The built-in examples. A view with nothing of its own to show borrows one, which joins the case only if the
//! user says so.

use super::view::View;
use levelize_core::{Node, Path, examples};
use std::sync::LazyLock;

/// The name of the example that the page opens on.
pub const FIRST: &str = "nj-2026";

pub fn example(name: &str) -> Node {
    examples::find(name).map(|example| example.document()).unwrap_or_default()
}

static CONTRACTS: LazyLock<Node> = LazyLock::new(|| example("lbl-1993"));
static CAPACITY_MARKET: LazyLock<Node> = LazyLock::new(|| example("capacity-market"));

/// The example that `view` borrows.
pub fn of(view: View) -> Option<&'static Node> {
    match view {
        View::Contracts => Some(&CONTRACTS),
        View::CapacityMarket => Some(&CAPACITY_MARKET),
        View::Bid | View::Portfolios => None,
    }
}

/// The case with an example for `view`, if it has nothing of its own to show there. `trials` holds the examples
/// that the user has changed.
pub fn lend(view: View, document: &Node, trials: &Node) -> Option<Node> {
    if view.has_content(document) {
        return None;
    }
    let example = if view.has_content(trials) { trials } else { of(view)? };
    let mut document = document.clone();
    view.keys().iter().for_each(|key| document.set(&Path::of(key), example.get(key).clone()));
    Some(document)
}

/// Remembers what the user has made of the example that `document` shows in `view`.
pub fn keep_trial(view: View, document: &Node, trials: &mut Node) {
    drop_trial(view, trials);
    if of(view).is_some_and(|example| view.keys().iter().any(|key| example.get(key) != document.get(key))) {
        view.keys().iter().for_each(|key| trials.set(&Path::of(key), document.get(key).clone()));
    }
}

pub fn drop_trial(view: View, trials: &mut Node) {
    view.keys().iter().for_each(|key| trials.remove(&Path::of(key)));
    if trials.entries().next().is_none() {
        *trials = Node::Null;
    }
}

/// Whether `view` shows a built-in example, edited or not.
pub fn is_shown(view: View, document: &Node) -> bool {
    let Some(example) = of(view) else {
        return document.get("title").text().is_some_and(|title| title.starts_with("Example: "));
    };
    let first_names = view.keys().iter().map(|key| format!("{key}.0.name"));
    first_names.into_iter().any(|at| !example.get(&at).is_null() && document.get(&at) == example.get(&at))
}
