//! Turns results into tables, charts, explanations and work papers. The command and the page share them.

pub mod charts;
pub mod explain;
pub mod method;
mod table;
pub mod tables;
pub mod workbook;

pub use table::{Cell, Format, Row, Table};
