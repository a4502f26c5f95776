//! The choice of a form of contract, and the terms that go with it.

use crate::fields::{choice, field, optional, tidy_checkbox, track};
use crate::state::editor;
use crate::state::held::Held;
use crate::state::parts::drop_if_empty;
use crate::state::starters::{self, json};
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::lnoc::Form;
use levelize_core::{Node, Path};

fn form_named(word: Option<&str>) -> Form {
    Form::ALL.iter().copied().find(|form| Some(form.choice().word) == word).unwrap_or(Form::Orec)
}

/// The menu of forms for the project at `project`, with the fields that apply to the chosen one.
pub(super) fn form(project: &Path) -> AnyView {
    let at = project.key("settlement");
    let (table, held, place) = (editor().watch(&at), Held::<Node>::empty(), at.clone());
    // The terms that the new form lacks are put by, and come back with a form that has them.
    let choose = move |word: String| {
        let form = form_named(Some(&word));
        editor().edit(|document| {
            let mut terms = Node::table(held.get().entries().map(|(key, value)| (key, value.clone())));
            for (key, value) in document.at(&place).entries() {
                terms.set(&Path::of(key), value.clone());
            }
            let part = |applies: bool| {
                let part = terms.entries().filter(|(key, _)| *key != "form" && form.takes(key) == applies);
                Node::table(part.map(|(key, value)| (key, value.clone())))
            };
            held.set(part(false));
            document.set(&place, part(true));
            document.set(&place.key("form"), (form != Form::Orec).then_some(form.choice().word));
            drop_if_empty(document, &place);
        });
    };
    let menu = choice(at.key("form")).on_choose(choose);
    let chosen = Memo::new(move |_| form_named(table.read().get("form").text()).choice().word);
    let slot = problems::slot(&at);
    ui::stack([
        menu.explained().view(),
        slot,
        ui::keyed(move || chosen.get(), move |word| terms(&at, form_named(Some(word)))),
    ])
}

fn terms(at: &Path, form: Form) -> AnyView {
    let zone =
        || choice(at.key("reference_zone")).of_names(starters::zone_names).none("The project's own").view();
    let ucap = || {
        optional(
            at.key("reference_ucap"),
            "Settle on a reference UCAP share, not on the project's own",
            |_| json("{}"),
            |at| track(at.clone()).view(),
        )
    };
    let beside =
        [form.takes("reference_zone").then(zone), form.takes("floor").then(|| field(at.key("floor")).view())];
    let beside = ui::block("row wide", beside.into_iter().flatten());
    ui::stack([beside].into_iter().chain(form.takes("reference_ucap").then(ucap)))
}

/// The tick box of curtailment, which applies to every form.
pub(super) fn curtailment(project: &Path) -> AnyView {
    tidy_checkbox(project.down("settlement.curtail_negative"), drop_if_empty)
}
