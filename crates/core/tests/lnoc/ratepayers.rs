//! What a bid adds to a bill, and the offer floor that follows from it.

use crate::{Edit, assert_close, level, paper};
use serde_json::json;

#[test]
fn the_levelized_bill_does_not_depend_on_the_month_of_first_delivery() {
    // Every day of delivery nets 1,200 MWh x $53 = $63,600, against a load of 73,000,000 / 365 = 200,000 MWh. That is
    // $0.318 per MWh, or 0.0318 cents per kWh, and $0.2067 for 650 kWh.
    let case =
        paper().with("ratepayers", json!({ "retail_load_mwh": level(73e6), "household_kwh_per_month": 650 }));
    for start in ["2025-01-01", "2025-06-01", "2025-12-20"] {
        let impact = case.with("projects.0.phases.0.start", json!(start)).results().cost_benefit.remove(0);
        assert_close(impact.cents_per_kwh, 0.0318, start);
        assert_close(impact.dollars_per_month, 0.2067, start);
    }
    // A year's own row still spreads its cost over the whole year's load: June to December has 214 days.
    let impact = case.with("projects.0.phases.0.start", json!("2025-06-01")).results().cost_benefit.remove(0);
    assert_close(impact.years[0].cents_per_kwh, 0.0318 * 214.0 / 365.0, "the first year");
}

#[test]
fn a_day_counts_once_however_many_phases_deliver() {
    // Two phases of 100 MW deliver for 730 days in all, on the 549 days from 1 January 2025 to 3 July 2026.
    let phases = json!([{ "mw": 100, "start": "2025-01-01" }, { "mw": 100, "start": "2025-07-04" }]);
    let case = (paper().with("projects.0.phases", phases).with("projects.0.term_years", json!(1)))
        .with("evaluation.discount_rate", json!(0))
        .with("ratepayers", json!({ "retail_load_mwh": level(73e6), "household_kwh_per_month": 650 }));
    assert_close(case.results().cost_benefit[0].cents_per_kwh, 0.0318 * 730.0 / 549.0, "the rate");
}

#[test]
fn a_floor_weights_its_years_by_ucap() {
    // Each of two energy years pays $43.8 million and earns $13.14 million from energy, on a UCAP of 40 and then 10 MW.
    // The level price that earns as much is (1.3 x 43.8 - 13.14) million x (1 + 1 / 1.08) over 365 x (40 + 10 / 1.08)
    // MW-days, which is 120,000 x 2.08 / 53.2.
    let case = (paper().with("projects.0.phases.0.start", json!("2025-06-01")))
        .with("projects.0.ucap.share", json!({ "from": 2026, "values": [0.4, 0.1] }))
        .with(
            "mopr.0",
            json!({ "name": "F", "reference_rate": 0.08, "scaling_factor": 1.3, "project": "A" }),
        );
    assert_close(case.results().mopr[0].floor, 120_000.0 * 2.08 / 53.2, "the floor");
}
