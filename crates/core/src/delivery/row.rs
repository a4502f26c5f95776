//! What was delivered to one zone in a month, or in a piece of one.

use crate::calendar::Month;

/// A month of delivery to one zone. Its sums of money are before growth or inflation.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LedgerRow {
    /// The calendar month.
    pub month: Month,
    /// The position among [`Bid::zones`](crate::lnoc::Bid::zones).
    pub zone: usize,
    /// The output that earns ORECs, in MWh.
    pub orec_mwh: f64,
    /// The output past the allowance, in MWh.
    pub lost_mwh: f64,
    /// What was not generated because the price was below zero, in MWh.
    pub curtailed_mwh: f64,
    /// The output of phases that have not reached their tenth anniversary, in MWh.
    pub young_mwh: f64,
    /// The sum of hourly ORECs times the zone's hourly prices, in dollars.
    pub energy_value: f64,
    /// The same for the output past the allowance, in dollars.
    pub lost_value: f64,
    /// The ORECs times the reference prices that settle them, in dollars. It is 0 for a form that has none.
    pub reference_value: f64,
    /// The simple mean of the reference prices over the month's days of delivery, in $/MWh.
    pub reference_mean: f64,
    /// Installed MW times days of delivery.
    pub mw_days: f64,
    /// The part of `mw_days` that the three-year blend rates by the summer factor.
    pub proven_mw_days: f64,
}

impl LedgerRow {
    /// Takes in another piece of the same month and zone.
    pub(super) fn add(&mut self, other: &LedgerRow) {
        self.orec_mwh += other.orec_mwh;
        self.lost_mwh += other.lost_mwh;
        self.curtailed_mwh += other.curtailed_mwh;
        self.young_mwh += other.young_mwh;
        self.energy_value += other.energy_value;
        self.lost_value += other.lost_value;
        self.reference_value += other.reference_value;
        self.mw_days += other.mw_days;
        self.proven_mw_days += other.proven_mw_days;
    }
}
