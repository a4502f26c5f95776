//! Wind speeds and a power curve.

use crate::*;
use insta::assert_snapshot;
use levelize_core::series::Hours;
use levelize_import::wind::{Farm, PowerCurve, estimate_output, holds_speeds, read_power_curve, read_speeds};

const CURVE: &str =
    "Wind Speed [m/s],Power [kW],Cp [-],,\n3,100,0.1,,\n5,1100,0.4,,\n11,15000,0.4,,\n25,15000,0.1,,\n";

#[test]
fn interpolates_and_stops_outside_the_curve() {
    let curve = read_power_curve(CURVE.as_bytes()).unwrap();
    assert_eq!(curve.rated_mw(), 15.0);
    let speeds = Hours::new(vec![2.9, 3.0, 4.0, NA, 25.0, 25.1]);
    let output = estimate_output(&speeds, &curve, 20, 0.5).unwrap();
    check(&Reading { hours: output, ..read("1") }, "", &[0.0, 1.0, 6.0, NA, 150.0, 0.0]);
}

#[test]
fn curves_in_other_forms() {
    for file in
        ["3.0,100\n11.0,15000\n", "MW;speed\n15;11\n0,1;3\n", "speed\tpower (W)\n3\t100000\n11\t15000000\n"]
    {
        assert_eq!(read_power_curve(file.as_bytes()).unwrap().points, [(3.0, 0.1), (11.0, 15.0)], "{file}");
    }
}

#[test]
fn heights_are_offered_as_columns() {
    let file = "1,city,state,country,2013,39.5,-73.3,0,1,8760\nMade up\nTemperature,Speed,Temperature,Speed\nC,m/s,C,m/s\n100,100,140,140\n\
        6.1,9.5,5.9,10.5\n6.0,8.5,5.8,9.25\n";
    assert_eq!(
        refuse(file, "quantity=wind-speed").offered.columns[..2],
        ["Speed at 100 m (m/s)", "Speed at 140 m (m/s)"]
    );
    check(&read_with(file, "quantity=wind-speed, column=140"), "", &[10.5, 9.25]);
}

#[test]
fn bad_input() {
    let curve = |file: &str| read_power_curve(file.as_bytes()).unwrap_err();
    assert_snapshot!(curve("speed,kW\n3,100\n5,\n11,15000\n"), @r#"Row 3, column "kW" has no value. Fill it in, or remove the row."#);
    assert_snapshot!(curve("speed,kW\n3,100\n11,15000\n5,1100\n"), @"The power curve has 5 m/s after 11 m/s. List one curve, from low speed to high.");
    assert_snapshot!(curve("speed,power\n3,0.1\n11,1\n"), @r#"The unit of column "power" cannot be told. Head it Power (kW) or Power (MW)."#);
    let curve = read_power_curve(CURVE.as_bytes()).unwrap();
    let estimate = |speed, turbines, losses| {
        estimate_output(&Hours::new(vec![speed]), &curve, turbines, losses).unwrap_err()
    };
    assert_snapshot!(estimate(-1.0, 1, 0.1), @"Hour 1 has a wind speed of -1. Choose a column of speeds from 0 to 100 m/s.");
    assert_snapshot!(estimate(9.0, 0, 0.1), @"There are 0 turbines. Give 1 or more.");
    assert_snapshot!(estimate(9.0, 1, 15.0), @"Losses are 15, but they are a share of output. For 15%, give 0.15.");
    assert_snapshot!(estimate(9.0, 1, NA), @"Losses are NaN. Give a share from 0 to below 1, such as 0.15.");
}

#[test]
fn the_generic_turbine_follows_its_published_parameters() {
    let speeds = Hours::new(vec![2.9, 3.0, 8.0, 10.59, 25.0, 25.1]);
    let output = estimate_output(&speeds, &PowerCurve::generic(), 1, 0.0).unwrap();
    let at_eight = 15.0 * 512.0 / (10.59 * 10.59 * 10.59);
    check(&Reading { hours: output, ..read("1") }, "", &[0.0, 0.0, at_eight, 15.0, 15.0, 0.0]);
}

#[test]
fn the_number_of_turbines_is_worked_out() {
    let estimate = |turbines, mw| {
        let mut farm = Farm::default();
        (farm.turbines, farm.mw) = (turbines, mw);
        farm.estimate(&Hours::new(vec![12.0])).map(|it| (it.turbines, it.hours.values()[0]))
    };
    // 1,100 MW is 73.3 turbines.
    assert_eq!(estimate(None, Some(1100.0)), Ok((Some(73), 73.0 * 0.85 * 15.0)));
    assert_eq!(estimate(None, Some(2.0)), Ok((Some(1), 12.75)));
    assert!(
        estimate(None, None)
            .is_ok_and(|(turbines, share)| turbines.is_none() && (share - 0.85).abs() < 1e-12)
    );
    for (turbines, mw) in [(Some(1), Some(15.0)), (None, Some(0.0)), (None, Some(NA))] {
        assert!(estimate(turbines, mw).is_err());
    }
}

#[test]
fn the_height_nearest_the_hub_is_taken() {
    let speeds = |names: &str| {
        let file = format!("time,{names}\n2024-01-01T00:00Z,5,6,7\n");
        read_speeds(&[("a", file.as_bytes())], &options(""), &mut |_| {}).map(|it| it.hours.values()[0])
    };
    assert_eq!(speeds("wind_speed_10m,wind_speed_160m,wind_speed_100m"), Ok(6.0));
    assert_eq!(speeds("Speed at 160 m,Speed at 200 m,Speed at 140 m"), Ok(7.0));
    assert!(speeds("North speed 100m,South speed 100m,wind_speed_10m").is_err());
}

#[test]
fn speeds_are_never_output() {
    let file = "time,wind speed (m/s),temperature\n2024-01-01T00:00Z,5,6\n";
    for chosen in ["quantity=output", "unit=MW", "quantity=output, column=B, unit=MW"] {
        let error = refuse(file, chosen);
        assert!(holds_speeds(&error) && error.message.contains("Estimate the output"), "{chosen}: {error}");
    }
    assert!(!holds_speeds(&refuse(
        "time,wind speed,A MW,B MW\n2024-01-01T00:00Z,5,6,7\n",
        "quantity=output"
    )));
    assert!(
        refuse("Speeds in m/s\ntime,Site 4\n2024-01-01T00:00Z,5\n", "unit=MW").message.contains("not output")
    );
}

#[test]
fn a_curve_in_other_units_of_speed() {
    assert_eq!(
        read_power_curve(b"speed (km/h),kW\n18,1000\n36,15000\n").unwrap().points,
        [(5.0, 1.0), (10.0, 15.0)]
    );
}
