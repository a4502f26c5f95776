//! `levelize wind`: a screening estimate of hourly output from wind speeds and a power curve.

use crate::inspect::{Answers, read_bytes};
use levelize_core::series::{Clock, Quantity};
use levelize_import::Reading;
use levelize_import::wind::{estimate_output, read_power_curve};
use std::path::PathBuf;

#[derive(clap::Args, Debug)]
pub struct Args {
    /// Hourly wind speeds in m/s at hub height: a SAM .srw file, or any table with a column of them
    speeds: PathBuf,
    /// One turbine's power curve: a column of wind speed and a column of power
    #[arg(long, value_name = "FILE")]
    curve: PathBuf,
    /// How many turbines the farm has
    #[arg(long, value_name = "N")]
    turbines: u32,
    /// The share of output lost to wakes, downtime and cables
    #[arg(long, value_name = "SHARE", default_value_t = 0.15, allow_negative_numbers = true)]
    losses: f64,
    #[command(flatten)]
    answers: Answers,
}

pub fn run(args: &Args) -> Result<String, String> {
    let speeds = args.answers.read(&args.speeds, Some(Quantity::WindSpeed))?;
    let is_other = speeds.used.unit.is_some_and(|unit| unit.quantity() != Quantity::WindSpeed);
    if speeds.month_hour || is_other {
        return Err(format!(
            "{}: The values are not hourly wind speeds. Choose a column in m/s with a value for every hour.",
            args.speeds.display()
        ));
    }
    let curve = read_power_curve(&read_bytes(&args.curve)?)
        .map_err(|error| format!("{}: {error}", args.curve.display()))?;
    let output = estimate_output(&speeds.hours, &curve, args.turbines, args.losses)?;

    // The notes go to the terminal: in the file, their words about clocks and units would be read back.
    speeds.assumptions.iter().for_each(|sentence| crate::tell(&args.speeds.display().to_string(), sentence));
    let (turbines, rated, losses) = (args.turbines, curve.rated_mw(), args.losses);
    let mut csv = format!(
        "# A screening estimate and not an energy assessment: {turbines} turbines rated {rated:.3} MW with losses of {losses}\n"
    );
    csv += &format!("{},output_mw\n", time_header(&speeds));
    for (index, value) in output.values().iter().enumerate() {
        let time = speeds
            .first
            .map_or_else(|| (index + 1).to_string(), |first| first.plus(index as i64).to_utc_text());
        csv += &if value.is_nan() { format!("{time},NA\n") } else { format!("{time},{value:.6}\n") };
    }
    Ok(csv)
}

/// Undated hours carry their clock in the header, where the reader finds it again.
fn time_header(speeds: &Reading) -> &'static str {
    match (speeds.first, speeds.used.clock) {
        (Some(_), _) => "time",
        (None, None) => "hour",
        (None, Some(Clock::Eastern)) => "hour_ept",
        (None, Some(Clock::Est)) => "hour_est",
        (None, Some(Clock::Utc)) => "hour_utc",
    }
}
