//! The frame of a view: its tabs, its two columns and its headline.

use super::later::later;
use super::{block, hint, live};
use crate::browser::{reveal, select_all, show_results};
use leptos::prelude::*;
use levelize_core::Path;

/// A row of buttons of which one is current.
pub fn tabs(
    name: &'static str,
    class: &'static str,
    labels: Vec<&'static str>,
    current: Signal<usize>,
    choose: Callback<usize>,
) -> AnyView {
    let tab = |(index, label): (usize, &'static str)| {
        let mark = move || (current.get() == index).then_some("true");
        view! { <button type="button" aria-current=mark on:click=move |_| choose.run(index)>{label}</button> }
    };
    view! {
        <nav class=class aria-label=name>{labels.into_iter().enumerate().map(tab).collect::<Vec<_>>()}</nav>
    }
    .into_any()
}

/// Inputs on the left under a sentence on what the view is for, and results that stay in sight on the right.
/// Each is built in its turn, after the view before has been taken down.
pub fn workspace(purpose: &str, inputs: fn() -> AnyView, results: fn() -> AnyView) -> AnyView {
    let (results, inputs) = (later(results), later(inputs));
    view! {
        <div class="workspace">
            <section class="inputs" id="inputs" aria-label="Inputs" tabindex="-1">
                {skip("Skip the inputs", "#results")}{block("purpose", [hint(purpose)])}{inputs}
            </section>
            <section class="results" id="results" aria-label="Results" tabindex="0">{results}{skip("Back to the inputs", "#inputs")}</section>
            <button type="button" class="ticker" on:click=|_| show_results()><span>"See results"</span></button>
        </div>
    }
    .into_any()
}

/// Each card's label, figure and unit. The figures are withdrawn while there are none that are current.
/// `tally` says how many warnings go with them.
pub fn headline<const N: usize>(
    cards: [(&'static str, &'static str); N],
    figures: impl Fn() -> Option<[String; N]> + Send + Sync + 'static,
    tally: AnyView,
) -> AnyView {
    let cards = live(move || {
        let figures = figures();
        let card = |(index, (label, unit)): (usize, (&'static str, &'static str))| {
            let figure = figures.as_ref().map_or("—".to_owned(), |figures| figures[index].clone());
            view! { <div><span>{label}</span>" "<strong>{figure}</strong>" "<small>{unit}</small></div> }
                .into_any()
        };
        cards.into_iter().enumerate().map(card).collect::<Vec<_>>().into_any()
    });
    block("headline", [cards, tally])
}

/// The sections of the form of the table at `at`. The first is built at once, and the others in turn.
pub fn sections(at: &Path, sections: &[fn(&Path) -> AnyView]) -> AnyView {
    let build = |(index, &section): (usize, &fn(&Path) -> AnyView)| {
        let at = at.clone();
        if index == 0 { section(&at) } else { later(move || section(&at)) }
    };
    block("sections", sections.iter().enumerate().map(build))
}

/// A link that shows only to the keyboard, and leads to the first element that matches `selector`.
pub fn skip(label: &'static str, selector: &'static str) -> AnyView {
    let follow = move |event: web_sys::MouseEvent| {
        // Nothing is ever put in the address.
        event.prevent_default();
        for target in select_all(None, selector).iter().take(1) {
            reveal(target);
            target.scroll_into_view();
        }
    };
    view! { <a class="skip" href="#" on:click=follow>{label}</a> }.into_any()
}
