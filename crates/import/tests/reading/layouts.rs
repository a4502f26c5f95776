//! Each layout of a table, and the clutter around it.

use crate::*;
use levelize_core::calendar::MONTH_NAMES;
use levelize_core::series::Unit;
use levelize_import::{Choice, read_series_with_progress};

fn hourly(count: usize, before: impl Fn(usize) -> String) -> String {
    lines(count, |hour| format!("{}{}", before(hour), value(hour)))
}

#[test]
fn a_bare_column() {
    let bare = hourly(8760, |_| String::new());
    let sum: f64 = values(8760).iter().sum();
    for file in [
        bare.clone(),
        format!("Ocean site\n\nMW\n{bare}\n\nSource: our consultant, 2024\n"),
        bare.replace('\n', "\n\n"),
        bare.replace('\n', "\r\r\n"),
        bare.replace('.', ","),
        bare.replacen('\n', "\n\n", 1),
        format!("{bare}{sum}\n"),
        format!("{}Total,{sum}\n", hourly(8760, |_| ",".into())),
        hourly(8760, |hour| format!("{},", hour + 1)),
        format!(",mw\n{}", hourly(8760, |hour| format!("{hour},"))),
        format!("Hour,Value\n{}Total,{sum}\n", hourly(8760, |hour| format!("{},", hour + 1))),
        format!("Hour,Value\n{}", hourly(8760, |hour| format!("{},", hour % 24 + 1))),
        format!("Day,Hour,Value\n{}", hourly(8760, |hour| format!("{},{},", hour / 24 + 1, hour % 24))),
        format!(
            "Month,Hour,Value\n{}",
            hourly(8760, |hour| format!("{},{},", hour_of(2023, hour).month(), hour % 24))
        ),
        format!(
            "Month,Hour,Value\n{}",
            hourly(8760, |hour| format!("{},{},", hour_of(2023, hour).month(), hour + 1))
        ),
        cells(8760, |hour| value(hour).to_string()) + "\n",
    ] {
        check(&read(file), "", &values(8760));
    }
    check(&read(hourly(8784, |_| String::new())), "", &values(8784));
}

#[test]
fn a_blank_line_in_a_bare_year_is_a_missing_hour() {
    for blank in [0, 1, 5000] {
        let mut expected = values(8760);
        expected[blank] = NA;
        let rows = lines(8760, |hour| if hour == blank { String::new() } else { value(hour).to_string() });
        check(&read(format!("mw\n{rows}")), "", &expected);
    }
}

#[test]
fn the_parts_of_a_date_in_columns() {
    let at =
        |format: &'static str| hourly(1000, move |hour| hour_of(2023, hour).strftime(format).to_string());
    for file in [
        format!("Year,Month,Day,Hour,MW\n{}", at("%Y,%-m,%-d,%-H,")),
        format!("yr,mo,dy,hr,minute,MW\n{}", at("%Y,%b,%d,%H,0,")),
        at("%Y,%m,%d,%H,"),
        at("%F,%H,"),
        format!("Date,Time,MW\n{}", at("%m/%d/%Y,%I:%M %p,")),
        format!("Date,Time,MW\n{}", at("%Y%m%d,%H%M,")),
        format!("Date,Weekday,Hour,MW\n{}", at("%F 00:00:00,%a,%H,")),
        format!(
            "Date,Hour,MW\n{}",
            hourly(1000, |hour| format!("{},HE{:02},", hour_of(2023, hour).date(), hour % 24 + 1))
        ),
        format!(
            "Date,Hours,MW\n{}",
            hourly(1000, |hour| format!(
                "{},{:02} - {:02},",
                hour_of(2023, hour).date(),
                hour % 24,
                (hour + 1) % 24
            ))
        ),
        format!(
            "Date,Hour,MW\n{}",
            hourly(1000, |hour| hour_of(2023, hour)
                .strftime(if hour % 24 == 0 { "%F,%H," } else { ",%H," })
                .to_string())
        ),
        format!("Year,Hour of year,MW\n{}", hourly(1000, |hour| format!("2023,{},", hour + 1))),
    ] {
        check(&read(file), "2023-01-01T05", &values(1000));
    }
    check(
        &read(format!("Date,MW\n{}", hourly(48, |hour| format!("{},", hour_of(2023, hour).date())))),
        "2023-01-01T05",
        &values(48),
    );
}

#[test]
fn a_row_for_each_day() {
    let day = |day: usize| cells(24, |hour| value(day * 24 + hour).to_string());
    let dated = lines(365, |index| format!("{},{}", hour_of(2023, index * 24).date(), day(index)));
    let headers: [fn(usize) -> String; 5] = [
        |h| (h + 1).to_string(),
        |h| h.to_string(),
        |h| format!("HE{}", h + 1),
        |h| format!("{h}:00"),
        |h| format!("Hour {} (MW)", h + 1),
    ];
    for header in headers {
        check(&read(format!("Date,{}\n{dated}", cells(24, header))), "2023-01-01T05", &values(8760));
    }
    check(&read(&dated), "2023-01-01T05", &values(8760));
    check(&read(lines(365, day)), "", &values(8760));
    check(
        &read(format!(
            "Day,{},Total\n{}",
            cells(24, headers[0]),
            lines(365, |index| format!("{},{},9", index + 1, day(index)))
        )),
        "",
        &values(8760),
    );
}

#[test]
fn a_row_for_each_day_with_25_hours() {
    let mut days: Vec<Vec<String>> = vec![Vec::new(); 365];
    (0..8760)
        .for_each(|hour| days[eastern_2023(hour).day_of_year() as usize - 1].push(value(hour).to_string()));
    let file = |header: &str, days: &[Vec<String>], pad: &str| {
        let row = |day: usize| cells(25, |hour| days[day].get(hour).map_or(pad, String::as_str).into());
        format!(
            "Date,{header}\n{}",
            lines(365, |day| format!("{},{}", hour_of(2023, day * 24).date(), row(day)))
        )
    };
    let counted = cells(25, |hour| format!("HE{}", hour + 1));
    check(&read(file(&counted, &days, "")), "2023-01-01T05", &values(8760));
    days[70].insert(2, String::new());
    check(&read(file(&counted, &days, "")), "2023-01-01T05", &values(8760));
    days[70][2] = "0".into();
    check(&read(file(&counted, &days, "0")), "2023-01-01T05", &values(8760));
    days[70][2].clear();
    days.iter_mut().filter(|day| day.len() == 24).for_each(|day| day.insert(2, String::new()));
    let starred = format!("1,2,2*,{}", cells(22, |hour| (hour + 3).to_string()));
    check(&read(file(&starred, &days, "")), "2023-01-01T05", &values(8760));
}

#[test]
fn a_column_for_each_day() {
    let rows =
        lines(24, |hour| format!("{},{}", hour + 1, cells(3, |day| value(day * 24 + hour).to_string())));
    check(&read(format!("Hour,2023-01-01,2023-01-02,2023-01-03\n{rows}")), "2023-01-01T05", &values(72));
}

#[test]
fn twelve_by_twenty_four_either_way_round() {
    let month = |month: usize| cells(24, |hour| value(month * 24 + hour).to_string());
    let hour = |hour: usize| cells(12, |month| value(month * 24 + hour).to_string());
    let (from_0, from_1, names) =
        (cells(24, |h| h.to_string()), cells(24, |h| (h + 1).to_string()), MONTH_NAMES.join(","));
    for file in [
        lines(12, month),
        lines(24, hour),
        format!("Month,{from_1}\n{}", lines(12, |m| format!("{},{}", m + 1, month(m)))),
        format!(",{from_0}\n{}", lines(12, |m| format!("{},{}", m + 1, month(m)))),
        format!("{from_0}\n{}", lines(12, month)),
        lines(12, |m| format!("{},{}", MONTH_NAMES[m], month(m))),
        format!(
            ",{from_0}\n{}",
            lines(12, |m| format!("{},{}", MONTH_NAMES[(m + 5) % 12], month((m + 5) % 12)))
        ),
        format!("Month,{from_1}\n{}", lines(12, |m| format!("{}-25,{}", MONTH_NAMES[m], month(m)))),
        format!(
            "Month,{from_1},Average\n{}Average,{},1\n",
            lines(12, |m| format!("{},{},1", MONTH_NAMES[m], month(m))),
            month(0)
        ),
        format!("Hour,{names}\n{}", lines(24, |h| format!("{},{}", h + 1, hour(h)))),
        format!(",{names}\n{}", lines(24, |h| format!("{h},{}", hour(h)))),
        format!("{names}\n{}", lines(24, hour)),
        format!(
            "Hour,{}\n{}",
            cells(12, |m| (m + 1).to_string()),
            lines(24, |h| format!("{h}:00,{}", hour(h)))
        ),
        format!("month,hour,mw\n{}", hourly(288, |at| format!("{},{},", at / 24 + 1, at % 24))),
    ] {
        let reading = read(&file);
        check(&reading, "", &values(288));
        assert!(reading.month_hour, "{file}");
    }
}

#[test]
fn a_column_for_each_year() {
    let row = |hour: usize| {
        let common = if hour < 8760 { value(hour).to_string() } else { String::new() };
        format!("{common},{}", value(8760 + hour))
    };
    let numbered = format!("Hour,2023,2024\n{}", lines(8784, |hour| format!("{},{}", hour + 1, row(hour))));
    check(&read(&numbered), "2023-01-01T05", &values(8760 + 8784));
    check(&read_with(&numbered, "column=2023"), "2023-01-01T05", &values(8760));
    check(&read(format!("2023,2024\n{}", lines(8784, row))), "2023-01-01T05", &values(8760 + 8784));

    let mut no_leap_day = values(2 * 8760);
    no_leap_day.splice(8760 + 1416..8760 + 1416, [NA; 24]);
    check(&read(format!("2023 MW,2024 MW\n{}", lines(8760, row))), "2023-01-01T05", &no_leap_day);
    let stamped =
        lines(8760, |hour| format!("{},{}", hour_of(2023, hour).strftime("%-m,%-d,%-H"), row(hour)));
    check(&read(format!("Month,Day,Hour,2023,2024\n{stamped}")), "2023-01-01T05", &no_leap_day);
}

#[test]
fn several_nodes_or_zones_are_a_question() {
    let long = format!(
        "time,id,name,price\n{}",
        hourly(8, |row| format!("{},{},", hour_of(2023, row / 2), ["7,East", "9,West"][row % 2]))
    );
    let error = refuse(&long, "");
    assert_eq!((error.ask, error.offered.nodes), (Some(Choice::Node), vec!["East".into(), "West".into()]));
    for chosen in ["node=west", "node=9"] {
        check(&read_with(&long, chosen), "2023-01-01T05", &[1, 3, 5, 7].map(value));
    }
    for names in ["PSEG,Jersey Central Power", "PSEG Load Zone,Western Hub"] {
        assert_eq!(
            refuse(format!("time,{names}\n2023-01-01 00:00,1,2\n"), "quantity=price").ask,
            Some(Choice::Column)
        );
    }
    let wide = "time,PSEG,AECO\n2023-01-01 00:00,1,2\n";
    assert_eq!(refuse(wide, "").ask, Some(Choice::Column));
    for chosen in ["column=aeco", "column=C", "node=AECO"] {
        check(&read_with(wide, chosen), "2023-01-01T05", &[2.0]);
    }
}

#[test]
fn the_quantity_guides_the_column() {
    let file = "time,LMP,Net MW,Wind speed,Peak\n2023-01-01 00:00,1,2,3,Off\n2023-01-01 01:00,4,5,6,On\n";
    assert_eq!(refuse(file, "").ask, Some(Choice::Column));
    for (quantity, first) in [("price", 1.0), ("output", 2.0), ("wind-speed", 3.0)] {
        check(&read_with(file, &format!("quantity={quantity}")), "2023-01-01T05", &[first, first + 3.0]);
    }
}

#[test]
fn clutter_around_the_table() {
    let rows = hourly(48, |hour| format!("{},", hour_of(2023, hour)));
    let beside = rows.replace('\n', ",,,\n").replacen(",,,", ",,Mean,4.5", 1).replacen(",,,", ",,Max,9", 1);
    for file in [
        format!("Ocean site, 1100 MW\nExported,2024-05-06\nRows,48\n\ntime,kW\n{rows}"),
        format!("# a comment, with a comma\ntime,kW\n{rows}# the end\n"),
        format!("time,output\n,(kW)\n{rows}Total,12345\nAverage,5\n\nSource: made up\n"),
        format!("Values in kW\n,Site\ntime,output\n{rows},12345\n"),
        format!("time,kW,,,\n{beside}"),
        format!("time,kW\n{}", rows.replacen("2023-01-02T00", "time,kW\n2023-01-02T00", 1)),
        format!("time,kW\n{rows}\nMonth,Total\nJan,5\nFeb,6\n"),
        format!("First hour,Peak\n2023-01-01 00:00,999\n\ntime,kW\n{rows}"),
    ] {
        let reading = read(&file);
        check(&reading, "2023-01-01T05", &values(48));
        assert_eq!(reading.used.unit, Some(Unit::Kw), "{file}");
    }
}

#[test]
fn tables_side_by_side_keep_their_own_times() {
    let file = "time,price,,time,mw\n2023-01-01 00:00,1,,2024-01-01 00:00,3\n2023-01-01 01:00,2,,2024-01-01 01:00,4\n,,,2024-01-01 02:00,5\n";
    check(&read_with(file, "quantity=price"), "2023-01-01T05", &[1.0, 2.0]);
    check(&read_with(file, "quantity=output"), "2024-01-01T05", &[3.0, 4.0, 5.0]);
}

#[test]
fn progress_rises_to_one() {
    let mut shares = Vec::new();
    let file = hourly(8760, |hour| format!("{},", hour_of(2023, hour)));
    read_series_with_progress(file.as_bytes(), &options(""), &mut |share| shares.push(share)).unwrap();
    assert!(shares.windows(2).all(|pair| pair[0] < pair[1] && pair[1] - pair[0] < 0.1));
    assert_eq!(shares.last(), Some(&1.0));
}
