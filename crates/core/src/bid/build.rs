//! Checks a project against its market, and reduces its hours to a ledger.

use super::checked::{Bid, Cache};
use super::doubts;
use crate::check::Checker;
use crate::checks::{self, Setting, Stage, Terms};
use crate::delivery::{Delivery, Reference};
use crate::inputs::{Case, Form, Phase, Project};
use crate::problem::{Kind, Path};
use std::sync::Arc;

/// The part of a project's life that a bid covers.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Period {
    Term,
    /// From the end of each phase's term to the end of its life of this many years.
    AfterTerm(i32),
}

/// When and where a project delivers.
struct Schedule {
    stages: Vec<Stage>,
    /// The positions among the case's zones of those that it delivers to.
    zones: Vec<usize>,
    term_years: i32,
    period: Period,
}

pub(crate) fn build(
    c: &mut Checker,
    case: &Case,
    index: usize,
    period: Period,
    cache: &mut Cache,
) -> Option<Bid> {
    let at = Path::of("projects").index(index);
    let project = case.projects.get(index).or_else(|| c.missing(Path::of("projects"), "a project"))?;
    let term_years = c.whole(&at, "term_years", project.term_years);
    let (stages, zones) = checks::check_phases(c, &at, project, case);
    let (Some(stages), Some(term_years)) = (stages, term_years) else {
        return ask_for_the_rest(c, case, (index, &at), zones);
    };
    let bid = assemble(c, case, (index, &at), &Schedule { stages, zones, term_years, period }, cache)?;
    if period == Period::Term {
        doubts::warn(c, &at, case, project, &bid)?;
    }
    Some(bid)
}

/// Without a schedule, the inputs that go by year cannot be judged. While the schedule is still being filled in, those
/// of them that are absent are asked for too.
fn ask_for_the_rest(
    c: &mut Checker,
    case: &Case,
    (index, at): (usize, &Path),
    zones: Vec<usize>,
) -> Option<Bid> {
    let project = &case.projects[index];
    check_undated(c, case, at, project);
    let is_given = |phase: &Phase| phase.mw.is_some() && phase.start.is_some();
    if project.term_years.is_some() && !project.phases.is_empty() && project.phases.iter().all(is_given) {
        return None;
    }
    let start = jiff::civil::date(2035, 6, 1);
    let stages = (0..zones.len().max(1)).map(|zone| Stage { mw: 1000.0, start, zone }).collect();
    let schedule = Schedule { stages, zones, term_years: 2, period: Period::Term };
    let problems = c.apart(|c| assemble(c, case, (index, at), &schedule, &mut Cache::default())).err()?;
    c.fail_all(problems.0.into_iter().filter(|it| it.kind == Kind::Missing))
}

/// The degradation, the allowance and the rates, which do not depend on the schedule.
fn check_undated(
    c: &mut Checker,
    case: &Case,
    at: &Path,
    project: &Project,
) -> (Option<f64>, Option<Option<f64>>, Option<checks::Discounting>) {
    (
        c.number(&at.key("output"), "degradation", project.output.degradation),
        c.optional(at, "annual_allowance_mwh", project.annual_allowance_mwh),
        checks::check_discounting(c, &case.evaluation),
    )
}

fn assemble(
    c: &mut Checker,
    case: &Case,
    (index, at): (usize, &Path),
    schedule: &Schedule,
    cache: &mut Cache,
) -> Option<Bid> {
    let (project, output_at) = (&case.projects[index], at.key("output"));
    let (degradation, allowance_mwh, discounting) = check_undated(c, case, at, project);
    let inflation = discounting.map_or(0.0, |it| it.inflation);

    let (ages, is_merchant) = match schedule.period {
        Period::Term => (0..schedule.term_years, false),
        Period::AfterTerm(life_years) => (schedule.term_years..life_years, true),
    };
    let pieces = checks::cut(&schedule.stages, ages, degradation.unwrap_or(0.0));
    let (first, last) = (pieces.first()?.month, pieces.last()?.month);
    let capacity_mw = schedule.stages.iter().map(|stage| stage.mw).sum();
    let energy_years = first.energy_year().0..=last.energy_year().0;
    let setting = Setting { evaluation: &case.evaluation, capacity_mw, first_year: first.year, energy_years };
    let terms = if is_merchant { Terms::check_unpaid } else { Terms::check }(c, at, project, &setting);
    let output = checks::check_output(c, &output_at, &project.output, capacity_mw, &pieces);

    let zone = |c: &mut Checker, number: usize, own: Option<usize>| {
        let (name, zone) = case.zones.get_index(number)?;
        if let (Some(wind), Some(prices)) = (&project.output.hourly, &zone.energy.hourly) {
            checks::warn_if_unpaired(c, &output_at, wind, prices, name);
        }
        let pieces = pieces.iter().filter(move |piece| own.is_none_or(|own| piece.zone == own));
        checks::check_zone(c, (name, zone), inflation, pieces)
    };
    let zones: Vec<_> =
        schedule.zones.iter().enumerate().map(|(own, &number)| zone(c, number, Some(own))).collect();
    let curtails = project.settlement.as_ref().is_some_and(|it| it.curtail_negative);
    // After the contract, the reference zone matters only if it curtails.
    let reference = checks::check_contract(c, at, project, case, &schedule.zones)
        .map(|number| number.filter(|_| curtails || !is_merchant));
    let other_zone =
        reference.flatten().filter(|number| schedule.zones != [*number]).map(|it| zone(c, it, None));
    let rec = checks::check_rec(c, case, first, last);

    let (prices, zones) = zones.into_iter().collect::<Option<(Vec<_>, Vec<_>)>>()?;
    let own_zone = zones.first()?;
    let (other_prices, other_zone) = other_zone.map_or(Some(None), |zone| zone.map(Some))?.unzip();
    let is_monthly = project.form() == Form::Index;
    let (reference, reference_zone) = reference?
        .map(|_| {
            (Reference { prices: other_prices, is_monthly }, other_zone.unwrap_or_else(|| own_zone.clone()))
        })
        .unzip();
    let allowance_mwh = degradation.and(allowance_mwh)?.filter(|_| !is_merchant);
    let delivery = Arc::new(Delivery { pieces, output: output?, prices, reference, curtails, allowance_mwh });
    let (rec_years, rec_price) = rec?;
    Some(Bid {
        name: project.name.clone(),
        exclusive_group: project.exclusive_group.clone(),
        capacity_mw,
        discounting: discounting?,
        terms: terms?,
        zones,
        reference: reference_zone,
        rec_years,
        rec_price,
        ledger: cache.ledger((index, is_merchant), &delivery),
        delivery,
        is_merchant,
    })
}
