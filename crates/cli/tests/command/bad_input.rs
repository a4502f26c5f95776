//! Bad input exits 1 with one message that names the file, the place, the value and the remedy.

use crate::{FLAT, flat_with, folder_with, levelize};

fn refusal(case: impl AsRef<[u8]>, args: &[&str]) -> String {
    let folder = folder_with(case);
    std::fs::write(
        folder.path().join("hubs.csv"),
        "Time,East,West\n2023-01-01 00:00,1,2\n2023-01-01 01:00,3,4\n",
    )
    .unwrap();
    let message = levelize(folder.path(), args).unwrap_err();
    assert_eq!(message.lines().count(), 1, "{message}");
    message
}

/// Each edit of the flat case, above the message that it gives.
fn messages(edits: &[(&str, &str)]) -> String {
    let message = |&(old, new): &(&str, &str)| {
        let edit = if new.is_empty() { format!("without {old}") } else { new.to_owned() };
        format!("> {}\n{}\n", edit.replace('\n', " / "), refusal(flat_with(old, new), &["run", "bid.toml"]))
    };
    edits.iter().map(message).collect()
}

#[test]
fn a_bad_value() {
    insta::assert_snapshot!(messages(&[
        ("discount_rate = 0.07", "discount_rate = 7"),
        ("discount_rate = 0.07", "discount_rate = \"7%\""),
        ("discount_rate = 0.07", "discount_rate = 7%"),
        ("discount_rate = 0.07", "discount_rate = nan"),
        ("capacity_factor = 0.30", "capacity_factor = 45"),
        ("[100]", "[100], escalation = 2"),
        ("[100]", "[inf]"),
        ("mw = 100", "mw = -100"),
        ("mw = 100", "mw = \"1,100\""),
        ("term_years = 1", "term_years = 100000"),
        ("term_years = 1", "term_years = 20.5"),
        ("2025-01-01", "\"6/1/2025\""),
        ("2025-01-01", "2025-02-30"),
        ("\"share\"", "\"elcc\""),
        ("on_peak = [30, ", "on_peak = ["),
    ]));
}

#[test]
fn an_unknown_name() {
    insta::assert_snapshot!(messages(&[
        ("discount_rate", "discont_rate"),
        ("term_years", "Term_Years"),
        ("[[projects]]", "[[project]]"),
        ("zone = \"PSEG\"", "zone = \"JCPL\""),
        ("[rec]", "[[portfolios]]\nname = \"P\"\nprojects = [\"Flta\"]\n[rec]"),
    ]));
}

#[test]
fn a_missing_input() {
    insta::assert_snapshot!(messages(&[
        ("inflation = 0.02", ""),
        ("price = { from = 2025, values = [13] }", ""),
        ("capacity_price = { from = 2025, values = [160] }", ""),
        ("ucap = { rule = \"share\", share = { from = 2025, values = [0.30] } }", ""),
        ("term_years = 1", "term_years = 2"),
        ("output = { capacity_factor = 0.30 }", ""),
        ("capacity_factor = 0.30", "capacity_factor = 0"),
        (
            "capacity_factor = 0.30",
            &format!("monthly = {{ on_peak_mwh = {0:?}, off_peak_mwh = {0:?} }}", [0; 12])
        ),
        ("from = 2025, values = [100]", "from = 2026, values = [100]"),
        ("year = 2025", "year = 2026"),
    ]));
}

#[test]
fn a_bad_series() {
    let series = |keys: &str| format!("hourly = {{ use = \"repeat\", {keys} }}");
    insta::assert_snapshot!(messages(&[
        ("capacity_factor = 0.30", &series("file = \"hubs.csv\"")),
        ("capacity_factor = 0.30", &series("file = \"hubs.csv\", column = \"North\"")),
        ("capacity_factor = 0.30", &series("file = \"hubs.csv\", column = \"East\", unit = \"MW\"")),
        ("capacity_factor = 0.30", &series("values = \"1 2 x\"")),
        ("capacity_factor = 0.30", &series("values = [1, 2, 3], unit = \"MW\"")),
    ]));
    // The system's own words for an absent file differ from one to the next.
    let message = messages(&[("capacity_factor = 0.30", &series("file = \"wind.csv\""))]);
    assert!(
        message.contains("bid.toml:30: projects[0].output.hourly.file")
            && message.contains("wind.csv cannot be read")
    );
}

#[test]
fn not_a_case_of_this_format() {
    let files: [&[u8]; 9] = [
        b"format = \"1\"\n",
        b"format =\xc2\xa01\n",
        b"```toml\nformat = 1\n```\n",
        b"format = 2\n[new_table]\n",
        b"title = \"No format\"\n",
        b"format = 1\n",
        b"",
        b"time,value\n2023-01-01 00:00,1\n",
        b"{ \"format\": 1, \"projects\": [",
    ];
    insta::assert_snapshot!(files.map(|file| refusal(file, &["run", "bid.toml"])).concat());
}

#[test]
fn a_request_that_cannot_be_met() {
    let requests: [&[&str]; 4] = [
        &["solve", "bid.toml", "--lnoc", "-60"],
        &["solve", "bid.toml", "--lnoc", "1e9"],
        &["solve", "bid.toml", "--lnoc", "40", "--project", "Steep"],
        &["example", "nj"],
    ];
    insta::assert_snapshot!(requests.map(|args| refusal(FLAT, args)).concat());
}
