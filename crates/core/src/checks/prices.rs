//! Checks a zone's prices over the years in which a project delivers to it.

use super::forecast;
use super::level::check_level;
use super::output::{month_hour, series_shape};
use super::profile::{Profile, Shape};
use super::schedule::Piece;
use crate::calendar::{MONTH_NAMES, Month, YEARS};
use crate::catalogue::{Field, Input};
use crate::check::{Checker, out_of_range, slip};
use crate::inputs::{BuildUp, Energy, PeakPrices, Zone};
use crate::problem::{Code, Path};
use crate::series::{Quantity, Series, Unit};
use crate::track::{YearKind, Yearly};
use crate::words::{count, dollars, figure};
use std::collections::BTreeMap;

/// A zone's prices that go by year.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ZonePrices {
    /// The name of the zone.
    pub name: String,
    /// What multiplies the zone's shape of energy prices, by calendar year.
    pub level: Yearly,
    /// The capacity price in $/MW-day, by energy year.
    pub capacity_price: Yearly,
    /// For a dated forecast that ends before delivery does: the calendar year that is repeated after its end.
    pub repeated_year: Option<i32>,
}

/// `pieces` are the deliveries that need this zone's prices; there is at least one.
pub(crate) fn check_zone<'a>(
    c: &mut Checker,
    (name, zone): (&String, &Zone),
    inflation: f64,
    pieces: impl DoubleEndedIterator<Item = &'a Piece> + Clone,
) -> Option<(Profile, ZonePrices)> {
    let at = Path::of("zones").key(name);
    let (first, last) = (pieces.clone().next()?.month, pieces.clone().next_back()?.month);
    let energy_at = at.key("energy");
    let shape = check_shape(c, &energy_at, &zone.energy, inflation, pieces);
    let level = check_level(c, &energy_at, &zone.energy, inflation, first.year..=last.year);
    let energy_years = first.energy_year().0..=last.energy_year().0;
    let capacity_price =
        c.track(&at.key("capacity_price"), zone.capacity_price.as_ref(), YearKind::Energy, energy_years);
    let (profile, repeated_year) = shape?;
    Some((
        profile,
        ZonePrices { name: name.clone(), level: level?, capacity_price: capacity_price?, repeated_year },
    ))
}

/// The shape of a zone's energy prices, and the year that it repeats if it is a forecast that ends early.
pub(crate) fn check_shape<'a>(
    c: &mut Checker,
    at: &Path,
    energy: &Energy,
    inflation: f64,
    pieces: impl Iterator<Item = &'a Piece> + Clone,
) -> Option<(Profile, Option<i32>)> {
    c.one_of(at, "the energy price", &energy.shapes())?;
    c.assumed(at, energy.assumed.as_ref());
    let shape = if let Some(series) = &energy.hourly {
        let series_at = at.key("hourly");
        series.warn_of_money(c, &series_at, energy.is_dated() && energy.dollars_of().is_none());
        let scale = hourly_scale(c, &series_at, series)?;
        let shape = match forecast::continue_hours(c, at, energy, inflation, pieces.clone())? {
            Some(continued) => Shape::Continued(continued),
            None => series_shape(c, &series_at, series, pieces, forecast::REMEDY)?,
        };
        let repeated_year = if let Shape::Continued(it) = &shape { Some(it.year) } else { None };
        return Some((Profile::new(shape, scale), repeated_year));
    } else if let Some(prices) = &energy.monthly {
        monthly(c, &at.key("monthly"), prices)?
    } else if let Some(table) = &energy.build_up {
        build_up(c, &at.key("build_up"), table)?
    } else if let Some(rows) = &energy.month_hour {
        let at = at.key("month_hour");
        month_hour(c, &at, rows)?;
        doubt_rows(c, &at, rows);
        doubt_mean(c, || at, rows.iter().flatten().sum::<f64>() / (12.0 * 24.0));
        Shape::MonthHour(rows.clone())
    } else {
        let mut months =
            year_month(c, &at.key("year_month"), energy.year_month.as_deref().unwrap_or_default())?;
        let repeated_year = forecast::continue_months(c, at, energy, inflation, &mut months, pieces)?;
        return Some((Profile::unscaled(Shape::PeakByMonth(months)), repeated_year));
    };
    Some((Profile::unscaled(shape), None))
}

/// A month's mean price is seldom this many times that of the middle month, or as small a part of it.
const MOST_MONTH_RATIO: f64 = 4.0;

fn doubt_rows(c: &mut Checker, at: &Path, rows: &[Vec<f64>]) {
    let means: Vec<f64> = rows.iter().map(|row| row.iter().sum::<f64>() / 24.0).collect();
    let mut sorted = means.clone();
    sorted.sort_by(f64::total_cmp);
    let usual = sorted[6] / MOST_MONTH_RATIO..=sorted[6] * MOST_MONTH_RATIO;
    if let Some(month) = means.iter().position(|mean| sorted[6] > 0.0 && !usual.contains(mean)) {
        let (name, own, middle) = (MONTH_NAMES[month], dollars(means[month], 2), dollars(sorted[6], 2));
        let message = format!(
            "The prices of {name} average {own}/MWh, where a usual month averages {middle}. Check that its row is \
             not blank or in another unit."
        );
        c.warn(at.index(month).problem(message).coded(Code::Jump));
    }
}

/// Single hours may have any price, so a shape by hours is judged by its mean, against the range of a month's price.
fn doubt_mean(c: &mut Checker, at: impl FnOnce() -> Path, mean: f64) {
    let monthly = PeakPrices::FIELD.child("off_peak").unwrap_or(PeakPrices::FIELD);
    let field = Field { label: "Mean price", ..monthly.also_usual(None) };
    if let Some(warning) = slip(&field, libm::round(mean * 1e4) / 1e4, None, at) {
        c.warn(warning);
    }
}

fn monthly(c: &mut Checker, at: &Path, prices: &PeakPrices) -> Option<Shape> {
    let on_peak = c.list(&at.key("on_peak"), &prices.on_peak, Some(12));
    c.list(&at.key("off_peak"), &prices.off_peak, Some(12)).and(on_peak)?;
    let [on_peak, off_peak] = [&prices.on_peak, &prices.off_peak].map(|it| it.iter().sum::<f64>() / 12.0);
    if off_peak > on_peak * 1.05 && !c.has_doubted(at) {
        let (on_peak, off_peak) = (dollars(on_peak, 2), dollars(off_peak, 2));
        let message = format!(
            "The off-peak price averages {off_peak}/MWh, which is above the on-peak price of {on_peak}/MWh. Check \
             that the two lists are not swapped."
        );
        c.warn(at.key("off_peak").problem(message).coded(Code::Disagrees));
    }
    Some(Shape::Peak(prices.on_peak.iter().zip(&prices.off_peak).map(|(on, off)| [*on, *off]).collect()))
}

fn build_up(c: &mut Checker, at: &Path, table: &BuildUp) -> Option<Shape> {
    let columns = [
        ("hub_on_peak", &table.hub_on_peak),
        ("off_peak_ratio", &table.off_peak_ratio),
        ("zone_ratio_on_peak", &table.zone_ratio_on_peak),
        ("zone_ratio_off_peak", &table.zone_ratio_off_peak),
    ];
    let checked = columns.map(|(key, values)| c.list(&at.key(key), values, Some(12)));
    checked.into_iter().collect::<Option<()>>().map(|()| Shape::Peak(table.prices()))
}

fn year_month(c: &mut Checker, at: &Path, rows: &[Vec<f64>]) -> Option<BTreeMap<Month, [f64; 2]>> {
    if rows.is_empty() {
        return c.missing(at.clone(), "the forecast by year and month");
    }
    let (mut prices, mut field) = (BTreeMap::new(), c.field(at));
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
        for (column, value) in [(2, on_peak), (3, off_peak)] {
            c.judge(&field, value, None, || at.index(index).index(column))?;
            // One warning serves for a whole forecast that is in the wrong unit.
            field.usual = field.usual.filter(|usual| usual.includes(value));
        }
        let month = Month { year: year as i32, month: month as u8 };
        c.ensure(prices.insert(month, [on_peak, off_peak]).is_none(), || {
            at.index(index).problem(format!("{month} is given twice. Keep one row."))
        })?;
    }
    Some(prices)
}

/// The factor that turns the values of a series of prices into $/MWh.
fn hourly_scale(c: &mut Checker, at: &Path, series: &Series) -> Option<f64> {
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
    let field = c.field(at);
    if let Some(doubt) = series.doubt_of_nines() {
        c.ensure(field.allows(summary.max * unit.scale()), || at.problem(&doubt))?;
        c.warn(at.problem(doubt));
    }
    for extreme in [summary.min, summary.max].map(|value| value * unit.scale()) {
        c.ensure(field.allows(extreme), || out_of_range(&field, extreme, at.key("unit")))?;
    }
    doubt_mean(c, || at.key("unit"), summary.mean * unit.scale());
    Some(unit.scale())
}
