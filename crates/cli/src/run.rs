//! `levelize run`.

use crate::case_file::CaseFile;
use levelize_core::{Results, VERSION, evaluate};
use levelize_import::case::FileRead;
use levelize_report::{Table, tables};
use serde::Serialize;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// A TOML or JSON case file
    case: PathBuf,
    /// Print JSON in place of tables
    #[arg(long)]
    json: bool,
}

/// All that Levelize computes from a case.
#[derive(Serialize, schemars::JsonSchema)]
#[schemars(title = "Results")]
pub struct Output<'a> {
    /// The version of Levelize.
    version: &'a str,
    /// The SHA-256 of the case in its canonical form, with its series inside.
    case_sha256: String,
    #[serde(flatten)]
    results: &'a Results,
    files: &'a [FileRead],
}

pub fn to_json(value: &impl Serialize) -> Result<String, String> {
    serde_json::to_string_pretty(value).map(|json| json + "\n").map_err(|error| error.to_string())
}

pub fn run(args: &Args) -> Result<String, String> {
    let file = CaseFile::open(&args.case)?;
    let results = evaluate(&file.case).map_err(|problems| file.describe(problems.first()))?;
    file.warn(&results.warnings);
    let case_sha256 = file.document.sha256();
    if args.json {
        return to_json(&Output { version: VERSION, case_sha256, results: &results, files: &file.files });
    }
    let mut read = Table::new("How the files were read", &[("File", ""), ("Assumptions", "")]);
    for file in file.files.iter().filter(|file| !file.assumptions.is_empty()) {
        read.row([file.file.as_str().into(), file.assumptions.join(" ").into()]);
    }
    let title = results.title.as_deref().unwrap_or("Untitled case").replace(char::is_control, " ");
    let head = format!("{title}\nLevelize {VERSION}, case SHA-256 {case_sha256}\n");
    let tables = tables::all(&results).into_iter().chain(Some(read).filter(|table| !table.rows.is_empty()));
    Ok([head].into_iter().chain(tables.map(|table| table.to_text())).collect::<Vec<_>>().join("\n"))
}
