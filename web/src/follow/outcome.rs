//! A calculation that follows the case, and holds on to its last good result.

use crate::state::editor;
use crate::state::problems::publish;
use leptos::prelude::*;
use levelize_core::lnoc::Cache;
use levelize_core::{Node, Problem, Problems, Results, evaluate_cached};
use std::cell::RefCell;
use std::sync::Arc;

thread_local! {
    /// The ledgers of the case's own valuation.
    pub static CACHE: RefCell<Cache> = RefCell::default();
}

/// Computes whatever `part` holds, from the ledgers that are known.
pub fn evaluate(part: &Node) -> Result<Results, Problems> {
    CACHE.with_borrow_mut(|cache| evaluate_cached(&part.case()?, cache))
}

/// Equal only to itself, which spares comparing whole results.
struct Shared<T>(Arc<T>);

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

pub struct Outcome<T: Send + Sync + 'static> {
    good: Memo<Option<Shared<T>>>,
    /// Empty while the result is current.
    pub problems: Memo<Vec<Problem>>,
}

impl<T: Send + Sync> Clone for Outcome<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Send + Sync> Copy for Outcome<T> {}

impl<T: Send + Sync> Outcome<T> {
    /// `select` takes the part of the case that `compute` needs, so that edits elsewhere cost nothing.
    pub fn new(
        select: impl Fn(&Node) -> Node + Send + Sync + 'static,
        compute: impl Fn(&Node) -> Result<T, Problems> + Send + Sync + 'static,
    ) -> Outcome<T> {
        let input = Memo::new(move |_| editor().read(&select));
        let latest = Memo::new(move |_| input.with(&compute).map(|value| Shared(Arc::new(value))));
        let good = Memo::new(move |last: Option<&Option<Shared<T>>>| {
            latest.with(|latest| {
                latest.as_ref().ok().or(last.and_then(Option::as_ref)).map(|it| Shared(it.0.clone()))
            })
        });
        let problems = Memo::new(move |_| {
            latest.with(|it| it.as_ref().err().map_or(Vec::new(), |it| it.all().to_vec()))
        });
        publish(problems);
        Outcome { good, problems }
    }

    /// The last good result.
    pub fn get(&self) -> Option<Arc<T>> {
        self.good.with(|good| good.as_ref().map(|it| it.0.clone()))
    }

    /// The result, if it is current.
    pub fn current(&self) -> Option<Arc<T>> {
        self.get().filter(|_| self.problems.with(Vec::is_empty))
    }

    /// Something made from the last good result, which changes only when it comes out different.
    pub fn derive<U: PartialEq + Send + Sync + 'static>(
        self,
        make: impl Fn(&T) -> Option<U> + Send + Sync + 'static,
    ) -> Memo<Option<U>> {
        Memo::new(move |_| self.get().and_then(|value| make(&value)))
    }
}
