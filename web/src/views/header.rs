//! The head of the page: the views, and what can be done with the whole case.

use super::{details, example, papers, privacy};
use crate::state::{editor, screen};
use crate::transfer;
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::examples::EXAMPLES;

fn shortcut(event: web_sys::KeyboardEvent) {
    if !(event.ctrl_key() || event.meta_key()) || event.alt_key() || untrack(dialog::is_open) {
        return;
    }
    // A box that is no place in the case keeps the browser's own undo.
    let target: web_sys::HtmlElement = event_target(&event);
    let is_loose = target.matches("input[type=text]:not([data-path])").unwrap_or(false);
    match event.key().to_lowercase().as_str() {
        "z" | "y" if is_loose => return,
        "z" => editor().travel(!event.shift_key()),
        "y" => editor().travel(false),
        "s" => {
            // A new name takes effect when its box is left.
            let _ = is_loose.then(|| target.blur());
            transfer::save();
        }
        _ => return,
    }
    event.prevent_default();
}

fn travel(label: &'static str, back: bool) -> AnyView {
    view! {
        <button type="button" disabled=move || !editor().can_travel(back) on:click=move |_| editor().travel(back)>
            {label}
        </button>
    }
    .into_any()
}

fn examples() {
    dialog::open("Examples", || {
        let choice = |example: &'static levelize_core::examples::Example| {
            ui::button(example.summary, "choice", || {
                dialog::close();
                transfer::open_example(example.name);
            })
        };
        ui::stack(EXAMPLES.iter().map(choice).chain([dialog::actions("Close", [])]))
    });
}

pub fn view() -> AnyView {
    let _ = window_event_listener(leptos::ev::keydown, shortcut);
    let views = |views: Vec<crate::state::View>| {
        let (labels, listed) = (views.iter().map(|view| view.label()).collect(), views.clone());
        let current = Signal::derive(move || {
            listed
                .iter()
                .position(|view| *view == screen().view() && !screen().shows_report.get())
                .unwrap_or(usize::MAX)
        });
        ui::tabs(
            "Views",
            "views",
            labels,
            current,
            Callback::new(move |index: usize| editor().go(views[index])),
        )
    };
    // The example's costs are nobody's secret, so a first visit meets this only with the cash flow.
    let has_secrets = || {
        editor().read(crate::state::papers::has_secrets)
            && (!editor().has_only_example() || *screen().chosen.pane.read() == "finance")
    };
    let tools = [
        ui::button("New bid", "", example::start_bid),
        ui::button("Examples", "", examples),
        ui::file_button("Open", "", true, super::dropping::take),
        ui::button("Save", "", transfer::save),
        ui::when(has_secrets, || ui::button("Save a copy for filing", "", || transfer::save_for_filing(""))),
        travel("Undo", true),
        travel("Redo", false),
        ui::button("Workbook", "", || transfer::export_workbook(false, "")),
        ui::button("Workbook options", "", papers::workbook),
        ui::button("Report", "", || screen().shows_report.set(true)),
    ];
    let title = Memo::new(|_| editor().read(crate::state::papers::title));
    let unsaved = Memo::new(|_| editor().is_unsaved());
    view! {
        <header>
            {ui::skip("Skip to the results", "#results, .report")}
            {ui::skip("Skip to the inputs", "#inputs, .report")}
            <div class="masthead">
                <h1>"Levelize"</h1>
                <p class="case">
                    <button type="button" class="link" title="Rename this case" on:click=|_| details::open()>
                        {title}
                    </button>
                    {move || unsaved.get().then(|| view! { <span class="tag">"Not saved"</span> })}
                    {ui::named_button("SHA-256", Some("SHA-256 of this case".to_owned()), "link hash", Box::new(details::open))}
                </p>
                {privacy::promise()}
            </div>
            <div class="bar">{ui::keyed(crate::state::views, views)}{ui::block("tools", tools)}</div>
        </header>
    }
    .into_any()
}
