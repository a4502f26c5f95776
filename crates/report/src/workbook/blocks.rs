//! The larger parts of a sheet: labelled figures, and whole tables of values.

use super::sheet::Sheet;
use super::style::{Look, number_format};
use super::term::Term;
use crate::{Cell, Table};

impl Sheet {
    /// A row with a label, one figure, its unit and a note. An empty `name` defines no name.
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

    /// What a table of the case assumes, if it says.
    pub fn assumed(&mut self, assumed: &Option<String>) {
        assumed.iter().for_each(|what| self.note(&format!("Assumed: {what}")));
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
