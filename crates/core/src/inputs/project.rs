//! A bid as it is written.

use super::finance::{Finance, Target};
use super::settlement::{Form, Settlement};
use crate::catalogue::Day;
use crate::series::Series;
use crate::track::Track;

table! {
    /// A wind farm and the price bid for its offshore wind renewable energy certificates (ORECs).
    pub struct Project needs ["name", "term_years", "phases", "price", "output", "ucap"] {
        /// A name that no other project in the case has.
        pub name: String = "Name",
        /// The zone that it delivers to, unless a phase names its own.
        pub zone: Option<String> = "Zone".left_out("needed, unless every phase has one"),
        /// Bids that cannot both be awarded share a group. The search takes at most one project from each group.
        pub exclusive_group: Option<String> = "Exclusive group",
        /// How long each phase is paid, counted from its own first delivery.
        pub term_years: Option<i32> ["years"] = "Term".legal(1.0, 100.0).usual(10.0, 35.0).also_usual(Some(1.0)),
        /// The parts of the project, each with its size and its first delivery. There may be up to 200.
        pub phases: Vec<Phase> = "Phases",
        /// The price bid for each OREC, which stands for one MWh. Other states call it the strike price.
        pub price: Option<Track> ["$/MWh"]
            = "Bid price".legal(0.0, 1e7).usual(25.0, 400.0).also_usual(None).steady(1.3).by_energy_year(),
        /// An extra payment on top of the bid price.
        pub price_adder: Option<Track> ["$/MWh"]
            = "Price adder".legal(-1e7, 1e7).usual_signed(-60.0, 60.0, 0.05).steady(4.0).by_energy_year(),
        /// The form of the contract, which says who receives the energy and the capacity.
        pub settlement: Option<Settlement> = "Contract".left_out("New Jersey's OREC"),
        /// Upgrades of the grid whose cost ratepayers share, through a further adder.
        pub transmission: Option<Transmission> = "Transmission upgrade",
        /// A one-time change of the bid price, in line with a price index.
        pub inflation_adjustment: Option<InflationAdjustment> = "Inflation adjustment",
        /// The most ORECs that are paid for in an energy year. A part year gets the whole allowance, and unused
        /// allowance is not carried over.
        pub annual_allowance_mwh: Option<f64> ["MWh"] = "Annual allowance".legal(1.0, 1e12).left_out("no limit"),
        /// What the whole project generates, in one of four shapes.
        pub output: Output = "Output",
        /// The unforced capacity (UCAP): how much of the project's size earns the capacity price.
        pub ucap: Ucap = "UCAP",
        /// Where an evaluator took this bid from. No result depends on it.
        pub submitted: Option<Submitted> = "As submitted",
        /// The LNOC that the bidder aims for. A copy for filing leaves it out.
        pub target: Option<Target> = "Target".private(),
        /// The bidder's costs, taxes and debt. A copy for filing leaves them out.
        pub finance: Option<Finance> = "Finance".private(),
    }
}

impl Project {
    /// The form of its contract.
    pub fn form(&self) -> Form {
        self.settlement.as_ref().and_then(|settlement| settlement.form).unwrap_or(Form::Orec)
    }
}

table! {
    /// A record of a bid as it was submitted, before it was put on an evaluator's inputs.
    pub struct Submitted {
        /// The name of the file that the bid came from.
        pub file: Option<String> = "File",
        /// The nominal LNOC on the bidder's own inputs.
        pub lnoc_nominal: Option<f64> ["$/MWh"] = "Bidder's own LNOC",
    }
}

table! {
    /// A part of a project, which delivers from 00:00 on its first day.
    pub struct Phase needs ["mw", "start"] {
        /// The installed capacity of this phase.
        pub mw: Option<f64> ["MW"] = "Size".legal(0.001, 1e5).usual(11.0, 4000.0),
        /// The first day on which this phase delivers. A month means its first day.
        pub start: Option<Day> = "First delivery",
        /// The zone that this phase delivers to.
        pub zone: Option<String> = "Zone".left_out("the project's zone"),
    }
}

table! {
    /// Net output of the whole project at full size, in one of four shapes.
    pub struct Output {
        /// The same share of the project's size in every hour, after all losses.
        pub capacity_factor: Option<f64> ["fraction"] = "Capacity factor".above(0.0, 1.0).usual(0.2, 0.65),
        /// A table of 12 months by 24 hours of shares of the project's size, on Eastern Standard Time.
        pub month_hour: Option<Vec<Vec<f64>>> ["fraction"]
            = "Output by month and hour".legal(-1.0, 1.05).steady(4.0),
        /// The expected (P50) on-peak and off-peak output of each month.
        pub monthly: Option<PeakOutput> = "Monthly output",
        /// The output of every hour, either repeated each year or dated.
        pub hourly: Option<Series> = "Hourly output",
        /// For an hourly series in MW or kW: the size of the plant that the series describes.
        pub rated_mw: Option<f64> ["MW"]
            = "Rated size".legal(0.001, 1e5).usual(1.0, 10_000.0).left_out("the project's size"),
        /// How much of its output a phase loses with each year of operation.
        pub degradation: Option<f64> ["fraction a year"]
            = "Degradation".legal(0.0, 0.1).usual(0.0003, 0.016).or(0.0),
    }
}

table! {
    /// The expected (P50) output of each month, from January.
    pub struct PeakOutput needs ["on_peak_mwh", "off_peak_mwh"] {
        /// The output from 07:00 to 23:00 on working days, for each month from January.
        pub on_peak_mwh: Vec<f64> ["MWh"] = "On-peak output".legal(-1e12, 1e12).steady(3.0),
        /// The output in all other hours, for each month from January.
        pub off_peak_mwh: Vec<f64> ["MWh"] = "Off-peak output".legal(-1e12, 1e12).steady(3.0),
    }
}

table! {
    /// The unforced capacity (UCAP) that PJM recognizes.
    pub struct Ucap needs ["rule"] {
        /// How the project's unforced capacity (UCAP) follows from its size.
        pub rule: Option<UcapRule> = "UCAP rule",
        /// For the share rule: the part of the project's size that counts as capacity, such as an ELCC rating.
        pub share: Option<Track> ["fraction"]
            = "UCAP share".usual(0.08, 0.8).steady(3.0).by_energy_year().left_out("the evaluation's class rating"),
        /// For the blend: the capacity factor that is used for the summers that the project has not yet run.
        pub class_average: Option<f64> ["fraction"]
            = "Class average".usual(0.05, 0.7).left_out("the evaluation's class average"),
        /// For the blend: the project's capacity factor from 14:00 to 18:00 in June, July and August.
        pub summer_capacity_factor: Option<f64> ["fraction"]
            = "Summer capacity factor".usual(0.1, 0.7).left_out("measured from the output"),
    }
}

choice! {
    /// How a project's unforced capacity (UCAP) follows from its size.
    pub enum UcapRule {
        /// A given share of the size, such as PJM's rating of effective load carrying capability (ELCC).
        Share = "share" "A share of the size (ELCC)",
        /// Moves from the class average to the project's own summer capacity factor over three years.
        ThreeYearBlend = "three-year-blend" "Three-year blend",
    }
}

table! {
    /// Transmission upgrades whose cost the developer shares with ratepayers.
    pub struct Transmission needs ["cost", "tiers"] {
        /// The whole cost of the upgrades.
        pub cost: Option<f64> ["$"] = "Upgrade cost".legal(0.0, 1e12).usual(1e3, 3e6).per_mw(),
        /// The calendar year in which the cost is paid.
        pub year: Option<i32> ["year"] = "Year of the upgrade".left_out("the first year of delivery"),
        /// The slices of the cost, from the lowest, each with the share that ratepayers bear.
        pub tiers: Vec<Tier> = "Tiers of cost sharing",
    }
}

table! {
    /// A slice of the upgrade cost, from where the tier before it ends.
    pub struct Tier needs ["ratepayer_share"] {
        /// The cost at which this tier ends. Only the last tier may have no top.
        pub up_to: Option<f64> ["$"] = "Top of the tier".legal(0.0, 1e12).usual(5e5, 3e9).left_out("no top"),
        /// The part of this tier's cost that ratepayers bear.
        pub ratepayer_share: Option<f64> ["fraction"] = "Ratepayers' share".usual(0.05, 1.0),
    }
}

table! {
    /// A one-time change of the bid price, in line with a price index.
    pub struct InflationAdjustment needs ["index_at_bid", "index_at_adjustment", "cap"] {
        /// The level of the price index when the bid is made.
        pub index_at_bid: Option<f64> = "Index at the bid".legal(1e-6, 1e9),
        /// The level of the same index when the price is adjusted.
        pub index_at_adjustment: Option<f64> = "Index at the adjustment".legal(1e-6, 1e9),
        /// The part of the price that follows the index.
        pub indexed_share: Option<f64> ["fraction"] = "Indexed share".usual(0.1, 1.0).or(1.0),
        /// The most that the price may change, up or down.
        pub cap: Option<f64> ["fraction"] = "Cap on the adjustment".legal(0.0, 0.99).usual(0.02, 0.4).also_usual(None),
    }
}
