//! What may I bid, and what matters?

use crate::properties::each_number;
use crate::{Edit, assert_close, assert_says, mixes, open, oracle, paper};
use levelize_core::lnoc::{Basis, Driver};
use serde_json::{Value, json};

#[test]
fn solve_gives_the_highest_whole_cent() {
    let bid = paper().results().bids.remove(0);
    for (target, price) in [(53.0, 100.0), (53.0099, 100.0), (52.9999, 99.99), (-47.0, 0.0), (60.01, 107.01)]
    {
        assert_eq!(bid.solve(target, Basis::Nominal).unwrap().first_year_price, price, "{target}");
    }
    // A real $50 is a nominal 50 x 2.12 / 2.1 = $50.476.
    assert_eq!(bid.solve(50.0, Basis::Real).unwrap().first_year_price, 97.47);
}

#[test]
fn solve_finds_the_end_of_a_run_of_prices_that_round_alike() {
    let price = json!({ "from": 2022, "values": [100], "escalation": -0.9, "round_to_cents": true });
    let bid = paper().with("projects.0.price", price).results().bids.remove(0);
    // $4.44 falls to 44 cents, 4 cents and nothing by 2025; $4.45 to 45 cents, 5 cents and 1 cent.
    assert_eq!(bid.solve(-47.0, Basis::Nominal).unwrap().first_year_price, 4.44);
}

#[test]
fn solve_says_when_a_target_cannot_be_reached() {
    let bid = paper().results().bids.remove(0);
    let refusal = |target| bid.solve(target, Basis::Nominal).unwrap_err().message;
    assert_says(&refusal(-47.01), "even a price of zero gives -$47.00/MWh");
    assert_says(&refusal(1e6), "a price above $100,000/MWh");
    assert_says(&refusal(f64::NAN), "it is not a number");
}

#[test]
fn a_cent_more_than_the_solution_misses_the_target() {
    for seed in 2000..2008 {
        let case = open(&mixes::case(seed));
        let basis = if seed % 2 == 0 { Basis::Nominal } else { Basis::Real };
        let solution = case.results().bids[0].solve(41.5, basis).unwrap();
        let given: Vec<f64> =
            case.get("projects.0.price.values").items().iter().flat_map(|it| it.number()).collect();
        let [at, above] = [0.0, 0.01].map(|more| {
            let values = given.iter().map(|value| value / given[0] * (solution.first_year_price + more));
            let answer = oracle::answer(&case.with("projects.0.price.values", values.collect()), 0);
            if basis == Basis::Real { answer.real } else { answer.nominal }
        });
        assert!(at <= 41.5 && 41.5 < above, "seed {seed}: {at} and {above}");
    }
}

#[test]
fn a_steeper_escalator_takes_a_lower_first_price() {
    let case = paper().with("projects.0.price.from", json!(2025));
    let solution = case.results().bids[0].solve_with_escalation(53.0, Basis::Nominal, 0.1).unwrap();
    // 151 days of each year are paid at one energy year's price and 214 at the next, so each dollar of the first
    // price levelizes to (151 + 214 x 1.1) / 365 x 2 / (1 + 1 / 1.1) = 1.10904, and 100 / 1.10904 = 90.168.
    assert_eq!(solution.first_year_price, 90.16);
}

#[test]
fn each_end_of_the_tornado_is_the_lnoc_of_a_changed_case() {
    let case = paper()
        .with("projects.0.term_years", json!(5))
        .with(
            "projects.0.phases",
            json!([{ "mw": 60, "start": "2025-03-31" }, { "mw": 40, "start": "2026-01-15" }]),
        )
        .with("projects.0.price", json!({ "from": 2025, "values": [100], "escalation": 0.03 }))
        .with("projects.0.annual_allowance_mwh", json!(420_000))
        .with("projects.0.ucap", json!({ "rule": "three-year-blend", "class_average": 0.176 }))
        .with("zones.Z.energy.growth.values", json!([0.04]))
        .with("sensitivity", json!({ "delay_months": [1, 11], "rec_price": [-1, 0.5] }));
    let scaled = |path: &str, change: f64| {
        let mut value: Value = case.get(path).json();
        each_number(&mut value, &|number| number * (1.0 + change));
        case.with(path, value)
    };
    let started = |[first, second]: [&str; 2], price_from: i32| {
        let case = case.with("projects.0.phases.0.start", json!(first));
        case.with("projects.0.phases.1.start", json!(second)).with("projects.0.price.from", json!(price_from))
    };
    let swings = case.results().tornadoes.remove(0).swings;
    let mut widths = Vec::new();
    for swing in swings {
        let ends = match swing.driver {
            Driver::EnergyPrice => [-0.2, 0.2].map(|change| scaled("zones.Z.energy.monthly", change)),
            Driver::CapacityPrice => {
                [-0.3, 0.3].map(|change| scaled("zones.Z.capacity_price.values", change))
            }
            Driver::RecPrice => [-1.0, 0.5].map(|change| scaled("rec.price.values", change)),
            Driver::Output => [-0.1, 0.1].map(|change| scaled("projects.0.output", change)),
            Driver::DiscountRate => {
                [0.09, 0.11].map(|rate| case.with("evaluation.discount_rate", json!(rate)))
            }
            _ => [started(["2025-04-30", "2026-02-15"], 2025), started(["2026-02-28", "2026-12-15"], 2026)],
        };
        let (found, expected) =
            (swing.lnoc_nominal.unwrap(), ends.map(|case| oracle::answer(&case, 0).nominal));
        (0..2).for_each(|end| assert_close(found[end], expected[end], swing.driver.label()));
        widths.push((expected[1] - expected[0]).abs());
    }
    assert!(widths.len() == 6 && widths.is_sorted_by(|a, b| a >= b), "{widths:?}");
}

#[test]
fn a_bar_that_cannot_be_computed_says_why() {
    let results = paper().with("sensitivity.delay_months", json!([-12, 0])).results();
    let last = &results.tornadoes[0].swings[5];
    assert_eq!((last.driver, last.lnoc_nominal), (Driver::DelayMonths, None));
    assert_says(last.problem.as_ref().unwrap(), "delivery starts in 2024");
}
