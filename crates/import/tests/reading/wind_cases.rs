//! A case whose output is estimated from wind speeds, or whose series has any clock, several files or a warning.

use crate::{hour_of, lines};
use levelize_core::problem::Code;
use levelize_core::{Node, Path, Problem, Results, evaluate};
use levelize_import::case::load_series;
use std::ops::Range;

/// 100 MW for the one common year 2025, with these keys in its hourly output.
fn load(keys: &str, files: &[(&str, String)]) -> Result<Node, Problem> {
    let text = format!(
        "format = 1
        evaluation = {{ discount_rate = 0.07, inflation = 0.02, base_year = 2025 }}
        rec = {{ years = 'calendar', price = {{ from = 2025, values = [0] }} }}
        [zones.Z]
        capacity_price = {{ from = 2025, values = [0] }}
        energy = {{ year = 2025, monthly = {{ on_peak = {prices:?}, off_peak = {prices:?} }} }}
        [[projects]]
        name = 'A'
        zone = 'Z'
        term_years = 1
        phases = [{{ mw = 100, start = 2025-01-01 }}]
        price = {{ from = 2025, values = [100] }}
        ucap = {{ rule = 'share', share = {{ from = 2025, values = [0.3] }} }}
        output.hourly = {{ use = 'repeat', {keys} }}",
        prices = [40; 12]
    );
    let mut document = Node::parse(&text).unwrap();
    let find = |name: &str| files.iter().find(|file| file.0 == name).map(|file| file.1.clone().into_bytes());
    load_series(&mut document, &mut |name| Ok(find(name)))?;
    Ok(document)
}

/// The results of the case once it has been saved and opened again, without its files.
fn saved(document: &Node) -> Results {
    evaluate(&Node::parse(&document.to_toml()).unwrap().case().unwrap()).unwrap()
}

fn mwh(document: &Node) -> f64 {
    saved(document).projects[0].years.iter().map(|year| year.flows.orec_mwh).sum()
}

fn warned(document: &Node, words: &str) -> bool {
    saved(document).warnings.iter().any(|warning| warning.message.contains(words))
}

fn speeds() -> [(&'static str, String); 2] {
    let curve = "speed,MW\n3,0\n23,10\n25,10\n";
    [("wind.csv", format!("Wind speed (km/h)\n{}", "64.8\n".repeat(8760))), ("curve.csv", curve.into())]
}

#[test]
fn a_wind_file_alone_gives_output_and_its_settings_can_change() {
    // 64.8 km/h is 18 m/s: full power for the generic turbine, and three quarters of it on the other curve.
    let mut document = load("file = 'wind.csv', wind = {}", &speeds()).unwrap();
    assert!((mwh(&document) - 876_000.0 * 0.85).abs() < 1e-4);
    assert!(warned(&document, "7 generic turbines of 15 MW, less losses of 15%"));
    document.set(&Path::of("projects.0.output.hourly.wind.losses"), 0.1);
    assert!((mwh(&document) - 876_000.0 * 0.9).abs() < 1e-4);
    let own =
        load("file = 'wind.csv', wind = { curve_file = 'curve.csv', losses = 0.2 }", &speeds()).unwrap();
    assert!((mwh(&own) - 876_000.0 * 0.75 * 0.8).abs() < 1e-4);
    assert!(warned(&own, "10 turbines of 10 MW"));
}

#[test]
fn speeds_are_refused_as_output_with_the_remedy() {
    for keys in [
        "file = 'wind.csv'",
        "file = 'wind.csv', unit = 'MW'",
        "file = 'wind.csv', unit = 'MW', column = 'A'",
    ] {
        let problem = load(keys, &speeds()).unwrap_err();
        assert!(
            problem.code == Code::WindSpeedAsOutput && problem.message.contains("add wind = "),
            "{problem}"
        );
    }
}

#[test]
fn bad_settings_are_refused_at_their_place() {
    for (keys, place) in [
        ("wind = { losses = 15 }", "losses"),
        ("wind = { curve = [[3, 0], [12]] }", "curve"),
        ("wind = { curve = [[3, 0], [12, 15000]] }", "curve"),
        ("wind = { curve_file = 'absent.csv' }", "curve"),
        ("wind = {}, rated_mw = 50", "rated_mw"),
    ] {
        let case = load(&format!("file = 'wind.csv', {keys}"), &speeds()).unwrap().case().unwrap();
        assert_eq!(evaluate(&case).unwrap_err().first().path.last_key(), Some(place), "{keys}");
    }
}

fn dated(hours: Range<usize>) -> String {
    format!("time,MW\n{}", hours.map(|hour| format!("{},50\n", hour_of(2023, hour))).collect::<String>())
}

#[test]
fn a_guess_stays_with_the_series_and_out_of_its_hash() {
    let files = [("a.csv", dated(0..8760))];
    let (guessed, chosen) =
        (load("file = 'a.csv'", &files).unwrap(), load("file = 'a.csv', clock = 'est'", &files).unwrap());
    assert!(warned(&guessed, "The file names no clock.") && !warned(&chosen, "clock"));
    assert_eq!(guessed.sha256(), chosen.sha256());
}

#[test]
fn several_files_in_any_zone() {
    let files = [("a.csv", dated(0..4000)), ("b.csv", dated(4000..8760)), ("all.csv", dated(0..8760))];
    let joined = load("files = ['b.csv', 'a.csv'], clock = 'America/Phoenix'", &files).unwrap();
    assert_eq!(joined.get("projects.0.output.hourly.first_utc").text(), Some("2023-01-01T07:00:00Z"));
    assert_eq!(joined.sha256(), load("file = 'all.csv', clock = 'UTC-7'", &files).unwrap().sha256());
    assert!((mwh(&joined) - 438_000.0).abs() < 1e-4);
    assert_eq!(load("file = 'a.csv', files = ['b.csv']", &files).unwrap_err().code, Code::Conflict);
    let misspelled = load("file = 'all.csv', clock = 'America/Fenix'", &files).unwrap().case().unwrap_err();
    assert!(misspelled.path.last_key() == Some("clock") && misspelled.message.contains("is not a clock"));
}

#[test]
fn hours_with_no_year_are_shifted_from_their_clock() {
    // The only output is at 01:00 on 1 January. In Berlin that is 19:00 of the day before in the East.
    let files = [("a.csv", format!("MW\n{}", lines(8760, |hour| if hour == 1 { "50" } else { "0" }.into())))];
    for (clock, hour) in [("est", 1), ("central", 2), ("UTC-8", 4), ("Europe/Berlin", 8760 - 5)] {
        let saved = load(&format!("file = 'a.csv', clock = '{clock}'"), &files).unwrap().to_toml();
        let case = Node::parse(&saved).unwrap().case().unwrap();
        let hours = case.projects[0].output.hourly.clone().unwrap().values.unwrap();
        assert_eq!(hours.values().iter().position(|mw| *mw > 0.0), Some(hour), "{clock}");
    }
}
