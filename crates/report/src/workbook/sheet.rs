//! A worksheet that is written row by row. Each cell gives back a [`Term`] that refers to it.

use super::style::{Look, number_format};
use super::term::{NO_VALUE, Term, range};
use crate::{Cell, Table};
use rust_xlsxwriter::utility::row_col_to_cell;
use rust_xlsxwriter::{Formula, Worksheet, XlsxError};

/// Excel's limits: UTF-16 units in a sheet's name, and a little under that for a cell.
const LONGEST_NAME: usize = 31;
const LONGEST_TEXT: usize = 16_000;

pub struct Sheet {
    pub name: String,
    /// What it holds, for the list of sheets.
    pub about: &'static str,
    /// Where the next cell goes.
    pub row: u32,
    pub cells: Worksheet,
    /// Defined names, and what they refer to.
    pub names: Vec<(String, String)>,
    /// The first thing that could not be written.
    pub error: Option<XlsxError>,
    widths: Vec<u8>,
}

/// As `Bid 2 North`. The number makes it unique, and keeps it from being a name that Excel reserves. Of the
/// user's name it keeps only what can never be read as part of a formula.
pub fn numbered(kind: &str, index: usize, name: &str) -> String {
    let words =
        name.split(|c: char| !c.is_alphanumeric() && !"-&".contains(c)).filter(|word| !word.is_empty());
    let whole = words.fold(format!("{kind} {}", index + 1), |all, word| format!("{all} {word}"));
    let mut length = 0;
    let fits = |c: &char| {
        length += c.len_utf16();
        length <= LONGEST_NAME
    };
    whole.chars().take_while(fits).collect::<String>().trim_end().to_owned()
}

impl Sheet {
    pub fn new(name: &str, title: &str, about: &'static str, widths: &[u8]) -> Sheet {
        let (name, widths) = (name.to_owned(), widths.to_vec());
        let mut sheet =
            Sheet { name, about, row: 0, cells: Worksheet::new(), names: Vec::new(), error: None, widths };
        for (column, width) in (0..).zip(sheet.widths.clone()) {
            sheet.apply(|cells| cells.set_column_width(column, width));
        }
        let name = sheet.name.clone();
        sheet.apply(|cells| cells.set_name(name));
        (sheet.cells.set_screen_gridlines(false).set_paper_size(1).set_print_fit_to_pages(1, 0))
            .set_margins(0.5, 0.5, 0.6, 0.7, 0.3, 0.35)
            .set_footer("&L&8Levelize work papers&C&8&A&R&8Page &P of &N");
        if sheet.widths.iter().map(|width| usize::from(*width)).sum::<usize>() > 125 {
            sheet.cells.set_landscape();
        }
        sheet.span(0, title, Look::Title);
        sheet.row += 1;
        sheet.note(about);
        sheet
    }

    pub fn apply(&mut self, action: impl FnOnce(&mut Worksheet) -> Result<&mut Worksheet, XlsxError>) {
        if let Err(error) = action(&mut self.cells) {
            self.error.get_or_insert(error);
        }
    }

    /// Whatever it looks like, it stays text.
    pub fn text(&mut self, column: u16, text: &str, look: Look) {
        self.write_text(column, text, look, None);
    }

    /// Text in a column of numbers.
    pub fn text_right(&mut self, column: u16, text: &str, look: Look) {
        self.write_text(column, text, look, Some("General"));
    }

    fn write_text(&mut self, column: u16, text: &str, look: Look, as_number: Option<&str>) {
        let mut shown: String =
            text.chars().filter(|c| !matches!(c, '\u{fffe}' | '\u{ffff}')).take(LONGEST_TEXT).collect();
        if text.chars().nth(LONGEST_TEXT).is_some() {
            shown.push('…');
        }
        let mut format = look.format(as_number);
        if text.starts_with(['=', '+', '-', '@']) {
            // Without the mark, editing the cell would turn it into a formula.
            format = format.set_quote_prefix();
        }
        let row = self.row;
        self.apply(|cells| cells.write_string_with_format(row, column, shown, &format));
    }

    /// Text from `column` to the sheet's edge. Spreadsheets do not fit a row to merged cells, so we do.
    pub fn span(&mut self, column: u16, text: &str, look: Look) {
        let (row, last) = (self.row, self.widths.len() as u16 - 1);
        if column < last {
            self.apply(|cells| cells.merge_range(row, column, row, last, "", &look.format(None)));
            let (size, height) = match look {
                Look::Title => (1.7, 22.0),
                Look::Heading => (1.25, 17.0),
                _ => (1.0, 13.5),
            };
            let width =
                self.widths[column.into()..].iter().map(|width| f64::from(*width)).sum::<f64>() / size;
            let lines: f64 =
                text.lines().map(|line| (line.chars().count() as f64 / width).ceil().max(1.0)).sum();
            if lines > 1.0 || size > 1.0 {
                self.apply(|cells| cells.set_row_height(row, (lines.max(1.0) * height).min(409.0)));
            }
        }
        self.text(column, text, look);
    }

    pub fn note(&mut self, text: &str) {
        self.span(0, text, Look::Note);
        self.row += 1;
    }

    /// After a blank row.
    pub fn heading(&mut self, text: &str) {
        self.row += 1;
        self.span(0, text, Look::Heading);
        self.row += 1;
    }

    /// A label over a column of numbers, with its unit beneath.
    pub fn header_cell(&mut self, column: u16, label: &str, unit: &str) {
        self.text_right(column, format!("{label}\n{unit}").trim_end(), Look::Header);
    }

    /// The first column holds text, and the rest numbers.
    pub fn header(&mut self, first: &str, columns: &[(&str, &str)]) {
        self.text(0, first, Look::Header);
        (1..).zip(columns).for_each(|(column, (label, unit))| self.header_cell(column, label, unit));
        self.row += 1;
    }

    /// Every column holds numbers.
    pub fn header_right(&mut self, columns: &[(&str, &str)]) {
        (0..).zip(columns).for_each(|(column, (label, unit))| self.header_cell(column, label, unit));
        self.row += 1;
    }

    /// Keeps the rows so far in view, and repeats the last of them on each printed page.
    pub fn freeze(&mut self) {
        let row = self.row;
        self.apply(|cells| cells.set_freeze_panes(row, 1)?.set_repeat_rows(row - 1, row - 1));
    }

    /// The reference to a cell of this sheet.
    pub fn at(&self, row: u32, column: u16, value: f64) -> Term {
        Term::atom(format!("'{}'!{}", self.name, row_col_to_cell(row, column)), value)
    }

    pub fn number(&mut self, column: u16, value: f64, number: &str, look: Look) -> Term {
        let row = self.row;
        self.apply(|cells| cells.write_number_with_format(row, column, value, &look.format(Some(number))));
        self.at(row, column, value)
    }

    /// A formula with its result; or its value alone, in the look of an input or of a value.
    pub fn put(&mut self, column: u16, term: Term, number: &str, look: Look) -> Term {
        if matches!(look, Look::Input | Look::Value) {
            return self.number(column, term.value, number, look);
        }
        let result =
            if term.value.is_finite() { (term.value + 0.0).to_string() } else { NO_VALUE.to_owned() };
        let formula = Formula::new(term.text.replace(&format!("'{}'!", self.name), "")).set_result(result);
        let row = self.row;
        self.apply(|cells| cells.write_formula_with_format(row, column, formula, &look.format(Some(number))));
        self.at(row, column, term.value)
    }

    pub fn formula(&mut self, column: u16, term: Term, number: &str) -> Term {
        self.put(column, term, number, Look::Plain)
    }

    /// Gives adjacent cells a defined name, which then stands for the first in formulas.
    pub fn name(&mut self, name: &str, cells: &[Term]) -> Term {
        let address = range(cells).rsplit('!').next().unwrap_or_default().to_owned();
        let fixed = |cell: &str| {
            let (column, row) = cell.split_at(cell.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
            format!("${column}${row}")
        };
        let corners: Vec<_> = address.split(':').map(fixed).collect();
        self.names.push((name.to_owned(), format!("='{}'!{}", self.name, corners.join(":"))));
        Term::atom(name.to_owned(), cells.first().map_or(0.0, |cell| cell.value))
    }

    /// A row with a label, one figure, its unit and a note. It has the defined name `name`, unless that is empty.
    pub fn line(&mut self, name: &str, words: [&str; 3], term: Term, number: &str, look: Look) -> Term {
        let [label, unit, note] = words;
        let text_look = if look == Look::Strong { look } else { Look::Plain };
        self.text(0, label, text_look);
        let cell = self.put(1, term, number, look);
        self.text(2, unit, text_look);
        self.span(3, note, Look::Note);
        self.row += 1;
        if name.is_empty() { cell } else { self.name(name, &[cell]) }
    }

    /// A [`Sheet::line`] for an input.
    pub fn input(&mut self, name: &str, label: &str, unit: &str, value: f64, number: &str) -> Term {
        self.line(name, [label, unit, ""], value.into(), number, Look::Input)
    }

    /// A heading, with the note that the case gives.
    pub fn section(&mut self, heading: &str, note: &Option<String>) {
        self.heading(heading);
        note.iter().for_each(|note| self.note(note));
    }

    /// A finished table, as values.
    pub fn table(&mut self, table: &Table) {
        if !table.rows.is_empty() {
            self.heading(&format!("{} (values)", table.title));
            self.table_header(table);
            self.table_body(table);
        }
    }

    pub fn table_header(&mut self, table: &Table) {
        for (column, (label, unit)) in (0..).zip(&table.columns) {
            if table.is_numeric(column.into()) {
                self.header_cell(column, label, unit);
            } else {
                self.text(column, label, Look::Header);
            }
        }
        self.row += 1;
    }

    pub fn table_body(&mut self, table: &Table) {
        for row in &table.rows {
            let look = if row.strong { Look::Strong } else { Look::Plain };
            for (column, cell) in (0..).zip(&row.cells) {
                match cell {
                    Cell::Number(value, format) if column > 0 => {
                        let look = if row.strong { look } else { Look::Value };
                        self.number(column, *value, &number_format(*format), look);
                    }
                    _ => self.text(column, &cell.shown(), look),
                }
            }
            self.row += 1;
        }
        table.notes.iter().for_each(|note| self.note(note));
    }
}
