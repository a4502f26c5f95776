//! The Levelize page. It holds a case and shows it; every formula is in `levelize-core`.

mod browser;
mod embed;
mod fields;
mod files;
mod jobs;
mod state;
mod ui;
mod views;

use wasm_bindgen::JsCast;

fn main() {
    // A worker loads this same module, and only calls `jobs::work`.
    let Some(document) = web_sys::window().and_then(|window| window.document()) else { return };
    std::panic::set_hook(Box::new(|panic| browser::crash(&panic.to_string())));
    if let Some(root) = document.get_element_by_id("app") {
        leptos::mount::mount_to(root.unchecked_into(), || {
            state::App::start();
            embed::listen();
            views::page()
        })
        .forget();
    }
}
