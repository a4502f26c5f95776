//! Puts a series that has been previewed into the case.

use super::reader::Source;
use levelize_core::{Node, Path};
use levelize_import::Inspection;
use levelize_import::case::attach_inspection;

/// What is called once a preview has been used.
pub type Then = std::sync::Arc<dyn Fn() + Send + Sync>;

/// The size of the project whose output is at `at`, or 0 while it has none.
pub(super) fn project_mw(document: &Node, at: &Path) -> f64 {
    let phases = document.at(&at.parent().parent().key("phases")).items();
    phases.iter().filter_map(|phase| phase.get("mw").number()).sum()
}

/// Makes `series` the shape of the table that holds `at`, and keeps what the user has said of its use. `rated_mw`
/// is the size of the plant that an output describes, if not the project's.
pub(super) fn place(
    document: &mut Node,
    at: &Path,
    source: &Source,
    series: &Inspection,
    rated_mw: Option<f64>,
) {
    let (parent, old) = (at.parent(), document.at(at).clone());
    for shape in ["capacity_factor", "month_hour", "monthly", "build_up", "year_month", "rated_mw"] {
        document.remove(&parent.key(shape));
    }
    document.set(
        at,
        Node::table([(
            "use",
            old.get("use").text().filter(|_| series.first.is_some()).unwrap_or("repeat").into(),
        )]),
    );
    document.set(&at.key("dollar_year"), old.get("dollar_year").clone());
    document.set(&at.key("rated_mw"), rated_mw);
    attach_inspection(document, at, &source.names.iter().map(String::as_str).collect::<Vec<_>>(), series);
    // A table of months by hours has no place of its own for warnings.
    let (note, warnings) = (parent.key("note"), series.warnings().collect::<Vec<_>>().join(" "));
    let old = document.at(&note).text().unwrap_or_default();
    if series.month_hour && !old.contains(&warnings) {
        document.set(&note, format!("{old} {warnings}").trim());
    }
}
