//! A charge's column on the sheet of its contract: its terms, and its amounts by year.

use super::sheet::Sheet;
use super::style::{AS_GIVEN, FINE, Look, PERCENT, WHOLE};
use super::term::{Term, min};
use levelize_core::contract::{BandPart, Charge, HOURS_A_YEAR, Per};

/// A charge's cells, or those of replacement power.
pub struct Column<'a> {
    pub label: String,
    pub index: Option<&'a String>,
    pub years_indexed: Option<Term>,
    /// Turns an amount into dollars per kW, each time that it is paid.
    pub scale: Term,
    pub times: Times,
    /// For each year of the horizon.
    pub amounts: Vec<Term>,
}

/// How many times a year a charge is paid.
pub enum Times {
    Fixed(Term),
    EveryHour,
    Band { is_first: bool, share: Term, limit: Term },
}

impl Times {
    pub fn at(&self, hours: &Term) -> Term {
        match self {
            Times::Fixed(times) => times.clone(),
            Times::EveryHour => hours.clone(),
            Times::Band { is_first: true, share, limit } => min(share * hours, limit.clone()),
            Times::Band { share, limit, .. } => hours - min(share * hours, limit.clone()),
        }
    }
}

/// The rows that describe a charge, above its amounts.
pub const TERMS: [&str; 9] = [
    "Index",
    "Years from base date to start",
    "Factor",
    "Heat rate, Btu/kWh",
    "Starts a year",
    "Band of hours",
    "Share of hours",
    "Limit, hours",
    "To $/kW each time paid",
];

/// Where a charge's column goes.
pub struct Place<'a> {
    pub sheet: &'a mut Sheet,
    pub top: u32,
    pub column: u16,
    pub term: usize,
    pub years: usize,
}

impl Place<'_> {
    /// Moves to one of [`TERMS`], or just past them.
    fn at(&mut self, row: usize) -> &mut Sheet {
        self.sheet.row = self.top + 1 + row as u32;
        self.sheet
    }

    fn put(&mut self, row: usize, term: Term, number: &str, look: Look) -> Term {
        let column = self.column;
        self.at(row).put(column, term, number, look)
    }

    fn words(&mut self, row: usize, text: &str) {
        let column = self.column;
        self.at(row).text_right(column, text, Look::Plain);
    }

    fn headers(&mut self, label: &str, unit: &str) {
        let column = self.column;
        self.sheet.row = self.top;
        self.sheet.header_cell(column, label, "");
        self.at(TERMS.len()).header_cell(column, unit, "");
    }

    pub fn charge<'a>(
        mut self,
        charge: &'a Charge,
        years_indexed: f64,
        ratio: &Term,
        size: Option<&Term>,
    ) -> Option<Column<'a>> {
        let per = charge.per?;
        let label =
            if charge.name.is_empty() { format!("Charge {}", self.column) } else { charge.name.clone() };
        self.headers(&label, per.unit());
        self.words(0, charge.index.as_deref().unwrap_or("none"));
        let years_indexed =
            charge.index.as_ref().map(|_| self.put(1, years_indexed.into(), FINE, Look::Input));
        let factor = self.put(2, charge.factor.unwrap_or(1.0).into(), FINE, Look::Input);
        let scale = match per {
            Per::Kwh => factor * ratio / 100.0,
            Per::Mwh => factor * ratio / 1e3,
            Per::Hour | Per::Start => factor / (1e3 * size?),
            Per::Mmbtu => factor * ratio * self.put(3, charge.heat_rate?.into(), WHOLE, Look::Input) / 1e6,
            _ => factor,
        };
        let times = match (per, &charge.band) {
            (Per::KwMonth, _) => Times::Fixed(12.0.into()),
            (Per::KwYear, _) => Times::Fixed(1.0.into()),
            (Per::Start, _) => Times::Fixed(self.put(4, charge.starts_per_year?.into(), WHOLE, Look::Input)),
            (_, None) => Times::EveryHour,
            (_, Some(band)) => {
                let limit = self.put(7, band.limit_hours.unwrap_or(HOURS_A_YEAR).into(), WHOLE, Look::Input);
                let is_first = band.part? == BandPart::First;
                if band.part? == BandPart::MustRun {
                    self.words(5, "must-run");
                    Times::Fixed(limit)
                } else {
                    self.words(5, if is_first { "first" } else { "rest" });
                    Times::Band {
                        is_first,
                        limit,
                        share: self.put(6, band.share.unwrap_or(1.0).into(), PERCENT, Look::Input),
                    }
                }
            }
        };
        let mut amounts: Vec<Term> = Vec::new();
        for year in 0..self.years {
            let (amount, look) = match charge.amounts.get(year) {
                _ if year >= self.term => (0.0.into(), Look::Plain),
                Some(amount) => ((*amount).into(), Look::Input),
                None => (amounts.last()?.clone(), Look::Plain),
            };
            amounts.push(self.put(TERMS.len() + 1 + year, amount, AS_GIVEN, look));
        }
        let scale = self.put(8, scale, "0.000000####", Look::Plain);
        Some(Column { label, index: charge.index.as_ref(), years_indexed, scale, times, amounts })
    }

    pub fn replacement<'a>(
        mut self,
        index: &'a String,
        price: &Term,
        lead: &Term,
        ratio: &Term,
    ) -> Column<'a> {
        let label = "Replacement power".to_owned();
        self.headers(&label, Per::Kwh.unit());
        self.words(0, index);
        let years_indexed = Some(self.put(1, lead.clone(), FINE, Look::Plain));
        let scale = self.put(8, ratio / 100.0, "0.000000####", Look::Plain);
        let amounts = (0..self.years).map(|year| {
            let amount = if year < self.term { 0.0.into() } else { price.clone() };
            self.put(TERMS.len() + 1 + year, amount, AS_GIVEN, Look::Plain)
        });
        Column {
            label,
            index: Some(index),
            years_indexed,
            scale,
            times: Times::EveryHour,
            amounts: amounts.collect(),
        }
    }
}
