//! `levelize export`.

use crate::case_file::CaseFile;
use levelize_report::workbook::{self, Options};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// A TOML or JSON case file
    case: PathBuf,
    /// The workbook to write; one that exists is replaced
    #[arg(long, value_name = "FILE.xlsx")]
    out: PathBuf,
    /// Add every hour of each bid, about 175,000 rows for 20 years
    #[arg(long)]
    hours: bool,
    /// Export this alternative valuation, with its inputs in place of the case's own
    #[arg(long, value_name = "NAME")]
    scenario: Option<String>,
}

pub fn run(args: &Args) -> Result<String, String> {
    let out = args.out.display();
    // This also keeps a slip of the hand from overwriting the case.
    if !args.out.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx")) {
        return Err(format!("{out} is not the name of a workbook. Give one that ends in .xlsx."));
    }
    let mut file = CaseFile::open(&args.case)?;
    if let Some(name) = &args.scenario {
        file.adopt_scenario(name).map_err(|problem| file.describe(&problem))?;
    }
    let results = levelize_core::evaluate(&file.case).map_err(|problems| file.describe(problems.first()))?;
    let bytes = workbook::write_results(&file.document, &file.case, &results, &Options { hours: args.hours })
        .map_err(|problems| file.describe(problems.first()))?;
    std::fs::write(&args.out, bytes).map_err(|error| {
        format!("{out} cannot be written: {error}. Check its folder, and that it is not open elsewhere.")
    })?;
    file.warn(&results.warnings);
    Ok(String::new())
}
