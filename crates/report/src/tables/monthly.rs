//! The inputs that go by month, each as a table of its own.

use crate::Format::{Percent, Plain};
use crate::{Cell, Table};
use levelize_core::calendar::MONTH_NAMES;
use levelize_core::fields::{Count, Field};
use levelize_core::{Node, Path};
use std::collections::BTreeMap;

/// Whether the input `key` of the table at `at` goes by month.
pub(super) fn is_monthly(at: &Path, field: &Field) -> bool {
    field.count == Count::Grid
        || (field.count == Count::List && matches!(at.last_key(), Some("monthly" | "build_up")))
}

fn cell(field: &Field, node: Option<&Node>) -> Cell {
    node.and_then(Node::number)
        .map(|value| if field.is_percent() { Percent(1) } else { Plain }.cell(value))
        .into()
}

fn by_month(title: String, first: &str) -> Table {
    Table::new(title, &[&[(first, "")][..], &MONTH_NAMES.map(|name| (name, ""))].concat())
}

fn with_unit(label: &str, field: &Field) -> String {
    if field.is_percent() || field.shown_unit().is_empty() {
        label.to_owned()
    } else {
        format!("{label}, {}", field.shown_unit())
    }
}

/// The monthly `inputs` of one table of the case, whose name is `name`. The months run across.
pub(super) fn table(name: &str, inputs: &[(Field, &Node)]) -> Option<Table> {
    let months = |field: &Field, of: &dyn Fn(usize) -> Option<Node>| {
        (0..12).map(|month| cell(field, of(month).as_ref())).collect::<Vec<_>>()
    };
    let (first, rows) = inputs.first()?;
    if first.count == Count::List {
        let mut table = by_month(name.to_owned(), "Input");
        for (field, list) in inputs {
            let values = months(field, &|month| list.items().get(month).cloned());
            table.row([with_unit(field.label, field).into()].into_iter().chain(values));
        }
        return Some(table);
    }
    let title = format!("{name} › {}", with_unit(first.label, first));
    if first.key == "month_hour" {
        let mut table = by_month(title, "Hour beginning");
        for hour in 0..24 {
            let values = months(first, &|month| rows.items().get(month)?.items().get(hour).cloned());
            table.row([format!("{hour:02}:00").into()].into_iter().chain(values));
        }
        return Some(table);
    }
    let mut years = BTreeMap::<i64, BTreeMap<usize, &[Node]>>::new();
    for row in rows.items().iter().map(Node::items) {
        if let [Node::Number(year), Node::Number(month), prices @ ..] = row {
            years.entry(*year as i64).or_default().insert(*month as usize, prices);
        }
    }
    let mut table = by_month(title, "Year");
    for (year, given) in years {
        for (kind, label) in ["on peak", "off peak"].into_iter().enumerate() {
            let values = months(first, &|month| given.get(&(month + 1))?.get(kind).cloned());
            table.row([format!("{year}, {label}").into()].into_iter().chain(values));
        }
    }
    Some(table)
}
