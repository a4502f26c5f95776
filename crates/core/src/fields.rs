//! The catalogue of fields: one entry for each input, with its label, unit, help sentence and ranges.
//!
//! The checks, the page, the work papers, the JSON Schema and the manual's table of keys all read it.
//!
//! ```
//! use levelize_core::{Path, fields};
//!
//! let size = fields::find(&Path::of("projects.0.phases.1.mw")).unwrap();
//! assert_eq!((size.label, size.unit), ("Size", "MW"));
//! assert!(!size.allows(-1.0));
//! ```

pub use crate::catalogue::{Choice, Count, Field, Kind, Legal, Measure, Usual};

use crate::catalogue::Input;
use crate::inputs::Case;
use crate::problem::Path;

/// The entry of a whole case, whose `children` are the top-level keys.
pub const CASE: Field = Case::FIELD;

/// The entry of the input at `path`, or `None` if no case has such a place.
///
/// An item of a list has the entry of the list, and the `values` of a track have the label, unit and ranges of the
/// track. The unit of a contract's charge depends on the case, so [`Node::field`](crate::Node::field) gives it.
pub fn find(path: &Path) -> Option<Field> {
    CASE.descend(&path.0)
}

/// Every entry with its place, parents first. An item of a list stands as position 0, and a name that the user
/// chooses as `NAME`.
pub fn all() -> Vec<(Path, Field)> {
    fn add(parent: &Field, at: &Path, all: &mut Vec<(Path, Field)>) {
        for field in parent.children.iter().filter_map(|child| parent.child(child.key)) {
            let at = at.key(field.key);
            all.push((at.clone(), field));
            match field.count {
                Count::One => add(&field, &at, all),
                Count::Named => add(&field, &at.key("NAME"), all),
                _ => add(&field, &at.index(0), all),
            }
        }
    }
    let mut all = Vec::new();
    add(&CASE, &Path::default(), &mut all);
    all
}
