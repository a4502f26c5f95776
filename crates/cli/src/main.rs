//! The `levelize` command.

mod case_file;
mod compare_forms;
mod example;
mod export;
mod filing;
mod inspect;
mod run;
mod solve;
mod wind;

use clap::{Parser, Subcommand};
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

/// Levelized net OREC cost (LNOC) of offshore wind bids, their cash flow, contract price curves, and PJM capacity offer caps and floors.
#[derive(Parser)]
#[command(name = "levelize", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Compute everything in a case
    Run(run::Args),
    /// List the built-in cases, or print one
    Example(example::Args),
    /// Say how a series file is read
    Inspect(inspect::Args),
    /// Write the work papers: a workbook with live formulas
    Export(export::Args),
    /// Write a copy of a case for filing, without the bidder's costs and target
    Filing(filing::Args),
    /// Find the first-year price that meets a target LNOC or earns a target return
    Solve(solve::Args),
    /// Price a project under all five forms of contract, and show who takes the risk
    CompareForms(compare_forms::Args),
    /// Estimate hourly output from wind speeds and a power curve
    Wind(wind::Args),
    /// Print a case in the canonical form whose SHA-256 identifies it
    Canonical {
        /// A TOML or JSON case file
        case: std::path::PathBuf,
    },
    /// Print the JSON Schema of a case
    Schema {
        /// Print that of `run --json` in its place
        #[arg(long)]
        results: bool,
    },
}

/// Writes a line to standard error, with nothing in it that could drive a terminal.
fn tell(kind: &str, message: &str) {
    let message = message.replace(|c: char| c.is_control() && c != '\n', " ");
    let _ = writeln!(std::io::stderr(), "{kind}: {message}");
}

fn main() -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(error) => {
            let _ = error.print();
            return ExitCode::from(u8::from(error.use_stderr()));
        }
    };
    let output = match &cli.command {
        Command::Run(args) => run::run(args),
        Command::Example(args) => example::run(args),
        Command::Inspect(args) => inspect::run(args),
        Command::Export(args) => export::run(args),
        Command::Filing(args) => filing::run(args),
        Command::CompareForms(args) => compare_forms::run(args),
        Command::Solve(args) => solve::run(args),
        Command::Wind(args) => wind::run(args),
        Command::Canonical { case } => case_file::CaseFile::open(case).map(|file| file.document.canonical()),
        Command::Schema { results: false } => Ok(levelize_core::Case::json_schema()),
        Command::Schema { results: true } => Ok(levelize_core::schema::of_output::<run::Output<'_>>()),
    };
    let mut stdout = std::io::stdout().lock();
    let written =
        output.and_then(|text| match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(format!("The results could not be written: {error}."))
            }
            _ => Ok(()),
        });
    written.map_or_else(
        |message| {
            tell("error", &message);
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
