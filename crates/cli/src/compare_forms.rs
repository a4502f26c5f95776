//! `levelize compare-forms`.

use crate::case_file::CaseFile;
use levelize_core::lnoc::FormsCompared;
use levelize_report::tables::forms;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// A TOML or JSON case file
    case: PathBuf,
    /// The project's name; it may be left out if the case has one project
    #[arg(long)]
    project: Option<String>,
    /// Print JSON in place of a table
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<String, String> {
    let file = CaseFile::open(&args.case)?;
    let (index, bid, mut warnings) = file.bid(args.project.as_deref())?;
    let (compared, more) = FormsCompared::of(&file.case, index, &bid, &mut |_| {})
        .map_err(|problems| file.describe(problems.first()))?;
    warnings.extend(more);
    file.warn(&warnings);
    if args.json { crate::run::to_json(&compared) } else { Ok(forms::compared(&compared).to_text()) }
}
