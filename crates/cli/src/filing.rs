//! `levelize filing`.

use crate::case_file::{self, CaseFile};
use levelize_core::words::listed;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// A TOML or JSON case file
    case: PathBuf,
    /// The copy to write, with its hourly series inside; it is printed if this is left out
    #[arg(long, value_name = "FILE.toml")]
    out: Option<PathBuf>,
    /// Write the case under this alternative valuation, to go with a workbook of the same
    #[arg(long, value_name = "NAME")]
    scenario: Option<String>,
}

pub fn run(args: &Args) -> Result<String, String> {
    let mut file = CaseFile::open(&args.case)?;
    if let Some(name) = &args.scenario {
        file.adopt_scenario(name).map_err(|problem| file.describe(&problem))?;
    }
    let document = file.document;
    let mut text = document.to_toml_for_filing();
    if let Some(out) = &args.out {
        if out.canonicalize().is_ok_and(|out| args.case.canonicalize().is_ok_and(|case| case == out)) {
            return Err(format!(
                "{} is the case itself, and would lose its costs. Give the copy another name.",
                out.display()
            ));
        }
        case_file::write(out, std::mem::take(&mut text).as_bytes())?;
    }
    let left_out = match document.private_paths() {
        paths if paths.is_empty() => "The case has no costs or target to leave out.".to_owned(),
        paths => {
            format!("The copy leaves out {}. It keeps the notes of all other tables.", listed(paths, "and"))
        }
    };
    crate::tell("note", &format!("{left_out} Its SHA-256 is {}.", document.for_filing().sha256()));
    Ok(text)
}
