//! What the words of a header or a title mean.

use levelize_core::calendar::YEARS;
use levelize_core::series::Stamp;

#[derive(Clone, Debug, Default)]
pub struct Label {
    pub text: String,
    /// Lower case, with a space before and after each word.
    words: String,
}

const TIME_WORDS: &str = "time|times|date|datetime|timestamp|timestamps|stamp|stamps|hour|hours|hr|he|hb|day|\
    month|year|period|interval|mtu|utc|gmt|ept|est|timezone|clock|serial|datum|zeit|ds|dt|ts|epoch|unix|unixtime|\
    yyyymmdd|yyyymmddhh|yyyymmddhhmm|hhmm|hourending|hourbeginning|uhrzeit|settlementdate";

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
        let ending =
            self.has("ending|end|ends|ended|bis|ende|he|hourending|endtime|intervalendtime|intervalending|time to|valid to");
        let beginning = self
            .has("beginning|begin|start|starting|von|anfang|hb|hourbeginning|starttime|intervalstarttime|intervalstart");
        (ending != beginning).then_some(if ending { Stamp::Ending } else { Stamp::Beginning })
    }

    /// A year that need not start in January: `Delivery Year`, `EY2026` or `2025/26`.
    pub fn names_other_year(&self) -> bool {
        let words: Vec<&str> = self.words().collect();
        let is_kind = |word| {
            ["delivery", "planning", "fiscal", "financial", "energy", "contract", "capability"]
                .contains(&word)
        };
        self.has("ey|dy|py|fy")
            || self.span_of_years().is_some()
            || words.windows(2).any(|pair| is_kind(pair[0]) && matches!(pair[1], "year" | "years" | "yr"))
    }

    /// The later year of `2025/26` or `2025-2026`.
    pub fn span_of_years(&self) -> Option<i16> {
        let words: Vec<&str> = self.words().collect();
        words.windows(2).find_map(|pair| {
            let (from @ 1990..=2299, to) = (pair[0].parse::<i16>().ok()?, pair[1].parse::<i16>().ok()?)
            else {
                return None;
            };
            // `2011-12` and `2011/12/01` are dates.
            let is_joined = (self.text.contains(&pair.join("/")) && self.text.matches('/').count() < 2)
                || (to > 12 && ["/", "-", "–"].iter().any(|mark| self.text.contains(&pair.join(mark))));
            (is_joined && (to == from + 1 || to == (from + 1) % 100)).then_some(from + 1)
        })
    }

    /// The number of a delivery or fiscal year: 2026 for `2025/26`, `EY2026` and `FY26`.
    pub fn other_year(&self) -> Option<i16> {
        let mut numbers = self.words().filter_map(|word| Some((word.parse::<i16>().ok()?, word.len())));
        self.span_of_years().or_else(|| match (numbers.next()?, numbers.next()) {
            ((year, 4), _) if YEARS.contains(&year.into()) => Some(year),
            ((year, 2), None) => Some(2000 + year),
            ((from, 2), Some((to, 2))) if to == from + 1 => Some(2000 + to),
            _ => None,
        })
    }
}

/// A name without its case, spacing and punctuation.
pub fn folded(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase)
}

pub fn same_name(a: &str, b: &str) -> bool {
    a == b || folded(a).eq(folded(b))
}
