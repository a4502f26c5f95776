//! The spreads that a Monte Carlo starts with. Their note says that they are made up for as long as they are, and
//! goes with them into every saved file and work paper.

use levelize_core::words::listed;
use levelize_core::{Node, Path};

/// Each spread's key, its words and its starting value.
const START: [(&str, &str, f64); 4] = [
    ("output", "output", 0.06),
    ("energy_volatility", "energy prices", 0.05),
    ("capacity_volatility", "the capacity price", 0.1),
    ("rec_volatility", "the REC price", 0.08),
];

/// The table of a new Monte Carlo.
pub fn start() -> Node {
    let mut table = Node::table(START.map(|(key, _, value)| (key, value.into())));
    table.set(&Path::of("note"), note_for(&table));
    table
}

fn note_for(table: &Node) -> Node {
    let left: Vec<_> =
        START.iter().filter(|it| *table.get(it.0) == it.2.into()).map(|it| it.1.to_owned()).collect();
    let (spreads, them) = match left.len() {
        0 => return Node::Null,
        1 => (format!("The spread of {} is", left[0]), "it"),
        _ => (format!("The spreads of {} are", listed(left, "and")), "them"),
    };
    format!("{spreads} made up, to show the method. No source gives {them}.").into()
}

/// Keeps the note true after an edit, unless the user has written one of their own.
pub fn follow_note(before: &Node, document: &mut Node, typed: Option<&Path>) {
    let (at, old) = (Path::of("uncertainty.note"), before.get("uncertainty"));
    let is_ours = !old.get("note").is_null() && *old.get("note") == note_for(old);
    if is_ours && typed != Some(&at) && document.at(&at) == old.get("note") {
        document.set(&at, note_for(document.get("uncertainty")));
    }
}
