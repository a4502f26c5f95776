//! What matters?

use super::shown::{Shown, Valued};
use crate::fields::{field, picker};
use crate::follow::{CACHE, Outcome};
use crate::state::editor;
use crate::ui::{self, chart, labels, problems, table};
use crate::views::papers;
use leptos::prelude::*;
use levelize_core::finance::Plan;
use levelize_core::lnoc::{BreakEvenTornado, Driver, Tornado};
use levelize_core::{Node, Path, Problems};
use levelize_report::charts::{self, Plot};
use levelize_report::{Table, tables};

/// The two ends of the range under `key`, which are the `usual` ones until the user changes either.
fn range(key: &'static str, usual: [f64; 2]) -> AnyView {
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

/// The tornado of the LNOC or of the break-even price: its chart under its problems, and its table.
fn figures<T: Send + Sync>(
    shown: Shown,
    asked: Outcome<Option<T>>,
    plot: fn(&T) -> Plot,
    rows: fn(&T) -> Table,
) -> [AnyView; 2] {
    let none = move || {
        let why = "No price earns the target return, so there is no break-even price to move.";
        asked.current()?.is_none().then(|| why.to_owned())
    };
    let chart = chart::view(asked.derive(move |it| it.as_ref().map(plot)));
    let table = table::view(asked.derive(move |it| it.as_ref().map(rows)));
    [
        shown.answer(asked, ui::stack([ui::live_text("callout", none), chart])),
        problems::guarded(Signal::derive(move || asked.current().is_none()), table),
    ]
}

fn of_break_even(it: Valued) -> Result<Option<BreakEvenTornado>, Problems> {
    let (plan, _) = CACHE.with_borrow_mut(|cache| Plan::of(&it.case, it.index, &it.bid, cache))?;
    plan.map_or(Ok(None), |plan| BreakEvenTornado::of(&it.case, it.index, &it.bid, &plan))
}

pub(super) fn view(shown: Shown) -> AnyView {
    let costs = editor().watch(&shown.at().key("finance"));
    let has_costs = Memo::new(move |_| !costs.read().is_null());
    let measure = RwSignal::new("lnoc".to_owned());
    let menu = move || {
        let options = [("lnoc", "The LNOC"), ("break-even", "The break-even price")];
        let options = Signal::stored(options.map(|(key, words)| (key.to_owned(), words.to_owned())).to_vec());
        ui::block(
            "row wide",
            [picker("Show what moves", options, move || measure.get(), move |it| measure.set(it))],
        )
    };
    let shows_costs = move || usize::from(has_costs.get() && *measure.read() != "lnoc");
    ui::stack([
        ui::hint("This tornado chart changes one input at a time, to show which of them matters most."),
        ui::when(move || has_costs.get(), menu),
        papers::tornado(),
        ui::keyed(shows_costs, move |shows_costs| tornado(shown, shows_costs == 1)),
    ])
}

fn tornado(shown: Shown, of_costs: bool) -> AnyView {
    let [chart, table] = if of_costs {
        let asked = shown.ask(&["sensitivity", "finance"], of_break_even);
        figures(shown, asked, charts::analysis::break_even_tornado, tables::analysis::break_even_tornado)
    } else {
        let asked = shown.ask(&["sensitivity"], |it| Tornado::of(&it.case, it.index, &it.bid).map(Some));
        figures(shown, asked, charts::analysis::tornado, tables::analysis::tornado)
    };
    let ranges = move || {
        let drivers = Driver::COSTS.into_iter().filter(|_| of_costs).chain(Driver::ALL);
        let drivers = drivers.filter(|(driver, ..)| !(of_costs && *driver == Driver::DiscountRate));
        ui::stack([
            ui::heading("Ranges"),
            ui::block("pair", drivers.map(|(_, key, usual)| range(key, usual))),
            ui::hint(if of_costs {
                "A delay moves the first-year price along with the start, and costs that have a dollar year rise in \
                 the meantime. The loan is sized anew at each end of a range."
            } else {
                "A delay moves the first-year price along with the start. If market prices rise in the meantime, \
                 the LNOC therefore falls."
            }),
        ])
    };
    ui::block("figures", [chart, ui::later(ranges), table])
}
