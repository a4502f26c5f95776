//! How sure is it? A seeded Monte Carlo over weather years, output and price paths.

mod bands;
mod draws;
mod lnoc;
mod model;
mod returns;

pub use bands::Band;
pub use lnoc::{Bin, Percentile, Simulation, Spread, Wins, simulate};
pub use returns::ReturnRisk;

pub(super) use bands::bands;
pub(crate) use model::check_model;
