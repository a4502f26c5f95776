//! Checks the rates and the REC price that all bids share.

use super::prices::check_shape;
use crate::calendar::Month;
use crate::check::Checker;
use crate::inputs::{Case, Evaluation, check};
use crate::problem::{Code, Kind, Path, Problem};
use crate::track::{YearKind, Yearly};
use crate::words::percent;

/// The checked rates by which yearly sums are levelized.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Discounting {
    /// The nominal discount rate, as a fraction a year.
    pub rate: f64,
    /// Inflation, as a fraction a year.
    pub inflation: f64,
    /// The calendar year to which sums are discounted.
    pub base_year: i32,
}

pub(crate) fn check_discounting(c: &mut Checker, evaluation: &Evaluation) -> Option<Discounting> {
    let at = Path::of("evaluation");
    let rate = c.number(&at, "discount_rate", evaluation.discount_rate);
    let inflation = c.number(&at, "inflation", evaluation.inflation);
    let base_year = c.whole(&at, "base_year", evaluation.base_year);
    c.assumed(&at, evaluation.assumed.as_ref());
    let (rate, inflation) = (rate?, inflation?);
    if inflation > rate && !c.has_doubted(&at) {
        let (inflation, rate) = (percent(inflation), percent(rate));
        let message = format!(
            "The inflation rate of {inflation} is above the discount rate of {rate}. Check that the two are not \
             swapped, and that the discount rate is nominal."
        );
        c.warn(at.key("inflation").problem(message).coded(Code::Disagrees));
    }
    Some(Discounting { rate, inflation, base_year: base_year? })
}

/// The REC price from the month `first` to the month `last`, and the years that it goes by.
pub(crate) fn check_rec(
    c: &mut Checker,
    case: &Case,
    first: Month,
    last: Month,
) -> Option<(YearKind, Yearly)> {
    let (at, track) = (Path::of("rec"), case.rec.price.as_ref());
    let kind = c.need(&at, "years", case.rec.years);
    // A price that is given cannot be checked without its kind of year, but one that is absent can be asked for.
    let years = kind.or(track.is_none().then_some(YearKind::Calendar))?;
    kind.zip(c.track(&at.key("price"), track, years, years.of(first)..=years.of(last)))
}

/// Checks the market inputs that are given, as far as they can be checked without a project.
pub fn check_market(case: &Case) -> Result<(), Problem> {
    let checked = check(|c| {
        check_discounting(c, &case.evaluation);
        c.optional(&Path::of("evaluation"), "class_average", case.evaluation.class_average);
        let mut tracks = vec![
            (Path::of("rec.price"), &case.rec.price),
            (Path::of("evaluation.class_rating"), &case.evaluation.class_rating),
        ];
        for (name, zone) in &case.zones {
            let at = Path::of("zones").key(name);
            check_shape(c, &at.key("energy"), &zone.energy, 0.0, std::iter::empty());
            tracks.push((at.key("capacity_price"), &zone.capacity_price));
            tracks.push((at.down("energy.growth"), &zone.energy.growth));
        }
        for (at, track) in tracks {
            let from = track.as_ref().and_then(|track| track.from).unwrap_or(0);
            c.track(&at, track.as_ref(), YearKind::Calendar, from..=from);
        }
        Some(())
    });
    let mut problems = checked.err().into_iter().flat_map(|problems| problems.0);
    problems.find(|problem| problem.kind != Kind::Missing).map_or(Ok(()), Err)
}
