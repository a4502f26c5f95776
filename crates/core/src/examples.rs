//! The built-in examples and presets. Each is a case file under `data/`.
//!
//! A preset holds market and evaluation inputs and no projects. To add one, put its file in `data/presets`.

use crate::document::Node;

/// The text of every file in `data/presets`, in the order of their names. The build script lists them.
const PRESETS: &[&str] = &include!(concat!(env!("OUT_DIR"), "/presets.rs"));

/// The text of one or more files under `data/`, joined.
macro_rules! data {
    ($($file:literal),+) => { concat!($(include_str!(concat!("../data/", $file, ".toml"))),+) };
}

/// A built-in case.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Example {
    /// The name by which the command and the page find it.
    pub name: &'static str,
    /// A line on what it shows.
    pub summary: &'static str,
    source: &'static str,
}

/// Every built-in example.
pub const EXAMPLES: &[Example] = &[
    Example {
        name: "nj-2018",
        summary: "A made-up bid with hourly wind, on New Jersey's 2018 standardized inputs",
        source: data!("examples/nj-2018", "series/wind"),
    },
    Example {
        name: "portfolios",
        summary: "Six made-up bids on the same inputs, with a search for the best portfolios",
        source: data!("examples/portfolios"),
    },
    Example {
        name: "lbl-1993",
        summary: "The price curves of eleven private power contracts, from a study of 1993",
        source: data!("examples/lbl-1993"),
    },
    Example {
        name: "capacity-market",
        summary: "The PJM offer cap of a made-up unit, its capital recovery factors, and the Package D floor",
        source: data!("examples/capacity-market"),
    },
    Example {
        name: "nj-2026",
        summary: "A made-up bid with its cash flow, on our compilation of New Jersey's market in 2026",
        source: data!("examples/nj-2026", "series/wind", "public-costs"),
    },
    Example {
        name: "ny-index",
        summary: "A made-up bid under New York's Index OREC, on made-up hourly prices",
        source: data!("examples/ny-index", "series/wind", "series/new-york-prices"),
    },
];

/// The example of that name.
pub fn find(name: &str) -> Option<Example> {
    EXAMPLES.iter().copied().find(|example| example.name == name)
}

/// The built-in files are tested, so this never falls back.
fn parse(text: &str) -> Node {
    Node::parse(text).unwrap_or_default()
}

/// Every preset, as a case with a `title` and no projects.
pub fn presets() -> impl Iterator<Item = Node> {
    PRESETS.iter().copied().map(parse)
}

/// A project's `finance` table, filled with public figures for a fixed-bottom wind farm. Its notes give their sources.
pub fn public_costs() -> Node {
    parse(&format!("format = 1\n[[projects]]\n{}", data!("public-costs"))).get("projects.0.finance").clone()
}

impl Example {
    /// A case file that runs alone: the example, with the tables of the preset that it names.
    pub fn text(&self) -> String {
        let split = |text: &'static str| text.split_at(text.find("\n[").unwrap_or(text.len()));
        let (head, tables) = split(self.source);
        let named = parse(head);
        let preset = PRESETS
            .iter()
            .copied()
            .map(split)
            .find(|(head, _)| parse(head).get("title") == named.get("preset"));
        [head, preset.map_or("", |(_, tables)| tables), tables].concat()
    }

    /// The same as a tree of values.
    pub fn document(&self) -> Node {
        parse(&self.text())
    }
}
