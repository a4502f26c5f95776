//! What a procurement site that frames the page has set.

use super::lasting::lasting;
use super::preset::{MARKET, same_values};
use super::view::View;
use leptos::prelude::*;
use levelize_core::{Node, Path};
use levelize_report::tables::inputs::{place, value_words};

thread_local! {
    static HOST: RwSignal<Option<Host>> = lasting(RwSignal::default);
}

/// Nothing, unless a site around the page has sent its settings.
pub fn host() -> RwSignal<Option<Host>> {
    HOST.with(|host| *host)
}

/// Whether the host has locked the inputs under this top-level key.
pub fn is_locked(key: &str) -> bool {
    host().read().as_ref().is_some_and(|host| host.locks(key))
}

/// The views that the host allows.
pub fn views() -> Vec<View> {
    host().read().as_ref().and_then(|host| host.views.clone()).unwrap_or(View::ALL.to_vec())
}

#[derive(Clone, PartialEq)]
pub struct Host {
    /// The name that it gives itself, with the origin that the browser vouches for.
    pub name: String,
    pub inputs: Node,
    pub locked: bool,
    pub views: Option<Vec<View>>,
    pub accent: Option<String>,
}

impl Host {
    pub fn has_inputs(&self) -> bool {
        self.inputs.entries().next().is_some()
    }

    pub fn locks(&self, key: &str) -> bool {
        self.locked && !self.inputs.get(key).is_null()
    }

    /// Puts the host's inputs into a case.
    pub fn supply(&self, document: &mut Node) {
        for (key, value) in self.inputs.entries() {
            document.set(&Path::of(key), value.clone());
            document.remove(&Path::of("preset"));
        }
    }

    pub fn impose(&self, document: &mut Node) {
        if self.locked {
            self.supply(document);
        }
    }

    /// What the locked inputs replace in a case, in words.
    pub fn replaced_in(&self, document: &Node) -> Vec<String> {
        let mut lines = Vec::new();
        for key in MARKET.into_iter().filter(|key| self.locks(key)) {
            self.differences(document, &Path::of(key), &mut lines);
        }
        lines
    }

    fn differences(&self, document: &Node, at: &Path, lines: &mut Vec<String>) {
        let (theirs, ours) = (document.at(at), self.inputs.at(at));
        if let (Node::Table(_), Node::Table(_)) = (theirs, ours) {
            let added = ours.entries().filter(|(key, _)| theirs.at(&Path::default().key(key)).is_null());
            let keys = theirs
                .entries()
                .chain(added)
                .map(|(key, _)| key)
                .filter(|key| !matches!(*key, "note" | "assumed"));
            keys.for_each(|key| self.differences(document, &at.key(key), lines));
        } else if !same_values(theirs, ours) {
            let change = match (value_words(theirs, at), value_words(ours, at)) {
                (was, now) if !was.is_empty() && !now.is_empty() && was.len() + now.len() < 80 => {
                    format!("was {was}, is now {now}")
                }
                _ if ours.is_null() => "removed".to_owned(),
                _ if theirs.is_null() => "added".to_owned(),
                _ => "replaced".to_owned(),
            };
            lines.push(format!("{}: {change}", place(document, at).join(" › ")));
        }
    }
}
