//! `levelize export`. LibreOffice recalculates each workbook from its formulas alone, and must find our figures.

mod common;
#[path = "workbook/names.rs"]
mod names;
#[path = "workbook/xlsx.rs"]
mod xlsx;

use calamine::Data;
use levelize_core::{Node, examples};
use serde_json::Value;
use std::fs;
use std::io::Write;
use std::path::Path;
use tempfile::TempDir;
use xlsx::Book;

/// Standard output, or standard error after exit code 1.
fn levelize(folder: &Path, args: &[&str]) -> Result<String, String> {
    common::levelize(folder, args).map(|(out, _)| out)
}

/// A folder with the worked cases, the examples and a case with every kind of term.
fn cases() -> TempDir {
    let folder = TempDir::new().unwrap();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/cases")).unwrap() {
        let entry = entry.unwrap();
        if entry.path().is_file() {
            fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
        }
    }
    for example in examples::EXAMPLES {
        let mut document = example.document();
        // The Monte Carlo enters as values, and is slow in a debug build.
        document.remove(&levelize_core::Path::of("uncertainty"));
        fs::write(folder.path().join(format!("example-{}.toml", example.name)), document.to_toml()).unwrap();
    }
    fs::write(folder.path().join("every-term.toml"), include_str!("workbook/every-term.toml")).unwrap();
    fs::write(folder.path().join("every-form.toml"), include_str!("workbook/every-form.toml")).unwrap();
    folder
}

/// The relative gap, which must be within 1 part in 10^9.
#[track_caller]
fn gap(found: f64, expected: f64, what: &dyn Fn() -> String) -> f64 {
    let gap = if found == expected { 0.0 } else { ((found - expected) / expected).abs() };
    assert!(gap <= 1e-9, "{}: {found} is not {expected}", what());
    gap
}

/// The largest gap between a workbook and the figures of `results`.
fn compare_figures(book: &Book, results: &Value, case: &str) -> f64 {
    let (figures, mut largest) = (names::figures(results), 0.0_f64);
    assert!(!figures.is_empty());
    for (name, expected) in figures {
        let found = book.numbers(&name);
        assert_eq!(found.len(), expected.len(), "{case}: {name}");
        for (found, expected) in found.into_iter().zip(expected) {
            largest = largest.max(gap(found, expected, &|| format!("{case}: {name}")));
        }
    }
    largest
}

/// A viewer that does not calculate shows the stored results, so each must be what its formula gives.
fn compare_cells(stored: &Book, recalculated: &Book, case: &str) {
    for ((sheet, stored), (_, recalculated)) in stored.sheets.iter().zip(&recalculated.sheets) {
        for (row, column, cell) in stored.used_cells() {
            let place = || format!("{case}: {sheet}, row {}, column {}", row + 1, column + 1);
            match (cell, recalculated.get((row, column)).unwrap()) {
                (Data::Float(stored), Data::Float(found)) => _ = gap(*found, *stored, &place),
                (Data::DateTime(stored), Data::DateTime(found)) => {
                    // Serials count days, so this is a tenth of a second.
                    assert!(
                        (stored.as_f64() - found.as_f64()).abs() < 1e-6,
                        "{}: {found} is not {stored}",
                        place()
                    );
                }
                (stored, found) => assert_eq!(stored.to_string(), found.to_string(), "{}", place()),
            }
        }
    }
}

/// Puts each figure of a worked case in place of our own.
fn overlay(ours: &mut Value, worked: &Value) {
    match worked {
        Value::Object(table) => table.iter().for_each(|(key, value)| overlay(&mut ours[key], value)),
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(index, item)| overlay(&mut ours[index], item))
        }
        _ => *ours = worked.clone(),
    }
}

#[test]
fn libreoffice_finds_our_figures_before_and_after_inputs_change() {
    if !xlsx::has_libreoffice() {
        // Past the test harness, which hides what a passing test prints.
        return writeln!(std::io::stderr(), "Skipped: LibreOffice (soffice) is not installed.").unwrap();
    }
    let temporary = cases();
    let folder = temporary.path();
    let names = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut trials: Vec<_> =
        names.filter_map(|name| Some((name.strip_suffix(".toml")?.to_owned(), None))).collect();
    trials.extend(["every-term", "every-form"].map(|name| (name.to_owned(), Some("--hours"))));
    let run = |case: &str| -> Value {
        serde_json::from_str(&levelize(folder, &["run", case, "--json"]).unwrap()).unwrap()
    };
    let (mut files, mut checks) = (Vec::new(), Vec::new());
    for (name, option) in trials {
        let (case, stem) = (format!("{name}.toml"), format!("{name}{}", option.unwrap_or_default()));
        levelize(
            folder,
            &[&["export", &case, "--with-costs", "--out", "exported.xlsx"], option.as_slice()].concat(),
        )
        .unwrap();
        let book = Book::open(&folder.join("exported.xlsx"));
        let mut document = Node::parse(&fs::read_to_string(folder.join(&case)).unwrap()).unwrap();
        let changes = names::change_inputs(&mut document);
        fs::write(folder.join("changed.toml"), document.to_toml()).unwrap();
        for (suffix, changes) in [("", &[][..]), ("-changed", &changes)] {
            files.push(folder.join(format!("{stem}{suffix}.xlsx")));
            book.save_stripped(files.last().unwrap(), changes);
        }
        let worked = fs::read_to_string(folder.join(format!("{name}.expected.json")));
        let mut expected = run(&case);
        worked.iter().for_each(|text| overlay(&mut expected, &serde_json::from_str(text).unwrap()));
        checks.push((stem, book, expected, run("changed.toml")));
    }
    let compared: Vec<_> = checks.iter().flat_map(|(.., changed)| names::figures(changed)).collect();
    for end in names::OPTIONAL {
        assert!(compared.iter().any(|(name, _)| name.ends_with(end)), "no case has a figure {end}");
    }
    xlsx::convert(folder, &files, "xlsx");
    for (stem, stored, expected, mut changed) in checks {
        let open = |suffix| Book::open(&folder.join(format!("recalculated/{stem}{suffix}.xlsx")));
        let recalculated = open("");
        compare_cells(&stored, &recalculated, &stem);
        // The workbook keeps the portfolios that the search found on export.
        let members = |results: &Value, rank: usize| results["best_portfolios"][rank]["projects"].clone();
        for rank in 0..changed["best_portfolios"].as_array().map_or(0, Vec::len) {
            if members(&changed, rank) != members(&expected, rank) {
                changed["best_portfolios"][rank] = Value::Null;
            }
        }
        assert_ne!(names::figures(&expected)[0], names::figures(&changed)[0]);
        let gaps = [
            compare_figures(&recalculated, &expected, &stem),
            compare_figures(&open("-changed"), &changed, &stem),
        ];
        println!("{stem}: within {:.1e}, and {:.1e} after the changes", gaps[0], gaps[1]);
    }
}

#[test]
fn names_stay_text_and_sheets_get_legal_names() {
    let temporary = cases();
    let export = |out: &str| {
        levelize(temporary.path(), &["export", "every-term.toml", "--out", out]).unwrap();
        fs::read(temporary.path().join(out)).unwrap()
    };
    assert!(export("a.xlsx") == export("b.xlsx"), "two exports of a case differ");
    let book = Book::open(&temporary.path().join("a.xlsx"));
    let sheets: Vec<_> = book.sheets.iter().map(|(name, _)| name.as_str()).collect();
    insta::assert_snapshot!(sheets.join("\n"), @r"
    Summary
    Inputs
    Tracks
    Prices
    Bid 1 A long name that starts a
    Ledger 1 A long name that start
    Bid 2 A long name that starts a
    Ledger 2 A long name that start
    Portfolios
    Valuations
    Contracts
    Contract 1 Summary
    Contract 2 History
    CRF
    Cap 1 History
    Floor 1 1 1
    Case
    ");
    let cells =
        book.sheets.iter().flat_map(|(_, cells)| cells.used_cells().map(|(.., cell)| cell.to_string()));
    let cells: Vec<_> = cells.collect();
    for text in ["=1+1", "<r>x</r>", "@SUM(A1)", "+1", "-1", "'History'", "Zone 2: <b>x</b>"] {
        assert!(cells.iter().any(|cell| cell == text), "{text}");
    }
    let printed = levelize(temporary.path(), &["run", "every-term.toml"]).unwrap();
    let fingerprint = cells.iter().find_map(|cell| cell.split_once("SHA-256 of the case: ")).unwrap().1;
    assert!(fingerprint.len() == 64 && printed.contains(fingerprint));
}

#[test]
fn says_why_it_cannot_export() {
    let temporary = cases();
    let folder = temporary.path();
    let long =
        fs::read_to_string(folder.join("hourly.toml")).unwrap().replace("term_years = 20", "term_years = 40");
    fs::write(folder.join("long.toml"), long).unwrap();
    fs::write(folder.join("empty.toml"), "format = 1").unwrap();
    let messages = [
        &["flat.toml", "--out", "flat.toml"][..],
        &["flat.toml", "--out", "absent/out.xlsx"],
        &["empty.toml", "--out", "out.xlsx"],
        &["long.toml", "--out", "out.xlsx", "--hours"],
    ]
    .map(|args| levelize(folder, &[&["export"], args].concat()).unwrap_err());
    assert!(!folder.join("out.xlsx").exists());
    insta::assert_snapshot!(messages.concat(), @r"
    error: flat.toml is not the name of a workbook. Give one that ends in .xlsx.
    error: absent/out.xlsx cannot be written: No such file or directory (os error 2). Check its folder, and that it is not open elsewhere.
    error: empty.toml: The case has nothing to compute. Add projects, contracts, crf, offer_caps or mopr.
    error: long.toml:22: projects: The bids deliver in 1,409,448 hours, and a workbook holds 1,048,000. Export it without the hours, or with fewer bids.
    ");
}

#[test]
fn the_summary_prints_whole_on_its_first_page() {
    if !xlsx::has_libreoffice() {
        return writeln!(std::io::stderr(), "Skipped: LibreOffice (soffice) is not installed.").unwrap();
    }
    let folder = cases();
    levelize(folder.path(), &["export", "flat.toml", "--out", "flat.xlsx"]).unwrap();
    xlsx::convert(folder.path(), &[folder.path().join("flat.xlsx")], "pdf");
    let mut first_page = std::process::Command::new("pdftotext");
    first_page.args(["-l", "1", "recalculated/flat.pdf", "-"]).current_dir(folder.path());
    let text = String::from_utf8(first_page.output().unwrap().stdout).unwrap();
    for words in ["Flat", "Nominal LNOC", "50.33", "Change since", "Net cost by year", "sha256sum"] {
        assert!(text.contains(words), "{words}: {text}");
    }
}
