//! The cost-benefit table, and what the net cost means for a bill.

use super::Shown;
use crate::fields::{Kind, field, optional, track};
use crate::ui::{self, table};
use leptos::prelude::*;
use levelize_core::lnoc::CostBenefit;
use levelize_core::{Node, Path};
use levelize_report::tables::bid;

fn form(at: &Path) -> AnyView {
    ui::stack([
        track(at.key("retail_load_mwh"), "retail load", Kind::Number, "MWh").by_energy_year(false).view(),
        ui::row([field(at.key("household_kwh_per_month"), "A household uses", Kind::Number)
            .unit("kWh/month")
            .view()]),
    ])
}

pub(super) fn view(shown: Shown) -> AnyView {
    let asked =
        shown.ask("ratepayers", |it| Ok((CostBenefit::of(&it.case, &it.bid, &it.result)?, it.result)));
    let start = move |_: &Node| {
        let from = untrack(|| shown.outcome.get()).map(|it| it.result.first_year());
        Node::table([("retail_load_mwh", Node::table([("from", from.into())]))])
    };
    let tables = [
        table::view(asked.derive(|(impact, result)| Some(bid::cost_benefit(result, impact.as_ref())))),
        table::view(asked.derive(|(impact, _)| impact.as_ref().map(bid::rate_impact))),
    ];
    ui::stack([
        optional(Path::of("ratepayers"), "Show the effect on bills", start, form),
        shown.answer(asked, ui::block("figures", tables)),
    ])
}
