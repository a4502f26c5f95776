//! Opening, saving and exporting the case.

use crate::browser::{download, file_name};
use crate::jobs::{Answer, Opened, Task};
use crate::state::{app, starters, title};
use crate::ui::finding::in_words;
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::words::{grouped, quoted};
use levelize_import::MOST_BYTES;
use web_sys::File;

pub fn is_case(name: &str) -> bool {
    [".toml", ".json"].iter().any(|ending| name.to_lowercase().ends_with(ending))
}

/// Why a file is refused unread, if it is past the limit.
pub fn too_large(name: &str, content: &web_sys::Blob) -> Option<String> {
    let (size, limit) = (grouped(content.size() / 1e6, 0), MOST_BYTES / 1_000_000);
    (content.size() > MOST_BYTES as f64)
        .then(|| format!("{} is {size} MB, and the limit is {limit} MB. Cut it down.", quoted(name)))
}

fn report_failure(what: &str, answer: Answer) {
    match answer {
        Answer::Failed(why) => app().complain(why),
        Answer::Refused(problems) => {
            app().complain(format!("{what} {}", app().peek(|it| in_words(it, problems.first()))))
        }
        _ => {}
    }
}

/// Reads case files, with any series files that they name.
pub fn read_cases(files: Vec<File>, done: impl Fn(Vec<Opened>) + 'static) {
    if let Some(why) = files.iter().find_map(|file| too_large(&file.name(), file)) {
        return app().complain(why);
    }
    let task = Task::Open(files.iter().map(File::name).collect());
    app().opening.start(
        task,
        files.into_iter().map(Into::into).collect(),
        0,
        move |answer, _| match answer {
            Answer::Opened(cases) => done(cases),
            Answer::Failed(why) => app().complain(format!("{why} Your work is as it was.")),
            other => report_failure("", other),
        },
    );
}

pub fn open(files: Vec<File>) {
    read_cases(files, |cases| match <[Opened; 1]>::try_from(cases) {
        Ok([case]) => open_one(case),
        Err(cases) => crate::views::portfolios::gather(cases),
    });
}

fn open_one(Opened { file, document, problem }: Opened) {
    let complaint = problem.map(|problem| in_words(&document, &problem));
    let title = format!("{} is not complete", quoted(&file));
    let adopt = move || {
        let replaced =
            app().host.with_untracked(|host| host.as_ref().map(|host| host.replaced_in(&document)));
        app().replace(document.clone());
        app().tell(format!("Opened {}.", quoted(&file)));
        crate::embed::tell_replaced(replaced.unwrap_or_default());
    };
    let Some(complaint) = complaint else { return unless_unsaved(adopt) };
    dialog::open(title, move || {
        let adopt = adopt.clone();
        let loss =
            if untrack(|| app().is_unsaved()) { " It takes the place of your unsaved work." } else { "" };
        ui::stack([
            ui::text("callout error", complaint.clone()),
            ui::text("", format!("You can open it and mend it in the form.{loss}")),
            dialog::actions("Keep my work", [("Open it anyway", Box::new(adopt))]),
        ])
    });
}

/// Asks first if `then` would replace work that is not saved.
pub fn unless_unsaved(then: impl Fn() + Clone + Send + Sync + 'static) {
    if !untrack(|| app().is_unsaved()) {
        return then();
    }
    dialog::open("Your work is not saved", move || {
        let (discard, after_saving) = (then.clone(), then.clone());
        ui::stack([
            ui::text(
                "",
                "This replaces the case that you are working on. Levelize keeps no copy once the page is closed.",
            ),
            dialog::actions(
                "Keep my work",
                [
                    ("Replace it", Box::new(discard)),
                    ("Save it first", Box::new(move || save_then(after_saving.clone()))),
                ],
            ),
        ])
    });
}

pub fn start_blank_bid() {
    unless_unsaved(|| {
        let mut document = starters::empty_case();
        app().host.with_untracked(|host| host.iter().for_each(|host| host.supply(&mut document)));
        starters::add_project(&mut document);
        app().replace(document);
    });
}

pub fn open_example(name: &'static str) {
    unless_unsaved(move || app().replace(starters::example(name)));
}

pub fn save() {
    save_then(|| {});
}

/// A word for someone who may expect the example on show to be in a file.
fn without_example() -> &'static str {
    let is_left_out = untrack(|| app().shows_lent_example()) && !app().has_only_example();
    if is_left_out { " The example on show is no part of your case, and is not in it." } else { "" }
}

fn save_then(then: impl Fn() + 'static) {
    let (document, work, remark) = (app().subject(), app().work(), without_example());
    let name = file_name(&title(&document), "toml");
    app().saving.start(Task::Save(document), Vec::new(), 0, move |answer, bytes| match answer {
        Answer::Written => {
            download(&name, &bytes);
            app().mark_saved(work.clone());
            app().tell(format!("Saved {} to your downloads, with its series inside.{remark}", quoted(&name)));
            then();
        }
        other => report_failure("The case was not saved.", other),
    });
}

/// `valuation` names an alternative one, or is empty.
pub fn export_workbook(hours: bool, valuation: &str) {
    let (mut document, remark) = (untrack(|| app().papers()), without_example());
    if !valuation.is_empty() {
        match document.under_scenario(valuation) {
            Ok(valued) => document = valued,
            Err(problem) => return app().complain(in_words(&document, &problem)),
        }
    }
    let name = file_name(&title(&document), "xlsx");
    app().exporting.start(
        Task::Workbook { document, hours },
        Vec::new(),
        0,
        move |answer, bytes| match answer {
            Answer::Written => {
                download(&name, &bytes);
                app().tell(format!("Saved {} to your downloads.{remark}", quoted(&name)));
            }
            other => report_failure(
                "The workbook needs complete inputs, or a part left out under Workbook options (…).",
                other,
            ),
        },
    );
}
