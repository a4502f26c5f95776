//! The built-in examples and presets. Each is a case file under `data/`.

use crate::document::Node;

/// Market and evaluation inputs that a solicitation published.
const PRESETS: [&str; 1] = [include_str!("../data/presets/nj-2018.toml")];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Example {
    pub name: &'static str,
    pub summary: &'static str,
    source: &'static str,
}

pub const EXAMPLES: &[Example] = &[
    Example {
        name: "nj-2018",
        summary: "A made-up bid with hourly wind, on New Jersey's 2018 standardized inputs",
        source: include_str!("../data/examples/nj-2018.toml"),
    },
    Example {
        name: "portfolios",
        summary: "Six made-up bids on the same inputs, with a search for the best portfolios",
        source: include_str!("../data/examples/portfolios.toml"),
    },
    Example {
        name: "lbl-1993",
        summary: "The price curves of eleven private power contracts, from a study of 1993",
        source: include_str!("../data/examples/lbl-1993.toml"),
    },
    Example {
        name: "capacity-market",
        summary: "The PJM offer cap of a made-up unit, its capital recovery factors, and the Package D floor",
        source: include_str!("../data/examples/capacity-market.toml"),
    },
];

pub fn find(name: &str) -> Option<Example> {
    EXAMPLES.iter().copied().find(|example| example.name == name)
}

/// The built-in files are tested, so this never falls back.
fn parse(text: &str) -> Node {
    Node::parse(text).unwrap_or_default()
}

/// Every preset, as a case with a `title` and no projects.
pub fn presets() -> impl Iterator<Item = Node> {
    PRESETS.into_iter().map(parse)
}

impl Example {
    /// A case file that runs alone: the example, with the tables of the preset that it names.
    pub fn text(&self) -> String {
        let split = |text: &'static str| text.split_at(text.find("\n[").unwrap_or(text.len()));
        let (head, tables) = split(self.source);
        let named = parse(head);
        let preset =
            PRESETS.into_iter().map(split).find(|(head, _)| parse(head).get("title") == named.get("preset"));
        [head, preset.map_or("", |(_, tables)| tables), tables].concat()
    }

    pub fn document(&self) -> Node {
        parse(&self.text())
    }
}
