//! Loggers write a run of nines for a missing hour. Unlike -9999, +9999 could also be a true value.

use super::{Series, name_hour};
use crate::words::{count, figure};

const NINES: [f64; 7] = [9999.0, 9999.9, 9999.99, 9999.999, 99_999.0, 99_999.9, 999_999.0];

impl Series {
    /// What to tell the user if its highest value is a run of nines.
    pub(crate) fn doubt_of_nines(&self) -> Option<String> {
        let hours = self.values.as_ref()?;
        let highest = Some(hours.summary().max).filter(|highest| NINES.contains(highest))?;
        let mut places = hours.values().iter().enumerate().filter(|(_, value)| **value == highest);
        let place = name_hour(self.first(), places.next()?.0);
        Some(format!(
            "The series is {} in {}, first at {place}. If that marks a missing hour, leave it blank in the file \
             and load the file again.",
            figure(highest),
            count(1 + places.count(), "hour")
        ))
    }
}
