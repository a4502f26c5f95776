//! Files by delivery year or fiscal year.

use crate::*;

/// `count` hours from the hour `start` of `year`, as month, day and hour between `before` and `after`.
fn rows(year: i16, start: usize, count: usize, before: &str, after: &str) -> String {
    lines(count, |i| {
        format!("{before}{},{}{after}", hour_of(year, start + i).strftime("%-m,%-d,%-H"), value(i))
    })
}

/// 1 June and 1 October of a common year.
const JUNE: usize = 151 * 24;
const OCTOBER: usize = 273 * 24;

#[test]
fn a_span_of_years_leaves_no_doubt() {
    for (name, year) in
        [("Delivery Year", "2022/23"), ("Planning Year", "2022-2023"), ("Year", "2022/2023"), ("FY", "22/23")]
    {
        let file =
            format!("{name},Month,Day,Hour,Price\n{}", rows(2022, JUNE, 8760, &format!("{year},"), ""));
        check_sure(file, "clock=est", "2022-06-01T05", &values(8760));
    }
}

#[test]
fn one_number_names_the_end_with_a_warning() {
    for name in ["Delivery Year", "Fiscal Year", "Energy Year", "EY", "DY", "PY"] {
        let file = format!("{name},Month,Day,Hour,Price\n{}", rows(2021, OCTOBER, 8760, "2022,", ""));
        check(&read(&file), "2021-10-01T05", &values(8760));
        assert!(warnings(&file, "").contains("so 2022 starts in October 2021"), "{name}");
        check_sure(&file, "clock=est, year_named=start", "2022-10-01T05", &values(8760));
    }
}

#[test]
fn a_leap_day_shows_which_year_is_meant() {
    for year in ["2023,", "2024,"] {
        let file = format!("Delivery Year,Month,Day,Hour,Price\n{}", rows(2023, JUNE, 8784, year, ""));
        check_sure(file, "clock=est", "2023-06-01T05", &values(8784));
    }
}

#[test]
fn a_column_for_each_year() {
    let counted = lines(8760, |i| format!("{},{},{}", i + 1, value(i), value(8760 + i)));
    for header in ["EY2026,EY2027", "2025/26 price,2026/27 price", "DY 2025/2026,DY 2026/2027"] {
        check(&read(format!("Hour,{header}\n{counted}")), "2025-06-01T05", &values(2 * 8760));
    }
    let fiscal = format!("Hour,FY26,FY27\n{counted}");
    check(&read(&fiscal), "2025-07-01T05", &values(2 * 8760));
    assert!(warnings(&fiscal, "").contains("taken to start in July"));
    check(&read_with(&fiscal, "year_start=october"), "2025-10-01T05", &values(2 * 8760));
    // 29 February 2028 is the 274th day of its delivery year.
    let mut leap = values(2 * 8760);
    leap.splice(8760 + 273 * 24..8760 + 273 * 24, [NA; 24]);
    check(&read(format!("Hour,EY2027,EY2028\n{counted}")), "2026-06-01T05", &leap);
}

#[test]
fn a_plain_year_that_turns_in_the_middle_needs_an_answer() {
    let file = format!("Year,Month,Day,Hour,Price\n{}", rows(2022, JUNE, 8760, "2023,", ""));
    assert!(refuse(&file, "").message.contains("January follows December"));
    check(&read_with(&file, "year_named=end"), "2022-06-01T05", &values(8760));
    let wide = format!("Month,Day,Hour,2025,2026\n{}", rows(2022, JUNE, 8760, "", ",1.5"));
    assert!(refuse(wide, "").message.contains("January follows December"));
}

#[test]
fn full_dates_need_no_delivery_year() {
    check(
        &read("Time,Delivery Year,Price\n2023-01-01 00:00,2022,1.5\n2023-01-01 01:00,2022,2\n"),
        "2023-01-01T05",
        &[1.5, 2.0],
    );
}
