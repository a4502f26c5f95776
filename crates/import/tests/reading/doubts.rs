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
