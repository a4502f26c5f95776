//! The `levelize` command.

mod inspect;
mod wind;

use clap::Parser;
use std::io::Write;
use std::process::ExitCode;

#[derive(Parser)]
#[command(name = "levelize", version, about)]
enum Command {
    /// Say how a series file is read
    Inspect(inspect::Args),
    /// Print a screening estimate of hourly output from wind speeds and a power curve
    Wind(wind::Args),
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Inspect(args) => inspect::run(&args),
        Command::Wind(args) => wind::run(&args),
    };
    match result {
        Ok(text) => {
            // A closed pipe only means that the reader has seen enough.
            let _ = std::io::stdout().write_all(text.as_bytes());
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}
