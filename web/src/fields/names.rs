//! Names that other parts of the case refer to, and that those parts must follow.

use super::input::{field, labelled};
use crate::state::held::Held;
use crate::state::{complain, editor, fresh_id};
use crate::ui;
use leptos::prelude::*;
use levelize_core::words::quoted;
use levelize_core::{Node, Path};

/// The name of the list item at `item`. What `references` finds using it follows as it is typed.
pub fn linked_name(item: &Path, references: fn(&Node, &str) -> Vec<Path>) -> AnyView {
    let (path, list, users) = (item.key("name"), item.parent(), Held::<Vec<Path>>::empty());
    let field = field(path.clone());
    let set = move |name: Node| {
        editor().type_in(&path, |document| {
            let old = document.at(&path).clone();
            let is_unique =
                document.at(&list).items().iter().filter(|item| *item.get("name") == old).count() == 1;
            // A half-typed name may be empty or another's, and then says nothing of what belongs to this item.
            if let Some(old) = old.text().filter(|_| is_unique) {
                users.set(references(document, old));
            }
            document.set(&path, name.clone());
            for at in users.get() {
                if document.at(&at).text() == Some(old.text().unwrap_or_default()) {
                    document.set(&at, name.text().unwrap_or_default());
                }
            }
        });
    };
    field.on_input(Callback::new(set)).view()
}

/// The name of an entry of the table at `parent`. It changes when the field is left; `follow` fixes what used it.
pub fn rename(parent: &Path, name: &str, label: &str, follow: fn(&mut Node, &str, &str)) -> AnyView {
    let (id, parent, old) = (fresh_id(), parent.clone(), name.to_owned());
    let change = move |event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        let new = input.value().trim().to_owned();
        if new.is_empty()
            || new == "note"
            || !editor().peek(|document| document.at(&parent.key(&new)).is_null())
        {
            complain(format!(
                "{} cannot be the name: it is empty, reserved or taken. Choose another.",
                quoted(&new)
            ));
            return input.set_value(&old);
        }
        editor().edit(|document| {
            document.rename(&parent.key(&old), &new);
            follow(document, &old, &new);
        });
    };
    let input = view! {
        <span class="box">
            <input type="text" id=format!("field-{id}") autocomplete="off" spellcheck="false" value=name.to_owned() on:change=change />
        </span>
    };
    labelled(id, label.into(), input.into_any(), ui::nothing(), String::new())
}
