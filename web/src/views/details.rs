//! The title of the open case, its note and its SHA-256.

use crate::fields::{field, note};
use crate::follow::Background;
use crate::jobs::{Answer, Task};
use crate::state::{editor, papers};
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::Path;
use levelize_report::method::CHECKING_THE_HASH;

pub fn open() {
    dialog::open("This case", || {
        let task = || {
            editor().read(|_| ());
            Some(Task::Hash(papers::subject()))
        };
        let run = Background::new(task, |answer| {
            if let Answer::Hashed(whole, filed) = answer { Some((whole, filed)) } else { None }
        });
        let hashes = move || {
            let Some((whole, filed)) = run.value.get().filter(|_| run.is_current()) else {
                return ui::nothing();
            };
            let line = |words: &str, hash: String| {
                view! { <p>{words.to_owned()}<code class="sha256">{hash}</code></p> }.into_any()
            };
            let filed =
                filed.map(|hash| line("Without your private target and costs, as on the work papers:", hash));
            ui::stack([line("The whole case:", whole)].into_iter().chain(filed))
        };
        ui::stack([
            field(Path::of("title")).hint("It heads the work papers and names the saved file.").view(),
            note(&Path::default()),
            ui::heading("SHA-256"),
            run.view("Working out the SHA-256", ui::live(hashes)),
            ui::hint(CHECKING_THE_HASH),
            dialog::actions("Close", []),
        ])
    });
}
