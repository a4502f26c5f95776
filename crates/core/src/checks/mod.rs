//! From inputs as they are written to checked inputs, with errors and warnings. Nothing here computes a result.

mod contract;
mod forecast;
mod level;
mod market;
mod output;
mod pairing;
mod prices;
mod profile;
mod schedule;
mod terms;

pub use market::{Discounting, check_market};
pub use pairing::shared_years;
pub use prices::ZonePrices;
pub use terms::{Capacity, Terms, Upgrade};

pub(crate) use contract::check_contract;
pub(crate) use market::{check_discounting, check_rec};
pub(crate) use output::check_output;
pub(crate) use pairing::warn_if_unpaired;
pub(crate) use prices::check_zone;
pub(crate) use profile::{Buffer, Profile};
pub(crate) use schedule::{Piece, Stage, check_phases, cut};
pub(crate) use terms::Setting;
