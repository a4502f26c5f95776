//! Tick boxes, and the parts of a form that they switch on.

use super::help;
use crate::state::held::Held;
use crate::state::{editor, fresh_id};
use crate::ui::{self, labels, problems};
use leptos::prelude::*;
use levelize_core::{Node, Path};

fn tick_box(label: Signal<String>, is_on: Signal<bool>, set: Callback<bool>, help: String) -> AnyView {
    let id = fresh_id();
    view! {
        <div class="tick">
            <label>
                <input
                    type="checkbox"
                    aria-describedby=(!help.is_empty()).then(|| format!("help-{id}"))
                    prop:checked=is_on
                    on:change=move |event| set.run(event_target_checked(&event))
                />
                <span>{label}</span>
            </label>
            {help::view(id, help)}
        </div>
    }
    .into_any()
}

/// A tick box for something that is no single value of the case.
pub fn tick(
    label: impl Into<Signal<String>>,
    is_on: impl Fn() -> bool + Send + Sync + 'static,
    set: impl Fn(bool) + Send + Sync + 'static,
) -> AnyView {
    tick_box(label.into(), Signal::derive(is_on), Callback::new(set), String::new())
}

/// The tick box of the flag at `path`. The case holds it only while it differs from the catalogue's default.
pub fn checkbox(path: Path) -> AnyView {
    tidy_checkbox(path, |_, _| {})
}

/// As [`checkbox`], with `tidy` called on the flag's table after each change.
pub fn tidy_checkbox(path: Path, tidy: fn(&mut Node, &Path)) -> AnyView {
    let (entry, value, slot) = (labels::entry(&path), editor().watch(&path), problems::slot(&path));
    let default = entry.left_out.parse().unwrap_or(false);
    let is_on = Signal::derive(move || if let Node::Bool(is_on) = *value.read() { is_on } else { default });
    let set = move |on: bool| {
        editor().edit(|document| {
            document.set(&path, (on != default).then_some(on));
            tidy(document, &path.parent());
        })
    };
    vec![tick_box(entry.label.into(), is_on, Callback::new(set), entry.help.to_owned()), slot].into_any()
}

/// A part that the case may leave out. `label` says what ticking it does, and ticking it again brings back what
/// it held.
pub fn optional(
    path: Path,
    label: &str,
    start: impl Fn(&Node) -> Node + Send + Sync + 'static,
    body: impl Fn(&Path) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    type Start = Box<dyn Fn(&Node) -> Node + Send + Sync>;
    type Body = Box<dyn Fn(&Path) -> AnyView + Send + Sync>;
    fn erased(path: Path, label: &str, start: Start, body: Body) -> AnyView {
        let (value, held, place) = (editor().watch(&path), Held::<Option<Node>>::empty(), path.clone());
        let (entry, is_on) = (labels::entry(&path), move || !value.read().is_null());
        let toggle = move |on: bool| {
            let before = held.get();
            held.set(Some(value.get_untracked()).filter(|it| !it.is_null()));
            editor().edit(|document| {
                document.set(&place, on.then(|| before.clone().unwrap_or_else(|| start(document))))
            });
        };
        // A track or a list shows its own problems.
        let is_table = entry.kind == levelize_core::fields::Kind::Table;
        let inset = move || {
            ui::block("stack inset", is_table.then(|| problems::slot(&path)).into_iter().chain([body(&path)]))
        };
        ui::stack([
            tick_box(label.into(), Signal::derive(is_on), Callback::new(toggle), entry.help.to_owned()),
            ui::when(is_on, inset),
        ])
    }
    erased(path, label, Box::new(start), Box::new(body))
}
