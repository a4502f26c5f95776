//! What a new case, bid or zone starts as.

use super::preset::{CURRENT, MARKET};
use levelize_core::{FORMAT, Node, Path};

/// A part of a case, written as JSON in this program.
pub fn json(text: &str) -> Node {
    serde_json::from_str(text).unwrap_or_default()
}

/// `stem`, or `stem` with the first number that makes it new.
pub fn fresh_name<'a>(stem: &str, taken: impl Iterator<Item = &'a str> + Clone) -> String {
    let names = std::iter::once(stem.to_owned()).chain((2..).map(|number| format!("{stem} {number}")));
    names.into_iter().find(|name| taken.clone().all(|other| other != name)).unwrap_or_default()
}

/// Adds `item` to a list under a name of its own, and gives its position.
pub fn add_named(document: &mut Node, list: &Path, stem: &str, item: Node) -> usize {
    let name = fresh_name(stem, document.at(list).items().iter().filter_map(|item| item.get("name").text()));
    let rest = item.entries().filter(|(key, _)| *key != "name").map(|(key, value)| (key, value.clone()));
    document.push(list, Node::table([("name", name.into())].into_iter().chain(rest)))
}

pub fn zone() -> Node {
    json(r#"{"energy": {"hourly": {"use": "repeat"}}}"#)
}

pub fn zone_names(document: &Node) -> Vec<String> {
    document
        .get("zones")
        .entries()
        .filter(|(_, zone)| zone.text().is_none())
        .map(|(name, _)| name.to_owned())
        .collect()
}

/// The names of the items of a list.
pub fn names(list: &Node) -> Vec<String> {
    list.items().iter().filter_map(|item| item.get("name").text()).map(String::from).collect()
}

/// The places under `root` where `key` holds `name`.
pub fn uses(document: &Node, root: &str, key: &str, name: &str) -> Vec<Path> {
    let mut places = Vec::new();
    document.get(root).each_table(&Path::of(root), &mut |at, table| {
        places.extend((table.get(key).text() == Some(name)).then(|| at.key(key)));
    });
    places
}

/// The zones that a project delivers to, and then the one that settles its contract.
pub fn zones_of(project: &Node) -> Vec<String> {
    let own = project.get("zone").text();
    let mut zones: Vec<String> = Vec::new();
    let delivered = project.get("phases").items().iter().filter_map(|phase| phase.get("zone").text().or(own));
    for zone in delivered.chain(own).chain(project.get("settlement.reference_zone").text()) {
        zones.extend(zones.iter().all(|known| known != zone).then(|| zone.to_owned()));
    }
    zones
}

/// Adds a zone with no prices yet, and gives its name.
pub fn add_zone(document: &mut Node) -> String {
    let name = fresh_name("New zone", zone_names(document).iter().map(String::as_str));
    document.set(&Path::of("zones").key(&name), zone());
    name
}

/// The places where a project or a phase delivers to a zone, or a contract settles on it.
pub fn uses_of_zone(document: &Node, name: &str) -> Vec<Path> {
    ["zone", "reference_zone"].iter().flat_map(|key| uses(document, "projects", key, name)).collect()
}

/// Makes all that refers to a zone follow its new name.
pub fn follow_zone(document: &mut Node, old: &str, new: &str) {
    uses_of_zone(document, old).iter().for_each(|at| document.set(at, new));
    for index in 0..document.get("scenarios").items().len() {
        let zones = Path::of("scenarios").index(index).key("zones");
        if document.at(&zones.key(new)).is_null() {
            document.rename(&zones.key(old), new);
        }
    }
}

/// Puts the preset's inputs in place of all the case's market inputs.
pub fn take_market(document: &mut Node, preset: &Node) {
    MARKET.iter().for_each(|key| document.set(&Path::of(key), preset.get(key).clone()));
    document.set(&Path::of("preset"), preset.get("title").clone());
}

/// The `ucap` table of a bid that claims nothing of its own, if the market inputs have a rule for all bids.
pub fn official_ucap(market: &Node) -> Option<Node> {
    let rules = [("evaluation.class_rating", "share"), ("evaluation.class_average", "three-year-blend")];
    let (_, rule) = rules.into_iter().find(|(steps, _)| !market.get(steps).is_null())?;
    Some(Node::table([("rule", rule.into())]))
}

/// Adds a bid with nothing filled in, and gives its position. A case with no market inputs gets the current preset.
pub fn add_project(document: &mut Node) -> usize {
    if MARKET.iter().all(|key| document.get(key).is_null()) {
        take_market(document, &CURRENT);
    }
    for key in ["evaluation", "rec"] {
        if document.get(key).is_null() {
            document.set(&Path::of(key), CURRENT.get(key).clone());
        }
    }
    let zone = zone_names(document).into_iter().next().unwrap_or_else(|| add_zone(document));
    let mut project = json(r#"{"term_years": 20, "phases": [{}], "output": {"hourly": {"use": "repeat"}}}"#);
    project.set(&Path::of("zone"), zone);
    project.set(
        &Path::of("ucap"),
        official_ucap(document).unwrap_or_else(|| json(r#"{"rule": "three-year-blend"}"#)),
    );
    add_named(document, &Path::of("projects"), "New bid", project)
}

pub fn empty_case() -> Node {
    Node::table([("format", f64::from(FORMAT).into())])
}
