//! Clocks, the ends of intervals, and the two days on which the clocks change.

use crate::*;
use levelize_core::series::{Clock, Stamp};

fn year(stamp: impl Fn(usize) -> String) -> String {
    lines(8760, |hour| format!("{},{}", stamp(hour), value(hour)))
}

#[test]
fn a_year_shows_its_clock() {
    let prevailing = year(|hour| eastern_2023(hour).to_string());
    let reversed: String = prevailing.lines().rev().map(|line| format!("{line}\n")).collect();
    let twice = format!("{prevailing}{prevailing}");
    let standard = year(|hour| hour_of(2023, hour).to_string());
    for (header, rows, clock) in [
        ("time", &prevailing, Clock::Eastern),
        ("time", &reversed, Clock::Eastern),
        ("time", &twice, Clock::Eastern),
        ("time (EST)", &prevailing, Clock::Eastern),
        ("time", &standard, Clock::Est),
        ("Eastern time", &standard, Clock::Est),
    ] {
        let reading = read(format!("{header},mw\n{rows}"));
        check(&reading, "2023-01-01T05", &values(8760));
        assert_eq!(reading.used.clock, Some(clock));
    }
}

#[test]
fn hour_ending_in_each_convention() {
    let plus_one = |hour| format!("{},{}", eastern_2023(hour).date(), eastern_2023(hour).hour() + 1);
    let counted = |hour: usize| {
        let day = eastern_2023(hour).date();
        format!(
            "{day},{}",
            (hour.saturating_sub(25)..=hour).filter(|other| eastern_2023(*other).date() == day).count()
        )
    };
    let extra_is_25 = |hour| if hour == 7393 { "2023-11-05,25".into() } else { plus_one(hour) };
    let marked = |hour| plus_one(hour) + if hour == 7393 { "X" } else { "" };
    let midnight_closes =
        |hour| format!("{},{:02}:00", eastern_2023(hour).date(), (eastern_2023(hour).hour() + 1) % 24);
    for file in [
        format!("date,hour,mw\n{}", year(plus_one)),
        format!("date,hour,mw\n{}", year(counted)),
        format!("date,hour,mw\n{}", year(extra_is_25)),
        format!("date,hour,mw\n{}", year(marked)),
        format!("date,time,mw\n{}", year(midnight_closes)),
        format!("time,mw\n{}", year(|hour| eastern_2023(hour + 1).to_string())),
    ] {
        let reading = read(file);
        check(&reading, "2023-01-01T05", &values(8760));
        assert_eq!((reading.used.clock, reading.used.stamp), (Some(Clock::Eastern), Some(Stamp::Ending)));
    }
}

#[test]
fn a_zero_in_hour_24_of_a_spring_day_is_padding_unless_it_may_be_a_calm_hour() {
    // Hours are numbered in turn, and the day of 23 has a 24th row. The clocks went forward on 12 March 2023.
    let file = |hours: std::ops::Range<usize>, value: &dyn Fn(usize) -> f64| {
        let row = |hour: usize| {
            let day = eastern_2023(hour).date();
            let number =
                (hour.saturating_sub(25)..=hour).filter(|it| eastern_2023(*it).date() == day).count();
            format!("{day},{number},{}\n{}", value(hour), if hour == 1702 { "2023-03-12,24,0\n" } else { "" })
        };
        format!("date,hour ending (EPT),mw\n{}", hours.map(row).collect::<String>())
    };
    let windy = |hour: usize| 1.0 + (hour % 97) as f64;
    let with_calm = |hour: usize| if hour == 1660 { 0.0 } else { windy(hour) };

    let year = file(0..8760, &with_calm);
    check(&read(&year), "2023-01-01T05", &(0..8760).map(with_calm).collect::<Vec<_>>());
    assert_eq!(warnings(&year, ""), "");

    let days = file(1656..1727, &windy);
    check(&read(&days), "2023-03-11T05", &(1656..1727).map(windy).collect::<Vec<_>>());
    assert!(warnings(&days, "").contains("the 0 in its hour 24 is taken as padding"));

    let doubtful = file(1656..1727, &with_calm);
    assert_eq!(read(&doubtful).hours.values()[46], 0.0);
    assert!(warnings(&doubtful, "").contains("the hour that does not exist is taken as padding"));

    let rows = lines(72, |hour| {
        format!("2023-03-{},{},{}", 11 + hour / 24, hour % 24 + 1, if hour == 47 { 0.0 } else { windy(hour) })
    });
    for (clock, chosen) in [("", "clock=est"), (" (EST)", "")] {
        let standard = read_with(format!("date,hour ending{clock},mw\n{rows}"), chosen);
        assert_eq!((standard.hours.values().len(), standard.hours.values()[47]), (72, 0.0));
    }
}

#[test]
fn short_intervals_through_both_changes() {
    for (minutes, ending) in [(5, true), (10, false), (15, true), (15, false), (30, false)] {
        let parts = 60 / minutes;
        for start in [1680, 7390] {
            let rows = lines(8 * parts, |index| {
                let named = index + usize::from(ending);
                let stamp =
                    eastern_2023(start + named / parts) + ((named % parts * minutes) as i64).minutes();
                format!("{stamp},{}", index / parts)
            });
            let file = format!("interval {},mw\n{rows}", if ending { "ending" } else { "beginning" });
            let first = if start == 1680 { "2023-03-12T05" } else { "2023-11-05T03" };
            check(&read(file), first, &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
        }
    }
}

#[test]
fn a_short_sum_is_missing() {
    let file = "time,kWh\n2024-01-01 00:00,1\n2024-01-01 00:30,2\n2024-01-01 01:00,4\n2024-01-01 01:30,\n";
    check(&read(file), "2024-01-01T05", &[3.0, NA]);
}

#[test]
fn the_clock_comes_from_the_header_or_a_title() {
    for (above, first) in [
        ("time", "2024-07-01T04"),
        ("time (EST)", "2024-07-01T05"),
        ("time (UTC-5)", "2024-07-01T05"),
        ("Time [GMT]", "2024-07-01T00"),
        ("time (CPT)", "2024-07-01T05"),
        ("Pacific time", "2024-07-01T07"),
        ("All times are UTC\ntime", "2024-07-01T00"),
        ("Time zone:,UTC\ntime", "2024-07-01T00"),
        ("Export time 2024-08-01 10:00 UTC\ntime", "2024-07-01T04"),
        ("Hourly prices at Central Hub\ntime", "2024-07-01T04"),
        ("Est. hourly prices for Chicago and CT\ntime", "2024-07-01T04"),
    ] {
        check(&read(format!("{above},price\n2024-07-01 00:00,1\n2024-07-01 01:00,2\n")), first, &[1.0, 2.0]);
    }
}

#[test]
fn an_offset_beats_a_chosen_clock() {
    check(&read_with("time,mw\n2024-07-01T00:00-04:00,1\n", "clock=utc"), "2024-07-01T04", &[1.0]);
}

#[test]
fn an_undated_series_only_passes_its_clock_on() {
    assert_eq!(read("hour,mw\n0,5\n1,6\n").used.clock, None);
    let reading = read(format!("hour (UTC),mw\n{}", year(|hour| hour.to_string())));
    check(&reading, "", &values(8760));
    assert_eq!(reading.used.clock, Some(Clock::Utc));
}

#[test]
fn an_undated_year_may_end_on_new_year() {
    let rows = year(|hour| hour_of(2023, hour + 1).strftime("%d-%b %H:%M").to_string());
    check(&read(format!("hour ending,mw\n{rows}")), "", &values(8760));
    check(&read(format!("time,mw\n{rows}")), "", &values(8760));
}

#[test]
fn stamps_in_the_middle_of_the_hour() {
    check(&read("time_utc,mw\n2024-01-01 00:30,1\n2024-01-01 01:30,2\n"), "2024-01-01T00", &[1.0, 2.0]);
    check(&read("time_utc,mw\n2024-01-01 00:59:59,1\n2024-01-01 01:59:59,2\n"), "2024-01-01T00", &[1.0, 2.0]);
}

#[test]
fn rows_in_any_order() {
    let file =
        lines(8760, |row| format!("{},{}", hour_of(2023, row * 4513 % 8760), value(row * 4513 % 8760)));
    check(&read(file), "2023-01-01T05", &values(8760));
}
