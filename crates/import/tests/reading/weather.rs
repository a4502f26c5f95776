//! Made-up wind speeds in the layouts of the publishers of weather. Each test asserts the first hour in UTC.

use crate::*;
use levelize_core::series::{Clock, Unit};
use levelize_import::Choice;

const SPEED: &str = "quantity=wind-speed";

#[test]
fn open_meteo_keeps_one_offset_all_year() {
    let file = |offset: &str| {
        format!(
            "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n39.25,-74.0,0.0,{offset}\n\n\
             time,temperature_2m (°C),wind_direction_100m (°),wind_gusts_10m (km/h),wind_speed_100m (km/h),rain (mm)\n\
             2023-01-10T00:00,3.5,200,50,36.0,0.1\n2023-01-10T01:00,3.5,210,50,99.0,0.2\n"
        )
    };
    for chosen in ["", SPEED] {
        check_sure(file("-14400,America/New_York,EDT"), chosen, "2023-01-10T04", &[10.0, 27.5]);
        check_sure(file("-14.400,America/New_York,EDT"), chosen, "2023-01-10T04", &[10.0, 27.5]);
        check_sure(file("0,GMT,GMT"), chosen, "2023-01-10T00", &[10.0, 27.5]);
        check_sure(file("7200,Europe/Berlin,GMT+2"), chosen, "2023-01-09T22", &[10.0, 27.5]);
    }
}

#[test]
fn open_meteo_with_several_places_or_a_table_of_days() {
    let places = "location_id,latitude,utc_offset_seconds\n0,39.2,-14400\n1,39.9,-14400\n\nlocation_id,time,wind_speed_100m (m/s)\n\
        0,2023-01-10T00:00,1\n0,2023-01-10T01:00,2\n1,2023-01-10T00:00,3\n1,2023-01-10T01:00,4\n";
    assert_eq!(refuse(places, "").ask, Some(Choice::Node));
    check_sure(places, "node=1", "2023-01-10T04", &[3.0, 4.0]);
    let hours = lines(24, |hour| format!("{},5", hour_of(2023, hour)));
    let days = format!(
        "latitude,utc_offset_seconds\n39.2,0\n\ntime,wind_speed_100m (m/s)\n{hours}\ntime,rain_sum (mm)\n2023-01-01,7\n"
    );
    check(&read(&days), "2023-01-01T00", &[5.0; 24]);
    assert!(warnings(days, "").starts_with("Another table starts in row 30."));
}

#[test]
fn a_mean_speed_among_other_speeds() {
    let file = "time,friction velocity at 2m (m/s),Speed_SD (m/s),Speed_Max (m/s),vertical wind speed (m/s),Speed_Avg (m/s)\n\
        2023-01-01T00:00Z,1,2,3,4,5\n";
    check_sure(file, "", "2023-01-01T00", &[5.0]);
}

#[test]
fn ndbc_in_each_of_its_eras() {
    for (head, year, minute) in [
        (
            "#YY  MM DD hh mm WDIR WSPD GST  WVHT   PRES\n#yr  mo dy hr mn degT m/s  m/s     m    hPa",
            "1998",
            " 50",
        ),
        ("# YY  MM DD hh mm WDIR WSPD GST  WVHT   PRES", "1998", " 00"),
        ("YYYY MM DD hh WD   WSPD GST  WVHT  BAR", "1998", ""),
        ("YY MM DD hh WD   WSPD GST  WVHT  BAR", "98", ""),
    ] {
        let rows = lines(4, |hour| {
            format!(
                "{year} 07 04 0{hour}{minute} 999 {} 99.0 99.00 9999.0",
                ["8.5", "99.0", "MM", "60.0"][hour]
            )
        });
        for chosen in ["", SPEED] {
            check_sure(format!("{head}\n{rows}"), chosen, "1998-07-04T00", &[8.5, NA, NA, 60.0]);
        }
    }
}

#[test]
fn nasa_power_on_solar_time_or_utc() {
    let file = |clock: &str| {
        format!(
            "-BEGIN HEADER-\nNASA/POWER made-up hourly data\nDates (month/day/year): 07/01/2023 through 07/01/2023{clock}\n\
             Location: Latitude  39.3   Longitude -74.1\nThe value for missing source data: -999\nParameter(s):\n\
             PS       Surface Pressure (kPa)\nWD50M    Wind Direction at 50 Meters (Degrees)\nWS50M    Wind Speed at 50 Meters (m/s)\n\
             -END HEADER-\nYEAR,MO,DY,HR,PS,WD50M,WS50M\n2023,7,1,0,101.2,200.5,8.5\n2023,7,1,1,101.2,-999,-999\n"
        )
    };
    for (clock, first) in [(" in LST", "2023-07-01T05"), ("", "2023-07-01T05"), (" in UTC", "2023-07-01T00")]
    {
        check(&read(file(clock)), first, &[8.5, NA]);
    }
    assert!(warnings(file(""), "").starts_with("The speeds are for a height of 50 m."));
}

#[test]
fn meteostat_is_in_kilometres_an_hour() {
    let file = "time,temp,dwpt,rhum,prcp,snow,wdir,wspd,wpgt,pres,tsun,coco\n\
        2023-07-01 00:00:00,20.0,9.4,96.0,,,170.0,18.0,30.1,1010.2,,3\n2023-07-01 01:00:00,20.0,9.4,96.0,,,170.0,36.0,,1010.2,,3\n";
    check_sure(file, "", "2023-07-01T00", &[5.0, 10.0]);
}

#[test]
fn a_table_of_facts_gives_the_clock_in_hours() {
    let file = "Source,Location ID,Latitude,Longitude,Time Zone,Elevation,Local Time Zone\nMade up,7,39.3,-74.1,-6,0,-5\n\
        Year,Month,Day,Hour,Minute,Wind Speed (m/s)\n2020,7,1,0,30,8.5\n2020,7,1,1,30,9.5\n";
    check_sure(file, "", "2020-07-01T06", &[8.5, 9.5]);
}

fn srw(source: &str, rows: usize) -> String {
    let speeds = lines(rows, |row| format!("{},200", row % 4 + 5));
    format!(
        "1,city,NJ,USA,2013,39.5,-73.3,0,1,8760\n{source}\nSpeed,Direction\nm/s,degrees\n140,140\n{speeds}"
    )
}

#[test]
fn an_srw_file_is_on_utc_if_it_names_the_toolkit() {
    let toolkit = srw("WIND Toolkit data, made up, downloaded on 2024-5-6", 8760);
    assert_eq!((read(&toolkit).used.clock, warnings(&toolkit, "")), (Some(Clock::Utc), String::new()));
    assert!(warnings(srw("Made up", 8760), "").contains("If it came from the WIND Toolkit"));
    assert_eq!(warnings(srw("Made up", 8760), "clock=utc"), "");
}

#[test]
fn an_srw_file_holds_one_year_at_any_step() {
    check(&read(srw("Made up", 4 * 8760)), "", &[6.5; 8760]);
    check(&read(srw("Made up", 2 * 8784)), "", &[5.5, 7.5].repeat(8784 / 2));
    assert!(warnings(format!("MW\n{}", "5\n".repeat(4 * 8760)), "").contains("in steps of 15 minutes"));
}

#[test]
fn weather_is_never_a_speed_or_an_output() {
    for header in [
        "winddirection_100m",
        "WD50M",
        "Temp (°C)",
        "precipitation (mm)",
        "relative_humidity_2m (%)",
        "GHI (W/m2)",
    ] {
        let file = format!("time,{header}\n2023-07-01T00:00Z,5\n");
        for chosen in ["", SPEED, "unit=m/s", "unit=MW", "quantity=output", "quantity=wind-speed, column=B"] {
            let error = refuse(&file, chosen);
            assert_eq!(
                (error.ask, &error.offered.columns[..]),
                (Some(Choice::Column), &[header.into()][..]),
                "{chosen}"
            );
        }
    }
    assert_eq!(read("time,Output at low temperature (MW)\n2023-07-01T00:00Z,5\n").used.unit, Some(Unit::Mw));
}

#[test]
fn a_column_is_not_read_because_it_is_left_over() {
    let file = "time,temperature,x7\n2023-07-01T00:00Z,5,6\n";
    for chosen in ["", SPEED, "quantity=output"] {
        assert_eq!(refuse(file, chosen).offered.columns, ["x7", "temperature"]);
    }
    assert!(
        warnings("time,x7\n2023-07-01T00:00Z,6\n", "quantity=price").contains("does not say what it holds")
    );
    assert!(
        refuse("time,x7\n2023-07-01T00:00Z,270\n", SPEED)
            .message
            .starts_with("Row 2 gives a wind speed of 270")
    );
}
