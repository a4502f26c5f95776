//! `levelize solve`.

use crate::case_file::CaseFile;
use crate::run::to_json;
use levelize_core::calendar::EnergyYear;
use levelize_core::lnoc::{Basis, Bid, ReturnSolution, Solution};
use levelize_core::words::{dollars, grouped, percent};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("target").required(true).args(["lnoc", "irr"]))]
pub struct Args {
    /// A TOML or JSON case file
    case: PathBuf,
    /// The project's name; it may be left out if the case has one project
    #[arg(long)]
    project: Option<String>,
    /// Find the highest price whose LNOC is at most this, in $/MWh
    #[arg(long, allow_negative_numbers = true)]
    lnoc: Option<f64>,
    /// The target is a real LNOC, not a nominal one
    #[arg(long, conflicts_with = "irr")]
    real: bool,
    /// Find the lowest price at which equity earns this return, as a fraction: 0.1 is 10%
    #[arg(long, allow_negative_numbers = true)]
    irr: Option<f64>,
    /// Print JSON in place of a sentence
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<String, String> {
    let file = CaseFile::open(&args.case)?;
    let (index, bid, mut warnings) = file.bid(args.project.as_deref())?;
    let printed = if let Some(rate) = args.irr {
        let (found, more) =
            ReturnSolution::of(&file.case, index, &bid, rate).map_err(|it| file.describe(it.first()))?;
        warnings.extend(more);
        // Cash that changes sign more than once can have another rate of return than the one asked for.
        let earned = match found.equity_irr.filter(|irr| (irr - rate).abs() < 0.005) {
            Some(irr) => format!("Equity earns {}% a year.", grouped(irr * 100.0, 3)),
            None => format!(
                "It is the lowest at which the equity's net present value at {} is not negative.",
                percent(rate)
            ),
        };
        if args.json {
            to_json(&found)
        } else {
            Ok(format!("{} {earned}\n", sentence(&bid, &found.solution)))
        }
    } else {
        let basis = if args.real { Basis::Real } else { Basis::Nominal };
        let solution = bid.solve(args.lnoc.unwrap_or(f64::NAN), basis).map_err(|it| file.describe(&it))?;
        if args.json { to_json(&solution) } else { Ok(sentence(&bid, &solution) + "\n") }
    };
    file.warn(&warnings);
    printed
}

fn sentence(bid: &Bid, solution: &Solution) -> String {
    let year = bid.terms.bid_price.from.unwrap_or_default();
    format!(
        "A price of {}/MWh in energy year {year} ({}), with escalation of {} a year, gives an LNOC of {} nominal and {} real.",
        dollars(solution.first_year_price, 2),
        EnergyYear(year),
        percent(solution.escalation),
        dollars(solution.lnoc_nominal, 4),
        dollars(solution.lnoc_real, 4)
    )
}
