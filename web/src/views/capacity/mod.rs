//! The Capacity market view: offer caps and offer floors.

mod cap;
mod floor;

use super::example_banner;
use crate::state::{View, app};
use crate::ui;
use leptos::prelude::*;
use levelize_core::Path;

/// The position that `chosen` holds, while the list at `key` has it.
fn existing(key: &'static str, chosen: RwSignal<usize>) -> impl Fn() -> Option<usize> + Copy {
    move || Some(chosen.get()).filter(|index| app().read(|document| *index < document.get(key).items().len()))
}

/// Each card's label, figure and unit. The figures are withdrawn while there are none that are current.
fn headline<const N: usize>(
    cards: [(&'static str, &'static str); N],
    figures: impl Fn() -> Option<[String; N]> + Send + Sync + 'static,
) -> AnyView {
    ui::live(move || {
        let figures = figures();
        let card = |(index, (label, unit)): (usize, (&'static str, &'static str))| {
            let figure = figures.as_ref().map_or("—".to_owned(), |figures| figures[index].clone());
            view! { <div><span>{label}</span>" "<strong>{figure}</strong>" "<small>{unit}</small></div> }
                .into_any()
        };
        ui::block("headline", cards.into_iter().enumerate().map(card))
    })
}

pub fn view() -> AnyView {
    let has_only_floors =
        app().peek(|document| document.get("offer_caps").is_null() && !document.get("mopr").is_null());
    let part = RwSignal::new(usize::from(has_only_floors));
    let start_blank = || {
        app().edit(|document| {
            View::CapacityMarket.keys().iter().for_each(|key| document.remove(&Path::of(key)));
            cap::add(document);
        });
    };
    let (cap, floor) = (RwSignal::new(0), RwSignal::new(0));
    let inputs = ui::stack([
        example_banner(
            View::CapacityMarket,
            "The unit and its financing are made up. The floor is PSEG's own example.",
            "Start blank",
            start_blank,
        ),
        ui::tabs(
            "Calculators",
            "tabs",
            vec!["Offer cap", "Offer floor"],
            part.into(),
            Callback::new(move |index| part.set(index)),
        ),
        ui::keyed(
            move || part.get(),
            move |part| if part == 0 { cap::inputs(cap) } else { floor::inputs(floor) },
        ),
    ]);
    ui::workspace(
        inputs,
        ui::keyed(
            move || part.get(),
            move |part| if part == 0 { cap::results(cap) } else { floor::results(floor) },
        ),
    )
}
