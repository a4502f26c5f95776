//! Checks a project's output into a profile of shares of capacity.

use super::profile::{Profile, Shape, peak_hours};
use super::schedule::{Piece, runs};
use crate::calendar::MONTH_NAMES;
use crate::check::Checker;
use crate::inputs::{Output, PeakOutput};
use crate::problem::{Code, Path};
use crate::series::{Dated, Quantity, Replayed, Series, Unit, Usage};
use crate::words::{capitalized, count, figure, grouped, percent};

/// Turbines can run a little above their nameplate. Past this share of it, the unit is doubted.
const MOST_SHARE: f64 = 1.05;

pub(crate) fn check_output(
    c: &mut Checker,
    at: &Path,
    output: &Output,
    capacity_mw: f64,
    pieces: &[Piece],
) -> Option<Profile> {
    let shapes = [
        ("capacity_factor", output.capacity_factor.is_some()),
        ("month_hour", output.month_hour.is_some()),
        ("monthly", output.monthly.is_some()),
        ("hourly", output.hourly.is_some()),
    ];
    c.one_of(at, "the output", &shapes)?;
    if let Some(series) = &output.hourly {
        return hourly(c, at, output, series, capacity_mw, pieces);
    }
    c.ensure(output.rated_mw.is_none(), || {
        at.key("rated_mw").problem("A rated size scales only an hourly series in MW or kW. Remove it.")
    })?;
    if let Some(rows) = &output.month_hour {
        let at = at.key("month_hour");
        month_hour(c, &at, rows)?;
        note_surplus(c, &at, rows.iter().flatten().copied().fold(0.0, f64::max));
        warn_of_negative(c, &at, rows.iter().flatten().filter(|share| **share < 0.0).count(), "value");
        return Some(Profile::unscaled(Shape::MonthHour(rows.clone())));
    }
    if let Some(totals) = &output.monthly {
        return monthly(c, &at.key("monthly"), totals, capacity_mw, pieces);
    }
    let share = c.number(at, "capacity_factor", output.capacity_factor)?;
    Some(Profile::unscaled(Shape::Flat(share)))
}

pub(super) fn month_hour(c: &mut Checker, at: &Path, rows: &[Vec<f64>]) -> Option<()> {
    if rows.is_empty() {
        return c.missing(at.clone(), "the table of 12 months by 24 hours");
    }
    c.ensure(rows.len() == 12, || {
        at.problem(format!("The table has {}. Give 12 months of 24 hours each.", count(rows.len(), "row")))
    })?;
    rows.iter().enumerate().try_for_each(|(month, row)| c.list(&at.index(month), row, Some(24)))
}

fn warn_of_negative(c: &mut Checker, at: &Path, number: usize, noun: &str) {
    if number > 0 {
        c.warn(at.problem(format!(
            "The output is negative in {}. Negative output earns nothing.",
            count(number, noun)
        )));
    }
}

fn monthly(
    c: &mut Checker,
    at: &Path,
    output: &PeakOutput,
    capacity_mw: f64,
    pieces: &[Piece],
) -> Option<Profile> {
    let kinds = [
        ("on_peak_mwh", "the on-peak output", &output.on_peak_mwh),
        ("off_peak_mwh", "the off-peak output", &output.off_peak_mwh),
    ];
    let checked = kinds.map(|(key, _, mwh)| c.list(&at.key(key), mwh, Some(12)));
    checked.into_iter().collect::<Option<()>>()?;
    for (key, what, mwh) in kinds {
        if let Some(month) = mwh.iter().position(|mwh| *mwh == 0.0) {
            let (what, name) = (capitalized(what), MONTH_NAMES[month]);
            let message = format!("{what} of {name} is 0 MWh. Check that it is not a blank.");
            c.warn(at.key(key).index(month).problem(message).coded(Code::Unusual));
        }
    }
    for month in pieces.iter().map(|piece| piece.month) {
        for ((key, what, mwh), hours) in kinds.iter().zip(peak_hours(month)) {
            let (given, most) = (mwh[month.index()], capacity_mw * hours);
            c.ensure(given <= most * MOST_SHARE, || {
                at.key(key).index(month.index()).problem(format!(
                    "{} of {} is {} MWh, but {} MW can make at most {} MWh in those {hours} hours of {month}. \
                     Check that the unit is MWh, not kWh, and that the size is right.",
                    capitalized(what),
                    MONTH_NAMES[month.index()],
                    figure(given),
                    figure(capacity_mw),
                    grouped(most, 0)
                ))
            })?;
        }
    }
    let totals: Vec<_> =
        output.on_peak_mwh.iter().zip(&output.off_peak_mwh).map(|(on, off)| [*on, *off]).collect();
    warn_of_negative(c, at, totals.as_flattened().iter().filter(|mwh| **mwh < 0.0).count(), "value");
    Some(Profile::new(Shape::PeakTotals(totals), 1.0 / capacity_mw))
}

fn hourly(
    c: &mut Checker,
    parent: &Path,
    output: &Output,
    series: &Series,
    capacity_mw: f64,
    pieces: &[Piece],
) -> Option<Profile> {
    let at = parent.key("hourly");
    let series = &*series.as_output(c, &at, capacity_mw)?;
    let summary = series.hours(c, &at)?.summary();
    c.ensure(series.dollar_year.is_none(), || {
        at.key("dollar_year").problem("Output has no dollar year. Remove it.")
    })?;
    c.ensure(series.rated_mw.is_none() || output.rated_mw.is_none(), || {
        parent.key("rated_mw").problem("The rated size is given here and in the series. Keep one.")
    })?;
    let rated_at = if series.rated_mw.is_some() { &at } else { parent };
    let rated_mw = c.optional(rated_at, "rated_mw", series.rated_mw.or(output.rated_mw))?;
    let unit = series.unit.unwrap_or_else(|| {
        let unit = if summary.max <= MOST_SHARE && rated_mw.is_none() { Unit::Share } else { Unit::Mw };
        let name = if unit.is_share() { "shares of capacity" } else { "MW" };
        c.warn(at.key("unit").problem(format!("The series names no unit. Its values are taken as {name}.")));
        unit
    });
    c.ensure(unit.quantity() != Quantity::WindSpeed, || {
        let message = "The series holds wind speeds, which are not output.";
        (at.key("unit").problem(format!(
            "{message} To estimate the output from them, add wind = {{ losses = 0.15 }} to the series."
        )))
        .in_form(format!("{message} Estimate the output from them."))
        .coded(Code::WindSpeedAsOutput)
    })?;
    c.ensure(unit.quantity() == Quantity::Output, || {
        at.key("unit").problem(format!(
            "The series is in {}, which is not output. Use one in MW, kW or shares.",
            unit.name()
        ))
    })?;
    c.ensure(rated_mw.is_none() || !unit.is_share(), || {
        rated_at
            .key("rated_mw")
            .problem("Shares of capacity need no rated size. Remove it, or change the unit.")
    })?;
    let size_mw = rated_mw.unwrap_or(capacity_mw);
    let scale = if unit.is_share() { unit.scale() } else { unit.scale() / size_mw };
    let doubt = series.doubt_of_nines();
    c.ensure(summary.max * scale <= MOST_SHARE, || {
        if let Some(doubt) = &doubt {
            return at.problem(format!("{doubt} Otherwise check the unit: it is above capacity."));
        }
        let remedy = match unit {
            Unit::Share if summary.max <= 100.0 * MOST_SHARE => "If it is in percent or MW, change the unit.",
            Unit::Share | Unit::Percent => "If it is in MW or kW, change the unit.",
            Unit::Mw | Unit::Mwh if summary.max * scale > 20.0 => "If it is in kW, change the unit to kW.",
            _ => "Check the unit and the size. If it describes a larger plant, give that plant's rated MW.",
        };
        let capacity =
            if unit.is_share() { "capacity".to_owned() } else { format!("{} MW", figure(size_mw)) };
        let share = percent(libm::round(summary.max * scale * 1000.0) / 1000.0);
        at.key("unit").problem(format!(
            "The output reaches {} ({}), which is {share} of {capacity}. {remedy}",
            figure(summary.max),
            unit.name()
        ))
    })?;
    if let Some(doubt) = doubt {
        c.warn(at.problem(doubt));
    }
    note_surplus(c, &at, summary.max * scale);
    warn_of_negative(c, &at, summary.negative, "hour");
    if series.screening {
        c.warn(
            at.problem("The output is a screening estimate from wind speeds, not a P50 energy assessment."),
        );
    }
    let remedy =
        "Dated output must cover every hour of delivery. Load a series that does, or repeat this one.";
    Some(Profile::new(series_shape(c, &at, series, pieces.iter(), remedy)?, scale))
}

/// Says that output above the plant's size is kept. `highest` is a share of that size.
fn note_surplus(c: &mut Checker, at: &Path, highest: f64) {
    if highest > 1.0005 {
        let message = format!(
            "The output reaches {:.1}% of the plant's size. Turbines can run up to 5% above their nameplate, so it \
             is used as given.",
            highest * 100.0
        );
        c.warn(at.problem(message).coded(Code::AboveNameplate));
    }
}

/// Places a series over the hours of `pieces`. `remedy` says what to do if a dated one does not cover them.
pub(super) fn series_shape<'a>(
    c: &mut Checker,
    at: &Path,
    series: &Series,
    pieces: impl Iterator<Item = &'a Piece>,
    remedy: &str,
) -> Option<Shape> {
    if c.need(at, "use", series.usage)? == Usage::Repeat {
        return Replayed::check(c, at, series).map(Shape::Replayed);
    }
    Dated::check(c, at, series, &runs(pieces.map(Piece::span)), remedy).map(Shape::Dated)
}
