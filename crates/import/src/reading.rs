//! What a read gives back: a series and how it was read, or why it was not.

use levelize_core::calendar::Hour;
use levelize_core::series::{Hours, ReadOptions};
use serde::{Deserialize, Serialize};

/// A series with a short record of how it was read. [`Inspection`](crate::Inspection) has the full record.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// A value for each hour, with NaN for a missing hour. They are in the unit that `used` names.
    ///
    /// A file in W or GW is converted to MW, one in Wh or GWh to MWh, and wind speeds to m/s. `used` then names no
    /// unit, since neither the file's unit nor the new one would describe both the file and these values.
    pub hours: Hours,
    /// The first hour. It is `None` when the file names no year, and the hours then start on 1 January at 00:00.
    pub first: Option<Hour>,
    /// Whether the file is a table of 12 months by 24 hours. `hours` then holds its 288 values, month by month.
    pub month_hour: bool,
    /// Each choice as it was settled. Passing these back gives the same series.
    pub used: ReadOptions,
    /// The other sheets, columns and nodes in the file.
    pub offered: Offered,
    /// A sentence for every guess and every warning.
    pub assumptions: Vec<String>,
}

/// What else the file holds, for the user to choose from.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Offered {
    /// The sheets of a workbook. A text file has none.
    pub sheets: Vec<String>,
    /// The columns of numbers, with the likeliest first.
    pub columns: Vec<String>,
    /// The nodes, zones or sites whose rows the file mixes.
    pub nodes: Vec<String>,
}

/// A question that only the user can answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Choice {
    /// What is the unit of the values?
    Unit,
    /// Which column holds the series?
    Column,
    /// Which node's rows hold the series?
    Node,
    /// Which sheet of the workbook holds the series?
    Sheet,
    /// Which clock are the times on?
    Clock,
    /// Does a time name the beginning or the end of its interval?
    Stamp,
    /// Does a date have its month or its day first?
    DateOrder,
    /// Is the decimal mark a point or a comma?
    Decimal,
    /// From which year do a spreadsheet's day numbers count?
    Epoch,
}

impl Choice {
    /// The field of [`Answers`](levelize_core::series::Answers) that answers it.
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
    /// What is wrong, where, and what to do about it.
    pub message: String,
    /// The question whose answer would let the file be read, if there is one.
    pub ask: Option<Choice>,
    /// The sheets, columns and nodes that were found before the read stopped.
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
