//! From hours to the monthly ledger. This is the only step whose cost grows with the hours.

use super::kernel::{self, Sums};
use super::profile::{Buffer, Profile};
use crate::calendar::{EnergyYear, Month, anniversary};
use jiff::civil::Date;
use std::ops::Range;

/// A checked phase. `zone` counts the bid's own zones.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Stage {
    pub mw: f64,
    pub start: Date,
    pub zone: usize,
}

/// Whole days of one month in which the phases that deliver to one zone stay the same age.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Piece {
    pub month: Month,
    /// Counted from the month's first hour. Pieces that overlap at all have the same hours.
    pub hours: Range<usize>,
    pub zone: usize,
    pub mw: f64,
    /// `mw` after degradation.
    pub degraded_mw: f64,
    /// The part of `mw` that the three-year blend rates by the project's own summer factor.
    pub proven_mw: f64,
}

impl Piece {
    pub fn is_simultaneous(&self, other: &Piece) -> bool {
        self.month == other.month && self.hours == other.hours
    }

    fn is_summer(&self) -> bool {
        (6..=8).contains(&self.month.month)
    }
}

/// Cuts the delivery at the start of each month and at each phase's anniversaries.
pub(super) fn cut(stages: &[Stage], term_years: i32, degradation: f64) -> Vec<Piece> {
    let mut birthdays: Vec<(Date, usize)> = (stages.iter().enumerate())
        .flat_map(|(index, stage)| {
            (0..=term_years).map(move |years| (anniversary(stage.start, years), index))
        })
        .collect();
    birthdays.sort_unstable();
    let zones = stages.iter().map(|stage| stage.zone + 1).max().unwrap_or(0);
    // For each phase: the operating years it has completed, and the output that it has kept.
    let mut ages = vec![(-1, 1.0); stages.len()];
    let mut pieces = Vec::with_capacity(birthdays.len() * 13);
    let mut running: Vec<Piece> = Vec::new();
    for pair in birthdays.windows(2) {
        let ((from, stage), (to, _)) = (pair[0], pair[1]);
        let (age, kept) = ages[stage];
        ages[stage] = (age + 1, if age < 0 { kept } else { kept * (1.0 - degradation) });
        let (mut month, last_month) = (Month::of(from), Month::of(to));
        running.clear();
        running.extend((0..zones).map(|zone| Piece {
            month,
            hours: 0..0,
            zone,
            mw: 0.0,
            degraded_mw: 0.0,
            proven_mw: 0.0,
        }));
        for (stage, &(age, kept)) in
            stages.iter().zip(&ages).filter(|(_, (age, _))| (0..term_years).contains(age))
        {
            let piece = &mut running[stage.zone];
            piece.mw += stage.mw;
            piece.degraded_mw += stage.mw * kept;
            piece.proven_mw += stage.mw * f64::from(age.min(3)) / 3.0;
        }
        running.retain(|piece| piece.mw > 0.0);
        let mut start = (from.day() as usize - 1) * 24;
        while month <= last_month {
            let end = 24 * if month == last_month { to.day() as usize - 1 } else { month.days() };
            if start < end {
                pieces.extend(running.iter().map(|piece| Piece { month, hours: start..end, ..*piece }));
            }
            (month, start) = (month.next(), 0);
        }
    }
    pieces
}

/// All that the ledger depends on.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Delivery {
    pub pieces: Vec<Piece>,
    pub output: Profile,
    /// By zone.
    pub prices: Vec<Profile>,
    pub allowance_mwh: Option<f64>,
}

/// A piece's hours, reduced.
#[derive(Clone, Copy)]
pub(super) struct Reduced {
    pub sums: Sums,
    /// Its output on summer afternoons.
    summer_output: f64,
}

/// What a piece delivered. Its `energy_value` is at the price level of the zone's shape.
pub(super) struct Delivered {
    pub orec_mwh: f64,
    pub lost_mwh: f64,
    pub energy_value: f64,
}

/// A month of delivery to one zone, before any price that goes by year.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LedgerRow {
    pub month: Month,
    /// The position among [`Bid::zones`](super::Bid::zones).
    pub zone: usize,
    pub orec_mwh: f64,
    /// Output past the allowance.
    pub lost_mwh: f64,
    /// The sum of hourly ORECs times hourly prices, before growth or inflation.
    pub energy_value: f64,
    /// Installed MW times days of delivery.
    pub mw_days: f64,
    /// The part of `mw_days` that the three-year blend rates by the summer factor.
    pub proven_mw_days: f64,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ledger {
    /// In order of month.
    pub rows: Vec<LedgerRow>,
    /// The mean share of capacity, before degradation and allowance.
    pub capacity_factor: f64,
    /// The same on summer afternoons.
    pub summer_capacity_factor: f64,
}

impl Delivery {
    /// The sums of each piece, with every replayed series moved on by `shift` spans.
    pub fn reduce(&self, shift: usize) -> Vec<Reduced> {
        let (mut output_buffer, mut price_buffer): (Buffer, Buffer) = ([0.0; _], [0.0; _]);
        // The last sums for each zone and month, which a repeated year meets again. A leap February is the 13th.
        let mut seen = vec![None; self.prices.len() * 13];
        let sums = self.pieces.iter().map(|piece| {
            let (month, prices) = (piece.month, &self.prices[piece.zone]);
            let weather = self.output.weather(month.year, shift).zip(prices.weather(month.year, shift));
            let key = weather.map(|weather| (weather, piece.hours.clone()));
            let is_leap_month = month.month == 2 && piece.hours.end > 28 * 24;
            let last = &mut seen[piece.zone * 13 + if is_leap_month { 12 } else { month.index() }];
            match last {
                Some((Some(last_key), sums)) if Some(&*last_key) == key.as_ref() => *sums,
                _ => {
                    let output = self.output.hours(month, piece.hours.clone(), shift, &mut output_buffer);
                    let prices = prices.hours(month, piece.hours.clone(), shift, &mut price_buffer);
                    let sums = Reduced {
                        sums: kernel::sums(output, prices),
                        summer_output: if piece.is_summer() { kernel::afternoon_output(output) } else { 0.0 },
                    };
                    *last = Some((key, sums));
                    sums
                }
            }
        });
        sums.collect()
    }

    /// Applies the allowance to output that is `factor` times the given one. `weather` gives a calendar year's
    /// shift and the sums reduced under it.
    pub fn deliver<'a>(
        &self,
        factor: f64,
        weather: impl Fn(i32) -> (usize, &'a [Reduced]),
        buffers: &mut [Buffer; 2],
        mut each: impl FnMut(usize, Delivered),
    ) {
        let scale = self.output.scale * factor;
        let allowance = self.allowance_mwh.unwrap_or(f64::INFINITY);
        let (mut energy_year, mut left, mut index) = (EnergyYear(0), 0.0, 0);
        for together in self.pieces.chunk_by(Piece::is_simultaneous) {
            let month = together[0].month;
            if month.energy_year() != energy_year {
                (energy_year, left) = (month.energy_year(), allowance);
            }
            let (shift, reduced) = weather(month.year);
            let weight = scale * together.iter().map(|piece| piece.degraded_mw).sum::<f64>();
            let output = reduced[index].sums.output;
            let counted;
            (counted, left) =
                if output * weight <= left { (output, left - output * weight) } else { (left / weight, 0.0) };
            for piece in together {
                let prices = &self.prices[piece.zone];
                let value = if counted == output {
                    reduced[index].sums.value
                } else if counted == 0.0 {
                    0.0
                } else {
                    let [output_buffer, price_buffer] = buffers;
                    kernel::value_up_to(
                        self.output.hours(month, piece.hours.clone(), shift, output_buffer),
                        prices.hours(month, piece.hours.clone(), shift, price_buffer),
                        counted,
                    )
                };
                let mw = piece.degraded_mw * scale;
                let (orec_mwh, lost_mwh) = (counted * mw, (output - counted) * mw);
                each(index, Delivered { orec_mwh, lost_mwh, energy_value: value * mw * prices.scale });
                index += 1;
            }
        }
    }

    /// The ledger of output that is `factor` times the given one.
    pub fn ledger(&self, factor: f64) -> Ledger {
        let reduced = self.reduce(0);
        let mut rows: Vec<LedgerRow> = Vec::with_capacity(self.pieces.len());
        let (mut output_mwh, mut mw_hours) = (0.0, 0.0);
        self.deliver(
            factor,
            |_| (0, &reduced),
            &mut [[0.0; _]; 2],
            |index, delivered| {
                let piece = &self.pieces[index];
                let Piece { month, zone, .. } = *piece;
                let back =
                    rows.iter().rev().take_while(|row| row.month == month).position(|row| row.zone == zone);
                if back.is_none() {
                    rows.push(LedgerRow {
                        month,
                        zone,
                        orec_mwh: 0.0,
                        lost_mwh: 0.0,
                        energy_value: 0.0,
                        mw_days: 0.0,
                        proven_mw_days: 0.0,
                    });
                }
                let at = rows.len() - 1 - back.unwrap_or(0);
                let (row, days) = (&mut rows[at], (piece.hours.len() / 24) as f64);
                row.orec_mwh += delivered.orec_mwh;
                row.lost_mwh += delivered.lost_mwh;
                row.energy_value += delivered.energy_value;
                row.mw_days += piece.mw * days;
                row.proven_mw_days += piece.proven_mw * days;
                output_mwh += piece.mw * reduced[index].sums.output;
                mw_hours += piece.mw * days * 24.0;
            },
        );
        let scale = self.output.scale * factor;
        Ledger {
            rows,
            capacity_factor: scale * output_mwh / mw_hours,
            summer_capacity_factor: scale * self.summer_mean(&reduced),
        }
    }

    fn summer_mean(&self, reduced: &[Reduced]) -> f64 {
        let (mut total, mut hours, mut index) = (0.0, 0, 0);
        for together in self.pieces.chunk_by(Piece::is_simultaneous) {
            if together[0].is_summer() {
                total += reduced[index].summer_output;
                hours += together[0].hours.len() / 24 * 4;
            }
            index += together.len();
        }
        // A term is at least a year, so it has a summer.
        total / hours as f64
    }
}
