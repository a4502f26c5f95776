//! The page, and its four views.

mod bid;
mod capacity;
mod comparison;
mod contracts;
mod details;
mod dropping;
mod evaluation;
mod example;
mod header;
mod market;
mod official;
mod papers;
mod portfolios;
mod presets;
mod prices;
mod privacy;
mod report;
mod uncertainty;

use crate::state::{View, editor, screen};
use crate::transfer::running;
use crate::ui::{self, dialog};
use leptos::prelude::*;

pub fn page() -> AnyView {
    dropping::listen();
    let content = |(view, _, shows_report)| match view {
        _ if shows_report => report::view(),
        View::Bid => bid::view(),
        View::Portfolios => portfolios::view(),
        View::Contracts => contracts::view(),
        View::CapacityMarket => capacity::view(),
    };
    let accent = || {
        crate::state::host()
            .read()
            .as_ref()
            .and_then(|host| Some(format!("--brand:{}", host.accent.as_ref()?)))
            .unwrap_or_default()
    };
    view! {
        <div class="page" style=accent>
            {header::view()}
            <main>{ui::keyed(|| (screen().view(), editor().generation.get(), screen().shows_report.get()), content)}</main>
            <aside class="floating" aria-label="Messages">
                {ui::progress(running().opening, "Opening")}
                {ui::progress(running().saving, "Saving")}
                {ui::progress(running().exporting, "Writing the workbook")}
                {ui::when(|| !dialog::is_open(), ui::notice)}
            </aside>
            {dialog::view()}
        </div>
    }
    .into_any()
}
