//! What a saved file, a workbook and a report hold.

use super::editor::editor;
use super::examples;
use super::lasting::lasting;
use super::parts::ANALYSES;
use super::preset::MARKET;
use super::screen::screen;
use super::view::View;
use leptos::prelude::*;
use levelize_core::{Node, Path};

/// The top-level keys that mean nothing without bids, besides the market and the analyses.
const WITH_BIDS: [&str; 3] = ["portfolios", "portfolio_search", "preset"];

/// A choice that belongs to one case, and is forgotten when another is opened.
fn for_one_case<T: Default + Send + Sync + 'static>() -> RwSignal<T> {
    let choice = RwSignal::default();
    Effect::watch(|| editor().generation.get(), move |_, _, _| choice.set(T::default()), false);
    choice
}

thread_local! {
    static LEFT_OUT: RwSignal<Vec<View>> = lasting(for_one_case);
    static WITH_SECRETS: RwSignal<bool> = lasting(for_one_case);
}

/// Whether the user has asked for the bidder's costs and target in the workbook and the report.
pub fn with_secrets() -> RwSignal<bool> {
    WITH_SECRETS.with(|choice| *choice)
}

pub fn has_secrets(document: &Node) -> bool {
    !document.private_paths().is_empty()
}

/// The parts that the workbook and the report leave out.
pub fn left_out() -> RwSignal<Vec<View>> {
    LEFT_OUT.with(|left_out| *left_out)
}

/// What Save, Workbook and Report are of: the user's work, or for want of any the example on show.
pub fn subject() -> Node {
    let (view, shown) = (screen().view.get_untracked(), editor().peek(Node::clone));
    let example = examples::of(view)
        .filter(|_| untrack(|| editor().shows_lent_example()) && editor().has_only_example());
    let Some(mut example) = example.cloned() else { return editor().work() };
    if shown.get("mopr").items().iter().any(|floor| !floor.get("project").is_null()) {
        return shown;
    }
    view.keys().iter().for_each(|key| example.set(&Path::of(key), shown.get(key).clone()));
    example
}

/// The subject, less the parts that the user has left out of the work papers.
pub fn chosen() -> Node {
    editor().read(|_| ());
    let mut document = subject();
    for view in left_out().get() {
        let more = MARKET.iter().chain(&ANALYSES).chain(&WITH_BIDS).filter(|_| view == View::Bid);
        view.keys().iter().chain(more).for_each(|key| document.remove(&Path::of(key)));
    }
    document
}

pub fn title(document: &Node) -> String {
    let names = ["title", "projects.0.name", "contracts.0.name", "offer_caps.0.name", "mopr.0.name"];
    names.iter().find_map(|key| document.get(key).text()).unwrap_or("Untitled case").to_owned()
}
