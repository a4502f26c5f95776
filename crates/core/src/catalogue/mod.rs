//! What an entry in the catalogue of fields is, and the macros that declare inputs together with their entries.
//!
//! An input is declared once, in a `table!`. That one declaration gives the Rust field, its documentation, its key in
//! a case file, its part of the JSON Schema, and the [`Field`] that the checks, the page and the work papers read.

#[macro_use]
mod declare;

mod day;
mod field;
mod ranges;

pub use day::Day;
pub(crate) use declare::Input;
pub use field::{Choice, Count, Field, Kind, Measure};
pub use ranges::{Legal, Usual};
