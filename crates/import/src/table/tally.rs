//! What kinds of cells a column has, going by a sample of its rows.

use crate::cell::Kind;
use crate::grid::Grid;
use std::ops::Range;

/// How many cells of each kind a column has among some rows.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub numbers: usize,
    pub stamps: usize,
    words: usize,
    missing: usize,
}

impl Tally {
    pub fn of(grid: &Grid, rows: &[usize]) -> Vec<Tally> {
        let mut tallies: Vec<Tally> = Vec::new();
        for (column, cell) in rows.iter().flat_map(|row| grid.cells(*row)) {
            tallies.resize(tallies.len().max(column + 1), Tally::default());
            let tally = &mut tallies[column];
            *match cell.kind() {
                Kind::Number => &mut tally.numbers,
                Kind::Stamp => &mut tally.stamps,
                Kind::Words => &mut tally.words,
                Kind::Missing | Kind::Empty => &mut tally.missing,
            } += 1;
        }
        tallies
    }

    pub fn filled(self) -> usize {
        self.numbers + self.stamps + self.words + self.missing
    }

    pub fn kind(self) -> Kind {
        match self.numbers.max(self.stamps).max(self.words) {
            0 => Kind::Empty,
            most if most == self.stamps => Kind::Stamp,
            most if most == self.numbers => Kind::Number,
            _ => Kind::Words,
        }
    }
}

/// The first rows and then a spread. The stride is odd and no multiple of 3, so it visits every hour.
pub fn sample(rows: Range<usize>) -> Vec<usize> {
    let head = (rows.start + 60).min(rows.end);
    let stride = (rows.end - head) / 240 / 6 * 6 + 1;
    (rows.start..head).chain((head..rows.end).step_by(stride)).collect()
}
