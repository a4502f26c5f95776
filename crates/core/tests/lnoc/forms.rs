//! Forms of contract, and every analysis under each of them.

use crate::mixes::FORMS;
use crate::properties::each_number;
use crate::{Edit, assert_close, assert_says, level, mixes, open, oracle, paper};
use levelize_core::lnoc::{Basis, Driver, Form};
use levelize_core::problem::Code;
use levelize_core::{Node, Path};
use serde_json::{Value, json};

fn under(form: &str) -> Node {
    paper().with("projects.0.settlement.form", json!(form))
}

/// A year of hours whose output and price repeat every four and six hours, with some prices below zero.
fn hourly(form: &str) -> Node {
    let series = |unit: &str, pattern: &str, times: usize| json!({ "use": "repeat", "unit": unit, "first_utc": "2025-01-01T05:00:00Z", "values": pattern.repeat(times) });
    let is_index = form == "index";
    under(form)
        .with("projects.0.output", json!({ "hourly": series("share", "0.1 0.6 0.8 0.3 ", 2190) }))
        .with("zones.Z.energy", json!({ "year": 2025, "growth": level(0.03), "hourly": series("$/MWh", "70 45 -8 20 95 50 ", 1460) }))
        .with("projects.0.ucap", json!({ "rule": "three-year-blend", "class_average": 0.176 }))
        .with("projects.0.annual_allowance_mwh", json!(300_000))
        .with("projects.0.settlement.curtail_negative", json!(true))
        .with("projects.0.settlement.floor", if is_index { json!(46) } else { Value::Null })
}

fn scaled(case: &Node, path: &str, factor: f64) -> Node {
    let text = case.get(path).json();
    let Some(hours) = text.as_str() else {
        let mut value = text;
        each_number(&mut value, &|number| number * factor);
        return case.with(path, value);
    };
    let hours = hours.split_whitespace().map(|hour| (hour.parse::<f64>().unwrap() * factor).to_string());
    case.with(path, json!(hours.collect::<Vec<_>>().join(" ")))
}

#[test]
fn each_form_splits_a_flat_year_as_on_paper() {
    // The price is $100, energy is worth $30, capacity $4 and the REC $13.
    for (form, lnoc, payment, seller) in [
        ("orec", 53, 100, 100),
        ("ppa", 57, 100, 104),
        ("fixed-rec", 87, 100, 134),
        ("index", 53, 66, 100),
        ("cfd", 57, 70, 104),
    ] {
        let result = under(form).project();
        assert_close(result.lnoc_nominal, lnoc.into(), form);
        assert_close(result.levelized_price, payment.into(), form);
        assert_close(result.levelized_strike, 100.0, form);
        assert_close(result.present_values.seller_revenue / result.pvaq_nominal, seller.into(), form);
    }
}

#[test]
fn a_cfd_on_its_own_zone_costs_what_a_ppa_does() {
    assert_close(hourly("cfd").project().lnoc_nominal, hourly("ppa").project().lnoc_nominal, "the LNOC");
}

#[test]
fn vineyard_winds_two_prices_levelize_to_the_reported_one() {
    let project = |name: &str, price: f64, year: i32| {
        let mut project = under("ppa").get("projects.0").json();
        (project["name"], project["term_years"]) = (json!(name), json!(20));
        project["phases"] = json!([{ "mw": 400, "start": format!("{year}-06-01") }]);
        project["price"] = json!({ "from": year + 1, "values": [price], "escalation": 0.025 });
        project
    };
    let case = paper()
        .with("projects", json!([project("One", 74.0, 2022), project("Two", 65.0, 2023)]))
        .with("zones.Z.energy.year", json!(2022))
        .with("evaluation.discount_rate", json!(0.07));
    let projects = case.results().projects;
    let [paid, quantity] =
        [|it: &levelize_core::lnoc::Flows| it.orec_payment, |it: &levelize_core::lnoc::Flows| it.orec_mwh]
            .map(|part| projects.iter().map(|it| part(&it.present_values)).sum::<f64>());
    assert_eq!(format!("{:.2}", paid / quantity), "84.23");
}

#[test]
fn each_end_of_the_tornado_is_settled_anew() {
    for form in FORMS {
        let case = hourly(form).with("sensitivity", json!({}));
        for swing in case.results().tornadoes.remove(0).swings {
            let path = match swing.driver {
                Driver::EnergyPrice => "zones.Z.energy.hourly.values",
                Driver::CapacityPrice => "zones.Z.capacity_price.values",
                Driver::Output => "projects.0.output.hourly.values",
                _ => continue,
            };
            let [low, high] = swing.lnoc_nominal.unwrap();
            for (found, change) in [low, high].into_iter().zip(swing.changes) {
                assert_close(
                    found,
                    oracle::answer(&scaled(&case, path, 1.0 + change), 0).nominal,
                    &format!("{form}: {path}"),
                );
            }
            if swing.driver == Driver::EnergyPrice {
                assert_eq!(low == high, form == "fixed-rec", "{form}");
            }
        }
    }
}

#[test]
fn a_delay_moves_the_reference_ucap() {
    let share = |from: i32| json!({ "from": from, "values": [0.6, 0.3, 0.1] });
    let case = under("index").with("projects.0.settlement.reference_ucap", share(2025));
    let swings = case.with("sensitivity.delay_months", json!([0, 12])).results().tornadoes.remove(0).swings;
    let found = swings.iter().find(|it| it.driver == Driver::DelayMonths).unwrap().lnoc_nominal.unwrap()[1];
    let later = case
        .with("projects.0.phases.0.start", json!("2026-01-01"))
        .with("projects.0.settlement.reference_ucap", share(2026));
    assert_close(found, oracle::answer(&later, 0).nominal, "a year later");
}

/// A second bid faces the same draw, and is simple enough to tell what was drawn.
#[test]
fn a_draw_with_an_allowance_is_the_lnoc_of_a_changed_case() {
    let mut witness = paper().get("projects.0").json();
    (witness["name"], witness["zone"], witness["term_years"]) = (json!("Witness"), json!("Flat"), json!(1));
    for (seed, form) in (1..).zip(FORMS) {
        let drawn = |case: &Node, spread: &str| {
            let both =
                case.with("zones.Flat", paper().get("zones.Z").json()).with("projects.1", witness.clone());
            let run = both
                .with("uncertainty", json!({ "seed": seed, "draws": 1, spread: 0.12 }))
                .results()
                .simulation
                .unwrap();
            (run.projects[0].mean, run.projects[1].mean)
        };
        let case = hourly(form).with("projects.0.term_years", json!(4));
        let (found, witness) = drawn(&case, "output");
        let changed = scaled(&case, "projects.0.output.hourly.values", 4.0 / (57.0 - witness));
        assert!((witness - 53.0).abs() > 0.01, "seed {seed} drew nothing");
        assert_close(found, oracle::answer(&changed, 0).nominal, &format!("{form}, output"));

        let case =
            hourly(form).with("projects.0.term_years", json!(1)).with("evaluation.base_year", json!(2021));
        for (spread, path, worth) in [
            ("energy_volatility", "zones.Z.energy.hourly.values", 30.0),
            ("capacity_volatility", "zones.Z.capacity_price.values", 4.0),
        ] {
            let (found, witness) = drawn(&case, spread);
            let changed = scaled(&case, path, (53.0 + worth - witness) / worth);
            assert_close(found, oracle::answer(&changed, 0).nominal, &format!("{form}, {spread}"));
        }
    }
}

#[test]
fn with_no_uncertainty_every_form_draws_its_plain_result() {
    for seed in 6000..6015 {
        let case = open(&mixes::with_contract(seed))
            .with("uncertainty", json!({ "draws": 2, "weather_years": false }));
        let results = case.results();
        assert_close(
            results.simulation.unwrap().projects[0].mean,
            results.projects[0].lnoc_nominal,
            &format!("seed {seed}"),
        );
    }
}

#[test]
fn under_a_floor_solve_takes_the_highest_price() {
    // The floor of $40 binds from a price of $40 to one of $74, and the LNOC is 40 - 13 for them all.
    let bid = under("index").with("projects.0.settlement.floor", json!(40)).results().bids.remove(0);
    assert_eq!(bid.solve(27.0, Basis::Nominal).unwrap().first_year_price, 74.0);
    assert_eq!(bid.solve(26.0, Basis::Nominal).unwrap().first_year_price, 39.0);
}

#[test]
fn compared_forms_give_the_seller_the_same_revenue() {
    let compared = paper()
        .with("form_comparison", json!({}))
        .with("uncertainty", json!({ "draws": 400, "energy_volatility": 0.2 }));
    let rows = compared.results().form_comparisons.remove(0).forms;
    assert_eq!(
        rows.iter().map(|row| row.first_year_price.unwrap()).collect::<Vec<_>>(),
        [100.0, 96.0, 66.0, 100.0, 96.0]
    );
    for row in &rows {
        assert_close(row.lnoc_nominal.unwrap(), 53.0, "the LNOC");
        let [seller, buyer] =
            [row.seller_revenue, row.buyer_cost].map(|band| band.map(|it| it.p90 - it.p10).unwrap() > 1e5);
        assert_eq!(
            [seller, buyer],
            [row.form == Form::FixedRec, row.form != Form::FixedRec],
            "{:?}",
            row.form
        );
    }

    let case = hourly("index").with("form_comparison", json!({})).with("uncertainty", json!({ "draws": 1 }));
    let wanted = oracle::answer(&case, 0).seller_revenue;
    for (row, form) in case.results().form_comparisons.remove(0).forms.iter().zip(FORMS) {
        let gap = |more: f64| {
            let price = level(row.first_year_price.unwrap() + more);
            (oracle::answer(&hourly(form).with("projects.0.price", price), 0).seller_revenue - wanted).abs()
        };
        assert!(gap(0.0) <= gap(0.01) && gap(0.0) <= gap(-0.01), "{form}");
    }
}

#[test]
fn a_form_with_no_equal_price_says_why() {
    let case = paper()
        .with("projects.0.price", level(30.0))
        .with("form_comparison", json!({}))
        .with("uncertainty.draws", json!(1));
    let row = case.results().form_comparisons.remove(0).forms.remove(2);
    assert_eq!((row.form, row.first_year_price), (Form::FixedRec, None));
    assert_says(&row.problem.unwrap(), "even at a price of zero");
}

#[test]
fn names_each_bad_contract() {
    let second_zone = |case: Node| {
        let phase = json!({ "mw": 50, "start": "2025-01-01", "zone": "Y" });
        case.with("zones.Y", paper().get("zones.Z").json()).with("projects.0.phases.1", phase)
    };
    let floor = json!({ "name": "F", "reference_rate": 0.08, "scaling_factor": 1.3, "project": "A" });
    let refusals = [
        under("swap").case().unwrap_err().to_string(),
        under("cfd").with("projects.0.settlement.reference_zone", json!("City")).refusal(),
        under("ppa").with("projects.0.settlement.reference_zone", json!("Z")).refusal(),
        under("cfd").with("projects.0.settlement.floor", json!(0)).refusal(),
        second_zone(under("index")).refusal(),
        under("ppa").with("mopr.0", floor).refusal(),
    ];
    insta::assert_snapshot!(refusals.join("\n"));
}

#[test]
fn warns_of_a_contract_that_hides_its_risk() {
    let codes =
        |case: Node| case.results().warnings.into_iter().map(|it| (it.path, it.code)).collect::<Vec<_>>();
    let at = |key: &str| Path::of("projects.0").down(key);
    assert_eq!(codes(under("cfd")), [(at("settlement.form"), Code::Unpaired)]);
    let curtailed = paper().with("projects.0.settlement.curtail_negative", json!(true));
    assert_eq!(codes(curtailed), [(at("settlement.curtail_negative"), Code::Unpaired)]);
    assert_eq!(codes(hourly("cfd")), []);
    assert_eq!(codes(hourly("index")), [(at("annual_allowance_mwh"), Code::Disagrees)]);
}
