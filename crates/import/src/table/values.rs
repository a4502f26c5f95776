//! Reads the cells of the series as numbers, under one decimal mark.

use super::{Column, Table};
use crate::cell::{Cell, number};
use crate::log::Log;
use crate::reading::{Choice, ReadError, Result, quoted};
use levelize_core::series::{DecimalMark, Unit};

/// The mark that a number can only be read with.
pub fn evident_mark(text: &str) -> Option<DecimalMark> {
    match (number::parse(text, DecimalMark::Point), number::parse(text, DecimalMark::Comma)) {
        (Some(_), None) => Some(DecimalMark::Point),
        (None, Some(_)) => Some(DecimalMark::Comma),
        _ => None,
    }
}

/// A quick test for another `32.537`, since a file of three decimals has little else.
fn is_like_the_first(text: &str, unsure: Option<(usize, &Column, &str)>) -> bool {
    match (text.as_bytes(), unsure.map(|(.., first)| first.as_bytes())) {
        ([b'1'..=b'9', lead @ .., mark @ (b'.' | b','), a, b, c], Some([.., same, _, _, _])) => {
            mark == same && lead.len() < 3 && lead.iter().chain([a, b, c]).all(u8::is_ascii_digit)
        }
        _ => false,
    }
}

fn settle_mark(table: &Table, columns: &[&Column], log: &mut Log) -> Result<Option<DecimalMark>> {
    let grid = table.grid;
    let mut unsure: Option<(usize, &Column, &str)> = None;
    let (mut marked, mut plain) = (0, 0);
    for row in table.rows.clone() {
        for column in columns {
            let text = grid.cell(row, column.index).text();
            if is_like_the_first(text, unsure) {
                marked += 1;
            } else if !text.contains(['.', ',']) {
                plain += usize::from(text.ends_with(|c: char| c.is_ascii_digit()) && text != "0");
            } else if let Some(mark) = evident_mark(text) {
                return Ok(Some(mark));
            } else if number::either(text).is_some() {
                marked += 1;
                unsure.get_or_insert((row, column, text));
            }
        }
    }
    let Some((row, column, text)) = unsure else { return Ok(None) };
    let mut beside = table.sample.iter().flat_map(|row| grid.cells(*row));
    let has_comma = text.contains(',');
    // Thousands would leave the smaller values without any mark, so a long run of marks means decimals.
    let always_marked = plain == 0 && marked >= 24;
    let shown =
        beside.find_map(|(_, cell)| evident_mark(cell.text())).or(table.publisher.and_then(|it| it.decimal));
    let is_shown = shown.is_some() || grid.separator == Some(b',');
    let mark = match (shown, grid.separator) {
        (Some(mark), _) => mark,
        _ if text.contains('$') => DecimalMark::Point,
        (_, Some(b',')) if !has_comma => return Ok(Some(DecimalMark::Point)),
        (_, Some(b',')) if plain > 0 || matches!(column.label.unit(), Some(Unit::Kw | Unit::Kwh)) => {
            DecimalMark::Point
        }
        (_, Some(b';')) if always_marked && has_comma => DecimalMark::Comma,
        (_, separator) if !has_comma && (always_marked || (separator != Some(b';') && plain < marked)) => {
            DecimalMark::Point
        }
        _ => {
            let value = |mark| number::parse(text, mark).map_or(0.0, |typed| typed.value);
            let (place, point, comma) =
                (table.place(row, column), value(DecimalMark::Point), value(DecimalMark::Comma));
            let message = format!(
                "{place}: {} is {point} with a decimal point and {comma} with a decimal comma. Choose the decimal mark.",
                quoted(text)
            );
            return Err(ReadError::asking(Choice::Decimal, message));
        }
    };
    let value = number::parse(text, mark).map_or(0.0, |typed| typed.value);
    let is_doubtful = mark == DecimalMark::Comma || has_comma || !always_marked;
    log.add(
        Some("decimal"),
        format!("The number {} is read as {value}.", quoted(text)),
        is_doubtful && !is_shown,
    );
    Ok(Some(mark))
}

/// Turns cells into values, and keeps what it needs to check the unit afterwards.
pub struct Values<'t> {
    table: &'t Table<'t>,
    mark: DecimalMark,
    /// A percent sign divides by 100, because the user asked for shares.
    as_share: bool,
    /// The first row with a percent sign, and the first with no sign and a value that is neither 0 nor a gap's mark.
    signs: (Option<usize>, Option<usize>),
}

impl<'t> Values<'t> {
    pub fn new(table: &'t Table, columns: &[&Column], log: &mut Log) -> Result<Values<'t>> {
        if log.asked.decimal.is_none() {
            log.used.decimal = settle_mark(table, columns, log)?;
            if log.used.decimal == Some(DecimalMark::Comma) {
                log.guess("decimal", "The numbers have a decimal comma.");
            }
        }
        Ok(Values {
            table,
            mark: log.used.decimal.unwrap_or(DecimalMark::Point),
            as_share: log.asked.unit == Some(Unit::Share),
            signs: (None, None),
        })
    }

    /// NaN for a missing value.
    pub fn read(&mut self, row: usize, column: &Column) -> Result<f64> {
        let cell = self.table.grid.cell(row, column.index);
        let (value, percent) = match cell {
            Cell::Empty => return Ok(f64::NAN),
            Cell::Number(value) | Cell::Date(value) => (value, false),
            Cell::Text(text) => match number::parse(text, self.mark) {
                Some(typed) => (typed.value, typed.percent),
                None if number::is_missing(text) => return Ok(f64::NAN),
                None => return Err(self.refuse(row, column, cell)),
            },
        };
        if !value.is_finite() || value.abs() > 1e15 {
            return Err(self.refuse(row, column, cell));
        } else if percent {
            self.signs.0.get_or_insert(row);
        } else if value != 0.0 && value > -99.0 {
            self.signs.1.get_or_insert(row);
        }
        Ok(if percent && self.as_share { value / 100.0 } else { value })
    }

    fn refuse(&self, row: usize, column: &Column, cell: Cell) -> ReadError {
        let start = format!("{}: {}", self.table.place(row, column), quoted(&cell.to_string()));
        if evident_mark(cell.text()).is_some_and(|mark| mark != self.mark) {
            let mark = if self.mark == DecimalMark::Point { "point" } else { "comma" };
            let message = format!(
                "{start} is not a number with a decimal {mark}. Use one decimal mark throughout, and choose it."
            );
            return ReadError::asking(Choice::Decimal, message);
        }
        ReadError::new(format!(
            "{start} is not a usable number. Correct it, or leave it blank for a missing hour."
        ))
    }

    /// Checks the unit against the `largest` value that was read.
    pub fn finish(self, largest: Option<f64>, columns: &[&Column], log: &mut Log) -> Result<()> {
        let Some(largest) = largest else {
            let place = if let [only] = columns { only.title() } else { "the table".into() };
            return Err(ReadError::new(format!(
                "There are no values in {place}. Fill them in, or export them again."
            )));
        };
        let number = |row| self.table.grid.number(row);
        match (self.signs, log.asked.unit, log.used.unit) {
            ((Some(with), Some(without)), ..) => {
                let (with, without) = (number(with), number(without));
                return Err(ReadError::new(format!(
                    "Row {with} has a percent sign and row {without} has none. Write all the values one way."
                )));
            }
            ((Some(row), _), Some(unit), _) if !unit.is_share() => {
                let message = format!(
                    "Row {} has a percent sign, so the values are not {}. Choose percent.",
                    number(row),
                    unit.name()
                );
                return Err(ReadError::asking(Choice::Unit, message));
            }
            ((Some(_), _), None, _) => log.used.unit = Some(Unit::Percent),
            // A workbook stores 45% as 0.45, whatever its header says.
            (_, None, Some(Unit::Percent)) if largest > 0.0 && largest <= 1.0 => {
                log.doubt(
                    "unit",
                    "The header says percent, but no value is above 1, so they are taken as shares.",
                );
                log.used.unit = Some(Unit::Share);
            }
            (_, None, Some(Unit::Share)) if largest > 2.0 && largest <= 110.0 => {
                log.doubt(
                    "unit",
                    format!("The values run up to {largest}, so they are taken as percents of capacity."),
                );
                log.used.unit = Some(Unit::Percent);
            }
            _ => {}
        }
        Ok(())
    }
}
