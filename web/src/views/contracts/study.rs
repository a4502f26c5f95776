//! The form of the assumptions that all contracts share.

use crate::fields::{
    Kind, Shape, choice, field, fields, linked_name, list, name_of, note, numbers, optional, rename, shapes,
};
use crate::state::editor;
use crate::state::starters::{self, json};
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::contract::CAPACITY_FACTORS;
use levelize_core::{Node, Path};

fn keys(table: &Node) -> Vec<String> {
    table.entries().map(|(name, _)| name.to_owned()).filter(|name| name != "note").collect()
}

pub(super) fn index_names(document: &Node) -> Vec<String> {
    keys(document.get("contract_study.indices"))
}

/// The tables whose keys are the names of indices.
fn keyed_by_index(document: &Node) -> Vec<Path> {
    let (root, mut places) = (Path::of("contract_study"), Vec::new());
    document.at(&root).each_table(&root, &mut |at, _| {
        places.extend(matches!(at.last_key(), Some("blend" | "rates")).then(|| at.clone()))
    });
    places
}

fn rename_index(document: &mut Node, old: &str, new: &str) {
    let users = [("contracts", "index"), ("contract_study", "index"), ("contract_study", "deflator")];
    users
        .map(|(root, key)| starters::uses(document, root, key, old))
        .concat()
        .iter()
        .for_each(|at| document.set(at, new));
    keyed_by_index(document).iter().for_each(|at| document.rename(&at.key(old), new));
}

/// A field for each index but `except`, in the table at `at`.
fn by_index(at: &Path, except: Option<String>, placeholder: &'static str) -> AnyView {
    let (table, at) = (editor().watch(at), at.clone());
    let names = move || {
        let mut names: Vec<_> =
            editor().read(index_names).into_iter().filter(|name| Some(name) != except.as_ref()).collect();
        let strays: Vec<_> = keys(&table.read()).into_iter().filter(|name| !names.contains(name)).collect();
        names.extend(strays);
        names
    };
    ui::row([ui::each(names, move |name| field(at.key(&name)).label(name).placeholder(placeholder).view())])
}

const KINDS: &[Shape] = &[
    ("rate", "null", |at| fields(&at.parent(), &["rate"])),
    ("blend", "{}", |at| {
        let weights = by_index(at, at.parent().last_key().map(String::from), "0");
        ui::stack([
            ui::hint(
                "Give each of the other indices a weight, such as 0.5. This index moves by the weighted sum of their rates.",
            ),
            weights,
            problems::slot(at),
        ])
    }),
];

fn index(name: String) -> AnyView {
    let at = Path::of("contract_study.indices").key(&name);
    let (node, has_problem, own) = (editor().watch(&at), problems::any_under(&at), name.clone());
    let summary = Signal::derive(move || match node.read().get("rate") {
        Node::Null => own.clone(),
        rate => format!("{own}: {}% a year", Kind::Rate.show(rate)),
    });
    ui::fold(summary, has_problem, move || {
        let (place, own) = (at.clone(), name.clone());
        let remove = move || {
            editor().edit(|document| {
                document.remove(&place);
                keyed_by_index(document)
                    .iter()
                    .filter(|at| at.last_key() == Some("rates"))
                    .for_each(|at| document.remove(&at.key(&own)));
            });
        };
        ui::stack([
            rename(&at.parent(), &name, "Name of the index", rename_index),
            shapes(&at, "The index is given by", KINDS, &[], |_, _| {}),
            note(&at),
            ui::buttons([ui::button("Remove this index", "small", remove)]),
        ])
    })
}

fn scenario(at: &Path, index: usize) -> AnyView {
    let (place, has_problem) = (at.clone(), problems::any_under(at));
    ui::fold(name_of(at, format!("Scenario {}", index + 1)), has_problem, move || {
        ui::stack([
            linked_name(&place, |document, name| starters::uses(document, "contracts", "scenario", name)),
            by_index(&place.key("rates"), None, "Unchanged"),
            note(&place),
        ])
    })
}

/// The list of capacity factors in the table at `parent`, which may be left out.
pub(super) fn capacity_factors(parent: &Path) -> AnyView {
    let label = "Choose the capacity factors myself (otherwise 40% to 95% in steps of 5)";
    optional(parent.key("capacity_factors"), label, |_| CAPACITY_FACTORS.to_vec().into(), numbers)
}

fn horizon(at: &Path) -> AnyView {
    ui::stack([
        fields(at, &["replacement_price", "years"]),
        choice(at.key("index")).of_names(index_names).view(),
        ui::hint(
            "Once a contract ends, the buyer pays the replacement price, which is in the dollars of the study's date.",
        ),
    ])
}

pub(super) fn form() -> AnyView {
    let at = Path::of("contract_study");
    let add_index = || {
        editor().edit(|document| {
            let name = starters::fresh_name("New index", index_names(document).iter().map(String::as_str));
            document.set(&Path::of("contract_study.indices").key(&name), json("{}"));
        });
    };
    // The first scenario that is added would otherwise take the place of the indices as they are given.
    let add_scenario = |document: &mut Node, at: &Path| {
        if document.at(at).items().is_empty() {
            starters::add_named(document, at, "base", json("{}"));
        }
        starters::add_named(document, at, "New scenario", json("{}"));
    };
    let comparison = [
        fields(&at, &["rank_at", "discount_rate", "date"]),
        choice(at.key("deflator")).of_names(index_names).view(),
        optional(at.key("horizon"), "Compare over a common horizon", |_| json("{}"), horizon),
        capacity_factors(&at),
        note(&at),
    ];
    let indices = [
        ui::each(|| editor().read(index_names), index),
        problems::slot(&at.key("indices")),
        ui::buttons([ui::button("Add an index", "small", add_index)]),
    ];
    ui::block(
        "sections",
        [
            ui::section("Comparison", comparison),
            ui::section("Indices", indices),
            ui::section("Scenarios", [list(&at.key("scenarios"), "scenario", add_scenario, scenario)]),
        ],
    )
}
