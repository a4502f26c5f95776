//! Checks a study and prices every contract in every scenario.

use super::charges::{Terms, check_contract};
use super::compare::{Comparison, Named, crossings, ranking};
use super::curve::{Basis, ContractCurve, Priced, PublishedPoint, Replacement};
use super::indices::{Rates, check_scenarios, find_index};
use super::inputs::{Contract, Horizon, Study};
use crate::check::Checker;
use crate::problem::Path;
use crate::words::{count, figure, grouped, percent, quoted};
use jiff::civil::Date;
use serde::Serialize;

/// Where prices are listed, unless the study says otherwise.
pub const CAPACITY_FACTORS: [f64; 12] = [0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95];

const MOST_CONTRACTS: usize = 100;

/// The assumptions in use, and the contracts against each other.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct StudyResult {
    /// The date in whose dollars prices are compared.
    #[cfg_attr(feature = "schema", schemars(with = "crate::catalogue::Day"))]
    pub date: Date,
    /// The nominal discount rate, as a fraction a year.
    pub discount_rate: f64,
    /// The capacity factors at which prices are listed, as fractions.
    pub capacity_factors: Vec<f64>,
    /// The capacity factor of the ranking, as a fraction.
    pub rank_at: f64,
    /// Under a common horizon, the years that every price covers.
    pub horizon_years: Option<usize>,
    /// The contracts against each other in each scenario.
    pub scenarios: Vec<Comparison>,
}

/// The curves run through the contracts for each scenario in turn.
pub(crate) fn price_study(
    c: &mut Checker,
    study: &Study,
    contracts: &[Contract],
) -> Option<(StudyResult, Vec<ContractCurve>)> {
    let (at, list_at) = (Path::of("contract_study"), Path::of("contracts"));
    c.at_most(&list_at, contracts.len(), MOST_CONTRACTS, "contracts")?;
    let basis = check_basis(c, &at, study, contracts);
    let grid = check_grid(c, &at.key("capacity_factors"), &study.capacity_factors);
    let rank_at = c.number(&at, "rank_at", study.rank_at);
    let scenarios = check_scenarios(c, &at, study);
    c.names(&list_at, contracts.iter().map(|contract| contract.name.as_str()));
    let terms = c.each(&list_at, contracts, |c, at, contract| check_contract(c, at, contract, study));
    let published = c.each(&list_at, contracts, |c, at, it| check_published(c, at, it, scenarios.as_deref()));
    let (basis, grid, rank_at, terms, published) = (basis?, grid?, rank_at?, terms?, published?);
    let (low, high) = (*grid.first()?, *grid.last()?);

    let (mut curves, mut comparisons) = (Vec::new(), Vec::new());
    for (number, Rates { name: scenario, rates }) in scenarios?.into_iter().enumerate() {
        let price = |terms| Priced::new(terms, &basis, &rates);
        let named: Vec<Named> =
            contracts.iter().map(|it| it.name.as_str()).zip(terms.iter().map(price)).collect();
        for (index, (name, priced)) in named.iter().enumerate() {
            let points = published[index].iter().filter(|(of, _)| *of == number).map(|(_, point)| *point);
            let curve = ContractCurve {
                name: (*name).to_owned(),
                scenario: scenario.clone(),
                points: grid.iter().filter(|at| priced.runs_at(**at)).map(|at| priced.point(*at)).collect(),
                payments: priced.payments(rank_at),
                published: points.collect(),
                curve: priced.curve(low, high),
            };
            check_prices(c, &list_at.index(index), priced, &curve, rank_at, number == 0)?;
            curves.push(curve);
        }
        let unranked = named.iter().filter(|(_, priced)| !priced.runs_at(rank_at));
        comparisons.push(Comparison {
            name: scenario,
            ranking: ranking(&named, rank_at),
            unranked: unranked.map(|(name, _)| (*name).to_owned()).collect(),
            crossings: crossings(&named, low, high),
            rates: study.indices.keys().cloned().zip(rates).collect(),
        });
    }
    let result = StudyResult {
        date: basis.date,
        discount_rate: basis.discount_rate,
        capacity_factors: grid.to_vec(),
        rank_at,
        horizon_years: basis.replacement.map(|it| it.horizon_years),
        scenarios: comparisons,
    };
    Some((result, curves))
}

fn check_basis(c: &mut Checker, at: &Path, study: &Study, contracts: &[Contract]) -> Option<Basis> {
    let date = c.need(at, "date", study.date);
    let discount_rate = c.number(at, "discount_rate", study.discount_rate);
    let deflator = c.need(at, "deflator", study.deflator.as_ref());
    let deflator = deflator.and_then(|name| find_index(c, at.key("deflator"), study, name));
    let replacement = match &study.horizon {
        Some(horizon) => Some(check_horizon(c, &at.key("horizon"), horizon, study, contracts, deflator)?),
        None => None,
    };
    Some(Basis { date: date?.0, discount_rate: discount_rate?, deflator: deflator?, replacement })
}

fn check_horizon(
    c: &mut Checker,
    at: &Path,
    horizon: &Horizon,
    study: &Study,
    contracts: &[Contract],
    deflator: Option<usize>,
) -> Option<Replacement> {
    let price = c.number(at, "replacement_price", horizon.replacement_price);
    let index = horizon.index.as_ref().map_or(deflator, |name| find_index(c, at.key("index"), study, name));
    // A term that is out of range has a message of its own.
    let longest =
        contracts.iter().filter_map(|it| it.term_years).filter(|term| *term <= 100).fold(1, i32::max);
    let years = horizon.years.unwrap_or(longest);
    c.optional(at, "years", horizon.years.map(f64::from))?;
    c.ensure(years >= longest, || {
        at.key("years").problem(format!(
            "The horizon of {} is shorter than the longest contract. Give {longest} or more.",
            count(years as usize, "year")
        ))
    })?;
    Some(Replacement { horizon_years: years as usize, price: price?, index: index? })
}

fn check_grid<'a>(c: &mut Checker, at: &Path, given: &'a [f64]) -> Option<&'a [f64]> {
    let grid = if given.is_empty() { &CAPACITY_FACTORS } else { given };
    c.at_most(at, grid.len(), 100, "capacity factors")?;
    c.list(at, grid, None)?;
    let Some(index) = grid.windows(2).position(|pair| pair[0] >= pair[1]) else { return Some(grid) };
    let message = |show: fn(f64) -> String| {
        let (before, value) = (show(grid[index]), show(grid[index + 1]));
        format!("The capacity factor {value} follows {before}. List them from low to high, each once.")
    };
    c.fail(at.index(index + 1).problem(message(figure)).in_form(message(percent)))
}

/// Each published point, with the position of its scenario.
fn check_published(
    c: &mut Checker,
    at: &Path,
    contract: &Contract,
    scenarios: Option<&[Rates]>,
) -> Option<Vec<(usize, PublishedPoint)>> {
    let sets = c.each(&at.key("published"), &contract.published, |c, at, set| {
        let grid = check_grid(c, &at.key("capacity_factors"), &set.capacity_factors)?;
        c.list(&at.key("prices"), &set.prices, Some(grid.len()))?;
        let name = set.scenario.as_ref();
        let number = scenarios?.iter().position(|it| name.is_none_or(|name| *name == it.name));
        if let (None, Some(name)) = (number, name) {
            // No result depends on them, and one warning serves for all the contracts.
            c.warn(Path::of("contract_study.scenarios").problem(format!(
                "There is no scenario named {}, so the prices published for it are not shown.",
                quoted(name)
            )));
        }
        let points = grid.iter().zip(&set.prices);
        let points = points.filter_map(|(&capacity_factor, &price)| {
            Some((number?, PublishedPoint { capacity_factor, price }))
        });
        Some(points.collect::<Vec<_>>())
    });
    Some(sets?.concat())
}

/// Inputs that are each in range can still compound to nonsense, or be in the wrong unit.
fn check_prices(
    c: &mut Checker,
    at: &Path,
    priced: &Priced,
    curve: &ContractCurve,
    rank_at: f64,
    warns: bool,
) -> Option<()> {
    let Terms { min_capacity_factor: least, .. } = *priced.terms;
    let typical = priced.point(rank_at.max(least));
    let levels = curve.curve.iter().chain([&typical]).flat_map(|point| [point.price, point.price_start]);
    c.ensure(levels.chain(curve.payments.iter().map(|it| it.price)).all(|price| price.abs() < 1e9), || {
        at.key("charges")
            .problem("The price grows past all bounds. Check the dates and the rates of the indices.")
    })?;
    if curve.payments.is_empty() || curve.points.is_empty() {
        let absent = if curve.points.is_empty() { "it has no curve" } else { "it is not ranked" };
        let message = format!("The contract has no price below {}, so {absent}.", percent(least));
        c.warn(at.key("min_capacity_factor").problem(message));
    }
    let at_full = priced.point(1.0).price;
    if warns && !(0.5..=50.0).contains(&at_full) {
        c.warn(at.key("charges").problem(format!(
            "Run all year, the contract costs {} c/kWh. Check the units: a charge per kWh is in cents, and \
             every other in dollars.",
            grouped(at_full, 2)
        )));
    }
    Some(())
}
