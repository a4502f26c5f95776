//! Tables that compare bids, for the Portfolios view and the report.

use levelize_core::Node;
use levelize_core::lnoc::ProjectResult;
use levelize_report::{Cell, Format, Table, tables};

/// For bids that came from files of their own: each LNOC here, beside the one in its file.
pub fn beside_their_own(document: &Node, projects: &[ProjectResult]) -> Table {
    let columns = [
        ("Bid", ""),
        ("LNOC on these inputs", "$/MWh"),
        ("Bidder's own LNOC", "$/MWh"),
        ("File", ""),
        ("Remarks", ""),
    ];
    let mut table = Table::new("Each bid beside its own file", &columns);
    for result in tables::portfolios::ranked(projects) {
        let mut bids = document.get("projects").items().iter();
        let bid = bids.find(|bid| bid.get("name").text() == Some(&result.name));
        let Some(bid) = bid.filter(|bid| !bid.get("submitted").is_null()) else { continue };
        let words = |steps: &str| Cell::from(bid.get(steps).text().unwrap_or_default());
        let own = bid.get("submitted.lnoc_nominal").number();
        table.row([
            result.name.as_str().into(),
            Format::Grouped(2).cell(result.lnoc_nominal),
            own.map_or("Incomplete".into(), |own| Format::Grouped(2).cell(own)),
            words("submitted.file"),
            words("ucap.note"),
        ]);
    }
    table.with_note("Both figures are nominal. The bidder's own is that of the file as it came, on its own market inputs.")
}
