//! A screening estimate of a wind farm's output, from wind speeds and one turbine's power curve.
//!
//! It does not model wakes, shear or the density of the air. One share of losses stands for them all.
//!
//! ```
//! use levelize_core::series::Answers;
//! use levelize_import::wind::{Farm, read_speeds};
//!
//! let file = "time,wind speed (knots)\n2024-07-01T00:00Z,30\n2024-07-01T01:00Z,2\n";
//! let speeds = read_speeds(&[("site.csv", file.as_bytes())], &Answers::default(), &mut |_| {})?;
//!
//! // The generic turbine has 15 MW, so this farm has 80. The losses are 15%.
//! let mut farm = Farm::default();
//! farm.mw = Some(1200.0);
//! let estimate = farm.estimate(&speeds.hours)?;
//! assert_eq!((estimate.turbines, estimate.hours.values()), (Some(80), &[1020.0, 0.0][..]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod curve_file;
mod farm;
mod speeds;

pub use curve_file::read_power_curve;
pub use farm::{Estimate, Farm, estimate_output};
pub use levelize_core::series::PowerCurve;
pub use speeds::{holds_speeds, read_speeds};
