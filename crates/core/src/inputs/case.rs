//! The top level of a case.

use super::analyses::{
    FormComparison, Portfolio, PortfolioSearch, Ratepayers, Scenario, Sensitivity, Uncertainty,
};
use super::market::{Evaluation, Rec, Zone};
use super::project::Project;
use crate::capacity_market::{Financing, OfferCap, OfferFloor};
use crate::contract::{Contract, Study};
use crate::problem::Path;
use crate::series::Series;
use indexmap::IndexMap;

/// The newest case format that this version reads, and the one that it writes.
pub const FORMAT: u32 = 1;

table! {
    /// A Levelize case. It may hold any of the calculators, and whatever it holds is computed.
    pub struct Case needs ["format"] {
        /// The version of the case format, which is 1.
        @[cfg_attr(feature = "schema", schemars(extend("const" = FORMAT)))]
        pub format: Option<u32> = "Format",
        /// A heading for the results.
        pub title: Option<String> = "Title",
        /// The title of the preset that the market inputs came from. It supplies no values, but a warning lists each
        /// input that differs from that preset's.
        pub preset: Option<String> = "Preset",
        /// The rates and the base year on which all bids are compared.
        pub evaluation: Evaluation = "Evaluation",
        /// The Class I renewable energy certificates (RECs) that ratepayers need not buy once they have an OREC.
        pub rec: Rec = "RECs",
        /// The prices of energy and capacity in each zone of the grid, by the zone's name.
        pub zones: IndexMap<String, Zone> = "Zones",
        /// The wind farms and the prices that they bid.
        pub projects: Vec<Project> = "Projects",
        /// Sets of projects that are bought together.
        pub portfolios: Vec<Portfolio> = "Portfolios",
        /// Asks for the cheapest portfolios within a band of capacity.
        pub portfolio_search: Option<PortfolioSearch> = "Portfolio search",
        /// Values the same projects again under other market inputs.
        pub scenarios: Vec<Scenario> = "Alternative valuations",
        /// Asks what each project's net cost means for a household's bill.
        pub ratepayers: Option<Ratepayers> = "Ratepayers",
        /// Asks for a tornado chart, which changes one input at a time.
        pub sensitivity: Option<Sensitivity> = "Sensitivity",
        /// Asks for a Monte Carlo run, which draws many possible futures.
        pub uncertainty: Option<Uncertainty> = "Uncertainty",
        /// Asks for each project to be compared under all five forms of contract.
        pub form_comparison: Option<FormComparison> = "Comparison of forms",
        /// The assumptions on which the power contracts are compared.
        pub contract_study: Study = "Contract study",
        /// Power contracts whose levelized price curves are drawn.
        pub contracts: Vec<Contract> = "Contracts",
        /// The financing from which PJM's capital recovery factors (CRFs) are worked out.
        pub crf: Option<Financing> = "Capital recovery factor",
        /// Generating units whose offers into PJM's capacity auction are capped.
        pub offer_caps: Vec<OfferCap> = "Offer caps",
        /// Offer floors, under the minimum offer price rule (MOPR) that was proposed as Package D.
        pub mopr: Vec<OfferFloor> = "Offer floors",
    }
}

impl Case {
    /// Every series in the case, with its place.
    pub(crate) fn series_mut(&mut self) -> Vec<(Path, &mut Series)> {
        let scenarios = self.scenarios.iter_mut().enumerate();
        let markets = scenarios.map(|(i, it)| (Path::of("scenarios").index(i).key("zones"), &mut it.zones));
        let prices = markets.chain([(Path::of("zones"), &mut self.zones)]).flat_map(|(at, zones)| {
            zones.iter_mut().filter_map(move |(name, zone)| {
                zone.energy.hourly.as_mut().map(|series| (at.key(name).down("energy.hourly"), series))
            })
        });
        let output = self.projects.iter_mut().enumerate().filter_map(|(i, project)| {
            let series = project.output.hourly.as_mut()?;
            Some((Path::of("projects").index(i).down("output.hourly"), series))
        });
        prices.chain(output).collect()
    }

    /// The JSON Schema of a case.
    #[cfg(feature = "schema")]
    pub fn json_schema() -> String {
        crate::schema::of_input::<Case>()
    }
}
