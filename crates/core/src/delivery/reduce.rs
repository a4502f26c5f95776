//! Sums the hours of each piece of a delivery.

use super::kernel::{self, Hourly, Sums};
use crate::checks::{Buffer, Piece, Profile};

/// All that the ledger depends on.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Delivery {
    pub pieces: Vec<Piece>,
    pub output: Profile,
    /// By zone.
    pub prices: Vec<Profile>,
    pub reference: Option<Reference>,
    /// Whether output stops while the reference price, or with no reference its own zone's price, is below zero.
    pub curtails: bool,
    pub allowance_mwh: Option<f64>,
}

/// The prices that settle a contract.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Reference {
    /// Absent if they are those of the one zone that is delivered to.
    pub prices: Option<Profile>,
    /// Whether each month's simple mean settles the contract, and not each hour's price.
    pub is_monthly: bool,
}

/// A piece's hours, reduced.
#[derive(Clone, Copy)]
pub(crate) struct Reduced {
    pub sums: Sums,
    /// Its output on summer afternoons.
    pub summer_output: f64,
    /// The mean reference price over all hours of its month in which any phase delivers.
    pub reference_mean: f64,
}

/// The weather years of the output, the prices and the reference prices.
type Weather = (usize, usize, usize);

/// Room for a month of output, of prices and of reference prices.
pub(crate) struct Buffers([Buffer; 3]);

impl Buffers {
    pub fn new() -> Buffers {
        Buffers([[0.0; _]; 3])
    }
}

impl Delivery {
    /// The prices of the reference zone, if they are not those of the zone delivered to.
    pub fn other_prices(&self) -> Option<&Profile> {
        self.reference.as_ref()?.prices.as_ref()
    }

    /// The factor that turns the values of the reference prices into $/MWh. It is 0 if there are none.
    pub fn reference_scale(&self) -> f64 {
        self.reference.as_ref().map_or(0.0, |it| it.prices.as_ref().unwrap_or(&self.prices[0]).scale)
    }

    /// The hours of `piece`, with every replayed series moved on by `shift` spans.
    #[inline(always)]
    pub fn hours<'a>(&'a self, piece: &Piece, shift: usize, buffers: &'a mut Buffers) -> Hourly<'a> {
        let of = |profile: &'a Profile, buffer| profile.hours(piece, shift, buffer);
        let [output, prices, reference] = &mut buffers.0;
        let prices = of(&self.prices[piece.zone], prices);
        let reference = match self.other_prices() {
            Some(other) => Some(of(other, reference)),
            None => (self.curtails || self.reference.is_some()).then_some(prices),
        };
        let (curtails, may_be_negative) = (self.curtails, self.output.may_be_negative);
        Hourly { output: of(&self.output, output), prices, reference, curtails, may_be_negative }
    }

    /// The sums of each piece, with every replayed series moved on by `shift` spans.
    pub fn reduce(&self, shift: usize, buffers: &mut Buffers) -> Vec<Reduced> {
        let mut reduced = Vec::with_capacity(self.pieces.len());
        // For each zone and month: the weather and the position of the last piece that was summed, which a repeated
        // year meets again. A leap February is the 13th month.
        let mut seen: Vec<Option<(Weather, usize)>> = vec![None; self.prices.len() * 13];
        let (mut place, mut weather) = (None, None);
        for (index, piece) in self.pieces.iter().enumerate() {
            let Piece { month, zone, .. } = *piece;
            if place != Some((month.year, zone)) {
                (place, weather) = (Some((month.year, zone)), self.weather(month.year, zone, shift));
            }
            if let Some(weather) = weather {
                let is_leap_month = month.month == 2 && piece.hours.end > 28 * 24;
                match &mut seen[zone * 13 + if is_leap_month { 12 } else { month.index() }] {
                    Some((known, at)) if *known == weather && self.pieces[*at].hours == piece.hours => {
                        reduced.push(reduced[*at]);
                        continue;
                    }
                    last => *last = Some((weather, index)),
                }
            }
            let hours = self.hours(piece, shift, buffers);
            // The pass through all the hours comes first, since it brings them into the processor's cache fastest.
            let sums = hours.sums();
            let summer_output = if piece.is_summer() { kernel::afternoon_output(hours.output) } else { 0.0 };
            reduced.push(Reduced { sums, summer_output, reference_mean: 0.0 });
        }
        if self.reference.is_some() {
            self.add_reference_means(&mut reduced);
        }
        reduced
    }

    /// It is `None` unless the output and all the prices of `zone` repeat.
    fn weather(&self, year: i32, zone: usize, shift: usize) -> Option<Weather> {
        let of = |profile: &Profile| profile.weather(year, shift);
        Some((of(&self.output)?, of(&self.prices[zone])?, self.other_prices().map_or(Some(0), of)?))
    }

    fn add_reference_means(&self, reduced: &mut [Reduced]) {
        let mut index = 0;
        for month in self.pieces.chunk_by(|a, b| a.month == b.month) {
            let (first, mut total, mut hours) = (index, 0.0, 0);
            for together in month.chunk_by(Piece::is_simultaneous) {
                total += reduced[index].sums.reference_prices;
                hours += together[0].hours.len();
                index += together.len();
            }
            reduced[first..index].iter_mut().for_each(|piece| piece.reference_mean = total / hours as f64);
        }
    }
}
