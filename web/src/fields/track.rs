//! Values that go by year.

use super::help::Symbol;
use super::input::field;
use super::kind::Kind;
use super::notes::{note, preset_mark};
use super::paste::on_paste;
use super::ticks::checkbox;
use crate::state::editor;
use crate::ui::{self, labels, problems};
use leptos::prelude::*;
use levelize_core::{Node, Path};

/// Lets a row or a column pasted into `field` fill the list at `path` from `index` on.
fn pasting(path: &Path, index: usize, field: AnyView) -> AnyView {
    let (path, kind) = (path.clone(), Kind::of(&labels::entry(path)));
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

/// The label of the value at a position in the list at a place.
type Label = fn(&Node, &Path, usize) -> String;

/// The places that decide what the years of the track at `path` are called.
fn naming(path: &Path) -> Vec<Path> {
    vec![path.key("from"), path.parent().key("years"), Path::of("rec.years")]
}

fn value_field(list: &Path, index: usize, label: Label, unit: Option<Signal<&'static str>>) -> AnyView {
    let own = list.clone();
    let field = field(list.index(index)).placeholder("");
    let field =
        field.label(editor().derive(naming(&list.parent()), move |document| label(document, &own, index)));
    pasting(list, index, if let Some(unit) = unit { field.unit(unit) } else { field }.view())
}

/// The fields of a list from `first` on, with buttons that lengthen and shorten it.
fn tail(
    path: &Path,
    noun: &'static str,
    first: usize,
    label: Label,
    unit: Option<Signal<&'static str>>,
) -> AnyView {
    let (list, at) = (editor().watch(path), StoredValue::new(path.clone()));
    let length = move || list.read().items().len().max(1);
    let cell = move |index: usize| value_field(&at.read_value(), index, label, unit);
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

fn group(path: &Path, symbol: Option<Symbol>, body: Vec<AnyView>) -> AnyView {
    let symbol = symbol.map(|(symbol, meaning)| format!(" {symbol}: {meaning}"));
    view! {
        <fieldset class="group" data-path=path.to_string() tabindex="-1">
            <legend>{labels::entry(path).label}<small>{symbol}</small></legend>
            {ui::stack(body)}
        </fieldset>
    }
    .into_any()
}

/// A plain list, with a value for each year from the first. `unit` is for one that the catalogue leaves open.
pub fn values(path: &Path, unit: Option<Signal<&'static str>>) -> AnyView {
    let years = tail(path, "year", 0, |_, _, index| format!("Year {}", index + 1), unit);
    group(
        path,
        None,
        vec![years, ui::hint("You can paste a row or a column from Excel into the first year.")],
    )
}

/// A plain list of the points of a curve.
pub fn numbers(path: &Path) -> AnyView {
    group(path, None, vec![tail(path, "point", 0, |_, _, index| format!("Value {}", index + 1), None)])
}

/// A track that is still being described.
#[must_use]
pub struct Track {
    path: Path,
    symbol: Option<Symbol>,
    shows_rounding: bool,
}

pub fn track(path: Path) -> Track {
    Track { path, symbol: None, shows_rounding: false }
}

impl Track {
    pub fn symbol(self, symbol: Symbol) -> Track {
        Track { symbol: Some(symbol), ..self }
    }

    /// Offers to round to the cent. Any track that is rounded shows so.
    pub fn with_rounding(self) -> Track {
        Track { shows_rounding: true, ..self }
    }

    pub fn view(self) -> AnyView {
        let Track { path, symbol, shows_rounding } = self;
        let (list, own, kind) =
            (path.key("values"), StoredValue::new(path.clone()), Kind::of(&labels::entry(&path)));
        let label: Label = |document, list, index| labels::track_value(document, &list.parent(), index);
        let by_energy_year =
            editor().derive(naming(&path), move |it| labels::goes_by_energy_year(it, &own.read_value()));
        let from = editor().watch(&path.key("from"));
        let span = move || {
            let year = from
                .read()
                .number()
                .filter(|year| by_energy_year.get() && (1901.0..3000.0).contains(year))?;
            Some(format!("Energy year {year} runs from June {} to May {year}.", year - 1.0))
        };
        let year_kind = if by_energy_year.get_untracked() { Kind::EnergyYear } else { Kind::Year };
        let mut fields = vec![value_field(&list, 0, label, None)];
        // The last of a list of growth rates simply goes on.
        if kind != Kind::Rate || editor().peek(|document| !document.at(&path.key("escalation")).is_null()) {
            fields.push(field(path.key("escalation")).view());
        }
        fields.push(field(path.key("from")).kind(year_kind).view());
        let rounds = editor().watch(&path.key("round_to_cents"));
        let rounding = move || checkbox(own.read_value().key("round_to_cents"));
        let body = vec![
            ui::row(fields),
            problems::slot(&path),
            ui::live_text("hint", span),
            tail(&list, "year", 1, label, None),
            ui::when(move || shows_rounding || !rounds.read().is_null(), rounding),
            preset_mark(&path),
            note(&path),
        ];
        group(&path, symbol, body)
    }
}
