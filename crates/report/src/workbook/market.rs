//! The inputs that all bids share, and the sheets of yearly tracks and monthly prices built from them.

use super::sheet::Sheet;
use super::style::{CENTS, FINE, Look, PERCENT, WHOLE, YEAR};
use super::term::{Term, compound};
use super::tracks::{ByYear, Entered, YearTable, enter};
use levelize_core::Case;
use levelize_core::calendar::{MONTH_NAMES, Month};
use levelize_core::lnoc::{Bid, Energy, Zone};
use levelize_core::track::{Track, YearKind};
use std::collections::BTreeMap;

pub struct Market {
    pub rate: Term,
    pub real_rate: Term,
    pub base_year: Term,
    pub class_average: Option<Term>,
    pub class_rating: Option<Track>,
    pub rec: ByYear,
    pub zones: BTreeMap<String, ZoneCells>,
    /// The retail load, and a household's kWh a month.
    pub ratepayers: Option<(ByYear, Term)>,
}

pub struct ZoneCells {
    pub capacity_price: ByYear,
    pub level: ByYear,
    /// On and off peak, by year and month. The year is 0 where they repeat.
    peaks: BTreeMap<(i32, u8), [Term; 2]>,
}

impl ZoneCells {
    /// `None` if the zone's prices go by the hour.
    pub fn peak_prices(&self, month: Month) -> Option<&[Term; 2]> {
        self.peaks.get(&(0, month.month)).or(self.peaks.get(&(month.year, month.month)))
    }
}

/// A zone that some bid delivers to, with the years in which any does.
struct UsedZone<'a> {
    name: &'a str,
    stem: String,
    energy: &'a Energy,
    first: i32,
    last: Month,
    capacity_price: Entered,
    growth: Option<Entered>,
    dollar_year: Option<Term>,
}

/// `bids` is not empty. The sheets are added to `sheets`.
pub fn write(case: &Case, bids: &[Bid], inputs: &mut Sheet, sheets: &mut Vec<Sheet>) -> Option<Market> {
    let given = bids.first()?.discounting;
    inputs.section("Evaluation", &case.evaluation.note);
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
    let first =
        starts.chain([ratepayers.as_ref().map(|(load, _)| load.from)]).flatten().fold(rec.from, i32::min);
    let about = "Market inputs grown year by year. An energy year is named for the May in which it ends.";
    let mut sheet = Sheet::new(
        "Tracks",
        "Market prices by year",
        about,
        &[&[9][..], &vec![23; 2 + 3 * zones.len()]].concat(),
    );
    sheet.row += 2;
    sheet.freeze();
    sheet.row -= 1;
    let mut table = YearTable::new(&mut sheet, "Year", first..=last.energy_year().0);
    let rec = table.track(&mut sheet, &rec, case.rec.years?.of(last));
    let about = "On- and off-peak prices in $/MWh, before the price level of each year.";
    let mut prices = Sheet::new("Prices", "Energy prices by month", about, &[14, 14, 14, 14, 14, 14, 14, 14]);
    let zones: BTreeMap<_, _> = (zones.iter())
        .map(|zone| {
            let capacity_price = table.track(&mut sheet, &zone.capacity_price, zone.last.energy_year().0);
            let (level, peaks) =
                (level(&mut table, &mut sheet, zone, &inflation), peak_prices(&mut prices, zone));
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
        class_rating: case.evaluation.class_rating.clone(),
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
    bids: &[Bid],
) -> Option<UsedZone<'a>> {
    let rows =
        bids.iter().flat_map(|bid| bid.ledger.rows.iter().filter(|row| bid.zones[row.zone].name == name));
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
    let mut growth =
        energy.growth.as_ref().filter(|_| !energy.is_dated() && last.year > first).map(|growth| {
            enter(
                inputs,
                &format!("{stem}_growth"),
                ("Energy price growth", "a year", PERCENT),
                YearKind::Calendar,
                growth,
            )
        });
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
    Some(UsedZone { name, stem, energy, first, last, capacity_price, growth, dollar_year })
}

/// What multiplies the zone's shape of prices in each calendar year.
fn level(table: &mut YearTable, sheet: &mut Sheet, zone: &UsedZone, inflation: &Term) -> ByYear {
    let growth = zone.growth.as_ref().map(|growth| table.track(sheet, growth, zone.last.year));
    let words = (&*format!("{}\nEnergy price level", zone.name), "by calendar year", FINE);
    table.column(sheet, words, zone.first..=zone.last.year, &|year, year_cell, above| match (
        &zone.dollar_year,
        &growth,
        above,
    ) {
        (Some(dollar_year), ..) => compound(inflation, year_cell - dollar_year),
        (_, Some(growth), Some(above)) => above * (1.0 + &growth[&year]),
        _ => 1.0.into(),
    })
}

fn peak_prices(sheet: &mut Sheet, zone: &UsedZone) -> BTreeMap<(i32, u8), [Term; 2]> {
    let energy = zone.energy;
    let forecast =
        |column: usize| energy.year_month.iter().flatten().map(|row| row[column]).collect::<Vec<_>>();
    let (mut months, mut note) = ((1..=12).map(|month| (0, month)).collect::<Vec<_>>(), &None);
    let given = if let Some(table) = &energy.build_up {
        note = &table.note;
        vec![
            ("hub_on_peak", "Hub on peak", "$/MWh", table.hub_on_peak.clone()),
            ("off_peak_ratio", "Off peak over on peak", "", table.off_peak_ratio.clone()),
            ("ratio_on_peak", "Zone over hub, on peak", "", table.zone_ratio_on_peak.clone()),
            ("ratio_off_peak", "Zone over hub, off peak", "", table.zone_ratio_off_peak.clone()),
        ]
    } else {
        let (on_peak, off_peak) = if let Some(prices) = &energy.monthly {
            note = &prices.note;
            (prices.on_peak.clone(), prices.off_peak.clone())
        } else if energy.year_month.is_some() {
            months = forecast(0)
                .into_iter()
                .zip(forecast(1))
                .map(|(year, month)| (year as i32, month as u8))
                .collect();
            (forecast(2), forecast(3))
        } else {
            return BTreeMap::new();
        };
        vec![("on_peak", "On peak", "$/MWh", on_peak), ("off_peak", "Off peak", "$/MWh", off_peak)]
    };
    let level = if energy.is_dated() { String::new() } else { format!(", at the level of {}", zone.first) };
    sheet.section(&format!("{}{level}", zone.name), &energy.note);
    note.iter().for_each(|note| sheet.note(note));
    let built = [("Hub off peak", "$/MWh"), ("Zone on peak", "$/MWh"), ("Zone off peak", "$/MWh")];
    let labels =
        given.iter().map(|column| (column.1, column.2)).chain(built.into_iter().filter(|_| given.len() == 4));
    sheet.header("Month", &labels.collect::<Vec<_>>());
    let (top, mut peaks) = (sheet.row, BTreeMap::new());
    for (index, &(year, month)) in months.iter().enumerate() {
        let label = if year == 0 { MONTH_NAMES[index].to_owned() } else { Month { year, month }.to_string() };
        sheet.text(0, &label, Look::Plain);
        let cells: Vec<_> = ((1..).zip(&given))
            .map(|(column, (.., unit, values))| {
                sheet.number(column, values[index], if unit.is_empty() { FINE } else { CENTS }, Look::Input)
            })
            .collect();
        let prices = if let [hub, ratio, on_peak, off_peak] = &cells[..] {
            let hub_off_peak = sheet.formula(5, hub * ratio, CENTS);
            [sheet.formula(6, hub * on_peak, CENTS), sheet.formula(7, hub_off_peak * off_peak, CENTS)]
        } else {
            [cells[0].clone(), cells[1].clone()]
        };
        peaks.insert((year, month), prices);
        sheet.row += 1;
    }
    for (column, (key, ..)) in (1..).zip(&given) {
        let ends = [top, sheet.row - 1].map(|row| sheet.at(row, column, 0.0));
        sheet.name(&format!("{}_{key}", zone.stem), &ends);
    }
    peaks
}
