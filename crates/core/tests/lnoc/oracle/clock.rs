//! A calendar that is counted out day by day, with no date library.

/// Year, month, day.
pub type Day = (i32, usize, usize);

pub fn days_in(year: i32, month: usize) -> usize {
    let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    [31, 28 + usize::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1]
}

pub fn next((year, month, day): Day) -> Day {
    match (day < days_in(year, month), month) {
        (true, _) => (year, month, day + 1),
        (false, 12) => (year + 1, 1, 1),
        (false, _) => (year, month + 1, 1),
    }
}

pub fn parse(text: &str) -> Day {
    (text[..4].parse().unwrap(), text[5..7].parse().unwrap(), text[8..10].parse().unwrap())
}

/// Days since Saturday 1 January 2000.
pub fn number((year, month, day): Day) -> usize {
    let years: usize = (2000..year).map(|year| 337 + days_in(year, 2)).sum();
    years + (1..month).map(|month| days_in(year, month)).sum::<usize>() + day - 1
}

pub fn numbered(days: usize) -> Day {
    (0..days).fold((2000, 1, 1), |day, _| next(day))
}

pub fn anniversary((year, month, day): Day, years: i32) -> Day {
    (year + years, month, day.min(days_in(year + years, month)))
}

pub fn energy_year((year, month, _): Day) -> i32 {
    if month >= 6 { year + 1 } else { year }
}

/// For each hour of a day on standard time: the hour on the wall, and whether it is on peak.
pub fn hours(today: Day) -> [(usize, bool); 24] {
    let (year, month, day) = today;
    // Monday is 0.
    let weekday = |day: Day| (number(day) + 5) % 7;
    let sunday = |month: usize, from: usize| (year, month, from + 6 - weekday((year, month, from)));
    let daylight = (sunday(3, 8), 2)..(sunday(11, 1), 1);
    let is_holiday = matches!(
        (month, day, weekday(today)),
        (1, 1, _) | (7, 4, _) | (12, 25, _) // fixed days
            | (1, 2, 0) | (7, 5, 0) | (12, 26, 0) // the same, moved from a Sunday
            | (5, 25.., 0) | (9, ..=7, 0) | (11, 22..=28, 3)
    );
    let is_workday = weekday(today) < 5 && !is_holiday;
    std::array::from_fn(|hour| {
        let wall = hour + usize::from(daylight.contains(&(today, hour)));
        (wall, is_workday && (7..=22).contains(&wall))
    })
}
