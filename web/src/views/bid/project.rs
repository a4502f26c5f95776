//! The form of a project's size, dates and place.

use crate::fields::{choice, field, linked_name, list, note};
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
    linked_name(at, references)
}

pub fn exclusive_group(at: &Path) -> AnyView {
    field(at.key("exclusive_group")).placeholder("None").view()
}

/// Whether the input at `path` is given, or the list at `list` has several items for it to tell apart.
fn matters(path: Path, list: Path) -> impl Fn() -> bool + Send + Sync {
    move || editor().read(|document| !document.at(&path).is_null() || document.at(&list).items().len() > 1)
}

fn phase(at: &Path, _: usize) -> AnyView {
    let zone = at.key("zone");
    ui::row([
        field(at.key("mw")).view(),
        field(at.key("start")).view(),
        ui::when(matters(zone.clone(), at.parent()), move || {
            choice(zone.clone()).of_names(starters::zone_names).view()
        }),
    ])
}

pub fn form(at: &Path) -> AnyView {
    let (add_phase, own) =
        (|document: &mut Node, at: &Path| _ = document.push(at, Node::table([])), at.clone());
    ui::section(
        "Project",
        [
            name(at),
            ui::row([
                choice(at.key("zone")).of_names(starters::zone_names).none("").view(),
                field(at.key("term_years")).view(),
                ui::when(matters(at.key("exclusive_group"), at.parent()), move || exclusive_group(&own)),
            ]),
            ui::block("phases", [list(&at.key("phases"), "phase", add_phase, phase)]),
            note(at),
        ],
    )
}
