//! Units that are converted, numbers that mark a gap, and checks of sense.

use crate::*;
use levelize_core::series::Unit;

fn file(header: &str, values: &[f64]) -> String {
    format!(
        "time,{header}\n{}",
        lines(values.len(), |hour| format!("{}-05:00,{}", hour_of(2023, hour), values[hour]))
    )
}

const FIRST: &str = "2023-01-01T05";

#[test]
fn units_are_converted() {
    for (headers, written, value, unit) in [
        (&["Wind speed (km/h)", "ws_kmh", "Wind [kph]"][..], 36.0, 10.0, Unit::MetresPerSecond),
        (&["wind_speed_100m (kn)", "Speed (kt)", "wind_knots", "sknt"], 36.0, 18.52, Unit::MetresPerSecond),
        (&["Wind speed (mph)", "wind_speed_100m (mp/h)"], 25.0, 11.176, Unit::MetresPerSecond),
        (&["Wind speed (ft/s)"], 25.0, 7.62, Unit::MetresPerSecond),
        (&["Power (W)", "power_W", "Output in watts"], 2.5e6, 2.5, Unit::Mw),
        (&["Output (GW)", "wind_gw"], 1.5, 1500.0, Unit::Mw),
        (&["Energy (GWh)"], 1.5, 1500.0, Unit::Mwh),
        (&["Energy (Wh)"], 2.5e6, 2.5, Unit::Mwh),
    ] {
        for header in headers {
            check_sure(file(header, &[written]), "", FIRST, &[value]);
            assert_eq!(inspected(file(header, &[written]), "").unit(), Some(unit), "{header}");
        }
    }
    check_sure(file("Wind speed", &[36.0]), "unit=km/h", FIRST, &[10.0]);
    assert!(warnings(file("Wind speed", &[36.0]), "").contains("taken as m/s"));
}

#[test]
fn the_short_record_of_a_converted_file_can_be_passed_back() {
    let text = file("Output (GW)", &[1.5]);
    let reading = read_series(text.as_bytes(), &options("")).unwrap();
    check(&read_series(text.as_bytes(), &reading.used).unwrap(), FIRST, &[1500.0]);
}

#[test]
fn a_chosen_unit_wins_with_a_warning_that_names_both() {
    let knots = file("Speed (knots)", &[20.0]);
    check(&read_with(&knots, "unit=m/s"), FIRST, &[20.0]);
    insta::assert_snapshot!(warnings(knots, "unit=m/s"), @"The file gives its values in knots, but they are taken as m/s, as chosen.");
    assert!(warnings(format!("Values in kW\n{}", file("Output", &[20.0])), "unit=MW").contains("in kW, but"));
}

#[test]
fn a_mark_far_outside_the_rest_is_a_gap() {
    let price = [-99.0, -99.9, -999.0, -9999.0, 999.0, 9999.0, 99_999.0];
    for (header, marks) in
        [("Price", &price[..]), ("MW", &price), ("Speed (m/s)", &[-99.0, 99.0, 99.9, 999.0])]
    {
        for &mark in marks {
            let text = file(header, &[30.0, mark, 45.0, 20.0]);
            check(&read(&text), FIRST, &[30.0, NA, 45.0, 20.0]);
            assert!(warnings(&text, "").contains("first in row 3"), "{header} {mark}");
        }
    }
    check(&read(file("Price", &[30.0, -999.0, -45.0, 20.0])), FIRST, &[30.0, NA, -45.0, 20.0]);
    check_sure(format!("Missing values are 99\n{}", file("MW", &[90.0, 99.0])), "", FIRST, &[90.0, NA]);
}

#[test]
fn a_mark_among_its_like_is_a_value() {
    for (header, values) in [
        ("Price", [30.0, -99.0, -45.0, 20.0]),
        ("Price", [30.0, -999.0, -650.0, 20.0]),
        ("Price", [30.0, 99.0, 45.0, 20.0]),
        ("Price", [30.0, 999.0, 450.0, 20.0]),
        ("MW", [0.0, 999.0, 0.0, 0.0]),
        ("MW", [99.0, 99.0, 99.0, 5.0]),
    ] {
        check_sure(file(header, &values), "", FIRST, &values);
    }
    assert!(warnings(file("Price", &[30.0, -99.0, -2.0]), "").contains("It is kept"));
}

#[test]
fn zeros_at_the_end_of_prices_are_warned_of() {
    let values = [&[30.0; 10][..], &[0.0; 14]].concat();
    assert!(
        warnings(file("Price", &values), "")
            .starts_with("The series ends with 14 hours at a price of exactly 0, from 2023-01-01 10:00 EST.")
    );
    check_sure(file("MW", &values), "", FIRST, &values);
    check_sure(file("Price", &values[..12]), "", FIRST, &values[..12]);
}

#[test]
fn prices_that_peak_at_night_suggest_a_wrong_clock() {
    let week = |peak: usize| {
        lines(168, |hour| format!("{},{}", hour_of(2023, hour), if hour % 24 == peak { 60 } else { 30 }))
    };
    let warned = |peak, clock| {
        warnings(format!("time,price\n{}", week(peak)), clock).contains("in the middle of the night")
    };
    assert!(warned(2, "clock=eastern") && warned(7, "clock=utc") && warned(23, "clock=est"));
    assert!(!warned(18, "clock=eastern") && !warned(23, "clock=utc") && !warned(8, "clock=Europe/Berlin"));
}
