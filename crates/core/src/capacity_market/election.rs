//! Which recovery schedules a seller may elect for an investment, and why.

use super::schedule::Schedule;
use super::unit::{Fuel, Investment};
use crate::calendar::{EnergyYear, anniversary};
use crate::words::{count, dollars};
use jiff::civil::{Date, date};
use serde::Serialize;

/// A yes or a no, with a sentence that says why.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Finding {
    /// Whether it is allowed.
    pub allowed: bool,
    /// A sentence that says why.
    pub reason: String,
}

fn finding(allowed: bool, reason: impl Into<String>) -> Finding {
    Finding { allowed, reason: reason.into() }
}

/// A row of the tariff's table, as it stands for one unit.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ScheduleResult {
    /// The row.
    pub schedule: Schedule,
    /// The years over which it recovers the investment.
    pub years: usize,
    /// Its capital recovery factor: dollars a year for each dollar invested.
    pub crf: f64,
    /// Whether the seller may elect it.
    pub allowed: bool,
    /// A sentence that says why it may or may not be elected.
    pub reason: String,
    /// The cap in $/MW-day of UCAP if it were elected. Absent if it may not be, or if Net CONE would limit
    /// it and is not given.
    pub offer_cap: Option<f64>,
}

/// What the tariff asks about a unit and its investment.
pub(super) struct Facts<'a> {
    pub delivery_year: EnergyYear,
    pub base_auction: Date,
    pub in_service: Date,
    pub fuel: Fuel,
    pub per_kw: f64,
    pub investment: &'a Investment,
}

const TOO_EARLY: &str = "The option begins with delivery year 2009/10.";

impl Facts<'_> {
    /// Whole years of operation completed when `day` begins.
    fn age_on(&self, day: Date) -> i32 {
        let years = i32::from(day.year() - self.in_service.year());
        (years - i32::from(anniversary(self.in_service, years) > day)).max(0)
    }

    fn years_old_on(&self, day: Date) -> String {
        format!("{} old", count(self.age_on(day) as usize, "year"))
    }

    /// Whole years completed by the end of the delivery year.
    pub fn age(&self) -> i32 {
        self.age_on(date(self.delivery_year.0 as i16, 6, 1))
    }

    /// The slack keeps an investment that is exactly at the threshold from failing on the division.
    fn invests(&self, per_kw: f64) -> bool {
        self.per_kw >= per_kw * (1.0 - 1e-14)
    }

    /// Rounded down, so that a near miss does not read as the threshold.
    fn size(&self) -> String {
        format!("{}/kW", dollars(libm::floor(self.per_kw * 100.0 * (1.0 + 1e-14)) / 100.0, 2))
    }

    pub fn multi_year(&self) -> Finding {
        let allowed = self.invests(450.0);
        let (test, verdict) = if allowed { ("at least", "may") } else { ("under", "may not") };
        let size = self.size();
        finding(
            allowed,
            format!("The investment is {size}, {test} $450/kW, so multi-year pricing {verdict} be elected."),
        )
    }

    fn mandatory_capex(&self) -> Finding {
        let first_day = date(self.delivery_year.0 as i16 - 1, 6, 1);
        let (size, age) = (self.size(), self.years_old_on(first_day));
        let is_old_coal = self.fuel == Fuel::Coal && self.age_on(self.base_auction) >= 50;
        if self.delivery_year.0 < 2010 {
            finding(false, TOO_EARLY)
        } else if !self.investment.governmental_requirement {
            finding(false, "No governmental requirement compels the investment.")
        } else if self.fuel == Fuel::Other {
            finding(false, "The option is for coal, oil and gas units.")
        } else if self.age_on(first_day) < 15 {
            finding(false, format!("The unit is {age} when the delivery year starts; the option needs 15."))
        } else if self.invests(200.0) {
            let facts = format!(
                "The required investment is {size} and the unit is {age} when the delivery year starts"
            );
            finding(true, format!("{facts}, which meets the tests of $200/kW and 15 years."))
        } else if is_old_coal && self.investment.separate_vrr_curve {
            let facts =
                format!("The coal unit is {} at the base auction", self.years_old_on(self.base_auction));
            finding(
                true,
                format!("{facts} and its area has its own VRR curve, so any required investment qualifies."),
            )
        } else {
            let exception = "a coal unit 50 years old at the base auction, in an area with its own VRR curve";
            finding(
                false,
                format!("The investment is {size}. Under $200/kW, the option is only for {exception}."),
            )
        }
    }

    fn forty_plus(&self) -> Finding {
        if self.delivery_year.0 < 2010 {
            finding(false, TOO_EARLY)
        } else if !matches!(self.fuel, Fuel::Gas | Fuel::Oil) {
            finding(false, "The option is for gas and oil units.")
        } else if self.investment.part_v_payment {
            finding(false, "The unit is paid under Part V of the tariff, which rules the option out.")
        } else {
            let age = self.years_old_on(self.base_auction);
            let reason = format!("The unit is {age} at the base auction; the option needs 40.");
            finding(self.age_on(self.base_auction) >= 40, reason)
        }
    }

    /// For each of [`Schedule::all`]: a seller may elect its highest schedule or the next highest.
    pub fn findings(&self) -> [Finding; 8] {
        let (mandatory, forty) = (self.mandatory_capex(), self.forty_plus());
        let options = [(Schedule::FortyPlus, &forty), (Schedule::MandatoryCapex, &mandatory)];
        let option = options.iter().find(|(_, it)| it.allowed).map(|(schedule, _)| schedule.label());
        let own = Schedule::of_age(self.age());
        let age = format!(
            "The unit has run {} by the end of {}",
            count(self.age() as usize, "whole year"),
            self.delivery_year
        );
        Schedule::all().map(|schedule| match (schedule, option) {
            (Schedule::MandatoryCapex, _) => mandatory.clone(),
            (Schedule::FortyPlus, _) => forty.clone(),
            (Schedule::Age25Plus, Some(option)) => {
                finding(true, format!("The tariff names it as the next highest schedule after {option}."))
            }
            _ if schedule as usize > own as usize => {
                finding(false, format!("{age}, too few for this schedule."))
            }
            (_, Some(option)) => {
                finding(false, format!("It is below the next highest schedule after {option}."))
            }
            _ if schedule == own && self.age() == 25 => {
                finding(true, format!("{age}. The tariff lists 25 in two rows, and this is the higher."))
            }
            _ if schedule == own => finding(true, format!("{age}, so this is its highest schedule.")),
            _ if schedule as usize + 1 == own as usize => {
                finding(true, format!("It is the next highest schedule after {}.", own.label()))
            }
            _ => finding(false, format!("It is below the next highest schedule after {}.", own.label())),
        })
    }
}
