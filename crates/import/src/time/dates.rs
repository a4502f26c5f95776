//! Settles whether `01/02/2024` is in January or February.

use super::{Source, Stamps};
use crate::cell::moment::Moment;
use crate::cell::moment::day_number;
use crate::log::Log;
use crate::reading::{Choice, ReadError, Result};
use jiff::civil::Date;
use levelize_core::calendar::{YEARS, daylight_saving};
use levelize_core::series::DateOrder;
use std::collections::BTreeSet;

pub fn reorder(moment: &mut Moment, order: Option<DateOrder>) {
    if moment.swappable && order == Some(DateOrder::DayFirst) {
        (moment.month, moment.day) = (moment.day, moment.month);
    }
}

fn spelled(moment: Moment) -> String {
    let year = if moment.year == 0 { String::new() } else { format!("/{}", moment.year) };
    format!("{:02}/{:02}{year}", moment.month, moment.day)
}

/// `dates` are the file's dates with their row numbers.
pub fn settle_order(dates: &[(usize, Moment)], stamps: &Stamps, log: &mut Log) -> Result<()> {
    let Some(&(row, first)) = dates.iter().find(|(_, moment)| moment.month != moment.day) else {
        return Ok(());
    };
    if log.asked.date_order.is_some() {
        return Ok(());
    }
    let day_first = dates.iter().find(|(_, moment)| moment.month > 12);
    let month_first = dates.iter().find(|(_, moment)| moment.day > 12);
    let is_american = stamps.source != Source::Market && stamps.zone.is_some_and(|zone| zone.is_american());
    let known = stamps
        .publisher
        .and_then(|known| known.date_order.or(known.zone.is_american().then_some(DateOrder::MonthFirst)));
    let runs = |order| consecutive_days(dates, order);
    let (order, reason) = match (month_first, day_first) {
        (Some(a), Some(b)) => {
            let (a, b) =
                (format!("Row {} has {}", a.0, spelled(a.1)), format!("row {} has {}", b.0, spelled(b.1)));
            return Err(ReadError::new(format!(
                "{a}, month first, but {b}, day first. Write all the dates one way."
            )));
        }
        (Some(_), None) => (DateOrder::MonthFirst, None),
        (None, Some(_)) => (DateOrder::DayFirst, Some("some start with a number above 12")),
        _ if first.dotted => (DateOrder::DayFirst, Some("they are written with dots")),
        _ => match (runs(DateOrder::MonthFirst), runs(DateOrder::DayFirst)) {
            // Twelve days in a row are just as well the first of each month.
            (month, day) if month > day && (month != 11 || first.twelve_hour) => {
                (DateOrder::MonthFirst, Some("the days then follow one another"))
            }
            (month, day) if day > month && day != 11 => {
                (DateOrder::DayFirst, Some("the days then follow one another"))
            }
            _ if let Some(order) = known => (order, Some("their publisher writes them so")),
            _ if first.twelve_hour || is_american => (DateOrder::MonthFirst, Some("the times are American")),
            _ if shows_clock_change(dates) => {
                (DateOrder::MonthFirst, Some("the clocks then change on that day"))
            }
            _ => {
                let message = format!(
                    "Row {row}: {} could have its month or its day first, and no other date settles it. Choose the date order.",
                    spelled(first)
                );
                return Err(ReadError::asking(Choice::DateOrder, message));
            }
        },
    };
    if let Some(reason) = reason {
        let part = if order == DateOrder::MonthFirst { "month" } else { "day" };
        let is_doubtful = day_first.is_none() && !first.dotted && runs(order) == 0 && known.is_none();
        log.add(
            Some("date_order"),
            format!("The dates have the {part} first, because {reason}."),
            is_doubtful,
        );
    }
    log.used.date_order = Some(order);
    Ok(())
}

fn consecutive_days(dates: &[(usize, Moment)], order: DateOrder) -> usize {
    let number = |&(_, mut moment): &(usize, Moment)| {
        reorder(&mut moment, Some(order));
        Date::new(moment.year, moment.month as i8, moment.day as i8).ok().map(day_number)
    };
    let days: BTreeSet<i32> = dates.iter().filter_map(number).collect();
    days.iter().filter(|day| days.contains(&(*day + 1))).count()
}

/// One day's stamps with an hour skipped or repeated, where month first makes it the day for that.
fn shows_clock_change(dates: &[(usize, Moment)]) -> bool {
    let is_change = |moment: Moment| {
        let summer = YEARS.contains(&moment.year.into()).then(|| daylight_saving(moment.year.into()));
        let day = Date::new(moment.year, moment.month as i8, moment.day as i8).ok();
        summer.is_some_and(|summer| day == Some(summer.start) || day == Some(summer.end))
    };
    let is_break = |pair: &[(usize, Moment)]| {
        pair[0]
            .1
            .minute
            .zip(pair[1].1.minute)
            .is_some_and(|(a, b)| a.min(b) <= 120 && matches!((a - b).abs(), 0 | 120))
    };
    dates.iter().all(|(_, moment)| is_change(*moment)) && dates.windows(2).any(is_break)
}
