//! A case's inputs in plain words, for the report.

use crate::{Cell, Table};
use levelize_core::problem::Step;
use levelize_core::words::{capitalized, count, figure, percent};
use levelize_core::{Node, Path};

/// Keys whose label is not the key itself, or that have a unit. `%` marks a fraction.
const KEYS: &[(&str, &str, &str)] = &[
    ("aae", "Administrative expenses", "$/year"),
    ("annual_allowance_mwh", "Annual allowance", "MWh"),
    ("bonus_depreciation", "", "%"),
    ("cap", "", "%"),
    ("capacity_factor", "", "%"),
    ("capacity_payments", "", "$/MW-day"),
    ("capacity_price", "", "$/MW-day"),
    ("capacity_volatility", "", "%"),
    ("class_average", "", "%"),
    ("cost", "", "$"),
    ("cost_of_equity", "", "%"),
    ("crf", "Capital recovery factor", ""),
    ("debt_rate", "", "%"),
    ("degradation", "", "%"),
    ("discount_rate", "", "%"),
    ("energy", "Energy prices", ""),
    ("energy_ancillary", "Energy and ancillary revenue", "$/MW-day"),
    ("energy_volatility", "", "%"),
    ("equity_share", "", "%"),
    ("escalation", "", "%"),
    ("federal_tax", "", "%"),
    ("first_utc", "First hour", ""),
    ("growth", "", "%"),
    ("household_kwh_per_month", "Household use", "kWh a month"),
    ("hub_on_peak", "Hub on-peak price", "$/MWh"),
    ("indexed_share", "", "%"),
    ("inflation", "", "%"),
    ("investment_grade_spread", "", "%"),
    ("max_mw", "Greatest capacity", "MW"),
    ("merchant_spread", "", "%"),
    ("min_mw", "Least capacity", "MW"),
    ("month_hour", "Month by hour", ""),
    ("mopr", "Offer floors", ""),
    ("mw", "Size", "MW"),
    ("off_peak", "Off peak", "$/MWh"),
    ("off_peak_mwh", "Off peak", "MWh"),
    ("on_peak", "On peak", "$/MWh"),
    ("on_peak_mwh", "On peak", "MWh"),
    ("price", "", "$/MWh"),
    ("price_adder", "", "$/MWh"),
    ("rate", "", "%"),
    ("rated_mw", "Rated size", "MW"),
    ("ratepayer_share", "", "%"),
    ("rec", "RECs", ""),
    ("rec_volatility", "REC volatility", "%"),
    ("reference_rate", "", "%"),
    ("retail_load_mwh", "Retail load", "MWh"),
    ("share", "", "%"),
    ("state_tax", "", "%"),
    ("summer_capacity_factor", "", "%"),
    ("term_years", "Term", "years"),
    ("ucap", "UCAP", ""),
    ("up_to", "", "$"),
    ("year_month", "By year and month", ""),
];

fn known(key: &str) -> (&'static str, &'static str) {
    KEYS.iter().find(|entry| entry.0 == key).map_or(("", ""), |&(_, label, unit)| (label, unit))
}

fn label(key: &str) -> String {
    Some(known(key).0)
        .filter(|label| !label.is_empty())
        .map_or_else(|| capitalized(&key.replace('_', " ")), String::from)
}

/// A place in the case as its user knows it, such as "Zones, PSE&G, Capacity price".
pub fn place(document: &Node, path: &Path) -> Vec<String> {
    let steps = path.0.iter().enumerate().map(|(depth, step)| {
        let here = Path(path.0[..=depth].to_vec());
        let is_name = matches!(here.parent().last_key(), Some("zones" | "indices" | "blend" | "rates"));
        match step {
            Step::Key(key) if is_name => key.clone(),
            Step::Key(key) => label(key),
            Step::Index(index) => {
                document.at(&here.key("name")).text().map_or((index + 1).to_string(), String::from)
            }
        }
    });
    steps.collect()
}

fn value(node: &Node, unit: &str) -> String {
    match node {
        Node::Number(number) if unit == "%" => percent(*number),
        Node::Number(number) => figure(*number),
        Node::Bool(flag) => if *flag { "yes" } else { "no" }.to_owned(),
        Node::Text(text) => text.clone(),
        Node::Hours(hours) => {
            format!("{}, mean {:.3}", count(hours.values().len(), "hour"), hours.summary().mean)
        }
        Node::List(items) => {
            let between = if items.iter().any(|item| matches!(item, Node::List(_))) { "; " } else { ", " };
            items.iter().map(|item| value(item, unit)).collect::<Vec<_>>().join(between)
        }
        Node::Null | Node::Table(_) => String::new(),
    }
}

/// A row for each table of the case, with its values and its note.
pub fn inputs(document: &Node) -> Table {
    let mut table = Table::new("Inputs", &[("Input", ""), ("Values", ""), ("Note", "")]);
    document.each_table(&Path::default(), &mut |at, node| {
        let is_plain = |node: &Node| {
            node.entries().next().is_none() && node.items().iter().all(|item| item.entries().next().is_none())
        };
        let plain = node
            .entries()
            .filter(|(key, node)| is_plain(node) && !matches!(*key, "note" | "assumed" | "name" | "format"));
        let values: Vec<String> = plain
            .map(|(key, node)| {
                let unit = known(if key == "values" { at.last_key().unwrap_or(key) } else { key }).1;
                let suffix = if matches!(unit, "" | "%") { String::new() } else { format!(" {unit}") };
                format!("{}: {}{suffix}.", label(key), value(node, unit))
            })
            .collect();
        let assumed = node.get("assumed").text().map(|what| format!("Assumed: {what}"));
        let notes: Vec<String> =
            node.get("note").text().map(String::from).into_iter().chain(assumed).collect();
        if !values.is_empty() || !notes.is_empty() {
            let name = if at.0.is_empty() { "Case".to_owned() } else { place(document, at).join(" › ") };
            table.row([name, values.join(" "), notes.join(" ")].map(Cell::Text));
        }
    });
    table
}
