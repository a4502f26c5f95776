//! Checks what raises a zone's energy prices from year to year: their growth, or inflation from their dollar year.

use crate::catalogue::Field;
use crate::check::{Checker, slip};
use crate::inputs::Energy;
use crate::present_value::compound;
use crate::problem::{Code, Path};
use crate::series::Series;
use crate::track::{YearKind, Yearly};
use std::ops::RangeInclusive;

/// A rate that lasts for more years than this is judged more strictly than one year's change.
const FEW_YEARS: i32 = 3;

/// What multiplies the shape of prices in each of `years`.
pub(super) fn check_level(
    c: &mut Checker,
    at: &Path,
    energy: &Energy,
    inflation: f64,
    years: RangeInclusive<i32>,
) -> Option<Yearly> {
    let in_series = energy.hourly.as_ref().is_some_and(|series| series.dollar_year.is_some());
    let dollars_at = || if in_series { at.key("hourly") } else { at.clone() };
    c.ensure(!in_series || energy.dollar_year.is_none(), || {
        let message = "The dollar year is given here and in the series. Keep one.";
        at.key("dollar_year").problem(message).coded(Code::Conflict)
    })?;
    let (first, last) = (*years.start(), *years.end());
    if energy.is_dated() {
        let Some(dollar_year) = energy.dollars_of() else { return Some(Yearly::new(years, |_| 1.0)) };
        c.whole(&dollars_at(), "dollar_year", Some(dollar_year))?;
        c.near(
            || dollars_at().key("dollar_year"),
            dollar_year,
            [40, 5],
            "the prices are first needed",
            first,
        );
        return Some(Yearly::new(years, |year| compound(inflation, f64::from(year - dollar_year))));
    }
    c.ensure(energy.dollars_of().is_none(), || {
        let message =
            "Only dated prices have a dollar year. These grow from their own year instead, so remove it.";
        dollars_at().key("dollar_year").problem(message).coded(Code::DoesNotApply)
    })?;
    let Some(price_year) = c.whole(at, "year", energy.year) else {
        // A blank form asks for both at once.
        return c.need(at, "growth", energy.growth.as_ref()).and(None);
    };
    c.ensure(price_year <= first, || {
        let message = format!(
            "The energy prices are for {price_year}, but delivery starts in {first}. Give prices for {first} or before."
        );
        at.key("year").problem(message).coded(Code::NotCovered)
    })?;
    energy.hourly.iter().for_each(|series| doubt_price_year(c, at, series, price_year));
    if last == price_year {
        return Some(Yearly::new(years, |_| 1.0));
    }
    let growth = check_growth(c, at, energy, price_year + 1..=last)?;
    let mut level: f64 = (price_year + 1..first).map(|year| 1.0 + growth.at(year)).product();
    Some(Yearly::new(years, |year| {
        level *= if year > price_year { 1.0 + growth.at(year) } else { 1.0 };
        level
    }))
}

/// The prices of a file are most likely at the level of the years that it is dated in.
fn doubt_price_year(c: &mut Checker, at: &Path, series: &Series, year: i32) {
    let Some((first, hours)) = series.first().zip(series.values.as_ref()) else { return };
    let [first, last] = [0, hours.values().len() as i64 - 1]
        .map(|hours| i32::from(first.plus(hours).on_model_clock().0.year()));
    c.near(|| at.key("year"), year, [2, last - first + 2], "their hours begin", first);
}

/// The growth of energy prices in each of `years`.
pub(super) fn check_growth(
    c: &mut Checker,
    at: &Path,
    energy: &Energy,
    years: RangeInclusive<i32>,
) -> Option<Yearly> {
    let (at, last_year) = (at.key("growth"), *years.end());
    let field = c.field(&at);
    let growth = c.track_as(&field, &at, energy.growth.as_ref(), YearKind::Calendar, years)?;
    let track = energy.growth.as_ref()?;
    let last = track.values.len() - 1;
    if last_year - (track.from? + last as i32) >= FEW_YEARS && !c.has_doubted(&at) {
        let lasting =
            Field { label: "Lasting growth of energy prices", ..field.usual_signed(-0.04, 0.065, 0.004) };
        slip(&lasting, track.values[last], None, || at.key("values").index(last))
            .into_iter()
            .for_each(|it| c.warn(it));
    }
    Some(growth)
}
