//! Whether wind and prices come from the same hours. Windy hours are cheap hours, so it matters.

use crate::calendar::Hour;
use crate::check::Checker;
use crate::problem::{Code, Path};
use crate::series::{Replayed, Series, Usage};
use crate::words::{count, quoted};
use std::ops::Range;

fn dates(series: &Series) -> Option<Range<Hour>> {
    let first = series.first()?;
    Some(first..first.plus(series.values.as_ref()?.values().len() as i64))
}

/// The hours to which two series can be cut so that both repeat the same whole years, and the number of years.
pub fn shared_years(a: &Series, b: &Series) -> Option<(Range<Hour>, usize)> {
    let (a, b) = (dates(a)?, dates(b)?);
    let bounds = Replayed::bounds(a.start.max(b.start), a.end.min(b.end));
    let &[start, .., end] = &bounds[..] else { return None };
    Some((start..end, bounds.len() - 1))
}

/// `at` is the place of the project's output.
pub(crate) fn warn_if_unpaired(c: &mut Checker, at: &Path, output: &Series, prices: &Series, zone: &str) {
    if output.usage == Some(Usage::Dated) && prices.usage == Some(Usage::Dated) {
        return;
    }
    let whole_years = |dates: &Range<Hour>| Replayed::bounds(dates.start, dates.end);
    let days = |dates: &Range<Hour>| {
        format!("{} to {}", dates.start.on_model_clock().0, dates.end.plus(-1).on_model_clock().0)
    };
    let mut code = Code::Unpaired;
    let cause = match (dates(output), dates(prices)) {
        (Some(wind), Some(market)) if wind == market || whole_years(&wind) == whole_years(&market) => return,
        (Some(wind), Some(market)) => {
            let remedy = match shared_years(output, prices).filter(|_| output.usage == prices.usage) {
                Some((shared, years)) => {
                    code = Code::UnpairedYears;
                    format!("Cut both to the {} that they share, {}.", count(years, "year"), days(&shared))
                }
                None => "Use series over the same whole years.".to_owned(),
            };
            format!("their dates differ ({} and {}). {remedy}", days(&wind), days(&market))
        }
        (None, None) => "neither has dates. Check that both come from the same weather year.".to_owned(),
        (wind, _) => {
            let undated = if wind.is_none() { "the output has" } else { "the prices have" };
            format!("{undated} no dates. Check that both come from the same weather year.")
        }
    };
    c.warn(at.key("hourly").problem(format!(
        "The output and the prices at {} may not be paired hour by hour, which can move an LNOC by dollars: {cause}",
        quoted(zone)
    )).coded(code));
}
