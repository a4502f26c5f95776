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
    let keys = [path.key("note"), path.key("assumed")];
    let said = editor()
        .derive(keys.to_vec(), move |it| keys.each_ref().map(|at| it.at(at).text().map(String::from)));
    let draw = move || {
        let [source, assumed] = said.get();
        let source = source.map(|source| ui::text("source", source));
        (source, assumed.map(|what| assumption(own.get_value(), &what))).into_any()
    };
    ui::block("note", [ui::live(draw), ui::fold(summary, || false, text_area)])
}

/// As [`note`], for a table that seldom has one. It shows only if the table does.
pub fn note_if_any(path: &Path) -> AnyView {
    let (table, own) = (editor().watch(path), path.clone());
    let has_any = Memo::new(move |had: Option<&bool>| {
        had == Some(&true) || ["note", "assumed"].iter().any(|key| !table.read().get(key).is_null())
    });
    ui::when(move || has_any.get(), move || note(&own))
}

fn assumption(table: Path, what: &str) -> AnyView {
    // A preset's assumptions go when its values are changed.
    let own = table.clone();
    let is_own = editor().derive(vec![Path::of("preset")], move |document| {
        preset::chosen(document).is_none_or(|it| it.at(&own).is_null())
    });
    let confirm = move || {
        let at = table.key("assumed");
        ui::buttons([ui::button("This is no longer assumed", "link", move || {
            editor().edit(|it| it.remove(&at))
        })])
    };
    vec![ui::text("assumed", format!("Assumed: {what}")), ui::when(move || is_own.get(), confirm)].into_any()
}

/// Marks the input at `path` while it differs from the preset, and restores it on a click.
pub fn preset_mark(path: &Path) -> AnyView {
    preset_mark_of(path, vec![path.clone()])
}

/// As [`preset_mark`], for the `parts` of the input at `path`.
pub fn preset_mark_of(path: &Path, parts: Vec<Path>) -> AnyView {
    let (what, parts) = (labels::entry(path).in_sentence(), StoredValue::new(parts));
    let differs = editor().derive(vec![path.clone(), Path::of("preset")], move |document| {
        parts.read_value().iter().any(|path| preset::differing(document, path).is_some())
    });
    let restore = move || {
        editor().edit(|document| {
            for path in parts.read_value().iter() {
                preset::differing(document, path)
                    .into_iter()
                    .for_each(|value| document.set(path, value.clone()));
            }
        });
    };
    ui::when(
        move || differs.get(),
        move || {
            let button =
                ui::named_button("Restore", Some(format!("Restore {what}")), "link", Box::new(restore));
            ui::block(
                "changed",
                [ui::text("", format!("You have changed {what} from the preset's.")), button],
            )
        },
    )
}
