//! A table of results, and its forms as text, as CSV and for the clipboard.

use levelize_core::words::{dollars, figure, grouped};

/// How a number is shown. Each holds its number of decimals.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Format {
    /// With separators between thousands.
    Grouped(usize),
    /// The same, with a dollar sign.
    Dollars(usize),
    /// A fraction, shown as a percent.
    Percent(usize),
    /// With a plus sign when it is positive.
    Change(usize),
    /// As it is: a year, a rank.
    Plain,
}

impl Format {
    /// `value` as text in this format.
    pub fn show(self, value: f64) -> String {
        match self {
            Format::Grouped(decimals) => grouped(value, decimals),
            Format::Dollars(decimals) => dollars(value, decimals),
            Format::Percent(decimals) => format!("{}%", grouped(value * 100.0, decimals)),
            Format::Change(decimals) => match grouped(value, decimals) {
                text if value > 0.0 && text != grouped(0.0, decimals) => format!("+{text}"),
                text => text,
            },
            Format::Plain => figure(value),
        }
    }

    /// A cell that shows `value` in this format.
    pub fn cell(self, value: f64) -> Cell {
        Cell::Number(value, self)
    }
}

/// A cell of a table.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    /// A blank.
    Empty,
    /// Words, which stay text wherever they are copied to.
    Text(String),
    /// A number, and how it is shown.
    Number(f64, Format),
}

impl Cell {
    /// `value` as text in this format.
    /// What the cell shows.
    pub fn shown(&self) -> String {
        match self {
            Cell::Empty => String::new(),
            Cell::Text(text) => text.clone(),
            Cell::Number(value, format) => format.show(*value),
        }
    }

    /// For a spreadsheet: numbers without the rounding that is shown, and text that cannot be taken for a formula.
    fn exported(&self) -> String {
        match self {
            Cell::Text(text) => as_text(text),
            Cell::Number(value, Format::Percent(_)) => format!("{}%", figure(value * 100.0)),
            // Past 13 digits there is only the noise of summing.
            Cell::Number(value, _) => (format!("{value:.12e}").parse().unwrap_or(*value) + 0.0).to_string(),
            other => other.shown(),
        }
    }
}

/// Puts an apostrophe before text that a spreadsheet would take for a formula.
fn as_text(text: &str) -> String {
    let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
    if start.starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text.to_owned() }
}

/// Where the list separator is a semicolon, Excel ignores quotes that open after a comma. A new cell then starts
/// at every semicolon, tab or line break in the text, so each of those parts must stay text too.
fn as_text_in_parts(text: &str) -> String {
    text.split_inclusive([';', '\t', '\n', '\r']).map(as_text).collect()
}

impl From<String> for Cell {
    fn from(text: String) -> Cell {
        Cell::Text(text)
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Cell {
        Cell::Text(text.to_owned())
    }
}

impl From<i32> for Cell {
    fn from(number: i32) -> Cell {
        Format::Plain.cell(number.into())
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Cell {
        value.map_or(Cell::Empty, Into::into)
    }
}

/// A row of a table.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// Its cells, from the left.
    pub cells: Vec<Cell>,
    /// Whether it is a total, a conclusion or a heading, and so stands out.
    pub strong: bool,
}

/// A table of results.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// Its heading.
    pub title: String,
    /// Each column's label and unit.
    pub columns: Vec<(String, String)>,
    /// Its rows, from the top.
    pub rows: Vec<Row>,
    /// The sentences that go beneath it.
    pub notes: Vec<String>,
}

/// Text columns are wrapped at this width in a terminal.
const WIDEST_TEXT: usize = 56;

impl Table {
    /// A table with no rows yet. Each of `columns` is a label and a unit.
    pub fn new(title: impl Into<String>, columns: &[(&str, &str)]) -> Table {
        let columns = columns.iter().map(|&(label, unit)| (label.to_owned(), unit.to_owned())).collect();
        Table { title: title.into(), columns, ..Table::default() }
    }

    /// Adds a row.
    pub fn row(&mut self, cells: impl IntoIterator<Item = Cell>) {
        self.rows.push(Row { cells: cells.into_iter().collect(), strong: false });
    }

    /// Adds a row that stands out.
    pub fn strong_row(&mut self, cells: impl IntoIterator<Item = Cell>) {
        self.rows.push(Row { cells: cells.into_iter().collect(), strong: true });
    }

    /// The same table, with one more sentence beneath it.
    pub fn with_note(mut self, note: impl Into<String>) -> Table {
        self.notes.push(note.into());
        self
    }

    /// Whether a column is aligned to the right. The first never is.
    pub fn is_numeric(&self, column: usize) -> bool {
        column > 0 && self.rows.iter().any(|row| matches!(row.cells.get(column), Some(Cell::Number(..))))
    }

    /// With a byte-order mark, by which Excel knows UTF-8.
    pub fn to_csv(&self) -> String {
        format!("\u{feff}{}", self.delimited(b','))
    }

    /// As a spreadsheet takes it from the clipboard.
    pub fn to_tsv(&self) -> String {
        self.delimited(b'\t')
    }

    fn delimited(&self, delimiter: u8) -> String {
        let mut format = csv::WriterBuilder::new();
        format.delimiter(delimiter).flexible(true).quote_style(csv::QuoteStyle::Never);
        let mut writer = format.from_writer(Vec::new());
        let exported = |cell: &Cell| match cell {
            Cell::Text(text) if delimiter == b',' => as_text_in_parts(text),
            other => other.exported(),
        };
        let field = |cell: &Cell| match exported(cell) {
            text if text.contains(['"', ',', ';', '\t', '\n', '\r']) => {
                format!("\"{}\"", text.replace('"', "\"\""))
            }
            text => text,
        };
        let heading = |(label, unit): &(String, String)| {
            field(&if unit.is_empty() { label.as_str().into() } else { format!("{label} ({unit})").into() })
        };
        // Writing to memory cannot fail.
        let _ = writer.write_record(self.columns.iter().map(heading));
        for row in &self.rows {
            let _ = writer.write_record(row.cells.iter().map(field));
        }
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }

    /// In aligned columns, for a terminal.
    pub fn to_text(&self) -> String {
        let labels = self.columns.iter().map(|(label, _)| label.clone()).collect();
        let units = self.columns.iter().map(|(_, unit)| unit.clone()).collect();
        let body = self.rows.iter().map(|row| row.cells.iter().map(Cell::shown).collect::<Vec<_>>());
        let rows: Vec<Vec<Vec<String>>> = [labels, units]
            .into_iter()
            .chain(body)
            .map(|row| row.iter().map(|text| wrap(text, WIDEST_TEXT)).collect())
            .collect();
        let width = |column: usize| {
            rows.iter().filter_map(|row| row.get(column)).flatten().map(|line| line.chars().count()).max()
        };
        let widths: Vec<usize> = (0..self.columns.len()).map(|column| width(column).unwrap_or(0)).collect();
        let mut lines = wrap(&self.title, 100);
        for (index, row) in rows.iter().enumerate() {
            for line in 0..row.iter().map(Vec::len).max().unwrap_or(0) {
                let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, &width))| {
                    let text = cell.get(line).map_or("", String::as_str);
                    if self.is_numeric(column) { format!("{text:>width$}") } else { format!("{text:width$}") }
                });
                lines.push(cells.collect::<Vec<_>>().join("  ").trim_end().to_owned());
            }
            if index == 1 {
                lines.push(widths.iter().map(|&width| "-".repeat(width)).collect::<Vec<_>>().join("  "));
            }
        }
        lines.extend(self.notes.iter().flat_map(|note| wrap(note, 100)));
        lines.join("\n") + "\n"
    }
}

/// Breaks text between words. Control characters, which could drive a terminal, become spaces.
fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(|c: char| c == ' ' || c.is_control()).filter(|word| !word.is_empty()) {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < width => *line += &format!(" {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table() -> Table {
        let mut table = Table::new("Bids", &[("Name", ""), ("LNOC", "$/MWh")]);
        table.row(["=1+1".into(), Format::Dollars(2).cell(-1234.567)]);
        table.row(["a;=2, \"b\"".into(), Format::Percent(1).cell(0.07)]);
        table
    }

    #[test]
    fn text_stays_text_in_a_spreadsheet() {
        assert_eq!(table().to_csv(), "\u{feff}Name,LNOC ($/MWh)\n'=1+1,-1234.567\n\"a;'=2, \"\"b\"\"\",7%\n");
        assert!(table().to_tsv().contains("\n'=1+1\t-1234.567\n"));
    }

    #[test]
    fn text_stays_text_where_a_spreadsheet_splits_at_semicolons() {
        for (name, written) in [
            ("a;=1+1;b", "\"a;'=1+1;b\""),
            ("a; @SUM(1);-2", "\"a;' @SUM(1);'-2\""),
            ("a;\"+1", "\"a;'\"\"+1\""),
            ("a\r\n=1\t=2", "\"a\r\n'=1\t'=2\""),
            ("North; phase 2", "\"North; phase 2\""),
        ] {
            let mut table = Table::new("Bids", &[("Rank", ""), (name, "")]);
            table.row([1.into(), name.into()]);
            assert_eq!(table.to_csv(), format!("\u{feff}Rank,{written}\n1,{written}\n"));
        }
    }

    #[test]
    fn lines_up_in_a_terminal() {
        insta::assert_snapshot!(table().to_text(), @r#"
        Bids
        Name             LNOC
                        $/MWh
        ---------  ----------
        =1+1       -$1,234.57
        a;=2, "b"        7.0%
        "#);
    }
}
