//! Where a table's values come from: its source, what it assumes, and how it stands against the preset.

use super::kind::Kind;
use crate::state::{editor, preset};
use crate::ui::{self, labels};
use leptos::prelude::*;
use levelize_core::Path;

/// The source or the reason of the table at `path`, and what it assumes, with a way to change them.
pub fn note(path: &Path) -> AnyView {
    let (at, own) = (StoredValue::new(path.key("note")), StoredValue::new(path.clone()));
    let note = editor().watch(&at.read_value());
    let summary =
        Signal::derive(move || if note.read().is_null() { "Add a note" } else { "Edit the note" }.to_owned());
    let text_area = move || {
        view! {
            <textarea
                rows="3"
                spellcheck="false"
                aria-label=labels::entry(&at.read_value()).help
                prop:value=move || Kind::Text.show(&note.read())
                on:input=move |event| editor().set(&at.get_value(), Kind::Text.parse(&event_target_value(&event)))
            ></textarea>
        }
        .into_any()
    };
    let said = move || {
        editor().read(|document| {
            let table = document.at(&own.read_value());
            ["note", "assumed"].map(|key| table.get(key).text().map(String::from))
        })
    };
    let said = Memo::new(move |_| said());
    let draw = move || {
        let [source, assumed] = said.get();
        let source = source.map(|source| ui::text("source", source));
        (source, assumed.map(|what| assumption(own.get_value(), &what))).into_any()
    };
    ui::block("note", [ui::live(draw), ui::fold(summary, || false, text_area)])
}

/// As [`note`], for a table that seldom has one. It shows only if the table does.
pub fn note_if_any(path: &Path) -> AnyView {
    let (at, own) = (path.clone(), path.clone());
    let has_any = Memo::new(move |had: Option<&bool>| {
        had == Some(&true)
            || editor()
                .read(|document| ["note", "assumed"].iter().any(|key| !document.at(&at).get(key).is_null()))
    });
    ui::when(move || has_any.get(), move || note(&own))
}

fn assumption(table: Path, what: &str) -> AnyView {
    let own = table.clone();
    let confirm = move || {
        let at = table.key("assumed");
        ui::buttons([ui::button("This is no longer assumed", "link", move || {
            editor().edit(|it| it.remove(&at))
        })])
    };
    // A preset's assumptions go when its values are changed.
    let is_own =
        move || editor().read(|document| preset::chosen(document).is_none_or(|it| it.at(&own).is_null()));
    vec![ui::text("assumed", format!("Assumed: {what}")), ui::when(is_own, confirm)].into_any()
}

/// Marks the input at `path` while it differs from the preset, and restores it on a click.
pub fn preset_mark(path: &Path) -> AnyView {
    preset_mark_of(path, vec![path.clone()])
}

/// As [`preset_mark`], for the `parts` of the input at `path`.
pub fn preset_mark_of(path: &Path, parts: Vec<Path>) -> AnyView {
    let (what, parts) = (labels::entry(path).in_sentence(), StoredValue::new(parts));
    let differs = move || {
        editor().read(|document| {
            parts.read_value().iter().any(|path| preset::differing(document, path).is_some())
        })
    };
    let restore = move || {
        editor().edit(|document| {
            for path in parts.read_value().iter() {
                preset::differing(document, path)
                    .into_iter()
                    .for_each(|value| document.set(path, value.clone()));
            }
        });
    };
    ui::when(differs, move || {
        let button = ui::named_button("Restore", Some(format!("Restore {what}")), "link", Box::new(restore));
        ui::block("changed", [ui::text("", format!("You have changed {what} from the preset's.")), button])
    })
}
