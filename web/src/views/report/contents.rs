//! What the user has chosen for the printed report to hold.

use crate::fields::tick;
use crate::state::lasting;
use crate::ui;
use leptos::prelude::*;
use levelize_core::Results;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Topic {
    Charts,
    Years,
    Ratepayers,
    Valuations,
    Uncertainty,
    Inputs,
    Method,
}

thread_local! {
    static LEFT_OUT: RwSignal<Vec<Topic>> = lasting(RwSignal::default);
}

pub fn left_out() -> RwSignal<Vec<Topic>> {
    LEFT_OUT.with(|topics| *topics)
}

impl Topic {
    pub const ALL: [Topic; 7] = [
        Topic::Charts,
        Topic::Years,
        Topic::Ratepayers,
        Topic::Valuations,
        Topic::Uncertainty,
        Topic::Inputs,
        Topic::Method,
    ];

    pub fn label(self) -> &'static str {
        match self {
            Topic::Charts => "Charts",
            Topic::Years => "Yearly tables",
            Topic::Ratepayers => "Costs and benefits",
            Topic::Valuations => "Alternative valuations",
            Topic::Uncertainty => "Monte Carlo",
            Topic::Inputs => "Inputs",
            Topic::Method => "Method",
        }
    }

    pub fn is_wanted(self) -> bool {
        !left_out().read_untracked().contains(&self)
    }

    /// Whether a report of `results` has anything on it.
    pub fn is_in(self, results: &Results) -> bool {
        match self {
            Topic::Years | Topic::Ratepayers => !results.projects.is_empty(),
            Topic::Valuations => !results.scenarios.is_empty(),
            Topic::Uncertainty => results.simulation.is_some(),
            Topic::Charts | Topic::Inputs | Topic::Method => true,
        }
    }
}

pub fn ticks(topics: Signal<Vec<Topic>>) -> AnyView {
    let topic = |topic: Topic| {
        let set = move |on: bool| {
            left_out().update(|all| if on { all.retain(|it| *it != topic) } else { all.push(topic) })
        };
        tick(topic.label(), move || !left_out().read().contains(&topic), set)
    };
    ui::block("controls", [ui::each(move || topics.get(), topic)])
}
