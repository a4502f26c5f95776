//! What a bid holds, and the cache of its ledger.

use crate::calendar::Month;
use crate::checks::{Capacity, Discounting, Piece, Terms, ZonePrices};
use crate::delivery::{Delivery, Ledger, LedgerRow};
use crate::track::{YearKind, Yearly};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// A checked project with its market and its ledger.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bid {
    /// The name of the project.
    pub name: String,
    /// The group from which a portfolio may take only one project.
    pub exclusive_group: Option<String>,
    /// The size of all its phases together, in MW.
    pub capacity_mw: f64,
    /// The rates by which it is levelized.
    pub discounting: Discounting,
    /// What it is paid, and under which form of contract.
    pub terms: Terms,
    /// The zones that it delivers to, in the order of its phases.
    pub zones: Vec<ZonePrices>,
    /// The zone whose prices settle its contract, if its form has one.
    pub reference: Option<ZonePrices>,
    /// The years that `rec_price` goes by.
    pub rec_years: YearKind,
    /// The price of a Class I REC in $/MWh, by `rec_years`.
    pub rec_price: Yearly,
    /// What it delivers in each month.
    pub ledger: Arc<Ledger>,
    pub(crate) delivery: Arc<Delivery>,
    /// Whether it stands for the years after the contract, in which everything is sold at market prices.
    pub(crate) is_merchant: bool,
}

/// Keeps each project's last ledger, so that a change of a price, a rate or another project does not
/// go through its hours again.
#[derive(Debug, Default)]
pub struct Cache(BTreeMap<(usize, bool), (Arc<Delivery>, Arc<Ledger>)>);

impl Cache {
    /// `key` is the position of the project, and whether these are its years after the contract.
    pub(super) fn ledger(&mut self, key: (usize, bool), delivery: &Arc<Delivery>) -> Arc<Ledger> {
        match self.0.get(&key) {
            Some((known, ledger)) if known == delivery => ledger.clone(),
            _ => {
                let ledger = Arc::new(delivery.ledger(1.0));
                self.0.insert(key, (delivery.clone(), ledger.clone()));
                ledger
            }
        }
    }

    pub(super) fn keep_first(&mut self, projects: usize) {
        self.0.retain(|(index, _), _| *index < projects);
    }
}

impl Bid {
    /// The month of its first delivery.
    pub fn first_month(&self) -> Month {
        self.ledger.rows.first().map_or(Month { year: 0, month: 1 }, |row| row.month)
    }

    /// The calendar years from the first of delivery to the last.
    pub fn years(&self) -> RangeInclusive<i32> {
        self.first_month().year..=self.ledger.rows.last().map_or(0, |row| row.month.year)
    }

    /// The number of days of the calendar year `year` on which any phase delivers.
    pub fn days_of_delivery(&self, year: i32) -> usize {
        let times = self.delivery.pieces.chunk_by(Piece::is_simultaneous).map(|together| &together[0]);
        times.filter(|piece| piece.month.year == year).map(|piece| piece.hours.len() / 24).sum()
    }

    /// The summer capacity factor of the three-year blend, as a fraction.
    pub fn summer_factor(&self) -> Option<f64> {
        match self.terms.capacity {
            Capacity::Blend { summer, .. } => Some(summer.unwrap_or(self.ledger.summer_capacity_factor)),
            Capacity::Share(_) => None,
        }
    }

    /// The unforced capacity (UCAP) of a row of its ledger in MW, times the days of delivery.
    #[inline]
    pub fn ucap_mw_days(&self, row: &LedgerRow) -> f64 {
        self.ucap_mw_days_at(row, 1.0)
    }

    /// As [`Bid::ucap_mw_days`], for output that is `factor` times the given one.
    #[inline(always)]
    pub(crate) fn ucap_mw_days_at(&self, row: &LedgerRow, factor: f64) -> f64 {
        match &self.terms.capacity {
            Capacity::Share(share) => row.mw_days * share.at(row.month.energy_year().0),
            Capacity::Blend { class_average, summer } => {
                let summer = summer.unwrap_or(self.ledger.summer_capacity_factor * factor);
                class_average * (row.mw_days - row.proven_mw_days) + summer * row.proven_mw_days
            }
        }
    }

    /// Multiplies the prices of energy, capacity and RECs in every zone, the reference zone included.
    pub(crate) fn scale_market(&mut self, [energy, capacity, rec]: [f64; 3]) {
        for zone in self.zones.iter_mut().chain(&mut self.reference) {
            zone.level.scale(energy);
            zone.capacity_price.scale(capacity);
        }
        self.rec_price.scale(rec);
    }

    /// Multiplies the output of every hour. The allowance stays as it is.
    pub(crate) fn scale_output(&mut self, factor: f64) {
        self.ledger = Arc::new(self.delivery.ledger(factor));
    }
}
