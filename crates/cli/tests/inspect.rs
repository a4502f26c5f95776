//! `levelize inspect` and `levelize wind`, run as a user runs them.

mod common;

use serde_json::Value;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

/// Standard output, or standard error after exit code 1.
fn levelize(folder: &Path, args: &[&str]) -> Result<String, String> {
    common::levelize(folder, args).map(|(out, _)| out)
}

fn inspect(folder: &Path, args: &[&str]) -> Value {
    serde_json::from_str(&levelize(folder, &[&["inspect", "--json"], args].concat()).unwrap()).unwrap()
}

/// The publishers' files are not ours to ship, so they sit beside the repository.
fn public_files() -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/files");
    if !folder.is_dir() {
        // The test harness hides `eprintln!`, but not a direct write.
        std::io::stderr().write_all(b"Skipped: ../shared/files is absent.\n").unwrap();
    }
    folder.is_dir().then_some(folder)
}

fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn assert_near(found: &Value, expected: f64, what: &str) {
    assert!((found.as_f64().unwrap() - expected).abs() < 1e-6, "{what}: {found} is not {expected}");
}

/// Reads each file that the folder's `expected.json` lists.
fn check_folder(folder: &Path) {
    let rows: Vec<Value> = serde_json::from_slice(&fs::read(folder.join("expected.json")).unwrap()).unwrap();
    assert!(!rows.is_empty());
    for row in rows {
        let mut args = vec![row["file"].as_str().unwrap()];
        args.extend(row["args"].as_array().unwrap().iter().map(|arg| arg.as_str().unwrap()));
        if row["expect"] == "refusal" {
            assert!(levelize(folder, &[&["inspect"], &args[..]].concat()).is_err(), "{args:?}");
            continue;
        }
        let found = inspect(folder, &args);
        for key in ["hours", "first_utc", "last_utc"] {
            assert_eq!(found[key], row[key], "{key} of {args:?}");
        }
        for key in ["mean", "min", "max"].into_iter().filter(|key| !row[key].is_null()) {
            assert_near(&found[key], row[key].as_f64().unwrap(), &format!("{key} of {args:?}"));
        }
    }
}

#[test]
fn reads_the_public_files() {
    public_files().inspect(|folder| check_folder(folder));
}

#[test]
fn reads_the_files_that_invite_a_misreading() {
    check_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/cases/misread"));
}

#[test]
fn joins_the_two_nyiso_files_with_no_question() {
    let Some(folder) = public_files() else { return };
    let found = inspect(&folder, &["nyiso_da_nyc_2017-19.csv", "nyiso_da_nyc_2015-17.csv"]);
    // Four years with one leap day, from midnight Eastern Standard Time.
    assert_eq!((&found["hours"], &found["first_utc"]), (&(1461 * 24).into(), &"2015-11-13T05:00:00Z".into()));
    assert_eq!(found["warnings"], Value::Array(Vec::new()));
}

#[test]
fn the_generic_turbine_is_close_to_the_published_curve() {
    let Some(folder) = public_files() else { return };
    let published = fs::read_to_string(folder.join("iea_15mw_power_curve.csv")).unwrap();
    let points: Vec<Vec<&str>> = published.lines().skip(1).map(|line| line.split(',').collect()).collect();
    let speeds: String = points.iter().map(|point| format!("{}\n", point[0])).collect();
    let own = folder_with(&[("speeds.csv", &format!("speed (m/s)\n{speeds}"))]);
    let csv = levelize(own.path(), &["wind", "speeds.csv", "--turbines", "1", "--losses", "0"]).unwrap();
    assert_eq!(csv.lines().count(), points.len() + 2);
    for (line, point) in csv.lines().skip(2).zip(&points) {
        let (mw, kw): (f64, f64) =
            (line.split_once(',').unwrap().1.parse().unwrap(), point[1].parse().unwrap());
        assert!((mw - kw / 1000.0).abs() < 0.005 * 15.0, "{mw} MW at {} m/s, and not {kw} kW", point[0]);
    }
    // A wind file alone. Within 0.5% of the published curve's 598.315 MW for 80 turbines, and still on UTC.
    let csv = levelize(&folder, &["wind", "wtk_nj_offshore_2013_140m_160m.srw", "--mw", "1200"]).unwrap();
    let found = inspect(folder_with(&[("output.csv", &csv)]).path(), &["output.csv"]);
    assert!((found["mean"].as_f64().unwrap() / 598.315 - 1.0).abs() < 0.005, "{}", found["mean"]);
    assert_eq!(found["used"]["clock"], "utc");
}

#[test]
fn an_undated_estimate_keeps_its_clock() {
    let folder = folder_with(&[("speeds.csv", "speed (m/s)\n12\n2\n")]);
    for clock in ["eastern", "est", "utc", "central", "Europe/Oslo", "UTC-06:00"] {
        let csv = levelize(folder.path(), &["wind", "speeds.csv", "--clock", clock]).unwrap();
        let found = inspect(folder_with(&[("output.csv", &csv)]).path(), &["output.csv"]);
        assert_eq!(
            (&found["used"]["clock"], &found["unit"], &found["max"]),
            (&clock.into(), &"share".into(), &0.85.into())
        );
    }
}

#[test]
fn asks_about_the_public_files_that_hold_several_series() {
    let Some(folder) = public_files() else { return };
    for (file, flag, offered) in [
        ("pjm_da_12hubs_2025_may-jul.csv", "--node", "NEW JERSEY HUB"),
        ("eia_pjm_da_zones_2025h1.csv", "--column", "Rockland Electric Company LMP"),
        ("europe_da_2021_serial_drift.xlsx", "--sheet", "Database"),
        ("wtk_nj_offshore_2013_140m_160m.srw", "--column", "Speed at 160 m (m/s)"),
    ] {
        let message = levelize(&folder, &["inspect", file]).unwrap_err();
        assert!(message.contains(flag) && message.contains(offered), "{message}");
    }
}

#[test]
fn estimates_new_jersey_offshore_output() {
    let Some(folder) = public_files() else { return };
    let args = "wind wtk_nj_offshore_2013_140m_160m.srw --column 140 --curve iea_15mw_power_curve.csv --turbines 80 --losses 0.15";
    let csv = levelize(&folder, &args.split(' ').collect::<Vec<_>>()).unwrap();
    let found = inspect(folder_with(&[("output.csv", &csv)]).path(), &["output.csv"]);
    assert_eq!(
        (&found["hours"], &found["unit"], &found["first_utc"]),
        (&8760.into(), &"MW".into(), &Value::Null)
    );
    // From a separate calculation in Python: linear interpolation, 0 outside the curve, x 80 x 0.85.
    assert_near(&found["mean"], 598.315434, "mean");
    assert_near(&found["max"], 1019.830877, "max");
    assert_near(
        &csv.lines().nth(2 + 4000).unwrap().split_once(',').unwrap().1.parse().unwrap(),
        1019.646431,
        "hour 4001",
    );
}

#[test]
fn prints_how_a_file_was_read() {
    let folder = folder_with(&[(
        "a.csv",
        "Date,HE,Output (kW)\n2024-07-01,1,1500\n2024-07-01,2,NA\n2024-07-01,3,500\n",
    )]);
    insta::assert_snapshot!(levelize(folder.path(), &["inspect", "a.csv"]).unwrap(), @r"
    Column  Output (kW)
    Unit    kW
    Hours   2 with a value, 1 missing
    Dates   2024-07-01T04:00:00Z to 2024-07-01T06:00:00Z, hour beginning
    Mean    1000
    Min     500
    Max     1500

    Assumptions
    - Each time marks the end of its hour, as the file says.
    - The series has no value for 1 hour, first at 2024-07-01 00:00 EST. Such an hour is missing, not 0.

    Warnings
    - The file names no clock. It is taken as Eastern time with daylight saving, because nothing in the times says otherwise.
    ");
}

#[test]
fn names_the_flag_that_settles_a_question() {
    let folder = folder_with(&[("a.csv", "time,mw\n01/02/2024 00:00,1\n01/02/2024 01:00,2\n")]);
    insta::assert_snapshot!(
        levelize(folder.path(), &["inspect", "a.csv"]).unwrap_err(),
        @"error: a.csv: Row 2: 01/02/2024 could have its month or its day first, and no other date settles it. Choose the date order. The flag is --date-order month-first|day-first."
    );
    let found =
        inspect(folder.path(), &["a.csv", "--date-order", "day-first", "--clock", "UTC", "--unit", "mw"]);
    assert_eq!(found["first_utc"], "2024-02-01T00:00:00Z");
    assert!(
        levelize(folder.path(), &["inspect", "b.csv"])
            .unwrap_err()
            .starts_with("error: b.csv: The file cannot be read")
    );
}

#[test]
fn a_dated_estimate_reads_back() {
    let speeds = "time,wind speed\n2024-07-01T00:00Z,7\n2024-07-01T01:00Z,\n2024-07-01T02:00Z,30\n";
    let folder = folder_with(&[("speeds.csv", speeds), ("curve.csv", "m/s,MW\n4,0\n10,12\n25,12\n")]);
    let wind = |losses| {
        levelize(
            folder.path(),
            &["wind", "speeds.csv", "--curve", "curve.csv", "--turbines", "10", "--losses", losses],
        )
    };
    let csv = wind("0.1").unwrap();
    insta::assert_snapshot!(csv, @r"
    # A screening estimate and not an energy assessment: 10 turbines rated 12.000 MW with losses of 0.1
    time,output_mw
    2024-07-01T00:00:00Z,54.000000
    2024-07-01T01:00:00Z,NA
    2024-07-01T02:00:00Z,0.000000
    ");
    let found = inspect(folder_with(&[("output.csv", &csv)]).path(), &["output.csv"]);
    assert_eq!((&found["last_utc"], &found["mean"]), (&"2024-07-01T02:00:00Z".into(), &27.0.into()));
    assert!(wind("15").unwrap_err().contains("give 0.15"));
}
