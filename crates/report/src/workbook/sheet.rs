//! A worksheet that is written row by row. Each cell gives back a [`Term`] that refers to it.

use super::layout::Layout;
use super::style::{Look, ROW_HEIGHT};
use super::term::{NO_VALUE, Term, range};
use super::text::fit_for_a_cell;
use rust_xlsxwriter::utility::row_col_to_cell;
use rust_xlsxwriter::{FormatAlign, Formula, Worksheet, XlsxError};
use std::ops::Range;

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
    layout: Layout,
}

impl Sheet {
    pub fn new(name: &str, title: &str, about: &'static str, widths: &[u8]) -> Sheet {
        let (name, widths) = (name.to_owned(), widths.to_vec());
        let mut sheet = Sheet {
            name,
            about,
            row: 0,
            cells: Worksheet::new(),
            names: Vec::new(),
            error: None,
            layout: Layout::new(widths),
        };
        let name = sheet.name.clone();
        sheet.apply(|cells| cells.set_name(name));
        sheet.cells.set_screen_gridlines(false);
        sheet.span(0, title, Look::Title);
        sheet.row += 1;
        sheet.note(about);
        sheet
    }

    pub fn apply(&mut self, action: impl FnOnce(&mut Worksheet) -> Result<&mut Worksheet, XlsxError>) {
        self.layout.rows = self.layout.rows.max(self.row + 1);
        if let Err(error) = action(&mut self.cells) {
            self.error.get_or_insert(error);
        }
    }

    /// Sets its columns and its printed pages, once all of it is written.
    pub fn lay_out(&mut self) {
        let layout = std::mem::take(&mut self.layout);
        self.apply(|cells| layout.apply(cells));
    }

    /// Whatever it looks like, it stays text.
    pub fn text(&mut self, column: u16, text: &str, look: Look) {
        self.write_text(column..column + 1, text, look, false);
    }

    /// Text in a column of numbers.
    pub fn text_right(&mut self, column: u16, text: &str, look: Look) {
        self.write_text(column..column + 1, text, look, true);
    }

    /// Text from `column` to the edge of the first printed page.
    pub fn span(&mut self, column: u16, text: &str, look: Look) {
        if !text.is_empty() {
            self.write_text(column..self.layout.first_page().max(column + 1), text, look, false);
        }
    }

    fn write_text(&mut self, columns: Range<u16>, text: &str, look: Look, to_right: bool) {
        let (row, text) = (self.row, fit_for_a_cell(text));
        let mut format = look.format(None).set_text_wrap();
        if to_right {
            format = format.set_align(FormatAlign::Right);
        }
        if text.starts_with(['=', '+', '-', '@']) {
            // Without the mark, editing the cell would turn it into a formula.
            format = format.set_quote_prefix();
        }
        // No spreadsheet fits a row to merged cells, and not all fit one on opening, so we do.
        let width =
            columns.clone().filter_map(|at| self.layout.widths.get(usize::from(at))).map(|it| f64::from(*it));
        let height = look.height(&text, width.sum());
        if height > self.layout.heights.get(&row).copied().unwrap_or(ROW_HEIGHT) {
            self.layout.heights.insert(row, height);
            self.apply(|cells| cells.set_row_height(row, height));
        }
        if columns.len() > 1 {
            self.apply(|cells| cells.merge_range(row, columns.start, row, columns.end - 1, &text, &format));
        } else {
            self.apply(|cells| cells.write_string_with_format(row, columns.start, text, &format));
        }
    }

    pub fn note(&mut self, text: &str) {
        self.span(0, text, Look::Note);
        self.row += 1;
    }

    /// After a blank row.
    pub fn heading(&mut self, text: &str) {
        self.row += 1;
        self.layout.headings.insert(self.row);
        self.span(0, text, Look::Heading);
        self.row += 1;
    }

    /// A label over a column of numbers, with its unit beneath.
    pub fn header_cell(&mut self, column: u16, label: &str, unit: &str) {
        self.layout.add_header(self.row, column);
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
        self.layout.repeated = Some(row - 1);
        self.apply(|cells| cells.set_freeze_panes(row, 1));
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
}
