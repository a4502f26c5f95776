//! A date as someone types it into a form.

use super::spelling::parse;
use crate::reading::quoted;
use jiff::civil::Date;
use levelize_core::calendar::YEARS;

/// Reads a date from a form field: `2030-06-01`, `6/1/2030` or `1 June 2030`.
///
/// A month with its year, such as `Jun 2031`, `June 2031` or `2031-06`, means the first of that month. The error is
/// a message for the user.
pub fn parse_typed_date(text: &str) -> Result<Date, String> {
    let text = text.trim();
    // `Jun 45` could be a slip for a day, so a month alone needs all four digits of its year.
    let whole = parse(text).filter(|moment| {
        moment.year != 0 && (moment.day != 0 || !moment.short_year) && moment.minute.unwrap_or(0) == 0
    });
    let Some(mut moment) = whole else {
        return Err(format!(
            "{} is not a date. Write it like 2030-06-01, 6/1/2030 or June 2030.",
            quoted(text)
        ));
    };
    if moment.dotted {
        (moment.month, moment.day) = (moment.day, moment.month);
    }
    if !YEARS.contains(&moment.year.into()) {
        let (first, last) = (YEARS.start(), YEARS.end());
        return Err(format!("{} is not between the years {first} and {last}. Check the year.", quoted(text)));
    }
    Date::new(moment.year, moment.month as i8, moment.day.max(1) as i8).map_err(|_| {
        format!("{} is not a day of the calendar. Write the month first, or like 2030-06-01.", quoted(text))
    })
}
