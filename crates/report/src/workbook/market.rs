//! The inputs that all bids share, and the sheet of yearly tracks built from them.

use super::prices::{Continued, Peaks, peak_prices};
use super::sheet::Sheet;
use super::style::{CENTS, FINE, Look, PERCENT, WHOLE, YEAR};
use super::term::{Term, compound};
use super::tracks::{ByYear, Entered, YearTable, enter};
use levelize_core::Case;
use levelize_core::calendar::Month;
use levelize_core::lnoc::{Bid, Energy, Project, UcapRule, Zone};
use levelize_core::track::YearKind;
use std::collections::BTreeMap;

pub struct Market {
    pub rate: Term,
    pub real_rate: Term,
    pub base_year: Term,
    pub class_average: Option<Term>,
    /// Given only if some bid uses it.
    pub class_rating: Option<ByYear>,
    pub inflation: Term,
    pub rec: ByYear,
    pub zones: BTreeMap<String, ZoneCells>,
    /// The retail load, and a household's kWh a month.
    pub ratepayers: Option<(ByYear, Term)>,
}

pub struct ZoneCells {
    pub capacity_price: ByYear,
    pub level: ByYear,
    peaks: Peaks,
}

impl ZoneCells {
    /// `None` if the zone's prices go by the hour.
    pub fn peak_prices(&self, month: Month) -> Option<&[Term; 2]> {
        self.peaks.get(&(0, month.month)).or(self.peaks.get(&(month.year, month.month)))
    }
}

/// A zone that some bid delivers to or settles on, with the years in which any does.
struct UsedZone<'a> {
    name: &'a str,
    stem: String,
    energy: &'a Energy,
    first: i32,
    last: Month,
    capacity_price: Entered,
    growth: Option<Entered>,
    /// For a forecast by month that ends early: the year that it repeats.
    repeated_year: Option<i32>,
    dollar_year: Option<Term>,
}

/// `bids` is not empty. The sheets are added to `sheets`.
pub fn write(case: &Case, bids: &[&Bid], inputs: &mut Sheet, sheets: &mut Vec<Sheet>) -> Option<Market> {
    let given = bids.first()?.discounting;
    inputs.section("Evaluation", &case.evaluation.note);
    inputs.assumed(&case.evaluation.assumed);
    let rate = inputs.input("discount_rate", "Nominal discount rate (NDR)", "a year", given.rate, PERCENT);
    let inflation = inputs.input("inflation", "Inflation", "a year", given.inflation, PERCENT);
    let real = (1.0 + &rate) / (1.0 + &inflation) - 1.0;
    let real_rate = inputs.line(
        "real_discount_rate",
        ["Real discount rate (RDR)", "a year", ""],
        real,
        PERCENT,
        Look::Plain,
    );
    let base_year = inputs.input("base_year", "Base year", "", given.base_year.into(), YEAR);
    let class_average = (case.evaluation.class_average)
        .map(|share| inputs.input("class_average", "Class average capacity factor", "", share, PERCENT));

    let is_rated = |it: &Project| it.ucap.rule == Some(UcapRule::Share) && it.ucap.share.is_none();
    let class_rating = case.evaluation.class_rating.as_ref().filter(|_| case.projects.iter().any(is_rated));
    let class_rating = class_rating.map(|it| {
        enter(inputs, "class_rating", ("ELCC class rating", "of MW", PERCENT), YearKind::Energy, it)
    });

    inputs.section("Class I RECs", &case.rec.note);
    let rec =
        enter(inputs, "rec_price", ("REC price", "$/MWh", CENTS), case.rec.years?, case.rec.price.as_ref()?);
    let zones = case
        .zones
        .iter()
        .enumerate()
        .filter_map(|(index, (name, zone))| enter_zone(inputs, index, name, zone, bids));
    let zones: Vec<_> = zones.collect();
    let ratepayers = case.ratepayers.as_ref().and_then(|it| {
        inputs.section("Ratepayers", &it.note);
        let load = enter(
            inputs,
            "retail_load",
            ("Retail load", "MWh", WHOLE),
            YearKind::Calendar,
            it.retail_load_mwh.as_ref()?,
        );
        Some((
            load,
            inputs.input("household_kwh", "Household use", "kWh a month", it.household_kwh_per_month?, WHOLE),
        ))
    });

    let last = zones.iter().map(|zone| zone.last).max()?;
    let starts = zones.iter().flat_map(|zone| {
        let growth = zone.growth.as_ref().map(|growth| growth.from);
        [Some(zone.first), Some(zone.capacity_price.from), growth]
    });
    let others = [ratepayers.as_ref().map(|(load, _)| load.from), class_rating.as_ref().map(|it| it.from)];
    let first = starts.chain(others).flatten().fold(rec.from, i32::min);
    let about = "Market inputs grown year by year. An energy year is named for the May in which it ends.";
    let mut sheet = Sheet::new(
        "Tracks",
        "Market prices by year",
        about,
        &[&[9][..], &vec![19; 1 + 3 * zones.len()]].concat(),
    );
    sheet.row += 2;
    sheet.freeze();
    sheet.row -= 1;
    let mut table = YearTable::new(&mut sheet, "Year", first..=last.energy_year().0);
    let rec = table.track(&mut sheet, &rec, case.rec.years?.of(last));
    let class_rating = class_rating.map(|it| table.track(&mut sheet, &it, last.energy_year().0));
    let about = "On- and off-peak prices in $/MWh, before the price level of each year.";
    let mut prices = Sheet::new("Prices", "Energy prices by month", about, &[14, 14, 14, 14, 14, 14, 14, 14]);
    let zones: BTreeMap<_, _> = (zones.iter())
        .map(|zone| {
            let capacity_price = table.track(&mut sheet, &zone.capacity_price, zone.last.energy_year().0);
            let (level, continued) = level(&mut table, &mut sheet, zone, &inflation);
            let peaks = peak_prices(&mut prices, zone.energy, &zone.stem, (zone.name, zone.first), continued);
            (zone.name.to_owned(), ZoneCells { capacity_price, level, peaks })
        })
        .collect();
    let ratepayers =
        ratepayers.map(|(load, household)| (table.track(&mut sheet, &load, last.year), household));
    sheets.push(sheet);
    sheets.extend(zones.values().any(|zone| !zone.peaks.is_empty()).then_some(prices));
    Some(Market {
        rate,
        real_rate,
        base_year,
        class_average,
        class_rating,
        inflation,
        rec,
        zones,
        ratepayers,
    })
}

/// `None` for a zone that no bid uses, whose inputs were never checked.
fn enter_zone<'a>(
    inputs: &mut Sheet,
    index: usize,
    name: &'a str,
    zone: &'a Zone,
    bids: &[&Bid],
) -> Option<UsedZone<'a>> {
    let is_reference = |bid: &Bid| bid.reference.as_ref().is_some_and(|zone| zone.name == name);
    let rows = bids.iter().flat_map(|bid| {
        bid.ledger.rows.iter().filter(move |row| is_reference(bid) || bid.zones[row.zone].name == name)
    });
    let (first, last) = (rows.clone().map(|row| row.month.year).min()?, rows.map(|row| row.month).max()?);
    let (stem, energy) = (format!("zone_{}", index + 1), &zone.energy);
    inputs.section(&format!("Zone {}: {name}", index + 1), &zone.note);
    let words = ("Capacity price", "$/MW-day", CENTS);
    let mut capacity_price = enter(
        inputs,
        &format!("{stem}_capacity_price"),
        words,
        YearKind::Energy,
        zone.capacity_price.as_ref()?,
    );
    let first = energy.year.filter(|_| !energy.is_dated()).unwrap_or(first);
    let checked = bids.iter().flat_map(|bid| bid.zones.iter().chain(&bid.reference));
    let repeated_year = checked.filter(|zone| zone.name == name).find_map(|zone| zone.repeated_year);
    if energy.monthly.is_none() && energy.build_up.is_none() && energy.year_month.is_none() {
        energy.note.iter().for_each(|note| inputs.note(note));
        inputs.assumed(&energy.assumed);
    }
    if let Some(year) = repeated_year.filter(|_| energy.hourly.is_some()) {
        inputs.note(&format!(
            "After its end, the hourly forecast repeats {year}, grown. That growth is already in the ledger's energy \
             values, so to change it, export a changed case."
        ));
    }
    let repeated_year = repeated_year.filter(|_| energy.year_month.is_some());
    let grows = if energy.is_dated() { repeated_year.is_some() } else { last.year > first };
    let words = ("Energy price growth", "a year", PERCENT);
    let mut growth = (energy.growth.as_ref().filter(|_| grows))
        .map(|growth| enter(inputs, &format!("{stem}_growth"), words, YearKind::Calendar, growth));
    let dollar_year = (energy.dollars_of()).map(|year| {
        inputs.input(
            &format!("{stem}_dollar_year"),
            "Dollar year of the energy prices",
            "",
            year.into(),
            YEAR,
        )
    });
    growth
        .iter_mut()
        .chain([&mut capacity_price])
        .for_each(|track| track.label = format!("{name}\n{}", track.label));
    Some(UsedZone { name, stem, energy, first, last, capacity_price, growth, repeated_year, dollar_year })
}

/// What multiplies the zone's shape of prices in each calendar year, and how its forecast goes on after its end.
fn level(
    table: &mut YearTable,
    sheet: &mut Sheet,
    zone: &UsedZone,
    inflation: &Term,
) -> (ByYear, Option<Continued>) {
    let growth = zone.growth.as_ref().map(|growth| table.track(sheet, growth, zone.last.year));
    let continued = zone.repeated_year.zip(growth.as_ref()).map(|(year, growth)| {
        let words = (&*format!("{}\nPrices over those of {year}", zone.name), "by calendar year", FINE);
        let factors = table.column(sheet, words, year + 1..=zone.last.year, &|year, _, above| {
            let grown = above.map_or(1.0 + &growth[&year], |above| above * (1.0 + &growth[&year]));
            // The growth is nominal, and the level adds inflation.
            if zone.dollar_year.is_some() { grown / (1.0 + inflation) } else { grown }
        });
        Continued { year, factors, last: zone.last }
    });
    let (words, growth) = (
        (&*format!("{}\nEnergy price level", zone.name), "by calendar year", FINE),
        growth.filter(|_| continued.is_none()),
    );
    let level = table.column(sheet, words, zone.first..=zone.last.year, &|year, year_cell, above| match (
        &zone.dollar_year,
        &growth,
        above,
    ) {
        (Some(dollar_year), ..) => compound(inflation, year_cell - dollar_year),
        (_, Some(growth), Some(above)) => above * (1.0 + &growth[&year]),
        _ => 1.0.into(),
    });
    (level, continued)
}
