//! Checks a contract, and brings its charges to one unit: dollars per kW, for a year or for an hour.

use super::indices::find_index;
use super::inputs::{Band, BandPart, Charge, Contract, Per, Study};
use super::time::{HOURS_A_YEAR, years_between};
use crate::catalogue::Day;
use crate::check::Checker;
use crate::present_value::compound;
use crate::problem::{Code, Path};
use crate::words::count;
use jiff::civil::Date;

const MOST_CHARGES: usize = 100;

/// A checked contract.
pub(super) struct Terms {
    pub start: Date,
    pub years: usize,
    pub energy_ratio: f64,
    pub min_capacity_factor: f64,
    pub streams: Vec<Stream>,
}

/// A checked charge.
pub(super) struct Stream {
    pub quantity: Quantity,
    /// Dollars per kW and unit of `quantity`, by contract year, before indexing.
    amounts: Vec<f64>,
    index: Option<usize>,
    /// From the base date to the contract's start.
    years_indexed: f64,
}

/// How many times a year a charge is paid.
#[derive(Clone, Copy)]
pub(super) enum Quantity {
    Fixed(f64),
    First { share: f64, limit: f64 },
    Rest { share: f64, limit: f64 },
}

impl Quantity {
    pub const EVERY_HOUR: Quantity = Quantity::First { share: 1.0, limit: HOURS_A_YEAR };

    pub fn at(self, hours: f64) -> f64 {
        match self {
            Quantity::Fixed(times) => times,
            Quantity::First { share, limit } => (share * hours).min(limit),
            Quantity::Rest { share, limit } => hours - (share * hours).min(limit),
        }
    }

    /// The capacity factor at which the band fills.
    pub fn kink(self) -> Option<f64> {
        match self {
            Quantity::Fixed(_) => None,
            Quantity::First { share, limit } | Quantity::Rest { share, limit } => {
                Some(limit / share / HOURS_A_YEAR)
            }
        }
    }
}

impl Stream {
    /// In contract year `year`, from 0, at the index of that year's first day.
    pub fn amount(&self, year: usize, rates: &[f64]) -> f64 {
        let growth = self.index.map_or(1.0, |index| compound(rates[index], self.years_indexed + year as f64));
        self.amounts[year.min(self.amounts.len() - 1)] * growth
    }
}

pub(super) fn check_contract(
    c: &mut Checker,
    at: &Path,
    contract: &Contract,
    study: &Study,
) -> Option<Terms> {
    let start = c.need(at, "start", contract.start);
    let years = c.whole(at, "term_years", contract.term_years);
    let energy_ratio = c.number(at, "energy_ratio", contract.energy_ratio);
    let least = c.number(at, "min_capacity_factor", contract.min_capacity_factor);
    let size = c.optional(at, "capacity_mw", contract.capacity_mw);
    doubt_date(c, at, "start", start, "the study's date is", study.date);
    let charges_at = at.key("charges");
    if contract.charges.is_empty() {
        return c.missing(charges_at, "a charge");
    }
    c.at_most(&charges_at, contract.charges.len(), MOST_CHARGES, "charges")?;
    doubt_copies(c, &charges_at, &contract.charges);
    let streams = c.each(&charges_at, &contract.charges, |c, charge_at, charge| {
        let per = c.need(charge_at, "per", charge.per);
        let amounts = check_amounts(c, &charge_at.key("amounts"), charge, years);
        let factor = c.number(charge_at, "factor", charge.factor);
        doubt_date(c, charge_at, "base_date", charge.base_date, "the contract starts", start);
        let index = match &charge.index {
            Some(name) => find_index(c, charge_at.key("index"), study, name).map(Some),
            None => Some(None),
        };
        if charge.index.is_none() && charge.base_date.is_some() {
            let message = "The base date has no effect, because the charge follows no index.";
            c.warn(charge_at.key("base_date").problem(message));
        }
        let quantity = check_quantity(c, charge_at, charge, per?);
        let unit = match per? {
            Per::KwMonth | Per::KwYear => 1.0,
            Per::Kwh => energy_ratio? / 100.0,
            Per::Mwh => energy_ratio? / 1e3,
            Per::Hour | Per::Start => 1.0 / (1e3 * c.number(at, "capacity_mw", contract.capacity_mw)?),
            Per::Mmbtu => c.number(charge_at, "heat_rate", charge.heat_rate)? / 1e6 * energy_ratio?,
        };
        let (scale, start) = (amounts.and(factor)? * unit, start?.0);
        Some(Stream {
            quantity: quantity?,
            amounts: charge.amounts.iter().map(|amount| amount * scale).collect(),
            index: index?,
            years_indexed: charge.base_date.map_or(0.0, |base| years_between(base.0, start)),
        })
    });
    Some(Terms {
        start: start?.0,
        years: years? as usize,
        energy_ratio: energy_ratio?,
        min_capacity_factor: size.and(least)?,
        streams: streams?,
    })
}

fn doubt_copies(c: &mut Checker, at: &Path, charges: &[Charge]) {
    for (index, charge) in charges.iter().enumerate() {
        if let Some(first) = charges[..index].iter().position(|other| other == charge) {
            let message =
                format!("This charge is the same as charge {}, so it is paid twice. Keep one.", first + 1);
            c.warn(at.index(index).problem(message).coded(Code::Conflict));
        }
    }
}

/// Dates further apart than this most likely hold a mistyped year.
const MOST_YEARS_APART: i32 = 15;

fn doubt_date(c: &mut Checker, at: &Path, key: &str, date: Option<Day>, event: &str, other: Option<Day>) {
    if let Some([year, other]) = date.zip(other).map(|(a, b)| [a, b].map(|day| i32::from(day.0.year()))) {
        c.near(|| at.key(key), year, [MOST_YEARS_APART; 2], event, other);
    }
}

fn check_amounts(c: &mut Checker, at: &Path, charge: &Charge, years: Option<i32>) -> Option<()> {
    let (amounts, field) = (&charge.amounts, charge.per.map_or(c.field(at), |per| per.amounts(c.field(at))));
    c.legal_list(&|| at.clone(), &field, amounts, None)?;
    if !c.doubt_list(&|| at.clone(), &field, amounts, 0..amounts.len(), None) && charge.index.is_none() {
        let remedy = "Add the later years. To keep it flat, repeat its last amount once.";
        c.doubt_early_end(&|| at.clone(), &field, amounts, years.unwrap_or(0) as usize, remedy);
    }
    if let Some(years) = years.map(|years| years as usize).filter(|years| *years < charge.amounts.len()) {
        c.warn(at.problem(format!(
            "There are {} for a term of {}. Those past the term are not paid.",
            count(charge.amounts.len(), "amount"),
            count(years, "year")
        )));
    }
    Some(())
}

fn check_quantity(c: &mut Checker, at: &Path, charge: &Charge, per: Per) -> Option<Quantity> {
    // A stray key most likely means that the unit is wrong, which would pass unseen if it were ignored.
    for (key, what, is_stray) in [
        ("heat_rate", "heat rate", charge.heat_rate.is_some() && per != Per::Mmbtu),
        ("starts_per_year", "number of starts", charge.starts_per_year.is_some() && per != Per::Start),
        ("band", "band of hours", charge.band.is_some() && !per.is_hourly()),
    ] {
        c.ensure(!is_stray, || {
            at.key(key)
                .problem(format!("A charge in {} has no {what}. Remove it, or change the unit.", per.unit()))
        })?;
    }
    match per {
        Per::KwMonth => Some(Quantity::Fixed(12.0)),
        Per::KwYear => Some(Quantity::Fixed(1.0)),
        Per::Start => c.number(at, "starts_per_year", charge.starts_per_year).map(Quantity::Fixed),
        _ => charge
            .band
            .as_ref()
            .map_or(Some(Quantity::EVERY_HOUR), |band| check_band(c, &at.key("band"), band)),
    }
}

fn check_band(c: &mut Checker, at: &Path, band: &Band) -> Option<Quantity> {
    let part = c.need(at, "part", band.part)?;
    if part == BandPart::MustRun {
        c.ensure(band.share.is_none(), || {
            at.key("share").problem("Must-run hours are a fixed number, not a share. Remove the share.")
        })?;
        return c.number(at, "limit_hours", band.limit_hours).map(Quantity::Fixed);
    }
    if band.share.is_none() && band.limit_hours.is_none() {
        return c.missing(at.key("limit_hours"), "the limit or the share of the band");
    }
    let share = c.number(at, "share", band.share);
    let limit = c.number(at, "limit_hours", band.limit_hours.or(Some(HOURS_A_YEAR)));
    let (share, limit) = (share?, limit?);
    Some(if part == BandPart::First {
        Quantity::First { share, limit }
    } else {
        Quantity::Rest { share, limit }
    })
}
