//! Every warning about one bid, whichever tab its input is on.

use super::shown::Valued;
use crate::follow::{self, Outcome};
use crate::state::editor;
use crate::state::parts::{ANALYSES, ASKED_OF_A_BID, lone_bid, place_in_whole};
use crate::ui::Warnings;
use leptos::prelude::*;
use levelize_core::problem::Step;
use levelize_core::{Node, Path, Problem};

/// The warnings of a case that holds one bid. An analysis that has an error is passed over, since its tab shows that.
fn with_analyses(mut part: Node) -> Vec<Problem> {
    loop {
        let problems = match follow::warnings(&part) {
            Ok(warnings) => return warnings,
            Err(problems) => problems,
        };
        let path = &problems.first().path.0;
        let depth = match &path[..] {
            [Step::Key(key), ..] if ANALYSES.contains(&key.as_str()) => 1,
            [_, Step::Index(_), Step::Key(key), ..] if ASKED_OF_A_BID.contains(&key.as_str()) => 3,
            _ => return Vec::new(),
        };
        let at = Path(path[..depth].to_vec());
        if part.at(&at).is_null() {
            return Vec::new();
        }
        part.remove(&at);
    }
}

pub(super) fn of(index: usize, outcome: Outcome<Valued>) -> Warnings {
    let further = follow::after_pause(move || {
        let own = outcome.current()?;
        let part =
            editor().peek(|document| lone_bid(document, index, &[&ANALYSES[..], &ASKED_OF_A_BID].concat()));
        let placed = |it: Problem| it.clone().moved_to(place_in_whole(&it.path, "projects", &[index]));
        Some(with_analyses(part).into_iter().map(placed).filter(|it| !own.warnings.contains(it)).collect())
    });
    Warnings::new(move || Some([outcome.current()?.warnings.clone(), further.get()].concat()))
}
