//! Asks how the bids of several case files should be put on one set of market inputs.

use super::plan;
use crate::fields::{picker, tick};
use crate::jobs::Opened;
use crate::state::markets::{StandIns, zones_lacking};
use crate::state::preset::PRESETS;
use crate::state::{View, complain, editor, examples, is_locked, starters};
use crate::ui::{self, dialog, labels};
use crate::views::official;
use leptos::prelude::*;
use levelize_core::words::{capitalized, count, listed, quoted};
use levelize_core::{Node, Path};
use std::collections::BTreeMap;

fn projects(case: &Opened) -> &[Node] {
    case.document.get("projects").items()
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

/// What each file holds, and what is wrong with it.
fn listing(cases: &[Opened]) -> AnyView {
    let line = |case: &Opened| {
        format!("{}: {}", case.file, listed(starters::names(case.document.get("projects")), "and"))
    };
    let flaw = |case: &Opened| {
        let words = labels::in_words(&case.document, case.problem.as_ref()?);
        Some(format!(
            "{} is not complete. {words} A bid is left out of the ranking until it is complete.",
            case.file
        ))
    };
    ui::stack([
        ui::bullets("", cases.iter().map(line).collect()),
        ui::bullets("callout warnings", cases.iter().filter_map(flaw).chain(shared_groups(cases)).collect()),
    ])
}

fn form(cases: StoredValue<Vec<Opened>>) -> AnyView {
    let is_locked = is_locked("zones");
    let is_own =
        editor().peek(|it| !it.get("projects.0.phases.0.mw").is_null() && !examples::is_shown(View::Bid, it));
    let markets = markets(&cases.read_value(), is_locked);
    let options =
        markets.iter().enumerate().map(|(index, it)| (index.to_string(), capitalized(&it.1))).collect();
    // A bidder's own market must never become everyone's merely because its file came first.
    let market = RwSignal::new((is_own || is_locked).then_some(0_usize));
    let (keeps_bids, keeps_claims) = (RwSignal::new(is_own), RwSignal::new(false));
    let stand_ins = RwSignal::new(StandIns::new());
    let bids: Vec<_> = cases.read_value().iter().flat_map(plan::submitted).collect();
    let merged = Memo::new(move |_| Some(plan::merged(markets.get(market.get()?)?, &bids, keeps_bids.get())));
    let from_merged = move |make: fn(&Node) -> Vec<String>| {
        Signal::derive(move || merged.read().as_ref().map(make).unwrap_or_default())
    };
    let (lacking, known) = (from_merged(|it| zones_lacking(it, it)), from_merged(starters::zone_names));
    let stand_in = move |zone: String| {
        let file =
            plan::owner(&cases.read_value(), &zone).filter(|_| !is_locked).map(|case| case.file.clone());
        let own = file.map(|file| (zone.clone(), format!("Its prices in {file}")));
        let options =
            move || known.get().into_iter().map(|name| (name.clone(), name)).chain(own.clone()).collect();
        official::stand_in(zone, Signal::derive(options), stand_ins)
    };
    let finished = Memo::new(move |_| {
        plan::finished(
            merged.get()?,
            &cases.read_value(),
            &lacking.read(),
            &stand_ins.read(),
            keeps_claims.get(),
        )
    });
    let adopt = move || {
        let Some(merged) = finished.get_untracked() else { return };
        let show = move || {
            editor().start_afresh(merged.clone());
            editor().go(View::Portfolios);
        };
        if keeps_bids.get_untracked() { show() } else { crate::transfer::unless_unsaved(show) }
    };
    let needed = from_merged(|it| official::claim_lines(it, it, |claims| claims.needed));
    let unchecked = move || {
        let words = "These inputs give no class average or ELCC class rating, so each bid keeps its own.";
        (!needed.read().is_empty()).then(|| format!("{words} {}", needed.read().join(" ")))
    };
    let chosen = move || market.get().map(|index| index.to_string()).unwrap_or_default();
    ui::stack([
        listing(&cases.read_value()),
        picker("Market inputs for all bids", Signal::stored(options), chosen, move |index| {
            market.set(index.parse().ok())
        }),
        ui::hint(
            "The prices and rates in the other files are set aside. Each bidder's own LNOC will stand beside the \
             one on these inputs.",
        ),
        ui::each(move || lacking.get(), stand_in),
        official::claims(
            from_merged(|it| official::claim_lines(it, it, |claims| claims.replaceable)),
            keeps_claims,
        ),
        ui::live_text("callout", unchecked),
        tick("Keep the bids of the open case too", move || keeps_bids.get(), move |on| keeps_bids.set(on)),
        dialog::confirm("Compare", Signal::derive(move || finished.read().is_some()), Box::new(adopt)),
    ])
}
