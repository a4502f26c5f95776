//! What the words of a header or a title mean.

use levelize_core::series::{Quantity, Stamp, Unit};

#[derive(Clone, Debug, Default)]
pub struct Label {
    pub text: String,
    /// Lower case, with a space before and after each word.
    words: String,
}

/// What a column of numbers seems to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Is(Quantity),
    /// `value`: the series, of whatever quantity.
    Value,
    Unknown,
    /// Congestion, losses or the system energy price: never the price by itself.
    PricePart,
    /// Weather, load and the like.
    Other,
    /// An id, a flag or a count.
    Key,
}

const TIME_WORDS: &str = "time|times|date|datetime|timestamp|timestamps|stamp|stamps|hour|hours|hr|he|hb|day|\
    month|year|period|interval|mtu|utc|gmt|ept|est|timezone|clock|serial|datum|zeit|ds|dt|ts|epoch|unix|unixtime|\
    yyyymmdd|yyyymmddhh|yyyymmddhhmm|hhmm|hourending|hourbeginning";

impl Label {
    /// Splits `total_lmp_rt`, `HourEnding` and `HE01` into words, but not `kWh`.
    pub fn new(text: &str) -> Label {
        let chars: Vec<char> = text.chars().collect();
        let mut words = String::from(" ");
        for (index, &c) in chars.iter().enumerate() {
            let at = |offset: isize| {
                index.checked_add_signed(offset).and_then(|i| chars.get(i)).copied().unwrap_or(' ')
            };
            let symbol = |c: char| "$%¢€£".contains(c);
            let camel = c.is_uppercase()
                && at(-2).is_alphabetic()
                && (at(-1).is_lowercase() || (at(1).is_lowercase() && at(2).is_lowercase()));
            let kept = c.is_alphanumeric() || symbol(c);
            let breaks =
                !kept || camel || symbol(c) || symbol(at(-1)) || c.is_numeric() != at(-1).is_numeric();
            if breaks && !words.ends_with(' ') {
                words.push(' ');
            }
            if kept {
                words.extend(c.to_lowercase());
            }
        }
        if !words.ends_with(' ') {
            words.push(' ');
        }
        Label { text: text.into(), words }
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.words.split_whitespace()
    }

    pub fn is_empty(&self) -> bool {
        self.words.len() <= 1
    }

    /// Whether any of the phrases, set apart by `|`, stands here as whole words.
    pub fn has(&self, phrases: &str) -> bool {
        let bytes = self.words.as_bytes();
        phrases.split('|').filter(|phrase| !phrase.is_empty()).any(|phrase| {
            let stands_alone =
                |at: usize| at > 0 && bytes[at - 1] == b' ' && bytes.get(at + phrase.len()) == Some(&b' ');
            self.words.match_indices(phrase).any(|(at, _)| stands_alone(at))
        })
    }

    pub fn is_about_time(&self) -> bool {
        self.has(TIME_WORDS) && !self.has("day ahead|real time")
    }

    pub fn is_summary(&self) -> bool {
        self.has("total|totals|subtotal|sum|average|avg|mean|min|max|minimum|maximum|median|count|annual")
    }

    pub fn is_running_total(&self) -> bool {
        self.has("cumulative|cumulated|accumulated|cum|running total|running sum|ytd|year to date")
    }

    pub fn names_a_place(&self) -> bool {
        self.has("node|pnode|zone|hub|location|area|region|site|settlement point|name|bus|ptid|plant|project|scenario")
            && !self.has("time zone|type|day|month|file")
    }

    pub fn stamp(&self) -> Option<Stamp> {
        let ending = self.has("ending|end|ends|ended|he|hourending|endtime|intervalendtime|intervalending");
        let beginning = self
            .has("beginning|begin|start|starting|hb|hourbeginning|starttime|intervalstarttime|intervalstart");
        (ending != beginning).then_some(if ending { Stamp::Ending } else { Stamp::Beginning })
    }

    pub fn foreign_currency(&self) -> bool {
        self.has("eur|euro|euros|€|gbp|£|dkk|nok|sek|cad|aud|chf|pln")
    }

    /// A unit that is recognized but that a series cannot have.
    pub fn foreign_unit(&self) -> Option<&'static str> {
        let units = [
            ("gw", "GW"),
            ("gwh", "GWh"),
            ("wh", "Wh"),
            ("watts", "W"),
            ("mph", "mph"),
            ("knots|kts", "knots"),
            ("km h|kph", "km/h"),
        ];
        let watts = self.text.contains("(W)") || self.text.contains("[W]") || self.text.ends_with("_w");
        units.iter().find(|(words, _)| self.has(words)).map(|(_, name)| *name).or(watts.then_some("W"))
    }

    /// A unit whose words hold one of ours, though it is another.
    pub fn lookalike_unit(&self) -> Option<&'static str> {
        let lower = self.text.to_lowercase();
        let per_period =
            ["w-day", "w-mo", "w-y", "w/day", "w/mo", "w/y"].iter().any(|end| lower.contains(end));
        if per_period && self.has("mw|kw") && !lower.contains("w-day ahead") && self.has("$|usd|price") {
            Some("dollars for capacity")
        } else if lower.contains("mmbtu") {
            Some("MMBtu")
        } else {
            self.is_scaled().then_some("thousands or millions")
        }
    }

    /// As in `thousand MWh` and `'000 kWh`, but not `15,000 kW`.
    pub fn is_scaled(&self) -> bool {
        let words: Vec<&str> = self.words().collect();
        let is_bare = |at: usize| words[at] == "000" && (at == 0 || words[at - 1].parse::<u32>().is_err());
        self.has(
            "thousands|millions|000 s|x 1000|thousand kwh|thousand mwh|million kwh|thousand megawatthours",
        ) || self.text.contains("('000")
            || (0..words.len()).any(is_bare)
    }

    /// A year that need not start in January: `Delivery Year`, `EY2026` or `2025/26`.
    pub fn names_other_year(&self) -> bool {
        let words: Vec<&str> = self.words().collect();
        let is_kind =
            |word| ["delivery", "planning", "fiscal", "financial", "energy", "contract"].contains(&word);
        let spans_two = |pair: &[&str]| match (pair[0].parse::<u16>(), pair[1].parse::<u16>()) {
            (Ok(from @ 1990..=2299), Ok(to)) => {
                (to == from + 1 || to == (from + 1) % 100) && self.text.contains(&pair.join("/"))
            }
            _ => false,
        };
        self.has("ey|dy|py|fy")
            || words.windows(2).any(|pair| {
                (is_kind(pair[0]) && matches!(pair[1], "year" | "years" | "yr")) || spans_two(pair)
            })
    }

    pub fn unit(&self) -> Option<Unit> {
        // In `1,100 MW project` and `P50 MW` alike a number comes first, but only the former is a size.
        let has = |unit: &str| self.has(unit) && !self.is_size(unit);
        let priced =
            self.has("$|usd|dollars|price|prices|lmp|lbmp") || self.text.to_lowercase().contains("/mwh");
        Some(if self.foreign_currency() {
            return None;
        } else if self.has("mills kwh|mill kwh|mills per kwh") {
            Unit::DollarsPerMwh
        } else if self.has("c kwh|¢|cents|cent kwh|ct kwh|c per kwh") {
            Unit::CentsPerKwh
        } else if priced && self.has("kwh") {
            Unit::DollarsPerKwh
        } else if priced {
            return self.has("mwh|mwhr|$ mw").then_some(Unit::DollarsPerMwh);
        } else if self.has("m s|mps|meters per second|metres per second") {
            Unit::MetresPerSecond
        } else if has("%") || self.has("percent|pct") {
            Unit::Percent
        } else if self.has("share|capacity factor|cf|ncf|pu|p u|per unit|fraction|mw mw|kw kw") {
            Unit::Share
        } else if has("mwh") || self.has("mwhr|megawatthours|megawatt hours") {
            Unit::Mwh
        } else if has("kwh") || self.has("kilowatthours|kilowatt hours") {
            Unit::Kwh
        } else if has("mw") || self.has("mwac|megawatts|megawatt") {
            Unit::Mw
        } else if has("kw") || self.has("kwac|kilowatts|kilowatt") {
            Unit::Kw
        } else {
            return None;
        })
    }

    /// Whether `unit` only ever follows a number and a space, as a size does.
    fn is_size(&self, unit: &str) -> bool {
        let lower = self.text.to_lowercase();
        lower.match_indices(unit).all(|(at, _)| {
            let before = lower[..at].trim_end_matches([' ', '-']);
            let word = before.rsplit([' ', '(']).next().unwrap_or("");
            let is_year = word.len() == 4 && word.starts_with("20") && lower.len() == at + unit.len();
            !word.is_empty() && !is_year && word.chars().all(|c| c.is_ascii_digit() || c == ',' || c == '.')
        })
    }

    pub fn meaning(&self) -> Meaning {
        let unit = self.unit().map(Unit::quantity);
        let price = unit == Some(Quantity::Price)
            || self.foreign_currency()
            || self.has("price|prices|lmp|lbmp|dalmp|rtlmp|spp|mcp|$|usd|preis|prix");
        if self.has("congestion|cong|mcc|mlc|mce|mcl|mghg|ghg|system energy|energy component|marginal loss|marginal energy")
            || (self.has("loss|losses") && (price || unit.is_none()) && !self.has("net|after"))
        {
            Meaning::PricePart
        } else if price {
            Meaning::Is(Quantity::Price)
        } else if self.has("direction|temperature|temp|pressure|density|humidity|load|demand|latitude|longitude|\
            lat|lon|voltage|curtailment|curtailed|availability|installed|nameplate|thrust|revenue") && !self.has("load zone")
        {
            Meaning::Other
        } else if unit == Some(Quantity::WindSpeed) || self.has("speed|windspeed|ws|wspd") {
            Meaning::Is(Quantity::WindSpeed)
        } else if unit.is_some() || self.has("output|generation|generated|gen|power|production|electricity|energy") {
            Meaning::Is(Quantity::Output)
        } else if self.has("id|ptid|version|revision|rev|flag|index|pos|group|nbr|number|no|row|unnamed|week|weekday|\
            dow|quarter|current|dst|interval|quality|code")
        {
            Meaning::Key
        } else if self.has("value|values") {
            Meaning::Value
        } else {
            Meaning::Unknown
        }
    }
}

/// A name without its case, spacing and punctuation.
pub fn folded(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase)
}

pub fn same_name(a: &str, b: &str) -> bool {
    a == b || folded(a).eq(folded(b))
}
