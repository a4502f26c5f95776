//! A dated forecast that ends before the term does, and other things that analysts bring.

use crate::oracle::clock;
use crate::{Edit, assert_close, assert_says, oracle, paper};
use levelize_core::problem::Code;
use levelize_core::{Node, evaluate};
use serde_json::{Value, json};

/// Twenty years from June 2030, with output that differs by month and hour.
fn bid(energy: Value) -> Node {
    let share = |month: usize, hour: usize| 0.3 + 0.02 * month as f64 + 0.005 * hour as f64;
    let table: Vec<Vec<_>> = (0..12).map(|month| (0..24).map(|hour| share(month, hour)).collect()).collect();
    (paper().with("projects.0.phases.0.start", json!("2030-06-01")).with("projects.0.term_years", json!(20)))
        .with("projects.0.output", json!({ "month_hour": table }))
        .with("zones.Z.energy", energy)
}

/// A made-up price for any hour up to the day `last`. After it, the same hour of 2043, grown 2.5% a year.
fn price((year, month, day): clock::Day, hour: usize, last: clock::Day) -> f64 {
    if (year, month, day) <= last {
        return 30.0 + f64::from(year - 2030) + (month * 7 % 12) as f64 + ((day * 5 + hour * 3) % 11) as f64;
    }
    price((2043, month, day.min(clock::days_in(2043, month))), hour, last) * 1.025_f64.powi(year - 2043)
}

fn hours(last: clock::Day, until: clock::Day) -> Value {
    let days = std::iter::successors(Some((2030, 1, 1)), |day| Some(clock::next(*day)))
        .take_while(|day| *day <= until);
    let values: Vec<_> =
        days.flat_map(|day| (0..24).map(move |hour| price(day, hour, last).to_string())).collect();
    json!({ "hourly": { "use": "dated", "unit": "$/MWh", "first_utc": "2030-01-01T05:00:00Z", "values": values.join(" ") } })
}

fn months(last: clock::Day, until: clock::Day) -> Value {
    let firsts = (2030..=until.0)
        .flat_map(|year| (1..=12).map(move |month| (year, month, 1)))
        .filter(|day| *day <= until);
    json!({ "year_month": firsts.map(|day| json!([day.0, day.1, price(day, 1, last), price(day, 0, last)])).collect::<Value>() })
}

fn grown(energy: Value) -> Node {
    bid(energy).with("zones.Z.energy.growth", json!({ "from": 2044, "values": [0.025] }))
}

#[test]
fn a_forecast_that_ends_early_gives_the_lnoc_of_one_written_out() {
    for (forecast, last, from) in [
        (hours as fn(_, _) -> Value, (2043, 12, 31), "2044-01-01 00:00 EST"),
        (hours, (2044, 5, 17), "2044-05-18 00:00 EST"),
        (months, (2043, 12, 31), "Jan 2044"),
        (months, (2044, 5, 31), "Jun 2044"),
    ] {
        let results = grown(forecast(last, last)).results();
        oracle::answer(&bid(forecast(last, (2050, 12, 31))), 0).check(&results.projects[0], from);
        assert_eq!(results.warnings.iter().map(|it| it.code).collect::<Vec<_>>(), [Code::ForecastContinued]);
        assert_says(
            &results.warnings[0].message,
            &format!("from {from}. From then on, its prices of 2043 are repeated"),
        );
    }
}

#[test]
fn the_growth_of_a_forecast_in_constant_dollars_includes_inflation() {
    let end = (2043, 12, 31);
    let forecast = months(end, end)["year_month"].as_array().unwrap().clone();
    let level = forecast.into_iter().map(|row| json!([row[0], row[1], 40, 40])).collect::<Value>();
    let years = grown(json!({ "year_month": level, "dollar_year": 2030 })).project().years;
    for (year, price) in
        [(2043, 40.0 * 1.02_f64.powi(13)), (2049, 40.0 * 1.02_f64.powi(13) * 1.025_f64.powi(6))]
    {
        let flows = years[year - 2030].flows;
        assert_close(flows.energy_revenue / flows.orec_mwh, price, "the price");
    }
}

#[test]
fn without_growth_the_error_offers_it() {
    let end = (2043, 12, 31);
    for forecast in [hours(end, end), months(end, end)] {
        assert_says(
            &bid(forecast).refusal(),
            "Add energy.growth, as in growth = { from = 2044, values = [0.025] }",
        );
    }
    assert_says(&grown(months((2030, 9, 1), (2030, 9, 1))).refusal(), "no whole calendar year to repeat");
}

#[test]
fn a_month_as_a_first_delivery_means_its_first_day() {
    let from = |start: &str| paper().with("projects.0.phases.0.start", json!(start));
    for start in ["Jun 2031", "June 2031", "JUNE 2031", "2031-06"] {
        assert_close(from(start).project().pvanc, from("2031-06-01").project().pvanc, start);
    }
    for start in ["Ju 2031", "2031-13", "2031", "Junk 2031", "June 31"] {
        assert_says(&from(start).case().unwrap_err().message, "is not a date");
    }
}

#[test]
fn a_blank_bid_lists_all_that_it_needs_at_once() {
    let needs = |text: &str| {
        let problems =
            evaluate(&Node::parse(&format!("format = 1\n{text}")).unwrap().case().unwrap()).unwrap_err();
        assert!(problems.all().iter().all(|it| it.code == Code::Missing), "{problems:?}");
        problems
            .all()
            .iter()
            .map(|it| it.path.to_string().replace("projects[0].", ""))
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(
        needs("zones.Z = {}\nprojects = [{ zone = 'Z', phases = [{}] }]"),
        "name term_years phases[0].mw phases[0].start evaluation.discount_rate evaluation.inflation evaluation.base_year \
         price ucap.rule output zones.Z.energy zones.Z.energy.year zones.Z.energy.growth zones.Z.capacity_price rec.years \
         rec.price"
    );
    assert!(needs("projects = [{}]").contains("phases zone evaluation.discount_rate"));
}
