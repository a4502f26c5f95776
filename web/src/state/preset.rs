//! How a case's market inputs stand against the preset that they came from.

use levelize_core::{Node, Path, examples};
use std::sync::LazyLock;

/// The top-level keys of the inputs that all bids share.
pub const MARKET: [&str; 3] = ["evaluation", "rec", "zones"];

pub static PRESETS: LazyLock<Vec<Node>> = LazyLock::new(|| examples::presets().collect());

pub fn chosen(document: &Node) -> Option<&'static Node> {
    PRESETS.iter().find(|preset| preset.get("title") == document.get("preset"))
}

/// Equal but for notes.
pub fn same_values(a: &Node, b: &Node) -> bool {
    let (Node::Table(_), Node::Table(_)) = (a, b) else { return a == b };
    let mut keys =
        a.entries().chain(b.entries()).map(|(key, _)| key).filter(|key| !matches!(*key, "note" | "assumed"));
    keys.all(|key| {
        let path = Path::default().key(key);
        same_values(a.at(&path), b.at(&path))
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
    for preset in PRESETS.iter() {
        let is_chosen = preset.get("title") == document.get("preset");
        preset.each_table(&Path::default(), &mut |at, table| {
            for key in ["note", "assumed"].into_iter().filter(|key| !table.get(key).is_null()) {
                let (is_same, path) = (same_values(table, document.at(at)), at.key(key));
                if is_same && is_chosen && document.at(&path).is_null() && !same_values(table, before.at(at))
                {
                    document.set(&path, table.get(key).clone());
                } else if !is_same && document.at(&path) == table.get(key) {
                    document.remove(&path);
                }
            }
        });
    }
}
