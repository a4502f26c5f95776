//! Years that the page fills in. Each follows the first delivery or the price file until the user types it.

use levelize_core::calendar::{EnergyYear, Hour};
use levelize_core::series::Series;
use levelize_core::{Node, Path};
use serde::Deserialize;

/// The calendar year and the energy year of a project's first delivery.
fn first_delivery(project: &Node) -> Option<(i32, i32)> {
    let phases = project.get("phases").items().iter();
    let day = phases.filter_map(|phase| phase.get("start").text()?.parse().ok()).min()?;
    let energy_year = EnergyYear::of(day).0;
    Some((i32::from(day.year()), energy_year))
}

/// The year in the middle of a zone's hourly prices, whose price level they are taken to have.
pub fn year_of_prices(energy: &Node) -> Option<i32> {
    let series = energy.get("hourly");
    let Node::Hours(hours) = series.get("values") else { return None };
    let first: Hour = Series::deserialize(series).ok()?.first()?;
    Some(first.plus(hours.values().len() as i64 / 2).on_model_clock().0.year().into())
}

/// The projects and the zones, each with its name.
fn owners(document: &Node) -> [Vec<(&str, Path)>; 2] {
    let projects = document.get("projects").items().iter().enumerate();
    let projects = projects
        .map(|(index, it)| (it.get("name").text().unwrap_or_default(), Path::of("projects").index(index)));
    let zones = document.get("zones").entries().filter(|(_, zone)| zone.text().is_none());
    [projects.collect(), zones.map(|(name, _)| (name, Path::of("zones").key(name))).collect()]
}

/// A year that the page can fill in, from the table that owns it.
struct Rule {
    steps: &'static str,
    /// Whether the year is filled in even though nothing else in its table is.
    is_needed: bool,
    wanted: fn(&Node) -> Option<i32>,
}

const fn rule(steps: &'static str, is_needed: bool, wanted: fn(&Node) -> Option<i32>) -> Rule {
    Rule { steps, is_needed, wanted }
}

fn first_energy_year(project: &Node) -> Option<i32> {
    Some(first_delivery(project)?.1)
}

fn repeats(zone: &Node) -> bool {
    zone.get("energy.hourly.use").text() != Some("dated") && zone.get("energy.year_month").is_null()
}

const OF_A_PROJECT: &[Rule] = &[
    rule("price.from", true, first_energy_year),
    rule("price_adder.from", false, first_energy_year),
    rule("ucap.share.from", false, first_energy_year),
    rule("settlement.reference_ucap.from", false, first_energy_year),
];

const OF_A_ZONE: &[Rule] = &[
    rule("energy.year", true, |zone| year_of_prices(zone.get("energy")).filter(|_| repeats(zone))),
    rule("energy.growth.from", true, |zone| {
        let year =
            zone.get("energy.year").number().filter(|year| repeats(zone) && (1900.0..3000.0).contains(year));
        Some(year? as i32 + 1)
    }),
];

const OF_THE_CASE: &[Rule] = &[rule("ratepayers.retail_load_mwh.from", false, |document| {
    document.get("projects").items().iter().filter_map(|project| Some(first_delivery(project)?.0)).min()
})];

/// The years that stay as they are, because the user typed them or a source gave them.
#[derive(Clone, Default)]
pub struct OwnYears(Vec<Path>);

impl OwnYears {
    /// For a case that has just been opened. The years in a file are its author's, and those of a built-in
    /// example or a blank bid are the page's.
    pub fn of(document: &Node, is_from_file: bool) -> OwnYears {
        let mut own = Vec::new();
        for (_, owner, rules) in pairs(document, document) {
            for rule in rules {
                let at = owner.down(rule.steps);
                if is_given(document, &at, (rule.wanted)(document.at(&owner)), is_from_file) {
                    own.push(at);
                }
            }
        }
        OwnYears(own)
    }

    /// Brings the years of `document` into step with an edit that made it from `before`. `typed` is the field
    /// that the edit was typed in.
    pub fn follow(&mut self, before: &Node, document: &mut Node, typed: Option<&Path>) {
        let mut own = Vec::new();
        for (old_owner, owner, rules) in pairs(before, document) {
            for rule in rules {
                let (at, wanted) = (owner.down(rule.steps), (rule.wanted)(document.at(&owner)));
                let old_at = old_owner.as_ref().map(|owner| owner.down(rule.steps));
                let old = old_at.as_ref().map_or(&Node::Null, |at| before.at(at));
                let is_own = match &old_at {
                    _ if typed == Some(&at) => !document.at(&at).is_null(),
                    Some(old_at) if document.at(&at) == old => self.0.contains(old_at),
                    _ => is_given(document, &at, wanted, old_at.is_none()),
                };
                let has_moved = old_owner.as_ref().is_none_or(|old| (rule.wanted)(before.at(old)) != wanted);
                let has_table = !document.at(&at.parent()).is_null();
                let is_new = has_table && old_at.is_none_or(|at| before.at(&at.parent()).is_null());
                if is_own {
                    own.push(at);
                } else if wanted.is_some() && (has_moved || is_new) && (has_table || rule.is_needed) {
                    document.set(&at, wanted);
                }
            }
        }
        self.0 = own;
    }
}

/// Whether a year that arrived with a file, a preset or a copy must stay as it is.
fn is_given(document: &Node, at: &Path, wanted: Option<i32>, is_from_file: bool) -> bool {
    let (year, table) = (document.at(at), at.parent());
    let is_list = document.at(&table.key("values")).items().len() > 1;
    match table.last_key() {
        _ if year.is_null() => false,
        // The year of one set of prices says nothing of the next.
        Some("energy") => false,
        // One rate of growth is the same whichever year it starts in.
        Some("growth") => is_list,
        _ => is_from_file || is_list || *year != wanted.into(),
    }
}

/// Each owner of years in `after`, with its place in `before` if it was there, and its rules.
fn pairs(before: &Node, after: &Node) -> Vec<(Option<Path>, Path, &'static [Rule])> {
    let mut pairs = vec![(Some(Path::default()), Path::default(), OF_THE_CASE)];
    for ((old, new), rules) in owners(before).into_iter().zip(owners(after)).zip([OF_A_PROJECT, OF_A_ZONE]) {
        for (index, (name, at)) in new.iter().enumerate() {
            // A new name leaves the number of items alone, and adding or removing one leaves the names alone.
            let same =
                if old.len() == new.len() { old.get(index) } else { old.iter().find(|it| it.0 == *name) };
            pairs.push((same.map(|it| it.1.clone()), at.clone(), rules));
        }
    }
    pairs
}
