//! `levelize wind`: a screening estimate of hourly output from wind speeds and a power curve.

use crate::inspect::{Flags, read_bytes};
use levelize_core::series::{AnyClock, Clock, USUAL_LOSSES};
use levelize_import::Inspection;
use levelize_import::wind::{Farm, read_power_curve, read_speeds};
use std::path::PathBuf;

#[derive(clap::Args, Debug)]
pub struct Args {
    /// Wind speeds at hub height: a SAM .srw file or any table with a column of them, or several files of one series
    #[arg(required = true)]
    speeds: Vec<PathBuf>,
    /// One turbine's power curve, with a column of wind speed and a column of power [default: a generic 15 MW
    /// offshore turbine]
    #[arg(long, value_name = "FILE")]
    curve: Option<PathBuf>,
    /// How many turbines the farm has. Without this or --mw, the output is a share of capacity
    #[arg(long, value_name = "N")]
    turbines: Option<u32>,
    /// The farm's size in MW, from which the number of turbines is worked out
    #[arg(long, value_name = "MW", conflicts_with = "turbines", allow_negative_numbers = true)]
    mw: Option<f64>,
    /// The share of output lost to wakes, downtime and cables
    #[arg(long, value_name = "SHARE", default_value_t = USUAL_LOSSES, allow_negative_numbers = true)]
    losses: f64,
    #[command(flatten)]
    flags: Flags,
}

pub fn run(args: &Args) -> Result<String, String> {
    let speeds = args.flags.read(&args.speeds, |files, answers| read_speeds(files, &answers, &mut |_| {}))?;
    let mut farm = Farm::default();
    (farm.turbines, farm.mw, farm.losses) = (args.turbines, args.mw, Some(args.losses));
    if let Some(path) = &args.curve {
        farm.curve = Some(
            read_power_curve(&read_bytes(path)?).map_err(|error| format!("{}: {error}", path.display()))?,
        );
    }
    let estimate = farm.estimate(&speeds.hours)?;

    // The notes go to the terminal: in the file, their words about clocks and units would be read back.
    let name = args.speeds[0].display().to_string();
    speeds.notes.iter().for_each(|note| crate::tell(&name, &note.text));
    let (turbines, column) = match estimate.turbines {
        Some(turbines) => (format!("{turbines} turbines"), "output_mw"),
        None => ("turbines".into(), "output_share"),
    };
    let mut csv = format!(
        "# A screening estimate and not an energy assessment: {turbines} rated {:.3} MW with losses of {}\n{},{column}\n",
        estimate.turbine_mw,
        args.losses,
        time_header(&speeds)
    );
    for (index, value) in estimate.hours.values().iter().enumerate() {
        let time = speeds
            .first
            .map_or_else(|| (index + 1).to_string(), |first| first.plus(index as i64).to_utc_text());
        csv += &if value.is_nan() { format!("{time},NA\n") } else { format!("{time},{value:.6}\n") };
    }
    Ok(csv)
}

/// Undated hours carry their clock in the header, where the reader finds it again.
fn time_header(speeds: &Inspection) -> String {
    match (speeds.first, speeds.used.clock.map(|clock| (clock.common(), clock))) {
        (Some(_), _) => "time".into(),
        (None, None) => "hour".into(),
        (None, Some((Some(Clock::Eastern), _))) => "hour_ept".into(),
        (None, Some((Some(_), clock))) => format!("hour_{clock}"),
        (None, Some((None, AnyClock::Zone(name)))) => format!("hour ({name})"),
        (None, Some((None, clock))) => format!("hour ({clock})"),
    }
}
