//! The project on show, computed, which every tab draws from.

use crate::follow::{CACHE, Outcome};
use crate::state::parts::one_bid;
use crate::ui::problems;
use leptos::prelude::*;
use levelize_core::lnoc::{self, Bid, ProjectResult};
use levelize_core::{Case, Node, Path, Problem, Problems};

pub(super) struct Valued {
    pub case: Case,
    pub index: usize,
    pub bid: Bid,
    pub result: ProjectResult,
    pub warnings: Vec<Problem>,
}

impl Valued {
    fn of(document: &Node, index: usize) -> Result<Valued, Problems> {
        let case = document.case()?;
        let (bid, warnings) = CACHE.with_borrow_mut(|cache| lnoc::bid(&case, index, cache))?;
        Ok(Valued { case, index, result: bid.result(), bid, warnings })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Shown {
    pub index: usize,
    pub outcome: Outcome<Valued>,
}

impl Shown {
    pub fn new(index: usize) -> Shown {
        let outcome =
            Outcome::new(move |document| one_bid(document, index, &[]), move |part| Valued::of(part, index));
        Shown { index, outcome }
    }

    /// The place of the project in the case.
    pub fn at(self) -> Path {
        Path::of("projects").index(self.index)
    }

    /// A further calculation, which has inputs of its own under `keys` of the case or of the project.
    pub fn ask<T: Send + Sync>(
        self,
        keys: &'static [&'static str],
        answer: impl Fn(Valued) -> Result<T, Problems> + Send + Sync + 'static,
    ) -> Outcome<T> {
        Outcome::new(
            move |document| one_bid(document, self.index, keys),
            move |part| answer(Valued::of(part, self.index)?),
        )
    }

    /// `results` under the problems that are `asked`'s own.
    pub fn answer<T: Send + Sync>(self, asked: Outcome<T>, results: AnyView) -> AnyView {
        let own = Memo::new(move |_| {
            if self.outcome.problems.read().is_empty() { asked.problems.get() } else { Vec::new() }
        });
        problems::with_results(own, results)
    }
}
