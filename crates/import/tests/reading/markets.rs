//! Made-up prices and output in the layouts of markets outside PJM. Each test asserts the first hour in UTC.

use crate::*;
use levelize_core::series::Unit;

const TWO: [f64; 2] = [1.5, 2.5];

#[test]
fn nyiso_real_time_prices_end_their_intervals() {
    // The extra run of the dispatch at 00:07:30 covers half of an interval, and that at 00:59:45 nearly all of one.
    let mut rows: Vec<String> =
        (1..=24).map(|n| format!("07/04/2023 0{}:{:02}:00,WEST,1,12,0", n / 12, n % 12 * 5)).collect();
    rows.insert(11, "07/04/2023 00:59:45,WEST,1,252,0".into());
    rows.insert(1, "07/04/2023 00:07:30,WEST,1,36,0".into());
    let file =
        format!("Time Stamp,Name,PTID,LBMP ($/MWHr),Marginal Cost Losses ($/MWHr)\n{}\n", rows.join("\n"));
    check_sure(file, "", "2023-07-04T04", &[12.0 + 24.0 * 150.0 / 3600.0 + 240.0 * 285.0 / 3600.0, 12.0]);
}

#[test]
fn nyiso_reports_with_a_version() {
    let file = "Eastern Date Hour,Zone Name,Zone PTID,DAM Zonal LBMP,DAM Zonal Losses,DAM Zonal Congestion,DAM Zonal Price Version\n\
        2019/07/01 00:00:00,N.Y.C.,61761,1.5,9,8,1\n2019/07/01 01:00:00,N.Y.C.,61761,2.5,9,8,1\n";
    check_sure(file, "quantity=price", "2019-07-01T04", &TWO);
}

#[test]
fn iso_new_england_gives_every_day_24_hours() {
    // Its workbooks put the mean of hours 1 and 3 in spring's hour 2, and the mean of both repeats in autumn's.
    let file = |day: &str, prices: [f64; 4]| {
        let rows =
            lines(24, |hour| format!("{day},{:02},900,{},7,8,9", hour + 1, prices.get(hour).unwrap_or(&5.0)));
        format!("Date,Hr_End,DA_Demand,DA_LMP,DA_EC,DA_CC,DA_MLC\n{rows}")
    };
    let day = |start: &[f64]| [start, &[5.0; 20]].concat();
    check_sure(file("2023-03-12", [1.0, 2.0, 3.0, 9.0]), "", "2023-03-12T05", &day(&[1.0, 3.0, 9.0]));
    check_sure(file("2023-03-12", [1.0, 0.0, 3.0, 9.0]), "", "2023-03-12T05", &day(&[1.0, 3.0, 9.0]));
    check_sure(
        file("2023-11-05", [1.0, 2.0, 3.0, 9.0]),
        "",
        "2023-11-05T04",
        &day(&[1.0, 2.0, 2.0, 3.0, 9.0]),
    );
}

#[test]
fn ercot_load_and_wind_reports() {
    let file = "Hour Ending,ERCOT Wind Output (MW)\n07/01/2023 01:00,1.5\n07/01/2023 02:00,2.5\n";
    check_sure(file, "", "2023-07-01T05", &TWO);
    let autumn = "Hour Ending,ERCOT (MW)\n11/05/2023 01:00,1\n11/05/2023 02:00,2\n11/05/2023 02:00 DST,3\n11/05/2023 03:00,4\n";
    check_sure(autumn, "", "2023-11-05T05", &[1.0, 2.0, 3.0, 4.0]);
    let titled = "ERCOT North hub\ntime,price\n2023-07-01 00:00,1.5\n2023-07-01 01:00,2.5\n";
    check(&read(titled), "2023-07-01T05", &TWO);
    assert!(warnings(titled, "").contains("the market that it names"));
}

#[test]
fn miso_keeps_standard_time() {
    let rows = lines(2, |day| {
        format!("7/{}/2023,A.HUB,Hub,LMP,{}", day + 1, cells(24, |hour| value(day * 24 + hour).to_string()))
    });
    let file = format!("MARKET_DAY,NODE,TYPE,VALUE,{}\n{rows}", cells(24, |hour| format!("HE{}", hour + 1)));
    check_sure(file, "", "2023-07-01T05", &values(48));
}

#[test]
fn spp_gives_the_end_of_each_interval_in_gmt() {
    let file = "Interval,GMTIntervalEnd,Settlement Location,LMP,MLC,MCC,MEC\n\
        07/14/2023 01:00:00,07/14/2023 06:00:00,A,1.5,7,8,9\n07/14/2023 02:00:00,07/14/2023 07:00:00,A,2.5,7,8,9\n";
    check_sure(file, "", "2023-07-14T05", &TWO);
}

#[test]
fn caiso_numbers_pacific_hours() {
    check_sure(
        "OPR_DT,OPR_HR,NODE,Price\n2023-07-01,1,A,1.5\n2023-07-01,2,A,2.5\n",
        "",
        "2023-07-01T07",
        &TWO,
    );
}

#[test]
fn bpa_every_five_minutes() {
    let rows = lines(26, |row| {
        let values = if row < 24 { format!("6000\t{}\t9000", row / 12 + 1) } else { "\t\t".into() };
        format!("04/05/2024 {:02}:{:02}\t{values}", row / 12, row % 12 * 5)
    });
    let file = format!(
        "BPA made-up load and wind\nDates: 05Apr2024 - 12Apr2024 (last updated 11Apr2024 11:07:06) Pacific Time\n\
         Based on 5-min MW readings\n\nDate/Time       \tLoad\tWind\tHydro\n{rows}"
    );
    assert_eq!(refuse(&file, "quantity=output").offered.columns, ["Wind", "Hydro", "Load"]);
    check_sure(&file, "column=Wind", "2024-04-05T07", &[1.0, 2.0, NA]);
    assert_eq!(read_with(file, "column=Wind").used.unit, Some(Unit::Mw));
}

#[test]
fn eia_workbooks_end_their_hours() {
    let file = "BA,UTC time,Date,Hour,Local time,Time zone,NG: WND\n\
        ERCO,2023-07-01 06:00,2023-07-01,1,2023-07-01 01:00,Central,1.5\nERCO,2023-07-01 07:00,2023-07-01,2,2023-07-01 02:00,Central,2.5\n";
    check_sure(file, "", "2023-07-01T05", &TWO);
}

#[test]
fn entsoe_names_its_zone_in_the_header_or_the_times() {
    for (header, zone, first) in [
        ("MTU", " (CET/CEST)", "2023-06-30T22"),
        ("MTU", " (CET)", "2023-06-30T22"),
        ("MTU", " (UTC)", "2023-07-01T00"),
        ("MTU", " (EET/EEST)", "2023-06-30T21"),
        ("MTU (UTC)", "", "2023-07-01T00"),
        ("MTU (WET/WEST)", "", "2023-06-30T23"),
    ] {
        let rows = lines(2, |hour| {
            format!("01.07.2023 0{hour}:00 - 01.07.2023 0{}:00{zone},{}", hour + 1, TWO[hour])
        });
        check_sure(format!("{header},Wind Offshore - Actual Aggregated [MW]\n{rows}"), "", first, &TWO);
    }
    // The newer platform marks only the times around a change.
    let file = "MTU (CET/CEST),Area,Day-ahead Price (EUR/MWh)\n\
        27/10/2024 01:00:00 - 27/10/2024 02:00:00 (CEST),BZN|NL,1\n27/10/2024 02:00:00 (CEST) - 27/10/2024 02:00:00 (CET),BZN|NL,2\n\
        27/10/2024 02:00:00 (CET) - 27/10/2024 03:00:00,BZN|NL,3\n27/10/2024 03:00:00 - 27/10/2024 04:00:00,BZN|NL,4\n";
    check_sure(file, "", "2024-10-26T23", &[1.0, 2.0, 3.0, 4.0]);
}

#[test]
fn smard_in_german_and_in_english() {
    for file in [
        "Datum von;Datum bis;Wind Offshore [MWh] Berechnete Auflösungen\n01.07.2023 00:00;01.07.2023 01:00;1.001,50\n01.07.2023 01:00;01.07.2023 02:00;-\n",
        "Datum;Anfang;Ende;Wind Offshore [MWh]\n01.07.2023;00:00;01:00;1.001,50\n01.07.2023;01:00;02:00;-\n",
        "Start date;End date;Wind offshore [MWh] Calculated resolutions\nJul 1, 2023 12:00 AM;Jul 1, 2023 1:00 AM;1,001.50\nJul 1, 2023 1:00 AM;Jul 1, 2023 2:00 AM;-\n",
    ] {
        check_sure(file, "", "2023-06-30T22", &[1001.5, NA]);
    }
}

#[test]
fn smard_in_german_marks_thousands_with_a_point() {
    let rows = lines(24, |hour| format!("01.07.2023;{hour:02}:00;1.234"));
    check_sure(format!("Datum;Uhrzeit;Wind Offshore[MWh]\n{rows}"), "", "2023-06-30T22", &[1234.0; 24]);
}

#[test]
fn epex_keeps_columns_for_the_repeated_hour() {
    let hour = |at: usize| ["1", "2", "3A", "3B"].get(at).map_or(at.to_string(), |name| name.to_string());
    let names = cells(100, |at| format!("Hour {} Q{}", hour(at / 4), at % 4 + 1));
    let long = cells(100, |at| value(at / 4).to_string());
    let next = cells(100, |at| {
        if at / 4 == 3 { String::new() } else { value(25 + at / 4 - usize::from(at > 12)).to_string() }
    });
    let file = format!(
        "# Prices at EPEX, made up\nDelivery day,{names},Baseload\n30/10/2023,{next},5\n29/10/2023,{long},5\n"
    );
    check(&read(file), "2023-10-28T22", &values(49));
}

#[test]
fn nord_pool_old_and_new() {
    let old = "Elspot Prices in EUR/MWh\nData was last updated 31-12-2019\n;Hours;SYS;SE3\n01-07-2019;00\u{a0}-\u{a0}01;9,5;1,5\n01-07-2019;01\u{a0}-\u{a0}02;9,5;2,5\n";
    check_sure(old, "column=SE3", "2019-06-30T22", &TWO);
    let new = "Delivery Start (CET);Delivery End (CET);SE3 Price (EUR)\n01.07.2019 00:00:00;01.07.2019 01:00:00;1.5\n01.07.2019 01:00:00;01.07.2019 02:00:00;2.5\n";
    check_sure(new, "", "2019-06-30T22", &TWO);
}

#[test]
fn elexon_days_have_46_or_50_periods() {
    let file = |day: &str, periods: usize| {
        let rows = lines(periods, |period| format!("{day},{},{},300", period + 1, period / 2));
        format!("Settlement Date,Settlement Period,Price,Volume\n{rows}")
    };
    let hours = |count: u8| (0..count).map(f64::from).collect::<Vec<_>>();
    check_sure(file("26/03/2023", 46), "", "2023-03-26T00", &hours(23));
    check_sure(file("29/10/2023", 50), "", "2023-10-28T23", &hours(25));
    check_sure(file("29/10/2023", 50) + "Total,1275,600,15000\n", "", "2023-10-28T23", &hours(25));
    check_sure(file("01/07/2023", 6), "", "2023-06-30T23", &hours(3));
    insta::assert_snapshot!(
        refuse(file("26/03/2023", 48), ""),
        @"Row 48 gives 23 for a 24th hour of 2023-03-26, a day of 23 hours on this clock. Remove it, or choose another clock."
    );
}

#[test]
fn aemo_ends_its_intervals_on_brisbane_time() {
    let rows = lines(4, |row| {
        format!("SA1,2020/01/01 {:02}:{:02}:00,{},TRADE", row.div_ceil(2), (row + 1) % 2 * 30, TWO[row / 2])
    });
    check_sure(format!("REGION,SETTLEMENTDATE,RRP,PERIODTYPE\n{rows}"), "", "2019-12-31T14", &TWO);
}
