//! Puts the bids of several case files on one set of market inputs.

use crate::fields::{picker, tick};
use crate::jobs::Opened;
use crate::state::preset::{MARKET, PRESETS};
use crate::state::{View, complain, editor, examples, starters};
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::words::{capitalized, count, listed, quoted};
use levelize_core::{Node, Path};
use std::collections::BTreeMap;

fn projects(case: &Opened) -> &[Node] {
    case.document.get("projects").items()
}

/// The first file that has prices for a zone.
fn owner<'a>(cases: &'a [Opened], zone: &str) -> Option<&'a Opened> {
    cases.iter().find(|case| !case.document.at(&Path::of("zones").key(zone)).is_null())
}

/// The user's answers.
#[derive(Clone, Default)]
struct Plan {
    /// The case whose market is used, and the words for it.
    market: Option<(Node, String)>,
    keeps_bids: bool,
    /// For a zone that the market lacks, the one that stands in, or itself to bring its prices along.
    stand_ins: BTreeMap<String, String>,
}

impl Plan {
    /// The open case with the chosen market and all the bids, each still in its own zone.
    fn merged(&self, cases: &[Opened]) -> Node {
        let mut document = if self.keeps_bids { editor().work() } else { starters::empty_case() };
        let (source, words) = self.market.clone().unwrap_or_default();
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
            document.set(&Path::of("note"), format!("Market inputs at the start: {words}."));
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
        self.market.as_ref()?;
        let (mut document, (lacking, known)) = (self.merged(cases), self.zones(cases));
        for zone in lacking {
            let (stand_in, at) = (self.stand_ins.get(&zone)?, Path::of("zones").key(&zone));
            if *stand_in == zone {
                document.set(&at, owner(cases, &zone)?.document.at(&at).clone());
            } else {
                starters::follow_zone(&mut document, &zone, known.iter().find(|it| *it == stand_in)?);
            }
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
    (!files.is_empty()).then(|| {
        format!(
            "Several files use the exclusive group {names}. Their bids will exclude each other unless you \
             rename it."
        )
    })
}

pub fn gather(cases: Vec<Opened>) {
    if let Some(case) = cases.iter().find(|case| projects(case).is_empty()) {
        return complain(format!(
            "{} holds no bid. Choose only files with bids. Your work is as it was.",
            quoted(&case.file)
        ));
    }
    let bids = cases.iter().map(|case| projects(case).len()).sum();
    dialog::open(format!("Compare {} from {}", count(bids, "bid"), count(cases.len(), "file")), move || {
        form(StoredValue::new(cases.clone()))
    });
}

/// The sets of market inputs on offer, from that of the open case.
fn markets(cases: &[Opened], is_locked: bool) -> Vec<(Node, String)> {
    let presets = PRESETS.iter().map(|preset| {
        let mut market = preset.clone();
        market.set(&Path::of("preset"), preset.get("title").clone());
        (market, format!("the preset {}", preset.get("title").text().unwrap_or_default()))
    });
    let files = cases.iter().map(|case| (case.document.clone(), format!("those of {}", case.file)));
    [(editor().work(), "those of the open case".to_owned())]
        .into_iter()
        .chain(presets.chain(files).filter(|_| !is_locked))
        .collect()
}

fn form(cases: StoredValue<Vec<Opened>>) -> AnyView {
    let is_locked = crate::state::is_locked("zones");
    let is_own = editor().peek(|document| {
        !document.get("projects.0.phases.0.mw").is_null() && !examples::is_shown(View::Bid, document)
    });
    let markets = StoredValue::new(markets(&cases.read_value(), is_locked));
    // A bidder's own market must never become everyone's merely because its file came first.
    let market = markets.read_value().first().cloned().filter(|_| is_own || is_locked);
    let plan = RwSignal::new(Plan { market, keeps_bids: is_own, ..Plan::default() });
    let options = Signal::stored(
        markets
            .read_value()
            .iter()
            .enumerate()
            .map(|(index, it)| (index.to_string(), capitalized(&it.1)))
            .collect(),
    );
    let chosen = move || {
        markets
            .read_value()
            .iter()
            .position(|it| Some(it) == plan.read().market.as_ref())
            .map(|index| index.to_string())
    };
    let zones = Memo::new(move |_| {
        plan.with(|plan| plan.market.is_some().then(|| plan.zones(&cases.read_value()))).unwrap_or_default()
    });
    let stand_in = move |zone: String| {
        let own = owner(&cases.read_value(), &zone)
            .filter(|_| !is_locked)
            .map(|case| (zone.clone(), format!("Its prices in {}", case.file)));
        let options = Signal::derive(move || {
            zones
                .read()
                .1
                .iter()
                .map(|name| (name.clone(), name.clone()))
                .chain(own.clone())
                .collect::<Vec<_>>()
        });
        let (label, key) =
            (format!("This market has no zone {}. Price its bids at", quoted(&zone)), zone.clone());
        let value = move || {
            plan.read()
                .stand_ins
                .get(&key)
                .filter(|it| options.read().iter().any(|option| option.0 == **it))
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
            editor().start_afresh(merged.clone());
            editor().go(View::Portfolios);
        };
        if keeps_bids { show() } else { crate::transfer::unless_unsaved(show) }
    };
    let flaw = |case: &Opened| {
        let words = ui::finding::in_words(&case.document, case.problem.as_ref()?);
        Some(format!(
            "{} is not complete. {words} No bid is ranked until each is mended or removed.",
            case.file
        ))
    };
    let listing = |case: &Opened| {
        format!("{}: {}", case.file, listed(starters::names(case.document.get("projects")), "and"))
    };
    ui::stack([
        ui::bullets("", cases.read_value().iter().map(listing).collect()),
        ui::bullets("callout warnings", cases.read_value().iter().filter_map(flaw).collect()),
        picker(
            "Market inputs for all bids",
            options,
            move || chosen().unwrap_or_default(),
            move |index| {
                plan.write().market =
                    index.parse().ok().and_then(|index: usize| markets.read_value().get(index).cloned());
            },
        ),
        ui::hint(
            "The other files' prices and rates are set aside, so an LNOC here may differ from its bidder's \
             own.",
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
