//! Checks a project's phases, and cuts their time of delivery into pieces.

use crate::calendar::{Hour, Month, anniversary};
use crate::check::Checker;
use crate::inputs::{Case, Project};
use crate::problem::{Code, Path};
use jiff::civil::Date;
use std::ops::Range;

const CREDITED_YEARS: i32 = 10;
const MOST_YEARS_BETWEEN_PHASES: i16 = 9;

/// A checked phase. `zone` counts the bid's own zones.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Stage {
    pub mw: f64,
    pub start: Date,
    pub zone: usize,
}

/// Whole days of one month in which the phases that deliver to one zone stay the same age.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Piece {
    pub month: Month,
    pub first: Hour,
    /// Counted from the month's first hour. Pieces that overlap at all have the same hours.
    pub hours: Range<usize>,
    pub zone: usize,
    pub mw: f64,
    /// `mw` after degradation.
    pub degraded_mw: f64,
    /// The part of `mw` that the three-year blend rates by the project's own summer factor.
    pub proven_mw: f64,
    /// The part of `degraded_mw` that has not reached its tenth anniversary, and so can earn a production credit.
    pub young_mw: f64,
}

impl Piece {
    pub fn is_simultaneous(&self, other: &Piece) -> bool {
        self.first == other.first
    }

    /// Its first hour and the hour after its last.
    pub fn span(&self) -> Range<Hour> {
        self.first..self.first.plus(self.hours.len() as i64)
    }

    pub fn is_summer(&self) -> bool {
        (6..=8).contains(&self.month.month)
    }
}

/// Cuts the delivery at the start of each month and at each phase's anniversaries. It covers the time in which
/// a phase has completed a number of years that is in `wanted`.
pub(crate) fn cut(stages: &[Stage], wanted: Range<i32>, degradation: f64) -> Vec<Piece> {
    let mut birthdays: Vec<(Date, usize)> = Vec::new();
    for (index, stage) in stages.iter().enumerate() {
        birthdays.extend((0..wanted.end + 1).map(|years| (anniversary(stage.start, years), index)));
    }
    birthdays.sort_unstable();
    let zones = stages.iter().map(|stage| stage.zone + 1).max().unwrap_or(0);
    // For each phase: the operating years it has completed, and the output that it has kept.
    let mut ages = vec![(-1, 1.0); stages.len()];
    let mut pieces = Vec::with_capacity(birthdays.len() * 13);
    let mut running: Vec<Piece> = Vec::new();
    for pair in birthdays.windows(2) {
        let ((from, stage), (to, _)) = (pair[0], pair[1]);
        let (age, kept) = ages[stage];
        ages[stage] = (age + 1, if age < 0 { kept } else { kept * (1.0 - degradation) });
        let (mut month, last_month) = (Month::of(from), Month::of(to));
        running.clear();
        running.extend((0..zones).map(|zone| Piece {
            month,
            first: Hour(0),
            hours: 0..0,
            zone,
            mw: 0.0,
            degraded_mw: 0.0,
            proven_mw: 0.0,
            young_mw: 0.0,
        }));
        for (stage, &(age, kept)) in stages.iter().zip(&ages).filter(|(_, (age, _))| wanted.contains(age)) {
            let piece = &mut running[stage.zone];
            piece.mw += stage.mw;
            piece.degraded_mw += stage.mw * kept;
            piece.proven_mw += stage.mw * f64::from(age.min(3)) / 3.0;
            piece.young_mw += if age < CREDITED_YEARS { stage.mw * kept } else { 0.0 };
        }
        running.retain(|piece| piece.mw > 0.0);
        let mut start = (from.day() as usize - 1) * 24;
        let mut first = month.first_hour().plus(start as i64);
        let months =
            12 * (last_month.year - month.year) + i32::from(last_month.month) - i32::from(month.month);
        for months_left in (0..months + 1).rev() {
            let end = 24 * if months_left == 0 { to.day() as usize - 1 } else { month.days() };
            if start < end {
                for piece in &running {
                    pieces.push(Piece { month, first, hours: start..end, ..*piece });
                }
                first = first.plus((end - start) as i64);
            }
            (month, start) = (month.next(), 0);
        }
    }
    pieces
}

/// Joins `spans`, which are in order of their starts, into runs that do not touch.
pub(super) fn runs(mut spans: impl Iterator<Item = Range<Hour>>) -> Vec<Range<Hour>> {
    let mut runs = Vec::new();
    let Some(mut run) = spans.next() else { return runs };
    for span in spans {
        if span.start.0 <= run.end.0 {
            run.end = Hour(run.end.0.max(span.end.0));
        } else {
            runs.push(std::mem::replace(&mut run, span));
        }
    }
    runs.push(run);
    runs
}

/// The position among the case's zones of the one that the key `key` of the table `at` names.
pub(crate) fn find_zone(
    c: &mut Checker,
    at: &Path,
    key: &str,
    name: Option<&String>,
    case: &Case,
) -> Option<usize> {
    let name = c.need(at, key, name)?;
    c.find(|| at.key(key), "zone", name, case.zones.keys().map(String::as_str))
}

/// The phases, and the positions among the case's zones of those that they deliver to. The zones that are sound are
/// given even if a phase is not.
pub(crate) fn check_phases(
    c: &mut Checker,
    at: &Path,
    project: &Project,
    case: &Case,
) -> (Option<Vec<Stage>>, Vec<usize>) {
    let phases_at = at.key("phases");
    if project.phases.is_empty() {
        let none = c.missing(phases_at, "a phase with its size and first delivery");
        return (none, find_zone(c, at, "zone", project.zone.as_ref(), case).into_iter().collect());
    }
    if c.at_most(&phases_at, project.phases.len(), 200, "phases").is_none() {
        return (None, Vec::new());
    }
    let mut zones = Vec::new();
    let stages = c.each(&phases_at, &project.phases, |c, phase_at, phase| {
        let mw = c.number(phase_at, "mw", phase.mw);
        let start = c.need(phase_at, "start", phase.start);
        let owner = if phase.zone.is_some() { phase_at } else { at };
        let zone = find_zone(c, owner, "zone", phase.zone.as_ref().or(project.zone.as_ref()), case)?;
        if !zones.contains(&zone) {
            zones.push(zone);
        }
        Some(Stage { mw: mw?, start: start?.0, zone: zones.iter().position(|known| *known == zone)? })
    });
    stages.iter().for_each(|stages| doubt_starts(c, &phases_at, stages));
    (stages, zones)
}

fn doubt_starts(c: &mut Checker, at: &Path, stages: &[Stage]) {
    let mut starts: Vec<_> = stages.iter().enumerate().map(|(index, it)| (it.start.year(), index)).collect();
    starts.sort_unstable();
    for pair in starts.windows(2) {
        let ((before, _), (year, index)) = (pair[0], pair[1]);
        if year - before > MOST_YEARS_BETWEEN_PHASES {
            let message =
                format!("This phase starts in {year}, and the one before it in {before}. Check both years.");
            c.warn(at.index(index).key("start").problem(message).coded(Code::Disagrees));
        }
    }
}
