//! An input that can be given in one of several shapes.

use super::choice::picker;
use crate::state::editor;
use crate::state::held::Held;
use crate::state::starters::json;
use crate::ui::{self, labels, problems};
use leptos::prelude::*;
use levelize_core::{Node, Path};
use std::collections::BTreeMap;

/// A shape's key, the JSON that it starts as, and its form.
pub type Shape = (&'static str, &'static str, fn(&Path) -> AnyView);

/// A menu of the keys of which the table at `parent` holds one, and the form of the one chosen. Going back to a
/// shape brings back what it held, with the values that the `companions` had beside it. `tidy` fixes the table's
/// other keys before a change.
pub fn shapes(
    parent: &Path,
    label: &str,
    shapes: &'static [Shape],
    companions: &'static [&'static str],
    tidy: fn(&mut Node, &Path),
) -> AnyView {
    let (table, held) = (editor().watch(parent), Held::<BTreeMap<&str, Node>>::empty());
    // An emptied field takes its key away, and the shape must stay on show.
    let chosen = RwSignal::new("");
    let current = Memo::new(move |last: Option<&&'static str>| {
        let given = shapes.iter().map(|shape| shape.0).find(|key| !table.read().get(key).is_null());
        given.or(Some(chosen.get()).filter(|key| !key.is_empty())).or(last.copied()).unwrap_or(shapes[0].0)
    });
    let (place, form_place) = (parent.clone(), parent.clone());
    let choose = move |key: String| {
        let Some(&(key, start, _)) = shapes.iter().find(|shape| shape.0 == key) else { return };
        editor().edit(|document| {
            let mut put_by = held.get();
            tidy(document, &place);
            for (other, ..) in shapes {
                if !document.at(&place.key(other)).is_null() {
                    put_by.insert(other, document.at(&place).only(&[&[*other], companions].concat()));
                }
                document.remove(&place.key(other));
            }
            document.set(&place.key(key), json(start));
            for (key, value) in put_by.get(key).into_iter().flat_map(Node::entries) {
                document.set(&place.key(key), value.clone());
            }
            held.set(put_by);
        });
        chosen.set(key);
    };
    let options =
        shapes.iter().map(|shape| (shape.0.to_owned(), labels::entry(&parent.key(shape.0)).label.to_owned()));
    let form = move |key: &'static str| {
        shapes
            .iter()
            .find(|shape| shape.0 == key)
            .map_or_else(ui::nothing, |shape| shape.2(&form_place.key(key)))
    };
    Effect::new(move || chosen.set(current.get()));
    ui::stack([
        picker(label, Signal::stored(options.collect()), move || current.get().to_owned(), choose),
        problems::slot(parent),
        ui::keyed(move || current.get(), form),
    ])
}
