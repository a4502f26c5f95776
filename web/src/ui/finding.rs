//! From a problem to its field: the way there.

use super::dialog;
pub use super::labels::in_words;
use crate::browser::{reveal, select_all};
use crate::state::parts::{ANALYSES, ASKED_OF_A_BID};
use crate::state::{View, editor, screen};
use leptos::prelude::*;
use levelize_core::problem::Step;
use levelize_core::{Path, Problem};

/// Brings up the view, the tab and the item whose form has `path`.
fn bring_up(path: &Path) {
    let [Step::Key(key), rest @ ..] = &path.0[..] else { return };
    let chosen = screen().chosen;
    let item = |chosen: RwSignal<usize>, view: View| {
        if let [Step::Index(index), ..] = rest {
            chosen.set(*index);
        }
        view
    };
    let tab = |tabs: RwSignal<usize>, index: usize, view: View| {
        tabs.set(index);
        view
    };
    let pane = |key: &str| {
        chosen.pane.set(key.to_owned());
        View::Bid
    };
    let view = match (key.as_str(), rest) {
        ("projects", [_, Step::Key(part), ..]) if ASKED_OF_A_BID.contains(&part.as_str()) => {
            item(chosen.project, pane(part))
        }
        ("projects", _) => item(chosen.project, View::Bid),
        ("portfolios" | "portfolio_search", _) => View::Portfolios,
        ("contracts" | "contract_study", _) => item(chosen.contract, View::Contracts),
        ("offer_caps" | "crf", _) => tab(chosen.calculator, 0, item(chosen.cap, View::CapacityMarket)),
        ("mopr", _) => tab(chosen.calculator, 1, item(chosen.floor, View::CapacityMarket)),
        (key, _) if ANALYSES.contains(&key) => pane(key),
        _ => View::Bid,
    };
    editor().go(view);
}

/// The field at `path`, or else the nearest under it or above it, and whether it stands above.
fn nearest_field(path: &Path) -> Option<(web_sys::HtmlElement, bool)> {
    let (wanted, fields) = (path.to_string(), select_all(None, "[data-path]"));
    let place = |field: &web_sys::HtmlElement| field.get_attribute("data-path").unwrap_or_default();
    let is_inside = |inner: &str, outer: &str| {
        inner.strip_prefix(outer).is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
    };
    let under = fields.iter().filter(|field| is_inside(&place(field), &wanted));
    let above = || {
        fields.iter().filter(|field| is_inside(&wanted, &place(field))).max_by_key(|field| place(field).len())
    };
    let under = under.min_by_key(|field| !field.matches("input, select").unwrap_or(false));
    under.map(|field| (field.clone(), false)).or_else(|| Some((above()?.clone(), true)))
}

/// A file can hold a value that no field shows. It can at least be taken out.
fn offer_removal(problem: Problem) {
    dialog::open("No field shows this value", move || {
        let path = problem.path.clone();
        let remove = move || editor().remove(|document| document.remove(&path));
        let words = editor().peek(|document| in_words(document, &problem));
        super::stack([
            super::text("callout error", words),
            dialog::actions("Cancel", [("Remove the value", Box::new(remove))]),
        ])
    });
}

/// Moves the focus to the field at `path`. If there is none, `otherwise` hears of the nearest above it.
fn arrive(path: &Path, otherwise: Box<dyn FnOnce(Option<web_sys::HtmlElement>)>) {
    if let Some((field, false)) = nearest_field(path) {
        return reveal(&field);
    }
    bring_up(path);
    let path = path.clone();
    super::once_built(move || match nearest_field(&path) {
        Some((field, false)) => reveal(&field),
        found => otherwise(found.map(|(field, _)| field)),
    });
}

pub fn show_field(path: &Path) {
    arrive(path, Box::new(|above| above.iter().for_each(reveal)));
}

/// Leads to the field of an error, or else offers to take its value out.
pub fn go_to(problem: &Problem) {
    let own = problem.clone();
    let otherwise = move |above: Option<web_sys::HtmlElement>| {
        if own.path.0.len() > 1 && editor().peek(|document| !document.at(&own.path).is_null()) {
            return offer_removal(own);
        }
        above.iter().for_each(reveal);
    };
    arrive(&problem.path, Box::new(otherwise));
}
