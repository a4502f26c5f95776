//! Files with a plausible reading that is wrong.

use crate::{NA, cells, check, hour_of, lines, read, read_with, refuse, warnings};
use levelize_core::series::{Clock, Unit};
use levelize_import::Choice;

fn day(header: &str, row: &str) -> String {
    format!("{header}\n{}", lines(24, |hour| format!("{},{row}", hour_of(2023, hour))))
}

#[test]
fn one_rival_column_is_a_question() {
    let prices = ["REC ($/MWh),PSEG", "Capacity price,Energy", "Western Hub LMP,PSEG", "DA LMP,RT"];
    let outputs = ["Gross MW,Net", "Losses (MWh),Net", "P90 output,P50"];
    for (headers, chosen) in [(&prices[..], "quantity=price"), (&outputs, "quantity=output")] {
        for header in headers {
            let file = day(&format!("Time,{header}"), "1.5,2.5");
            assert_eq!(refuse(&file, chosen).ask, Some(Choice::Column), "{header}");
            check(&read_with(&file, &format!("{chosen}, column=C")), "2023-01-01T05", &[2.5; 24]);
        }
    }
}

#[test]
fn utc_beside_another_clock_is_a_question() {
    for text in
        ["Converted from UTC to Eastern Standard Time", "Times are local (EST) not UTC", "Times are not UTC"]
    {
        let table = day("Time,Price", "1.5");
        for file in [format!("{text}\n{table}"), format!("{table}\n{text}\n")] {
            assert_eq!(refuse(&file, "").ask, Some(Choice::Clock), "{text}");
            check(&read_with(&file, "clock=est"), "2023-01-01T05", &[1.5; 24]);
        }
        let undated = format!("{text}\nPrice\n{}", "1.5\n".repeat(8760));
        assert_eq!(refuse(undated, "").ask, Some(Choice::Clock), "{text}");
    }
}

#[test]
fn a_footnote_counts_as_a_title() {
    let reading = read(day("Time,Price", "1.5") + "\nNote: all times are UTC. Prices in $/kWh\n");
    check(&reading, "2023-01-01T00", &[1.5; 24]);
    assert_eq!(reading.used.unit, Some(Unit::DollarsPerKwh));
}

#[test]
fn a_header_of_prevailing_time_outranks_a_full_spring_day() {
    let file = |clock: &str, skipped: &str| {
        let hours = cells(24, |hour| if hour == 2 { skipped.into() } else { "1.5".into() });
        let next = cells(24, |_| "1.5".into());
        let names = cells(24, |hour| format!("HE{}", hour + 1));
        format!("Date ({clock}),{names}\n2023-03-12,{hours}\n2023-03-13,{next}\n")
    };
    for clock in ["EPT", "Eastern"] {
        let reading = read(file(clock, "0"));
        check(&reading, "2023-03-12T05", &[1.5; 47]);
        assert_eq!(reading.used.clock, Some(Clock::Eastern));
    }
    check(&read(file("EPT", "1.5")), "2023-03-12T05", &[1.5; 47]);
    assert!(warnings(file("EPT", "1.5"), "").contains("taken as padding"));
}

#[test]
fn marks_for_a_missing_speed_are_no_speeds() {
    let speeds = ["8.5", "99.0", "-999.9", "999", "31.5"];
    let rows = lines(5, |hour| format!("{},{}", hour_of(2023, hour), speeds[hour]));
    check(&read(format!("Time,Wind speed (m/s)\n{rows}")), "2023-01-01T05", &[8.5, NA, NA, NA, 31.5]);
}

#[test]
fn a_running_total_is_a_question() {
    for header in ["Cumulative output (MWh)", "YTD generation", "energy_cum_kwh"] {
        let file = day(&format!("Time,{header}"), "1.5");
        let error = refuse(&file, "");
        assert!(error.ask == Some(Choice::Column) && error.message.contains("running total"), "{error}");
        assert_eq!(error.offered.columns, [header]);
        check(&read_with(&file, "column=B"), "2023-01-01T05", &[1.5; 24]);
    }
}

#[test]
fn thousands_are_not_units() {
    for head in ["Time,Output ('000 kWh)", "Time,Output (000 MWh)", "Output in '000 kWh\nTime,Output"] {
        assert_eq!(refuse(day(head, "1.5"), "").ask, Some(Choice::Unit), "{head}");
    }
    assert_eq!(read(day("Time,\"Output of 15,000 kW turbines (MW)\"", "1.5")).used.unit, Some(Unit::Mw));
}

/// Three days of hours from 00:00 on 1 January 2023, under `head`.
fn days(head: &str) -> String {
    format!("{head}\n{}", lines(72, |hour| format!("{},40.5", hour_of(2023, hour))))
}

#[test]
fn one_stamp_just_before_midnight_moves_no_other() {
    for early in ["2023-01-01T23:59:57", "2023-01-01T23:58:00"] {
        let file = days("Time (UTC),Price").replace("2023-01-02T00:00:00", early);
        check(&read(file), "2023-01-01T00", &[40.5; 72]);
    }
}

#[test]
fn the_clock_and_the_stamp_are_taken_from_wherever_the_file_gives_them() {
    for (head, first) in [
        ("Timestamps mark the end of the hour\nTime (UTC),Price", "2022-12-31T23"),
        ("Time stamps indicate the end of the time step.\nTime (UTC),Price", "2022-12-31T23"),
        ("time_to (UTC),Price", "2022-12-31T23"),
        ("UTC offset (min): -360\nTime,Price", "2023-01-01T06"),
        ("time_utc_minus_6,Price", "2023-01-01T06"),
        ("Time,Price CET", "2022-12-31T23"),
    ] {
        check(&read(days(head)), first, &[40.5; 72]);
    }
}

#[test]
fn a_header_that_belies_a_publisher_leaves_the_clock_in_doubt() {
    let rows = |flag: &str| lines(24, |hour| format!("07/14/2023,{},{flag}40.5", hour + 1));
    for (head, flag, first) in [
        ("Date,Hour Ending,DST Flag,PJM West LMP", "N,", "2023-07-14T04"),
        ("Date,Hr End,ERCOT North price", "", "2023-07-14T05"),
    ] {
        let file = format!("{head}\n{}", rows(flag));
        check(&read(&file), first, &[40.5; 24]);
        assert!(warnings(&file, "").contains("names no clock"), "{head}");
    }
}

#[test]
fn what_only_sounds_like_the_series_is_a_question() {
    for (header, chosen, question) in [
        ("Chance of rain (%),Wind speed (m/s)", "quantity=output", Choice::Column),
        ("Reactive power (kvar),Wind speed (m/s)", "quantity=output", Choice::Column),
        ("wind_u_100m (m/s),Temperature", "quantity=wind-speed", Choice::Column),
        ("Rotor speed (rpm),Power (kW)", "quantity=wind-speed", Choice::Column),
        ("Wind speed (0.1 m/s),Temperature", "quantity=wind-speed", Choice::Unit),
        ("Wind speed (Beaufort),Temperature", "quantity=wind-speed", Choice::Unit),
        ("Price (p/kWh),Temperature", "quantity=price", Choice::Unit),
    ] {
        assert_eq!(refuse(day(&format!("Time,{header}"), "1.5,2.5"), chosen).ask, Some(question), "{header}");
    }
}

#[test]
fn any_negative_number_that_the_file_calls_missing_is_a_gap() {
    let file = days("# missing = -1\nTime (UTC),Power (MW)").replacen("T01:00:00,40.5", "T01:00:00,-1", 1);
    check(&read(file), "2023-01-01T00", &[&[40.5, NA][..], &[40.5; 70]].concat());
}
