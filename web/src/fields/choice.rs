//! Menus and tick boxes.

use super::input::labelled;
use crate::state::editor;
use crate::state::held::Held;
use crate::state::starters::json;
use crate::ui::{self, fresh_id, problems};
use leptos::prelude::*;
use levelize_core::{Node, Path};
use std::collections::BTreeMap;

/// Each option's value and its words. The empty value stands for none.
pub type Options = Vec<(String, String)>;

pub fn fixed_options(options: &[(&str, &str)]) -> Signal<Options> {
    Signal::stored(options.iter().map(|&(value, words)| (value.to_owned(), words.to_owned())).collect())
}

/// The names that `names` finds in the case, after an option for none if `none` has words.
pub fn named_options(none: &'static str, names: fn(&Node) -> Vec<String>) -> Signal<Options> {
    let options = move |_: Option<&Options>| {
        let names = editor().read(names).into_iter().map(|name| (name.clone(), name));
        (!none.is_empty()).then(|| (String::new(), none.to_owned())).into_iter().chain(names).collect()
    };
    Memo::new(options).into()
}

fn menu(
    label: &str,
    options: Signal<Options>,
    value: Signal<String>,
    choose: Callback<String>,
    path: Option<Path>,
) -> AnyView {
    let id = fresh_id();
    let state = Memo::new(move |_| {
        let (mut options, value) = (options.get(), value.get());
        // A value that is not on offer is shown as it is, never as the first option.
        if options.iter().all(|option| option.0 != value) {
            options.insert(
                0,
                (value.clone(), if value.is_empty() { "Choose…".to_owned() } else { value.clone() }),
            );
        }
        (options, value)
    });
    let draw = move || {
        let (options, value) = state.get();
        let option = |(own, words): (String, String)| {
            view! {
                <option prop:selected=own == value value=own>{words}</option>
            }
        };
        options.into_iter().map(option).collect::<Vec<_>>()
    };
    let changed = move |event| {
        let select: web_sys::HtmlSelectElement = event_target(&event);
        choose.run(select.value());
        // The choice may have been refused, or may have been a command.
        value.try_get_untracked().iter().for_each(|value| select.set_value(value));
    };
    let place = path.as_ref().map(Path::to_string);
    let problem = problems::watch(move |at| Some(at) == path.as_ref());
    let select = view! {
        <select id=format!("field-{id}") data-path=place aria-describedby=format!("about-{id}") on:change=changed>
            {draw}
        </select>
    };
    labelled(id, label.into(), "", select.into_any(), vec![problems::message(problem)])
}

/// A menu for something that is no single value of the case.
pub fn picker(
    label: &str,
    options: Signal<Options>,
    value: impl Fn() -> String + Send + Sync + 'static,
    choose: impl Fn(String) + Send + Sync + 'static,
) -> AnyView {
    menu(label, options, Signal::derive(value), Callback::new(choose), None)
}

pub fn choice(path: Path, label: &str, options: Signal<Options>) -> AnyView {
    let (value, place) = (editor().watch(&path), path.clone());
    let choose = move |value: String| {
        editor().edit(|document| document.set(&place, Some(value.as_str()).filter(|it| !it.is_empty())))
    };
    menu(
        label,
        options,
        Signal::derive(move || super::Kind::Text.show(&value.read())),
        Callback::new(choose),
        Some(path),
    )
}

/// A tick box for something that is no single value of the case.
pub fn tick(
    label: impl Into<Signal<String>>,
    is_on: impl Fn() -> bool + Send + Sync + 'static,
    set: impl Fn(bool) + Send + Sync + 'static,
) -> AnyView {
    fn erased(label: Signal<String>, is_on: Signal<bool>, set: Callback<bool>) -> AnyView {
        view! {
            <label class="tick">
                <input type="checkbox" prop:checked=is_on on:change=move |event| set.run(event_target_checked(&event)) />
                <span>{label}</span>
            </label>
        }
        .into_any()
    }
    erased(label.into(), Signal::derive(is_on), Callback::new(set))
}

pub fn checkbox(path: Path, label: &str) -> AnyView {
    let value = editor().watch(&path);
    tick(
        label,
        move || *value.read() == true.into(),
        move |on| editor().edit(|document| document.set(&path, on.then_some(true))),
    )
}

/// A part that the case may leave out. Ticking it again brings back what it held.
pub fn optional(
    path: Path,
    label: &str,
    start: impl Fn(&Node) -> Node + Send + Sync + 'static,
    body: impl Fn(&Path) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    let (value, held, place) = (editor().watch(&path), Held::<Option<Node>>::empty(), path.clone());
    let is_on = move || !value.read().is_null();
    let toggle = move |on: bool| {
        let before = held.get();
        held.set(Some(value.get_untracked()).filter(|it| !it.is_null()));
        editor().edit(|document| {
            document.set(&place, on.then(|| before.clone().unwrap_or_else(|| start(document))))
        });
    };
    ui::stack([
        tick(label, is_on, toggle),
        ui::when(is_on, move || ui::block("stack inset", [problems::slot(&path), body(&path)])),
    ])
}

/// A shape's key, its words, the JSON that it starts as, and its form.
pub type Shape = (&'static str, &'static str, &'static str, fn(&Path) -> AnyView);

/// A menu of the keys of which the table at `parent` holds one, and the form of the one chosen. `tidy` mends the
/// table's other keys before a change. Going back to a shape brings back what it held.
pub fn shapes(parent: &Path, label: &str, shapes: &'static [Shape], tidy: fn(&mut Node, &Path)) -> AnyView {
    let (table, held) = (editor().watch(parent), Held::<BTreeMap<String, Node>>::empty());
    // An emptied field takes its key away, and the shape must stay on show.
    let chosen = RwSignal::new("");
    let current = Memo::new(move |last: Option<&&'static str>| {
        let (chosen, given) =
            (chosen.get(), shapes.iter().map(|shape| shape.0).find(|key| !table.read().get(key).is_null()));
        given.or(Some(chosen).filter(|key| !key.is_empty())).or(last.copied()).unwrap_or(shapes[0].0)
    });
    let (place, form_place) = (parent.clone(), parent.clone());
    let choose = move |key: String| {
        let Some(&(key, _, start, _)) = shapes.iter().find(|shape| shape.0 == key) else { return };
        editor().edit(|document| {
            let mut put_by = held.get();
            tidy(document, &place);
            for (other, ..) in shapes {
                let value = document.at(&place.key(other)).clone();
                put_by.extend((!value.is_null()).then(|| (other.to_string(), value)));
                document.remove(&place.key(other));
            }
            document.set(&place.key(key), put_by.get(key).cloned().unwrap_or_else(|| json(start)));
            held.set(put_by);
        });
        chosen.set(key);
    };
    let options: Vec<_> = shapes.iter().map(|shape| (shape.0, shape.1)).collect();
    let form = move |key: &'static str| {
        shapes
            .iter()
            .find(|shape| shape.0 == key)
            .map_or_else(ui::nothing, |shape| shape.3(&form_place.key(key)))
    };
    Effect::new(move || chosen.set(current.get()));
    ui::stack([
        picker(label, fixed_options(&options), move || current.get().to_owned(), choose),
        problems::slot(parent),
        ui::keyed(move || current.get(), form),
    ])
}
