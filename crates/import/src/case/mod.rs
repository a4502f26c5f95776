//! Opens a case file, and puts the series that it names inside it.

mod attach;
mod load;

pub use attach::{attach, attach_inspection, file_name, quantity_at, series_keys};
pub use load::{FileRead, Files, load_series};

use crate::source::text::decode_text;
use levelize_core::Problem;

/// The text of a case file, in any encoding that an editor saves.
pub fn case_text(bytes: &[u8]) -> Result<String, Problem> {
    let text = decode_text(bytes).ok().filter(|text| !text.contains('\0') && !bytes.starts_with(b"PK"));
    match text {
        _ if bytes.trim_ascii().is_empty() => {
            Err(Problem::unreadable("The file is empty. Choose a saved case."))
        }
        Some(text) => Ok(text),
        None => Err(Problem::unreadable(
            "This is not a case, which is a TOML or JSON text file. Choose a saved case.",
        )),
    }
}
