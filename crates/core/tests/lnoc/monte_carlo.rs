//! The Monte Carlo, against cases whose distributions are known in closed form.

use crate::{Edit, assert_close, assert_says, flat_prices, level, mixes, open, paper};
use levelize_core::Node;
use levelize_core::lnoc::Simulation;
use serde_json::{Value, json};

fn simulate(case: &Node, uncertainty: Value) -> Simulation {
    case.with("uncertainty", uncertainty).results().simulation.unwrap()
}

/// One year of delivery, four years after the base year.
fn one_year() -> Node {
    paper().with("projects.0.term_years", json!(1)).with("evaluation.base_year", json!(2021))
}

/// Whether `found` is within four standard errors of the share `chance` of 10,000 draws.
fn is_likely(found: f64, chance: f64) -> bool {
    (found - chance).abs() < 4.0 * (chance * (1.0 - chance) / 10_000.0).sqrt()
}

/// The standard normal distribution function.
fn normal(z: f64) -> f64 {
    0.5 * libm::erfc(-z / std::f64::consts::SQRT_2)
}

#[test]
fn the_same_seed_gives_the_same_answer() {
    let run = |seed| {
        simulate(&paper(), json!({ "seed": seed, "draws": 200, "output": 0.1, "rec_volatility": 0.1 }))
    };
    assert_eq!(run(7), run(7));
    assert_ne!(run(7).projects, run(8).projects);
}

#[test]
fn with_no_uncertainty_it_equals_the_plain_result() {
    let upgrade = json!({ "cost": 5e7, "tiers": [{ "ratepayer_share": 0.5 }] });
    for seed in 3000..3012 {
        let case = open(&mixes::case(seed)).with("projects.0.transmission", upgrade.clone());
        let results = case.with("uncertainty", json!({ "draws": 3, "weather_years": false })).results();
        let spread = &results.simulation.unwrap().projects[0];
        for found in spread.percentiles.iter().map(|it| it.lnoc_at_most).chain([spread.mean]) {
            assert_close(found, results.projects[0].lnoc_nominal, &format!("seed {seed}"));
        }
    }
}

#[test]
fn each_spread_gives_its_lognormal_percentiles() {
    // The chance that a lognormal factor with mean 1 is at most `factor`.
    let below = |factor: f64, spread: f64| normal(factor.ln() / spread + spread / 2.0);
    for (key, worth) in
        [("output", 4.0), ("energy_volatility", 30.0), ("capacity_volatility", 4.0), ("rec_volatility", 13.0)]
    {
        let spread = simulate(&one_year(), json!({ key: 0.15 })).projects.remove(0);
        assert_eq!(spread.percentiles.len(), 7);
        for percentile in spread.percentiles {
            let earned = 53.0 + worth - percentile.lnoc_at_most;
            // More output spreads the same capacity revenue thinner. A price takes four yearly steps.
            let chance =
                if key == "output" { below(worth / earned, 0.15) } else { 1.0 - below(earned / worth, 0.3) };
            assert!(is_likely(chance, percentile.chance), "{key}: {percentile:?} has a chance of {chance}");
        }
        assert_close(spread.histogram.iter().map(|bin| bin.share).sum(), 1.0, key);
    }
}

#[test]
fn wind_and_prices_draw_the_same_weather_year() {
    let two_years = |unit: &str, values: [f64; 2]| {
        let values = values.map(|value| format!("{value} ").repeat(8760)).concat();
        json!({ "use": "repeat", "unit": unit, "first_utc": "2021-01-01T05:00:00Z", "values": values })
    };
    let case = one_year()
        .with("projects.0.output", json!({ "hourly": two_years("share", [0.25, 0.5]) }))
        .with("zones.Z.energy", json!({ "year": 2025, "hourly": two_years("$/MWh", [60.0, 20.0]) }));
    let bins = simulate(&case, json!({})).projects.remove(0).histogram;
    let (low, high) = (bins[0], bins[bins.len() - 1]);
    // Unpaired years would give $23 and $59 too.
    assert_close(low.from, 100.0 - 60.0 - 8.0 - 13.0, "the calm year");
    assert_close(high.to, 100.0 - 20.0 - 4.0 - 13.0, "the windy year");
    assert_close(low.share + high.share, 1.0, "nothing between");
    assert!(is_likely(low.share, 0.5), "{low:?}");
}

#[test]
fn a_single_weather_year_says_that_it_gives_no_spread() {
    let hourly = json!({ "use": "repeat", "unit": "share", "values": "0.25 0.75 ".repeat(4380) });
    let simulation =
        simulate(&paper().with("projects.0.output", json!({ "hourly": hourly })), json!({ "draws": 50 }));
    assert_says(&simulation.assumptions.join(" "), "There is no weather spread for \"A\"");
    simulation.projects[0]
        .percentiles
        .iter()
        .for_each(|it| assert_close(it.lnoc_at_most, 53.0, "a percentile"));
}

#[test]
fn portfolios_win_under_the_same_draws() {
    let rival = |case: Node, index: usize, name: &str, zone: &str, price: f64| {
        let mut bid = case.get("projects.0").json();
        (bid["name"], bid["zone"], bid["price"]) = (json!(name), json!(zone), level(price));
        case.with(&format!("projects.{index}"), bid)
    };
    let case = one_year()
        .with("zones.Dear", paper().get("zones.Z").json())
        .with("zones.Dear.energy.monthly", flat_prices(60.0))
        .with("portfolio_search", json!({ "min_mw": 100, "max_mw": 100 }));
    let case = rival(rival(case, 1, "B", "Dear", 136.0), 2, "A cent dearer", "Z", 100.01);
    let simulation = simulate(&case, json!({ "energy_volatility": 0.1 }));
    let share = |name: &str| simulation.portfolios.iter().find(|it| it.name == name).unwrap().share;
    // B is paid $36 more and earns $30 x the factor more, so it wins when the factor is above 1.2.
    assert!(is_likely(share("B"), 1.0 - normal(1.2_f64.ln() / 0.2 + 0.1)), "{}", share("B"));
    assert_close(share("A") + share("B"), 1.0, "all wins");
    assert_eq!(share("A cent dearer"), 0.0);
    let alone = simulate(&one_year(), json!({ "energy_volatility": 0.1 }));
    assert_eq!(alone.projects[0], simulation.projects[0]);
}
