//! What the catalogue has to say about a field. It shows while the field has the focus, and screen readers read it.

use leptos::prelude::*;
use levelize_core::fields::Field;
use levelize_core::words::{figure, grouped, percent};

/// A symbol of New Jersey's formula, and what it stands for.
pub type Symbol = (&'static str, &'static str);

/// The field's label, its help sentence, its usual range and what holds if it is left empty.
pub(super) fn words(entry: &Field) -> String {
    let show = |value: f64| match value {
        _ if entry.is_percent() => percent(value),
        _ if value.abs() >= 1e4 => grouped(value, 0),
        _ => figure(value),
    };
    let mut words = format!("{}. {}", entry.label, entry.help);
    if let Some(usual) = entry.usual.filter(|usual| !usual.per_mw) {
        let unit = if entry.is_percent() { "" } else { entry.shown_unit() };
        words += &format!(" Usually {}.", format!("{} {unit}", usual.words(show)).trim_end());
    }
    if !entry.left_out.is_empty() {
        words += &format!(" If left empty: {}.", entry.left_out);
    }
    words
}

pub(super) fn view(id: usize, words: String) -> AnyView {
    let help = (!words.is_empty()).then(|| view! { <p class="help" id=format!("help-{id}")>{words}</p> });
    help.into_any()
}
