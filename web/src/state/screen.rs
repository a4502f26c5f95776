//! What is on show: the view, and the tab or item within it.

use super::lasting::lasting;
use super::view::View;
use leptos::prelude::*;

/// The tab or the item on show, by its position.
#[derive(Clone, Copy, Default)]
pub struct Chosen {
    pub project: RwSignal<usize>,
    /// The tab of the Bid view, by the key of the inputs that it asks for.
    pub pane: RwSignal<String>,
    pub contract: RwSignal<usize>,
    pub calculator: RwSignal<usize>,
    pub cap: RwSignal<usize>,
    pub floor: RwSignal<usize>,
}

#[derive(Clone, Copy)]
pub struct Screen {
    /// Only the editor changes it, since a view may need an example to show.
    pub(super) view: RwSignal<View>,
    pub chosen: Chosen,
    pub shows_report: RwSignal<bool>,
}

thread_local! {
    static SCREEN: Screen = lasting(|| Screen {
        view: RwSignal::new(View::Bid),
        chosen: Chosen::default(),
        shows_report: RwSignal::new(false),
    });
}

pub fn screen() -> Screen {
    SCREEN.with(|screen| *screen)
}

impl Screen {
    pub fn view(&self) -> View {
        self.view.get()
    }
}
