//! The jobs that open, save and export, which go on when the view changes.

use crate::jobs::{Answer, Job};
use crate::state::{complain, editor, lasting};
use crate::ui::finding::in_words;

#[derive(Clone, Copy)]
pub struct Running {
    pub opening: Job,
    pub saving: Job,
    pub exporting: Job,
}

thread_local! {
    static RUNNING: Running = lasting(|| Running { opening: Job::new(), saving: Job::new(), exporting: Job::new() });
}

pub fn running() -> Running {
    RUNNING.with(|running| *running)
}

pub(super) fn report_failure(what: &str, answer: Answer) {
    match answer {
        Answer::Failed(why) => complain(why),
        Answer::Refused(problems) => {
            complain(format!("{what} {}", editor().peek(|it| in_words(it, problems.first()))))
        }
        _ => {}
    }
}
