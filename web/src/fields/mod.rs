//! Form controls, each bound to a place in the case. What a control says of its input comes from the catalogue of
//! fields in `levelize-core`.

mod choice;
mod grid;
mod help;
mod input;
mod kind;
mod lists;
mod names;
mod notes;
mod paste;
pub mod series;
mod shapes;
mod small_files;
mod text_box;
mod ticks;
mod track;

pub use choice::{Options, choice, picker};
pub use grid::Grid;
pub use input::{field, fields, loose_field};
pub use kind::Kind;
pub use lists::{chosen_form, list, name_of, selector};
pub use names::{linked_name, rename};
pub use notes::{note, note_if_any, preset_mark, preset_mark_of};
pub use series::series;
pub use shapes::{Shape, shapes};
pub use ticks::{checkbox, optional, tick, tidy_checkbox};
pub use track::{numbers, track, values};
