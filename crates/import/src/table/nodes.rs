//! Picks one series out of rows that interleave several, and drops superseded rows.

use super::{Column, Entry, Table};
use crate::cell::label::{Label, folded, same_name};
use crate::cell::meaning::Meaning;
use crate::cell::{Cell, Kind};
use crate::grid::too_big;
use crate::log::Log;
use crate::reading::{Choice, ReadError, Result, listed, quoted};
use levelize_core::series::Quantity;
use levelize_core::words::count as counted;
use std::collections::{HashMap, HashSet};

/// PJM has about 14,000 nodes. A column with more names than this holds remarks or row ids.
const MOST_NAMES: usize = 50_000;

/// A column that may tell series apart: its distinct values, and which one each entry has.
struct Key<'t> {
    column: &'t Column,
    names: Vec<String>,
    ids: Vec<u32>,
}

impl<'t> Key<'t> {
    fn new(table: &Table, column: &'t Column, entries: &[Entry], most: usize) -> Option<Key<'t>> {
        let mut seen: HashMap<String, u32> = HashMap::new();
        let (mut names, mut last) = (Vec::new(), None);
        let mut id_of = |entry: &Entry| {
            let cell = table.grid.cell(entry.row(), column.index);
            match last {
                // A name may stand only at the head of its block.
                Some((before, id)) if before == cell || (cell == Cell::Empty && column.sparse) => Some(id),
                _ => {
                    let name = cell.to_string();
                    let id = *seen.entry(folded(&name).collect()).or_insert_with(|| {
                        names.push(name);
                        names.len() as u32 - 1
                    });
                    last = Some((cell, id));
                    (names.len() <= most).then_some(id)
                }
            }
        };
        let ids = entries.iter().map(&mut id_of).collect::<Option<_>>()?;
        Some(Key { column, names, ids })
    }
}

fn keep(entries: &mut Vec<Entry>, ids: &[u32], wanted: u32) {
    let mut ids = ids.iter();
    entries.retain(|_| ids.next() == Some(&wanted));
}

/// Whether a cell of a status column marks its row as the one in force.
fn is_current(label: &Label, cell: Cell) -> Option<bool> {
    let is = |words: &[&str]| words.iter().any(|word| cell.text().eq_ignore_ascii_case(word));
    match cell.flag() {
        Some(flag) if label.has("current|latest") => Some(flag),
        Some(flag) if label.has("superseded|obsolete") => Some(!flag),
        _ if is(&["superseded", "obsolete", "replaced"]) => Some(false),
        _ => is(&["current", "latest"]).then_some(true),
    }
}

pub fn drop_superseded(table: &Table, entries: &mut Vec<Entry>, log: &mut Log) {
    for column in &table.columns {
        let is_status = table.sampled(column).take(20).all(|cell| is_current(&column.label, cell).is_some());
        if is_status && column.kind != Kind::Empty {
            let before = entries.len();
            let mut last = (Cell::Empty, true);
            entries.retain(|entry| {
                let cell = table.grid.cell(entry.row(), column.index);
                if cell != last.0 {
                    last = (cell, is_current(&column.label, cell) != Some(false));
                }
                last.1
            });
            if entries.len() < before {
                log.assume(format!(
                    "The series leaves out {} that {} marks as superseded.",
                    counted(before - entries.len(), "row"),
                    column.title()
                ));
            }
        }
    }
}

/// Keeps the rows of one series. Returns whether they were picked out as the price from among its parts.
pub fn select(table: &Table, free: &[&Column], entries: &mut Vec<Entry>, log: &mut Log) -> Result<bool> {
    let is_key = |column: &&&Column| {
        let is_id = column.kind == Kind::Number
            && column.label.meaning() == Meaning::Key
            && column.label.has("id|ptid");
        let is_flag = || {
            table
                .sampled(column)
                .all(|cell| cell.flag().is_some() || is_current(&column.label, cell).is_some())
        };
        is_id || (column.kind == Kind::Words && !is_flag())
    };
    let mut columns: Vec<&Column> = free.iter().filter(is_key).copied().take(12).collect();
    columns.sort_by_key(|column| {
        (column.kind != Kind::Words, !column.label.names_a_place(), !column.label.has("name"))
    });
    let is_price = keep_whole_price(table, &columns, entries, log);

    let keys = separating(table, &columns, entries);
    let mut seen: HashMap<Vec<u32>, u32> = HashMap::new();
    let (mut names, mut ids): (Vec<String>, Vec<u32>) = Default::default();
    if let [only] = &keys[..] {
        (names, ids) = (only.names.clone(), only.ids.clone());
    } else if !keys.is_empty() {
        for at in 0..entries.len() {
            if names.len() > MOST_NAMES {
                return Err(too_big("50,000 nodes"));
            }
            ids.push(*seen.entry(keys.iter().map(|key| key.ids[at]).collect()).or_insert_with(|| {
                names.push(
                    keys.iter()
                        .map(|key| key.names[key.ids[at] as usize].as_str())
                        .collect::<Vec<_>>()
                        .join(" / "),
                );
                names.len() as u32 - 1
            }));
        }
    }
    log.offered.nodes = names.iter().take(20_000).cloned().collect();
    let ask = |message: String| Err(ReadError::asking(Choice::Node, message));
    let Some(asked) = &log.asked.node else {
        let Some(key) = keys.first() else { return Ok(is_price) };
        return ask(format!(
            "The file holds {} series, told apart by {}: {}. Choose one.",
            names.len(),
            key.column.title(),
            listed(&names)
        ));
    };

    // A node may also be asked for by its id, or by any other cell that only its rows have.
    let by_cell = || {
        let has = |entry: &Entry| {
            columns
                .iter()
                .any(|column| same_name(&table.grid.cell(entry.row(), column.index).to_string(), asked))
        };
        let mut found = entries
            .iter()
            .enumerate()
            .filter(|(_, entry)| has(entry))
            .map(|(at, _)| ids.get(at).copied().unwrap_or(0));
        let first = found.next()?;
        (ids.is_empty() || found.all(|id| id == first)).then_some(first as usize)
    };
    match names.iter().position(|name| same_name(name, asked)).or_else(by_cell) {
        Some(at) if at < names.len() => {
            keep(entries, &ids, at as u32);
            log.used.node = Some(names[at].clone());
        }
        Some(_) => {}
        None if log.used.column.as_ref().is_some_and(|column| {
            Label::new(column).has(&Label::new(asked).words().collect::<Vec<_>>().join(" "))
        }) && names.is_empty() => {}
        None => {
            let only =
                columns.first().zip(entries.first()).filter(|(column, _)| column.label.names_a_place());
            if let Some((column, entry)) = only.filter(|_| names.is_empty()) {
                log.offered.nodes = vec![table.grid.cell(entry.row(), column.index).to_string()];
            }
            return ask(match &log.offered.nodes[..] {
                [] => format!("The file names no nodes, so it has no {}. Leave the node out.", quoted(asked)),
                nodes => format!(
                    "No single node is named {}. The file has {}. Choose from those.",
                    quoted(asked),
                    listed(nodes)
                ),
            });
        }
    }
    Ok(is_price)
}

/// Some files give the price and each of its parts a row of its own.
fn keep_whole_price(table: &Table, columns: &[&Column], entries: &mut Vec<Entry>, log: &mut Log) -> bool {
    for column in columns.iter().filter(|column| column.kind == Kind::Words && !column.label.names_a_place())
    {
        let means_price = |cell: Cell| Label::new(cell.text()).meaning() == Meaning::Is(Quantity::Price);
        let Some(key) =
            table.sampled(column).any(means_price).then(|| Key::new(table, column, entries, 8)).flatten()
        else {
            continue;
        };
        let meanings: Vec<Meaning> = key.names.iter().map(|name| Label::new(name).meaning()).collect();
        let prices: Vec<usize> =
            (0..meanings.len()).filter(|at| meanings[*at] == Meaning::Is(Quantity::Price)).collect();
        if let [price] = prices[..]
            && (meanings.contains(&Meaning::PricePart) || key.names == ["LMP"])
        {
            keep(entries, &key.ids, price as u32);
            log.assume(format!(
                "Only the rows where {} is {} are read, because they hold the whole price.",
                column.title(),
                quoted(&key.names[price])
            ));
            return true;
        }
    }
    false
}

/// The columns that it takes to tell the file's series apart; none when it holds one.
fn separating<'t>(table: &Table, columns: &[&'t Column], entries: &[Entry]) -> Vec<Key<'t>> {
    let mut chosen: Vec<Key> = Vec::new();
    let mut groups: Vec<u64> = Vec::new();
    let mut distinct = 0;
    let count = |groups: &[u64]| groups.iter().collect::<HashSet<_>>().len();
    for column in columns {
        let Some(key) = Key::new(table, column, entries, MOST_NAMES) else { continue };
        if key.names.len() < 2 {
            continue;
        } else if groups.is_empty() {
            groups = entries.iter().map(|entry| entry.moment.fingerprint()).collect();
            distinct = count(&groups);
        }
        let split: Vec<u64> = groups
            .iter()
            .zip(&key.ids)
            .map(|(group, id)| group.wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_add((*id).into()))
            .collect();
        let after = count(&split);
        // A weekday or a peak flag varies too, but never between two rows of one hour. A row's own id
        // always does, but it names no series.
        let is_place = column.label.names_a_place();
        let splits = after * 10 > distinct * 11 && (is_place || key.names.len() * 2 <= entries.len());
        if splits || (chosen.is_empty() && is_place && column.kind == Kind::Words) {
            (groups, distinct) = (split, after);
            chosen.push(key);
        }
    }
    chosen
}
