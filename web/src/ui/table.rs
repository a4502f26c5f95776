//! A table of results, which copies to the clipboard and downloads as CSV.

use super::{buttons, hint, live, named_button, nothing};
use crate::browser;
use crate::state::app;
use leptos::prelude::*;
use levelize_report::{Cell, Row, Table};
use wasm_bindgen::prelude::*;

pub fn view(table: Memo<Option<Table>>) -> AnyView {
    live(move || table.get().filter(|table| !table.rows.is_empty()).map_or_else(nothing, fixed))
}

pub fn fixed(table: Table) -> AnyView {
    let rows =
        table.rows.iter().map(|row| self::row(&table, row, "", &|_, cell| cell.shown().into_any())).collect();
    framed(table, rows)
}

/// `content` draws the cell in a column.
pub fn row(
    table: &Table,
    row: &Row,
    class: &'static str,
    content: &dyn Fn(usize, &Cell) -> AnyView,
) -> AnyView {
    let cells = row.cells.iter().enumerate().map(|(column, cell)| match column {
        0 => view! { <th scope="row">{content(column, cell)}</th> }.into_any(),
        _ => {
            let class = if table.is_numeric(column) { "number" } else { "words" };
            view! { <td class=class>{content(column, cell)}</td> }.into_any()
        }
    });
    view! { <tr class=if row.strong { "strong" } else { class }>{cells.collect::<Vec<_>>()}</tr> }.into_any()
}

/// The title, tools, head and notes of `table` around `rows`.
pub fn framed(table: Table, rows: Vec<AnyView>) -> AnyView {
    let head = table.columns.iter().enumerate().map(|(column, (label, unit))| {
        let class = if table.is_numeric(column) { "number" } else { "words" };
        match label.is_empty() {
            true => view! { <td></td> }.into_any(),
            false => view! { <th scope="col" class=class>{label.clone()}<small>{unit.clone()}</small></th> }
                .into_any(),
        }
    });
    let (head, notes): (Vec<_>, Vec<_>) = (head.collect(), table.notes.iter().map(hint).collect());
    let (title, for_copy) = (table.title.clone(), std::rc::Rc::new(table));
    let table = for_copy.clone();
    let copy = move || {
        let done = |copied: bool| match copied {
            true => app().tell("Copied. Paste it into a spreadsheet."),
            false => app().complain("The browser did not allow copying. Download the table as CSV."),
        };
        browser::copy(&for_copy.to_tsv(), Closure::once_into_js(done));
    };
    let download =
        move || browser::download(&browser::file_name(&table.title, "csv"), &table.to_csv().into());
    let tools = buttons([
        named_button("Copy", Some(format!("Copy {title}")), "quiet", Box::new(copy)),
        named_button("CSV", Some(format!("CSV of {title}")), "quiet", Box::new(download)),
    ]);
    let arrows = |event: web_sys::KeyboardEvent| {
        let steps = [("ArrowUp", -1, 0), ("ArrowDown", 1, 0), ("ArrowLeft", 0, -1), ("ArrowRight", 0, 1)];
        let step = steps.into_iter().find(|step| step.0 == event.key());
        if step
            .and_then(|(_, rows, columns)| browser::move_in_table(&event_target(&event), rows, columns))
            .is_some()
        {
            event.prevent_default();
        }
    };
    view! {
        <figure class="figure">
            <figcaption><h3>{title.clone()}</h3>{tools}</figcaption>
            <div class="scroll" tabindex="0" role="group" aria-label=title on:keydown=arrows>
                <table><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>
            </div>
            {notes}
        </figure>
    }
    .into_any()
}
