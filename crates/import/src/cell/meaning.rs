//! What a column of numbers holds, going by its header.

use super::label::Label;
use levelize_core::series::{Quantity, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Is(Quantity),
    /// `value`: the series, of whatever quantity.
    Value,
    Unknown,
    /// Congestion, losses or the system energy price: never the price by itself.
    PricePart,
    /// A direction, a temperature or rainfall: never a speed or an output, even if it is chosen.
    Weather,
    /// Load, gusts and the like, which are read only if they are chosen.
    Other,
    /// An id, a flag or a count.
    Key,
}

/// In words, and as NOAA's buoys and airports, NASA POWER and Meteostat shorten them.
const WEATHER: &str = "direction|winddirection|winddir|dir|wd|wdir|drct|deg|degt|degrees|richtung|windrichtung|\
    temperature|temperatur|temp|tmp|degc|degf|t 2 m|t 10 m|atmp|wtmp|tmpf|tmpc|dry bulb|drybulb|wet bulb|\
    dew point|dewpoint|dewpnt|dewp|dwpt|dwpf|pressure|pres|baro|hpa|kpa|mbar|ptdy|density|humidity|rh|rhum|relh|\
    precipitation|precip|prcp|prectotcorr|rainfall|snowfall|cloud|cloudcover|cldc|visibility|vis|\
    radiation|irradiance|ghi|dni|dhi|sunshine|tsun|coco|wave|wvht|dpd|apd|mwd|tide|obukhov|heat flux|\
    moisture|feuchte|luftfeuchte|chance of rain";

const OTHER: &str = "load|demand|consumption|latitude|longitude|lat|lon|elevation|voltage|curtailment|curtailed|\
    availability|installed|nameplate|thrust|revenue|gust|gusts|windgusts|gst|wpgt|turbulence|friction|\
    u component|v component|eastward|northward|vertical|wind u|wind v|u wind|v wind|totaldemand|\
    reactive|kvar|mvar|rpm|rotor speed|current speed|vessel";

/// A percent is output only if its header says so, or says little else.
const OF_CAPACITY: &str =
    "capacity|cf|ncf|factor|rated|wind|offshore|net|gross|p|share|value|farm|plant|project";

/// Loggers give these beside each mean speed. `min` is left out, since it is as often minutes.
const NO_MEAN: &str = "std|stdev|stddev|sd|deviation|max|maximum|minimum";

const KEY: &str = "id|ptid|flag|index|pos|group|nbr|number|no|row|unnamed|week|weekday|dow|quarter|current|dst|\
    interval|quality|code";

impl Label {
    pub fn meaning(&self) -> Meaning {
        let unit = self.unit();
        let quantity = unit.map(|unit| unit.quantity());
        let is_price = quantity == Some(Quantity::Price)
            || self.foreign_currency()
            || self.has("price|prices|lmp|lbmp|dalmp|rtlmp|spp|mcp|rrp|$|usd|preis|prix");
        // `Output at low temperature (MW)` is output, but `humidity (%)` is not.
        let is_power = unit.is_some_and(|unit| unit.quantity() == Quantity::Output && !unit.is_share());
        let is_output =
            self.has("output|generation|generated|gen|power|production|electricity|energy|erzeugung");
        let is_speed = quantity == Some(Quantity::WindSpeed)
            || self.has("speed|windspeed|ws|wspd|spd|windgeschwindigkeit");
        if unit.is_none() && self.has("version|revision|rev") {
            Meaning::Key
        } else if self.has("congestion|cong|mcc|mlc|mce|mec|mcl|mghg|ghg|system energy|energy component|marginal loss|marginal energy|da ec|da cc|rt ec|rt cc")
            || (self.has("loss|losses") && (is_price || unit.is_none()) && !self.has("net|after"))
        {
            Meaning::PricePart
        } else if is_price {
            Meaning::Is(Quantity::Price)
        } else if self.is_per_area()
            || (!is_power && quantity != Some(Quantity::WindSpeed) && (self.has(WEATHER) || self.is_weather_unit()))
        {
            Meaning::Weather
        } else if (self.has(OTHER) && !self.has("load zone|load factor")) || (self.has("volume") && !is_output) {
            Meaning::Other
        } else if is_speed && !is_power {
            if self.has(NO_MEAN) { Meaning::Other } else { Meaning::Is(Quantity::WindSpeed) }
        } else if unit == Some(Unit::Percent) && !is_output && !self.has(OF_CAPACITY) && self.words().count() > 1 {
            Meaning::Unknown
        } else if unit.is_some() || is_output || self.has("load factor") {
            Meaning::Is(Quantity::Output)
        } else if self.has(KEY) {
            Meaning::Key
        } else if self.has("value|values") {
            Meaning::Value
        } else {
            Meaning::Unknown
        }
    }

    /// Rain and snow are also the names of places, so they count alone or with a depth.
    fn is_weather_unit(&self) -> bool {
        let lower = self.text.to_lowercase();
        ["°", "(mm", "[mm", "(cm)", "(inch)"].iter().any(|unit| lower.contains(unit))
            || matches!(lower.as_str(), "rain" | "snow" | "ps" | "bar")
            || self.has("rain mm|snow mm|snow depth|rain rate")
    }

    /// The height in `Speed at 140 m`, `wind_speed_100m` or `WS50M`.
    pub fn height_m(&self) -> Option<f64> {
        let words: Vec<&str> = self.words().collect();
        let mut heights = words.windows(2).filter(|pair| matches!(pair[1], "m" | "meters" | "metres"));
        heights.find_map(|pair| pair[0].parse::<u16>().ok()).map(f64::from)
    }
}
