//! What a series measures, and in which unit.

use crate::catalogue::{Choice, Field, Input, Kind};
use serde::{Deserialize, Serialize};

/// What a series measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Quantity {
    /// The power or energy that a plant delivers.
    Output,
    /// The price of energy.
    Price,
    /// The speed of the wind.
    WindSpeed,
}

/// Declares each unit with its spelling, its quantity, and the factor to MW, a share, $/MWh or m/s.
macro_rules! units {
    ($(#[doc = $doc:literal] $variant:ident = $name:literal, $quantity:ident, $scale:expr;)+) => {
        /// The unit of a series' values.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[non_exhaustive]
        pub enum Unit {
            $(#[doc = $doc] #[serde(rename = $name)] $variant,)+
        }

        impl Input for Unit {
            const FIELD: Field = Field {
                choices: &[$(Choice { word: $name, label: Unit::$variant.label(), help: $doc.trim_ascii_start() }),+],
                ..Field::of(Kind::Choice)
            };
        }

        impl Unit {
            /// Every unit, including those that are converted as a file is read.
            pub const EVERY: &[Unit] = &[$(Unit::$variant),+];

            /// The unit as a case spells it.
            pub const fn name(self) -> &'static str {
                match self { $(Unit::$variant => $name,)+ }
            }

            /// What the unit measures.
            pub fn quantity(self) -> Quantity {
                match self { $(Unit::$variant => Quantity::$quantity,)+ }
            }

            /// The factor that turns an hour's value into MW, a share, $/MWh or m/s.
            pub fn scale(self) -> f64 {
                match self { $(Unit::$variant => $scale,)+ }
            }
        }
    };
}

units! {
    /// Megawatts.
    Mw = "MW", Output, 1.0;
    /// Kilowatts.
    Kw = "kW", Output, 0.001;
    /// Megawatt-hours in each interval.
    Mwh = "MWh", Output, 1.0;
    /// Kilowatt-hours in each interval.
    Kwh = "kWh", Output, 0.001;
    /// A fraction of capacity, from 0 to 1.
    Share = "share", Output, 1.0;
    /// A percent of capacity.
    Percent = "percent", Output, 0.01;
    /// Dollars per megawatt-hour.
    DollarsPerMwh = "$/MWh", Price, 1.0;
    /// Dollars per kilowatt-hour.
    DollarsPerKwh = "$/kWh", Price, 1000.0;
    /// Cents per kilowatt-hour.
    CentsPerKwh = "c/kWh", Price, 10.0;
    /// Metres per second.
    MetresPerSecond = "m/s", WindSpeed, 1.0;
    /// Watts.
    W = "W", Output, 1e-6;
    /// Gigawatts.
    Gw = "GW", Output, 1000.0;
    /// Watt-hours in each interval.
    Wh = "Wh", Output, 1e-6;
    /// Gigawatt-hours in each interval.
    Gwh = "GWh", Output, 1000.0;
    /// Kilometres per hour.
    KilometresPerHour = "km/h", WindSpeed, 1000.0 / 3600.0;
    /// Nautical miles of 1,852 metres per hour.
    Knots = "knots", WindSpeed, 1852.0 / 3600.0;
    /// Miles per hour.
    MilesPerHour = "mph", WindSpeed, 0.447_04;
    /// Feet per second.
    FeetPerSecond = "ft/s", WindSpeed, 0.3048;
}

impl Unit {
    /// The units in which a series stays once it is read. [`Unit::EVERY`] has the others too.
    pub const ALL: [Unit; 10] = *Unit::EVERY.first_chunk().unwrap();

    /// Whether the values are a share or a percent of capacity.
    pub fn is_share(self) -> bool {
        matches!(self, Unit::Share | Unit::Percent)
    }

    /// Whether the values are energy, so that the parts of an hour add up.
    pub fn is_energy(self) -> bool {
        matches!(self, Unit::Mwh | Unit::Kwh | Unit::Wh | Unit::Gwh)
    }

    /// The unit that a file in this unit is converted to as it is read: MW, MWh, m/s, or else its own.
    pub fn once_read(self) -> Unit {
        match self {
            Unit::W | Unit::Gw => Unit::Mw,
            Unit::Wh | Unit::Gwh => Unit::Mwh,
            _ if self.quantity() == Quantity::WindSpeed => Unit::MetresPerSecond,
            _ => self,
        }
    }

    /// The unit as a menu shows it.
    pub const fn label(self) -> &'static str {
        match self {
            Unit::Share => "Share of capacity (0 to 1)",
            Unit::Percent => "Percent of capacity",
            other => other.name(),
        }
    }
}
