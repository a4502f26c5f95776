//! The form of what a project costs, and of how it is paid for.

use crate::fields::{choice, field, fields, note, optional, values};
use crate::state::starters::json;
use crate::state::{editor, screen};
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::Path;

/// It shows only beside the Cash flow tab, so that a user who wants only the LNOC is never asked for a cost.
pub(super) fn form(project: &Path) -> AnyView {
    let at = project.key("finance");
    let costs = editor().watch(&at);
    let is_shown = move || *screen().chosen.pane.read() == "finance" && !costs.read().is_null();
    ui::when(is_shown, move || section(&at))
}

/// A fold that stands open while one of its `keys` has a problem.
fn fold(summary: &'static str, at: &Path, keys: &[&str], body: fn(&Path) -> AnyView) -> AnyView {
    let (at, has_problem): (_, Vec<_>) =
        (at.clone(), keys.iter().map(|key| problems::any_under(&at.key(key))).collect());
    ui::fold(summary, move || has_problem.iter().any(|it| it()), move || body(&at))
}

const BUILDING: [&str; 2] = ["construction", "construction_rate"];
const RUNNING: [&str; 3] = ["variable_cost_per_mwh", "cost_escalation", "decommissioning_per_kw"];
const TAX: [&str; 9] = [
    "federal_tax",
    "state_tax",
    "bonus_depreciation",
    "depreciable_share",
    "itc",
    "ptc_per_mwh",
    "ptc_escalation",
    "depreciation",
    "tax_losses",
];

fn section(at: &Path) -> AnyView {
    let own = at.clone();
    let remove = move || editor().remove(|document| document.remove(&own));
    let debt = |at: &Path| ui::stack([fields(at, &["rate", "years", "share", "dscr"]), note(at)]);
    let main =
        ["capital_cost_per_kw", "fixed_cost_per_kw_year", "dollar_year", "life_years", "target_return"];
    ui::section(
        "Costs",
        [
            ui::block("wide", [fields(at, &main)]),
            problems::slot(at),
            optional(at.key("debt"), "Pay for part of it with a loan", |_| json("{}"), debt),
            fold("Construction", at, &BUILDING, construction),
            fold("Other costs", at, &RUNNING, |at| ui::block("wide", [fields(at, &RUNNING)])),
            fold("Tax and credits", at, &TAX, tax),
            note(at),
            ui::buttons([ui::button("Remove the costs", "small", remove)]),
        ],
    )
}

fn construction(at: &Path) -> AnyView {
    ui::stack([
        field(at.key("construction_rate")).view(),
        optional(
            at.key("construction"),
            "Spread the spending over several years",
            |_| json("[1]"),
            |at| values(at, None),
        ),
    ])
}

fn tax(at: &Path) -> AnyView {
    ui::stack([
        fields(at, &["federal_tax", "state_tax"]),
        choice(at.key("tax_losses")).explained().view(),
        choice(at.key("depreciation")).none("").explained().view(),
        ui::block("wide", [fields(at, &["bonus_depreciation", "depreciable_share"])]),
        ui::block("wide", [fields(at, &["itc", "ptc_per_mwh", "ptc_escalation"])]),
    ])
}
