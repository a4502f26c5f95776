//! The page, and its four views.

mod bid;
mod capacity;
mod contracts;
mod dropping;
mod example;
mod header;
mod market;
mod papers;
pub mod portfolios;
mod prices;
mod privacy;
mod report;
mod uncertainty;

use crate::state::{Notice, View, app};
use crate::ui::{self, dialog};
use leptos::prelude::*;
use std::time::Duration;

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
        app()
            .host
            .read()
            .as_ref()
            .and_then(|host| Some(format!("--accent:{}", host.accent.as_ref()?)))
            .unwrap_or_default()
    };
    // Good news fades; a complaint stays until it is dismissed.
    Effect::new(|| {
        let shown = app().notice.get().filter(|notice| !notice.is_error);
        let fade = move || {
            app().notice.maybe_update(|notice| shown.is_some() && *notice == shown && notice.take().is_some())
        };
        set_timeout(fade, Duration::from_secs(6));
    });
    view! {
        <div class="page" style=accent>
            {header::view()}
            <main>{ui::keyed(|| (app().view(), app().generation.get(), app().shows_report.get()), content)}</main>
            <aside class="floating" aria-label="Messages">
                {app().opening.view("Opening")}
                {app().saving.view("Saving")}
                {app().exporting.view("Writing the workbook")}
                {ui::when(|| app().dialog.read().is_none(), notice)}
            </aside>
            {dialog::view()}
        </div>
    }
    .into_any()
}

pub fn notice() -> AnyView {
    let draw = || {
        let Some(Notice { text, is_error }) = app().notice.get() else { return ui::nothing() };
        let dismiss =
            ui::named_button("×", Some("Dismiss".to_owned()), "quiet", Box::new(|| app().notice.set(None)));
        ui::block(if is_error { "notice error" } else { "notice" }, [ui::text("", text), dismiss])
    };
    view! { <div role="status">{ui::live(draw)}</div> }.into_any()
}
