//! A bid's monthly ledger. Its quantities come first, because the transmission adder depends on them.

use super::hours::Sums;
use super::market::Market;
use super::sheet::Sheet;
use super::style::{CENTS, FINE, Look, WHOLE};
use super::term::Term;
use super::terms::{Terms, Ucap};
use super::text::numbered;
use levelize_core::lnoc::{Bid, Capacity, LedgerRow};
use std::ops::Range;

/// What goes in a cell, if anything.
type Entry = Option<(Term, Look)>;

/// The sheet, which is filled a column at a time.
pub struct Ledger<'a> {
    pub sheet: Sheet,
    bid: &'a Bid,
    header_row: u32,
    columns: u16,
    pub orec_mwh: Vec<Term>,
    pub lost_mwh: Option<Vec<Term>>,
    energy_value: Vec<Term>,
}

/// The columns that depend on prices.
pub struct Money {
    pub ucap_mw_days: Vec<Term>,
    /// OP, ER, CR and RR.
    pub flows: [Vec<Term>; 4],
}

/// The rows of the ledger whose `year_of` is `year`.
pub fn rows_in(bid: &Bid, year: i32, year_of: fn(&LedgerRow) -> i32) -> Range<usize> {
    let rows = &bid.ledger.rows;
    rows.partition_point(|row| year_of(row) < year)..rows.partition_point(|row| year_of(row) <= year)
}

impl<'a> Ledger<'a> {
    pub fn new(index: usize, bid: &'a Bid, market: &Market, hours: Option<Vec<Sums>>) -> Ledger<'a> {
        let rows = &bid.ledger.rows;
        let peak_prices = |row: &LedgerRow| market.zones[&bid.zones[row.zone].name].peak_prices(row.month);
        let by_peak = rows.iter().any(|row| peak_prices(row).is_some());
        let (loses, blends) =
            (rows.iter().any(|row| row.lost_mwh > 0.0), matches!(bid.terms.capacity, Capacity::Blend { .. }));
        let about =
            "Each month of delivery. Green italics are sums over its hours or days, entered as values.";
        let mut widths = vec![if bid.zones.len() > 1 { 22 } else { 11 }];
        widths.resize(14 + usize::from(by_peak) + usize::from(loses) + usize::from(blends), 13);
        let title = format!("{}: monthly ledger", bid.name);
        let mut sheet = Sheet::new(&numbered("Ledger", index, &bid.name), &title, about, &widths);
        sheet.row += 1;
        let header_row = sheet.row;
        sheet.header(if bid.zones.len() > 1 { "Month and zone" } else { "Month" }, &[]);
        sheet.freeze();
        for row in rows {
            let zone =
                if bid.zones.len() > 1 { format!(", {}", bid.zones[row.zone].name) } else { String::new() };
            sheet.text(0, &format!("{}{zone}", row.month), Look::Plain);
            sheet.row += 1;
        }

        let mut ledger = Ledger {
            sheet,
            bid,
            header_row,
            columns: 1,
            orec_mwh: Vec::new(),
            lost_mwh: None,
            energy_value: Vec::new(),
        };
        let summed = |index: usize, formula: fn(&Sums) -> &Term, value: f64| match &hours {
            Some(hours) => (formula(&hours[index]).clone(), Look::Plain),
            None => (value.into(), Look::Value),
        };
        let orec_mwh = ledger
            .fill(("ORECs (MOQ)", "MWh", WHOLE), &|i, row| Some(summed(i, |it| &it.orec_mwh, row.orec_mwh)));
        let on_peak = by_peak.then(|| {
            let values = bid.on_peak_mwh();
            ledger.fill(("Of which on peak", "MWh", WHOLE), &|i, row| {
                peak_prices(row).map(|_| summed(i, |it| &it.weighted, values[i]))
            })
        });
        ledger.lost_mwh = loses.then(|| {
            ledger.fill(("Past allowance", "MWh", WHOLE), &|i, row| {
                Some(summed(i, |it| &it.lost_mwh, row.lost_mwh))
            })
        });
        ledger.energy_value = ledger.fill(("Energy value before level", "$", WHOLE), &|i, row| {
            Some(match peak_prices(row).zip(on_peak.as_ref()) {
                Some(([on, off], on_peak)) => {
                    (&on_peak[i] * on + (&orec_mwh[i] - &on_peak[i]) * off, Look::Plain)
                }
                None => summed(i, |it| &it.weighted, row.energy_value),
            })
        });
        ledger.orec_mwh = orec_mwh;
        ledger
    }

    /// Adds a column. A row for which `cell` gives nothing stays blank.
    fn fill(&mut self, words: (&str, &str, &str), cell: &dyn Fn(usize, &LedgerRow) -> Entry) -> Vec<Term> {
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

    fn formulas(
        &mut self,
        words: (&str, &str, &str),
        formula: &dyn Fn(usize, &LedgerRow) -> Term,
    ) -> Vec<Term> {
        self.fill(words, &|index, row| Some((formula(index, row), Look::Plain)))
    }

    pub fn price(&mut self, market: &Market, terms: &Terms) -> Money {
        let bid = self.bid;
        let zone = |row: &LedgerRow| &market.zones[&bid.zones[row.zone].name];
        let year = |row: &LedgerRow| row.month.energy_year().0;
        let days =
            self.fill(("Installed", "MW-days", WHOLE), &|_, row| Some((row.mw_days.into(), Look::Value)));
        let words = ("UCAP", "MW-days", WHOLE);
        let ucap = match &terms.ucap {
            Ucap::Share(share) => self.formulas(words, &|i, row| &days[i] * &share[&year(row)]),
            Ucap::Blend { class_average, summer } => {
                let rated = ("Rated on own output", "MW-days", WHOLE);
                let proven = self.fill(rated, &|_, row| Some((row.proven_mw_days.into(), Look::Value)));
                self.formulas(words, &|i, _| class_average * (&days[i] - &proven[i]) + summer * &proven[i])
            }
        };
        let price = self
            .formulas(("Price paid (OBP)", "$/MWh", CENTS), &|_, row| terms.price_paid[&year(row)].clone());
        let level = self.formulas(("Energy price level", "times", FINE), &|_, row| {
            zone(row).level[&row.month.year].clone()
        });
        let capacity = self.formulas(("Capacity price (PC)", "$/MW-day", CENTS), &|_, row| {
            zone(row).capacity_price[&year(row)].clone()
        });
        let rec = self.formulas(("REC price (RP)", "$/MWh", CENTS), &|_, row| {
            market.rec[&bid.rec_years.of(row.month)].clone()
        });
        let (orec_mwh, energy_value) = (self.orec_mwh.clone(), self.energy_value.clone());
        let products = [(&orec_mwh, &price), (&energy_value, &level), (&ucap, &capacity), (&orec_mwh, &rec)];
        let flows: [_; 4] = std::array::from_fn(|flow| {
            let (quantity, price) = products[flow];
            self.formulas((FLOWS[flow], "$", WHOLE), &|i, _| &quantity[i] * &price[i])
        });
        self.formulas(("Net cost", "$", WHOLE), &|i, _| {
            &flows[0][i] - &flows[1][i] - &flows[2][i] - &flows[3][i]
        });
        Money { ucap_mw_days: ucap, flows }
    }
}

/// The labels of [`Money::flows`], with the symbols of New Jersey's Attachment 14.
pub const FLOWS: [&str; 4] = ["Payment (OP)", "Energy (ER)", "Capacity (CR)", "RECs (RR)"];
