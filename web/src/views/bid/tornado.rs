//! What matters?

use super::shown::Shown;
use crate::fields::field;
use crate::state::editor;
use crate::ui::{self, chart, labels, problems, table};
use crate::views::papers;
use leptos::prelude::*;
use levelize_core::lnoc::{Driver, Tornado};
use levelize_core::{Node, Path};
use levelize_report::{charts, tables};

/// The two ends of the range under `key`, which are the `usual` ones until the user changes either.
pub(super) fn range(key: &'static str, usual: [f64; 2]) -> AnyView {
    let end = |end: usize| {
        let at = Path::of("sensitivity").key(key);
        let label = format!("{}, {}", labels::entry(&at).label, ["low", "high"][end]);
        let (field, given) = (field(at.index(end)).label(label).placeholder(""), editor().watch(&at));
        let set = move |value: Node| {
            editor().type_in(&at.index(end), |document| {
                if document.at(&at).is_null() {
                    document.set(&at, usual.to_vec());
                }
                document.set(&at.index(end), value.clone());
            });
        };
        let shown = move || match &*given.read() {
            Node::Null => usual[end].into(),
            given => given.items().get(end).cloned().unwrap_or_default(),
        };
        field.showing(Signal::derive(shown)).on_input(Callback::new(set)).view()
    };
    ui::block("ends", [end(0), end(1)])
}

pub(super) fn view(shown: Shown) -> AnyView {
    let asked = shown.ask(&["sensitivity"], |it| Tornado::of(&it.case, it.index, &it.bid));
    let chart = chart::view(asked.derive(|it| Some(charts::analysis::tornado(it))));
    let table = table::view(asked.derive(|it| Some(tables::analysis::tornado(it))));
    let ranges = || {
        ui::stack([
            ui::heading("Ranges"),
            ui::block("pair", Driver::ALL.map(|(_, key, usual)| range(key, usual))),
            ui::hint(
                "A delay moves the first-year price along with the start. If market prices rise in the meantime, \
                 the LNOC therefore falls.",
            ),
        ])
    };
    ui::block(
        "figures",
        [
            ui::stack([
                ui::hint(
                    "This tornado chart changes one input at a time, to show which of them moves the LNOC most.",
                ),
                papers::tornado(),
                shown.answer(asked, chart),
            ]),
            ui::later(ranges),
            problems::guarded(Signal::derive(move || asked.current().is_none()), table),
        ],
    )
}
