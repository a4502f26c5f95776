//! The banner over a built-in example, and the ways out of it.

use crate::state::{View, editor, starters};
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::{Node, Path};

/// Marks a built-in example as one, and offers a fresh start.
pub fn banner(view: View, words: &'static str, label: &'static str, start: fn()) -> AnyView {
    let is_bid = matches!(view, View::Bid | View::Portfolios);
    let other_way = move || match is_bid {
        true => ui::button("Keep as my own", "small", || editor().edit(adopt_bid)),
        false => ui::button("Remove from my case", "small", move || replace(view, view.keys(), |_| {})),
    };
    let is_edited = move || {
        if is_bid { editor().is_unsaved() } else { editor().is_unsaved() && !editor().shows_lent_example() }
    };
    let banner = move || {
        ui::block(
            "example",
            [
                ui::text("tag", "Example"),
                ui::text("", words),
                ui::when(is_edited, other_way),
                ui::button(label, "small primary", start),
            ],
        )
    };
    ui::when(move || editor().read(|document| starters::shows_example(view, document)), banner)
}

/// Takes away the example's title and note, and its made-up analyses unless they were changed.
fn adopt_bid(document: &mut Node) {
    for example in ["nj-2018", "portfolios"].map(starters::example) {
        for key in ["title", "note", "scenarios", "ratepayers", "uncertainty"] {
            if document.get(key) == example.get(key) || key == "title" {
                document.remove(&Path::of(key));
            }
        }
    }
}

/// Puts what `start` adds in place of `keys`, and asks first if they hold work of the user's. What is left of the
/// example goes too.
pub fn replace(view: View, keys: &'static [&'static str], start: fn(&mut Node)) {
    let is_examples = move |document: &Node, key: &str| {
        starters::example_of(view).is_some_and(|it| it.get(key) == document.get(key))
    };
    let act = move || {
        let mut document =
            if editor().has_only_example() { starters::empty_case() } else { editor().peek(Node::clone) };
        for key in view.keys() {
            if keys.contains(key) || is_examples(&document, key) {
                document.remove(&Path::of(key));
            }
        }
        start(&mut document);
        editor().start_afresh(document);
    };
    if editor()
        .peek(|document| keys.iter().all(|key| document.get(key).is_null() || is_examples(document, key)))
    {
        return act();
    }
    dialog::open("You have changed this example", move || {
        ui::stack([
            ui::text("", "Your changes to it go with it."),
            dialog::actions("Keep them", [("Go on", Box::new(act))]),
        ])
    });
}
