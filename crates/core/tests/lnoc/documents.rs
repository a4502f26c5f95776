//! Saved cases: the formats that must go on opening, and the form that identifies one.

use crate::{Edit, assert_close, paper};
use levelize_core::Node;
use serde_json::json;

const FORMAT_1: &str = include_str!("../../../../tests/formats/1.toml");

#[test]
fn format_1_opens_whole() {
    let document = Node::parse(FORMAT_1).unwrap();
    // From Python's tomllib, json and hashlib, by the rules of docs/case-format.md.
    assert_eq!(document.sha256(), "095250518250e2c4f454bd5f39bacc1d23ceff6a80c9df197eaafb50da9e6c54");
    assert_eq!(Node::parse(&document.to_toml()).unwrap(), document);
    let results = document.results();

    // A quarter of the output meets $40 and the rest $20.
    let hourly = 100.0 - 25.0 - 4.0 - 13.0;
    let adder = 2.1e6 / (438_000.0 * 2.1 / 1.1);
    let phased = 110.0 + 2.0 + adder - 30.0 - 160.0 * 0.176 / 12.0 - 13.0;
    let simulation = results.simulation.unwrap();
    for (what, found, expected) in [
        ("hourly", results.projects[0].lnoc_nominal, hourly),
        ("hourly, real", results.projects[0].lnoc_real, hourly * 2.1 / 2.12),
        ("phased", results.projects[1].lnoc_nominal, phased),
        ("portfolio", results.portfolios[0].lnoc_nominal, (hourly + phased) / 2.0),
        ("search", results.best_portfolios[0].lnoc_nominal, hourly),
        ("scenario", results.scenarios[0].projects[0].lnoc_nominal, hourly - 7.0),
        ("bill", results.cost_benefit[0].cents_per_kwh, hourly * 438_000.0 / 75e6 / 10.0),
        ("tornado", results.tornadoes[0].swings[0].lnoc_nominal.unwrap()[0], hourly + 10.0),
        ("Monte Carlo", simulation.projects[1].mean, phased),
        ("contract", results.contracts[0].points[0].price, 21_900.0 / 4380.0 + 3.0),
        ("CRF", results.crf.unwrap().table[0].crf, 0.312_245_300_035_482_4),
        ("offer cap", results.offer_caps[0].offer_cap, (1.13 * 4e6 - 1.6e6) / 80.0 / 365.0),
        ("floor", results.mopr[0].floor, 269.486_328_781_345_55),
    ] {
        assert_close(found, expected, what);
    }
}

#[test]
fn the_canonical_form_ignores_spelling_order_and_file_names() {
    let toml = "# A comment\r\ntitle = 'Été'\r\nformat = 1\r\n[[projects]]\r\n\
        phases = [{ start = 2030-06-01, mw = 1_100.0 }]\r\n\
        output.hourly = { use = 'repeat', file = 'a.csv', column = 'B', values = '1.50 NA 3' }\r\n";
    let json = r#"{ "format": 1, "note": null, "title": "Été", "projects": [{
        "output": { "hourly": { "values": [1.5, null, 3.0], "use": "repeat" } },
        "phases": [{ "mw": 1.1e3, "start": "2030-06-01" }] }] }"#;
    let canonical = concat!(
        r#"{"format":1,"projects":[{"output":{"hourly":{"use":"repeat","values":"1.5 NA 3\n"}},"#,
        r#""phases":[{"mw":1100,"start":"2030-06-01"}]}],"title":"Été"}"#
    );
    for text in [toml, json, canonical] {
        let document = Node::parse(text).unwrap();
        assert_eq!(document.canonical(), canonical);
        // From Python's hashlib.
        assert_eq!(document.sha256(), "42278270146c79a7c4df613fe66281ec49470bc9b5ff34732cf480d4d1f1e585");
    }
}

#[test]
fn the_smallest_change_of_an_input_changes_the_sha_256() {
    assert_ne!(paper().with("evaluation.discount_rate", json!(0.1_f64.next_up())).sha256(), paper().sha256());
    assert_ne!(
        Node::parse(&FORMAT_1.replacen("NA", "2.5", 1)).unwrap().sha256(),
        Node::parse(FORMAT_1).unwrap().sha256()
    );
}

#[test]
fn millions_of_separate_values_are_refused_before_they_fill_memory() {
    let text = format!("format = 1\nvalues = [{}]", "1,".repeat(2_000_000));
    crate::assert_says(&Node::parse(&text).unwrap_err().message, "up to 2 million separate values");
}
