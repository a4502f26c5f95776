//! Puts the bids of several case files on one set of market inputs.

use crate::fields::{picker, tick};
use crate::jobs::Opened;
use crate::state::preset::MARKET;
use crate::state::{View, app, starters};
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::words::{count, listed, quoted};
use levelize_core::{Node, Path};
use std::collections::BTreeMap;

fn projects(case: &Opened) -> &[Node] {
    case.document.get("projects").items()
}

/// The user's answers.
#[derive(Clone, Default)]
struct Plan {
    /// The file whose market is used, or none for that of the open case.
    market: Option<usize>,
    keeps_bids: bool,
    /// For a zone that the market lacks, the one that stands in.
    stand_ins: BTreeMap<String, String>,
}

impl Plan {
    /// The open case with the chosen market and all the bids, each still in its own zone.
    fn merged(&self, cases: &[Opened]) -> Node {
        let mut document = if self.keeps_bids { app().peek(Node::clone) } else { starters::empty_case() };
        let source =
            self.market.map_or_else(|| app().peek(Node::clone), |index| cases[index].document.clone());
        for key in MARKET.into_iter().chain(["preset"]) {
            document.set(&Path::of(key), source.get(key).clone());
        }
        for project in cases.iter().flat_map(projects) {
            starters::add_named(
                &mut document,
                &Path::of("projects"),
                project.get("name").text().unwrap_or("Bid"),
                project.clone(),
            );
        }
        if !self.keeps_bids {
            document.set(&Path::of("title"), "Bids compared");
        }
        document
    }

    /// The zones that bids deliver to and the market lacks, and those that it has.
    fn zones(&self, cases: &[Opened]) -> (Vec<String>, Vec<String>) {
        let document = self.merged(cases);
        let known = starters::zone_names(&document);
        let mut lacking: Vec<_> = document
            .get("projects")
            .items()
            .iter()
            .flat_map(starters::zones_of)
            .filter(|zone| !known.contains(zone))
            .collect();
        lacking.sort();
        lacking.dedup();
        (lacking, known)
    }

    /// `None` while a zone has nothing to stand in for it.
    fn finished(&self, cases: &[Opened]) -> Option<Node> {
        let (mut document, (lacking, known)) = (self.merged(cases), self.zones(cases));
        for zone in lacking {
            starters::move_deliveries(
                &mut document,
                &zone,
                self.stand_ins.get(&zone).filter(|it| known.contains(it))?,
            );
        }
        Some(document)
    }
}

/// A word of warning if bids from different files share an exclusive group, perhaps by chance.
fn shared_groups(cases: &[Opened]) -> Option<String> {
    let mut files = BTreeMap::<&str, Vec<usize>>::new();
    for (index, case) in cases.iter().enumerate() {
        projects(case)
            .iter()
            .filter_map(|it| it.get("exclusive_group").text())
            .for_each(|group| files.entry(group).or_default().push(index));
    }
    files.retain(|_, files| files.first() != files.last());
    let names = listed(files.keys().map(|group| quoted(group)), "and");
    (!files.is_empty()).then(|| format!("Several files use the exclusive group {names}. Their bids will exclude each other unless you rename it."))
}

pub fn gather(cases: Vec<Opened>) {
    if let Some(case) = cases.iter().find(|case| projects(case).is_empty()) {
        return app().complain(format!(
            "{} holds no bid. Choose only files with bids. Your work is as it was.",
            quoted(&case.file)
        ));
    }
    let bids = cases.iter().map(|case| projects(case).len()).sum();
    dialog::open(format!("Compare {} from {}", count(bids, "bid"), count(cases.len(), "file")), move || {
        form(StoredValue::new(cases.clone()))
    });
}

fn form(cases: StoredValue<Vec<Opened>>) -> AnyView {
    let is_locked = app().host.read().as_ref().is_some_and(|host| host.locks("zones"));
    let is_own = app()
        .peek(|document| View::Bid.has_content(document) && !starters::shows_example(View::Bid, document));
    let plan = RwSignal::new(Plan {
        market: (!is_own && !is_locked).then_some(0),
        keeps_bids: is_own,
        ..Plan::default()
    });
    let files = cases.with_value(|cases| cases.iter().map(|case| case.file.clone()).collect::<Vec<_>>());
    let others = files
        .iter()
        .enumerate()
        .filter(|_| !is_locked)
        .map(|(index, file)| (index.to_string(), format!("Those of {file}")));
    let markets = Signal::stored(
        [("own".to_owned(), "Those of the open case".to_owned())].into_iter().chain(others).collect(),
    );
    let zones = Memo::new(move |_| plan.read().zones(&cases.read_value()));
    let stand_in = move |zone: String| {
        let options =
            Signal::derive(move || zones.read().1.iter().map(|name| (name.clone(), name.clone())).collect());
        let (label, key) =
            (format!("This market has no zone {}. Price its bids at", quoted(&zone)), zone.clone());
        let value = move || {
            plan.read()
                .stand_ins
                .get(&key)
                .filter(|it| zones.read().1.contains(it))
                .cloned()
                .unwrap_or_default()
        };
        picker(&label, options, value, move |other| drop(plan.write().stand_ins.insert(zone.clone(), other)))
    };
    let finished = Memo::new(move |_| plan.read().finished(&cases.read_value()));
    let adopt = move || {
        let Some(merged) = finished.get_untracked() else { return };
        let keeps_bids = plan.read_untracked().keeps_bids;
        let show = move || {
            if !keeps_bids {
                app().replace(starters::empty_case());
            }
            app().edit(|document| *document = merged.clone());
            app().go(View::Portfolios);
        };
        if keeps_bids { show() } else { crate::files::unless_unsaved(show) }
    };
    let listing = |case: &Opened| {
        format!("{}: {}", case.file, listed(starters::names(case.document.get("projects")), "and"))
    };
    ui::stack([
        ui::bullets("", cases.read_value().iter().map(listing).collect()),
        picker(
            "Market inputs for all bids",
            markets,
            move || plan.read().market.map_or("own".to_owned(), |index| index.to_string()),
            move |index| plan.write().market = index.parse().ok(),
        ),
        ui::hint(
            "The other files' prices and rates are set aside, so an LNOC here may differ from its bidder's own.",
        ),
        ui::each(move || zones.get().0, stand_in),
        tick(
            "Keep the bids of the open case too",
            move || plan.read().keeps_bids,
            move |on| plan.write().keeps_bids = on,
        ),
        shared_groups(&cases.read_value()).map_or_else(ui::nothing, |words| ui::text("callout", words)),
        dialog::confirm("Compare", Signal::derive(move || finished.read().is_some()), Box::new(adopt)),
    ])
}
