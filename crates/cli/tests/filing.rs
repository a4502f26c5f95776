//! Nothing that is filed holds the bidder's secrets, unless the user asks for them.

mod common;

use common::levelize;
use serde_json::Value;
use std::io::Read;
use std::path::Path;

/// Each secret has digits that nothing else in the case has.
const SECRETS: &str = "
target = { lnoc = 61.7391 }

[projects.finance]
capital_cost_per_kw = 5432.17
fixed_cost_per_kw_year = 137.913
life_years = 27
federal_tax = 0.21377
state_tax = 0.08613
depreciation = 'macrs-15'
target_return = 0.10937
note = 'A quote from Turbinenwerk'
debt = { rate = 0.06791, years = 18, dscr = 1.37519 }

[sensitivity]
capital_cost = [-0.11357, 0.2]
";
const TELLTALES: [&str; 10] = [
    "61.7391",
    "5432.17",
    "137.913",
    "0.21377",
    "0.08613",
    "0.10937",
    "Turbinenwerk",
    "0.06791",
    "1.37519",
    "11.357",
];

fn folder() -> tempfile::TempDir {
    let folder = tempfile::TempDir::new().unwrap();
    let case = include_str!("../../../tests/cases/slips/bid.toml").to_owned() + SECRETS;
    std::fs::write(folder.path().join("bid.toml"), case).unwrap();
    folder
}

/// All the text inside a workbook.
fn unzipped(path: &Path) -> String {
    let (mut archive, mut text) =
        (zip::ZipArchive::new(std::fs::File::open(path).unwrap()).unwrap(), String::new());
    for index in 0..archive.len() {
        archive.by_index(index).unwrap().read_to_string(&mut text).unwrap();
    }
    text
}

#[test]
fn filed_papers_hold_no_secret_and_have_the_hash_of_the_filed_copy() {
    let temporary = folder();
    let (folder, run) = (temporary.path(), |args: &[&str]| levelize(temporary.path(), args).unwrap());
    let json = |case: &str| serde_json::from_str::<Value>(&run(&["run", case, "--json"]).0).unwrap();
    let told = run(&["export", "bid.toml", "--out", "filed.xlsx"]).1
        + &run(&["filing", "bid.toml", "--out", "filed.toml"]).1;
    run(&["export", "bid.toml", "--with-costs", "--out", "own.xlsx"]);
    let [filed, own] = ["filed.xlsx", "own.xlsx"].map(|name| unzipped(&folder.join(name)));
    let (copy, whole) = (std::fs::read_to_string(folder.join("filed.toml")).unwrap(), json("bid.toml"));

    let results = ["installed_cost", "debt", "npv", "equity_irr"]
        .map(|key| whole["finance"][0][key].to_string()[..9].to_owned());
    for secret in
        TELLTALES.into_iter().chain(results.iter().map(String::as_str)).chain(["Break-even", "DSCR", "MACRS"])
    {
        assert!(own.contains(secret), "the bidder's own workbook lacks {secret}");
        assert!(!filed.contains(secret) && !copy.contains(secret), "{secret} is filed");
    }
    assert!(
        !copy.contains("finance") && !copy.contains("capital_cost") && !copy.contains("lnoc ="),
        "{copy}"
    );
    assert!(filed.contains("leave out the bidder's costs") && own.contains("Do not file them"));
    assert!(told.contains("--with-costs") && told.contains("projects[0].finance"), "{told}");

    let [filed_hash, own_hash] =
        [json("filed.toml"), whole.clone()].map(|it| it["case_sha256"].as_str().unwrap().to_owned());
    assert!(
        filed.contains(&filed_hash)
            && told.contains(&filed_hash)
            && !filed.contains(&own_hash)
            && own.contains(&own_hash)
    );
    assert_eq!(json("filed.toml")["projects"], whole["projects"]);
}

#[test]
fn the_copy_never_replaces_the_case() {
    let temporary = folder();
    let refusal = levelize(temporary.path(), &["filing", "bid.toml", "--out", "./bid.toml"]).unwrap_err();
    assert!(refusal.contains("is the case itself"), "{refusal}");
    assert!(std::fs::read_to_string(temporary.path().join("bid.toml")).unwrap().contains("5432.17"));
}

#[test]
fn the_command_solves_for_a_return_and_compares_forms() {
    let temporary = folder();
    let json = |args: &[&str]| -> Value {
        serde_json::from_str(
            &levelize(temporary.path(), &[args, &["bid.toml", "--json"]].concat()).unwrap().0,
        )
        .unwrap()
    };
    let break_even = json(&["run"])["finance"][0]["break_even_price"].clone();
    assert_eq!(json(&["solve", "--irr", "0.10937"])["first_year_price"], break_even);
    let forms = json(&["compare-forms"])["forms"].clone();
    assert_eq!((&forms[0]["first_year_price"], &forms[0]["break_even_price"]), (&120.0.into(), &break_even));
    let table = levelize(temporary.path(), &["compare-forms", "bid.toml"]).unwrap().0;
    assert!(table.contains("Contract for difference") && table.contains("made up"), "{table}");
}
