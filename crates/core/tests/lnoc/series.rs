//! Hourly series in a case: their holes, their dates and the warnings that they give.

use crate::{Edit, assert_close, assert_says, paper};
use levelize_core::Node;
use serde_json::{Value, json};

const NEW_YEAR: &str = "2023-01-01T05:00:00Z";

fn series(unit: &str, first: Option<&str>, hours: usize, value: impl Fn(usize) -> f64) -> Value {
    let values: Value = (0..hours).map(value).collect();
    json!({ "use": "repeat", "unit": unit, "first_utc": first, "values": values })
}

fn with_output(series: Value) -> Node {
    paper().with("projects.0.output", json!({ "hourly": series }))
}

fn with_prices(case: Node, series: Value) -> Node {
    case.with("zones.Z.energy.monthly", Value::Null).with("zones.Z.energy.hourly", series)
}

fn warnings(case: &Node) -> String {
    case.results().warnings.iter().map(|warning| warning.message.clone() + "\n").collect()
}

#[test]
fn up_to_72_missing_hours_are_filled_and_named() {
    let holed = |missing: usize| {
        let value = |hour| if (240..240 + missing).contains(&hour) { f64::NAN } else { 50.0 };
        with_output(series("MW", Some(NEW_YEAR), 8760, value))
    };
    assert_close(holed(72).project().lnoc_nominal, 53.0, "filled");
    assert_says(&warnings(&holed(72)), "72 hours (2023-01-11 00:00 EST to 2023-01-13 23:00 EST)");
    assert_says(&holed(73).refusal(), "lacks 73 hours (2023-01-11 00:00 EST to 2023-01-14 00:00 EST)");
    let scattered = series("MW", Some(NEW_YEAR), 8760, |hour| if hour % 120 == 7 { f64::NAN } else { 50.0 });
    assert_says(&with_output(scattered).refusal(), "lacks 73 hours");
}

#[test]
fn a_last_part_year_is_dropped_and_a_short_year_refused() {
    let long = with_output(series("MW", Some(NEW_YEAR), 9000, |hour| if hour < 8760 { 50.0 } else { 0.0 }));
    assert_close(long.project().lnoc_nominal, 53.0, "dropped");
    assert_says(&warnings(&long), "The last 240 hours");
    assert_says(
        &with_output(series("MW", Some(NEW_YEAR), 8687, |_| 50.0)).refusal(),
        "73 hours short of a year",
    );
}

#[test]
fn a_dated_series_must_cover_delivery() {
    let case = with_output(series("MW", Some("2025-01-01T05:00:00Z"), 8760, |_| 50.0));
    let refusal = case.with("projects.0.output.hourly.use", json!("dated")).refusal();
    assert_says(&refusal, "lacks 8,760 hours (2026-01-01 00:00 EST to 2026-12-31 23:00 EST)");
}

#[test]
fn output_on_1_march_stays_there_in_a_leap_year() {
    let case = with_output(series("MW", None, 8760, |hour| if hour / 24 == 59 { 100.0 } else { 0.0 }));
    let months = case.with("projects.0.phases.0.start", json!("2028-01-01")).project().months;
    assert_eq!([1, 2].map(|month| months[month].flows.orec_mwh), [0.0, 2400.0]);
}

#[test]
fn negative_output_earns_nothing_and_negative_prices_count() {
    let first = |values: [f64; 3]| move |hour: usize| values.get(hour).copied().unwrap_or(0.0);
    let case = with_output(series("MW", Some(NEW_YEAR), 8760, first([10.0, 10.0, -1.0])));
    let case = with_prices(case, series("$/MWh", Some(NEW_YEAR), 8760, first([50.0, -20.0, 30.0])));
    assert_close(case.project().years[0].flows.energy_revenue, 300.0, "revenue");
    assert_says(&warnings(&case), "The output is negative in 1 hour.");
    assert_says(&warnings(&case), "outside the usual 20% to 65%");
}

#[test]
fn a_forecast_is_raised_from_its_dollar_year() {
    let mut prices = series("$/MWh", Some("2030-01-01T05:00:00Z"), 8760, |_| 50.0);
    (prices["use"], prices["dollar_year"]) = (json!("dated"), json!(2023));
    let case = paper()
        .with("projects.0.phases.0.start", json!("2030-01-01"))
        .with("projects.0.term_years", json!(1));
    assert_eq!((with_prices(case, prices).project().parts()[1] * 100.0).round(), 5743.0);
}

#[test]
fn output_far_above_capacity_suggests_the_unit() {
    let reaching =
        |most: f64| with_output(series("MW", None, 8760, |hour| if hour == 9 { most } else { 50.0 }));
    assert_eq!(warnings(&reaching(100.0)), "");
    assert_says(&warnings(&reaching(105.0)), "reaches 105.0% of the plant's size");
    assert_close(reaching(105.0).project().years[0].flows.orec_mwh, 438_055.0, "it is kept");
    assert_says(&reaching(105.1).refusal(), "105.1% of 100 MW");
    assert_says(&reaching(99_000.0).refusal(), "If it is in kW, change the unit to kW.");
}

#[test]
fn a_run_of_nines_is_doubted_but_not_dropped() {
    let marked = |unit, first, mark: f64, rest: f64| {
        series(unit, first, 8760, move |hour| if hour == 9 || hour == 500 { mark } else { rest })
    };
    let prices = |mark| with_prices(paper(), marked("$/MWh", Some(NEW_YEAR), mark, 30.0));
    assert_says(&warnings(&prices(9999.0)), "is 9999 in 2 hours, first at 2023-01-01 09:00 EST");
    assert_close(prices(9999.0).project().lnoc_nominal, 53.0 - 2.0 * 9969.0 / 8760.0, "kept");
    assert_eq!(warnings(&prices(9000.0)), "");
    assert_says(&prices(999_999.0).refusal(), "is 999999 in 2 hours");
    assert_says(&with_output(marked("MW", None, 9999.0, 50.0)).refusal(), "first at hour 10. If that marks");
    let turbine = with_output(marked("kW", None, 9999.0, 5000.0));
    let turbine = turbine.with("projects.0.output.rated_mw", json!(10));
    assert_says(&warnings(&turbine), "is 9999 in 2 hours");
}

#[test]
fn unpaired_hours_give_a_warning() {
    let case = |first: Option<&str>, hours: usize| {
        let prices = series("$/MWh", Some(NEW_YEAR), 8760, |_| 30.0);
        warnings(&with_prices(with_output(series("MW", first, hours, |_| 50.0)), prices))
    };
    assert_eq!(case(Some(NEW_YEAR), 8760), "");
    assert_says(&case(None, 8760), "the output has no dates");
    assert_says(&case(Some("2021-01-01T05:00:00Z"), 8760), "Use series over the same whole years.");
    let longer = case(Some("2022-01-01T05:00:00Z"), 17_520);
    assert_says(&longer, "Cut both to the 1 year that they share, 2023-01-01 to 2023-12-31.");
}
