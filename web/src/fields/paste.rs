//! Blocks of numbers that are pasted from a spreadsheet.

use crate::state::complain;
use levelize_import::{Typed, read_block};

pub(super) type Block = Vec<Vec<Option<Typed>>>;

/// Hands a pasted block of more than one cell to `fill`. A single value is left to the browser.
pub(super) fn on_paste(event: &web_sys::ClipboardEvent, fill: &dyn Fn(Block) -> Result<(), String>) {
    let text = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
    if text.trim().contains(['\t', '\n']) {
        event.prevent_default();
        if let Err(why) = read_block(&text).map_err(|error| error.message).and_then(fill) {
            complain(format!("The block was not pasted. {why}"));
        }
    }
}
