//! The spreads that a Monte Carlo starts with. The case says that they are made up for as long as they are, and so
//! every saved file and work paper says it too.

use levelize_core::lnoc::Uncertainty;
use levelize_core::words::listed;
use levelize_core::{Node, Path};

/// Each spread's key, its words and its starting value.
fn made_up() -> [(&'static str, &'static str, Node); 4] {
    let start = Uncertainty::made_up();
    [
        ("output", "output", start.output.into()),
        ("energy_volatility", "energy prices", start.energy_volatility.into()),
        ("capacity_volatility", "the capacity price", start.capacity_volatility.into()),
        ("rec_volatility", "the REC price", start.rec_volatility.into()),
    ]
}

/// The table of a new Monte Carlo.
pub fn start() -> Node {
    let mut table = Node::table(made_up().map(|(key, _, value)| (key, value)));
    table.set(&Path::of("assumed"), assumption(&table));
    table
}

fn assumption(table: &Node) -> Node {
    let left = made_up().into_iter().filter(|(key, _, value)| table.get(key) == value);
    match &left.map(|it| it.1.to_owned()).collect::<Vec<_>>()[..] {
        [] => Node::Null,
        [one] => format!("the Monte Carlo's spread of {one} is made up. No source gives it.").into(),
        [_, _, _, _] => Uncertainty::made_up().assumed.into(),
        some => {
            let some = listed(some.iter().cloned(), "and");
            format!("the Monte Carlo's spreads of {some} are made up. No source gives them.").into()
        }
    }
}

/// Keeps that statement true after an edit, unless the user has taken it away or written another.
pub fn follow(before: &Node, document: &mut Node) {
    let (at, old) = (Path::of("uncertainty.assumed"), before.get("uncertainty"));
    let said = before.at(&at);
    if !said.is_null()
        && old != document.get("uncertainty")
        && document.at(&at) == said
        && *said == assumption(old)
    {
        document.set(&at, assumption(document.get("uncertainty")));
    }
}
