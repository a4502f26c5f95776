//! Calculations that follow the case: [`Outcome`] in the page itself, and [`Background`] in a worker.

mod background;
mod outcome;
mod pause;

pub use background::Background;
pub use outcome::{CACHE, Outcome, evaluate};
pub use pause::{after_pause, warnings};
