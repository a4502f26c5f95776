//! How the study counts hours and years.

use crate::calendar::months_later;
use jiff::civil::Date;

/// The hours run are this times the capacity factor, in leap years too.
pub const HOURS_A_YEAR: f64 = 8760.0;

/// Whole months over 12, plus the days left over 365.25. Negative if `to` comes first.
pub fn years_between(from: Date, to: Date) -> f64 {
    if to < from {
        return -years_between(to, from);
    }
    let months = 12 * i32::from(to.year() - from.year()) + i32::from(to.month() - from.month());
    let months = months - i32::from(months_later(from, months) > to);
    let days = to.duration_since(months_later(from, months)).as_hours() / 24;
    f64::from(months) / 12.0 + days as f64 / 365.25
}
