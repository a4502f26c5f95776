//! Turns results into tables, charts, explanations and work papers. The command and the page share them.
//!
//! ```
//! use levelize_report::{charts, tables, workbook};
//!
//! let document = levelize_core::examples::find("portfolios").unwrap().document();
//! let results = levelize_core::evaluate(&document.case()?)?;
//! println!("{}", tables::portfolios::ranking(&results.projects).to_text());
//! assert!(charts::bid::waterfall(&results.projects[0]).to_svg().starts_with("<svg"));
//! let xlsx = workbook::write(&document, &workbook::Options::default())?;
//! assert!(xlsx.starts_with(b"PK"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![deny(missing_docs)]

pub mod charts;
pub mod explain;
pub mod method;
mod table;
pub mod tables;
pub mod workbook;

pub use table::{Cell, Format, Row, Table};
