//! The banner over a built-in example, and the ways out of it.

use crate::browser::{reveal, select_all};
use crate::state::{View, editor, examples, screen, starters};
use crate::transfer;
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::examples::EXAMPLES;
use levelize_core::{Node, Path};

fn banner(words: &str, ways: [AnyView; 2]) -> AnyView {
    ui::block("example", [ui::text("tag", "Example"), ui::text("", words)].into_iter().chain(ways))
}

/// Starts a blank bid, with the focus on the first thing that it asks for.
pub fn start_bid() {
    transfer::start_blank_bid();
    ui::once_built(|| {
        let is_untouched = editor().peek(|it| it.get("projects.0.phases.0").entries().next().is_none());
        let is_elsewhere = document()
            .active_element()
            .is_some_and(|it| it.matches("main *, dialog, dialog *").unwrap_or(false));
        if is_untouched && !is_elsewhere {
            select_all(None, ".phases input").iter().take(1).for_each(reveal);
        }
    });
}

/// Marks an example of bids as one, and offers a fresh start.
pub fn of_bids(words: &'static str) -> AnyView {
    let keep = || ui::button("Keep as my own", "small", || editor().edit(adopt_bid));
    let draw = move || {
        let start = ui::button("Start a blank bid", "small primary", start_bid);
        banner(words, [ui::when(|| editor().is_work_unsaved(), keep), start])
    };
    ui::when(|| editor().read(|document| examples::is_shown(View::Bid, document)), draw)
}

/// Takes away the example's title and note, and its made-up analyses and costs unless they were changed.
fn adopt_bid(document: &mut Node) {
    let example = EXAMPLES.iter().map(|it| it.document()).find(|it| it.get("title") == document.get("title"));
    for example in example.iter() {
        for steps in
            ["note", "scenarios", "ratepayers", "uncertainty", "projects.0.finance", "projects.0.target"]
        {
            if document.get(steps) == example.get(steps) {
                document.remove(&Path::of(steps));
            }
        }
    }
    document.remove(&Path::of("title"));
}

/// The part of a view's example that is on show.
#[derive(Clone, Copy)]
pub struct Part {
    pub view: View,
    /// Its top-level keys.
    pub keys: &'static [&'static str],
    /// What it is, as in "this offer floor".
    pub what: &'static str,
    /// A sentence on where its figures come from.
    pub origin: &'static str,
    /// The label of the button that starts a blank one, and what that adds to the case.
    pub blank: (&'static str, fn(&mut Node)),
}

impl Part {
    /// Marks the example as one. Once it is changed, the user is asked whether it should join the case.
    pub fn banner(self) -> AnyView {
        let is_in_case = move || !editor().shows_lent_example();
        let remove = move || {
            ui::button("Remove from my case", "small", move || self.replace(self.view.keys(), |_| {}))
        };
        let draw = move || {
            let start =
                ui::button(self.blank.0, "small primary", move || self.replace(self.keys, self.blank.1));
            banner(self.origin, [ui::when(is_in_case, remove), start])
        };
        let ask = move || {
            let words = format!(
                "You have changed the example. Add {} to your case? Until you do, it stays out of your case's \
                 saved file, workbook and report.",
                self.what
            );
            let answers = ui::buttons([
                ui::button("Add it to my case", "small primary", move || editor().end_trial(self.keys)),
                ui::button("Discard my changes", "small", || editor().end_trial(&[])),
            ]);
            view! { <div class="callout question stack" role="alert">{ui::text("", words)}{answers}</div> }
                .into_any()
        };
        vec![
            ui::when(move || editor().read(|document| examples::is_shown(self.view, document)), draw),
            ui::when(|| editor().is_trying_example(), ask),
        ]
        .into_any()
    }

    /// Puts what `start` adds in place of `keys`, and asks first if they hold work of the user's. What is left of
    /// the example goes too.
    fn replace(self, keys: &'static [&'static str], start: fn(&mut Node)) {
        let is_examples = move |document: &Node, key: &str| {
            examples::of(self.view).is_some_and(|it| it.get(key) == document.get(key))
        };
        let act = move || {
            let mut document =
                if editor().has_only_example() { starters::empty_case() } else { editor().work() };
            for key in self.view.keys() {
                if keys.contains(key) || is_examples(&document, key) {
                    document.remove(&Path::of(key));
                }
            }
            start(&mut document);
            editor().start_afresh(document);
        };
        let lost =
            if untrack(|| editor().shows_lent_example()) { untrack(|| screen().view()).keys() } else { keys };
        if editor()
            .peek(|document| lost.iter().all(|key| document.get(key).is_null() || is_examples(document, key)))
        {
            return act();
        }
        dialog::open("Discard your changes to the example?", move || {
            ui::stack([
                ui::text(
                    "",
                    "You have changed this example, and the changes will go with it. Undo brings them back.",
                ),
                dialog::actions("Cancel", [("Discard", Box::new(act))]),
            ])
        });
    }
}
