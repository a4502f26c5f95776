//! The promise that nothing leaves the computer, and how to check it.

use crate::browser;
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::VERSION;

pub fn promise() -> AnyView {
    ui::block(
        "promise",
        [
            ui::text("", "Nothing you enter leaves this computer."),
            ui::button("How to check", "link", explain),
            ui::button("Save for offline use", "link", browser::save_product),
        ],
    )
}

fn explain() {
    dialog::open("Your bid stays on this computer", || {
        let checks = [
            "Switch the network off. Everything still works.",
            "Open the browser's developer tools at Network, and use the page. No request appears.",
            "View the page's source. Its first lines hold a Content-Security-Policy with default-src \
             'none', by which the browser itself refuses every fetch.",
            "Choose Save for offline use, and compare the file's SHA-256 with the one published with the \
             release. That file holds none of your data, and works from your own disk.",
        ];
        let licences = || {
            let text = document().get_element_by_id("licences").and_then(|element| element.text_content());
            view! { <pre tabindex="0">{text}</pre> }.into_any()
        };
        ui::stack([
            ui::text(
                "",
                "Levelize computes in this browser tab. It sends nothing, and keeps nothing in the browser: \
                 your work lasts only in the files that you save. To check:",
            ),
            ui::bullets("", checks.map(String::from).to_vec()),
            ui::text(
                "",
                "A site that serves its own copy could have changed it. If in doubt, use a file whose \
                 SHA-256 you have checked.",
            ),
            ui::hint(format!("Levelize {VERSION}, under the MIT or Apache-2.0 licence.")),
            ui::fold("Licences of what it contains", || false, licences),
            dialog::actions("Close", []),
        ])
    });
}
