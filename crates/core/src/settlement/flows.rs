//! Who pays and receives what.

use crate::inputs::Form;
use serde::Serialize;

/// Quantities in MWh and sums in dollars, over a month or a year, or as present values. All but `seller_revenue` are
/// the buyer's side, and the buyer stands for ratepayers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Flows {
    /// The ORECs delivered, in MWh. New Jersey calls this OQ.
    pub orec_mwh: f64,
    /// The output past the allowance, which earns no ORECs, in MWh.
    pub lost_mwh: f64,
    /// What was not generated because the price was below zero, in MWh.
    pub curtailed_mwh: f64,
    /// What the buyer pays the seller, in dollars (OP). It is negative if the seller pays the buyer.
    pub orec_payment: f64,
    /// What the buyer receives for the energy, in dollars (ER). It is 0 if the seller keeps the energy.
    pub energy_revenue: f64,
    /// What the buyer receives for the capacity, in dollars (CR). It is 0 if the seller keeps the capacity.
    pub capacity_revenue: f64,
    /// What the buyer saves on Class I RECs, in dollars (RR).
    pub rec_revenue: f64,
    /// The buyer's payment less what it receives and saves, in dollars: OP - ER - CR - RR.
    pub net_cost: f64,
    /// The payment plus whatever energy and capacity revenue the seller keeps, in dollars.
    pub seller_revenue: f64,
}

impl Flows {
    /// Adds `weight` times each quantity and sum of `other`.
    pub fn add(&mut self, other: &Flows, weight: f64) {
        self.orec_mwh += other.orec_mwh * weight;
        self.lost_mwh += other.lost_mwh * weight;
        self.curtailed_mwh += other.curtailed_mwh * weight;
        self.orec_payment += other.orec_payment * weight;
        self.energy_revenue += other.energy_revenue * weight;
        self.capacity_revenue += other.capacity_revenue * weight;
        self.rec_revenue += other.rec_revenue * weight;
        self.net_cost += other.net_cost * weight;
        self.seller_revenue += other.seller_revenue * weight;
    }
}

/// A month's delivery, and what it comes to in dollars at each price, before anyone's share is decided.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Worth {
    pub orec_mwh: f64,
    pub lost_mwh: f64,
    pub curtailed_mwh: f64,
    /// The output that can earn a production tax credit.
    pub young_mwh: f64,
    /// The ORECs at the contract's price, with its adders.
    pub at_price: f64,
    /// The ORECs at the energy prices of the zones delivered to.
    pub energy: f64,
    /// The output past the allowance at the same prices.
    pub lost_energy: f64,
    /// The ORECs at the price of a Class I REC.
    pub recs: f64,
    /// The ORECs at the reference prices of energy: each hour's, or the month's simple mean, as the form has it.
    pub reference_energy: f64,
    /// The project's UCAP at the capacity prices of the zones delivered to.
    pub capacity: f64,
    /// The reference UCAP at the reference zone's capacity price.
    pub reference_capacity: f64,
}

/// What a delivery is sold under.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Deal {
    /// `floor` is the lowest monthly price, in $/MWh.
    Contract { form: Form, floor: Option<f64> },
    /// No contract: the seller sells everything at market prices.
    Merchant,
}

impl Deal {
    /// Whether settling the sum of several months gives the sum of their settlements, so that they may be pooled.
    pub fn is_additive(self) -> bool {
        !matches!(self, Deal::Contract { form: Form::Index, .. })
    }
}

/// Settles a month.
#[inline]
pub(crate) fn settle(deal: Deal, worth: &Worth) -> Flows {
    let Worth { orec_mwh, lost_mwh, curtailed_mwh, .. } = *worth;
    let quantities = Flows { orec_mwh, lost_mwh, curtailed_mwh, ..Flows::default() };
    let all_energy = worth.energy + worth.lost_energy;
    let Deal::Contract { form, floor } = deal else {
        return Flows { seller_revenue: all_energy + worth.capacity + worth.recs, ..quantities };
    };
    let orec_payment = match form {
        Form::Orec | Form::Ppa | Form::FixedRec => worth.at_price,
        Form::Cfd => worth.at_price - worth.reference_energy,
        Form::Index if orec_mwh == 0.0 => 0.0,
        Form::Index => {
            let indexed = worth.at_price - worth.reference_energy - worth.reference_capacity;
            floor.map_or(indexed, |floor| indexed.max(orec_mwh * floor)).min(worth.at_price)
        }
    };
    let (energy_revenue, kept_energy) =
        if form.buyer_gets_energy() { (worth.energy, 0.0) } else { (0.0, all_energy) };
    let (capacity_revenue, kept_capacity) =
        if form.buyer_gets_capacity() { (worth.capacity, 0.0) } else { (0.0, worth.capacity) };
    Flows {
        orec_payment,
        energy_revenue,
        capacity_revenue,
        rec_revenue: worth.recs,
        net_cost: orec_payment - energy_revenue - capacity_revenue - worth.recs,
        seller_revenue: orec_payment + kept_energy + kept_capacity,
        ..quantities
    }
}
