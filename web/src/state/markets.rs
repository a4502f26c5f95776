//! Moves the bids of a case to other market inputs.

use super::preset::{PRESETS, same_values};
use super::starters::{self, zone_names, zones_of};
use levelize_core::{Node, Path};
use std::collections::BTreeMap;

/// For each zone that a market lacks: the zone of the market that stands in for it, or itself to keep its prices.
pub type StandIns = BTreeMap<String, String>;

/// The zones that the bids of `document` deliver to and `market` lacks.
pub fn zones_lacking(document: &Node, market: &Node) -> Vec<String> {
    let (known, projects) = (zone_names(market), document.get("projects").items().iter());
    let mut lacking: Vec<_> = projects.flat_map(zones_of).filter(|zone| !known.contains(zone)).collect();
    lacking.sort();
    lacking.dedup();
    lacking
}

/// Whether a zone holds prices that the user would miss: it is neither blank nor a preset's.
pub fn has_own_prices(document: &Node, name: &str) -> bool {
    let at = Path::of("zones").key(name);
    let zone = document.at(&at);
    !zone.is_null() && *zone != starters::zone() && PRESETS.iter().all(|it| !same_values(it.at(&at), zone))
}

/// Takes the preset's inputs, and moves each bid to the zone that stands in for its own.
pub fn apply_preset(document: &mut Node, preset: &Node, stand_ins: &StandIns) {
    let before = document.clone();
    starters::take_market(document, preset);
    let first = zone_names(preset).into_iter().next().unwrap_or_default();
    for (old, new) in stand_ins.iter().filter(|(old, new)| old != new) {
        starters::follow_zone(document, old, new);
    }
    for name in zone_names(&before).into_iter().filter(|name| !zone_names(preset).contains(name)) {
        let at = Path::of("zones").key(&name);
        let is_valued = before.get("scenarios").items().iter().any(|it| !it.at(&at).is_null());
        if stand_ins.get(&name) == Some(&name) || has_own_prices(&before, &name) {
            document.set(&at, before.at(&at).clone());
        } else if is_valued && !stand_ins.contains_key(&name) {
            starters::follow_zone(document, &name, &first);
        }
    }
}

/// Takes away all prices, for a user who has a forecast of each. The rates stay.
pub fn empty_prices(document: &mut Node) {
    let old = zone_names(document);
    ["preset", "zones", "rec.price"].iter().for_each(|steps| document.remove(&Path::of(steps)));
    let new = starters::add_zone(document);
    old.iter().for_each(|old| starters::follow_zone(document, old, &new));
}
