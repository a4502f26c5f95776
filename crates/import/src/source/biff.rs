//! Vets the records of an xls workbook before calamine sees them. It indexes some records without
//! checking their length, and allocates whatever they ask for.

use super::damaged;
use crate::MOST_BYTES;
use crate::grid::too_big;
use crate::reading::Result;

/// calamine keeps every sheet as a full rectangle of values and another of formulas, and copies one to
/// hand it over: up to 88 bytes a cell.
const MOST_AREA: usize = 6_000_000;

// Record types, from [MS-XLS] 2.3.
const END: usize = 0x000A;
const FORMULA: usize = 0x0006;
const CONTINUE: usize = 0x003C;
const STRINGS: usize = 0x00FC;
const SHARED_STRING: usize = 0x00FD;
const PASSWORD: usize = 0x002F;
const SHEET: usize = 0x0085;
const MANY_NUMBERS: usize = 0x00BD;
const START: usize = 0x0809;
const VALUES: [usize; 8] = [FORMULA, MANY_NUMBERS, 0x00D6, SHARED_STRING, 0x0203, 0x0204, 0x0205, 0x027E];
/// Beside the values: the epoch, the code page, styles, number formats and a formula's text result.
const NEEDED: [usize; 10] = [START, END, SHEET, STRINGS, CONTINUE, 0x0022, 0x0042, 0x00E0, 0x041E, 0x0207];

pub fn is_locked(records: &[u8]) -> bool {
    walk(records, 0).take_while(|record| record.kind != END).any(|record| record.kind == PASSWORD)
}

/// Refuses records that are malformed or too large, and blanks those that are of no use.
pub fn vet(records: &mut [u8]) -> Result<()> {
    check_area(records)?;
    check_contents(records)?;
    blank_unneeded(records);
    Ok(())
}

struct Record<'a> {
    at: usize,
    kind: usize,
    data: &'a [u8],
}

fn word(bytes: &[u8], at: usize) -> Option<usize> {
    Some(usize::from(u16::from_le_bytes([*bytes.get(at)?, *bytes.get(at + 1)?])))
}

fn walk(records: &[u8], mut next: usize) -> impl Iterator<Item = Record<'_>> {
    std::iter::from_fn(move || {
        let (at, kind) = (next, word(records, next)?);
        next += 4 + word(records, at + 2)?;
        Some(Record { at, kind, data: records.get(at + 4..next)? })
    })
}

fn check_area(records: &[u8]) -> Result<()> {
    let starts: Vec<usize> = walk(records, 0).filter(|record| record.kind == START).map(|r| r.at).collect();
    let mut area = 0;
    let sheets = walk(records, 0).take_while(|record| record.kind != END).filter(|r| r.kind == SHEET);
    for (index, sheet) in sheets.enumerate() {
        let start = sheet.data.first_chunk().map(|bytes| u32::from_le_bytes(*bytes) as usize);
        let start =
            start.filter(|start| index < 1000 && starts.binary_search(start).is_ok()).ok_or_else(damaged)?;
        let (mut rows, mut columns, mut depth) = (0, 0, 0);
        for Record { kind, data, .. } in walk(records, start) {
            // A chart on the sheet has its own start and end.
            depth += i32::from(kind == START) - i32::from(kind == END);
            if depth == 0 {
                break;
            } else if VALUES.contains(&kind) {
                let across = if kind == MANY_NUMBERS { data.len() / 6 } else { 1 };
                rows = rows.max(word(data, 0).ok_or_else(damaged)? + 1);
                columns = columns.max(word(data, 2).ok_or_else(damaged)? + across);
            }
        }
        area = rows.saturating_mul(columns).saturating_add(area);
        if depth != 0 {
            return Err(damaged());
        } else if area > MOST_AREA {
            return Err(too_big("6 million cells, empty ones included, in an xls workbook"));
        }
    }
    Ok(())
}

fn check_contents(records: &[u8]) -> Result<()> {
    let (mut lengths, mut text) = (Vec::new(), 0);
    for Record { at, kind, data } in walk(records, 0) {
        let is_sound = match kind {
            START => data.len() >= 4,

            MANY_NUMBERS => {
                let columns = word(data, 2).zip(word(data, data.len().saturating_sub(2)));
                columns.is_some_and(|(first, last)| first <= last && last < 256)
            }
            STRINGS => {
                let more = walk(records, at).skip(1).take_while(|record| record.kind == CONTINUE);
                lengths = string_lengths(data, more.map(|record| record.data)).ok_or_else(damaged)?;
                true
            }
            _ => true,
        };
        // Each cell gets its own copy of a shared string.
        if kind == SHARED_STRING {
            let index = word(data, 6).zip(word(data, 8)).map(|(low, high)| high << 16 | low);
            text += index.and_then(|index| lengths.get(index)).copied().unwrap_or(0);
        }
        if !is_sound {
            return Err(damaged());
        } else if text > MOST_BYTES / 4 {
            return Err(too_big("50 MB of text in an xls workbook"));
        }
    }
    Ok(())
}

/// Walks the table of shared strings ([MS-XLS] 2.5.293), whose text may run on into further records.
fn string_lengths<'a>(first: &'a [u8], mut more: impl Iterator<Item = &'a [u8]>) -> Option<Vec<usize>> {
    let (mut data, mut lengths) = (first.get(8..)?, Vec::new());
    loop {
        if data.is_empty() {
            let Some(next) = more.next() else { return Some(lengths) };
            data = next;
        }
        let (length, flags) = (word(data, 0)?, *data.get(2)?);
        data = &data[3..];
        // Formatting runs and phonetic notes follow the text.
        let mut trailing: usize = 0;
        if flags & 8 != 0 {
            (trailing, data) = (4 * word(data, 0)?, &data[2..]);
        }
        if flags & 4 != 0 {
            (trailing, data) = (trailing.checked_add(word(data, 2)? << 16 | word(data, 0)?)?, &data[4..]);
        }
        let (mut left, mut width) = (length, 1 + usize::from(flags & 1));
        while left > data.len() / width {
            left -= data.len() / width;
            let (flags, rest) = more.next()?.split_first()?;
            (width, data) = (1 + usize::from(flags & 1), rest);
        }
        data = &data[left * width..];
        while trailing > data.len() {
            trailing -= data.len();
            data = more.next()?;
        }
        data = &data[trailing..];
        lengths.push(length);
    }
}

/// Gives other records a type that means nothing. Of a formula, only its stored result is kept.
fn blank_unneeded(records: &mut [u8]) {
    let mut next = 0;
    loop {
        let Some((at, kind, length)) = walk(records, next).next().map(|r| (r.at, r.kind, r.data.len()))
        else {
            return;
        };
        next = at + 4 + length;
        if kind == FORMULA && length >= 22 {
            records[at + 24..at + 26].fill(0);
        } else if kind == FORMULA || !(NEEDED.contains(&kind) || VALUES.contains(&kind)) {
            records[at..at + 2].fill(0xFF);
        }
    }
}
