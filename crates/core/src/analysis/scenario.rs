//! Alternative valuations: the same bids under other market and evaluation inputs.

use super::scenario_words::{energy_words, prices_apart, track_words, tracks_apart};
use crate::bid::{Cache, Period, build};
use crate::check::Checker;
use crate::inputs::{Case, Energy, Evaluation, Scenario, check};
use crate::problem::{Code, Path, Problem, Problems};
use crate::settlement::ProjectResult;
use crate::track::YearKind;
use crate::words::{dollars, percent, quoted};
use serde::Serialize;

/// An input that a scenario changes.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Difference {
    /// The name of the input.
    pub input: String,
    /// The case's own value, in words.
    pub base: String,
    /// The scenario's value, in words.
    pub alternative: String,
    /// The note beside the input.
    pub reason: Option<String>,
}

/// A project's LNOC under an alternative valuation.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ScenarioLnoc {
    /// The name of the project.
    pub name: String,
    /// The nominal LNOC, in $/MWh.
    pub lnoc_nominal: f64,
    /// The real LNOC, in $/MWh in the dollars of the base year.
    pub lnoc_real: f64,
    /// The change in nominal LNOC that each difference causes alone, in $/MWh.
    pub effects: Vec<f64>,
    /// The rest of the change, in $/MWh.
    pub interaction: f64,
}

/// An alternative valuation of the projects.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ScenarioResult {
    /// The name of the scenario.
    pub name: String,
    /// The reason that the case gives for it.
    pub note: Option<String>,
    /// Each input that it changes.
    pub differences: Vec<Difference>,
    /// The LNOC of each project under it.
    pub projects: Vec<ScenarioLnoc>,
}

impl ScenarioResult {
    /// Every scenario, for the project at `index` alone, whose plain result is `plain`.
    pub fn of(
        case: &Case,
        index: usize,
        plain: &ProjectResult,
        cache: &mut Cache,
    ) -> Result<(Vec<ScenarioResult>, Vec<Problem>), Problems> {
        check(|c| value_scenarios(c, case, &[(index, plain)], cache))
    }
}

struct Change<'a> {
    difference: Difference,
    apply: Box<dyn Fn(&mut Case) + 'a>,
}

/// `base` with the shape and years that `other` gives. The base's growth stays, unless it is that of
/// repeated prices and the new ones are dated.
fn with_prices(base: &Energy, other: &Energy) -> Energy {
    let has_shape = other.shapes().iter().any(|(_, given)| *given);
    let mut energy =
        if has_shape { other.clone() } else { Energy { note: other.note.clone(), ..base.clone() } };
    energy.dollar_year = other.dollar_year.or(energy.dollar_year);
    energy.year = other.year.or(base.year);
    energy.growth = base.growth.clone().filter(|_| !energy.is_dated() || base.is_dated());
    energy
}

fn changes<'a>(case: &'a Case, scenario: &'a Scenario) -> Vec<Change<'a>> {
    let mut changes = Vec::new();
    let mut add = |input: String,
                   [base, mut alternative]: [String; 2],
                   reason: Option<&String>,
                   apply: Box<dyn Fn(&mut Case) + 'a>| {
        let mut changed = case.clone();
        apply(&mut changed);
        if changed != *case {
            if base == alternative {
                alternative += "; with other notes or settings";
            }
            changes.push(Change {
                difference: Difference { input, base, alternative, reason: reason.cloned() },
                apply,
            });
        }
    };
    let (base, other) = (&case.evaluation, &scenario.evaluation);
    type Slot = fn(&mut Evaluation) -> &mut Option<f64>;
    let rates: [(&str, _, _, Slot); 3] = [
        ("Discount rate", base.discount_rate, other.discount_rate, |it| &mut it.discount_rate),
        ("Inflation", base.inflation, other.inflation, |it| &mut it.inflation),
        ("Class average", base.class_average, other.class_average, |it| &mut it.class_average),
    ];
    for (input, was, now, slot) in rates.into_iter().filter(|rate| rate.2.is_some()) {
        let words = [was, now].map(|rate| rate.map_or("none".to_owned(), percent));
        add(
            input.to_owned(),
            words,
            other.note.as_ref(),
            Box::new(move |case| *slot(&mut case.evaluation) = now),
        );
    }
    if other.base_year.is_some() {
        let words = [base, other].map(|it| it.base_year.unwrap_or_default().to_string());
        add(
            "Base year".to_owned(),
            words,
            other.note.as_ref(),
            Box::new(|case| case.evaluation.base_year = other.base_year),
        );
    }
    if let Some(rating) = &other.class_rating {
        let tracks = [base.class_rating.as_ref(), Some(rating)];
        let words = tracks_apart(tracks.map(|track| track_words(track, percent)), tracks, percent);
        let apply = |case: &mut Case| case.evaluation.class_rating = Some(rating.clone());
        add(
            "ELCC class rating".to_owned(),
            words,
            rating.note.as_ref().or(other.note.as_ref()),
            Box::new(apply),
        );
    }
    let money = |value| dollars(value, 2);
    let (years, price) =
        (scenario.rec.years.or(case.rec.years), scenario.rec.price.as_ref().or(case.rec.price.as_ref()));
    let words = [(case.rec.years, case.rec.price.as_ref()), (years, price)].map(|(years, price)| {
        format!(
            "{}, by {} year",
            track_words(price, money),
            if years == Some(YearKind::Energy) { "energy" } else { "calendar" }
        )
    });
    let words = tracks_apart(words, [case.rec.price.as_ref(), price], money);
    let reason =
        scenario.rec.price.as_ref().and_then(|track| track.note.as_ref()).or(scenario.rec.note.as_ref());
    add(
        "REC price".to_owned(),
        words,
        reason,
        Box::new(move |case| (case.rec.years, case.rec.price) = (years, price.cloned())),
    );

    for (name, other) in &scenario.zones {
        let base = &case.zones[name];
        if let Some(track) = &other.capacity_price {
            let tracks = [base.capacity_price.as_ref(), Some(track)];
            let words = tracks_apart(tracks.map(|track| track_words(track, money)), tracks, money);
            let apply = move |case: &mut Case| case.zones[name].capacity_price = Some(track.clone());
            add(
                format!("Capacity price at {name}"),
                words,
                track.note.as_ref().or(other.note.as_ref()),
                Box::new(apply),
            );
        }
        let reason = other.energy.note.as_ref().or(other.note.as_ref());
        let mut prices = with_prices(&base.energy, &other.energy);
        // Growth is a difference of its own only where either growth fits either set of prices.
        let growth_apart = prices.year == base.energy.year && prices.is_dated() == base.energy.is_dated();
        let mut words = [energy_words(&base.energy), energy_words(&prices)];
        if let Some(track) = other.energy.growth.as_ref().filter(|_| !growth_apart) {
            words[1] += &format!(", growing {}", track_words(Some(track), percent));
            prices.growth = Some(track.clone());
        }
        if (Energy { note: base.energy.note.clone(), ..prices.clone() }) != base.energy {
            add(
                format!("Energy prices at {name}"),
                prices_apart(words, [&base.energy, &prices]),
                reason,
                Box::new(move |case| case.zones[name].energy = prices.clone()),
            );
        }
        if let Some(track) = other.energy.growth.as_ref().filter(|_| growth_apart) {
            let tracks = [base.energy.growth.as_ref(), Some(track)];
            let words = tracks_apart(tracks.map(|track| track_words(track, percent)), tracks, percent);
            let apply = move |case: &mut Case| case.zones[name].energy.growth = Some(track.clone());
            add(
                format!("Energy price growth at {name}"),
                words,
                track.note.as_ref().or(reason),
                Box::new(apply),
            );
        }
    }
    changes
}

pub(crate) fn value_scenarios(
    c: &mut Checker,
    case: &Case,
    plain: &[(usize, &ProjectResult)],
    cache: &mut Cache,
) -> Option<Vec<ScenarioResult>> {
    let at = Path::of("scenarios");
    c.names(&at, case.scenarios.iter().map(|scenario| scenario.name.as_str()));
    c.each(&at, &case.scenarios, |c, at, scenario| {
        for name in scenario.zones.keys() {
            c.find(|| at.key("zones").key(name), "zone", name, case.zones.keys().map(String::as_str))?;
        }
        let changes = changes(case, scenario);
        if changes.is_empty() {
            let name = quoted(&scenario.name);
            c.warn(
                at.problem(format!("{name} changes nothing. Give it an input that differs from the case's."))
                    .coded(Code::DoesNotApply),
            );
        }
        // The base case is sound, so whatever goes wrong here is the scenario's doing.
        let inside = |problem: Problem| match problem.path.0.first() == Path::of("projects").0.first() {
            true => Problem {
                message: format!("Under {}: {}", quoted(&scenario.name), problem.message),
                ..problem
            },
            false => {
                let path = Path([at.0.clone(), problem.path.0.clone()].concat());
                problem.moved_to(path)
            }
        };
        let mut evaluate = |changes: &[Change<'_>], index: usize| {
            let mut changed = case.clone();
            changes.iter().for_each(|change| (change.apply)(&mut changed));
            match c.apart(|c| build(c, &changed, index, Period::Term, cache)) {
                Ok((bid, warnings)) => Some((bid.result(), warnings)),
                Err(problems) => c.fail_all(problems.0.into_iter().map(inside)),
            }
        };
        let mut new_warnings = Vec::new();
        let lnocs = plain.iter().map(|&(index, plain)| {
            let ((_, known), (result, warnings)) = (evaluate(&[], index)?, evaluate(&changes, index)?);
            new_warnings.extend(warnings.into_iter().filter(|warning| !known.contains(warning)));
            let alone = changes
                .chunks(1)
                .map(|change| Some(evaluate(change, index)?.0.lnoc_nominal - plain.lnoc_nominal));
            let effects: Vec<f64> = alone.collect::<Option<_>>()?;
            let interaction = result.lnoc_nominal - plain.lnoc_nominal - effects.iter().sum::<f64>();
            let ProjectResult { name, lnoc_nominal, lnoc_real, .. } = result;
            Some(ScenarioLnoc { name, lnoc_nominal, lnoc_real, effects, interaction })
        });
        let projects: Vec<ScenarioLnoc> = lnocs.collect::<Option<_>>()?;
        let is_same = |(it, (_, plain)): (&ScenarioLnoc, &(usize, &ProjectResult))| {
            (it.lnoc_nominal, it.lnoc_real) == (plain.lnoc_nominal, plain.lnoc_real)
        };
        let has_every_bid = !projects.is_empty() && projects.len() == case.projects.len();
        if has_every_bid && !changes.is_empty() && projects.iter().zip(plain).all(is_same) {
            let name = quoted(&scenario.name);
            let message =
                format!("{name} moves no LNOC. Check that the bids use the inputs which it changes.");
            c.warn(at.problem(message).coded(Code::DoesNotApply));
        }
        new_warnings.into_iter().for_each(|warning| c.warn(inside(warning)));
        let differences = changes.into_iter().map(|change| change.difference).collect();
        Some(ScenarioResult {
            name: scenario.name.clone(),
            note: scenario.note.clone(),
            differences,
            projects,
        })
    })
}
