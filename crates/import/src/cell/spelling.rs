//! The spellings of dates and times. One pass over the bytes and no allocation: this runs for every row.

use super::moment::Moment;
use super::offset::{after_zone_name, leading_offset};

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// The place from 1 of the name that `word` is, or abbreviates to three letters or more.
fn named(names: &[&str], word: &str) -> Option<u8> {
    let fits = |name: &&str| name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    names.iter().position(fits).filter(|_| word.len() >= 3).map(|index| index as u8 + 1)
}

#[derive(Clone, Copy)]
struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    fn take(&mut self, wanted: impl Fn(u8) -> bool) -> &'a str {
        let (taken, rest) = self.0.split_at(self.0.bytes().take_while(|byte| wanted(*byte)).count());
        self.0 = rest;
        taken
    }

    fn at_letter(self) -> bool {
        self.0.as_bytes().first().is_some_and(u8::is_ascii_alphabetic)
    }

    /// Takes one ASCII mark, such as a colon.
    fn mark(&mut self, mark: u8) -> bool {
        let found = self.0.as_bytes().first() == Some(&mark);
        self.0 = &self.0[usize::from(found)..];
        found
    }

    fn eat(&mut self, start: &str) -> bool {
        let found = self.0.get(..start.len()).is_some_and(|head| head.eq_ignore_ascii_case(start));
        if found {
            self.0 = &self.0[start.len()..];
        }
        found
    }

    fn word(&mut self) -> &'a str {
        self.take(|byte| byte.is_ascii_alphabetic())
    }

    /// A number and how many digits it has.
    fn number(&mut self) -> Option<(i32, usize)> {
        let (mut value, mut digits) = (0, 0);
        while let Some(digit @ b'0'..=b'9') = self.0.as_bytes().get(digits).filter(|_| digits < 8) {
            (value, digits) = (value * 10 + i32::from(digit - b'0'), digits + 1);
        }
        self.0 = &self.0[digits..];
        (digits > 0).then_some((value, digits))
    }

    /// Takes `am` or `pm`, and says whether it is the afternoon.
    fn half_day(&mut self) -> Option<bool> {
        let mut ahead = *self;
        ahead.0 = ahead.0.trim_ascii_start();
        if !ahead.at_letter() {
            return None;
        }
        let afternoon = ahead.eat("pm") || ahead.eat("p.m.");
        (afternoon || ahead.eat("am") || ahead.eat("a.m.")).then(|| {
            *self = ahead;
            afternoon
        })
    }
}

pub fn parse(text: &str) -> Option<Moment> {
    let (mut moment, rest) = one_end(text)?;
    if !rest.is_empty() {
        let end = rest.strip_prefix(['-', '–', '/']).or_else(|| rest.strip_prefix("to "))?;
        one_end(end.trim_start()).filter(|(end, rest)| end.minute.is_some() && rest.is_empty())?;
        moment.interval = true;
    }
    Some(moment)
}

fn one_end(text: &str) -> Option<(Moment, &str)> {
    let mut at = Cursor(text);
    let mut moment = Moment::default();
    date(&mut at, &mut moment)?;
    at.take(|byte| matches!(byte, b' ' | b',' | b'T' | b':' | b'_' | b'@'));
    if at.at_letter() && (at.eat("HE") || at.eat("Hour")) {
        moment.numbered = true;
        at.take(|byte| matches!(byte, b' ' | b':'));
    }
    if !at.0.is_empty() {
        time(&mut at, &mut moment)?;
        if !at.0.is_empty() && (moment.month != 0 || !at.0.starts_with('-')) {
            (moment.offset, at.0) =
                after_zone_name(at.0).map_or_else(|| leading_offset(at.0), |rest| (None, rest));
        }
        if !at.0.is_empty() && (at.mark(b'*') || at.eat("x") || at.eat(" DST")) {
            moment.repeat = Some(true);
        }
    }
    (moment.month != 0 || moment.minute.is_some()).then_some((moment, at.0.trim_start()))
}

fn date(at: &mut Cursor, moment: &mut Moment) -> Option<()> {
    // Each field is a value and its digits; a month's name has none.
    let mut fields = [(0, 0); 3];
    let (mut count, mut separator) = (0, "");
    while count < 3 {
        let mut ahead = *at;
        let before = ahead.take(|byte| matches!(byte, b' ' | b',' | b'-' | b'/' | b'.'));
        if let Some(field) = ahead.number() {
            if field.1 == 8 && count == 0 {
                (fields, count) = ([(field.0 / 10_000, 4), (field.0 / 100 % 100, 2), (field.0 % 100, 2)], 3);
                *at = ahead;
                break;
            }
            let is_year = field.1 == 4 && count == 2;
            if !is_year && ({ ahead }.mark(b':') || { ahead }.half_day().is_some()) {
                break;
            }
            let _ = ahead.at_letter() && ["st", "nd", "rd", "th"].iter().any(|suffix| ahead.eat(suffix));
            fields[count] = field;
        } else {
            let word = ahead.word();
            if count == 0 && named(&WEEKDAYS, word).is_some() {
                *at = ahead;
                continue;
            }
            let Some(month) = named(&MONTHS, word) else { break };
            fields[count] = (month.into(), 0);
            ahead.mark(b'.');
        }
        if count == 1 {
            separator = before;
        }
        (*at, count) = (ahead, count + 1);
    }
    let numeric = matches!(separator, "/" | "-" | ".");
    let (year, month, day) = match fields[..count] {
        [] => return Some(()),
        [(month, 0)] => (None, month, None),
        [(month, 0), year @ (_, 4)] | [year @ (_, 4), (month, 0..=2)] => (Some(year), month, None),
        [(month, 1..=2), year @ (_, 4)] if numeric => (Some(year), month, None),
        [(month, 0), year @ (32.., 2)] => (Some(year), month, None),
        [(month, 0), (day, 1..=2)] | [(day, 1..=2), (month, 0)] => (None, month, Some(day)),
        [year @ (_, 4), (month, 0..=2), (day, 1..=2)]
        | [(month, 0), (day, 1..=2), year @ (_, 2 | 4)]
        | [(day, 1..=2), (month, 0), year @ (_, 2 | 4)] => (Some(year), month, Some(day)),
        [(first, 1..=2), (second, 1..=2), ref year @ ..] if numeric && matches!(year, [] | [(_, 2 | 4)]) => {
            (moment.swappable, moment.dotted) = (true, separator == ".");
            (year.first().copied(), first, Some(second))
        }
        _ => return None,
    };
    let most = if moment.swappable { 31 } else { 12 };
    moment.month = (1..=most).contains(&month).then_some(month as u8)?;
    moment.day = day.map_or(Some(0), |day| (1..=31).contains(&day).then_some(day as u8))?;
    moment.short_year = matches!(year, Some((_, 2)));
    moment.year = match year {
        None => 0,
        Some((year @ 0..70, 2)) => 2000 + year,
        Some((year, 2)) => 1900 + year,
        Some((year, _)) => year.max(1),
    } as i16;
    Some(())
}

fn time(at: &mut Cursor, moment: &mut Moment) -> Option<()> {
    let dated = moment.day != 0 && moment.year != 0;
    let two =
        |at: &mut Cursor| at.number().filter(|(value, digits)| *digits == 2 && *value < 60).map(|n| n.0);
    let (mut hour, minute, second, bare) = match at.number()? {
        (hhmm, 4) if dated => (hhmm / 100, hhmm % 100, 0, false),
        (hhmmss, 6) if dated => (hhmmss / 10_000, hhmmss / 100 % 100, hhmmss % 100, false),
        (hour, 1..=2) if at.mark(b':') || (dated && at.mark(b'.')) => {
            let minute = two(at)?;
            let second = if at.mark(b':') { two(at)? } else { 0 };
            if at.mark(b'.') {
                at.take(|byte| byte.is_ascii_digit());
            }
            (hour, minute, second, false)
        }
        (hour, 1..=2) => (hour, 0, 0, true),
        _ => return None,
    };
    if let Some(afternoon) = at.half_day() {
        hour = (hour <= 12).then_some(hour % 12 + 12 * i32::from(afternoon))?;
        moment.twelve_hour = true;
    } else if bare && !dated && !moment.numbered {
        return None;
    }
    moment.last_second = second == 59;
    moment.second = match second {
        59 => 0,
        30.. => second - 60,
        _ => second,
    } as i8;
    moment.minute = Some(hour * 60 + minute + i32::from(second >= 30));
    (hour <= 25 && minute < 60).then_some(())
}

/// An hour of the day as a column or a row names it: `7`, `HE 07`, `Hour 7`, `02X`, `07:00`, `00 - 01`.
pub fn hour_label(text: &str) -> Option<Moment> {
    let mut at = Cursor(text);
    let names = [
        "hour",
        "hr",
        "he",
        "hb",
        "h",
        "hourending",
        "ending",
        "end",
        "beginning",
        "begin",
        "starting",
        "start",
    ];
    loop {
        at.take(|byte| matches!(byte, b' ' | b'_' | b'-' | b'.'));
        let word = at.word();
        if word.is_empty() {
            break;
        }
        names.iter().find(|name| word.eq_ignore_ascii_case(name))?;
    }
    if let Some(moment) = parse(at.0).filter(|moment| moment.month == 0) {
        return Some(moment);
    }
    let (hour, _) = at.number().filter(|(hour, _)| *hour <= 25 && !text.starts_with(['-', '.']))?;
    let mut moment = Moment::hour_number(hour);
    let rest = at.0.trim_matches([' ', '(', ')', '_']).to_ascii_lowercase();
    match rest.strip_prefix(['-', '–']).and_then(|end| end.trim().parse::<i32>().ok()) {
        Some(end) if end % 24 == (hour + 1) % 24 => (moment.interval, moment.numbered) = (true, false),
        _ if ["", "h", "a", ".0", ".00"].contains(&rest.as_str()) => {}
        _ if ["*", "x", "b", "dst", "r"].contains(&rest.as_str()) => moment.repeat = Some(true),
        _ => return None,
    }
    Some(moment)
}
