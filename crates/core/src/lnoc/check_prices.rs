//! Checks a zone's prices over the years in which a project delivers to it.

use super::check_output::{month_hour, series_shape};
use super::delivery::Piece;
use super::market::{BuildUp, Energy, Zone};
use super::profile::{Profile, Shape};
use super::unusual::{USUAL_MEAN_PRICE, warn_of_mean};
use crate::calendar::{Month, YEARS};
use crate::check::{Checker, Rule};
use crate::present_value::compound;
use crate::problem::Path;
use crate::series::{Quantity, Series, Unit};
use crate::track::{YearKind, Yearly};
use crate::words::{count, figure, percent};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

const fn price(what: &'static str) -> Rule {
    Rule::amount(what, "$/MWh", -100_000.0, 100_000.0)
}

pub(super) const CAPACITY_PRICE: Rule = Rule::amount("the capacity price", "$/MW-day", 0.0, 1e9);
pub(super) const GROWTH: Rule = Rule::growth("the growth of energy prices");

/// A zone's prices that go by year.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ZonePrices {
    pub name: String,
    /// What multiplies the zone's shape of energy prices, by calendar year.
    pub level: Yearly,
    /// $/MW-day, by energy year.
    pub capacity_price: Yearly,
}

/// `pieces` are the deliveries to this zone; there is at least one.
pub(super) fn check_zone<'a>(
    c: &mut Checker,
    name: &str,
    zone: &Zone,
    inflation: f64,
    pieces: impl DoubleEndedIterator<Item = &'a Piece> + Clone,
) -> Option<(Profile, ZonePrices)> {
    let at = Path::of("zones").key(name);
    let (first, last) = (pieces.clone().next()?.month, pieces.clone().next_back()?.month);
    let energy_at = at.key("energy");
    let profile = shape(c, &energy_at, &zone.energy, pieces);
    let level = level(c, &energy_at, &zone.energy, inflation, first.year..=last.year);
    let capacity_price = c.track(
        &at.key("capacity_price"),
        zone.capacity_price.as_ref(),
        CAPACITY_PRICE,
        YearKind::Energy,
        first.energy_year().0..=last.energy_year().0,
    );
    Some((profile?, ZonePrices { name: name.to_owned(), level: level?, capacity_price: capacity_price? }))
}

pub(super) fn shape<'a>(
    c: &mut Checker,
    at: &Path,
    energy: &Energy,
    pieces: impl Iterator<Item = &'a Piece>,
) -> Option<Profile> {
    c.one_of(at, "the energy price", &energy.shapes())?;
    let shape = if let Some(series) = &energy.hourly {
        series.warn_of_money(c, &at.key("hourly"), energy.is_dated() && energy.dollars_of().is_none());
        return hourly(c, &at.key("hourly"), series, pieces);
    } else if let Some(prices) = &energy.monthly {
        let on_peak =
            c.list(&at.down("monthly.on_peak"), &prices.on_peak, Some(12), price("the on-peak price"));
        c.list(&at.down("monthly.off_peak"), &prices.off_peak, Some(12), price("the off-peak price"))
            .and(on_peak)?;
        Shape::Peak(prices.on_peak.iter().zip(&prices.off_peak).map(|(on, off)| [*on, *off]).collect())
    } else if let Some(table) = &energy.build_up {
        build_up(c, &at.key("build_up"), table)?
    } else if let Some(rows) = &energy.month_hour {
        month_hour(c, &at.key("month_hour"), rows, price("the energy price"))?;
        Shape::MonthHour(rows.clone())
    } else {
        year_month(c, &at.key("year_month"), energy.year_month.as_deref().unwrap_or_default(), pieces)?
    };
    warn_of_mean(c, at, energy, &shape);
    Some(Profile::unscaled(shape))
}

fn build_up(c: &mut Checker, at: &Path, table: &BuildUp) -> Option<Shape> {
    let ratio = |what| Rule::fraction(what, 0.0, 5.0);
    let columns = [
        ("hub_on_peak", &table.hub_on_peak, price("the hub's on-peak price")),
        ("off_peak_ratio", &table.off_peak_ratio, ratio("this zone's ratio of off-peak to on-peak prices")),
        ("zone_ratio_on_peak", &table.zone_ratio_on_peak, ratio("this zone's on-peak ratio to the hub")),
        ("zone_ratio_off_peak", &table.zone_ratio_off_peak, ratio("this zone's off-peak ratio to the hub")),
    ];
    let checked = columns.map(|(key, values, rule)| c.list(&at.key(key), values, Some(12), rule));
    checked.into_iter().collect::<Option<()>>().map(|()| Shape::Peak(table.prices()))
}

fn year_month<'a>(
    c: &mut Checker,
    at: &Path,
    rows: &[Vec<f64>],
    mut pieces: impl Iterator<Item = &'a Piece>,
) -> Option<Shape> {
    if rows.is_empty() {
        return c.missing(at.clone(), "the forecast by year and month");
    }
    let mut prices = BTreeMap::new();
    for (index, row) in rows.iter().enumerate() {
        let &[year, month, on_peak, off_peak] = &row[..] else {
            let found = count(row.len(), "value");
            return c.fail(
                at.index(index)
                    .problem(format!("The row has {found}. Give year, month, on-peak and off-peak price.")),
            );
        };
        let is_month = year.fract() == 0.0
            && YEARS.contains(&(year as i32))
            && month.fract() == 0.0
            && (1.0..=12.0).contains(&month);
        c.ensure(is_month, || {
            at.index(index).problem(format!(
                "Year {} and month {} name no month. Write them as 2030 and 6.",
                figure(year),
                figure(month)
            ))
        })?;
        let rule = price("the energy price");
        for (column, value) in [(2, on_peak), (3, off_peak)] {
            c.ensure(rule.allows(value), || rule.broken_by(value, at.index(index).index(column)))?;
        }
        let month = Month { year: year as i32, month: month as u8 };
        c.ensure(prices.insert(month, [on_peak, off_peak]).is_none(), || {
            at.index(index).problem(format!("{month} is given twice. Keep one row."))
        })?;
    }
    match pieces.find(|piece| !prices.contains_key(&piece.month)) {
        Some(Piece { month, .. }) => c.fail(at.problem(format!(
            "The forecast has no prices for {month}. Add a row for every month of delivery."
        ))),
        None => Some(Shape::PeakByMonth(prices)),
    }
}

fn hourly<'a>(
    c: &mut Checker,
    at: &Path,
    series: &Series,
    pieces: impl Iterator<Item = &'a Piece>,
) -> Option<Profile> {
    let summary = series.hours(c, at)?.summary();
    let unit = series.unit.unwrap_or(Unit::DollarsPerMwh);
    c.ensure(unit.quantity() == Quantity::Price, || {
        at.key("unit").problem(format!(
            "The series is in {}, which is not a price. Use one in $/MWh, $/kWh or c/kWh.",
            unit.name()
        ))
    })?;
    c.ensure(series.rated_mw.is_none(), || {
        at.key("rated_mw").problem("Prices have no rated size. Remove it.")
    })?;
    let rule = price("an hourly price");
    if let Some(doubt) = series.doubt_of_nines() {
        c.ensure(rule.allows(summary.max * unit.scale()), || at.problem(&doubt))?;
        c.warn(at.problem(doubt));
    }
    for extreme in [summary.min, summary.max].map(|value| value * unit.scale()) {
        c.ensure(rule.allows(extreme), || rule.broken_by(extreme, at.key("unit")))?;
    }
    let mean = summary.mean * unit.scale();
    if !USUAL_MEAN_PRICE.contains(&mean) {
        c.warn(at.key("unit").problem(format!(
            "The mean price is {mean:.2} $/MWh, which is unusual. Check the unit and the column."
        )));
    }
    Some(Profile { shape: series_shape(c, at, series, pieces)?, scale: unit.scale() })
}

fn level(
    c: &mut Checker,
    at: &Path,
    energy: &Energy,
    inflation: f64,
    years: RangeInclusive<i32>,
) -> Option<Yearly> {
    let in_series = energy.hourly.as_ref().is_some_and(|series| series.dollar_year.is_some());
    let dollars_at = if in_series { at.key("hourly") } else { at.clone() };
    c.ensure(!in_series || energy.dollar_year.is_none(), || {
        at.key("dollar_year").problem("The dollar year is given here and in the series. Keep one.")
    })?;
    if energy.is_dated() {
        if energy.growth.is_some() {
            c.warn(at.key("growth").problem("Dated prices stand as they are, so the growth is not used."));
        }
        let Some(dollar_year) = energy.dollars_of() else { return Some(Yearly::new(years, |_| 1.0)) };
        c.year(&dollars_at, "dollar_year", Some(dollar_year), "the dollar year")?;
        return Some(Yearly::new(years, |year| compound(inflation, f64::from(year - dollar_year))));
    }
    c.ensure(energy.dollars_of().is_none(), || {
        let message = "Only dated prices have a dollar year; these stand at their price year and grow from it. Remove it.";
        dollars_at.key("dollar_year").problem(message)
    })?;
    let price_year = c.year(at, "year", energy.year, "the year of the energy prices")?;
    let (first, last) = (*years.start(), *years.end());
    c.ensure(price_year <= first, || {
        at.key("year").problem(format!(
            "The energy prices are for {price_year}, but delivery starts in {first}. Give prices for {first} or before."
        ))
    })?;
    if last == price_year {
        return Some(Yearly::new(years, |_| 1.0));
    }
    let growth = c.track(
        &at.key("growth"),
        energy.growth.as_ref(),
        GROWTH,
        YearKind::Calendar,
        price_year + 1..=last,
    )?;
    if let Some(year) = growth.years().find(|&year| growth.at(year).abs() > 0.4) {
        let change = percent(growth.at(year));
        c.warn(
            at.key("growth")
                .problem(format!("Energy prices change by {change} in {year}. Check that you mean it.")),
        );
    }
    let mut level: f64 = (price_year + 1..first).map(|year| 1.0 + growth.at(year)).product();
    Some(Yearly::new(years, |year| {
        level *= if year > price_year { 1.0 + growth.at(year) } else { 1.0 };
        level
    }))
}
