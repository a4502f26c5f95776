//! The rows of the tariff's table of capital recovery factors.

choice! {
    /// A row of the tariff's table of capital recovery factors.
    pub enum Schedule {
        /// For a unit 1 to 5 years old. It recovers the investment over 30 years.
        Age1To5 = "1-to-5" "1 to 5",
        /// For a unit 6 to 10 years old. It recovers the investment over 25 years.
        Age6To10 = "6-to-10" "6 to 10",
        /// For a unit 11 to 15 years old. It recovers the investment over 20 years.
        Age11To15 = "11-to-15" "11 to 15",
        /// For a unit 16 to 20 years old. It recovers the investment over 15 years.
        Age16To20 = "16-to-20" "16 to 20",
        /// For a unit 21 to 25 years old. It recovers the investment over 10 years.
        Age21To25 = "21-to-25" "21 to 25",
        /// For a unit 25 or more years old. It recovers the investment over 5 years.
        Age25Plus = "25-plus" "25 Plus",
        /// For an investment that a government requires of an older fossil unit. It is recovered over 4 years.
        MandatoryCapex = "mandatory-capex" "Mandatory CapEx",
        /// For a gas or oil unit 40 or more years old. It recovers the investment in one year.
        FortyPlus = "40-plus" "40 Plus Alternative",
    }
}

/// In the tariff's order, from the lowest factor: the years of recovery and the legacy factor.
const ROWS: [(Schedule, usize, f64); 8] = [
    (Schedule::Age1To5, 30, 0.107),
    (Schedule::Age6To10, 25, 0.114),
    (Schedule::Age11To15, 20, 0.125),
    (Schedule::Age16To20, 15, 0.146),
    (Schedule::Age21To25, 10, 0.198),
    (Schedule::Age25Plus, 5, 0.363),
    (Schedule::MandatoryCapex, 4, 0.45),
    (Schedule::FortyPlus, 1, 1.1),
];

impl Schedule {
    /// From the lowest factor to the highest.
    pub fn all() -> [Schedule; 8] {
        ROWS.map(|row| row.0)
    }

    /// Its name in the tariff.
    pub fn label(self) -> &'static str {
        self.choice().label
    }

    /// The years over which it recovers an investment.
    pub fn years(self) -> usize {
        ROWS[self as usize].1
    }

    /// Its capital recovery factor in the table that the tariff prints.
    pub fn legacy_crf(self) -> f64 {
        ROWS[self as usize].2
    }

    /// The share of Net CONE that an offer on this schedule may not exceed in a base auction.
    pub fn net_cone_share(self) -> Option<f64> {
        match self {
            Schedule::MandatoryCapex => Some(0.9),
            Schedule::FortyPlus => Some(1.0),
            _ => None,
        }
    }

    /// The tariff puts 25 in two rows. A seller may take the highest factor that it is entitled to, so 25
    /// is in the later.
    pub(super) fn of_age(age: i32) -> Schedule {
        if age >= 25 { Schedule::Age25Plus } else { ROWS[(age.max(1) as usize - 1) / 5].0 }
    }
}
