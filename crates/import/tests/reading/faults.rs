//! Faults that other tools have shipped.

use crate::*;
use levelize_core::series::Unit;

#[test]
fn the_repeated_autumn_hour_is_two_hours() {
    let rows = ["2023-11-05 00:00,10", "2023-11-05 01:00,20", "2023-11-05 01:00,30", "2023-11-05 02:00,40"];
    check(&read(format!("time,mw\n{}\n", rows.join("\n"))), "2023-11-05T04", &[10.0, 20.0, 30.0, 40.0]);
    let newest_first = lines(4, |row| rows[3 - row].into());
    check(&read(newest_first), "2023-11-05T04", &[10.0, 20.0, 30.0, 40.0]);
}

#[test]
fn spring_hour_ending_has_no_gap() {
    for second in ["02:00", "03:00"] {
        let file = format!("Hour Ending,mw\n2024-03-10 01:00,1\n2024-03-10 {second},2\n2024-03-10 04:00,3\n");
        check(&read(&file), "2024-03-10T05", &[1.0, 2.0, 3.0]);
        check(
            &read_with(file.replace("Hour Ending", "time"), "clock=eastern, stamp=ending"),
            "2024-03-10T05",
            &[1.0, 2.0, 3.0],
        );
    }
}

#[test]
fn the_last_hour_of_a_year_ends_at_midnight() {
    for stamp in ["12/31/2023 24:00", "01/01/2024 00:00"] {
        check(&read(format!("Hour ending,price\n{stamp},5\n")), "2024-01-01T04", &[5.0]);
    }
}

#[test]
fn utc_and_eastern_stamps_meet_in_the_same_hour() {
    let output = read("time_utc,mw\n2023-01-10 22:00,100\n");
    let prices = read("time_ept,price\n2023-01-10 17:00,200\n");
    assert_eq!(output.first, prices.first);
}

#[test]
fn undated_march_follows_28_february() {
    let file = lines(8760, |hour| {
        format!("{},{}", hour_of(2023, hour).strftime("%b %d %H:%M"), u8::from(hour / 24 == 59))
    });
    check(&read(file), "", &(0..8760).map(|hour| f64::from(hour / 24 == 59)).collect::<Vec<_>>());
}

#[test]
fn a_superseded_row_gives_way() {
    for (name, old, new) in [
        ("row_is_current", "False", "True"),
        ("status", "superseded", "current"),
        ("version", "1", "2"),
        ("is_current", "0", "1"),
    ] {
        let rows = [format!("2024-01-01 00:00,50,{old}"), format!("2024-01-01 00:00,30,{new}")];
        for (a, b) in [(0, 1), (1, 0)] {
            check(&read(format!("time,price,{name}\n{}\n{}\n", rows[a], rows[b])), "2024-01-01T05", &[30.0]);
        }
    }
}

#[test]
fn two_values_for_one_hour_name_both_rows() {
    insta::assert_snapshot!(
        refuse("time,price\n2024-01-01 00:00,50\n2024-01-01 01:00,40\n2024-01-01 00:00,30\n", ""),
        @"Rows 2 and 4 give two values for the same time, 50 and 30, and nothing tells them apart. Remove one, or correct its time."
    );
    check(&read("time,price\n2024-01-01 00:00,50\n2024-01-01 00:00,50\n"), "2024-01-01T05", &[50.0]);
}

#[test]
fn serials_just_below_the_hour_round_up() {
    let mut expected = [NA; 15];
    (expected[0], expected[14]) = (1.0, 2.0);
    check(
        &read_with("time,mw\n45292.416666666664,1\n45292.99999998,2\n", "clock=utc"),
        "2024-01-01T10",
        &expected,
    );
}

#[test]
fn quarter_hours_of_power_are_averaged_and_of_energy_summed() {
    let rows = "2024-01-01 00:00,100\n2024-01-01 00:15,100\n2024-01-01 00:30,200\n2024-01-01 00:45,200\n";
    check(&read(format!("time,MW\n{rows}")), "2024-01-01T05", &[150.0]);
    check(&read(format!("time,price\n{rows}")), "2024-01-01T05", &[150.0]);
    check(&read(format!("time,MWh\n{rows}")), "2024-01-01T05", &[600.0]);
}

#[test]
fn the_unit_comes_from_the_header() {
    let output = read("time,Output (kW)\n2024-01-01 00:00,1500\n2024-01-01 01:00,900\n");
    assert_eq!((output.used.unit, output.hours.values()[0]), (Some(Unit::Kw), 1500.0));
    check(&read("time,kW\n2024-01-01 00:00,\"1,500\"\n"), "2024-01-01T05", &[1500.0]);
    let prices = read("time,$/kWh\n2024-01-01 00:00,0.04\n");
    assert_eq!((prices.used.unit, prices.hours.values()[0]), (Some(Unit::DollarsPerKwh), 0.04));
}

#[test]
fn negative_values_are_kept() {
    check(&read("mw\n10\n-1\n"), "", &[10.0, -1.0]);
}

#[test]
fn a_blank_is_a_missing_hour() {
    for blank in ["", "NA", "#N/A", "n/a", "NaN", "#DIV/0!", "-9999"] {
        let file = format!("time,mw\n2024-01-01 00:00,1\n2024-01-01 01:00,{blank}\n2024-01-01 02:00,3\n");
        check(&read(file), "2024-01-01T05", &[1.0, NA, 3.0]);
        check(&read(format!("mw\n1\n{blank}\n3\n4\n5\n")), "", &[1.0, NA, 3.0, 4.0, 5.0]);
    }
    check(&read("mw\nNA\n2\n3\n"), "", &[NA, 2.0, 3.0]);
}
