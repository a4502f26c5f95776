//! What a read gives back: a series and how it was read, or why it was not.

use levelize_core::calendar::Hour;
use levelize_core::series::{Hours, ReadOptions};
use serde::{Deserialize, Serialize};

/// A series as the file holds it: in the file's own unit, with NaN for a missing hour.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub hours: Hours,
    /// `None` when the file names no year. The hours then start on 1 January at 00:00.
    pub first: Option<Hour>,
    /// The file is a 12 x 24 table, and `hours` holds its 288 values month by month.
    pub month_hour: bool,
    /// Each choice as it was settled. Passing these back gives the same series.
    pub used: ReadOptions,
    pub offered: Offered,
    /// A sentence for every guess.
    pub assumptions: Vec<String>,
}

/// What else the file holds, for a picker.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Offered {
    pub sheets: Vec<String>,
    pub columns: Vec<String>,
    pub nodes: Vec<String>,
}

/// A question that only the user can answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Choice {
    Unit,
    Column,
    Node,
    Sheet,
    Clock,
    Stamp,
    DateOrder,
    Decimal,
    Epoch,
}

impl Choice {
    /// The field of [`ReadOptions`] that answers it.
    pub fn key(self) -> &'static str {
        match self {
            Choice::Unit => "unit",
            Choice::Column => "column",
            Choice::Node => "node",
            Choice::Sheet => "sheet",
            Choice::Clock => "clock",
            Choice::Stamp => "stamp",
            Choice::DateOrder => "date_order",
            Choice::Decimal => "decimal",
            Choice::Epoch => "epoch",
        }
    }
}

/// Why a file was not read. The message names no flag or key: the caller adds its own from `ask`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    pub message: String,
    pub ask: Option<Choice>,
    pub offered: Offered,
}

impl ReadError {
    pub(crate) fn new(message: impl Into<String>) -> ReadError {
        ReadError { message: message.into(), ask: None, offered: Offered::default() }
    }

    pub(crate) fn asking(choice: Choice, message: impl Into<String>) -> ReadError {
        ReadError { ask: Some(choice), ..ReadError::new(message) }
    }
}

pub(crate) type Result<T> = std::result::Result<T, ReadError>;

/// A cell or a name in quotes, cut short so that a message stays one readable line.
pub(crate) fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(60).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let more = if text.chars().nth(60).is_some() { "..." } else { "" };
    format!("\"{shown}{more}\"")
}

/// `"a", "b" and "c"`, with a count in place of a long tail.
pub(crate) fn listed<T: AsRef<str>>(names: &[T]) -> String {
    const MOST: usize = 25;
    let mut shown: Vec<String> = names.iter().take(MOST).map(|name| quoted(name.as_ref())).collect();
    if names.len() > MOST {
        shown.push(format!("{} more", names.len() - MOST));
    }
    match shown.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
        None => "nothing".into(),
    }
}

/// `1 row`, `2 rows`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
