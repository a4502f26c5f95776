//! `levelize solve`.

use crate::case_file::CaseFile;
use levelize_core::Problem;
use levelize_core::calendar::EnergyYear;
use levelize_core::lnoc::{self, Basis};
use levelize_core::words::{dollars, percent};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// A TOML or JSON case file
    case: PathBuf,
    /// The project's name; it may be left out if the case has one project
    #[arg(long)]
    project: Option<String>,
    /// The target, in $/MWh
    #[arg(long, allow_negative_numbers = true)]
    lnoc: f64,
    /// The target is a real LNOC, not a nominal one
    #[arg(long)]
    real: bool,
    /// Print JSON in place of a sentence
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<String, String> {
    let file = CaseFile::open(&args.case)?;
    let describe = |problem: &Problem| file.describe(problem);
    let (bid, warnings) = lnoc::bid_named(&file.case, args.project.as_deref())
        .map_err(|problems| describe(problems.first()))?;
    let solution = bid
        .solve(args.lnoc, if args.real { Basis::Real } else { Basis::Nominal })
        .map_err(|it| describe(&it))?;
    file.warn(&warnings);
    if args.json {
        return crate::run::to_json(&solution);
    }
    let year = bid.terms.bid_price.from.unwrap_or_default();
    Ok(format!(
        "A price of {}/MWh in energy year {year} ({}), with escalation of {} a year, gives an LNOC of {} nominal and {} real.\n",
        dollars(solution.first_year_price, 2),
        EnergyYear(year),
        percent(solution.escalation),
        dollars(solution.lnoc_nominal, 4),
        dollars(solution.lnoc_real, 4)
    ))
}
