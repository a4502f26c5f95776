//! Continues a dated forecast of prices that ends before delivery does.
//!
//! Its last whole calendar year is repeated, and grown by the zone's `growth`. That growth is nominal, so a forecast
//! in constant dollars is not raised by inflation a second time.

use super::level::check_growth;
use super::profile::Continued;
use super::schedule::{Piece, runs};
use crate::calendar::{Hour, Month};
use crate::check::Checker;
use crate::inputs::Energy;
use crate::problem::{Code, Path};
use crate::series::Dated;
use crate::track::Yearly;
use std::collections::BTreeMap;

/// What to do about a dated series of prices that lacks some hours.
pub(super) const REMEDY: &str =
    "Dated prices must cover every hour of delivery. Load a series that does, or repeat this one.";

/// Where a forecast ends, against the deliveries that need it.
struct Shortfall {
    /// The key of its shape.
    key: &'static str,
    /// The first hour or month that it lacks, in words.
    from: String,
    whole_year: Option<i32>,
    last_year: i32,
}

/// The year that is repeated, and what multiplies it in each later year.
fn factors(
    c: &mut Checker,
    at: &Path,
    energy: &Energy,
    inflation: f64,
    short: Shortfall,
) -> Option<(i32, Yearly)> {
    let Shortfall { key, from, whole_year, last_year } = short;
    let lacks = format!("The forecast has no prices from {from}, but they are needed until {last_year}.");
    let Some(year) = whole_year else {
        let message = format!("{lacks} It has no whole calendar year to repeat, so load a longer forecast.");
        return c.fail(at.key(key).problem(message).coded(Code::NotCovered));
    };
    c.ensure(energy.growth.is_some(), || {
        let remedy = format!("to repeat {year} with that growth, or load a longer forecast.");
        let example = format!("growth = {{ from = {}, values = [0.025] }}", year + 1);
        (at.key(key).problem(format!("{lacks} Add energy.growth, as in {example}, {remedy}")))
            .in_form(format!("{lacks} Enter a growth of energy prices {remedy}"))
            .coded(Code::NotCovered)
    })?;
    let growth = check_growth(c, at, energy, year + 1..=last_year)?;
    let (inflation, nominal) = if energy.dollars_of().is_some() {
        (inflation, " That growth includes inflation.")
    } else {
        (0.0, "")
    };
    let message = format!(
        "The forecast has no prices from {from}. From then on, its prices of {year} are repeated and raised by the \
         growth of energy prices.{nominal}"
    );
    c.warn(at.key(key).problem(message).coded(Code::ForecastContinued));
    let mut factor = 1.0;
    let factors = Yearly::new(year + 1..=last_year, |year| {
        factor *= (1.0 + growth.at(year)) / (1.0 + inflation);
        factor
    });
    Some((year, factors))
}

fn warn_of_unused_growth(c: &mut Checker, at: &Path, energy: &Energy) {
    if energy.growth.is_some() {
        let message =
            "The dated prices cover the whole term of the contract, so their growth is not used in the LNOC.";
        c.warn(at.key("growth").problem(message).coded(Code::DoesNotApply));
    }
}

/// Adds the months of `pieces` that come after the end of `months`, and gives the year that they repeat.
pub(super) fn continue_months<'a>(
    c: &mut Checker,
    at: &Path,
    energy: &Energy,
    inflation: f64,
    months: &mut BTreeMap<Month, [f64; 2]>,
    pieces: impl Iterator<Item = &'a Piece> + Clone,
) -> Option<Option<i32>> {
    let end = months.last_key_value()?.0.next();
    if let Some(Piece { month, .. }) =
        pieces.clone().find(|it| it.month < end && !months.contains_key(&it.month))
    {
        let message =
            format!("The forecast has no prices for {month}. Add a row for every month of delivery.");
        return c.fail(at.key("year_month").problem(message).coded(Code::NotCovered));
    }
    let Some(last) = pieces.clone().last().filter(|last| last.month >= end) else {
        warn_of_unused_growth(c, at, energy);
        return Some(None);
    };
    let is_whole = |year: &i32| (1..=12).all(|month| months.contains_key(&Month { year: *year, month }));
    let whole_year = Some(end.year - 1).filter(is_whole);
    let short =
        Shortfall { key: "year_month", from: end.to_string(), whole_year, last_year: last.month.year };
    let (year, factors) = factors(c, at, energy, inflation, short)?;
    for month in pieces.map(|piece| piece.month).filter(|month| *month >= end) {
        let grown = months[&Month { year, ..month }].map(|price| price * factors.at(month.year));
        months.insert(month, grown);
    }
    Some(Some(year))
}

/// `Some(None)` if the series is not dated, or reaches the end of `pieces` but for hours that can be filled.
pub(super) fn continue_hours<'a>(
    c: &mut Checker,
    at: &Path,
    energy: &Energy,
    inflation: f64,
    pieces: impl Iterator<Item = &'a Piece> + Clone,
) -> Option<Option<Continued>> {
    let series = energy.hourly.as_ref()?;
    let (true, Some(first), Some(last)) = (energy.is_dated(), series.first(), pieces.clone().last()) else {
        return Some(None);
    };
    let end = first.plus(series.values.as_ref()?.values().iter().rposition(|it| !it.is_nan())? as i64 + 1);
    if last.span().end <= end.plus(Dated::MOST_SHORT) {
        warn_of_unused_growth(c, at, energy);
        return Some(None);
    }
    // A forecast in UTC ends five hours before the model's year does, and still has that year.
    let new_year = |year: i32| Month { year, month: 1 }.first_hour();
    let year = i32::from(end.plus(Dated::MOST_SHORT).on_model_clock().0.year()) - 1;
    let end: Hour = end.max(new_year(year + 1));
    let whole_year = Some(year).filter(|year| first <= new_year(*year).plus(Dated::MOST_SHORT));
    let short = Shortfall { key: "hourly", from: end.to_string(), whole_year, last_year: last.month.year };
    let (year, factors) = factors(c, at, energy, inflation, short)?;
    let given = pieces.map(Piece::span).filter(|it| it.start < end).map(|it| it.start..it.end.min(end));
    let mut needed: Vec<_> = given.chain([new_year(year)..new_year(year + 1)]).collect();
    needed.sort_by_key(|span| span.start);
    let given = Dated::check(c, &at.key("hourly"), series, &runs(needed.into_iter()), REMEDY)?;
    Some(Some(Continued { given, end, year, factors }))
}
