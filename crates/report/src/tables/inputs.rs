//! A case's inputs in plain words, for the report.

use crate::{Cell, Table};
use levelize_core::problem::Step;
use levelize_core::words::{capitalized, count, figure, grouped, percent};
use levelize_core::{Node, Path};

/// Keys whose label is not the key itself, or that have a unit. `%` marks a fraction.
const KEYS: &[(&str, &str, &str)] = &[
    ("aae", "AAE", "$/year"),
    ("acc", "ACC", "$/year"),
    ("acle", "ACLE", "$/year"),
    ("afae", "AFAE", "$/year"),
    ("ame", "AME", "$/year"),
    ("annual_allowance_mwh", "Annual allowance", "MWh"),
    ("aoml", "AOML", "$/year"),
    ("arpir", "ARPIR", "$/year"),
    ("atfi", "ATFI", "$/year"),
    ("ave", "AVE", "$/year"),
    ("bonus_depreciation", "", "%"),
    ("cap", "", "%"),
    ("capacity_factor", "", "%"),
    ("capacity_mw", "Size", "MW"),
    ("capacity_payments", "", "$/MW-day"),
    ("capacity_price", "", "$/MW-day"),
    ("capacity_volatility", "", "%"),
    ("class_average", "", "%"),
    ("cleared_mw", "Cleared", "MW"),
    ("cost", "", "$"),
    ("cost_of_equity", "", "%"),
    ("cpqr", "CPQR", "$/year"),
    ("crf", "Capital recovery factor", ""),
    ("crf_table", "CRF table", ""),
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
    ("from", "First year", ""),
    ("growth", "", "%"),
    ("handy_whitman", "Handy-Whitman addition", "%"),
    ("household_kwh_per_month", "Household use", "kWh a month"),
    ("hub_on_peak", "Hub on-peak price", "$/MWh"),
    ("indexed_share", "", "%"),
    ("inflation", "", "%"),
    ("installed_mw", "Installed size", "MW"),
    ("investment_grade_spread", "", "%"),
    ("max_mw", "Greatest capacity", "MW"),
    ("merchant_spread", "", "%"),
    ("min_capacity_factor", "Least capacity factor", "%"),
    ("min_mw", "Least capacity", "MW"),
    ("month_hour", "Month by hour", ""),
    ("mopr", "Offer floors", ""),
    ("mw", "Size", "MW"),
    ("net_cone", "Net CONE", "$/MW-day"),
    ("off_peak", "Off peak", "$/MWh"),
    ("off_peak_mwh", "Off peak", "MWh"),
    ("on_peak", "On peak", "$/MWh"),
    ("on_peak_mwh", "On peak", "MWh"),
    ("posted_crf", "Posted CRF", ""),
    ("price", "", "$/MWh"),
    ("price_adder", "", "$/MWh"),
    ("price_without_apir", "Price without APIR", "$/MW-day"),
    ("rank_at", "", "%"),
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
    ("ucap_share", "UCAP share", "%"),
    ("up_to", "", "$"),
    ("year_month", "By year and month", ""),
    ("years", "Kind of year", ""),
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
        Node::Number(number) if number.fract() == 0.0 && (1e4..1e15).contains(number) => grouped(*number, 0),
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

/// The value at a place in a case, with its unit. A table has no words.
pub fn value_words(node: &Node, at: &Path) -> String {
    let parent = at.parent();
    let unit = match (parent.last_key(), at.last_key()) {
        (Some("rates"), _) | (Some("uncertainty"), Some("output")) => "%",
        (Some("sensitivity"), Some(key)) => {
            if key == "delay_months" {
                ""
            } else {
                "%"
            }
        }
        (Some(key), Some("values")) | (_, Some(key)) => known(key).1,
        _ => "",
    };
    match value(node, unit) {
        words if words.is_empty() || matches!(unit, "" | "%") => words,
        words => format!("{words} {unit}"),
    }
}

/// A row for each table of the case, with its values and its note.
pub fn inputs(document: &Node) -> Table {
    let mut table = Table::new("Inputs", &[("Input", ""), ("Values", ""), ("Note", "")]);
    let (first, rest): (Vec<_>, Vec<_>) = document.entries().partition(|(key, _)| *key == "projects");
    let bids_first = Node::table(first.into_iter().chain(rest).map(|(key, node)| (key, node.clone())));
    bids_first.each_table(&Path::default(), &mut |at, node| {
        let is_plain = |node: &Node| {
            node.entries().next().is_none() && node.items().iter().all(|item| item.entries().next().is_none())
        };
        let plain = node
            .entries()
            .filter(|(key, node)| is_plain(node) && !matches!(*key, "note" | "assumed" | "name" | "format"));
        let values: Vec<String> = plain
            .map(|(key, node)| format!("{}: {}.", label(key), value_words(node, &at.key(key))))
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
