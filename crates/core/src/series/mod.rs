//! Hourly series: their values, and the choices made in reading them.

mod hours;
mod options;

pub use hours::{Hours, Summary};
pub use options::{Clock, DateOrder, DecimalMark, Epoch, Quantity, ReadOptions, Stamp, Unit};
