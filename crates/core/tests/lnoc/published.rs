//! Figures from New Jersey's Standardized Inputs for Cost-Benefit Analysis (2018) and its first award.

use crate::{Edit, assert_close, level, paper};
use levelize_core::{Node, examples};
use serde_json::json;

fn standardized() -> Node {
    Node::parse(include_str!("../../../../tests/cases/standardized.toml")).unwrap()
}

fn cents(dollars: f64) -> i64 {
    (dollars * 100.0).round() as i64
}

#[test]
fn table_one_to_the_cent() {
    let on_peak = [4438, 4174, 3354, 2949, 2939, 2883, 3456, 3151, 2865, 2704, 2704, 3001];
    let off_peak = [3437, 3233, 2598, 2284, 2276, 1710, 2051, 1869, 1700, 2094, 2094, 2324];
    for (document, zone) in [(standardized(), "PSEG"), (examples::presets().next().unwrap(), "PSE&G")] {
        let prices = document.case().unwrap().zones[zone].energy.build_up.as_ref().unwrap().prices();
        let found: (Vec<_>, Vec<_>) = prices.iter().map(|[on, off]| (cents(*on), cents(*off))).unzip();
        assert_eq!(found, (on_peak.to_vec(), off_peak.to_vec()), "{zone}");
    }
}

#[test]
fn the_rec_price_of_energy_year_2022() {
    let project = paper()
        .with("rec", examples::presets().next().unwrap().get("rec").json())
        .with("zones.Z.energy.year", json!(2021))
        .with("projects.0.term_years", json!(1))
        .with("projects.0.phases.0.start", json!("2021-06-01"))
        .project();
    assert_eq!(cents(project.parts()[3]), 1435);
}

#[test]
fn the_capacity_value_of_100_mw_at_30_percent() {
    let project = paper().with("projects.0.output.capacity_factor", json!(0.3)).project();
    assert_eq!(cents(project.parts()[2]), 667);
}

#[test]
fn the_blend_reaches_the_summer_factor_in_year_four() {
    let ucap = json!({ "rule": "three-year-blend", "class_average": 0.176, "summer_capacity_factor": 0.3 });
    let case = paper().with("projects.0.ucap", ucap).with("projects.0.term_years", json!(5));
    let project = case.with("zones.Z.capacity_price", level(1.0)).project();
    let days = [365.0, 365.0, 365.0, 366.0, 365.0];
    let mw: Vec<_> =
        project.years.iter().zip(days).map(|(it, days)| cents(it.flows.capacity_revenue / days)).collect();
    // The source's footnote has 21.87 MW, from 17.8 where its text has 17.6.
    assert_eq!(mw, [1760, 2173, 2587, 3000, 3000]);
}

#[test]
fn the_last_price_of_ocean_wind_1() {
    let last_price = |case: Node| case.results().bids[0].terms.price.at(2045);
    assert_close(last_price(standardized()), 148.68, "rounded each year");
    assert_eq!(
        cents(last_price(standardized().with("projects.0.price.round_to_cents", json!(false)))),
        14869
    );
}

#[test]
fn the_levelized_price_of_ocean_wind_1() {
    // Its output and the sizes of its phases are not public.
    let found = standardized().project().levelized_price;
    assert!((found / 116.82 - 1.0).abs() < 0.002, "{found}");
}

#[test]
fn the_preset_lends_no_ratios_to_another_zone() {
    let case =
        examples::find("nj-2018").unwrap().document().with("projects.0.zone", json!("Atlantic Electric"));
    crate::assert_says(
        &case.refusal(),
        "build_up.off_peak_ratio: The ratio of off-peak to on-peak is missing",
    );
}
