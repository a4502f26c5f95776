//! The choices that a series file can leave open. A case, the command and the page all name them alike.

use serde::{Deserialize, Serialize};

/// The unit of a series' values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub enum Unit {
    #[serde(rename = "MW")]
    Mw,
    #[serde(rename = "kW")]
    Kw,
    #[serde(rename = "MWh")]
    Mwh,
    #[serde(rename = "kWh")]
    Kwh,
    /// A fraction of capacity.
    #[serde(rename = "share")]
    Share,
    /// A percent of capacity.
    #[serde(rename = "percent")]
    Percent,
    #[serde(rename = "$/MWh")]
    DollarsPerMwh,
    #[serde(rename = "$/kWh")]
    DollarsPerKwh,
    #[serde(rename = "c/kWh")]
    CentsPerKwh,
    #[serde(rename = "m/s")]
    MetresPerSecond,
}

/// What a series measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Quantity {
    Output,
    Price,
    WindSpeed,
}

impl Unit {
    pub const ALL: [Unit; 10] = [
        Unit::Mw,
        Unit::Kw,
        Unit::Mwh,
        Unit::Kwh,
        Unit::Share,
        Unit::Percent,
        Unit::DollarsPerMwh,
        Unit::DollarsPerKwh,
        Unit::CentsPerKwh,
        Unit::MetresPerSecond,
    ];

    /// As a case spells it.
    pub fn name(self) -> &'static str {
        match self {
            Unit::Mw => "MW",
            Unit::Kw => "kW",
            Unit::Mwh => "MWh",
            Unit::Kwh => "kWh",
            Unit::Share => "share",
            Unit::Percent => "percent",
            Unit::DollarsPerMwh => "$/MWh",
            Unit::DollarsPerKwh => "$/kWh",
            Unit::CentsPerKwh => "c/kWh",
            Unit::MetresPerSecond => "m/s",
        }
    }

    pub fn quantity(self) -> Quantity {
        match self {
            Unit::Mw | Unit::Kw | Unit::Mwh | Unit::Kwh | Unit::Share | Unit::Percent => Quantity::Output,
            Unit::DollarsPerMwh | Unit::DollarsPerKwh | Unit::CentsPerKwh => Quantity::Price,
            Unit::MetresPerSecond => Quantity::WindSpeed,
        }
    }

    /// The factor that turns an hour's value into MW, a share, $/MWh or m/s.
    pub fn scale(self) -> f64 {
        match self {
            Unit::Kw | Unit::Kwh => 0.001,
            Unit::Percent => 0.01,
            Unit::DollarsPerKwh => 1000.0,
            Unit::CentsPerKwh => 10.0,
            _ => 1.0,
        }
    }

    pub fn is_share(self) -> bool {
        matches!(self, Unit::Share | Unit::Percent)
    }
}

/// The clock of stamps that carry no offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub enum Clock {
    /// Prevailing Eastern time, with daylight saving.
    Eastern,
    /// Eastern Standard Time all year: the model's clock.
    Est,
    Utc,
}

/// Which end of its interval a stamp names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub enum Stamp {
    Beginning,
    Ending,
}

/// How to read `01/02/2024`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub enum DateOrder {
    MonthFirst,
    DayFirst,
}

/// How to read `1,234`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub enum DecimalMark {
    Point,
    Comma,
}

/// The day from which date serials count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub enum Epoch {
    #[serde(rename = "excel-1900")]
    Excel1900,
    #[serde(rename = "excel-1904")]
    Excel1904,
}

/// The user's answers about a file. Whatever is `None` is read from the file, or asked for.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ReadOptions {
    /// What the series is for, which guides the choice of column.
    pub quantity: Option<Quantity>,
    pub unit: Option<Unit>,
    pub column: Option<String>,
    pub node: Option<String>,
    pub sheet: Option<String>,
    pub clock: Option<Clock>,
    pub stamp: Option<Stamp>,
    pub date_order: Option<DateOrder>,
    pub decimal: Option<DecimalMark>,
    pub epoch: Option<Epoch>,
}
