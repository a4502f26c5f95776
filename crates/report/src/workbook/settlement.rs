//! The columns of a ledger that put prices on its quantities, and settle them under the form of contract.

use super::ledger::{Ledger, Quantities};
use super::market::Market;
use super::style::{CENTS, FINE, Look, WHOLE};
use super::term::{Term, if_above, max, min, sum};
use super::terms::{Terms, Ucap};
use levelize_core::lnoc::{Form, LedgerRow};
use std::ops::Range;

/// The labels of [`Money::flows`], with the symbols of New Jersey's Attachment 14.
pub const FLOWS: [&str; 4] = ["Payment (OP)", "Energy (ER)", "Capacity (CR)", "RECs (RR)"];

/// The columns that depend on prices.
pub struct Money {
    pub mw_days: Vec<Term>,
    pub ucap_mw_days: Vec<Term>,
    /// The buyer's OP, ER, CR and RR. One that the seller keeps has no cells.
    pub flows: [Vec<Term>; 4],
    pub seller_revenue: Vec<Term>,
    /// The ORECs at the price, before any reference price is taken off.
    pub at_price: Vec<Term>,
}

/// What a ledger's rows are worth in the market.
struct MarketColumns {
    mw_days: Vec<Term>,
    ucap_mw_days: Vec<Term>,
    level: Vec<Term>,
    capacity_price: Vec<Term>,
    rec_price: Vec<Term>,
}

fn energy_year(row: &LedgerRow) -> i32 {
    row.month.energy_year().0
}

impl Ledger<'_> {
    fn market(&mut self, market: &Market, terms: &Terms) -> MarketColumns {
        let bid = self.bid;
        let zone = |row: &LedgerRow| &market.zones[&bid.zones[row.zone].name];
        let days = self.values(("Installed", "MW-days", WHOLE), |row| row.mw_days);
        let words = ("UCAP", "MW-days", WHOLE);
        let ucap_mw_days = match &terms.ucap {
            Ucap::Share(share) => self.formulas(words, &|i, row| &days[i] * &share[&energy_year(row)]),
            Ucap::Blend { class_average, summer } => {
                let proven = self.values(("Rated on own output", "MW-days", WHOLE), |row| row.proven_mw_days);
                self.formulas(words, &|i, _| class_average * (&days[i] - &proven[i]) + summer * &proven[i])
            }
        };
        let level = self.formulas(("Energy price level", "times", FINE), &|_, row| {
            zone(row).level[&row.month.year].clone()
        });
        let capacity_price = self.formulas(("Capacity price", "$/MW-day", CENTS), &|_, row| {
            zone(row).capacity_price[&energy_year(row)].clone()
        });
        let rec_price = self.formulas(("REC price", "$/MWh", CENTS), &|_, row| {
            market.rec[&bid.rec_years.of(row.month)].clone()
        });
        MarketColumns { mw_days: days, ucap_mw_days, level, capacity_price, rec_price }
    }

    fn product(&mut self, label: &str, quantity: &[Term], price: &[Term]) -> Vec<Term> {
        self.formulas((label, "$", WHOLE), &|i, _| &quantity[i] * &price[i])
    }

    /// Settles the months of the contract.
    pub fn settle(&mut self, market: &Market, terms: &Terms, given: &Quantities) -> Money {
        let (form, worth) = (self.bid.terms.form, self.market(market, terms));
        let price = self.formulas(("Price with adders", "$/MWh", CENTS), &|_, row| {
            terms.price_paid[&energy_year(row)].clone()
        });
        let at_price = self.product(
            if form.has_reference() { "ORECs at the price" } else { FLOWS[0] },
            &given.orec_mwh,
            &price,
        );
        let payment = match self
            .bid
            .reference
            .as_ref()
            .map(|zone| &market.zones[&zone.name])
            .zip(given.reference.as_ref())
        {
            None => at_price.clone(),
            Some((zone, reference)) => {
                let level = self.formulas(("Reference price level", "times", FINE), &|_, row| {
                    zone.level[&row.month.year].clone()
                });
                if form == Form::Index {
                    let energy = self.formulas(("Reference energy price (REP)", "$/MWh", CENTS), &|i, _| {
                        &reference[i] * &level[i]
                    });
                    let capacity = self.formulas(("Reference capacity value", "$", WHOLE), &|i, row| {
                        let given = terms
                            .reference_ucap
                            .as_ref()
                            .map(|share| &worth.mw_days[i] * &share[&energy_year(row)]);
                        given.unwrap_or(worth.ucap_mw_days[i].clone())
                            * &zone.capacity_price[&energy_year(row)]
                    });
                    self.index_payment([&given.orec_mwh, &price, &energy, &capacity], terms.floor.as_ref())
                } else {
                    self.formulas((FLOWS[0], "$", WHOLE), &|i, _| &at_price[i] - &reference[i] * &level[i])
                }
            }
        };
        let energy = match (form.buyer_gets_energy(), &given.lost_value) {
            (true, _) => self.product(FLOWS[1], &given.energy_value, &worth.level),
            (false, None) => self.product("Energy kept by the seller", &given.energy_value, &worth.level),
            (false, Some(lost)) => self.formulas(("Energy kept by the seller", "$", WHOLE), &|i, _| {
                (&given.energy_value[i] + &lost[i]) * &worth.level[i]
            }),
        };
        let label = if form.buyer_gets_capacity() { FLOWS[2] } else { "Capacity kept by the seller" };
        let capacity = self.product(label, &worth.ucap_mw_days, &worth.capacity_price);
        let recs = self.product(FLOWS[3], &given.orec_mwh, &worth.rec_price);

        let split = |cells: Vec<Term>, is_buyers: bool| {
            if is_buyers { (cells, Vec::new()) } else { (Vec::new(), cells) }
        };
        let (energy, kept_energy) = split(energy, form.buyer_gets_energy());
        let (capacity, kept_capacity) = split(capacity, form.buyer_gets_capacity());
        let flows = [payment, energy, capacity, recs];
        self.formulas(("Net cost", "$", WHOLE), &|i, _| net_cost(&flows, i));
        let seller_revenue = match form {
            Form::Orec => flows[0].clone(),
            _ => self.formulas(("Seller's revenue", "$", WHOLE), &|i, _| {
                [&kept_energy, &kept_capacity]
                    .iter()
                    .filter_map(|cells| cells.get(i))
                    .fold(flows[0][i].clone(), |sum, it| sum + it)
            }),
        };
        Money { mw_days: worth.mw_days, ucap_mw_days: worth.ucap_mw_days, flows, seller_revenue, at_price }
    }

    /// A month settles as a whole, so its payment stands in the first of its rows.
    fn index_payment(
        &mut self,
        [orecs, price, energy, capacity]: [&[Term]; 4],
        floor: Option<&Term>,
    ) -> Vec<Term> {
        let rows = &self.bid.ledger.rows;
        let month_from = |index: usize| {
            let length = rows[index..].iter().take_while(|row| row.month == rows[index].month).count();
            (index == 0 || rows[index - 1].month != rows[index].month).then_some(index..index + length)
        };
        let all = |cells: &[Term], month: Range<usize>| {
            if month.len() == 1 { cells[month.start].clone() } else { sum(&cells[month]) }
        };
        let mut monthly = |words, formula: &dyn Fn(usize, Range<usize>) -> Term| {
            self.fill(words, &|index, _| Some((formula(index, month_from(index)?), Look::Plain)))
        };
        let spread = monthly(("Reference capacity price (RCP)", "$/MWh", CENTS), &|_, month| {
            let quantity = all(orecs, month.clone());
            if_above(&quantity, &0.0.into(), all(capacity, month) / &quantity, 0.0.into())
        });
        let paid = monthly(("Monthly price", "$/MWh", CENTS), &|i, _| {
            let indexed = &price[i] - &energy[i] - &spread[i];
            min(price[i].clone(), floor.map_or(indexed.clone(), |floor| max(indexed, floor.clone())))
        });
        monthly((FLOWS[0], "$", WHOLE), &|i, month| all(orecs, month) * &paid[i])
    }

    /// Sells the months after the contract at market prices. It gives their MW-days and the seller's revenue.
    pub fn sell(&mut self, market: &Market, terms: &Terms, given: &Quantities) -> [Vec<Term>; 2] {
        let worth = self.market(market, terms);
        let energy = self.product("Energy", &given.energy_value, &worth.level);
        let capacity = self.product("Capacity", &worth.ucap_mw_days, &worth.capacity_price);
        let recs = self.product("RECs", &given.orec_mwh, &worth.rec_price);
        let revenue =
            self.formulas(("Seller's revenue", "$", WHOLE), &|i, _| &energy[i] + &capacity[i] + &recs[i]);
        [worth.mw_days, revenue]
    }
}

/// The payment less whatever the buyer receives, at the position `index` of each of `flows`.
pub fn net_cost(flows: &[Vec<Term>], index: usize) -> Term {
    flows[1..].iter().filter_map(|cells| cells.get(index)).fold(flows[0][index].clone(), |cost, it| cost - it)
}
