//! The case model and calculations of Levelize. Nothing here touches a file, a clock or a browser.
//!
//! Levelize computes the levelized net OREC cost (LNOC) by which New Jersey ranks offshore wind bids. An OREC is an
//! offshore wind renewable energy certificate, which stands for one MWh.
//!
//! ```
//! use levelize_core::{Path, evaluate, examples};
//!
//! let mut document = examples::find("nj-2018").unwrap().document();
//! document.set(&Path::of("projects.0.price.values.0"), 100.0);
//! let results = evaluate(&document.case()?)?;
//! println!("The nominal LNOC is ${:.2}/MWh.", results.projects[0].lnoc_nominal);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Node`] is a case as a tree of values, a [`Case`] is the same with its keys and types known, and [`evaluate`]
//! turns that into [`Results`]. Bad input gives [`Problems`], each with its place, its code and its remedy.

#![deny(missing_docs)]

// The modules stand in layers, from the bottom up. None names one that comes after it.

// Plain tools.
pub mod calendar;
pub mod present_value;
pub mod problem;
pub mod words;

// What any input is made of, and how it is checked.
#[macro_use]
mod catalogue;
mod check;
#[cfg(feature = "schema")]
pub mod schema;

pub mod series;
pub mod track;

// Subjects of their own.
pub mod capacity_market;
pub mod contract;

// A case as it is written.
mod inputs;

pub mod document;
pub mod fields;

pub mod examples;

// From inputs to checked inputs, from hours to the monthly ledger, and the two together as a bid.
mod checks;

mod delivery;

mod bid;

// Who pays and receives what, and the LNOC.
mod settlement;

pub mod finance;

mod analysis;

// From a case to its results.
mod results;

mod evaluate;
pub mod lnoc;

pub use catalogue::Day;
pub use document::Node;
pub use evaluate::{evaluate, evaluate_cached, warnings};
pub use inputs::{Case, FORMAT};
pub use problem::{Path, Problem, Problems};
pub use results::Results;

/// The product's version.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
