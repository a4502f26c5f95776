//! The Levelize page. It holds a case and shows it; every formula is in `levelize-core`.
//!
//! The modules stand in layers, and a lower one never names a higher one. From the top:
//!
//! | Module | Job |
//! | --- | --- |
//! | `views` | The four views and the report |
//! | `fields` | Controls, each bound to a place in the case |
//! | `transfer` | Opening, saving and exporting |
//! | `embed` | Messages from a site that frames the page |
//! | `follow` | Calculations that follow the case |
//! | `ui` | Layout, tables, charts, problems and the dialog |
//! | `state` | The case, its history and what is on show |
//! | `jobs` | Work for workers |
//! | `browser` | Calls into the scripts of `web/shell` |

mod browser;
mod embed;
mod fields;
mod follow;
mod jobs;
mod state;
mod transfer;
mod ui;
mod views;

use wasm_bindgen::JsCast;

fn main() {
    // A worker loads this same module, and only calls `jobs::work`.
    let Some(document) = web_sys::window().and_then(|window| window.document()) else { return };
    std::panic::set_hook(Box::new(|panic| browser::crash(&panic.to_string())));
    if let Some(root) = document.get_element_by_id("app") {
        leptos::mount::mount_to(root.unchecked_into(), || {
            state::start();
            embed::listen();
            views::page()
        })
        .forget();
    }
}
