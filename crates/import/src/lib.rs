//! Reads prices, output and wind speeds from files, as people save them, into hourly series.
//!
//! ```
//! use levelize_core::series::{Answers, Unit};
//!
//! // Made-up prices for the first three hours of a summer day in Texas.
//! let file = "Date,Hour Ending,Price ($/MWh)\n2024-07-01,1,31.50\n2024-07-01,2,NA\n2024-07-01,3,28.50\n";
//! let mut answers = Answers::default();
//! answers.clock = Some("America/Chicago".parse()?);
//!
//! let series = levelize_import::inspect(file.as_bytes(), &answers)?;
//! assert_eq!(series.first.unwrap().to_utc_text(), "2024-07-01T05:00:00Z");
//! assert_eq!(series.unit(), Some(Unit::DollarsPerMwh));
//! assert_eq!((series.hours.summary().mean, series.hours.missing()), (30.0, 1));
//! for note in &series.notes {
//!     println!("{}", note.text);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each guess is recorded as a [`Note`]. What cannot be guessed safely is a [`ReadError`] that says which answer
//! would settle it. [`inspect_files`] joins several files of one series, [`case`] loads the files that a case names,
//! and [`wind`] estimates output from wind speeds.
//!
//! Inside, data flows one way. Bytes become a grid of cells (`source`), and the grid yields a table (`table`). The
//! table's layout yields values with times (`layout`), and those are put on one clock and cut into hours (`time`).
//! One reader serves every publisher: `publisher` only supplies the facts that a known file leaves unsaid.

#![deny(missing_docs)]

mod block;
pub mod case;
mod cell;
mod grid;
mod inspection;
mod join;
mod layout;
mod log;
mod publisher;
mod read;
mod reading;
mod sense;
mod source;
mod table;
mod template;
mod time;
pub mod wind;

pub use block::{read_block, read_block_file};
pub use cell::number::{Typed, parse_typed_number};
pub use cell::typed_date::parse_typed_date;
pub use inspection::{Digest, Inspection, Note};
pub use read::{NamedFile, inspect, inspect_files, read_series, read_series_with_progress};
pub use reading::{Choice, Offered, ReadError, Reading};
pub use source::text::decode_text;
pub use template::Template;

/// The largest file that is read, in bytes, and the most that a workbook may unpack to.
pub const MOST_BYTES: usize = 200_000_000;
