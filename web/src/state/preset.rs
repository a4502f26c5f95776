//! How a case's market inputs stand against the preset that they came from.

use super::examples::{FIRST, example};
use levelize_core::{Node, Path, examples};
use std::sync::LazyLock;

/// The top-level keys of the inputs that all bids share.
pub const MARKET: [&str; 3] = ["evaluation", "rec", "zones"];

pub static PRESETS: LazyLock<Vec<Node>> = LazyLock::new(|| examples::presets().collect());

/// The preset that a new bid starts on, which is that of the example that the page opens on.
pub static CURRENT: LazyLock<&Node> = LazyLock::new(|| chosen(&example(FIRST)).unwrap_or(&PRESETS[0]));

pub fn chosen(document: &Node) -> Option<&'static Node> {
    PRESETS.iter().find(|preset| preset.get("title") == document.get("preset"))
}

/// Equal but for notes.
pub fn same_values(a: &Node, b: &Node) -> bool {
    same_but_for(a, b, &|_| false)
}

/// Equal but for notes, and for the values that `is_apart` picks from those of `a`.
fn same_but_for(a: &Node, b: &Node, is_apart: &dyn Fn(&Node) -> bool) -> bool {
    let (Node::Table(a), Node::Table(b)) = (a, b) else { return a == b };
    // One value that never changes is the same whichever year it starts in.
    let is_flat = a.get("values").is_some_and(|it| it.items().len() == 1) && !a.contains_key("escalation");
    let counts = |key: &&String| !(matches!(key.as_str(), "note" | "assumed") || (is_flat && *key == "from"));
    a.keys().chain(b.keys()).filter(counts).all(|key| {
        let [a, b] = [a, b].map(|table| table.get(key).unwrap_or(&Node::Null));
        is_apart(a) || same_values(a, b)
    })
}

/// The preset's value at `path`, if the case has another. A zone that the preset lacks differs from nothing.
pub fn differing(document: &Node, path: &Path) -> Option<&'static Node> {
    let preset = chosen(document)?;
    let owner = Path(path.0.get(..if path.starts_with(&Path::of("zones")) { 2 } else { 1 })?.to_vec());
    Some(preset.at(path))
        .filter(|value| !preset.at(&owner).is_null() && !same_values(value, document.at(path)))
}

/// A preset's sources and assumptions hold only while its values do.
pub fn follow_notes(before: &Node, document: &mut Node) {
    if MARKET.iter().all(|key| before.get(key) == document.get(key)) {
        return;
    }
    // A track inside a table has a source of its own.
    let is_same = |table: &Node, own: &Node| same_but_for(table, own, &|it| !it.get("values").is_null());
    let chosen = chosen(document);
    for preset in PRESETS.iter() {
        preset.each_table(&Path::default(), &mut |at, table| {
            for key in
                ["note", "assumed"].into_iter().filter(|key| !table.get(key).is_null() && !at.0.is_empty())
            {
                let (holds, path) = (is_same(table, document.at(at)), at.key(key));
                let is_chosen = chosen.is_some_and(|it| std::ptr::eq(it, preset));
                if holds && is_chosen && document.at(&path).is_null() && !is_same(table, before.at(at)) {
                    document.set(&path, table.get(key).clone());
                } else if !holds && document.at(&path) == table.get(key) {
                    document.remove(&path);
                }
            }
        });
    }
}
