//! An alternative valuation as a case of its own.

use super::Node;
use crate::inputs::{Energy, check};
use crate::problem::{Path, Problem};
use crate::words::quoted;

impl Node {
    /// This case with the inputs of the scenario `name` in place of its own, and with no scenarios or preset.
    pub fn under_scenario(&self, name: &str) -> Result<Node, Problem> {
        let (case, list) = (self.case()?, Path::of("scenarios"));
        let (index, _) = check(|c| {
            let names = case.scenarios.iter().map(|scenario| scenario.name.as_str());
            let index = c.find(|| list.clone(), "scenario", name, names)?;
            for zone in case.scenarios[index].zones.keys() {
                let known = case.zones.keys().map(String::as_str);
                c.find(|| list.index(index).key("zones").key(zone), "zone", zone, known)?;
            }
            Some(index)
        })
        .map_err(|problems| problems.first().clone())?;

        let (scenario, mut document) = (self.at(&list.index(index)), self.clone());
        for at in ["evaluation", "rec"].map(Path::of) {
            document.overlay(&at, scenario.at(&at).entries());
        }
        for (zone, other) in &case.scenarios[index].zones {
            let at = Path::of("zones").key(zone);
            document.overlay(&at, scenario.at(&at).entries().filter(|(key, _)| *key != "energy"));
            let at = at.key("energy");
            document.make_room_for(&at, &case.zones[zone].energy, &other.energy);
            document.overlay(&at, scenario.at(&at).entries());
        }

        let title = case.title.map_or(name.to_owned(), |title| format!("{title}: {name}"));
        let reasons = case.scenarios[index].note.as_deref().unwrap_or_default();
        let note = format!("The alternative valuation {}. {reasons}", quoted(name));
        document.overlay(&Path::default(), [("title", &title.into()), ("note", &note.trim_end().into())]);
        ["scenarios", "preset"].iter().for_each(|key| document.remove(&Path::of(key)));
        Ok(document)
    }

    /// Replaces each key of the table `at` whole. A note joins the one there, which still explains the other keys.
    fn overlay<'a>(&mut self, at: &Path, entries: impl IntoIterator<Item = (&'a str, &'a Node)>) {
        for (key, value) in entries {
            let value = match (key, self.at(&at.key(key)).text(), value.text()) {
                ("note", Some(old), Some(new)) => format!("{old} In this valuation: {new}").into(),
                _ => value.clone(),
            };
            self.set(&at.key(key), value);
        }
    }

    /// Where `other` has a shape of prices, removes all but the year and the growth. The growth of repeated
    /// prices goes too if the new ones are dated.
    fn make_room_for(&mut self, at: &Path, base: &Energy, other: &Energy) {
        if other.shapes().iter().any(|(_, given)| *given) {
            let kept: &[&str] =
                if other.is_dated() && !base.is_dated() { &["year"] } else { &["year", "growth"] };
            self.set(at, self.at(at).only(kept));
        }
    }
}
