//! Form controls, each bound to a place in the case.

mod choice;
mod grid;
mod input;
mod kind;
mod lists;
pub mod series;
mod small_files;
mod track;

pub use choice::{
    Options, Shape, checkbox, choice, fixed_options, named_options, optional, picker, shapes, tick,
};
pub use grid::{Grid, GridLayout};
pub use input::{field, linked_name, loose_field, note, preset_mark, rename};
pub use kind::Kind;
pub use lists::{chosen_form, list, name_of, selector};
pub use series::series;
pub use track::{numbers, track, values};
