//! Reads price and output files, as people save them, into hourly series.
//!
//! Data flows one way: bytes become a grid of cells (`source`), the grid yields a table (`table`), the
//! table's layout yields stamped values (`layout`), and those are put on one clock and cut into hours
//! (`time`). No step knows a publisher. A guess is recorded as a sentence; what cannot be guessed safely
//! is an error that says which choice would settle it.

mod block;
pub mod case;
mod cell;
mod grid;
mod layout;
mod log;
mod reading;
mod source;
mod table;
mod template;
mod time;
pub mod wind;

pub use block::{read_block, read_block_file};
pub use cell::moment::parse_typed_date;
pub use cell::number::{Typed, parse_typed_number};
pub use reading::{Choice, Offered, ReadError, Reading};
pub use source::text::decode_text;
pub use template::Template;

use levelize_core::series::ReadOptions;
use log::Log;

/// The largest file that is read, and the most that a workbook may unpack to.
pub const MOST_BYTES: usize = 200_000_000;

/// Reads one hourly series from a text file or a workbook. The container is told from the bytes.
pub fn read_series(bytes: &[u8], options: &ReadOptions) -> Result<Reading, ReadError> {
    read_series_with_progress(bytes, options, &mut |_| {})
}

/// As [`read_series`], reporting a share from 0 to 1 that never falls.
pub fn read_series_with_progress(
    bytes: &[u8],
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Reading, ReadError> {
    let mut log = Log::new(options, progress);
    let series = source::choose_sheet(bytes, &mut log).and_then(|grid| layout::read(&grid, &mut log));
    log.finish(series)
}
