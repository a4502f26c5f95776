//! The form of a project's contract, as it is written.

use crate::track::Track;

table! {
    /// The form of a project's contract, and the terms that go with that form.
    pub struct Settlement {
        /// What the buyer pays, and who receives the energy and the capacity. The buyer always gets the certificate.
        pub form: Option<Form> = "Form of contract".left_out("orec"),
        /// For the index and contract-for-difference forms: the zone whose prices settle the contract.
        pub reference_zone: Option<String> = "Reference zone".left_out("the zone that the project delivers to"),
        /// For the index form: the share of the project's size whose capacity value is taken off the price.
        pub reference_ucap: Option<Track> ["fraction"]
            = "Reference UCAP share".usual(0.08, 0.8).steady(3.0).by_energy_year().left_out("the project's own UCAP"),
        /// For the index form: the lowest price that is paid in any month. It is never escalated or adjusted.
        pub floor: Option<f64> ["$/MWh"]
            = "Price floor".legal(-1e7, 1e7).usual_signed(-200.0, 200.0, 0.5).left_out("no floor"),
        /// Stops the output in every hour whose price is below zero. The reference zone's price decides, if the form
        /// has one.
        pub curtail_negative: bool = "Curtail at negative prices",
    }
}

choice! {
    /// A form of contract. Each leaves different risks with the seller and with the buyer, who stands for ratepayers.
    pub enum Form {
        /// The buyer pays the price and receives the energy and the capacity, so ratepayers carry all market risk.
        /// New Jersey and Maryland use it.
        Orec = "orec" "OREC",
        /// The buyer pays the price and carries the risk of energy prices. The seller keeps the capacity and its
        /// risk. Massachusetts and Rhode Island use it.
        Ppa = "ppa" "Power purchase agreement",
        /// The buyer pays the price for the certificate alone. The seller keeps the energy and the capacity, and
        /// carries all market risk. It is New York's Fixed OREC.
        FixedRec = "fixed-rec" "Fixed REC",
        /// The buyer pays the price less each month's reference prices of energy and capacity, and so carries the
        /// risk of their level. The seller carries the gap between them and what it really earns. It is New York's
        /// Index OREC.
        Index = "index" "Index REC",
        /// The buyer pays the price less each hour's reference price, and so carries the risk of energy prices. The
        /// seller carries the risk of capacity prices, and any gap between its own zone and the reference zone.
        Cfd = "cfd" "Contract for difference",
    }
}

impl Form {
    /// Every form.
    pub const ALL: &[Form] = &[Form::Orec, Form::Ppa, Form::FixedRec, Form::Index, Form::Cfd];

    /// Whether the buyer receives the energy revenue. Otherwise the seller keeps it.
    pub fn buyer_gets_energy(self) -> bool {
        matches!(self, Form::Orec | Form::Ppa)
    }

    /// Whether the buyer receives the capacity revenue. Otherwise the seller keeps it.
    pub fn buyer_gets_capacity(self) -> bool {
        self == Form::Orec
    }

    /// Whether the payment is the price less a reference price.
    pub fn has_reference(self) -> bool {
        matches!(self, Form::Index | Form::Cfd)
    }

    /// Whether the key `key` of a [`Settlement`] applies to this form.
    pub fn takes(self, key: &str) -> bool {
        match key {
            "reference_zone" => self.has_reference(),
            "reference_ucap" | "floor" => self == Form::Index,
            _ => true,
        }
    }
}
