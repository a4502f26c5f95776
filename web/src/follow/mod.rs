//! Calculations that follow the case: [`Outcome`] in the page itself, and [`Background`] in a worker.

mod background;
mod outcome;

pub use background::Background;
pub use outcome::{CACHE, Outcome, evaluate};
