//! The sheet of on- and off-peak prices by month.

use super::sheet::Sheet;
use super::style::{CENTS, FINE, Look};
use super::term::Term;
use super::tracks::ByYear;
use levelize_core::calendar::{MONTH_NAMES, Month};
use levelize_core::lnoc::Energy;
use std::collections::BTreeMap;

/// On and off peak, by year and month. The year is 0 where they repeat.
pub type Peaks = BTreeMap<(i32, u8), [Term; 2]>;

/// How a forecast goes on from its end to the month `last`: it repeats `year`, times each later year's factor.
pub struct Continued {
    pub year: i32,
    pub factors: ByYear,
    pub last: Month,
}

/// Writes a zone's prices if they go by peak. `stem` starts its defined names, and `year` is that of their level.
pub fn peak_prices(
    sheet: &mut Sheet,
    energy: &Energy,
    stem: &str,
    (name, year): (&str, i32),
    continued: Option<Continued>,
) -> Peaks {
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
    let level = if energy.is_dated() { String::new() } else { format!(", at the level of {year}") };
    sheet.section(&format!("{name}{level}"), &energy.note);
    sheet.assumed(&energy.assumed);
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
        sheet.name(&format!("{stem}_{key}"), &ends);
    }
    if let Some(Continued { year, factors, last }) = continued {
        let end = peaks.keys().next_back().map(|&(year, month)| Month { year, month }.next());
        for month in std::iter::successors(end, |month| Some(month.next())).take_while(|month| *month <= last)
        {
            sheet.text(0, &month.to_string(), Look::Plain);
            let grown = |kind: usize| &peaks[&(year, month.month)][kind] * &factors[&month.year];
            let prices = [sheet.formula(1, grown(0), CENTS), sheet.formula(2, grown(1), CENTS)];
            peaks.insert((month.year, month.month), prices);
            sheet.row += 1;
        }
    }
    peaks
}
