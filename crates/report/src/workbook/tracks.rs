//! Values that change by year: their inputs, and a column that grows them by formula.

use super::sheet::Sheet;
use super::style::{Look, PERCENT, YEAR};
use super::term::{Term, round_to_cents};
use levelize_core::calendar::EnergyYear;
use levelize_core::track::{Track, YearKind};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// A cell for each year. It covers every year that a checked case asks for.
pub type ByYear = BTreeMap<i32, Term>;

/// A track whose inputs are on the Inputs sheet.
pub struct Entered {
    pub label: String,
    pub unit: &'static str,
    pub from: i32,
    /// Multiplies the given values before they grow.
    pub factor: Option<Term>,
    kind: YearKind,
    number: &'static str,
    values: Vec<Term>,
    escalation: Term,
    rounds: bool,
}

/// The defined names are `name` with the year or `escalation`.
pub fn enter(
    inputs: &mut Sheet,
    name: &str,
    (label, unit, number): (&str, &'static str, &'static str),
    kind: YearKind,
    track: &Track,
) -> Entered {
    let from = track.from.unwrap_or_default();
    let assumed = track.assumed.as_ref().map(|what| format!("Assumed: {what}"));
    let mut note = track.note.iter().chain(&assumed).cloned().collect::<Vec<_>>().join(" ");
    let mut values = Vec::new();
    for (year, value) in (from..).zip(&track.values) {
        let when = if kind == YearKind::Energy { EnergyYear(year).to_string() } else { year.to_string() };
        let words = [&format!("{label}, {when}"), unit, &std::mem::take(&mut note)];
        values.push(inputs.line(&format!("{name}_{year}"), words, (*value).into(), number, Look::Input));
    }
    let rounding =
        if track.round_to_cents { "Each year is rounded to the cent before the next is grown." } else { "" };
    let (words, rate) =
        ([&format!("{label}, yearly rise after that"), "a year", rounding], track.escalation.unwrap_or(0.0));
    let escalation = inputs.line(&format!("{name}_escalation"), words, rate.into(), PERCENT, Look::Input);
    let (label, rounds) = (label.to_owned(), track.round_to_cents);
    Entered { label, unit, from, factor: None, kind, number, values, escalation, rounds }
}

/// A table with a row for each year, which is filled a column at a time.
pub struct YearTable {
    header_row: u32,
    years: RangeInclusive<i32>,
    columns: u16,
}

impl YearTable {
    pub fn new(sheet: &mut Sheet, label: &str, years: RangeInclusive<i32>) -> YearTable {
        let header_row = sheet.row;
        sheet.header_cell(0, label, "");
        for year in years.clone() {
            sheet.row += 1;
            sheet.number(0, year.into(), YEAR, Look::Plain);
        }
        sheet.row += 1;
        YearTable { header_row, years, columns: 1 }
    }

    /// `formula` is given the cell of the year and the cell above, if there is one.
    pub fn column(
        &mut self,
        sheet: &mut Sheet,
        (label, unit, number): (&str, &str, &str),
        years: RangeInclusive<i32>,
        formula: &dyn Fn(i32, Term, Option<&Term>) -> Term,
    ) -> ByYear {
        let (end, column, mut cells) = (sheet.row, self.columns, ByYear::new());
        sheet.row = self.header_row;
        sheet.header_cell(column, label, unit);
        for year in self.years.clone() {
            sheet.row += 1;
            if years.contains(&year) {
                let term = formula(year, sheet.at(sheet.row, 0, year.into()), cells.get(&(year - 1)));
                cells.insert(year, sheet.formula(column, term, number));
            } else {
                sheet.text(column, "", Look::Plain);
            }
        }
        (sheet.row, self.columns) = (end, column + 1);
        cells
    }

    /// A column for every year. `formula` is given the row's position and the cell of its year.
    pub fn values(
        &mut self,
        sheet: &mut Sheet,
        words: (&str, &str, &str),
        formula: &dyn Fn(usize, Term) -> Term,
    ) -> Vec<Term> {
        let (years, first) = (self.years.clone(), *self.years.start());
        self.column(sheet, words, years, &|year, cell, _| formula((year - first) as usize, cell))
            .into_values()
            .collect()
    }

    /// A column of values that Levelize computed, one for every year.
    pub fn numbers(
        &mut self,
        sheet: &mut Sheet,
        (label, unit, number): (&str, &str, &str),
        values: &[f64],
    ) -> Vec<Term> {
        let (end, column) = (sheet.row, self.columns);
        sheet.row = self.header_row;
        sheet.header_cell(column, label, unit);
        let cells = values.iter().map(|value| {
            sheet.row += 1;
            sheet.number(column, *value, number, Look::Value)
        });
        let cells = cells.collect();
        (sheet.row, self.columns) = (end, column + 1);
        cells
    }

    /// The position of the column that was added last.
    pub fn last_column(&self) -> u16 {
        self.columns - 1
    }

    /// The cells that hold the years.
    pub fn year_cells(&self, sheet: &Sheet) -> Vec<Term> {
        (self.header_row + 1..)
            .zip(self.years.clone())
            .map(|(row, year)| sheet.at(row, 0, year.into()))
            .collect()
    }

    /// The track from its first year to `last`.
    pub fn track(&mut self, sheet: &mut Sheet, track: &Entered, last: i32) -> ByYear {
        let kind = if track.kind == YearKind::Energy { "energy year" } else { "calendar year" };
        let rounded = |term| if track.rounds { round_to_cents(term) } else { term };
        let unit = format!("{}, by {kind}", track.unit);
        self.column(sheet, (&track.label, &unit, track.number), track.from..=last, &|year, _, above| match (
            track.values.get((year - track.from) as usize),
            &track.factor,
        ) {
            (Some(given), Some(factor)) => rounded(given * factor),
            (Some(given), None) => given.clone(),
            (None, _) => above.map_or(0.0.into(), |above| rounded(above * (1.0 + &track.escalation))),
        })
    }
}
