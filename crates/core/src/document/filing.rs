//! A case beside the catalogue of fields: the entry of each of its inputs, and a copy without the bidder's secrets.

use super::node::Node;
use crate::catalogue::{Field, Input};
use crate::contract::Per;
use crate::inputs::Case;
use crate::problem::{Path, Step};
use serde::Deserialize;

impl Node {
    /// The catalogue's entry for the input at `path` in this case. Unlike [`fields::find`](crate::fields::find), it
    /// gives the amounts of a contract's charge the unit that the charge is paid in.
    pub fn field(&self, path: &Path) -> Option<Field> {
        let field = Case::FIELD.descend(&path.0)?;
        let key = path.0.iter().rposition(|step| matches!(step, Step::Key(_))).unwrap_or(0);
        let per = || Per::deserialize(self.at(&Path(path.0[..key].to_vec()).key("per"))).ok();
        Some(if field.key == "amounts" { per().map_or(field, |per| per.amounts(field)) } else { field })
    }

    /// The place of each input that is the bidder's secret: its costs, its target, and the ranges of its costs.
    pub fn private_paths(&self) -> Vec<Path> {
        let mut paths = Vec::new();
        self.each_table(&Path::default(), &mut |at, table| {
            let Some(field) = Case::FIELD.descend(&at.0) else { return };
            let is_private = |key: &&str| field.children.iter().any(|it| it.key == *key && it.is_private);
            let own: Vec<_> = table.entries().map(|(key, _)| key).filter(is_private).collect();
            // The note on the tornado's ranges may speak of those of the costs.
            let has_note = !own.is_empty() && field.key == "sensitivity" && !table.get("note").is_null();
            paths.extend(own.into_iter().chain(has_note.then_some("note")).map(|key| at.key(key)));
        });
        paths
    }

    /// A copy that may be filed with the state or sent to an evaluator: it has none of [`Node::private_paths`]. A
    /// case with no secrets is its own copy, and so keeps its hash.
    pub fn for_filing(&self) -> Node {
        let mut copy = self.clone();
        self.private_paths().iter().for_each(|path| copy.remove(path));
        copy
    }

    /// The text of [`Node::for_filing`], under a comment that says what it leaves out.
    pub fn to_toml_for_filing(&self) -> String {
        let heading = "# A copy for filing. It leaves out the bidder's costs, cash flow and target, if the case had any.";
        format!("{heading}\n{}", self.for_filing().to_toml())
    }
}
