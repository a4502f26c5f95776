//! Several files of one series.

use crate::*;
use insta::assert_snapshot;
use levelize_import::{Choice, inspect_files};
use std::ops::Range;

fn part(header: &str, hours: Range<usize>) -> String {
    format!(
        "{header}\n{}",
        hours.map(|hour| format!("{},{}\n", hour_of(2023, hour), value(hour))).collect::<String>()
    )
}

fn join(texts: &[String], chosen: &str) -> Result<Inspection, ReadError> {
    let files: Vec<_> =
        ["a.csv", "b.csv", "c.csv"].into_iter().zip(texts.iter().map(String::as_bytes)).collect();
    inspect_files(&files, &options(chosen), &mut |_| {})
}

#[test]
fn files_join_in_any_order_with_gaps_and_overlaps() {
    let joined = join(&[60..72, 0..30, 24..48].map(|hours| part("time (UTC),MW", hours)), "").unwrap();
    assert_eq!(
        joined.notes[0].text,
        "The 3 files are joined in the order of their dates. They overlap in 6 hours, with the same values."
    );
    let mut expected = values(72);
    expected[48..60].fill(NA);
    check(&joined.into(), "2023-01-01T00", &expected);
}

#[test]
fn one_file_settles_the_dates_of_another() {
    let day = |day: u8| format!("time (UTC),MW\n{day}/01/2023 00:00,1\n{day}/01/2023 01:00,2\n");
    assert_eq!(join(&[day(12), day(13)], "").unwrap().first.unwrap().to_utc_text(), "2023-01-12T00:00:00Z");
}

#[test]
fn files_that_are_not_one_series() {
    let refused = |second: String| join(&[part("time,MW", 0..24), second], "").unwrap_err();
    assert_snapshot!(refused("time,MW\n2023-01-01 01:00,5\n".into()), @r#""a.csv" gives 37.25 for 2023-01-01 01:00 EST, but "b.csv" gives 5. Choose files of one series, or remove the hours that overlap from one of them."#);
    assert_snapshot!(refused(part("time,kW", 24..48)), @r#""a.csv" is in MW, but "b.csv" is in kW. Give all the files one unit."#);
    assert_snapshot!(refused(part("time,price", 24..48)), @r#""a.csv" and "b.csv" do not measure the same thing. Choose the files of one series."#);
    assert_snapshot!(refused("MW\n1\n2\n".into()), @r#""b.csv" has no dates, so it cannot be joined to the other files. Read it alone, or add a column of dates."#);
    assert_snapshot!(refused(String::new()), @r#"In "b.csv": The file is empty. Export the series again."#);
    // Only the second file runs through the change of the clocks, and shows that it keeps standard time.
    assert_eq!(refused(part("time,MW", 1600..1800)).ask, Some(Choice::Clock));
    let other = join(&[part("time,DA LMP", 0..24), part("time,RT LMP", 24..48)], "clock=est").unwrap();
    assert!(other.warnings().any(|text| text.contains("from \"RT LMP\" in \"b.csv\"")));
}
