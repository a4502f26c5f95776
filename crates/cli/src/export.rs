//! `levelize export`.

use crate::case_file::{self, CaseFile};
use levelize_core::lnoc::Cache;
use levelize_report::method::{SECRETS_INCLUDED, SECRETS_LEFT_OUT};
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
    /// Add the bidder's costs, cash flow and target, which are otherwise left out. Do not file such a workbook
    #[arg(long)]
    with_costs: bool,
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
    let (has_secrets, options) = (!file.document.private_paths().is_empty(), Options { hours: args.hours });
    let write = if args.with_costs { workbook::write_private } else { workbook::write };
    let bytes = write(&file.document, &options).map_err(|problems| file.describe(problems.first()))?;
    case_file::write(&args.out, &bytes)?;
    if !args.with_costs {
        file.drop_secrets().map_err(|problem| file.describe(&problem))?;
    }
    file.warn(&levelize_core::warnings(&file.case, &mut Cache::default()).unwrap_or_default());
    match (has_secrets, args.with_costs) {
        (true, true) => crate::tell("note", SECRETS_INCLUDED),
        (true, false) => crate::tell(
            "note",
            &format!(
                "{SECRETS_LEFT_OUT} To write that copy, run `levelize filing`{}. To keep the costs, add --with-costs.",
                if args.scenario.is_some() { " with the same --scenario" } else { "" }
            ),
        ),
        _ => {}
    }
    Ok(String::new())
}
