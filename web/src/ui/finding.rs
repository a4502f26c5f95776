//! From a problem to its field: the words for its place, and the way there.

use super::dialog;
use crate::browser::{reveal, select_all};
use crate::state::{View, editor, screen};
use leptos::prelude::*;
use levelize_core::problem::Step;
use levelize_core::{Node, Path, Problem};
use levelize_report::tables::inputs::place;

/// A problem with its place, for where no field is in sight.
pub fn in_words(document: &Node, problem: &Problem) -> String {
    let mut words: Vec<String> = Vec::new();
    for (word, step) in place(document, &problem.path).into_iter().zip(&problem.path.0) {
        match step {
            // An item's name says all that its list's would, and "Phase 2" is better than "Phases › 2".
            Step::Index(index) => {
                let list = words.pop().unwrap_or_default();
                words.push(if word == (index + 1).to_string() {
                    format!("{} {word}", list.trim_end_matches('s'))
                } else {
                    word
                });
            }
            Step::Key(key) if key == "from" => words.push("First year".to_owned()),
            Step::Key(key) if key == "zones" && problem.path.0.len() > 1 => {}
            Step::Key(_) => words.push(word),
        }
    }
    format!("{}{}{}", words.join(" › "), if words.is_empty() { "" } else { ": " }, problem.form_message())
}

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
    let view = match key.as_str() {
        "projects" => item(chosen.project, View::Bid),
        "sensitivity" => tab(chosen.pane, 2, View::Bid),
        "uncertainty" => tab(chosen.pane, 3, View::Bid),
        "scenarios" => tab(chosen.pane, 4, View::Bid),
        "ratepayers" => tab(chosen.pane, 5, View::Bid),
        "portfolios" | "portfolio_search" => View::Portfolios,
        "contracts" | "contract_study" => item(chosen.contract, View::Contracts),
        "offer_caps" | "crf" => tab(chosen.calculator, 0, item(chosen.cap, View::CapacityMarket)),
        "mopr" => tab(chosen.calculator, 1, item(chosen.floor, View::CapacityMarket)),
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

pub fn go_to(problem: &Problem) {
    if let Some((field, false)) = nearest_field(&problem.path) {
        return reveal(&field);
    }
    bring_up(&problem.path);
    let problem = problem.clone();
    let arrive = move || match nearest_field(&problem.path) {
        Some((field, false)) => reveal(&field),
        _ if problem.path.0.len() > 1 && editor().peek(|document| !document.at(&problem.path).is_null()) => {
            offer_removal(problem)
        }
        found => found.iter().for_each(|(field, _)| reveal(field)),
    };
    super::once_built(arrive);
}
