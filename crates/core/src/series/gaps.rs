//! Missing hours: finding them, naming them, and filling the small ones.

use crate::calendar::Hour;
use crate::check::Checker;
use crate::problem::{Code, Path};
use crate::words::{count, listed};
use std::ops::Range;

/// The most hours that may be filled in a year.
pub(super) const MOST_FILLED: i64 = 72;

/// The runs of hours in `wanted` that `values`, beginning at `first`, do not give.
pub(super) fn find(values: &[f64], first: Hour, wanted: Range<Hour>) -> Vec<Range<Hour>> {
    let mut gaps: Vec<Range<Hour>> = Vec::new();
    for hour in (wanted.start.0..wanted.end.0).map(Hour) {
        if value_at(values, first, hour).is_nan() {
            match gaps.last_mut() {
                Some(gap) if gap.end == hour => gap.end = hour.plus(1),
                _ => gaps.push(hour..hour.plus(1)),
            }
        }
    }
    gaps
}

fn value_at(values: &[f64], first: Hour, hour: Hour) -> f64 {
    let index = usize::try_from(hour.0 - first.0).ok();
    index.and_then(|index| values.get(index)).copied().unwrap_or(f64::NAN)
}

/// The hours of `wanted`, each missing one taken from the day before or, failing that, the day after.
pub(super) fn fill(values: &[f64], first: Hour, wanted: Range<Hour>) -> Vec<f64> {
    let mut filled: Vec<f64> =
        (wanted.start.0..wanted.end.0).map(|hour| value_at(values, first, Hour(hour))).collect();
    for hour in 24..filled.len() {
        if filled[hour].is_nan() {
            filled[hour] = filled[hour - 24];
        }
    }
    for hour in (24..filled.len()).rev() {
        if filled[hour - 24].is_nan() {
            filled[hour - 24] = filled[hour];
        }
    }
    filled
}

fn hours_in(gaps: &[Range<Hour>], within: &Range<Hour>) -> i64 {
    gaps.iter().map(|gap| (gap.end.min(within.end).0 - gap.start.max(within.start).0).max(0)).sum()
}

/// Names the first few gaps. A series with no dates has no year to name.
fn describe(gaps: &[Range<Hour>], has_dates: bool) -> String {
    let name = |hour: Hour| hour.to_string()[if has_dates { 0 } else { 5 }..].to_owned();
    let mut names: Vec<String> = (gaps.iter().take(4))
        .map(|gap| match gap.end.plus(-1) {
            last if last == gap.start => name(last),
            last => format!("{} to {}", name(gap.start), name(last)),
        })
        .collect();
    if gaps.len() > 4 {
        names.push(count(gaps.len() - 4, "more gap"));
    }
    let hours: i64 = gaps.iter().map(|gap| gap.end.0 - gap.start.0).sum();
    format!("{} ({})", count(hours as usize, "hour"), listed(names, "and"))
}

/// Refuses gaps that are too many for one of the `years` or too long, and warns of the rest.
pub(super) fn check(
    c: &mut Checker,
    at: &Path,
    gaps: &[Range<Hour>],
    mut years: impl Iterator<Item = Range<Hour>>,
    has_dates: bool,
    remedy: &str,
) -> Option<()> {
    let long = gaps.iter().find(|gap| gap.end.0 - gap.start.0 > MOST_FILLED).cloned();
    if let Some(bad) = long.or_else(|| years.find(|year| hours_in(gaps, year) > MOST_FILLED)) {
        let inside: Vec<_> =
            gaps.iter().filter(|gap| gap.start < bad.end && bad.start < gap.end).cloned().collect();
        return c.fail(
            at.problem(format!(
                "The series lacks {}, and at most {MOST_FILLED} in a year can be filled. {remedy}",
                describe(&inside, has_dates)
            ))
            .coded(Code::NotCovered),
        );
    }
    if !gaps.is_empty() {
        c.warn(at.problem(format!(
            "The series is missing {}. Each takes the same hour of the day before (the day after, at the very start).",
            describe(gaps, has_dates)
        )));
    }
    Some(())
}
