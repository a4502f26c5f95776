//! Blank templates, and files that are small enough to read without a worker.

use crate::browser;
use crate::state::complain;
use crate::ui;
use leptos::prelude::*;
use levelize_core::words::quoted;
use levelize_import::Template;

pub(super) fn template_button(template: Template) -> AnyView {
    let name = Some(format!("Blank template: {}", template.file_name()));
    ui::named_button(
        "Blank template",
        name,
        "small",
        Box::new(move || browser::download(template.file_name(), &template.csv().into())),
    )
}

/// Reads a file that is small enough to take in without a worker.
pub(super) fn read_small(file: web_sys::File, take: impl FnOnce(&[u8]) -> Result<(), String> + 'static) {
    leptos::task::spawn_local(async move {
        let taken = if file.size() > 2e6 {
            Err("It is over 2 MB, far more than this table takes. Start from the blank template.".to_owned())
        } else {
            match wasm_bindgen_futures::JsFuture::from(file.array_buffer()).await {
                Ok(buffer) => take(&js_sys::Uint8Array::new(&buffer).to_vec()),
                Err(_) => Err("The browser could not read it. Choose it again.".to_owned()),
            }
        };
        taken.unwrap_or_else(|why| complain(format!("{} was not loaded. {why}", quoted(&file.name()))));
    });
}
