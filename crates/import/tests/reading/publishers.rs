//! Files in the manner of each publisher, with made-up values.

use crate::*;
use levelize_core::series::Unit;
use levelize_import::Choice;

#[test]
fn pjm_total_price_and_not_its_parts() {
    let file = "datetime_beginning_utc,datetime_beginning_ept,pnode_id,pnode_name,system_energy_price_rt,total_lmp_rt,congestion_price_rt\n\
        7/1/2024 4:00:00 AM,7/1/2024 12:00:00 AM,1,HUB,20,25,5\n7/1/2024 5:00:00 AM,7/1/2024 1:00:00 AM,1,HUB,20,26,6\n";
    for chosen in ["", "clock=eastern", "node=hub"] {
        check(&read_with(file, chosen), "2024-07-01T04", &[25.0, 26.0]);
    }
    assert_eq!(refuse(file.replace("total_lmp_rt", "marginal_loss_price_rt"), "").ask, Some(Choice::Column));
    assert_eq!(refuse(file, "node=other").ask, Some(Choice::Node));
}

#[test]
fn nyiso() {
    let rows = lines(8, |row| {
        format!(
            "\"11/05/2023 0{}:00\",{},{row},0.5,-2",
            [0, 1, 1, 2][row / 2],
            ["\"CAPITL\",61757", "\"N.Y.C.\",61761"][row % 2]
        )
    });
    let file = format!(
        "Time Stamp,Name,PTID,LBMP ($/MWHr),Marginal Cost Losses ($/MWHr),Marginal Cost Congestion ($/MWHr)\n{rows}"
    );
    let reading = read_with(file, "node=N.Y.C.");
    check(&reading, "2023-11-05T04", &[1.0, 3.0, 5.0, 7.0]);
    assert_eq!(reading.used.unit, Some(Unit::DollarsPerMwh));
    let zoned = "Time Stamp,Time Zone,Gen MW\n2023-11-05 01:00,EST,2\n2023-11-05 01:00,EDT,1\n";
    check(&read(zoned), "2023-11-05T05", &[1.0, 2.0]);
}

#[test]
fn iso_new_england() {
    let rows = lines(4, |row| {
        format!(
            "\"D\",\"11/05/2023\",\"{}\",\"4000\",\".H.INTERNAL_HUB\",\"HUB\",{row}.5,9,8,7",
            ["01", "02", "02X", "03"][row]
        )
    });
    let file = format!(
        "\"C\",\"Day-Ahead Energy Market Hourly LMP Report\"\n\"C\",\"Report generated: 11/04/2023 13:01:02 EDT\"\n\
        \"H\",\"Date\",\"Hour Ending\",\"Location ID\",\"Location Name\",\"Location Type\",\"Locational Marginal Price\",\"Energy Component\",\"Congestion Component\",\"Marginal Loss Component\"\n\
        \"H\",\"Date\",\"HE\",\"String\",\"String\",\"String\",\"$\",\"$\",\"$\",\"$\"\n{rows}\"T\",\"4 lines\"\n"
    );
    check(&read(file), "2023-11-05T04", &[0.5, 1.5, 2.5, 3.5]);
}

#[test]
fn ercot_flags_its_repeated_hour() {
    let rows = "11/05/2023,01:00,HB_NORTH,1,N\n11/05/2023,02:00,HB_NORTH,3,Y\n11/05/2023,02:00,HB_NORTH,2,N\n11/05/2023,03:00,HB_NORTH,4,N\n";
    let file = format!("DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice,DSTFlag\n{rows}");
    check_sure(file, "", "2023-11-05T05", &[1.0, 2.0, 3.0, 4.0]);
    let rows = lines(8, |row| format!("01/15/2024,{},{},HB_NORTH,HU,{row},N", row / 4 + 1, row % 4 + 1));
    let file = format!(
        "DeliveryDate,DeliveryHour,DeliveryInterval,SettlementPointName,SettlementPointType,SettlementPointPrice,DSTFlag\n{rows}"
    );
    check_sure(file, "", "2024-01-15T06", &[1.5, 5.5]);
}

#[test]
fn miso_dates_its_report_in_the_title() {
    let row = |row: usize| {
        format!(
            "{},Hub,{},{}",
            ["A.HUB", "B.HUB"][row / 3],
            ["LMP", "MCC", "MLC"][row % 3],
            cells(24, |hour| value(hour + 24 * (row + 3) % 144).to_string())
        )
    };
    let file = format!(
        "Day Ahead Market ExPost LMPs\n07/15/2024\n\n,,,All Hours-Ending are Eastern Standard Time (EST)\nNode,Type,Value,{}\n{}",
        cells(24, |hour| format!("HE {}", hour + 1)),
        lines(6, row)
    );
    assert_eq!(refuse(&file, "").offered.nodes, ["A.HUB", "B.HUB"]);
    let reading = read_with(file, "node=B.HUB");
    assert_eq!(reading.first.unwrap().to_utc_text(), "2024-07-15T05:00:00Z");
    assert_eq!(reading.hours.values()[0], value(0));
}

#[test]
fn caiso_keeps_its_prices_under_mw() {
    let rows = lines(6, |row| {
        let (hour, part) = (9 - row % 2, ["MCC,LMP_CONG_PRC", "LMP,LMP_PRC", "MCE,LMP_ENE_PRC"][row / 2]);
        format!(
            "2024-01-15T{hour:02}:00:00-00:00,2024-01-15T{:02}:00:00-00:00,2024-01-15,{},0,TH_NP15,DAM,{part},1,{row}.5,{}",
            hour + 1,
            hour - 7,
            row / 2
        )
    });
    let file = format!(
        "INTERVALSTARTTIME_GMT,INTERVALENDTIME_GMT,OPR_DT,OPR_HR,OPR_INTERVAL,NODE,MARKET_RUN_ID,LMP_TYPE,XML_DATA_ITEM,POS,MW,GROUP\n{rows}"
    );
    for chosen in ["", "quantity=price"] {
        let reading = read_with(&file, chosen);
        check(&reading, "2024-01-15T08", &[3.5, 2.5]);
        assert_ne!(reading.used.unit, Some(Unit::Mw));
    }
}

#[test]
fn entsoe_intervals_on_central_european_time() {
    let file = |day: &str, rows: &[(u8, &str)]| {
        let row = |at: usize| {
            format!("\"{day} 0{}:00 - {day} 0{}:00\",\"{}\",\"EUR\"", rows[at].0, rows[at].0 + 1, rows[at].1)
        };
        format!(
            "\"MTU (CET/CEST)\",\"Day-ahead Price [EUR/MWh]\",\"Currency\",\"BZN|DE-LU\"\n{}",
            lines(rows.len(), row)
        )
    };
    check(&read(file("26.03.2023", &[(1, "1"), (2, ""), (3, "2")])), "2023-03-26T00", &[1.0, 2.0]);
    let autumn = read(file("29.10.2023", &[(1, "1"), (2, "2"), (2, "3"), (3, "4")]));
    check(&autumn, "2023-10-28T23", &[1.0, 2.0, 3.0, 4.0]);
    assert!(
        autumn.used.unit.is_none() && autumn.assumptions.iter().any(|note| note.contains("not converted"))
    );
}

#[test]
fn eia_930() {
    let file = "Balancing Authority,Data Date,Hour Number,Local Time at End of Hour,UTC Time at End of Hour,Demand (MW),Net Generation (MW) from Wind\n\
        PJM,07/14/2024,1,07/14/2024 1:00:00 AM,07/14/2024 5:00:00 AM,\"90,000\",\"1,200\"\n\
        PJM,07/14/2024,2,07/14/2024 2:00:00 AM,07/14/2024 6:00:00 AM,\"91,000\",950\n\
        NYIS,07/14/2024,1,07/14/2024 1:00:00 AM,07/14/2024 5:00:00 AM,\"20,000\",5\n\
        NYIS,07/14/2024,2,07/14/2024 2:00:00 AM,07/14/2024 6:00:00 AM,\"21,000\",6\n";
    check(&read_with(file, "node=PJM"), "2024-07-14T04", &[1200.0, 950.0]);
}

#[test]
fn eia_api_gives_the_unit_a_column() {
    let file = "period,respondent,value,value-units\n2024-07-14T04Z,PJM,5,megawatthours\n2024-07-14T05Z,PJM,6,megawatthours\n";
    assert_eq!(read(file).used.unit, Some(Unit::Mwh));
    // A period is the end of its hour: on UTC, unless the local form gives its offset.
    for file in [file.into(), file.replace('Z', ""), file.replace("04Z", "00-04").replace("05Z", "01-04")] {
        check_sure(file, "", "2024-07-14T03", &[5.0, 6.0]);
    }
    assert!(refuse(file.replace("6,mega", "6,kilo"), "").message.contains("the unit changes"));
}

#[test]
fn renewables_ninja() {
    let file = "# Renewables.ninja Wind (Point API) - 39.5, -73.3 - Version: 1.3\n\
        # Units: time in UTC, local_time in America/New_York, electricity in kW, wind_speed in m/s\n\
        # {\"params\": {\"capacity\": \"1\", \"height\": \"140\"}}\n\
        time,local_time,electricity,wind_speed\n2019-01-01 00:00,2018-12-31 19:00,0.5,9\n2019-01-01 01:00,2018-12-31 20:00,0.6,10\n";
    let reading = read(file);
    check(&reading, "2019-01-01T00", &[0.5, 0.6]);
    assert_eq!(reading.used.unit, Some(Unit::Kw));
    // At sea, its local time is a fixed offset.
    check_sure(file.replace("America/New_York", "Etc/GMT+5"), "", "2019-01-01T00", &[0.5, 0.6]);
}

#[test]
fn wind_toolkit_csv() {
    let file = "SiteID,1,Site Timezone,-5,Data Timezone,0,Longitude,-73.3,Latitude,39.5\n\
        Year,Month,Day,Hour,Minute,wind speed at 140m (m/s),wind direction at 140m (deg)\n2013,1,1,0,30,9.5,200\n2013,1,1,1,30,8.5,210\n";
    check(&read(file), "2013-01-01T00", &[9.5, 8.5]);
}

#[test]
fn a_title_names_the_clock_in_passing_or_in_hours() {
    for (title, first) in [
        ("Dates (month/day/year): 07/01/2023 through 07/01/2023 in UTC", "2023-07-01T00"),
        ("Wind (GMT)", "2023-07-01T00"),
        ("Lat=39.3 Lon=-74.1 Timezone=00.0", "2023-07-01T00"),
        ("Lat=39.3 Lon=-74.1 Timezone=-05.0", "2023-07-01T05"),
        // Neither is the clock of the rows.
        ("Report of 2024-10-14 13:05 UTC", "2023-07-01T04"),
        ("Site Timezone: -5", "2023-07-01T04"),
    ] {
        check(
            &read(format!("{title}\nYEAR,MO,DY,HR,MW\n2023,7,1,0,9.5\n2023,7,1,1,8.5\n")),
            first,
            &[9.5, 8.5],
        );
    }
}

#[test]
fn time_columns_named_for_their_format() {
    for file in [
        "YYYYMMDD,HHMM,MW\n20230701,0000,9.5\n20230701,0100,8.5\n",
        "epoch_ms,MW\n1688184000000,9.5\n1688187600000,8.5\n",
        "MARKETDAY,HOURENDING,PSEG (RTLMP)\n07/01/2023,1,9.5\n07/01/2023,2,8.5\n",
    ] {
        check(&read_with(file, "date_order=month-first"), "2023-07-01T04", &[9.5, 8.5]);
    }
    let file = "Time_Period,Price\n7/1/2023 Hour: 1,9.5\n7/1/2023 Hour: 2,8.5\n";
    check(&read_with(file, "date_order=month-first, stamp=ending"), "2023-07-01T04", &[9.5, 8.5]);
}

#[test]
fn units_that_look_like_others() {
    let file = |header: &str| format!("time,{header}\n2023-07-01 00:00,9.5\n2023-07-01 01:00,8.5\n");
    assert_eq!(read(file("Price (mills/kWh)")).used.unit, Some(Unit::DollarsPerMwh));
    for header in ["Price ($/MW-day)", "Price ($/kW-month)", "Price ($/MMBtu)", "Output (thousand kWh)"] {
        assert!(refuse(file(header), "").message.contains("Convert the values"), "{header}");
    }
}

#[test]
fn totals_under_the_parts_of_a_date() {
    let file = "Year,Month,Day,Hour,MW\n2023,7,21,0,9.5\n2023,7,21,1,8.5\nTotal,14,42,1,18\n";
    check(&read(file), "2023-07-21T04", &[9.5, 8.5]);
}
