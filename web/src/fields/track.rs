//! Values that go by year.

use super::grid::on_paste;
use super::{Kind, checkbox, field, note, preset_mark};
use crate::state::{editor, preset};
use crate::ui::{self, problems};
use leptos::prelude::*;
use levelize_core::calendar::EnergyYear;
use levelize_core::words::capitalized;
use levelize_core::{Node, Path};

/// Lets a row or a column pasted into `field` fill the list at `path` from `index` on.
fn pasting(path: &Path, index: usize, kind: Kind, field: AnyView) -> AnyView {
    let path = path.clone();
    let paste = move |event| {
        on_paste(&event, &|block| {
            if block.len() > 1 && block.iter().any(|line| line.len() > 1) {
                return Err("It has several rows and several columns. Copy the values alone, as one row or one column.".to_owned());
            }
            editor().edit(|document| {
                let kept = (0..index).map(|at| document.at(&path.index(at)).clone());
                let pasted = block.iter().flatten().map(|typed| typed.map(|typed| kind.take(typed)).into());
                document.set(&path, Node::List(kept.chain(pasted).collect()));
            });
            Ok(())
        });
    };
    view! { <div class="pasting" on:paste=paste>{field}</div> }.into_any()
}

/// The fields of a list from `first` on, with buttons that lengthen and shorten it.
fn tail(
    path: &Path,
    noun: &'static str,
    first: usize,
    kind: Kind,
    unit: Signal<&'static str>,
    label: impl Fn(usize) -> String + Copy + Send + Sync + 'static,
) -> AnyView {
    let (list, at) = (editor().watch(path), StoredValue::new(path.clone()));
    let length = move || list.read().items().len().max(1);
    let cell = move |index: usize| {
        let field =
            field(at.read_value().index(index), Signal::derive(move || label(index)), kind).live_unit(unit);
        pasting(&at.read_value(), index, kind, field.view())
    };
    let add = move || {
        let (last, path) = (untrack(length) - 1, at.get_value());
        editor().edit(|document| document.set(&path.index(last + 1), document.at(&path.index(last)).clone()));
    };
    let remove =
        move || editor().edit(|document| document.remove(&at.read_value().index(untrack(length) - 1)));
    ui::stack([
        ui::block("row years", [ui::each(move || (first..length()).collect(), cell)]),
        ui::buttons([
            ui::button(&format!("Add a {noun}"), "link", add),
            ui::when(
                move || length() > 1,
                move || ui::button(&format!("Remove the last {noun}"), "link", remove),
            ),
        ]),
    ])
}

fn group(path: &Path, legend: String, symbol: &'static str, body: Vec<AnyView>) -> AnyView {
    view! {
        <fieldset class="group" data-path=path.to_string() tabindex="-1">
            <legend>{legend}" "<i>{symbol}</i></legend>
            {ui::stack(body)}
        </fieldset>
    }
    .into_any()
}

/// A plain list, with a value for each year from the first.
pub fn values(
    path: &Path,
    legend: &str,
    kind: Kind,
    unit: Signal<&'static str>,
    hint: &'static str,
) -> AnyView {
    group(
        path,
        legend.to_owned(),
        "",
        vec![tail(path, "year", 0, kind, unit, |index| format!("Year {}", index + 1)), ui::hint(hint)],
    )
}

/// A plain list of the points of a curve.
pub fn numbers(path: &Path, legend: &str, kind: Kind, unit: &'static str) -> AnyView {
    let unit = Signal::stored(unit);
    group(
        path,
        legend.to_owned(),
        "",
        vec![tail(path, "point", 0, kind, unit, |index| format!("Point {}", index + 1))],
    )
}

/// A track that is still being described.
#[must_use]
pub struct Track {
    path: Path,
    what: &'static str,
    symbol: &'static str,
    kind: Kind,
    unit: &'static str,
    by_energy_year: Signal<bool>,
    shows_rounding: bool,
}

/// `what` is as it stands in a sentence. The track goes by energy year.
pub fn track(path: Path, what: &'static str, kind: Kind, unit: &'static str) -> Track {
    Track { path, what, symbol: "", kind, unit, by_energy_year: true.into(), shows_rounding: false }
}

impl Track {
    pub fn symbol(self, symbol: &'static str) -> Track {
        Track { symbol, ..self }
    }

    /// Offers to round to the cent. Any track that is rounded shows so.
    pub fn with_rounding(self) -> Track {
        Track { shows_rounding: true, ..self }
    }

    pub fn by_energy_year(self, is_so: impl Into<Signal<bool>>) -> Track {
        Track { by_energy_year: is_so.into(), ..self }
    }

    pub fn view(self) -> AnyView {
        let Track { path, what, symbol, kind, unit, by_energy_year, shows_rounding } = self;
        let (list, from, assumed) =
            (path.key("values"), editor().watch(&path.key("from")), editor().watch(&path.key("assumed")));
        let year = move |index: usize| {
            from.read().number().filter(|year| year.abs() < 1e4).map(|year| year as i32 + index as i32)
        };
        let label = move |index: usize| match year(index) {
            Some(year) if by_energy_year.get() => EnergyYear(year).to_string(),
            Some(year) => year.to_string(),
            None => format!("Year {}", index + 1),
        };
        let from_label = Signal::derive(move || {
            if by_energy_year.get() { "In energy year" } else { "In year" }.to_owned()
        });
        let span = move || {
            year(0)
                .filter(|year| by_energy_year.get() && *year > 1900)
                .map(|year| format!("Energy year {year} runs from June {} to May {year}.", year - 1))
        };
        let mut fields = vec![
            pasting(&list, 0, kind, field(list.index(0), "First value", kind).unit(unit).view()),
            field(
                path.key("from"),
                from_label,
                if by_energy_year.get_untracked() { Kind::EnergyYear } else { Kind::Year },
            )
            .view(),
        ];
        // The last of a list of growth rates simply goes on.
        if kind != Kind::Rate || editor().peek(|document| !document.at(&path.key("escalation")).is_null()) {
            fields.push(
                field(path.key("escalation"), "Later years rise", Kind::Rate)
                    .unit("%/yr")
                    .placeholder("0")
                    .view(),
            );
        }
        let (rounds, own) = (editor().watch(&path.key("round_to_cents")), StoredValue::new(path.clone()));
        let rounding =
            move || checkbox(own.read_value().key("round_to_cents"), "Round each year's price to the cent");
        let confirm = move || {
            let remove = move || editor().edit(|document| document.remove(&own.read_value().key("assumed")));
            ui::buttons([ui::button("This is no longer assumed", "link", remove)])
        };
        let body = vec![
            ui::row(fields),
            ui::live_text("hint", span),
            tail(&list, "year", 1, kind, Signal::stored(unit), label),
            problems::slot(&path),
            ui::live_text("assumed", move || assumed.read().text().map(|what| format!("Assumed: {what}"))),
            ui::when(move || !assumed.read().is_null() && editor().read(preset::chosen).is_none(), confirm),
            ui::when(move || shows_rounding || !rounds.read().is_null(), rounding),
            preset_mark(what, vec![path.clone()]),
            note(&path),
        ];
        group(&path, capitalized(what), symbol, body)
    }
}
