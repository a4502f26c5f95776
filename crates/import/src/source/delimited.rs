//! Splits text into cells, finding the separator from the lines that hold data.

use super::LOADING;
use crate::cell::{Cell, number};
use crate::grid::{Grid, too_big};
use crate::log::Log;
use crate::reading::{ReadError, Result};

/// A control character stands in as the separator of a single column.
const NO_SEPARATOR: u8 = 0x1F;
const LINE_ENDS: [char; 2] = ['\r', '\n'];

pub fn split(text: &str, log: &mut Log) -> Result<Grid> {
    // DOS programs end a file with Ctrl-Z.
    let text = text.trim_end_matches('\x1A');
    refuse_markup(text)?;
    // The csv reader holds a whole line, at eight bytes a field.
    if text.as_bytes().chunks_exact(2_000_000).any(|part| !part.contains(&b'\n') && !part.contains(&b'\r')) {
        return Err(too_big("2 MB on one line"));
    }
    let lines = sample_lines(text);
    let mut grid = Grid::default();
    grid.reserve(text.len());
    grid.separator = separator(&lines);
    grid.open_ended = !text.ends_with(LINE_ENDS);
    match grid.separator {
        Some(b' ') => split_at_spaces(text, &lines, &mut grid, log)?,
        separator => split_fields(text, separator.unwrap_or(NO_SEPARATOR), &mut grid, log)?,
    }
    Ok(grid)
}

fn refuse_markup(text: &str) -> Result<()> {
    let head: String = text.chars().filter(|c| !c.is_whitespace()).take(9).collect::<String>().to_lowercase();
    let starts = |marks: &[&str]| marks.iter().any(|mark| head.starts_with(mark));
    let kind = if starts(&["<!doctype", "<html", "<?xml", "<table", "<head"]) {
        "a web page or XML"
    } else if starts(&["{\"", "[{", "[["]) {
        "JSON"
    } else {
        return Ok(());
    };
    Err(ReadError::new(format!("The file is {kind}, not a table. Export the series as CSV or xlsx.")))
}

/// The first lines and the last, without comments.
fn sample_lines(text: &str) -> Vec<&str> {
    let lines =
        || text.split(LINE_ENDS).filter(|line| !line.trim().is_empty() && !line.starts_with(['#', '`']));
    let mut sample: Vec<&str> = lines().take(200).collect();
    if sample.len() == 200 {
        sample.extend(lines().rev().take(100));
    }
    sample
}

fn outside_quotes(line: &str, separator: u8) -> bool {
    line.split('"').step_by(2).any(|part| part.as_bytes().contains(&separator))
}

fn separator(lines: &[&str]) -> Option<u8> {
    if let Some([separator]) = lines.first().and_then(|line| line.strip_prefix("sep=")).map(str::as_bytes) {
        return Some(*separator);
    }
    let has_digit = |line: &&str| line.bytes().any(|byte| byte.is_ascii_digit());
    let mut data: Vec<&str> = lines.iter().copied().filter(has_digit).collect();
    if data.is_empty() {
        data = lines.to_vec();
    }
    let share = |test: &dyn Fn(&str) -> bool| data.iter().filter(|line| test(line)).count() * 2;
    // The comma comes last: it also turns up inside the numbers and dates of the others.
    let usual = |separator: &u8| share(&|line| outside_quotes(line, *separator)) >= data.len().max(1);
    if let Some(separator) = b"\t;".iter().copied().find(usual) {
        return Some(separator);
    }
    // ENTSO-E has a bar in the names of its zones, as in `BZN|NL`.
    let has_bars = |line: &str| line.matches('|').count() >= line.matches(',').count();
    if usual(&b'|') && (share(&has_bars) >= data.len() || lines.iter().all(|line| line.contains('|'))) {
        return Some(b'|');
    }
    if share(&|line| number::either(line.trim().trim_matches('"')).is_some()) >= data.len()
        && !is_two_columns(lines)
    {
        return None;
    }
    // A short table may have more lines of preamble than of data.
    let ends_with = |separator: &u8| {
        let fields = |line: &&str| line.split(char::from(*separator)).count();
        matches!(lines, [.., a, b] if fields(a) > 2 && fields(a) == fields(b) && !b.contains("  "))
    };
    usual(&b',')
        .then_some(b',')
        .or_else(|| b"\t;,".iter().copied().find(ends_with))
        .or(usual(&b' ').then_some(b' '))
}

/// `1,780` alone is one number. It is two under a header with a comma, or where the first counts the rows.
fn is_two_columns(lines: &[&str]) -> bool {
    let start = lines.iter().position(|line| number::either(line.trim()).is_some()).unwrap_or(0);
    let (above, data) = lines.split_at(start);
    let leads: Vec<Option<u32>> =
        data.iter().take(12).map(|line| line.split_once(',')?.0.trim().parse().ok()).collect();
    let counts =
        leads.len() > 2 && leads.windows(2).all(|pair| pair[0].is_some_and(|n| pair[1] == n.checked_add(1)));
    let headed = above.last().is_some_and(|line| outside_quotes(line, b','));
    counts || (headed && leads.iter().all(Option::is_some))
}

fn line_ends(bytes: &[u8]) -> usize {
    let count = |end: u8| bytes.iter().filter(|byte| **byte == end).count();
    match count(b'\r') {
        0 => count(b'\n'),
        returns => returns + count(b'\n') - bytes.windows(2).filter(|pair| pair == b"\r\n").count(),
    }
}

fn split_fields(text: &str, separator: u8, grid: &mut Grid, log: &mut Log) -> Result<()> {
    let bytes = text.as_bytes();
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(bytes);
    let mut record = csv::StringRecord::new();
    let (mut line, mut start, mut end, mut was_quoted) = (1, 0, 0_usize, false);
    let unreadable =
        |line| ReadError::new(format!("The text after row {line} is damaged. Save the file again."));
    while reader.read_record(&mut record).map_err(|_| unreadable(line))? {
        // The csv reader passes over blank lines, and in a bare column they are missing hours.
        let next = end + bytes[end..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        // Only a quoted field can have a line end inside it.
        line += line_ends(&bytes[if was_quoted { start } else { end.saturating_sub(1).max(start) }..next]);
        (start, end) = (next, (reader.position().byte() as usize).clamp(next, bytes.len()));
        let raw = &bytes[start..end];
        was_quoted = raw.contains(&b'"');
        if was_quoted {
            let unclosed = end == bytes.len() && raw.iter().filter(|byte| **byte == b'"').count() % 2 == 1;
            if unclosed || line_ends(raw) > 60 {
                return Err(ReadError::new(format!(
                    "Row {line} opens a quotation mark that it does not close. The file may be cut short: \
                     download it again, or remove the mark."
                )));
            }
        }
        if raw.starts_with(b"```") {
            continue;
        }
        for (column, field) in record.iter().enumerate().filter(|(_, field)| !field.is_empty()) {
            // After `, ` the csv reader leaves the quotes on.
            let bare = field.strip_prefix(" \"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(field);
            grid.push(line, column, Cell::Text(bare))?;
        }
        grid.end_line(line, record.len());
        log.step(LOADING, end, bytes.len());
    }
    Ok(())
}

/// Columns lined up with spaces. A time stays with its date unless the header names them apart.
fn split_at_spaces(text: &str, sample: &[&str], grid: &mut Grid, log: &mut Log) -> Result<()> {
    let width = |line: &&str| line.split_whitespace().count();
    let start = sample.iter().position(|line| line.trim_start().starts_with(|c: char| c.is_ascii_digit()));
    let apart = start.is_some_and(|at| at > 0 && width(&sample[at - 1]) == width(&sample[at]));
    let (mut number, mut done) = (1, 0);
    for line in text.split_inclusive(LINE_ENDS) {
        let mut fields: Vec<String> = Vec::new();
        for word in line.split_whitespace() {
            let is_time = word.contains(':') && !word.contains(['-', '/']) && !apart;
            let joins = is_time || word.starts_with(['(', '[']) || ["AM", "PM", "am", "pm"].contains(&word);
            match fields.last_mut() {
                // The mark of a comment, before a header, is no column.
                Some(last) if last == "#" => last.push_str(word),
                Some(last) if joins && number::either(word).is_none() => last.extend([" ", word]),
                _ => fields.push(word.into()),
            }
        }
        for (column, field) in fields.iter().enumerate() {
            grid.push(number, column, Cell::Text(field))?;
        }
        if !fields.is_empty() {
            grid.end_line(number, fields.len());
        }
        done += line.len();
        number += usize::from(!(line.ends_with('\r') && text[done..].starts_with('\n')));
        log.step(LOADING, done, text.len());
    }
    Ok(())
}
