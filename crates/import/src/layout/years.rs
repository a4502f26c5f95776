//! Delivery years and fiscal years, which need not run from January to December.

use super::across::{Across, Spread};
use crate::cell::label::Label;
use crate::log::Log;
use crate::reading::{ReadError, Result, quoted};
use crate::table::{Entry, Table};
use crate::time::axis::Axis;
use crate::time::roles::Role;
use levelize_core::calendar::{YEARS, is_leap_year};
use levelize_core::series::{YearNamed, YearStart};

/// How the number of a year and a month give a calendar year.
#[derive(Clone, Copy)]
pub struct Years {
    /// The first month, from 1.
    pub start: u8,
    named_for_end: bool,
}

impl Years {
    pub const CALENDAR: Years = Years { start: 1, named_for_end: false };

    /// The calendar year in which `month` of the year numbered `year` falls.
    pub fn calendar_year(self, year: i16, month: u8) -> i16 {
        year - i16::from(self.named_for_end && self.start > 1) + i16::from(month < self.start)
    }

    pub fn has_leap_day(self, year: i16) -> bool {
        is_leap_year(self.calendar_year(year, 2).into())
    }

    /// The place that 29 February has, or would have, among the days of a year, from 1.
    pub fn leap_day(self) -> u16 {
        const DAYS: [u16; 12] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
        let months = (0..12).map(|count| (usize::from(self.start) - 1 + count) % 12);
        months.take_while(|month| *month != 1).map(|month| DAYS[month]).sum::<u16>() + 29
    }
}

/// The header or title that calls the years something other than calendar years, and whether they are written as
/// spans such as `2025/26`.
fn other_kind<'t>(table: &'t Table, axis: &Axis<'t>, spread: &Spread<'t>) -> Option<(&'t Label, bool)> {
    if let Some((_, column)) = axis.parts.iter().find(|(role, _)| *role == Role::OtherYear) {
        let first = Label::new(table.sampled(column).next()?.text());
        return Some((&column.label, first.span_of_years().is_some() || first.text.contains(['/', '-'])));
    }
    let (first, _) = spread.columns.first().filter(|_| spread.across == Across::Years)?;
    let label = [&first.label].into_iter().chain(&table.titles).find(|label| label.names_other_year())?;
    Some((label, first.label.span_of_years().is_some()))
}

/// The month at which the rows show a new year to begin.
fn shown_start(entries: &[Entry]) -> Option<u8> {
    let turn = entries
        .windows(2)
        .find(|pair| pair[1].moment.year == pair[0].moment.year + 1)
        .filter(|pair| pair[1].moment.month == pair[0].moment.month % 12 + 1);
    let (first, last) = (entries.first()?.moment, entries.last()?.moment);
    let is_whole = first.day <= 1 && first.month == last.month % 12 + 1;
    turn.map(|pair| pair[1].moment.month).or(is_whole.then_some(first.month)).filter(|_| first.month != 0)
}

pub fn settle(
    table: &Table,
    axis: &Axis,
    spread: &Spread,
    entries: &[Entry],
    log: &mut Log,
) -> Result<Years> {
    let asked = log.asked;
    let has_plain_years = spread.across == Across::Years || axis.has(|role| role == Role::Year);
    let plain = Label::new("Year");
    let is_chosen = has_plain_years && (asked.year_start.is_some() || asked.year_named.is_some());
    let Some((label, is_span)) = other_kind(table, axis, spread).or(is_chosen.then_some((&plain, false)))
    else {
        if log.used.year_start.take().is_some() | log.used.year_named.take().is_some() {
            log.assume(
                "The file has no delivery or fiscal years, so the choice of how they run is not used.",
            );
        }
        if has_plain_years {
            refuse_turn_of_year(table, entries)?;
        }
        return Ok(Years::CALENDAR);
    };
    let name = quoted(&label.text);
    let shown = shown_start(entries).filter(|month| *month != 1 || !is_span).and_then(YearStart::of);
    let is_fiscal = label.has("fiscal|financial|fy");
    let (usual, whose) = match (is_fiscal, label.has("capability")) {
        (true, _) => (YearStart::July, "New Jersey's fiscal year"),
        (_, true) => (YearStart::May, "NYISO's capability year"),
        _ => (YearStart::June, "PJM's delivery year"),
    };
    let start = asked.year_start.or(shown).unwrap_or(usual);
    if asked.year_start.is_none() {
        let reason =
            if shown.is_some() { "the order of the rows shows".into() } else { format!("{whose} does") };
        let text = format!("Each year under {name} is taken to start in {}, as {reason}.", start.name());
        log.add(Some("year_start"), text, shown.is_none() || start == YearStart::January);
    }
    let mut years = Years { start: start.month(), named_for_end: true };
    log.used.year_start = Some(start);
    if is_span || start == YearStart::January {
        log.used.year_named = None;
        return Ok(years);
    }
    // Only one of the two readings gives a year its 29 February.
    let leap = entries
        .iter()
        .map(|entry| entry.moment)
        .find(|it| (it.month, it.day) == (2, 29) && YEARS.contains(&it.year.into()));
    let by_leap = leap.map(|it| if years.has_leap_day(it.year) { YearNamed::End } else { YearNamed::Start });
    let named = asked.year_named.or(by_leap).unwrap_or(YearNamed::End);
    years.named_for_end = named == YearNamed::End;
    log.used.year_named = Some(named);
    if asked.year_named.is_none() {
        let year = spread.columns[0].1.year.max(entries.first().map_or(0, |entry| entry.moment.year));
        let text = format!(
            "Each year is taken to be named for the year in which it {}, so {year} starts in {} {}.",
            if years.named_for_end { "ends" } else { "starts" },
            start.name(),
            years.calendar_year(year, years.start)
        );
        log.add(Some("year_named"), text, by_leap.is_none());
    }
    Ok(years)
}

/// Under a plain `Year`, January after December may be a delivery year, or a calendar year in another order.
fn refuse_turn_of_year(table: &Table, entries: &[Entry]) -> Result<()> {
    for year in entries.chunk_by(|a, b| a.moment.year == b.moment.year) {
        let months: Vec<Entry> =
            year.chunk_by(|a, b| a.moment.month == b.moment.month).take(13).map(|month| month[0]).collect();
        // Rows in no order, or a year that is there twice, also put January after December.
        let runs_on = months.len() <= 12
            && months.windows(2).all(|pair| pair[1].moment.month == pair[0].moment.month % 12 + 1);
        if let Some(january) = months[1..].iter().find(|entry| runs_on && entry.moment.month == 1) {
            let row = table.grid.number(january.row());
            return Err(ReadError::new(format!(
                "In row {row}, January follows December of the same year, so the years are not calendar years. \
                 Name them in the header as a Delivery Year or a Fiscal Year, or give full dates."
            )));
        }
    }
    Ok(())
}
