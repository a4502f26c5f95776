//! Steps that change within a file, times off the grid, and days with their periods across.

use crate::*;

/// A row at each of these minutes into 2023, with `value(minute)`.
fn file(header: &str, minutes: impl IntoIterator<Item = i64>, value: impl Fn(i64) -> f64) -> String {
    let row = |minute: i64| format!("{}Z,{}\n", hour_of(2023, 0) + minute.minutes(), value(minute));
    format!("{header}\n{}", minutes.into_iter().map(row).collect::<String>())
}

const FIRST: &str = "2023-01-01T00";

#[test]
fn energy_adds_up_and_power_averages_when_the_step_changes() {
    for (early, late) in [(60, 15), (15, 60), (30, 5), (60, 10)] {
        for hours in [3, 40] {
            let turn = hours * 60;
            let starts = || (0..turn).step_by(early).chain((turn..2 * turn).step_by(late));
            let length = |start: i64| (if start < turn { early } else { late }) as i64;
            let all = vec![60.0; 2 * hours as usize];
            check(&read(file("time,MWh", starts(), |start| length(start) as f64)), FIRST, &all);
            check_sure(file("time,MW", starts(), |_| 60.0), "", FIRST, &all);
            let ends = starts().map(|start| start + length(start));
            check(&read(file("interval ending,MWh", ends, |end| length(end - 1) as f64)), FIRST, &all);
        }
    }
}

#[test]
fn missing_quarters_are_no_longer_step() {
    let starts = (0..1440).step_by(15).filter(|start| !(600..780).contains(start) || start % 60 == 0);
    let mut expected = [4.0; 24];
    expected[10..13].fill(NA);
    check(&read(file("time,MWh", starts, |_| 1.0)), FIRST, &expected);
}

#[test]
fn a_buoy_turns_from_ten_minutes_to_hours_and_back() {
    let starts = (0..600).step_by(10).chain((650..1200).step_by(60)).chain((1200..1800).step_by(10));
    let hours: Vec<f64> = (0..30).map(f64::from).collect();
    check(&read(file("time,speed (m/s)", starts, |start| (start / 60) as f64)), FIRST, &hours);
}

#[test]
fn times_a_little_off_the_grid_are_rounded() {
    let wander = |hour: i64| hour * 60 + [1, -1, -1, 0, 2, -1, -3][hour as usize % 7];
    let hours: Vec<f64> = (0..48).map(f64::from).collect();
    check_sure(
        file("time,MWh", (0..48).map(wander), |minute| ((minute + 30) / 60) as f64),
        "",
        FIRST,
        &hours,
    );
    let file = "time,MW\n2023-01-01 00:00:03Z,1\n2023-01-01 00:29:41Z,3\n2023-01-01 01:00:20Z,5\n2023-01-01 01:31:00Z,7\n";
    check_sure(file, "", FIRST, &[2.0, 6.0]);
}

#[test]
fn an_extra_row_counts_for_the_time_that_it_covers() {
    let minutes = || (0..24).map(|hour| hour * 60).chain([105]);
    let value = |minute| if minute == 105 { 50.0 } else { 10.0 };
    let mut expected = [10.0; 24];
    expected[1] = 20.0;
    check(&read(file("time,price", minutes(), value)), FIRST, &expected);
    assert!(warnings(file("time,price", minutes(), value), "").contains("first in row 26"));
    assert!(refuse(file("time,MWh", minutes(), value), "").message.starts_with("Row 26 is stamped 01:45"));
}

#[test]
fn a_row_for_each_day_with_other_headers() {
    type Header = fn(usize) -> String;
    let headers: [(usize, Header); 6] = [
        (24, |hour| ((hour + 1) * 100).to_string()),
        (24, |hour| format!("H{:02}", hour + 1)),
        (48, |period| (period + 1).to_string()),
        (48, |period| format!("SP{}", period + 1)),
        (48, |period| format!("{:02}:{:02}", period / 2, period % 2 * 30)),
        (96, |period| format!("{}:{:02}", (period + 1) / 4 % 24, (period + 1) % 4 * 15)),
    ];
    for (count, header) in headers {
        let day = |day: usize| cells(count, |at| value(day * 24 + at * 24 / count).to_string());
        let rows = lines(3, |index| format!("2023-01-0{},{}", index + 1, day(index)));
        check(
            &read_with(format!("Date,{}\n{rows}", cells(count, header)), "unit=MW"),
            "2023-01-01T05",
            &values(72),
        );
    }
}
