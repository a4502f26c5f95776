//! The cost-benefit table, and what the net cost means for a bill.

use super::shown::Shown;
use crate::fields::{fields, optional, track};
use crate::ui::{self, table};
use leptos::prelude::*;
use levelize_core::lnoc::CostBenefit;
use levelize_core::{Node, Path};
use levelize_report::tables::bid;

fn form(at: &Path) -> AnyView {
    ui::stack([track(at.key("retail_load_mwh")).view(), fields(at, &["household_kwh_per_month"])])
}

pub(super) fn view(shown: Shown) -> AnyView {
    let asked =
        shown.ask(&["ratepayers"], |it| Ok((CostBenefit::of(&it.case, &it.bid, &it.result)?, it.result)));
    let start = |_: &Node| Node::table([("retail_load_mwh", Node::table([]))]);
    let tables = [
        table::view(asked.derive(|(impact, result)| Some(bid::cost_benefit(result, impact.as_ref())))),
        table::view(asked.derive(|(impact, _)| impact.as_ref().map(bid::rate_impact))),
    ];
    ui::stack([
        ui::hint(
            "This tab sets what ratepayers pay against what they get back, and can turn that into a monthly bill.",
        ),
        optional(Path::of("ratepayers"), "Show the effect on bills", start, form),
        shown.answer(asked, ui::block("figures", tables)),
    ])
}
