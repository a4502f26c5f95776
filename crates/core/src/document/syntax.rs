//! The two spellings of a case: TOML and JSON.

use super::Node;
use crate::problem::{Path, Problem, Step};
use crate::words::{capitalized, quoted};
use toml::de::{DeTable, DeValue};

/// Parsing takes some 300 bytes for an item of a list and four times that for a table, so this keeps within 1 GB.
const MOST_ITEMS: usize = 2_000_000;

pub(super) fn parse(text: &str) -> Result<Node, Problem> {
    let items = |byte: u8| usize::from(byte == b',') + 3 * usize::from(matches!(byte, b'{' | b'[' | b'='));
    if text.bytes().map(items).sum::<usize>() > MOST_ITEMS {
        return Err(Problem::unreadable(
            "This is too large for a case, which holds up to 2 million separate values. Put long series in \
             files, or write their values as text.",
        ));
    }
    if text.trim_start().starts_with('{') {
        return serde_json::from_str(text).map_err(|error| {
            // A long line is the whole case, and shows nothing of the slip.
            let line =
                text.lines().nth(error.line().saturating_sub(1)).map(str::trim).filter(|it| it.len() <= 80);
            let shown = line.map_or(String::new(), |line| format!(", in {}", quoted(line)));
            Problem::unreadable(format!("This is not valid JSON: {error}{shown}. Correct it there."))
        });
    }
    let table = DeTable::parse(text).map_err(|error| {
        let start = error.span().map_or(0, |span| span.start);
        let line = line_at(text, start);
        let shown = text.lines().nth(line - 1).unwrap_or_default().trim().replace(char::is_control, " ");
        let remedy = remedy(&shown, error.message());
        Problem::unreadable(format!("Line {line}, {}, is not valid TOML. {remedy}", quoted(&shown)))
    })?;
    Ok(from_toml(&DeValue::Table(table.into_inner())))
}

/// The parser's own complaint misleads where the slip is a common one: it would have `7%` put in quotes.
fn remedy(line: &str, complaint: &str) -> String {
    let unquoted: String = line.split('"').step_by(2).collect();
    let code = unquoted.split('#').next().unwrap_or_default();
    if code.contains(['“', '”', '‘', '’']) {
        "Use straight quotes.".to_owned()
    } else if code.contains('\u{a0}') {
        "It has a non-breaking space. Type a plain one in its place.".to_owned()
    } else if code.starts_with("```") || code.starts_with("//") {
        "Remove this line.".to_owned()
    } else if !code.contains(['=', '[', ']']) && code.contains([',', ';']) {
        "If this is a price or output file, load it as a series, not as a case.".to_owned()
    } else if code.contains('%') {
        "Write a percent as a fraction: 0.07 for 7%.".to_owned()
    } else {
        format!(
            "{}. Write numbers as 1100.5, dates as 2030-06-01 and text in quotes.",
            capitalized(complaint)
        )
    }
}

fn from_toml(value: &DeValue<'_>) -> Node {
    match value {
        DeValue::String(text) => text.as_ref().into(),
        DeValue::Integer(whole) => Node::Number(
            i128::from_str_radix(whole.as_str(), whole.radix()).map_or(f64::INFINITY, |it| it as f64),
        ),
        DeValue::Float(number) => Node::Number(number.as_str().parse().unwrap_or(f64::NAN)),
        DeValue::Boolean(flag) => Node::Bool(*flag),
        DeValue::Datetime(moment) => moment.to_string().into(),
        // TOML has no null, so a blank in a list is saved as empty text.
        DeValue::Array(items) => Node::List(
            items
                .iter()
                .map(|item| Some(from_toml(item.get_ref())).filter(|item| item.text() != Some("")).into())
                .collect(),
        ),
        DeValue::Table(table) => {
            Node::table(table.iter().map(|(key, value)| (key.get_ref().as_ref(), from_toml(value.get_ref()))))
        }
    }
}

pub(super) fn to_toml(node: &Node) -> toml::Value {
    match node {
        Node::Null => "".into(),
        Node::Bool(flag) => (*flag).into(),
        Node::Number(number) if number.fract() == 0.0 && number.abs() < 1e15 => (*number as i64).into(),
        Node::Number(number) => (*number).into(),
        Node::Text(text) => text.as_str().into(),
        Node::Hours(hours) => hours.to_text().into(),
        Node::List(items) => toml::Value::Array(items.iter().map(to_toml).collect()),
        Node::Table(_) => {
            let given = node.entries().filter(|(_, value)| !value.is_null());
            toml::Value::Table(given.map(|(key, value)| (key.to_owned(), to_toml(value))).collect())
        }
    }
}

fn line_at(text: &str, offset: usize) -> usize {
    text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1
}

/// The line of a TOML case on which `path` stands, or else the nearest table that holds it.
pub fn line_of(text: &str, path: &Path) -> Option<usize> {
    // A problem with no place may be that the text is too large to parse.
    path.0.first()?;
    let root = DeValue::Table(DeTable::parse(text).ok()?.into_inner());
    let (mut value, mut start) = (&root, None);
    for step in &path.0 {
        let next = match step {
            Step::Key(key) => value.get(key.as_str()),
            Step::Index(index) => value.get(*index),
        };
        let Some(next) = next else { break };
        (value, start) = (next.get_ref(), Some(next.span().start));
    }
    start.map(|start| line_at(text, start))
}
