//! The public figures that a cash flow starts from. What the case says of them stays true as they are replaced, and
//! so does what every saved file and work paper says.

use super::preset::same_values;
use levelize_core::{Node, Path, examples};
use std::sync::LazyLock;

static PUBLIC: LazyLock<Node> = LazyLock::new(examples::public_costs);

/// The inputs that each clause of the public figures' `assumed` is about, in its order.
const ASSUMED: [&[&str]; 7] = [
    &["capital_cost_per_kw", "construction_rate"],
    &["federal_tax", "state_tax"],
    &["tax_losses"],
    &["debt.years"],
    &["debt.share"],
    &["decommissioning_per_kw"],
    &["depreciation"],
];

fn clauses() -> impl Iterator<Item = &'static str> {
    PUBLIC.get("assumed").text().unwrap_or_default().trim_end_matches('.').split("; ")
}

fn assumption(costs: &Node) -> Node {
    let holds = |keys: &[&str]| keys.iter().all(|key| costs.get(key) == PUBLIC.get(key));
    let left: Vec<_> = clauses().zip(ASSUMED).filter(|(_, keys)| holds(keys)).map(|it| it.0).collect();
    (!left.is_empty()).then(|| format!("{}.", left.join("; "))).into()
}

/// The note of a `table` that started as `public`.
fn source(table: &Node, public: &Node) -> Node {
    let Some(note) = public.get("note").text() else { return Node::Null };
    if same_values(table, public) {
        return note.into();
    }
    format!("These figures have been changed since they were filled in with this note: {note}").into()
}

/// A place in the costs, and what it should say of them.
type Statement = (&'static str, fn(&Node) -> Node);

/// Keeps those statements true after an edit, unless the user has taken one away or written another.
pub fn follow(before: &Node, document: &mut Node) {
    for index in 0..before.get("projects").items().len() {
        let at = Path::of("projects").index(index).key("finance");
        let (old, new) = (before.at(&at), document.at(&at).clone());
        if old.is_null() || new.is_null() || *old == new {
            continue;
        }
        let statements: [Statement; 3] = [
            ("assumed", assumption),
            ("note", |costs| source(costs, &PUBLIC)),
            ("debt.note", |costs| source(costs.get("debt"), PUBLIC.get("debt"))),
        ];
        for (steps, statement) in statements {
            let said = old.get(steps);
            if !said.is_null() && new.get(steps) == said && *said == statement(old) {
                document.set(&at.down(steps), statement(&new));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_assumption_goes_with_its_inputs() {
        assert_eq!(clauses().count(), ASSUMED.len());
        assert_eq!(assumption(&PUBLIC), *PUBLIC.get("assumed"));
        let before =
            Node::table([("projects", Node::List(vec![Node::table([("finance", PUBLIC.clone())])]))]);
        let mut after = before.clone();
        after.set(&Path::of("projects").index(0).down("finance.state_tax"), 0.065);
        follow(&before, &mut after);
        let said = |steps: &str| after.get("projects.0.finance").get(steps).text().unwrap_or_default();
        assert!(said("assumed").contains("during construction; tax losses are used"));
        assert!(said("note").starts_with("These figures have been changed"));
        assert!(said("debt.note").starts_with("The rate and the DSCR"));
    }
}
