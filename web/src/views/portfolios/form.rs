//! The inputs of the Portfolios view.

use crate::fields::{field, fields, list, optional, tick};
use crate::state::starters::{self, json};
use crate::state::{View, editor, screen, views};
use crate::transfer;
use crate::ui::{self, problems};
use crate::views::bid::project;
use crate::views::{evaluation, example, market, uncertainty};
use leptos::prelude::*;
use levelize_core::{Node, Path};

fn bid(index: usize) -> AnyView {
    let at = Path::of("projects").index(index);
    let names = ui::row([project::name(&at), project::exclusive_group(&at)]);
    let edit = move || {
        screen().chosen.project.set(index);
        editor().go(View::Bid);
    };
    let remove = move || {
        editor().remove(|document| {
            let name = document.at(&at.key("name")).text().unwrap_or_default().to_owned();
            document.remove(&at);
            project::forget(document, &name);
        });
    };
    let button = |label: &str, verb: &str, act| {
        ui::named_button(label, Some(format!("{verb} bid {}", index + 1)), "quiet", act)
    };
    let edit =
        if views().contains(&View::Bid) { button("Edit", "Edit", Box::new(edit)) } else { ui::nothing() };
    ui::block("line", [names, edit, button("Remove", "Remove", Box::new(remove) as Box<dyn Fn()>)])
}

fn bids() -> AnyView {
    let count = Memo::new(|_| editor().read(|document| document.get("projects").items().len()));
    let invitation = || {
        let words =
            "There is nothing to compare yet. Add the bidders' case files below, or look at an example.";
        ui::block(
            "callout",
            [
                ui::text("", words),
                ui::button("Open an example of six bids", "link", || transfer::open_example("portfolios")),
            ],
        )
    };
    ui::section(
        "Bids",
        [
            ui::when(move || count.get() < 2, invitation),
            ui::each(move || (0..count.get()).collect(), bid),
            ui::hint("A portfolio takes at most one bid from an exclusive group."),
            ui::buttons([ui::file_button("Add bids from case files", "small", true, |files| {
                transfer::read_cases(files, super::gather::gather)
            })]),
        ],
    )
}

fn portfolio(at: &Path, _: usize) -> AnyView {
    let (members_at, members) = (at.key("projects"), editor().watch(&at.key("projects")));
    // A member that is no bid is listed too, so that it can be unticked.
    let names = move || {
        let mut names = editor().read(|document| starters::names(document.get("projects")));
        names.extend(members.read().items().iter().filter_map(Node::text).map(String::from));
        let mut seen = std::collections::BTreeSet::new();
        names.retain(|name| seen.insert(name.clone()));
        names
    };
    let member = move |name: String| {
        let (member, at) = (Node::from(name.as_str()), members_at.clone());
        let own = member.clone();
        let set = move |on: bool| {
            let others = members
                .get_untracked()
                .items()
                .iter()
                .filter(|it| **it != member)
                .cloned()
                .collect::<Vec<_>>();
            editor().edit(|document| {
                document
                    .set(&at, Node::List(others.iter().cloned().chain(on.then(|| member.clone())).collect()))
            });
        };
        tick(name, move || members.read().items().contains(&own), set)
    };
    let members_at = at.key("projects");
    let problem = problems::message(problems::watch(move |at| at.starts_with(&members_at)));
    ui::stack([field(at.key("name")).view(), ui::block("row wide ticks", [ui::each(names, member)]), problem])
}

fn search(at: &Path) -> AnyView {
    fields(at, &["min_mw", "max_mw", "top"])
}

pub(super) fn view() -> AnyView {
    let add = |document: &mut Node, at: &Path| {
        _ = starters::add_named(document, at, "Portfolio", json(r#"{"projects": []}"#))
    };
    let sections = [
        ui::later(bids),
        ui::later(move || {
            ui::section("Your portfolios", [list(&Path::of("portfolios"), "portfolio", add, portfolio)])
        }),
        ui::section(
            "Search",
            [optional(
                Path::of("portfolio_search"),
                "Find the cheapest portfolios in a band of capacity",
                |_| json("{}"),
                search,
            )],
        ),
        ui::later(|| ui::section("How often each wins", [uncertainty::form()])),
        ui::later(|| market::market(Signal::stored(Vec::new()))),
        ui::later(evaluation::form),
    ];
    ui::stack([
        example::of_bids("The bids are made up."),
        market::host_banner(),
        ui::block("sections", sections),
    ])
}
