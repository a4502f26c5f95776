//! The four views, and the part of a case that each shows.

use levelize_core::Node;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum View {
    Bid,
    Portfolios,
    Contracts,
    CapacityMarket,
}

impl View {
    pub const ALL: [View; 4] = [View::Bid, View::Portfolios, View::Contracts, View::CapacityMarket];

    pub fn label(self) -> &'static str {
        match self {
            View::Bid => "Bid",
            View::Portfolios => "Portfolios",
            View::Contracts => "Contract curves",
            View::CapacityMarket => "Capacity market",
        }
    }

    /// The top-level keys that make up its own part of a case.
    pub const fn keys(self) -> &'static [&'static str] {
        match self {
            View::Bid | View::Portfolios => &["projects"],
            View::Contracts => &["contracts", "contract_study"],
            View::CapacityMarket => &["offer_caps", "mopr", "crf"],
        }
    }

    pub fn has_content(self, document: &Node) -> bool {
        self.keys().iter().any(|key| !document.get(key).is_null())
    }
}
