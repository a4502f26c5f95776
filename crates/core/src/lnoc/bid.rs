//! Checks a project against its market. The result cannot fail to compute.

use super::check_output::{SIZE, check_output};
use super::check_prices::{self, CAPACITY_PRICE, GROWTH, ZonePrices, check_zone};
use super::delivery::{self, Delivery, Ledger, Stage};
use super::market::Evaluation;
use super::pairing::warn_if_unpaired;
use super::project::Project;
use super::terms::Terms;
use super::unusual::warn_of_unusual;
use crate::calendar::Month;
use crate::case::Case;
use crate::check::{Checker, Rule};
use crate::problem::{Kind, Path, Problem, Problems};
use crate::track::{YearKind, Yearly};
use crate::words::{figure, listed, percent, quoted};
use std::collections::BTreeMap;
use std::sync::Arc;

/// A checked project with its market and its ledger.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bid {
    pub name: String,
    pub exclusive_group: Option<String>,
    pub capacity_mw: f64,
    pub discounting: Discounting,
    pub terms: Terms,
    /// The zones that it delivers to, in the order of its phases.
    pub zones: Vec<ZonePrices>,
    pub rec_years: YearKind,
    /// $/MWh, by `rec_years`.
    pub rec_price: Yearly,
    pub ledger: Arc<Ledger>,
    pub(super) delivery: Delivery,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Discounting {
    pub rate: f64,
    pub inflation: f64,
    pub base_year: i32,
}

/// Keeps each project's last ledger, so that a change of a price, a rate or another project does not
/// go through its hours again.
#[derive(Debug, Default)]
pub struct Cache(BTreeMap<usize, (Delivery, Arc<Ledger>)>);

impl Cache {
    fn ledger(&mut self, index: usize, delivery: &Delivery) -> Arc<Ledger> {
        match self.0.get(&index) {
            Some((known, ledger)) if known == delivery => ledger.clone(),
            _ => {
                let ledger = Arc::new(delivery.ledger(1.0));
                self.0.insert(index, (delivery.clone(), ledger.clone()));
                ledger
            }
        }
    }
}

/// Checks every project, and gives the warnings too.
pub fn bids(case: &Case, cache: &mut Cache) -> Result<(Vec<Bid>, Vec<Problem>), Problems> {
    Checker::run(|c| check_bids(c, case, cache))
}

/// Checks the project at `index`, whatever is wrong with the others.
pub fn bid(case: &Case, index: usize, cache: &mut Cache) -> Result<(Bid, Vec<Problem>), Problems> {
    Checker::run(|c| {
        check_names(c, case, Some(index));
        check_as_given(c, case, index, cache)
    })
}

/// Checks the project of that `name`, which may be left out if the case has only one.
pub fn bid_named(case: &Case, name: Option<&str>) -> Result<(Bid, Vec<Problem>), Problems> {
    let (at, names) = (Path::of("projects"), case.projects.iter().map(|project| project.name.as_str()));
    let (index, _) = Checker::run(|c| match name {
        Some(name) => c.find(|| at, "project", name, names),
        None if case.projects.len() <= 1 => Some(0),
        None => c.fail(at.problem(format!(
            "The case has several projects. Name one: {}.",
            listed(names.map(quoted), "or")
        ))),
    })?;
    bid(case, index, &mut Cache::default())
}

pub(crate) fn check_bids(c: &mut Checker, case: &Case, cache: &mut Cache) -> Option<Vec<Bid>> {
    check_names(c, case, None);
    cache.0.retain(|index, _| *index < case.projects.len());
    let bids: Vec<_> = (0..case.projects.len()).map(|index| check_as_given(c, case, index, cache)).collect();
    bids.into_iter().collect()
}

/// A scenario or a sensitivity departs from the standard on purpose, so only the case itself is warned of it.
fn check_as_given(c: &mut Checker, case: &Case, index: usize, cache: &mut Cache) -> Option<Bid> {
    check_bid(c, case, index, cache).inspect(|bid| super::departures::warn(c, case, index, bid))
}

const REC_PRICE: Rule = Rule::amount("the REC price", "$/MWh", 0.0, 1e7);

/// Checks the market inputs that are given, as far as they can be checked without a project.
pub fn check_market(case: &Case) -> Result<(), Problem> {
    let checked = Checker::run(|c| {
        check_discounting(c, &case.evaluation);
        c.optional(
            &Path::of("evaluation"),
            "class_average",
            case.evaluation.class_average,
            Rule::share("the class average"),
        );
        let mut tracks = vec![(Path::of("rec.price"), &case.rec.price, REC_PRICE)];
        for (name, zone) in &case.zones {
            let at = Path::of("zones").key(name);
            check_prices::shape(c, &at.key("energy"), &zone.energy, std::iter::empty());
            tracks.push((at.key("capacity_price"), &zone.capacity_price, CAPACITY_PRICE));
            tracks.push((at.down("energy.growth"), &zone.energy.growth, GROWTH));
        }
        for (at, track, rule) in tracks {
            let from = track.as_ref().and_then(|track| track.from).unwrap_or(0);
            c.track(&at, track.as_ref(), rule, YearKind::Calendar, from..=from);
        }
        Some(())
    });
    let mut problems = checked.err().into_iter().flat_map(|problems| problems.0);
    problems.find(|problem| problem.kind != Kind::Missing).map_or(Ok(()), Err)
}

fn check_names(c: &mut Checker, case: &Case, only: Option<usize>) {
    let names = case.projects.iter().map(|project| project.name.as_str());
    let checked = Checker::run(|c| {
        c.names(&Path::of("projects"), names);
        Some(())
    });
    for problem in checked.err().into_iter().flat_map(|problems| problems.0) {
        if only.is_none_or(|index| problem.path.starts_with(&Path::of("projects").index(index))) {
            c.fail::<()>(problem);
        }
    }
}

fn check_discounting(c: &mut Checker, evaluation: &Evaluation) -> Option<Discounting> {
    let at = Path::of("evaluation");
    let rate = c.rate(&at, "discount_rate", evaluation.discount_rate, Rule::rate("the discount rate"));
    if let Some(rate) = rate.filter(|rate| *rate > 0.0 && *rate < 0.005) {
        let message = format!("The discount rate is only {} a year. Check that you mean it.", percent(rate));
        c.warn(at.key("discount_rate").problem(message));
    }
    let inflation =
        c.rate(&at, "inflation", evaluation.inflation, Rule::fraction("the inflation rate", -0.5, 0.99));
    let base_year = c.year(&at, "base_year", evaluation.base_year, "the base year");
    Some(Discounting { rate: rate?, inflation: inflation?, base_year: base_year? })
}

/// The phases, and the positions among the case's zones of those that they deliver to.
fn check_phases(
    c: &mut Checker,
    at: &Path,
    project: &Project,
    case: &Case,
) -> Option<(Vec<Stage>, Vec<usize>)> {
    let phases_at = at.key("phases");
    if project.phases.is_empty() {
        return c.missing(phases_at, "a phase with its size and start");
    }
    c.ensure(project.phases.len() <= 200, || {
        phases_at.problem(format!("There are {} phases. Give at most 200.", project.phases.len()))
    })?;
    let mut zones = Vec::new();
    let stages = c.each(&phases_at, &project.phases, |c, phase_at, phase| {
        let mw = c.number(phase_at, "mw", phase.mw, SIZE);
        let start = c.need(phase_at, "start", phase.start, "the start date");
        let owner = if phase.zone.is_some() { phase_at } else { at };
        let name = c.need(owner, "zone", phase.zone.as_ref().or(project.zone.as_ref()), "the zone")?;
        let zone = c.find(|| owner.key("zone"), "zone", name, case.zones.keys().map(String::as_str))?;
        if !zones.contains(&zone) {
            zones.push(zone);
        }
        Some(Stage { mw: mw?, start: start?.0, zone: zones.iter().position(|known| *known == zone)? })
    });
    Some((stages?, zones))
}

pub(super) fn check_bid(c: &mut Checker, case: &Case, index: usize, cache: &mut Cache) -> Option<Bid> {
    let at = Path::of("projects").index(index);
    let project = c.need(&Path::default(), "projects", case.projects.get(index), "a project")?;
    let output_at = at.key("output");
    let term = c.whole(&at, "term_years", project.term_years, Rule::amount("the term", "years", 1.0, 100.0));
    let phases = check_phases(c, &at, project, case);
    let degradation = c.or_zero(
        &output_at,
        "degradation",
        project.output.degradation,
        Rule::fraction("the degradation", 0.0, 0.1),
    );
    let allowance = Rule::amount("the allowance", "MWh", 1.0, 1e12);
    let allowance_mwh = c.optional(&at, "annual_allowance_mwh", project.annual_allowance_mwh, allowance);
    let discounting = check_discounting(c, &case.evaluation);

    let (stages, zone_numbers) = phases?;
    let capacity_mw = stages.iter().map(|stage| stage.mw).sum();
    let pieces = delivery::cut(&stages, term?, degradation.unwrap_or(0.0));
    let (first, last): (Month, Month) = (pieces.first()?.month, pieces.last()?.month);
    let energy_years = first.energy_year().0..=last.energy_year().0;
    let terms = Terms::check(c, &at, project, &case.evaluation, first.year, energy_years.clone());
    let output = check_output(c, &output_at, &project.output, capacity_mw, &pieces);
    let zones: Vec<_> = (zone_numbers.iter().enumerate())
        .map(|(own_number, &number)| {
            let (name, zone) = case.zones.get_index(number)?;
            if let (Some(wind), Some(prices)) = (&project.output.hourly, &zone.energy.hourly) {
                warn_if_unpaired(c, &output_at.key("hourly"), wind, prices, name);
            }
            let inflation = discounting.map_or(0.0, |it| it.inflation);
            check_zone(c, name, zone, inflation, pieces.iter().filter(|piece| piece.zone == own_number))
        })
        .collect();
    let rec = check_rec(c, case, first, last);

    let (prices, zones) = zones.into_iter().collect::<Option<(Vec<_>, Vec<_>)>>()?;
    let delivery =
        Delivery { pieces, output: output?, prices, allowance_mwh: degradation.and(allowance_mwh)? };
    let ledger = cache.ledger(index, &delivery);
    check_capacity_factor(c, &output_at, &ledger, capacity_mw)?;
    let (rec_years, rec_price) = rec?;
    let (name, exclusive_group) = (project.name.clone(), project.exclusive_group.clone());
    let bid = Bid {
        name,
        exclusive_group,
        capacity_mw,
        discounting: discounting?,
        terms: terms?,
        zones,
        rec_years,
        rec_price,
        ledger,
        delivery,
    };
    warn_of_unusual(c, &at, case, project, &bid);
    Some(bid)
}

fn check_rec(c: &mut Checker, case: &Case, first: Month, last: Month) -> Option<(YearKind, Yearly)> {
    let (at, rule) = (Path::of("rec"), REC_PRICE);
    let track = case.rec.price.as_ref();
    // With no price at all, that is the problem to report.
    let Some(kind) = case.rec.years.or(track.is_none().then_some(YearKind::Calendar)) else {
        let message =
            "The REC price does not say which years it goes by. Add years = \"calendar\" or \"energy\".";
        return c
            .fail(at.key("years").missing(message).in_form("Choose the years that the REC price goes by."));
    };
    Some((kind, c.track(&at.key("price"), track, rule, kind, kind.of(first)..=kind.of(last))?))
}

fn check_capacity_factor(c: &mut Checker, at: &Path, ledger: &Ledger, capacity_mw: f64) -> Option<()> {
    c.ensure(ledger.capacity_factor > 1e-9, || {
        at.problem("The project has no output at all, so it has no cost per MWh. Give output above zero.")
    })?;
    if !(0.20 - 1e-12..=0.65 + 1e-12).contains(&ledger.capacity_factor) {
        c.warn(at.problem(format!(
            "The implied capacity factor is {:.1}%, outside the usual 20% to 65%. Check the unit, and that the \
             output describes all {} MW.",
            ledger.capacity_factor * 100.0,
            figure(capacity_mw)
        )));
    }
    Some(())
}
