//! Cases on their way into the page and out of it.

mod delivery;
mod open;
mod running;
mod save;

pub use open::{open_example, open_one, read_cases, start_blank_bid, too_large, unless_unsaved};
pub use running::running;
pub use save::{export_workbook, save, save_for_filing};
