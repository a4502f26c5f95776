//! Streams an OpenDocument sheet. calamine would expand its repeat counts, and a few bytes of those can
//! ask for gigabytes.

use super::xlsx::empty_sheet;
use super::{LOADING, Workbook, damaged};
use crate::cell::Cell;
use crate::grid::{Grid, MOST_CELLS, too_big};
use crate::log::Log;
use crate::reading::Result;
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use std::io::{Cursor, Read};
use zip::ZipArchive;

pub struct Ods {
    content: String,
    /// Each sheet's name, and where its element begins.
    sheets: Vec<(String, usize)>,
}

enum Value {
    Empty,
    Number(f64),
    /// A time of day, in days.
    Time(f64),
    Text(String),
}

pub fn open(mut archive: ZipArchive<Cursor<&[u8]>>) -> Result<Ods> {
    let mut content = String::new();
    archive
        .by_name("content.xml")
        .map_err(|_| damaged())?
        .read_to_string(&mut content)
        .map_err(|_| damaged())?;
    let mut sheets = Vec::new();
    for (at, _) in content.match_indices("<table:table ").take(1000) {
        if let Ok(Event::Start(table)) = Reader::from_str(&content[at..]).read_event() {
            sheets.push((attribute(&table, "table:name").ok_or_else(damaged)?, at));
        }
    }
    Ok(Ods { content, sheets })
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    Some(unescape(&element.try_get_attribute(name).ok()??.value).ok()?.into_owned())
}

fn count(element: &BytesStart, name: &str) -> Result<usize> {
    attribute(element, name).map_or(Ok(1), |text| text.parse().map_err(|_| damaged()))
}

/// `PT13H30M00S` in days.
fn duration(text: &str) -> Option<f64> {
    let (hours, rest) = text.strip_prefix("PT")?.split_once('H')?;
    let (minutes, seconds) = rest.strip_suffix('S')?.split_once('M')?;
    Some(
        hours.parse::<f64>().ok()? / 24.0
            + minutes.parse::<f64>().ok()? / 1440.0
            + seconds.parse::<f64>().ok()? / 86_400.0,
    )
}

/// Reads from the start of a cell to its end.
fn read_cell(cell: &BytesStart, reader: &mut Reader<&[u8]>) -> Result<Value> {
    let mut shown = String::new();
    loop {
        match reader.read_event().map_err(|_| damaged())? {
            Event::Start(inner) if inner.name().as_ref() == "office:annotation" => {
                reader.read_to_end(inner.name()).map_err(|_| damaged())?;
            }
            Event::Start(inner) if inner.name().as_ref() != "text:span" => shown.push(' '),
            Event::Text(text) => shown.push_str(&text),
            Event::GeneralRef(name) => {
                shown.push_str(&unescape(&format!("&{};", &*name)).map_err(|_| damaged())?)
            }
            Event::End(end) if end.name() == cell.name() => break,
            Event::Eof => return Err(damaged()),
            _ => {}
        }
    }
    Ok(if shown.trim_start().starts_with("Err:") || shown.trim_start().starts_with("#N/A") {
        Value::Text("#N/A".into())
    } else if attribute(cell, "calcext:value-type").as_deref() == Some("error") {
        // An error cell also carries a value of 0.
        Value::Text("#N/A".into())
    } else if let Some(number) = attribute(cell, "office:value") {
        Value::Number(number.parse().map_err(|_| damaged())?)
    } else if let Some(time) = attribute(cell, "office:time-value").as_deref().and_then(duration) {
        Value::Time(time)
    } else if let Some(text) =
        attribute(cell, "office:date-value").or_else(|| attribute(cell, "office:boolean-value"))
    {
        Value::Text(text)
    } else if shown.trim().is_empty() {
        Value::Empty
    } else {
        Value::Text(shown)
    })
}

impl Workbook for Ods {
    fn sheets(&self) -> Vec<(String, bool)> {
        self.sheets.iter().map(|(name, _)| (name.clone(), false)).collect()
    }

    fn load(&mut self, name: &str, log: &mut Log) -> Result<Grid> {
        let (_, start) = self.sheets.iter().find(|(sheet, _)| sheet == name).ok_or_else(damaged)?;
        let mut reader = Reader::from_str(&self.content[*start..]);
        reader.config_mut().expand_empty_elements = true;
        let mut grid = empty_sheet(false);
        let (mut row, mut rows, mut column) = (1_usize, 1, 0_usize);
        let mut filled: Vec<(usize, usize, Value)> = Vec::new();
        loop {
            match reader.read_event().map_err(|_| damaged())? {
                Event::Start(element) => match element.name().as_ref() {
                    "table:table-row" => (rows, column) = (count(&element, "table:number-rows-repeated")?, 0),
                    "table:table-cell" | "table:covered-table-cell" => {
                        let end = column.saturating_add(count(&element, "table:number-columns-repeated")?);
                        match read_cell(&element, &mut reader)? {
                            Value::Empty => {}
                            _ if end > 65_000 => return Err(too_big("65,000 columns")),
                            value if end > column => filled.push((column, end, value)),
                            _ => {}
                        }
                        column = end;
                    }
                    _ => {}
                },
                Event::End(element) if element.name().as_ref() == "table:table-row" => {
                    let next = row.saturating_add(rows);
                    if filled.iter().map(|(from, to, _)| to - from).sum::<usize>().saturating_mul(rows)
                        > MOST_CELLS
                    {
                        return Err(too_big("30 million cells or 200 MB of values"));
                    }
                    // The empty rows that pad a sheet to its last cost nothing.
                    for number in (row..next).take_while(|_| !filled.is_empty()) {
                        for (from, to, value) in &filled {
                            let cell = match value {
                                Value::Empty => Cell::Empty,
                                Value::Number(number) => Cell::Number(*number),
                                Value::Time(days) => Cell::Date(*days),
                                Value::Text(text) => Cell::Text(text),
                            };
                            (*from..*to).try_for_each(|column| grid.push(number, column, cell))?;
                        }
                    }
                    row = next;
                    filled.clear();
                    log.step(LOADING, reader.buffer_position() as usize, self.content.len() - start);
                }
                Event::End(element) if element.name().as_ref() == "table:table" => return Ok(grid),
                Event::Eof => return Err(damaged()),
                _ => {}
            }
        }
    }
}
