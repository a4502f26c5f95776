//! Files that are dropped anywhere on the page, or opened from its head.

use crate::browser::files_of;
use crate::fields::series::{Source, Then, preview};
use crate::jobs::{Opened, is_case};
use crate::state::{View, editor, is_locked, screen, starters, views};
use crate::transfer;
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::words::quoted;
use levelize_core::{Node, Path};
use send_wrapper::SendWrapper;
use std::sync::Arc;
use web_sys::File;

pub fn listen() {
    // Left to itself, the browser would leave the page for the file.
    let _ = window_event_listener(leptos::ev::dragover, |event| event.prevent_default());
    let _ = window_event_listener(leptos::ev::drop, |event| {
        let files = files_of(event.data_transfer().and_then(|data| data.files()));
        if !files.is_empty() {
            event.prevent_default();
            take(files);
        }
    });
}

pub fn take(files: Vec<File>) {
    let has_bid =
        editor().peek(|document| View::Bid.has_content(document)) && untrack(views).contains(&View::Bid);
    if !has_bid || files.iter().any(|file| is_case(&file.name())) {
        return open(files);
    }
    editor().go(View::Bid);
    ask(files.into_iter().map(|file| vec![file]).collect());
}

fn open(files: Vec<File>) {
    transfer::read_cases(files, |cases| match <[Opened; 1]>::try_from(cases) {
        Ok([case]) => transfer::open_one(case),
        Err(cases) => super::portfolios::gather(cases),
    });
}

/// The series of the bid on show, each with its words.
fn places(document: &Node) -> Vec<(String, Path)> {
    let at = Path::of("projects").index(screen().chosen.project.get_untracked());
    let output = (
        format!("Output of {}", quoted(document.at(&at.key("name")).text().unwrap_or("this bid"))),
        at.down("output.hourly"),
    );
    let is_open = !untrack(|| is_locked("zones"));
    let zones = starters::zones_of(document.at(&at)).into_iter().filter(|_| is_open);
    let prices = zones.map(|zone| {
        (format!("Energy prices at {}", quoted(&zone)), Path::of("zones").key(&zone).down("energy.hourly"))
    });
    [output].into_iter().chain(prices).collect()
}

/// Asks what the first group of files holds, previews it, and goes on to the rest.
fn ask(groups: Vec<Vec<File>>) {
    let Some(first) = groups.first() else { return };
    let (source, groups) = (Source::files(first.clone()), SendWrapper::new(groups));
    let verb = if source.names.len() > 1 { "do" } else { "does" };
    dialog::open(format!("What {verb} {} hold?", source.title()), move || {
        let choice = |(words, at): (String, Path)| {
            let (source, groups) = (source.clone(), groups.clone());
            let then: Then = Arc::new(move || ask(groups[1..].to_vec()));
            ui::button(&words, "choice", move || {
                preview::series(at.clone(), source.clone(), Some(then.clone()))
            })
        };
        let all = groups.concat();
        let joined = (groups.len() > 1).then(|| {
            let words = format!("The {} files are parts of one series", all.len());
            ui::button(&words, "choice", move || ask(vec![all.clone()]))
        });
        ui::stack(
            editor()
                .peek(places)
                .into_iter()
                .map(choice)
                .chain(joined)
                .chain([dialog::actions("Cancel", [])]),
        )
    });
}
