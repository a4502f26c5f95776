//! Lists of tables: phases, projects, charges and the like.

use super::choice::picker;
use crate::state::{editor, starters};
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::words::capitalized;
use levelize_core::{Node, Path};

fn length(path: &Path) -> Memo<usize> {
    let own = path.clone();
    editor().derive(vec![path.clone()], move |document| document.at(&own).items().len())
}

/// The name of the item at `path`, or `otherwise`.
pub fn name_of(path: &Path, otherwise: String) -> Signal<String> {
    let name = editor().watch(&path.key("name"));
    Signal::derive(move || name.read().text().map_or_else(|| otherwise.clone(), String::from))
}

/// Every item's form, each with a button that removes it, and a button that calls `add`.
pub fn list(
    path: &Path,
    noun: &'static str,
    add: fn(&mut Node, &Path),
    form: impl Fn(&Path, usize) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    let (length, items_at, add_at) = (length(path), path.clone(), path.clone());
    let item = move |index: usize| {
        let (at, name) = (items_at.index(index), format!("{noun} {}", index + 1));
        let body = form(&at, index);
        let remove = Box::new(move || editor().remove(|document| document.remove(&at)));
        view! {
            <div class="item" role="group" aria-label=capitalized(&name)>
                {body}
                {ui::named_button("Remove", Some(format!("Remove {name}")), "quiet remove", remove)}
            </div>
        }
        .into_any()
    };
    let article = if noun.starts_with(['a', 'e', 'i', 'o']) { "an" } else { "a" };
    ui::stack([
        ui::each(move || (0..length.get()).collect(), item),
        problems::slot(path),
        ui::buttons([ui::button(&format!("Add {article} {noun}"), "small", move || {
            editor().edit(|document| add(document, &add_at))
        })]),
    ])
}

/// A menu of the named items at `path`, with buttons to add, copy and remove one.
pub fn selector(
    path: &Path,
    noun: &'static str,
    chosen: RwSignal<usize>,
    add: fn(&mut Node) -> usize,
    removed: fn(&mut Node, &str),
) -> AnyView {
    let (length, list) = (length(path), StoredValue::new(path.clone()));
    Effect::new(move || {
        if chosen.get() >= length.get().max(1) {
            chosen.set(length.get().saturating_sub(1));
        }
    });
    let names = Signal::derive(move || {
        let option = |(index, item): (usize, &Node)| {
            (index.to_string(), item.get("name").text().unwrap_or("(no name)").to_owned())
        };
        editor()
            .read(|document| document.at(&list.read_value()).items().iter().enumerate().map(option).collect())
    });
    let menu = move || {
        let choose = move |index: String| chosen.set(index.parse().unwrap_or(0));
        picker(&format!("{} on show", capitalized(noun)), names, move || chosen.get().to_string(), choose)
    };
    let change = move |edit: &dyn Fn(&mut Node, &Path, Node) -> usize| {
        let (at, mut next) = (list.read_value().index(chosen.get_untracked()), 0);
        editor().remove(|document| next = edit(document, &at, document.at(&at).clone()));
        chosen.set(next);
    };
    let copy = |document: &mut Node, at: &Path, item: Node| {
        starters::add_named(document, &at.parent(), item.get("name").text().unwrap_or("Copy"), item.clone())
    };
    let remove = move |document: &mut Node, at: &Path, item: Node| {
        document.remove(at);
        removed(document, item.get("name").text().unwrap_or_default());
        chosen.get_untracked().saturating_sub(1)
    };
    let button = move |label: &str, act: Box<dyn Fn()>| {
        ui::named_button(label, Some(format!("{label} {noun}")), "small", act)
    };
    let others = move || {
        vec![
            button("Copy", Box::new(move || change(&copy))),
            button("Remove", Box::new(move || change(&remove))),
        ]
        .into_any()
    };
    ui::block(
        "selector",
        [
            ui::when(move || length.get() > 1, menu),
            ui::buttons([
                ui::button(&format!("Add {noun}"), "small", move || change(&|document, _, _| add(document))),
                ui::when(move || length.get() > 0, others),
            ]),
        ],
    )
}

/// The form of the item that a [`selector`] has chosen, while the list at `path` has it.
pub fn chosen_form(path: Path, chosen: RwSignal<usize>, form: fn(&Path) -> AnyView) -> AnyView {
    let length = length(&path);
    let index = move || Some(chosen.get()).filter(|index| *index < length.get());
    ui::keyed(index, move |index| index.map_or_else(ui::nothing, |index| form(&path.index(index))))
}
