//! What holds for every case.

use crate::oracle::number;
use crate::{Edit, assert_close, assert_says, level, mixes, open, paper};
use levelize_core::lnoc::Cache;
use levelize_core::{Node, evaluate_cached};
use serde_json::{Value, json};

/// Twelve seeds meet every shape of output and of prices.
fn cases() -> impl Iterator<Item = (String, Value)> {
    (1000..1012).map(|seed| (format!("seed {seed}"), mixes::case(seed)))
}

/// Changes every number in `value`.
pub fn each_number(value: &mut Value, change: &impl Fn(f64) -> f64) {
    match value {
        Value::Number(_) => *value = json!(change(number(value))),
        Value::Array(items) => items.iter_mut().for_each(|item| each_number(item, change)),
        Value::Object(table) => table.values_mut().for_each(|item| each_number(item, change)),
        _ => {}
    }
}

#[test]
fn scaling_a_project_leaves_its_lnoc_alone() {
    for (what, mut case) in cases() {
        let before = open(&case).project();
        let (project, scale) = (&mut case["projects"][0], |size: f64| size * 3.7);
        project["phases"].as_array_mut().unwrap().iter_mut().for_each(|phase| each_number(phase, &scale));
        each_number(&mut project["annual_allowance_mwh"], &scale);
        let output = &mut project["output"];
        each_number(&mut output["monthly"], &scale);
        if output["hourly"]["unit"] == "MW"
            && output["hourly"]["rated_mw"].is_null()
            && output["rated_mw"].is_null()
        {
            output["rated_mw"] = json!(before.capacity_mw);
        }
        let after = open(&case).project();
        assert_close(after.pvanc, before.pvanc * 3.7, &what);
        assert_close(after.lnoc_nominal, before.lnoc_nominal, &what);
        assert_close(after.lnoc_real, before.lnoc_real, &what);
    }
}

#[test]
fn a_dollar_more_on_every_price_moves_the_lnoc_by_a_dollar() {
    for (what, mut case) in cases() {
        for (track, sign) in [("/projects/0/price", 1.0), ("/rec/price", -1.0)] {
            case.pointer_mut(track).unwrap()["escalation"] = Value::Null;
            let before = open(&case).project().lnoc_nominal;
            each_number(&mut case.pointer_mut(track).unwrap()["values"], &|price| price + 1.0);
            assert_close(open(&case).project().lnoc_nominal, before + sign, &what);
        }
    }
}

#[test]
fn a_portfolio_lies_between_its_members() {
    for (what, case) in cases() {
        let first = &case["projects"][0];
        let results = open(&case)
            .with("projects.1", paper().json()["projects"][0].clone())
            .with("projects.1.name", json!("B"))
            .with("projects.1.term_years", json!(1))
            .with("projects.1.phases.0.start", first["phases"][0]["start"].clone())
            .with("portfolios", json!([{ "name": "Both", "projects": ["B", "A"] }]))
            .results();
        let ([a, b], both) = ([0, 1].map(|index| &results.projects[index]), &results.portfolios[0]);
        assert_eq!(both.projects, ["A", "B"]);
        assert!((both.lnoc_nominal - a.lnoc_nominal) * (both.lnoc_nominal - b.lnoc_nominal) < 0.0, "{what}");
        assert!((both.lnoc_real - a.lnoc_real) * (both.lnoc_real - b.lnoc_real) < 0.0, "{what}");
        assert_close(both.lnoc_nominal, (a.pvanc + b.pvanc) / (a.pvaq_nominal + b.pvaq_nominal), &what);
    }
}

#[test]
fn save_then_open_gives_the_same_case() {
    for (what, case) in cases() {
        let document = open(&case).with("title", json!("\"Été\" \\ '''\n\t# 風"));
        for text in [document.to_toml(), serde_json::to_string(&document).unwrap()] {
            let again = Node::parse(&text).unwrap();
            assert!(again == document && again.case() == document.case(), "{what}");
        }
    }
}

#[test]
fn a_cache_never_gives_a_stale_result() {
    let mut cache = Cache::default();
    for (what, case) in cases() {
        let case = open(&case);
        for case in [
            case.with("projects.0.price", level(70.0)),
            case.with("projects.0.annual_allowance_mwh", json!(90_000)),
            case.with("projects.0.output.degradation", json!(0.04)),
        ] {
            let cached = evaluate_cached(&case.case().unwrap(), &mut cache).unwrap();
            assert_eq!(cached.projects[0], case.project(), "{what}");
        }
    }
}

#[test]
fn the_hours_of_a_bid_sum_to_its_ledger() {
    for (what, case) in cases() {
        let results = open(&case).results();
        let (bid, years) = (&results.bids[0], &results.projects[0].years);
        let (mut mwh, mut revenue) = (0.0, 0.0);
        bid.each_hour(|hour| {
            mwh += hour.orec_mwh;
            revenue += hour.orec_mwh * hour.price * bid.zones[hour.zone].level.at(hour.month.year);
        });
        assert_close(mwh, years.iter().map(|row| row.flows.orec_mwh).sum(), &what);
        assert_close(revenue, years.iter().map(|row| row.flows.energy_revenue).sum(), &what);
    }
}

fn many_bids(count: usize) -> Node {
    let mut bids = vec![paper().json()["projects"][0].clone(); count];
    bids.iter_mut().enumerate().for_each(|(index, bid)| bid["name"] = json!(format!("Bid {index}")));
    paper().with("projects", bids.into()).with("portfolio_search", json!({ "min_mw": 200, "max_mw": 200 }))
}

#[test]
fn the_search_takes_128_bids_and_refuses_more() {
    let best = many_bids(128).with("projects.127.price", level(99.0)).results().best_portfolios;
    assert_eq!(
        (best.len(), best[0].label(), best[9].label()),
        (10, "Bid 0 + Bid 127".into(), "Bid 9 + Bid 127".into())
    );
    assert_close(best[0].lnoc_nominal, 52.5, "the best");
    assert_says(&many_bids(129).refusal(), "These 129 bids are too many for an exact search");
}

#[test]
fn bids_that_start_in_different_years_give_a_warning() {
    assert_eq!(many_bids(2).results().warnings, []);
    let warnings = many_bids(2).with("projects.1.phases.0.start", json!("2027-01-01")).results().warnings;
    assert_says(&warnings[0].message, "start in different years, from 2025 (\"Bid 0\") to 2027 (\"Bid 1\")");
}

#[test]
fn a_likely_slip_of_the_unit_gives_a_warning() {
    for (path, value, words) in [
        ("projects.0.price", level(9.8), "is $9.8/MWh, which is outside"),
        ("zones.Z.capacity_price", level(58_400.0), "$58,400/MW-day"),
        ("zones.Z.energy.growth", level(0.9), "is 0.9, or 90% a year"),
        ("projects.0.annual_allowance_mwh", json!(438), "100% of the output is past the allowance"),
    ] {
        let warnings = paper().with(path, value).results().warnings;
        assert!(warnings[0].path.starts_with(&levelize_core::Path::of(path)));
        assert_says(&warnings[0].message, words);
    }
}
