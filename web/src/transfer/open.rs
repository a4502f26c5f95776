//! Putting another case in place of the open one: from a file, from an example, or blank.

use super::running::{report_failure, running};
use super::save::save_then;
use crate::jobs::{Answer, Opened, Task};
use crate::state::{complain, editor, examples, starters, tell};
use crate::ui::finding::in_words;
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::words::{grouped, quoted};
use levelize_import::MOST_BYTES;
use web_sys::File;

/// Why a file is refused unread, if it is past the limit.
pub fn too_large(name: &str, content: &web_sys::Blob) -> Option<String> {
    let (size, limit) = (grouped(content.size() / 1e6, 0), MOST_BYTES / 1_000_000);
    (content.size() > MOST_BYTES as f64)
        .then(|| format!("{} is {size} MB, and the limit is {limit} MB. Cut it down.", quoted(name)))
}

/// Reads case files, with any series files that they name.
pub fn read_cases(files: Vec<File>, done: impl Fn(Vec<Opened>) + 'static) {
    if let Some(why) = files.iter().find_map(|file| too_large(&file.name(), file)) {
        return complain(why);
    }
    let task = Task::Open(files.iter().map(File::name).collect());
    running().opening.start(task, files.into_iter().map(Into::into).collect(), 0, move |answer, _| {
        match answer {
            Answer::Opened(cases) => done(cases),
            Answer::Failed(why) => complain(format!("{why} Your work is as it was.")),
            other => report_failure("", other),
        }
    });
}

pub fn open_one(Opened { file, document, problem }: Opened) {
    let complaint = problem.map(|problem| in_words(&document, &problem));
    let title = format!("{} is not complete", quoted(&file));
    let adopt = move || {
        let replaced =
            crate::state::host().with_untracked(|host| host.as_ref().map(|host| host.replaced_in(&document)));
        editor().replace(document.clone());
        tell(format!("Opened {}.", quoted(&file)));
        crate::embed::tell_replaced(replaced.unwrap_or_default());
    };
    let Some(complaint) = complaint else { return unless_unsaved(adopt) };
    dialog::open(title, move || {
        let adopt = adopt.clone();
        let loss =
            if untrack(|| editor().is_unsaved()) { " It takes the place of your unsaved work." } else { "" };
        ui::stack([
            ui::text("callout error", complaint.clone()),
            ui::text("", format!("You can open it and fix it in the form.{loss}")),
            dialog::actions("Cancel", [("Open it anyway", Box::new(adopt))]),
        ])
    });
}

/// Asks first if `then` would replace work that is not saved.
pub fn unless_unsaved(then: impl Fn() + Clone + Send + Sync + 'static) {
    if !untrack(|| editor().is_unsaved()) {
        return then();
    }
    dialog::open("Your work is not saved", move || {
        let (discard, after_saving) = (then.clone(), then.clone());
        ui::stack([
            ui::text(
                "",
                "This replaces the case that you are working on. Undo brings it back, but only until the page is \
                 closed.",
            ),
            dialog::actions(
                "Cancel",
                [
                    ("Discard", Box::new(discard)),
                    ("Save it first", Box::new(move || save_then(after_saving.clone()))),
                ],
            ),
        ])
    });
}

pub fn start_blank_bid() {
    unless_unsaved(|| {
        let mut document = starters::empty_case();
        crate::state::host().with_untracked(|host| host.iter().for_each(|host| host.supply(&mut document)));
        starters::add_project(&mut document);
        editor().replace(document);
    });
}

pub fn open_example(name: &'static str) {
    unless_unsaved(move || editor().replace(examples::example(name)));
}
