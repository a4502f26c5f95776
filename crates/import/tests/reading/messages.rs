//! Each refusal, as a user reads it.

use crate::*;
use insta::assert_snapshot;

fn message(file: impl AsRef<[u8]>, chosen: &str) -> String {
    let error = refuse(file, chosen);
    format!("{error}{}", error.ask.map_or(String::new(), |choice| format!(" [{}]", choice.key())))
}

/// Three hours, the second of them as given.
fn second(row: &str) -> String {
    message(format!("time,mw\n2024-01-01 00:00,1.5\n{row}\n2024-01-01 02:00,3\n"), "")
}

#[test]
fn the_wrong_kind_of_file() {
    assert_snapshot!(message("", ""), @"The file is empty. Export the series again.");
    assert_snapshot!(message("time,mw\n", ""), @r#"The file starts with "time, mw" and has no rows of numbers. Choose a table of hourly values."#);
    assert_snapshot!(message("%PDF-1.7", ""), @"The file is a PDF, which cannot be read here. Save it as plain UTF-8 text.");
    assert_snapshot!(message([1, 2, 3, 0, 0, 200], ""), @"The file is binary data, which cannot be read here. Save it as plain UTF-8 text.");
    assert_snapshot!(message("<!DOCTYPE html><p>Sign in</p>", ""), @"The file is a web page or XML, not a table. Export the series as CSV or xlsx.");
    assert_snapshot!(message("PK\x03\x04 and no more", ""), @"The workbook is damaged or cut short. Download it again, or save it again as xlsx or CSV.");
    assert_snapshot!(message("date,mw\n2024-01-01,1\n2024-01-02,2\n", ""), @"The file has a value for each day and no hours. Choose a file with a value for every hour.");
    assert_snapshot!(message("month,mw\nJan,1\nFeb,2\n", ""), @"The file has a value for each month and no hours. Choose a file with a value for every hour.");
    assert_snapshot!(message("time,price\n2024-01-01 00:00,1\n", "quantity=output"), @r#"No column is named as output. The file has "price". Choose one, or another file. [column]"#);
    assert_snapshot!(message("time,mw,temperature\n2024-01-01 00:00,,5\n", ""), @r#"There are no values in column "mw". Fill them in, or export them again."#);
}

#[test]
fn a_bad_cell() {
    assert_snapshot!(second("2024-01-01 01:00,about 2"), @r#"Row 3, column "mw": "about 2" is not a usable number. Correct it, or leave it blank for a missing hour."#);
    assert_snapshot!(second("2024-01-01 01:00,inf"), @r#"Row 3, column "mw": "inf" is not a usable number. Correct it, or leave it blank for a missing hour."#);
    assert_snapshot!(second("2024-01-01 01:00,1,234.5"), @r#"Row 3 has 3 fields where 2 are expected: "2024-01-01 01:00, 1, 234.5". A number may be split at its comma. Put such numbers in quotes, or give every column a name."#);
    assert_snapshot!(second("2024-01-01 01:00,\"2,5\""), @r#"Row 3, column "mw": "2,5" is not a number with a decimal point. Use one decimal mark throughout, and choose it. [decimal]"#);
    assert_snapshot!(second("2024-01-01 01:00,2%"), @"Row 3 has a percent sign and row 2 has none. Write all the values one way.");
    assert_snapshot!(second("2024-01-01 1 o'clock,2"), @r#"Row 3, column "time": "2024-01-01 1 o'clock" is not a date or time like those of the other rows. Correct it, or remove the row."#);
    assert_snapshot!(second(",2"), @r#"Row 3, column "time": the date or time is blank. Correct it, or remove the row."#);
    assert_snapshot!(second("2023-02-29 01:00,2"), @"Row 3: there is no day 29 in month 2 of 2023. Correct the date.");
    assert_snapshot!(second("2024-01-01 01:07,2"), @"Row 3 is stamped 01:07, out of step with the other rows, which are 60 minutes apart. Correct it or remove it.");
    assert_snapshot!(message("time,mw\n2024-01-01 00:00,x1\n2024-01-01 01:00,2\n2024-01-01 02:00,3\n", ""), @r#"Row 2, column "mw": "x1" is not a usable number. Correct it, or leave it blank for a missing hour."#);
    assert_snapshot!(message(format!("mw\nabout 7\n{}", "1\n".repeat(8759)), ""), @r#"Row 2, column A: "about 7" is not a usable number, and the year is an hour short without it. Correct it."#);
}

#[test]
fn a_bad_first_row_is_no_header() {
    assert!(message("mw\ninf\n1\n2\n", "").starts_with("Row 2, column \"mw\": \"inf\""));
    let file = "time,mw\nsoon,1\n2024-01-01 01:00,2\n2024-01-01 02:00,3\n";
    assert!(message(file, "").starts_with("Row 2, column \"time\": \"soon\""));
}

#[test]
fn unreadable_times_are_not_passed_over() {
    assert_snapshot!(
        message("Zeitpunkt,MW\n1. Juni 2024 01 Uhr,1\n1. Juni 2024 00 Uhr,2\n", ""),
        @r#"Row 2, column "Zeitpunkt": "1. Juni 2024 01 Uhr" cannot be read as a date or a time. Write times like 2030-06-01 13:00, or remove the column."#
    );
    assert!(message("time,MW\n0.5,1\n1.0,2\n1.5,3\n", "").contains("cannot be read as a date or a time"));
}

#[test]
fn a_file_cut_short() {
    let rows = lines(30, |hour| format!("{},{}", hour_of(2024, hour), value(hour)));
    assert_snapshot!(message(&rows[..rows.len() - 5], ""), @r#"The file stops partway through row 30, at "2024-01-02T05:00:00, 6". Download it again, or remove that row. If the row is whole, end it with a line break."#);
    assert_snapshot!(message(&rows[..rows.len() - 14], ""), @r#"The file stops partway through row 30, at "2024-01-02T0". Download it again, or remove that row. If the row is whole, end it with a line break."#);
    assert_snapshot!(message("time,mw,flag\n2024-01-01 00:00,125,a\n2024-01-01 01:00,12", ""), @r#"The file stops partway through row 3, at "2024-01-01 01:00, 12". Download it again, or remove that row. If the row is whole, end it with a line break."#);
    assert_snapshot!(message("time,mw\n2024-01-01 00:00,\"125\"\n2024-01-01 01:00,\"12", ""), @"Row 3 opens a quotation mark that it does not close. The file may be cut short: download it again, or remove the mark.");
}

#[test]
fn a_question() {
    assert_snapshot!(message("time,A,B\n2024-01-01 00:00,1,2\n", ""), @r#"2 columns could be the series: "A" and "B". Choose one. [column]"#);
    assert_snapshot!(message("time,A,B\n2024-01-01 00:00,1,2\n", "column=West"), @r#"No single column of values is named "West". Choose one of "A" and "B". [column]"#);
    assert_snapshot!(message("time,zone,lmp\n2024-01-01 00:00,A,1\n2024-01-01 00:00,B,2\n", ""), @r#"The file holds 2 series, told apart by column "zone": "A" and "B". Choose one. [node]"#);
    assert_snapshot!(message("mw\n1,234\n", ""), @r#"Row 2, column "mw": "1,234" is 1234 with a decimal point and 1.234 with a decimal comma. Choose the decimal mark. [decimal]"#);
    assert_snapshot!(message("time,value\n2024-01-01 00:00,1\n2024-01-01 00:30,2\n", ""), @"The values are 30 minutes apart and have no unit. Power and prices are averaged into hours, but energy is summed. Choose the unit. [unit]");
    assert_snapshot!(message("time,mw\n2024-03-10 01:00,1\n2024-03-10 02:00,2\n", "clock=eastern"), @"Row 3 has a value for the time from 2024-03-10 02:00, which daylight saving skips. Remove it, or choose standard time. [clock]");
    assert_snapshot!(message("time,mw\n2024-01-01 00:00Z,1\n2024-01-01 01:00,2\n", ""), @"Row 2 gives an offset from UTC, but row 3 does not. Choose the clock of the rows without one. [clock]");
    assert_snapshot!(message("date,hour beginning,mw\n2024-01-01,23,1\n2024-01-01,24,2\n", ""), @"The header says that hours are named by their beginning, but they run from 1 to 24. Choose beginning or ending. [stamp]");
    assert_snapshot!(message("time,mw\n1/13/2024 00:00,1\n", "date_order=day-first"), @"Row 2: there is no day 1 in month 13 of 2024. Correct the date, or choose the other date order. [date_order]");
    assert_snapshot!(message("time,mw\n1/13/2024 00:00,1\n14/1/2024 00:00,2\n", ""), @"Row 2 has 01/13/2024, month first, but row 3 has 14/01/2024, day first. Write all the dates one way.");
}

#[test]
fn past_the_limits() {
    assert_snapshot!(message(vec![0; levelize_import::MOST_BYTES + 1], ""), @"The file is past the limit of 200 MB. Save only the series that you need.");
    assert_snapshot!(message("time,mw\n1950-01-01 00:00,1\n2060-01-01 01:00,2\n", ""), @"Rows 2 and 3 are 109 years apart. The file is past the limit of 100 years. Save only the series that you need.");
    assert_snapshot!(message("time,mw\n9999-01-01 00:00,1\n", ""), @"Row 2 is in the year 9999. Use dates from 1900 to 2300.");
}
