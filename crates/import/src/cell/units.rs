//! The unit that a header or a title names.

use super::label::Label;
use levelize_core::series::Unit;

const SPEEDS: [(&str, Unit); 5] = [
    (
        "m s|mps|m sec|ms 1|meters per second|metres per second|meters second|metres second",
        Unit::MetresPerSecond,
    ),
    ("km h|km hr|kmh|kph|kmph|km per hour|kilometers per hour|kilometres per hour", Unit::KilometresPerHour),
    ("knots|knot|kn|kt|kts|sknt", Unit::Knots),
    ("mph|mp h|mi h|miles per hour|miles hour", Unit::MilesPerHour),
    ("ft s|fps|ft sec|feet per second|feet second|feet s", Unit::FeetPerSecond),
];

impl Label {
    pub fn foreign_currency(&self) -> bool {
        self.has("eur|euro|euros|€|gbp|£|dkk|nok|sek|cad|aud|chf|pln")
    }

    /// As in `W/m²`, which is sunshine and not a plant's output.
    pub fn is_per_area(&self) -> bool {
        self.has("w m|wh m|kw m|kwh m|j m|wm 2")
    }

    /// A unit whose words hold one of ours, though it is another.
    pub fn lookalike_unit(&self) -> Option<&'static str> {
        let lower = self.text.to_lowercase();
        let per_period =
            ["w-day", "w-mo", "w-y", "w/day", "w/mo", "w/y"].iter().any(|end| lower.contains(end));
        if per_period && self.has("mw|kw") && !lower.contains("w-day ahead") && self.has("$|usd|price") {
            Some("dollars for capacity")
        } else if self.has("p kwh|pence") || (self.foreign_currency() && self.has("kwh")) {
            Some("another currency for each kWh")
        } else if self.has("cm s|cm sec|dm s|0 1 m s|1 10 m s|tenths|beaufort|bft") {
            Some("a unit of speed that is not known")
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

    pub fn unit(&self) -> Option<Unit> {
        // In `1,100 MW project` and `P50 MW` alike a number comes first, but only the former is a size.
        let has = |unit: &str| self.has(unit) && !self.is_size(unit);
        let lower = self.text.to_lowercase();
        let priced = self.has("$|usd|dollars|price|prices|lmp|lbmp") || lower.contains("/mwh");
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
        } else if let Some((_, unit)) = SPEEDS.iter().find(|(words, _)| self.has(words)) {
            *unit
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
        } else if has("gwh") || self.has("gigawatthours|gigawatt hours") {
            Unit::Gwh
        } else if has("gw") || self.has("gigawatts|gigawatt") {
            Unit::Gw
        } else if self.is_per_area() {
            return None;
        } else if self.has("wh|watthours|watt hours") {
            Unit::Wh
        } else if self.has("watts|watt|in w") || ["(w)", "[w]", "_w"].iter().any(|end| lower.ends_with(end)) {
            Unit::W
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
}
