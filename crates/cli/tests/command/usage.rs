//! What each command prints, and where.

use crate::{FLAT, command, flat_with, folder_with, json, levelize, repository};
use serde_json::Value;

#[test]
fn run_prints_tables() {
    let (tables, warnings) = levelize(folder_with(FLAT).path(), &["run", "bid.toml"]).unwrap();
    assert_eq!(warnings, "");
    insta::assert_snapshot!(tables.replace(levelize_core::VERSION, "VERSION"));
}

#[test]
fn warnings_go_to_standard_error_and_into_the_json() {
    let folder = folder_with(flat_with("capacity_factor = 0.30", "capacity_factor = 0.9"));
    let (out, err) = levelize(folder.path(), &["run", "bid.toml", "--json"]).unwrap();
    let words = "The capacity factor is 0.9, or 90%";
    assert!(err.starts_with("warning: bid.toml:30: projects[0].output") && err.contains(words), "{err}");
    assert!(serde_json::from_str::<Value>(&out).unwrap()["warnings"][0].as_str().unwrap().contains(words));
}

#[test]
fn every_example_runs_alone() {
    let list = levelize(&repository(), &["example"]).unwrap().0;
    assert_eq!(list.lines().count(), levelize_core::examples::EXAMPLES.len());
    for name in list.lines().filter_map(|line| line.split(' ').next()) {
        let folder = folder_with(levelize(&repository(), &["example", name]).unwrap().0);
        let tables = levelize(folder.path(), &["run", "bid.toml"]).unwrap().0;
        assert!(tables.contains("\n---") && !tables.contains("NaN"), "{name}: {tables}");
    }
}

#[test]
fn solve_gives_a_price_that_run_confirms() {
    let solve = |args: &[&str]| json(folder_with(FLAT).path(), &[&["solve", "bid.toml"], args].concat());
    // Energy, capacity and RECs are worth $49.667, and a real dollar is 1.02 nominal ones.
    assert_eq!(solve(&["--project", "Flat", "--lnoc", "40"])["first_year_price"], 89.66);
    assert_eq!(solve(&["--lnoc", "-10"])["first_year_price"], 39.66);
    assert_eq!(solve(&["--lnoc", "40", "--real"])["first_year_price"], 90.46);
    let results = json(folder_with(flat_with("[100]", "[89.66]")).path(), &["run", "bid.toml"]);
    assert_eq!(solve(&["--lnoc", "40"])["lnoc_nominal"], results["projects"][0]["lnoc_nominal"]);
}

#[test]
fn a_case_opens_however_an_editor_saved_it() {
    let text = flat_with("One flat year", "Année plate");
    let utf16 = [0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let latin = text.chars().map(|letter| letter as u8).collect();
    let run = |bytes: Vec<u8>| json(folder_with(bytes).path(), &["run", "bid.toml"]);
    let clean = run(text.clone().into());
    for bytes in [utf16, latin, format!("\u{feff}{}", text.replace('\n', "\r\n")).into()] {
        assert_eq!(run(bytes), clean);
    }
}

#[test]
fn the_schema_knows_every_key_of_a_saved_case() {
    let schema = levelize(&repository(), &["schema"]).unwrap().0;
    let saved: Value =
        serde_json::from_str(&levelize(&repository(), &["canonical", "tests/formats/1.toml"]).unwrap().0)
            .unwrap();
    let schema: Value = serde_json::from_str(&schema).unwrap();
    assert!(saved.as_object().unwrap().keys().all(|key| schema["properties"][key].is_object()));
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let folder = folder_with(flat_with("capacity_factor = 0.30", "capacity_factor = 0.9"));
    let speeds = format!("Wind speed (m/s)\n{}", "8\n".repeat(8760));
    std::fs::write(folder.path().join("speeds.csv"), speeds).unwrap();
    std::fs::write(folder.path().join("curve.csv"), "Speed (m/s),Power (kW)\n3,0\n11,9000\n25,9000\n")
        .unwrap();
    let wind = ["wind", "speeds.csv", "--curve", "curve.csv", "--turbines", "2"];
    for args in
        [&["run", "bid.toml"][..], &["example", "nj-2018"], &["inspect", "speeds.csv"], &wind, &["--help"]]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let status = command(folder.path(), args).stderr(writer.try_clone().unwrap()).stdout(writer).status();
        assert_eq!(status.unwrap().code(), Some(0), "{args:?}");
    }
}

#[test]
fn export_takes_a_scenario_by_name() {
    let folder =
        folder_with(format!("{FLAT}\n[[scenarios]]\nname = 'Dear'\nevaluation.discount_rate = 0.3\n"));
    let export =
        |name| levelize(folder.path(), &["export", "bid.toml", "--out", "a.xlsx", "--scenario", name]);
    assert!(export("Dear").unwrap().1.starts_with("warning: bid.toml: evaluation.discount_rate"));
    assert!(export("Deer").unwrap_err().contains("There is no scenario named"));
}

#[test]
fn solve_names_the_energy_year_of_its_price() {
    let sentence = levelize(folder_with(FLAT).path(), &["solve", "bid.toml", "--lnoc", "40"]).unwrap().0;
    assert!(sentence.starts_with("A price of $89.66/MWh in energy year 2025 ("), "{sentence}");
}

#[test]
fn prices_in_other_money_give_a_warning_even_once_saved() {
    let start = FLAT.find("[zones").unwrap();
    let zone = "[zones.Z]\ncapacity_price = { from = 2025, values = [160] }\nenergy.hourly = { file = 'a.csv', use = 'dated' }\n";
    let projects = FLAT[FLAT.find("[[projects]]").unwrap()..]
        .lines()
        .map(|line| if line.starts_with("zone =") { "zone = 'Z'" } else { line });
    let case = format!("{}{zone}{}", &FLAT[..start], projects.collect::<Vec<_>>().join("\n"));
    let rows: String = (0..9000_i64).map(|hour| format!("{},30\n", 1_735_689_600 + hour * 3600)).collect();
    for (head, keys, words) in [
        ("Time,Price (real 2023 $/MWh)", "", "Give their year as dollar_year"),
        ("In constant 2023 dollars\nTime,Price", "", "Give their year as dollar_year"),
        ("Time,Price (EUR/MWh)", "", "another currency"),
        ("Time,Price (real 2023 $/MWh)", ", dollar_year = 2023", ""),
        ("Time,Real-time price", "", ""),
    ] {
        let folder = folder_with(case.replace("'dated'", &format!("'dated'{keys}")));
        std::fs::write(folder.path().join("a.csv"), format!("{head}\n{rows}")).unwrap();
        let saved = folder_with(levelize(folder.path(), &["canonical", "bid.toml"]).unwrap().0);
        for folder in [folder, saved] {
            let warnings = levelize(folder.path(), &["run", "bid.toml"]).unwrap().1;
            assert!(
                warnings.contains(words) && warnings.is_empty() == words.is_empty(),
                "{head}: {warnings}"
            );
        }
    }
}
