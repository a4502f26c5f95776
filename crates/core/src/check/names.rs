//! Checks of the names by which one part of a case refers to another.

use super::Checker;
use crate::problem::{Code, Path, nearest};
use crate::words::{listed, quoted};

impl Checker {
    /// Checks that every item of the list `at` has a name of its own.
    pub fn names<'a>(&mut self, at: &Path, names: impl Iterator<Item = &'a str>) {
        let mut seen = std::collections::BTreeSet::new();
        for (index, name) in names.enumerate() {
            if name.trim().is_empty() {
                self.missing::<()>(at.index(index).key("name"), "the name");
            } else if !seen.insert(name) {
                let message = format!("The name {} is used twice. Give each its own.", quoted(name));
                self.fail::<()>(at.index(index).key("name").problem(message).coded(Code::Conflict));
            }
        }
    }

    /// The position of `name` among the `known` names of a `kind` of thing.
    pub fn find<'a>(
        &mut self,
        at: impl FnOnce() -> Path,
        kind: &str,
        name: &str,
        known: impl Iterator<Item = &'a str> + Clone,
    ) -> Option<usize> {
        known.clone().position(|other| other == name).or_else(|| {
            let remedy = match nearest(name, known.clone()) {
                None => "Add it to the case.".to_owned(),
                Some(near) if known.clone().count() > 6 => format!("The nearest is {}.", quoted(near)),
                Some(_) => format!("Use {}, or add it to the case.", listed(known.map(quoted), "or")),
            };
            let message = format!("There is no {kind} named {}. {remedy}", quoted(name));
            self.fail(at().problem(message).coded(Code::UnknownName))
        })
    }
}
