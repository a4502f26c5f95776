//! Handing a saved case to the browser. No browser says whether a download arrived, so the page never claims that
//! one did, and it offers the case as text too.

use crate::browser;
use crate::state::{Notice, Offer, complain, editor, notice, papers, tell};
use crate::ui::{self, dialog};
use leptos::prelude::*;
use levelize_core::Node;
use levelize_core::words::quoted;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

/// A longer text would take the browser many seconds to lay out.
const MOST_SHOWN_BYTES: usize = 2_000_000;

pub struct Delivery {
    pub name: String,
    pub bytes: JsValue,
    /// The case that `bytes` were written from.
    pub document: Node,
    /// What was waiting for the case to be saved.
    pub then: RefCell<Option<Box<dyn Fn()>>>,
}

thread_local! {
    static LAST: RefCell<Option<Rc<Delivery>>> = const { RefCell::new(None) };
}

/// `remark` is added to what the user is told.
pub fn deliver(delivery: Delivery, remark: &str) {
    browser::download(&delivery.name, &delivery.bytes);
    let text =
        format!("{} The file holds your hourly series too.{remark}", asked_to_download(&delivery.name));
    LAST.set(Some(Rc::new(delivery)));
    let mut offers = vec![Offer { label: "No file? Copy the case", act: show_as_text }];
    let stays = browser::downloads_may_be_blocked();
    if stays {
        offers.push(Offer { label: "I have the file", act: confirm });
    }
    notice().set(Some(Notice { text, stays, offers, is_error: false }));
    if !stays {
        settle();
    }
}

pub fn asked_to_download(name: &str) -> String {
    let doubt = if browser::downloads_may_be_blocked() {
        " Check that it arrives, since this site may block it."
    } else {
        ""
    };
    format!("Your browser was asked to download {}.{doubt}", quoted(name))
}

/// Counts the last delivery as saved, unless the case has changed since. Gives whether it did.
fn settle() -> bool {
    let last = LAST.with_borrow(Clone::clone).filter(|last| last.document == papers::subject());
    let Some(last) = last else { return false };
    editor().mark_saved(editor().work());
    last.then.take().inspect(|then| then());
    true
}

fn confirm() {
    notice().set(None);
    if !settle() {
        complain("You have changed the case since then, so those changes are not saved. Save it again.");
    }
}

fn last_text() -> String {
    let bytes =
        LAST.with_borrow(|last| last.as_ref().map(|last| js_sys::Uint8Array::new(&last.bytes).to_vec()));
    String::from_utf8(bytes.unwrap_or_default()).unwrap_or_default()
}

fn show_as_text() {
    let Some(last) = LAST.with_borrow(Clone::clone) else { return };
    // The user has no file after all.
    editor().mark_unsaved();
    notice().set(None);
    let name = quoted(&last.name);
    dialog::open("Copy the case as text", move || {
        let text = last_text();
        let is_shown = RwSignal::new(text.len() <= MOST_SHOWN_BYTES);
        let copy = move || {
            let done = move |copied: bool| match copied {
                true => tell("The case is on the clipboard. Paste it into an editor, and save it there."),
                false => {
                    is_shown.try_set(true);
                    complain(
                        "The browser did not allow copying. Select all the text in the box, and copy it yourself.",
                    );
                }
            };
            browser::copy(&last_text(), Closure::once_into_js(done));
        };
        let text_box = move || {
            view! { <textarea class="whole-case" readonly aria-label="The case as text" prop:value=text.clone()></textarea> }
                .into_any()
        };
        ui::stack([
            ui::text(
                "",
                format!(
                    "Copy this text, paste it into an editor such as Notepad, and save it as {name}. Levelize opens \
                     that file like any other case."
                ),
            ),
            ui::when(move || is_shown.get(), text_box),
            ui::buttons([ui::button("Copy to the clipboard", "", copy)]),
            dialog::actions("Close", [("I have saved it", Box::new(confirm))]),
        ])
    });
}
