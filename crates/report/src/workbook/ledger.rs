//! A bid's monthly ledger, and its quantities. They come first, because the transmission adder depends on them.

use super::hours::{Column, Ranges};
use super::market::Market;
use super::sheet::Sheet;
use super::style::{CENTS, FINE, Look, WHOLE};
use super::term::Term;
use levelize_core::calendar::Month;
use levelize_core::lnoc::{Bid, Form, LedgerRow};
use std::collections::BTreeMap;
use std::ops::Range;

/// What goes in a cell, if anything.
pub type Entry = Option<(Term, Look)>;

/// A column's label, its unit and its number format.
pub type Words<'a> = (&'a str, &'a str, &'a str);

/// The sheet, which is filled a column at a time.
pub struct Ledger<'a> {
    pub sheet: Sheet,
    pub bid: &'a Bid,
    header_row: u32,
    columns: u16,
}

/// The columns that do not depend on any price that goes by year.
pub struct Quantities {
    pub orec_mwh: Vec<Term>,
    pub lost_mwh: Option<Vec<Term>>,
    pub curtailed_mwh: Option<Vec<Term>>,
    pub energy_value: Vec<Term>,
    /// Given only where the seller sells output past the allowance.
    pub lost_value: Option<Vec<Term>>,
    /// Before the level of its year: the ORECs' reference value, or under the index form the mean reference price.
    pub reference: Option<Vec<Term>>,
}

/// The rows of the ledger whose `year_of` is `year`.
pub fn rows_in(bid: &Bid, year: i32, year_of: impl Fn(&LedgerRow) -> i32) -> Range<usize> {
    let rows = &bid.ledger.rows;
    rows.partition_point(|row| year_of(row) < year)..rows.partition_point(|row| year_of(row) <= year)
}

/// For each month: the share of its hours of delivery that are on peak.
fn on_peak_shares(bid: &Bid) -> BTreeMap<Month, f64> {
    let mut days = BTreeMap::<Month, [bool; 31]>::new();
    bid.each_hour(|it| {
        days.entry(it.month).or_default()[(it.hour.0 - it.month.first_hour().0) as usize / 24] = true
    });
    let share = |(month, days): (Month, [bool; 31])| {
        let delivered = || month.on_peak_hours().zip(days).filter(|(_, is_delivered)| *is_delivered);
        (
            month,
            delivered().map(|(hours, _)| hours.len()).sum::<usize>() as f64
                / (24 * delivered().count()) as f64,
        )
    };
    days.into_iter().map(share).collect()
}

impl<'a> Ledger<'a> {
    pub fn new(name: &str, title: &str, about: &'static str, bid: &'a Bid) -> Ledger<'a> {
        let mut widths = vec![if bid.zones.len() > 1 { 22 } else { 11 }];
        widths.resize(11, 13);
        let mut sheet = Sheet::new(name, title, about, &widths);
        sheet.row += 1;
        let header_row = sheet.row;
        sheet.header(if bid.zones.len() > 1 { "Month and zone" } else { "Month" }, &[]);
        sheet.freeze();
        for row in &bid.ledger.rows {
            let zone =
                if bid.zones.len() > 1 { format!(", {}", bid.zones[row.zone].name) } else { String::new() };
            sheet.text(0, &format!("{}{zone}", row.month), Look::Plain);
            sheet.row += 1;
        }
        Ledger { sheet, bid, header_row, columns: 1 }
    }

    /// Adds a column. A row for which `cell` gives nothing stays blank.
    pub fn fill(&mut self, words: Words, cell: &dyn Fn(usize, &LedgerRow) -> Entry) -> Vec<Term> {
        let ((label, unit, number), column, sheet) = (words, self.columns, &mut self.sheet);
        self.columns += 1;
        sheet.row = self.header_row;
        sheet.header_cell(column, label, unit);
        let cells = self.bid.ledger.rows.iter().enumerate().map(|(index, row)| {
            sheet.row += 1;
            match cell(index, row) {
                Some((term, look)) => sheet.put(column, term, number, look),
                None => sheet.at(sheet.row, column, 0.0),
            }
        });
        cells.collect()
    }

    pub fn formulas(&mut self, words: Words, formula: &dyn Fn(usize, &LedgerRow) -> Term) -> Vec<Term> {
        self.fill(words, &|index, row| Some((formula(index, row), Look::Plain)))
    }

    pub fn values(&mut self, words: Words, value: fn(&LedgerRow) -> f64) -> Vec<Term> {
        self.fill(words, &|_, row| Some((value(row).into(), Look::Value)))
    }

    /// `settles` is false for the years after the contract, whose reference zone only curtails.
    pub fn quantities(&mut self, market: &Market, hours: Option<&Ranges>, settles: bool) -> Quantities {
        let (bid, rows) = (self.bid, &self.bid.ledger.rows);
        let own_prices = |row: &LedgerRow| market.zones[&bid.zones[row.zone].name].peak_prices(row.month);
        let reference = bid.reference.as_ref().filter(|_| settles).map(|zone| &market.zones[&zone.name]);
        let reference_prices = |row: &LedgerRow| reference?.peak_prices(row.month);
        let is_index = bid.terms.form == Form::Index;
        let called = |function, index, columns: &[Column], value: f64| {
            let formula = hours.and_then(|hours| hours.call(function, index, columns, value));
            Some(formula.map_or((value.into(), Look::Value), |formula| (formula, Look::Plain)))
        };
        let summed = |index, columns: &[Column], value| {
            called(if columns.len() > 1 { "SUMPRODUCT" } else { "SUM" }, index, columns, value)
        };
        let by_peak = |[on, off]: &[Term; 2], on_peak: &Term, all: &Term| {
            Some((on_peak * on + (all - on_peak) * off, Look::Plain))
        };

        let orec_mwh =
            self.fill(("ORECs", "MWh", WHOLE), &|i, row| summed(i, &[Column::Orecs], row.orec_mwh));
        let has_peaks =
            |row: &LedgerRow| own_prices(row).or(reference_prices(row).filter(|_| !is_index)).is_some();
        let on_peak = rows.iter().any(has_peaks).then(|| {
            let (values, columns) = (bid.on_peak_mwh(), [Column::Orecs, Column::OnPeak]);
            self.fill(("Of which on peak", "MWh", WHOLE), &|i, row| {
                summed(i, &columns, values[i]).filter(|_| has_peaks(row))
            })
        });
        let lost_mwh = (rows.iter().any(|row| row.lost_mwh > 0.0)).then(|| {
            self.fill(("Past allowance", "MWh", WHOLE), &|i, row| summed(i, &[Column::Lost], row.lost_mwh))
        });
        let curtailed_mwh = (bid.terms.curtail_negative).then(|| {
            self.fill(("Curtailed", "MWh", WHOLE), &|i, row| {
                summed(i, &[Column::Curtailed], row.curtailed_mwh)
            })
        });
        let energy_value =
            self.fill(("Energy value before level", "$", WHOLE), &|i, row| match own_prices(row)
                .zip(on_peak.as_ref())
            {
                Some((prices, on_peak)) => by_peak(prices, &on_peak[i], &orec_mwh[i]),
                None => summed(i, &[Column::Orecs, Column::Price], row.energy_value),
            });
        let lost_value = lost_mwh.as_ref().filter(|_| !bid.terms.form.buyer_gets_energy()).map(|lost| {
            let on_peak = rows.iter().any(|row| own_prices(row).is_some()).then(|| {
                let (values, words) =
                    (bid.on_peak_sums(|hour| hour.lost_mwh), ("Past allowance, on peak", "MWh", WHOLE));
                self.fill(words, &|i, row| {
                    own_prices(row).and(summed(i, &[Column::Lost, Column::OnPeak], values[i]))
                })
            });
            self.fill(("Its energy value before level", "$", WHOLE), &|i, row| match own_prices(row)
                .zip(on_peak.as_ref())
            {
                Some((prices, on_peak)) => by_peak(prices, &on_peak[i], &lost[i]),
                None => summed(i, &[Column::Lost, Column::Price], row.lost_value),
            })
        });
        let reference = reference.map(|_| {
            if !is_index {
                return self.fill(("Reference value before level", "$", WHOLE), &|i, row| {
                    match reference_prices(row).zip(on_peak.as_ref()) {
                        Some((prices, on_peak)) => by_peak(prices, &on_peak[i], &orec_mwh[i]),
                        None => summed(i, &[Column::Orecs, Column::Reference], row.reference_value),
                    }
                });
            }
            let shares = rows.iter().any(|row| reference_prices(row).is_some()).then(|| {
                let shares = on_peak_shares(bid);
                self.fill(("Hours on peak", "share", FINE), &|_, row| {
                    Some((shares[&row.month].into(), Look::Value))
                })
            });
            self.fill(
                ("Mean reference price before level", "$/MWh", CENTS),
                &|i, row| match reference_prices(row).zip(shares.as_ref()) {
                    Some((prices, shares)) => by_peak(prices, &shares[i], &1.0.into()),
                    // The mean is over the hours of all zones together, which no one range holds.
                    None if bid.zones.len() > 1 => Some((row.reference_mean.into(), Look::Value)),
                    None => called("AVERAGE", i, &[Column::Reference], row.reference_mean),
                },
            )
        });
        Quantities { orec_mwh, lost_mwh, curtailed_mwh, energy_value, lost_value, reference }
    }
}
