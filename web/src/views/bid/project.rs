//! The form of a project's size, dates and place.

use crate::fields::{Kind, choice, field, linked_name, list, named_options, note};
use crate::state::{editor, starters};
use crate::ui;
use leptos::prelude::*;
use levelize_core::{Node, Path};

/// The places in portfolios that name a project.
fn memberships(document: &Node, name: &str) -> Vec<Path> {
    let portfolios = document.get("portfolios").items().iter().enumerate();
    let places = portfolios.flat_map(|(index, portfolio)| {
        let members = portfolio
            .get("projects")
            .items()
            .iter()
            .enumerate()
            .filter(|(_, member)| member.text() == Some(name));
        members.map(move |(place, _)| Path::of("portfolios").index(index).key("projects").index(place))
    });
    places.collect()
}

fn references(document: &Node, name: &str) -> Vec<Path> {
    [memberships(document, name), starters::uses(document, "mopr", "project", name)].concat()
}

/// Takes a project that was removed out of the portfolios.
pub fn forget(document: &mut Node, name: &str) {
    if starters::names(document.get("projects")).iter().all(|other| other != name) {
        memberships(document, name).iter().rev().for_each(|at| document.remove(at));
    }
}

pub fn name(at: &Path) -> AnyView {
    linked_name(at, "Name", references)
}

pub fn exclusive_group(at: &Path) -> AnyView {
    field(at.key("exclusive_group"), "Exclusive group", Kind::Text).placeholder("None").view()
}

fn phase(at: &Path, index: usize) -> AnyView {
    let (zone, own) = (at.key("zone"), editor().watch(&at.key("zone")));
    let has_choice = move || {
        !own.read().is_null()
            || editor().read(|document| document.at(&zone.parent().parent()).items().len() > 1)
    };
    let zone = at.key("zone");
    ui::row([
        field(at.key("mw"), format!("Phase {} size", index + 1), Kind::Number).unit("MW").view(),
        field(at.key("start"), "First delivery", Kind::Date).view(),
        ui::when(has_choice, move || {
            choice(zone.clone(), "Delivers to", named_options("Same zone", starters::zone_names))
        }),
    ])
}

pub fn form(at: &Path) -> AnyView {
    let add_phase = |document: &mut Node, at: &Path| _ = document.push(at, Node::table([]));
    ui::section(
        "Project",
        [
            name(at),
            ui::row([
                choice(at.key("zone"), "Zone", named_options("", starters::zone_names)),
                field(at.key("term_years"), "Term", Kind::Year).unit("years").view(),
                exclusive_group(at),
            ]),
            list(&at.key("phases"), "phase", add_phase, phase),
            note(at),
        ],
    )
}
