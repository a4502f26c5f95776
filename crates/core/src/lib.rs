//! The case model and calculations of Levelize. Nothing here touches a file, a clock or a browser.
//!
//! ```
//! let document = levelize_core::examples::find("nj-2018").unwrap().document();
//! let results = levelize_core::evaluate(&document.case()?)?;
//! println!("${:.2}/MWh", results.projects[0].lnoc_nominal);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[macro_use]
mod case;

pub mod calendar;
pub mod capacity_market;
mod check;
pub mod contract;
pub mod document;
pub mod examples;
pub mod lnoc;
pub mod present_value;
pub mod problem;
mod results;
#[cfg(feature = "schema")]
pub mod schema;
pub mod series;
pub mod track;
pub mod words;

pub use case::{Case, Day, FORMAT};
pub use document::Node;
pub use problem::{Path, Problem, Problems};
pub use results::{Results, evaluate, evaluate_cached};

/// The product's version.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
