//! The calls into the scripts of `web/shell`, and small chores of the DOM.

use js_sys::Function;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, File, FileList, HtmlElement};

#[wasm_bindgen(js_namespace = levelizeShell)]
extern "C" {
    pub fn download(name: &str, content: &JsValue);
    pub fn copy(text: &str, done: JsValue);
    pub fn crash(cause: &str);
    #[wasm_bindgen(js_name = downloadsMayBeBlocked)]
    pub fn downloads_may_be_blocked() -> bool;
    /// `configure` hears a host's settings as JSON and its origin, and `refuse` hears why some are not plain data.
    #[wasm_bindgen(js_name = listenToHost)]
    pub fn listen_to_host(configure: JsValue, refuse: JsValue);
    /// Calls `then` before each frame in which `element` has a new size.
    #[wasm_bindgen(js_name = onResize)]
    pub fn on_resize(element: &Element, then: JsValue);
    #[wasm_bindgen(js_name = saveProduct)]
    pub fn save_product();
    /// Gives false once the page has failed.
    pub fn keep(json: &str) -> bool;
    #[wasm_bindgen(js_name = setUnsaved)]
    pub fn set_unsaved(unsaved: bool);
    #[wasm_bindgen(js_name = startJob)]
    pub fn start_job(pack: JsValue, delay_ms: u32, hear: JsValue) -> Function;
}

/// A file name that every system takes, made from a title.
pub fn file_name(title: &str, extension: &str) -> String {
    let words: Vec<&str> =
        title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let stem: String = words.join("-").to_lowercase().chars().take(80).collect();
    format!("{}.{extension}", if stem.is_empty() { "levelize" } else { &stem })
}

pub fn files_of(list: Option<FileList>) -> Vec<File> {
    list.map(|list| (0..list.length()).filter_map(|index| list.get(index)).collect()).unwrap_or_default()
}

/// The elements that match `selector`, under `root` or in the whole page.
pub fn select_all(root: Option<&Element>, selector: &str) -> Vec<HtmlElement> {
    let found = root
        .map_or_else(|| document().query_selector_all(selector), |root| root.query_selector_all(selector));
    let items = |list: web_sys::NodeList| {
        (0..list.length()).filter_map(|index| list.get(index)?.dyn_into().ok()).collect()
    };
    found.map(items).unwrap_or_default()
}

/// Opens whatever `element` is folded into, and moves the focus to it.
pub fn reveal(element: &HtmlElement) {
    let folds = std::iter::successors(Some(Element::from(element.clone())), |it| it.parent_element());
    folds
        .filter_map(|it| it.dyn_into::<web_sys::HtmlDetailsElement>().ok())
        .for_each(|fold| fold.set_open(true));
    let _ = element.focus();
}

/// Goes to the top of the results, which on a phone stand below the form.
pub fn show_results() {
    for results in select_all(None, "#results") {
        reveal(&results);
        results.scroll_into_view();
    }
}

/// Moves the focus among the controls in a table's cells, by so many rows and columns.
pub fn move_in_table(from: &Element, rows: isize, columns: isize) -> Option<()> {
    let (cell, row) = (from.closest("td, th").ok()??, from.closest("tr").ok()??);
    let step = |items: Vec<HtmlElement>, here: &Element, by: isize| {
        let index = items.iter().position(|item| **item == *here)?.checked_add_signed(by)?;
        Some((index, items.get(index)?.clone()))
    };
    let (column, _) = step(select_all(Some(&row), "td, th"), &cell, columns)?;
    let (_, row) = step(select_all(Some(&row.closest("tbody").ok()??), "tr:has(input, button)"), &row, rows)?;
    let control = select_all(Some(select_all(Some(&row), "td, th").get(column)?), "input, button")
        .into_iter()
        .next()?;
    control.focus().ok()
}
