//! Saving the case, and exporting its workbook.

use super::delivery::{Delivery, asked_to_download, deliver};
use super::running::{report_failure, running};
use crate::browser::{download, file_name};
use crate::jobs::{Answer, Task};
use crate::state::papers::{self, title};
use crate::state::{complain, editor, tell};
use crate::ui::finding::in_words;
use leptos::prelude::*;
use levelize_core::Node;
use std::cell::RefCell;

pub fn save() {
    save_then(|| {});
}

/// A word for someone who may expect the example on show to be in a file.
fn without_example() -> &'static str {
    let is_left_out = untrack(|| editor().shows_lent_example()) && !editor().has_only_example();
    if is_left_out { " The example on show is no part of your case, and is not in it." } else { "" }
}

pub(super) fn save_then(then: impl Fn() + Clone + 'static) {
    let (document, remark) = (papers::subject(), without_example());
    let name = file_name(&title(&document), "toml");
    let secrets = " It holds your costs or your target, so send an evaluator only a copy for filing.";
    let remark = format!("{}{remark}", if papers::has_secrets(&document) { secrets } else { "" });
    running().saving.start(Task::Save(document.clone()), Vec::new(), 0, move |answer, bytes| match answer {
        Answer::Written => {
            let then = RefCell::new(Some(Box::new(then.clone()) as Box<dyn Fn()>));
            deliver(Delivery { name: name.clone(), bytes, document: document.clone(), then }, &remark);
        }
        other => report_failure("The case was not saved.", other),
    });
}

/// `document` under the alternative `valuation`, or as it is if that is empty.
fn valued(document: Node, valuation: &str) -> Option<Node> {
    if valuation.is_empty() {
        return Some(document);
    }
    document.under_scenario(valuation).map_err(|problem| complain(in_words(&document, &problem))).ok()
}

/// Saves the case without the bidder's secrets. That does not count as saving the user's work.
pub fn save_for_filing(valuation: &str) {
    let (Some(document), remark) = (valued(papers::subject(), valuation), without_example()) else { return };
    let name = file_name(&format!("{} for filing", title(&document)), "toml");
    running().exporting.start(
        Task::SaveForFiling(document),
        Vec::new(),
        0,
        move |answer, bytes| match answer {
            Answer::Written => {
                download(&name, &bytes);
                let secrets = "It leaves out your costs and your target. Use Save to keep those.";
                tell(format!("{} {secrets}{remark}", asked_to_download(&name)));
            }
            other => report_failure("The copy was not saved.", other),
        },
    );
}

/// `valuation` names an alternative one, or is empty.
pub fn export_workbook(hours: bool, valuation: &str) {
    let (Some(document), remark) = (valued(untrack(papers::chosen), valuation), without_example()) else {
        return;
    };
    let name = file_name(&title(&document), "xlsx");
    let with_secrets = papers::with_secrets().get_untracked();
    let secrets = match (papers::has_secrets(&document), with_secrets) {
        (false, _) => "",
        (true, false) => " It leaves out your costs and your target, which Workbook options can put in.",
        (true, true) => " It holds your costs and your target, so do not file it.",
    };
    running().exporting.start(
        Task::Workbook { document, hours, with_secrets },
        Vec::new(),
        0,
        move |answer, bytes| match answer {
            Answer::Written => {
                download(&name, &bytes);
                tell(format!("{}{secrets}{remark}", asked_to_download(&name)));
            }
            other => report_failure(
                "The workbook needs complete inputs, or a part left out under Workbook options.",
                other,
            ),
        },
    );
}
