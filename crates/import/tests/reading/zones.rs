//! Clocks outside the Eastern zone. The days of their changes are written out here, from the laws that set them.

use crate::*;
use levelize_core::series::AnyClock;

fn file(times: &[&str]) -> String {
    format!("time,mw\n{}", lines(times.len(), |row| format!("{},{row}", times[row])))
}

#[test]
fn each_zone_has_its_own_changes() {
    for (clock, times, first) in [
        ("central", ["2023-03-12 00:00", "2023-03-12 01:00", "2023-03-12 03:00"], "2023-03-12T06"),
        ("mountain", ["2023-11-05 00:00", "2023-11-05 01:00", "2023-11-05 01:00"], "2023-11-05T06"),
        ("pacific", ["2006-04-02 00:00", "2006-04-02 01:00", "2006-04-02 03:00"], "2006-04-02T08"),
        ("America/Phoenix", ["2023-03-12 01:00", "2023-03-12 02:00", "2023-03-12 03:00"], "2023-03-12T08"),
        ("europe/london", ["2023-03-26 00:00", "2023-03-26 02:00", "2023-03-26 03:00"], "2023-03-26T00"),
        ("Europe/Helsinki", ["2050-10-30 03:00", "2050-10-30 03:00", "2050-10-30 04:00"], "2050-10-30T00"),
        ("Australia/Sydney", ["2023-04-02 02:00", "2023-04-02 02:00", "2023-04-02 03:00"], "2023-04-01T15"),
        ("Australia/Sydney", ["2023-10-01 00:00", "2023-10-01 01:00", "2023-10-01 03:00"], "2023-09-30T14"),
        ("America/Sao_Paulo", ["2018-02-17 23:00", "2018-02-17 23:00", "2018-02-18 00:00"], "2018-02-18T01"),
        ("Europe/Moscow", ["2012-01-01 00:00", "2012-01-01 01:00", "2012-01-01 02:00"], "2011-12-31T20"),
        ("Asia/Kolkata", ["2023-01-01 06:00", "2023-01-01 07:00", "2023-01-01 08:00"], "2023-01-01T00"),
        ("UTC-06:00", ["2023-07-01 00:00", "2023-07-01 01:00", "2023-07-01 02:00"], "2023-07-01T06"),
    ] {
        check(&read_with(file(&times), &format!("clock={clock}")), first, &[0.0, 1.0, 2.0]);
    }
}

#[test]
fn a_zone_is_read_wherever_the_file_names_it() {
    for (above, after, first) in [
        ("time (America/Chicago)", "", "2023-07-01T05"),
        ("Time zone: Asia/Tokyo\ntime", "", "2023-06-30T15"),
        ("time (GMT/BST)", "", "2023-06-30T23"),
        ("time (UTC + 2)", "", "2023-06-30T22"),
        ("utc_offset_seconds,-14400\ntime", "", "2023-07-01T04"),
        ("time", " CET", "2023-06-30T22"),
        ("time", " CEST", "2023-06-30T22"),
        ("time", " PT", "2023-07-01T07"),
        ("time", " America/Denver", "2023-07-01T06"),
        ("time,Time zone", ",Europe/Oslo", "2023-06-30T22"),
        ("time,Time zone", ",CET", "2023-06-30T22"),
    ] {
        check_sure(
            format!("{above},mw\n2023-07-01 00:00{after},1\n2023-07-01 01:00{after},2\n"),
            "",
            first,
            &[1.0, 2.0],
        );
    }
}

#[test]
fn a_padded_year_has_all_its_hours() {
    // Spring's 02:00 is padding, and autumn's 01:00 stands for both of its hours.
    let wall = |hour: usize| hour + usize::from((1682..7393).contains(&hour));
    let file = format!("time,mw\n{}", lines(8760, |hour| format!("{},{}", hour_of(2023, hour), value(hour))));
    check(
        &read_with(&file, "clock=central"),
        "2023-01-01T06",
        &(0..8760).map(|hour| value(wall(hour))).collect::<Vec<_>>(),
    );
    assert!(warnings(file, "clock=central").contains("taken as padding"));
}

#[test]
fn a_flag_for_summer_beside_numbered_hours() {
    let file = "date,hour ending,is_dst,mw\n2023-11-05,1,1,0\n2023-11-05,2,1,1\n2023-11-05,2,0,2\n2023-11-05,3,0,3\n";
    check(&read(file), "2023-11-05T04", &[0.0, 1.0, 2.0, 3.0]);
    check(
        &read("date,hour ending,is_dst,mw\n2023-01-05,1,0,7\n2023-01-05,2,0,8\n"),
        "2023-01-05T05",
        &[7.0, 8.0],
    );
}

#[test]
fn a_guessed_clock_is_a_warning_until_it_is_chosen() {
    let file = file(&["2023-07-01 00:00", "2023-07-01 01:00"]);
    assert!(warnings(&file, "").starts_with("The file names no clock."));
    assert_eq!(warnings(&file, "clock=eastern"), "");
    assert!(
        warnings(file.replace("time", "time (UTC)"), "clock=central")
            .contains("on UTC, but its times are taken as Central")
    );
}

#[test]
fn a_clock_is_spelled_as_it_is_read() {
    for name in AnyClock::zone_names().chain(["eastern", "est", "utc", "UTC+05:30", "UTC-00:30"]) {
        let clock: AnyClock = name.parse().unwrap();
        assert_eq!(clock.to_string().parse(), Ok(clock));
    }
    assert!("America/Chicgo".parse::<AnyClock>().unwrap_err().contains("such as \"America/Chicago\""));
    assert!(["UTC+15", "UTC-", "pst", "", "é"].iter().all(|text| text.parse::<AnyClock>().is_err()));
}
