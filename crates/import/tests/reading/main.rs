//! The reader, through its public API. Expected values are worked out by hand or by the formula that
//! wrote the input, never by the reader.

mod blocks;
mod cases;
mod clocks;
mod doubts;
mod faults;
mod joined;
mod layouts;
mod mangled;
mod markets;
mod messages;
mod other_years;
mod publishers;
mod spellings;
mod steps;
mod values;
mod weather;
mod wind;
mod wind_cases;
mod workbooks;
mod zones;

use jiff::ToSpan;
use jiff::civil::{DateTime, date};
use levelize_core::series::Answers;
use levelize_import::{Inspection, ReadError, Reading, inspect, read_series};

const NA: f64 = f64::NAN;

/// Options as a case file spells them: `"clock=utc, node=West"`.
fn options<T: serde::de::DeserializeOwned>(text: &str) -> T {
    let pairs = text.split(", ").filter_map(|pair| pair.split_once('='));
    serde_json::from_value(pairs.collect()).unwrap()
}

/// Every successful read also checks that its settled choices give the same series again.
#[track_caller]
fn inspected(file: impl AsRef<[u8]>, chosen: &str) -> Inspection {
    let series = inspect(file.as_ref(), &options::<Answers>(chosen)).unwrap();
    let again = inspect(file.as_ref(), &series.used).unwrap();
    assert_eq!((&again.hours, again.first, &again.used), (&series.hours, series.first, &series.used));
    series
}

#[track_caller]
fn read_with(file: impl AsRef<[u8]>, chosen: &str) -> Reading {
    inspected(file, chosen).into()
}

/// All the warnings of a read, as one text.
#[track_caller]
fn warnings(file: impl AsRef<[u8]>, chosen: &str) -> String {
    inspect(file.as_ref(), &options(chosen)).unwrap().warnings().collect::<Vec<_>>().join(" ")
}

/// Checks a file that must need no answer and leave no doubt.
#[track_caller]
fn check_sure(file: impl AsRef<[u8]>, chosen: &str, first: &str, values: &[f64]) {
    check(&read_with(&file, chosen), first, values);
    assert_eq!(warnings(file, chosen), "");
}

#[track_caller]
fn read(file: impl AsRef<[u8]>) -> Reading {
    read_with(file, "")
}

#[track_caller]
fn refuse(file: impl AsRef<[u8]>, chosen: &str) -> ReadError {
    inspect(file.as_ref(), &options(chosen)).unwrap_err()
}

/// `first` is the first hour in UTC, as `2024-01-01T05`, or empty for an undated series.
#[track_caller]
fn check(reading: &Reading, first: &str, values: &[f64]) {
    let notes = &reading.assumptions;
    assert_eq!(
        reading.first.map_or(String::new(), |hour| hour.to_utc_text()[..13].into()),
        first,
        "{notes:?}"
    );
    let found = reading.hours.values();
    assert_eq!(found.len(), values.len(), "{notes:?}");
    for (hour, (a, b)) in found.iter().zip(values).enumerate() {
        assert!((a - b).abs() < 1e-9 || (a.is_nan() && b.is_nan()), "hour {hour} is {a}, not {b}: {notes:?}");
    }
}

/// A value for hour `index` that differs from all its neighbours.
fn value(index: usize) -> f64 {
    (index * 37 % 1009) as f64 + 0.25
}

fn values(count: usize) -> Vec<f64> {
    (0..count).map(value).collect()
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

fn cells(count: usize, cell: impl Fn(usize) -> String) -> String {
    (0..count).map(cell).collect::<Vec<_>>().join(",")
}

/// `index` hours into the year, on a clock that never changes.
fn hour_of(year: i16, index: usize) -> DateTime {
    date(year, 1, 1).at(0, 0, 0, 0) + (index as i64).hours()
}

/// `index` hours into 2023 on prevailing Eastern time: summer runs from hour 1,682 to hour 7,393.
fn eastern_2023(index: usize) -> DateTime {
    hour_of(2023, index + usize::from((1682..7393).contains(&index)))
}
