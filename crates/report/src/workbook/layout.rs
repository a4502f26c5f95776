//! The columns and the printed pages of a sheet.
//!
//! A sheet that is fitted to one page across becomes too small to read once it has many columns, and Excel then
//! ignores page breaks. So each sheet gets a scale that stays legible, and breaks that keep its tables whole.

use super::style::ROW_HEIGHT;
use rust_xlsxwriter::{Worksheet, XlsxError};
use std::collections::{BTreeMap, BTreeSet};

/// What is left of a letter page inside its margins, in points: upright, and on its side.
const PORTRAIT: [f64; 2] = [540.0, 698.0];
const LANDSCAPE: [f64; 2] = [720.0, 518.0];
/// At this scale the type is 7 points.
const LEAST_SCALE: f64 = 0.72;
/// Spreadsheets differ a little in the width that they give a column.
const SPARE: f64 = 1.06;

#[derive(Default)]
pub struct Layout {
    /// Of each column, in letters.
    pub widths: Vec<u8>,
    /// Of the rows that text has made taller, in points.
    pub heights: BTreeMap<u32, f64>,
    /// The number of rows that are written.
    pub rows: u32,
    /// The rows at which a block begins.
    pub headings: BTreeSet<u32>,
    /// The row that each printed page repeats, if the sheet is one long table.
    pub repeated: Option<u32>,
    headers: BTreeSet<u32>,
}

fn points(width: u8) -> f64 {
    (f64::from(width) * 7.0 + 5.0) * 0.75 * SPARE
}

impl Layout {
    pub fn new(widths: Vec<u8>) -> Layout {
        Layout { widths, ..Layout::default() }
    }

    /// Notes a cell of a table's header. A column past the last gets the width of the last.
    pub fn add_header(&mut self, row: u32, column: u16) {
        self.headers.insert(row);
        let last = self.widths.last().copied().unwrap_or(13);
        self.widths.resize(self.widths.len().max(usize::from(column) + 1), last);
    }

    /// The columns at which a page across begins, after the first. Each such page repeats the first column.
    fn column_breaks(&self) -> Vec<u16> {
        let (mut breaks, mut used) = (Vec::new(), 0.0);
        for (column, width) in (0..).zip(&self.widths) {
            used += points(*width);
            if used * LEAST_SCALE > LANDSCAPE[0] && column > 1 {
                breaks.push(column);
                used = points(self.widths[0]) + points(*width);
            }
        }
        breaks
    }

    /// The number of columns on the first page across.
    pub fn first_page(&self) -> u16 {
        self.column_breaks().first().copied().unwrap_or(self.widths.len() as u16)
    }

    fn height(&self, rows: std::ops::Range<u32>) -> f64 {
        let taller: f64 = self.heights.range(rows.clone()).map(|(_, height)| height - ROW_HEIGHT).sum();
        ROW_HEIGHT * rows.len() as f64 + taller
    }

    /// The rows that begin a page so that no block is cut, and the header of a block that is longer than a page.
    fn row_breaks(&self, room: f64) -> (Vec<u32>, Option<u32>) {
        let (mut breaks, mut long, mut used) = (Vec::new(), None, 0.0);
        let starts: Vec<_> =
            [0].into_iter().chain(self.headings.iter().copied()).chain([self.rows]).collect();
        for block in starts.windows(2).filter(|block| block[0] < block[1]) {
            let height = self.height(block[0]..block[1]);
            if used + height > room && (height <= room || used > room / 2.0) {
                breaks.push(block[0]);
                used = 0.0;
            }
            if height > room {
                long = long.or(self.headers.range(block[0]..block[1]).next().copied());
            }
            used = (used + height) % room;
        }
        (breaks, long)
    }

    pub fn apply<'a>(&self, cells: &'a mut Worksheet) -> Result<&'a mut Worksheet, XlsxError> {
        for (column, width) in (0..).zip(&self.widths) {
            cells.set_column_width(column, *width)?;
        }
        let width: f64 = self.widths.iter().copied().map(points).sum();
        let page = if width * LEAST_SCALE <= PORTRAIT[0] { PORTRAIT } else { LANDSCAPE };
        if page == LANDSCAPE {
            cells.set_landscape();
        }
        let scale = (page[0] / width).clamp(LEAST_SCALE, 1.0);
        (cells.set_paper_size(1).set_print_scale((scale * 100.0) as u16))
            .set_margins(0.5, 0.5, 0.6, 0.7, 0.3, 0.35)
            .set_footer("&L&8Levelize work papers&C&8&A&R&8Page &P of &N");
        let (breaks, long) = self.row_breaks(page[1] / scale - 3.0 * ROW_HEIGHT);
        let repeated = self.repeated.or(long).unwrap_or(0);
        cells.set_repeat_rows(repeated, repeated)?.set_page_breaks(&breaks[..breaks.len().min(1000)])?;
        match &self.column_breaks()[..] {
            [] => Ok(cells),
            columns => cells
                .set_repeat_columns(0, 0)?
                .set_vertical_page_breaks(&columns.iter().map(|it| u32::from(*it)).collect::<Vec<_>>()),
        }
    }
}
