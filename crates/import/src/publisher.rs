//! What well-known publishers leave unsaid in their files. Whatever a file does say comes first.

use crate::cell::label::Label;
use crate::cell::zone::Zone;
use levelize_core::series::{AnyClock, DateOrder, DecimalMark, Stamp, Unit};

#[derive(Clone, Copy)]
pub struct Publisher {
    /// As it stands in "The file looks like one from ...".
    pub name: &'static str,
    /// Ways to know the file. In each, every entry must match a header, or a title if it starts with `^`.
    signs: &'static [&'static [&'static str]],
    pub zone: Zone,
    /// Which end of its interval a time names.
    pub stamp: Option<Stamp>,
    /// The same, for intervals shorter than an hour.
    pub short_stamp: Option<Stamp>,
    pub date_order: Option<DateOrder>,
    pub decimal: Option<DecimalMark>,
    pub speed_unit: Option<Unit>,
    /// The numbers that stand for a missing value.
    pub gaps: &'static [f64],
    /// Every day has 24 rows, even when the clocks change.
    pub pads_days: bool,
}

const fn on(name: &'static str, zone: Zone, signs: &'static [&'static [&'static str]]) -> Publisher {
    let (stamp, short_stamp, date_order, decimal, speed_unit) = (None, None, None, None, None);
    Publisher {
        name,
        signs,
        zone,
        stamp,
        short_stamp,
        date_order,
        decimal,
        speed_unit,
        gaps: &[],
        pads_days: false,
    }
}

const fn place(name: &'static str) -> Zone {
    Zone::of(AnyClock::Zone(name))
}

const ENDING: Option<Stamp> = Some(Stamp::Ending);
const BEGINNING: Option<Stamp> = Some(Stamp::Beginning);
const DAY_FIRST: Option<DateOrder> = Some(DateOrder::DayFirst);
const BERLIN: Zone = place("Europe/Berlin");

const PUBLISHERS: &[Publisher] = &[
    // A day's five-minute prices run from 00:05 to midnight, and its hourly prices from 00:00 to 23:00.
    Publisher {
        stamp: BEGINNING,
        short_stamp: ENDING,
        ..on("NYISO", Zone::EASTERN, &[&["lbmp", "ptid"], &["lbmp", "time stamp|eastern date hour"]])
    },
    on("NYISO", Zone::EASTERN, &[&["time stamp", "ptid|fuel category"]]),
    // A run of its dispatch sets the prices of the minutes that follow it.
    Publisher {
        stamp: BEGINNING,
        ..on("ERCOT", place("America/Chicago"), &[&["sced timestamp|sced time stamp"]])
    },
    Publisher {
        stamp: ENDING,
        ..on(
            "ERCOT",
            place("America/Chicago"),
            &[
                &["settlement point|settlementpoint|settlementpointprice", "delivery|deliverydate|oper day"],
                &[
                    "repeated hour flag|repeat hour flag|dst flag|dstflag",
                    "hour ending|hourending|delivery hour",
                ],
                &["ercot", "hour ending|hour end"],
            ],
        )
    },
    // The yearly workbooks of hourly zonal data.
    Publisher { pads_days: true, ..on("ISO New England", Zone::EASTERN, &[&["hr end"]]) },
    Publisher {
        pads_days: true,
        stamp: ENDING,
        ..on("ISO New England", Zone::EASTERN, &[&["da lmp|rt lmp", "da ec|rt ec", "da mlc|rt mlc"]])
    },
    on(
        "ISO New England",
        Zone::EASTERN,
        &[&["hour ending", "locational marginal price", "energy component"]],
    ),
    on(
        "MISO",
        Zone::fixed(-300),
        &[&["market day", "node", "he 1"], &["^ex post lmps|expost lmps|ex ante lmps"]],
    ),
    Publisher { stamp: ENDING, ..on("CAISO", place("America/Los_Angeles"), &[&["opr dt", "opr hr|he 01"]]) },
    on("BPA", place("America/Los_Angeles"), &[&["^bpa"], &["bpa control area|bpa balancing authority"]]),
    // "Hourly data are published using the hour ending time reporting convention": Hourly Electric Grid Monitor.
    Publisher {
        stamp: ENDING,
        ..on(
            "the EIA",
            Zone::UTC,
            &[&["period", "respondent|subba|fromba|value units"], &["ba|region", "utc time", "local time"]],
        )
    },
    Publisher {
        speed_unit: Some(Unit::MetresPerSecond),
        gaps: &[99.0, 999.0, 9999.0],
        stamp: BEGINNING,
        ..on(
            "NOAA's National Data Buoy Center",
            Zone::UTC,
            &[&["yy|yyyy", "dd", "wspd|spd", "wd|wdir|dir|gst|gdr"]],
        )
    },
    Publisher {
        speed_unit: Some(Unit::KilometresPerHour),
        ..on("Meteostat", Zone::UTC, &[&["wspd", "wdir", "rhum|dwpt|wpgt|coco|tsun"]])
    },
    on("NREL's WIND Toolkit", Zone::UTC, &[&["^wind toolkit|windtoolkit|wtk"]]),
    on("Renewables.ninja", Zone::UTC, &[&["^renewables ninja", "time"]]),
    Publisher { date_order: DAY_FIRST, ..on("ENTSO-E", BERLIN, &[&["mtu"]]) },
    Publisher {
        decimal: Some(DecimalMark::Comma),
        ..on(
            "SMARD",
            BERLIN,
            &[
                &["originalauflösungen|berechnete auflösungen"],
                &["datum von", "datum bis"],
                &["datum", "anfang|uhrzeit", "mwh"],
            ],
        )
    },
    Publisher {
        decimal: Some(DecimalMark::Point),
        ..on(
            "SMARD",
            BERLIN,
            &[
                &["original resolutions|calculated resolutions"],
                &["date", "time of day", "germany|wind offshore mwh"],
            ],
        )
    },
    Publisher {
        date_order: DAY_FIRST,
        ..on(
            "Nord Pool",
            BERLIN,
            &[
                &["^elspot|nord pool|nordpool"],
                &["sys|oslo|tr heim", "se 1|se 3|dk 1|fi"],
                &["delivery start cet", "delivery end cet"],
            ],
        )
    },
    Publisher {
        date_order: DAY_FIRST,
        ..on("Elexon", place("Europe/London"), &[&["settlement period|settlementperiod"]])
    },
    // Australia's market keeps Brisbane's clock, which has no daylight saving.
    Publisher { stamp: ENDING, ..on("AEMO", Zone::fixed(600), &[&["settlementdate", "rrp"]]) },
];

/// Markets that a title may name in passing. That hints at the clock, but the user may have changed it since.
const MARKETS: [(&str, &str); 6] = [
    ("ercot", "America/Chicago"),
    ("caiso", "America/Los_Angeles"),
    ("entso e|entsoe", "Europe/Berlin"),
    ("smard", "Europe/Berlin"),
    ("epex", "Europe/Berlin"),
    ("elexon", "Europe/London"),
];

impl Publisher {
    pub fn of(headers: &[&Label], titles: &[Label]) -> Option<Publisher> {
        let is_met = |sign: &&str| match sign.strip_prefix('^') {
            Some(words) => titles.iter().any(|title| title.has(words)),
            None => headers.iter().take(200).any(|header| header.has(sign)),
        };
        let mut alike = PUBLISHERS.iter().filter(|it| it.signs.iter().any(|signs| signs.iter().all(is_met)));
        alike.find(|known| !headers.iter().take(200).any(|header| known.is_belied_by(header))).copied()
    }

    /// Others use the same headers, so one that names another market, or dollars in Europe, outweighs them.
    fn is_belied_by(&self, header: &Label) -> bool {
        let offset = self.zone.place.standard_offset();
        let market =
            header.has("pjm|nyiso").then_some(Zone::EASTERN).or_else(|| zone_of_market([header].into_iter()));
        let is_american_elsewhere =
            |other: Zone| other.is_american() && other.place.standard_offset() != offset;
        self.zone != Zone::UTC
            && (market.is_some_and(is_american_elsewhere)
                || ((0..=120).contains(&offset) && header.has("$|usd")))
    }
}

/// The zone of a market that a title or the values' header names.
pub fn zone_of_market<'a>(mut labels: impl Iterator<Item = &'a Label>) -> Option<Zone> {
    labels.find_map(|label| MARKETS.iter().find(|(words, _)| label.has(words))).map(|(_, zone)| place(zone))
}

/// NASA POWER's hours are on "local solar time", the nearest whole hour to the site's longitude, unless it says UTC.
pub fn solar_time(titles: &[Label]) -> Option<Zone> {
    if !titles.iter().any(|title| title.has("nasa power")) || titles.iter().any(|title| title.has("utc")) {
        return None;
    }
    let longitude = titles.iter().find_map(|title| {
        let lower = title.text.to_lowercase();
        lower.split_once("longitude")?.1.split([' ', ',']).find(|word| !word.is_empty())?.parse::<f64>().ok()
    })?;
    Zone::hours_ahead((longitude / 15.0).round())
}
