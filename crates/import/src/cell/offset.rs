//! The offset or the zone that follows a time.

/// A zone that files name by a word or an abbreviation.
pub struct Region {
    /// Ahead of UTC in winter.
    pub hours: i32,
    pub zone: &'static str,
    pub name: &'static str,
    pub standard: &'static str,
    pub daylight: &'static str,
    /// Abbreviations that mean the time with daylight saving, all year.
    pub prevailing: &'static str,
}

const fn region(hours: i32, [zone, name, standard, daylight, prevailing]: [&'static str; 5]) -> Region {
    Region { hours, zone, name, standard, daylight, prevailing }
}

pub const REGIONS: [Region; 12] = [
    region(-5, ["America/New_York", "eastern", "est", "edt", "ept|et"]),
    region(-6, ["America/Chicago", "central", "cst", "cdt", "cpt|ct"]),
    region(-7, ["America/Denver", "mountain", "mst", "mdt", "mpt|mt"]),
    region(-8, ["America/Los_Angeles", "pacific", "pst", "pdt", "ppt|pt"]),
    region(-9, ["America/Anchorage", "alaska", "akst", "akdt", "akt"]),
    region(-10, ["Pacific/Honolulu", "hawaii", "hst", "hdt", ""]),
    region(0, ["Europe/London", "uk", "gmt", "bst", ""]),
    region(0, ["Europe/Lisbon", "western european", "wet", "west", "wet"]),
    region(1, ["Europe/Berlin", "mitteleuropäische", "mez", "mesz", "mez"]),
    region(1, ["Europe/Berlin", "central european", "cet", "cest", "cet"]),
    region(2, ["Europe/Helsinki", "eastern european", "eet", "eest", "eet"]),
    region(10, ["Australia/Sydney", "australian eastern", "aest", "aedt", "aet"]),
];

/// What follows a leading name that fixes no offset: `ET`, `(CET/CEST)` or `America/Chicago`.
pub fn after_zone_name(text: &str) -> Option<&str> {
    let start = text.trim_start_matches([' ', '(', '[']);
    let in_name = |byte: &u8| byte.is_ascii_alphabetic() || matches!(byte, b'/' | b'_');
    let (name, rest) = start.split_at(start.bytes().take_while(in_name).count());
    let is_prevailing = |region: &Region| {
        region.hours < 0 && region.prevailing.split('|').any(|known| known.eq_ignore_ascii_case(name))
    };
    let is_pair = || name.split_once('/').is_some_and(|(area, place)| area.len() > 1 && place.len() > 1);
    (name.len() > 1 && (is_pair() || REGIONS.iter().any(is_prevailing)))
        .then(|| rest.trim_start_matches([')', ']']))
}

/// Takes `Z`, `-05:00`, `+0100`, `EDT` or `(UTC-5)` off the front of `text`, as minutes ahead of UTC.
pub fn leading_offset(text: &str) -> (Option<i16>, &str) {
    let start = text.trim_start_matches([' ', '(']);
    let (word, mut rest) = start.split_at(start.bytes().take_while(u8::is_ascii_alphabetic).count());
    let is = |name: &str| word.eq_ignore_ascii_case(name);
    let mut offset = if word.is_empty() {
        None
    } else if is("z") || is("utc") || is("gmt") {
        Some(0)
    } else if is("west") {
        // Far more often a place than Western European Summer Time.
        return (None, text);
    } else if let Some(region) = REGIONS.iter().find(|region| is(region.standard) || is(region.daylight)) {
        Some(region.hours * 60 + 60 * i32::from(is(region.daylight)))
    } else {
        return (None, text);
    };
    if offset.unwrap_or(0) == 0
        && let Some(signed) = rest.strip_prefix(['+', '-', '\u{2212}'])
    {
        let (digits, after) =
            signed.split_at(signed.bytes().take_while(|b| b.is_ascii_digit() || *b == b':').count());
        let (hours, minutes) = match digits.split_once(':') {
            Some(parts) => parts,
            None if digits.len() == 4 => digits.split_at(2),
            None => (digits, "0"),
        };
        if let (Ok(hours @ 0..=24), Ok(minutes @ 0..60)) = (hours.parse::<i32>(), minutes.parse::<i32>()) {
            offset = Some((hours * 60 + minutes) * if rest.starts_with('+') { 1 } else { -1 });
            rest = after;
        }
    }
    // A zone's name may follow its offset: `-05:00[America/New_York]`.
    let rest = rest.strip_prefix('[').and_then(|name| name.split_once(']')).map_or(rest, |(_, after)| after);
    offset.map_or((None, text), |offset| (Some(offset as i16), rest.trim_start_matches(')')))
}
