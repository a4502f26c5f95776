//! A case as it is written. Any input may be absent here; checking says which of them a result needs.

use crate::calendar::YEARS;
use crate::capacity_market::{Financing, OfferCap, OfferFloor};
use crate::contract::{Contract, Study};
use crate::lnoc::{
    Evaluation, Portfolio, PortfolioSearch, Project, Ratepayers, Rec, Scenario, Sensitivity, Uncertainty,
    Zone,
};
use crate::problem::Path;
use crate::series::Series;
use crate::words::quoted;
use indexmap::IndexMap;
use jiff::civil::Date;
use serde::de::{Deserialize, Deserializer, Error};

/// The newest case format that this version reads, and the one that it writes.
pub const FORMAT: u32 = 1;

/// Declares a table of the case file. Each takes a `note`, refuses unknown keys and has a JSON Schema,
/// in which the keys after `needs` are required.
macro_rules! table {
    ($(#[$meta:meta])* pub struct $name:ident $(needs [$($key:literal),+])? { $($fields:tt)* }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, Default, PartialEq, serde::Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        $(#[cfg_attr(feature = "schema", schemars(extend("required" = [$($key),+])))])?
        #[serde(default, deny_unknown_fields)]
        #[non_exhaustive]
        pub struct $name {
            $($fields)*
            /// The source or the reason, which the work papers print.
            pub note: Option<String>,
        }
    };
}

/// Declares a choice among words, which a case spells in lower case with hyphens.
macro_rules! choice {
    ($(#[$meta:meta])* pub enum $name:ident { $($variants:tt)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize, serde::Serialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum $name { $($variants)* }
    };
}

table! {
    /// A Levelize case. It may hold any of the calculators; what is there is computed.
    pub struct Case needs ["format"] {
        /// The version of the case format: 1.
        #[cfg_attr(feature = "schema", schemars(extend("const" = FORMAT)))]
        pub format: Option<u32>,
        pub title: Option<String>,
        /// The title of the preset that the market inputs started from. It supplies no values.
        pub preset: Option<String>,
        pub evaluation: Evaluation,
        pub rec: Rec,
        /// The delivery zones, by name.
        pub zones: IndexMap<String, Zone>,
        pub projects: Vec<Project>,
        pub portfolios: Vec<Portfolio>,
        pub portfolio_search: Option<PortfolioSearch>,
        /// Alternative valuations of the projects.
        pub scenarios: Vec<Scenario>,
        pub ratepayers: Option<Ratepayers>,
        pub sensitivity: Option<Sensitivity>,
        pub uncertainty: Option<Uncertainty>,
        pub contract_study: Study,
        pub contracts: Vec<Contract>,
        pub crf: Option<Financing>,
        pub offer_caps: Vec<OfferCap>,
        /// Offer floors, under the minimum offer price rule proposed as Package D.
        pub mopr: Vec<OfferFloor>,
    }
}

impl Case {
    /// Every series in the case, with its place.
    pub(crate) fn series_mut(&mut self) -> Vec<(Path, &mut Series)> {
        let scenarios = self.scenarios.iter_mut().enumerate();
        let markets = scenarios.map(|(i, it)| (Path::of("scenarios").index(i).key("zones"), &mut it.zones));
        let prices = markets.chain([(Path::of("zones"), &mut self.zones)]).flat_map(|(at, zones)| {
            zones.iter_mut().filter_map(move |(name, zone)| {
                zone.energy.hourly.as_mut().map(|series| (at.key(name).down("energy.hourly"), series))
            })
        });
        let output = self.projects.iter_mut().enumerate().filter_map(|(i, project)| {
            let series = project.output.hourly.as_mut()?;
            Some((Path::of("projects").index(i).down("output.hourly"), series))
        });
        prices.chain(output).collect()
    }

    /// The JSON Schema of a case.
    #[cfg(feature = "schema")]
    pub fn json_schema() -> String {
        crate::schema::of_input::<Case>()
    }
}

/// A date, written as 2030-06-01.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct Day(
    #[cfg_attr(feature = "schema", schemars(with = "String", pattern(r"^\d{4}-\d\d-\d\d$")))] pub Date,
);

impl<'de> Deserialize<'de> for Day {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Day, D::Error> {
        let text = String::deserialize(deserializer)?;
        let complaint = match text.parse::<Date>() {
            Ok(day) if text.len() == 10 && YEARS.contains(&day.year().into()) => return Ok(Day(day)),
            Ok(_) if text.len() == 10 => {
                format!("is out of range. Give a date from {} to {}.", YEARS.start(), YEARS.end())
            }
            _ => "is not a date. Write the year, month and day alone, as in 2030-06-01.".to_owned(),
        };
        Err(D::Error::custom(format!("{} {complaint}", quoted(&text))))
    }
}
