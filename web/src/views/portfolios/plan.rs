//! Puts the bids of several case files into one case.

use crate::jobs::Opened;
use crate::state::markets::StandIns;
use crate::state::parts::one_bid;
use crate::state::preset::MARKET;
use crate::state::{claims, editor, starters};
use levelize_core::lnoc::{self, Cache};
use levelize_core::{Node, Path};

/// The nominal LNOC of a bid on the market inputs of its own file, if it is complete there.
fn own_lnoc(document: &Node, index: usize) -> Option<f64> {
    let (bid, _) =
        lnoc::bid(&one_bid(document, index, &[]).case().ok()?, index, &mut Cache::default()).ok()?;
    Some(bid.result().lnoc_nominal)
}

/// The bids of a file, each of which records the file's name and the LNOC that it has there. Their
/// costs and targets stay behind.
pub fn submitted(case: &Opened) -> Vec<Node> {
    let mut projects = case.document.for_filing().get("projects").items().to_vec();
    // A bid that was gathered before keeps the record of its bidder's file.
    for (index, project) in projects.iter_mut().enumerate().filter(|(_, it)| it.get("submitted").is_null()) {
        project.set(&Path::of("submitted.file"), case.file.as_str());
        project.set(&Path::of("submitted.lnoc_nominal"), own_lnoc(&case.document, index));
    }
    projects
}

/// The first file that has prices for a zone.
pub fn owner<'a>(cases: &'a [Opened], zone: &str) -> Option<&'a Opened> {
    cases.iter().find(|case| !case.document.at(&Path::of("zones").key(zone)).is_null())
}

/// A case with the inputs of `market` and all the `bids`, each still in its own zone and with its own claims.
pub fn merged((market, words): &(Node, String), bids: &[Node], keeps_open_bids: bool) -> Node {
    let mut document = if keeps_open_bids { editor().work() } else { starters::empty_case() };
    for key in MARKET.into_iter().chain(["preset"]) {
        document.set(&Path::of(key), market.get(key).clone());
    }
    for bid in bids {
        starters::add_named(
            &mut document,
            &Path::of("projects"),
            bid.get("name").text().unwrap_or("Bid"),
            bid.clone(),
        );
    }
    if !keeps_open_bids {
        document.set(&Path::of("title"), "Bids compared");
        document.set(&Path::of("note"), format!("The comparison started with these market inputs: {words}."));
    }
    document
}

/// The merged case with the user's answers applied. `None` while one of the `lacking` zones has no stand-in.
pub fn finished(
    mut document: Node,
    cases: &[Opened],
    lacking: &[String],
    stand_ins: &StandIns,
    keeps_claims: bool,
) -> Option<Node> {
    let known = starters::zone_names(&document);
    for zone in lacking {
        let (stand_in, at) = (stand_ins.get(zone)?, Path::of("zones").key(zone));
        if stand_in == zone {
            document.set(&at, owner(cases, zone)?.document.at(&at).clone());
        } else {
            starters::follow_zone(&mut document, zone, known.iter().find(|it| *it == stand_in)?);
        }
    }
    claims::level(&mut document, keeps_claims);
    Some(document)
}
