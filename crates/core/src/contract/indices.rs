//! Resolves the indices, blends included, to one yearly rate each in every scenario.

use super::inputs::{Index, Study};
use crate::catalogue::Field;
use crate::check::Checker;
use crate::problem::{Code, Path};
use crate::words::{figure, percent, quoted};

const MOST_INDICES: usize = 100;
const MOST_SCENARIOS: usize = 20;

/// A scenario, with the yearly rate of each index in the study's order.
pub(super) struct Rates {
    pub name: String,
    pub rates: Vec<f64>,
}

enum Definition {
    Rate(f64),
    Blend(Vec<(usize, f64)>),
}

/// The position of the index that the key `at` names.
pub(super) fn find_index(c: &mut Checker, at: Path, study: &Study, name: &str) -> Option<usize> {
    c.find(|| at, "index", name, study.indices.keys().map(String::as_str))
}

pub(super) fn check_scenarios(c: &mut Checker, at: &Path, study: &Study) -> Option<Vec<Rates>> {
    let (indices_at, scenarios_at) = (at.key("indices"), at.key("scenarios"));
    c.at_most(&indices_at, study.indices.len(), MOST_INDICES, "indices")?;
    c.at_most(&scenarios_at, study.scenarios.len(), MOST_SCENARIOS, "scenarios")?;
    let definitions: Vec<_> = study
        .indices
        .iter()
        .map(|(name, index)| check_index(c, &indices_at.key(name), index, study))
        .collect();
    c.names(&scenarios_at, study.scenarios.iter().map(|scenario| scenario.name.as_str()));
    let changes = c.each(&scenarios_at, &study.scenarios, |c, at, scenario| {
        let (at, mut given, mut is_sound) = (at.key("rates"), vec![None; study.indices.len()], true);
        for (name, rate) in &scenario.rates {
            match (find_index(c, at.key(name), study, name), named(c, &at, name, *rate)) {
                (Some(index), Some(rate)) => given[index] = Some(rate),
                _ => is_sound = false,
            }
        }
        is_sound.then_some((scenario.name.clone(), given))
    });

    let definitions: Vec<_> = definitions.into_iter().collect::<Option<_>>()?;
    let base = resolve(c, &indices_at, study, &definitions, vec![None; definitions.len()])?;
    if study.scenarios.is_empty() {
        return Some(vec![Rates { name: "base".to_owned(), rates: base }]);
    }
    (changes?.into_iter())
        .map(|(name, given)| {
            Some(Rates { name, rates: resolve(c, &indices_at, study, &definitions, given)? })
        })
        .collect()
}

/// Checks a number that stands under the user's own `name` in the table `at`.
fn named(c: &mut Checker, at: &Path, name: &str, value: f64) -> Option<f64> {
    let field = c.field(at);
    let usual = field.usual.filter(|_| !c.has_doubted(at));
    c.judge(&Field { usual, ..field }, value, None, || at.key(name))
}

fn check_index(c: &mut Checker, at: &Path, index: &Index, study: &Study) -> Option<Definition> {
    let Some(blend) = &index.blend else { return c.number(at, "rate", index.rate).map(Definition::Rate) };
    c.one_of(at, "the index", &[("rate", index.rate.is_some()), ("blend", true)])?;
    let at = at.key("blend");
    if blend.is_empty() {
        return c.missing(at, "an index to blend, with its weight");
    }
    let sum: f64 = blend.values().sum();
    if blend.len() > 1 && (sum - 1.0).abs() > 0.011 {
        let message = format!(
            "The weights of the blend sum to {}, so it rises {} than the average of its indices. If it is meant as \
             their average, make the weights sum to 1.",
            figure(sum),
            if sum > 1.0 { "faster" } else { "more slowly" }
        );
        c.warn(at.problem(message).coded(Code::Disagrees));
    }
    let parts: Vec<_> = (blend.iter())
        .map(|(name, weight)| {
            let weight = named(c, &at, name, *weight);
            find_index(c, at.key(name), study, name).zip(weight)
        })
        .collect();
    parts.into_iter().collect::<Option<_>>().map(Definition::Blend)
}

/// Fills in the `rates` that are not given. Each pass settles the blends whose parts are known, so what
/// is left after as many passes as there are indices stands on a cycle.
fn resolve(
    c: &mut Checker,
    at: &Path,
    study: &Study,
    definitions: &[Definition],
    mut rates: Vec<Option<f64>>,
) -> Option<Vec<f64>> {
    for _ in definitions {
        for (index, definition) in definitions.iter().enumerate() {
            rates[index] = rates[index].or_else(|| match definition {
                Definition::Rate(rate) => Some(*rate),
                Definition::Blend(parts) => {
                    parts.iter().map(|&(part, weight)| Some(weight * rates[part]?)).sum()
                }
            });
        }
    }
    let checked: Vec<_> = (study.indices.keys().zip(rates))
        .map(|(name, rate)| {
            let complaint = match rate {
                Some(rate) if c.field_in(&at.key(name), "rate").allows(rate) => return Some(rate),
                Some(rate) => {
                    format!("comes to {} a year, which is out of range. Lower its weights", percent(rate))
                }
                None => "leads to a circle of blends. Make one index in the circle a rate".to_owned(),
            };
            c.fail(at.key(name).key("blend").problem(format!("The blend {} {complaint}.", quoted(name))))
        })
        .collect();
    checked.into_iter().collect()
}
