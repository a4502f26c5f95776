//! A calculation that follows the case from a worker.

use crate::jobs::{Answer, Job, Task};
use crate::state::parts::place_in_whole;
use crate::state::problems::publish;
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::{Path, Problem};

/// Milliseconds to wait for the next keystroke.
const DELAY: u32 = 120;

pub struct Background<T: Send + Sync + 'static> {
    /// The last good result.
    pub value: RwSignal<Option<T>>,
    is_current: RwSignal<bool>,
    problems: RwSignal<Vec<Problem>>,
    task: Memo<Option<Task>>,
    again: Trigger,
    /// The position in the case of the one project that the task holds, if it holds one alone.
    lone: StoredValue<Option<usize>>,
    job: Job,
}

impl<T: Send + Sync> Clone for Background<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Send + Sync> Copy for Background<T> {}

impl<T: Send + Sync> Background<T> {
    /// Runs whenever `task` gives another one.
    pub fn new(
        task: impl Fn() -> Option<Task> + Send + Sync + 'static,
        take: fn(Answer) -> Option<T>,
    ) -> Background<T> {
        let it = Background {
            value: RwSignal::new(None),
            is_current: RwSignal::new(false),
            problems: RwSignal::default(),
            task: Memo::new(move |_| task()),
            again: Trigger::new(),
            lone: StoredValue::new(None),
            job: Job::new(),
        };
        publish(Memo::new(move |_| it.problems.get()));
        Effect::new(move || {
            it.again.track();
            it.is_current.set(false);
            it.problems.set(Vec::new());
            let Some(task) = it.task.get() else { return it.job.cancel() };
            it.job.start(task, Vec::new(), DELAY, move |answer, _| match answer {
                Answer::Refused(problems) => {
                    let kept: Vec<_> = it.lone.get_value().into_iter().collect();
                    let placed =
                        |own: &Problem| own.clone().moved_to(place_in_whole(&own.path, "projects", &kept));
                    it.problems.set(problems.all().iter().map(placed).collect());
                }
                Answer::Failed(why) => it.problems.set(vec![Path::default().problem(why)]),
                answer => {
                    it.value.set(take(answer));
                    it.is_current.set(true);
                }
            });
        });
        it
    }

    /// For a task that holds only the project at `index`, so that its problems lead to that project's fields.
    pub fn about_the_bid_at(self, index: usize) -> Background<T> {
        self.lone.set_value(Some(index));
        self
    }

    pub fn has_problems(&self) -> bool {
        !self.problems.read().is_empty()
    }

    pub fn is_current(&self) -> bool {
        self.is_current.get()
    }

    /// Its progress, its problems, and `results`, which are greyed out until they are current.
    pub fn view(self, label: &'static str, results: AnyView) -> AnyView {
        let was_cancelled = move || {
            !self.is_current()
                && !self.job.is_running()
                && self.problems.read().is_empty()
                && self.task.read().is_some()
        };
        let resume = move || {
            ui::block(
                "callout",
                [ui::text("", "Cancelled."), ui::button("Run it again", "link", move || self.again.notify())],
            )
        };
        ui::stack([
            ui::progress(self.job, label),
            ui::when(was_cancelled, resume),
            problems::list(self.problems.into()),
            problems::guarded(Signal::derive(move || !self.is_current()), results),
        ])
    }
}
