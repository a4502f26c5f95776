//! Settles a bid in one random future.

use super::model::{Future, Model};
use crate::bid::Bid;
use crate::calendar::Month;
use crate::delivery::{Buffers, Reduced};
use crate::present_value::compound;
use crate::settlement::{Deal, Flows, Prices, Worth, settle};

/// Months of one calendar year that are settled together. Under the index form, each month is a period.
pub(super) struct Period {
    first_month: Month,
    /// Its calendar year, counted from the bid's first.
    year: usize,
    /// The caller's own number for its months.
    pub group: usize,
    /// What discounts it to the base year.
    pub discount: f64,
    /// What its own and its reference UCAP are worth with no output, and what the given output adds to that.
    capacity: [[f64; 2]; 2],
}

/// A bid with all that no draw changes worked out once, and with room that one draw after another reuses.
pub(super) struct Prepared<'a> {
    bid: &'a Bid,
    deal: Deal,
    /// The pieces' sums under each shift of the weather.
    reduced: Vec<Vec<Reduced>>,
    /// For each piece: the position of its period, and its prices.
    pieces: Vec<(usize, Prices)>,
    periods: Vec<Period>,
    /// What the periods' output is worth under each shift. Without an allowance that only scales with the output.
    unlimited: Option<Vec<Vec<Worth>>>,
    buffers: Buffers,
    /// The shift of each calendar year, and what the periods' output is then worth.
    shifts: Vec<usize>,
    worth: Vec<Worth>,
}

impl<'a> Prepared<'a> {
    /// Months to which `group` gives different numbers are kept in different periods.
    pub fn new(bid: &'a Bid, model: &Model, group: impl Fn(Month) -> usize) -> Prepared<'a> {
        let (deal, first_year) = (bid.deal(), *bid.years().start());
        let mut periods: Vec<Period> = Vec::new();
        for row in &bid.ledger.rows {
            let (month, year, group) = (row.month, (row.month.year - first_year) as usize, group(row.month));
            let goes_on = |last: &Period| {
                last.first_month == month || (deal.is_additive() && (last.year, last.group) == (year, group))
            };
            if !periods.last().is_some_and(goes_on) {
                let discount =
                    compound(bid.discounting.rate, f64::from(bid.discounting.base_year - month.year));
                periods.push(Period { first_month: month, year, group, discount, capacity: [[0.0; 2]; 2] });
            }
            let [idle, given] = [0.0, 1.0].map(|it| bid.capacity_worth(row, bid.ucap_mw_days_at(row, it)));
            let last = periods.len() - 1;
            for (side, [fixed, following]) in periods[last].capacity.iter_mut().enumerate() {
                *fixed += idle[side];
                *following += given[side] - idle[side];
            }
        }
        let adder = bid.transmission_adder();
        let pieces = bid.delivery.pieces.iter().map(|piece| {
            let period = periods.partition_point(|period| period.first_month <= piece.month) - 1;
            (period, bid.prices(piece.month, piece.zone, adder))
        });
        let mut buffers = Buffers::new();
        let mut prepared = Prepared {
            bid,
            deal,
            reduced: (0..model.shifts(bid)).map(|shift| bid.delivery.reduce(shift, &mut buffers)).collect(),
            pieces: pieces.collect(),
            unlimited: None,
            buffers,
            shifts: vec![0; bid.years().count()],
            worth: vec![Worth::default(); periods.len()],
            periods,
        };
        if bid.delivery.allowance_mwh.is_none() {
            let worth = |shift| {
                prepared.shifts.fill(shift);
                prepared.deliver(1.0);
                prepared.worth.clone()
            };
            prepared.unlimited = Some((0..model.shifts(bid)).map(worth).collect());
        }
        prepared
    }

    /// Fills `worth` under `shifts`, for output that is `factor` times the given one.
    fn deliver(&mut self, factor: f64) {
        let Prepared { bid, reduced, pieces, buffers, shifts, worth, .. } = self;
        worth.fill(Worth::default());
        let first = *bid.years().start();
        let weather = |year: i32| {
            let shift = shifts[(year - first) as usize];
            (shift, &reduced[shift][..])
        };
        bid.delivery.deliver(factor, weather, buffers, |index, row| {
            let (period, prices) = &pieces[index];
            worth[*period].add_output(&row, prices);
        });
    }

    /// Settles each period in `future`.
    #[inline]
    pub fn settle(&mut self, future: &Future, mut each: impl FnMut(&Period, &Worth, Flows)) {
        let drawn = &future.by_year[(self.bid.years().start() - future.years.start()) as usize..];
        let cycle = self.reduced.len() as u32;
        self.shifts.iter_mut().zip(drawn).for_each(|(shift, (drawn, _))| *shift = (drawn % cycle) as usize);
        if self.unlimited.is_none() {
            self.deliver(future.output);
        }
        for (index, period) in self.periods.iter().enumerate() {
            let (worth, output) = match &self.unlimited {
                Some(by_shift) => (&by_shift[self.shifts[period.year]][index], future.output),
                None => (&self.worth[index], 1.0),
            };
            let capacity = period.capacity.map(|[fixed, following]| fixed + following * future.output);
            let worth = worth.scaled(output, capacity, drawn[period.year].1);
            each(period, &worth, settle(self.deal, &worth));
        }
    }

    /// The present values of the net cost, the ORECs and the seller's revenue in `future`.
    pub fn present_values(&mut self, future: &Future) -> [f64; 3] {
        let (mut cost, mut quantity, mut revenue) = (0.0, 0.0, 0.0);
        self.settle(future, |period, _, flows| {
            cost += period.discount * flows.net_cost;
            quantity += period.discount * flows.orec_mwh;
            revenue += period.discount * flows.seller_revenue;
        });
        [cost, quantity, revenue]
    }
}
