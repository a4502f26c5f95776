//! A date, as a case writes it.

use crate::calendar::YEARS;
use crate::words::quoted;
use jiff::civil::Date;
use serde::de::{Deserialize, Deserializer, Error};

/// A date, written as 2030-06-01. A month, written as 2030-06, Jun 2030 or June 2030, means its first day.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct Day(
    /// The day itself.
    #[cfg_attr(
        feature = "schema",
        schemars(with = "String", pattern(r"^(\d{4}-\d\d(-\d\d)?|[A-Za-z]{3,9}\.? \d{4})$"))
    )]
    pub Date,
);

plain_input!(Date: Day);

const MONTHS: &str = "january february march april may june july august september october november december";

fn first_of_month(text: &str) -> Option<Date> {
    let (year, month) = match text.split_once(' ') {
        Some((name, year)) => {
            let name = name.trim_end_matches('.').to_lowercase();
            let month = MONTHS.split(' ').position(|month| name.len() >= 3 && month.starts_with(&name))?;
            (year, month as i8 + 1)
        }
        None => {
            let (year, month) = text.split_once('-').filter(|(_, month)| month.len() == 2)?;
            (year, month.parse().ok()?)
        }
    };
    Date::new(year.parse().ok().filter(|_| year.len() == 4)?, month, 1).ok()
}

impl<'de> Deserialize<'de> for Day {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Day, D::Error> {
        let text = String::deserialize(deserializer)?;
        let day = text.parse::<Date>().ok().filter(|_| text.len() == 10).or_else(|| first_of_month(&text));
        let complaint = match day {
            Some(day) if YEARS.contains(&day.year().into()) => return Ok(Day(day)),
            Some(_) => format!("is out of range. Give a date from {} to {}.", YEARS.start(), YEARS.end()),
            None => "is not a date. Write a day as 2030-06-01, or a month as \"June 2030\".".to_owned(),
        };
        Err(D::Error::custom(format!("{} {complaint}", quoted(&text))))
    }
}
