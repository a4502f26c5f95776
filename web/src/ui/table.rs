//! A table of results, which copies to the clipboard and downloads as CSV.

use super::{block, buttons, hint, keyed, later, live, named_button, nothing};
use crate::browser;
use crate::state::{complain, tell};
use leptos::prelude::*;
use levelize_report::{Cell, Table};
use wasm_bindgen::prelude::*;

/// What a table's elements are built from. While it holds, a new result changes only their text.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Outline {
    /// Each column's label and unit, and whether it holds numbers.
    columns: Vec<(String, String, bool)>,
    /// Whether each row is strong, and its number of cells.
    rows: Vec<(bool, usize)>,
}

impl Outline {
    fn of(table: &Table) -> Option<Outline> {
        let column = |(index, (label, unit)): (usize, &(String, String))| {
            (label.clone(), unit.clone(), table.is_numeric(index))
        };
        let rows: Vec<_> = table.rows.iter().map(|row| (row.strong, row.cells.len())).collect();
        (!rows.is_empty())
            .then(|| Outline { columns: table.columns.iter().enumerate().map(column).collect(), rows })
    }

    fn class(&self, column: usize) -> &'static str {
        if self.columns.get(column).is_some_and(|column| column.2) { "number" } else { "words" }
    }
}

/// Wraps the text of the cell in a row and column, which must stay the first thing in it.
pub type Wrap = Callback<(usize, usize, AnyView), AnyView>;

pub fn view(table: Memo<Option<Table>>) -> AnyView {
    later(move || plain(table))
}

fn plain(table: Memo<Option<Table>>) -> AnyView {
    interactive(table, Callback::new(|(_, _, text)| text))
}

pub fn fixed(table: Table) -> AnyView {
    plain(Memo::new(move |_| Some(table.clone())))
}

pub fn interactive(table: Memo<Option<Table>>, wrap: Wrap) -> AnyView {
    keyed(
        move || table.read().as_ref().and_then(Outline::of),
        move |outline| outline.map_or_else(nothing, |it| build(table, &it, wrap)),
    )
}

fn tools(table: Memo<Option<Table>>, title: &str) -> AnyView {
    let copy = move || {
        let done = |copied: bool| match copied {
            true => tell("Copied. Paste it into a spreadsheet."),
            false => complain("The browser did not allow copying. Download the table as CSV."),
        };
        browser::copy(&table.get_untracked().unwrap_or_default().to_tsv(), Closure::once_into_js(done));
    };
    let download = move || {
        let table = table.get_untracked().unwrap_or_default();
        browser::download(&browser::file_name(&table.title, "csv"), &table.to_csv().into());
    };
    buttons([
        named_button("Copy", Some(format!("Copy {title}")), "quiet", Box::new(copy)),
        named_button("CSV", Some(format!("CSV of {title}")), "quiet", Box::new(download)),
    ])
}

fn arrows(event: web_sys::KeyboardEvent) {
    let steps = [("ArrowUp", -1, 0), ("ArrowDown", 1, 0), ("ArrowLeft", 0, -1), ("ArrowRight", 0, 1)];
    let step = steps.into_iter().find(|step| step.0 == event.key());
    if step
        .and_then(|(_, rows, columns)| browser::move_in_table(&event_target(&event), rows, columns))
        .is_some()
    {
        event.prevent_default();
    }
}

/// Keeps the text of each cell of `body` current. One effect does it for all, which is far quicker than one each.
fn follow_texts(
    body: NodeRef<leptos::html::Tbody>,
    texts: Memo<Vec<Vec<String>>>,
    mut shown: Vec<Vec<String>>,
) {
    let mut nodes: Vec<web_sys::Node> = Vec::new();
    Effect::new(move || {
        let (Some(body), texts) = (body.get(), texts.read()) else { return };
        // A table of another outline is about to be built afresh.
        if *texts == shown || !texts.iter().map(Vec::len).eq(shown.iter().map(Vec::len)) {
            return;
        }
        if nodes.is_empty() {
            let innermost = |cell: web_sys::HtmlElement| {
                std::iter::successors(Some(cell.into()), web_sys::Node::first_child).last()
            };
            nodes = browser::select_all(Some(&body), "th, td").into_iter().filter_map(innermost).collect();
        }
        for ((node, old), new) in nodes.iter().zip(shown.iter_mut().flatten()).zip(texts.iter().flatten()) {
            if old != new {
                node.set_node_value(Some(new));
                old.clone_from(new);
            }
        }
    });
}

fn build(table: Memo<Option<Table>>, outline: &Outline, wrap: Wrap) -> AnyView {
    let head = outline.columns.iter().enumerate().map(|(column, (label, unit, _))| match label.is_empty() {
        true => view! { <td></td> }.into_any(),
        false => view! {
            <th scope="col" class=outline.class(column)>{label.clone()}<small>{unit.clone()}</small></th>
        }
        .into_any(),
    });
    let texts = Memo::new(move |_| {
        let table = table.read();
        let rows = table.iter().flat_map(|table| &table.rows);
        rows.map(|row| row.cells.iter().map(Cell::shown).collect()).collect::<Vec<Vec<String>>>()
    });
    let (first, body) = (texts.get_untracked(), NodeRef::<leptos::html::Tbody>::new());
    follow_texts(body, texts, first.clone());
    let cell = |row: usize, column: usize| {
        let text = first.get(row).and_then(|row| row.get(column)).cloned().unwrap_or_default();
        match (column, wrap.run((row, column, text.into_any()))) {
            (0, content) => view! { <th scope="row">{content}</th> }.into_any(),
            (_, content) => view! { <td class=outline.class(column)>{content}</td> }.into_any(),
        }
    };
    let rows = outline.rows.iter().enumerate().map(|(row, &(strong, cells))| {
        view! {
            <tr class=if strong { "strong" } else { "" }>
                {(0..cells).map(|column| cell(row, column)).collect::<Vec<_>>()}
            </tr>
        }
    });
    let (head, rows): (Vec<_>, Vec<_>) = (head.collect(), rows.collect());
    let title =
        Memo::new(move |_| table.read().as_ref().map(|table| table.title.clone()).unwrap_or_default());
    let notes =
        Memo::new(move |_| table.read().as_ref().map(|table| table.notes.clone()).unwrap_or_default());
    view! {
        <figure class="figure tabular">
            <figcaption><h3>{title}</h3>{live(move || tools(table, &title.read()))}</figcaption>
            <div class="scroll" tabindex="0" role="group" aria-label=title on:keydown=arrows>
                <table><thead><tr>{head}</tr></thead><tbody node_ref=body>{rows}</tbody></table>
            </div>
            {live(move || block("stack notes", notes.read().iter().map(hint)))}
        </figure>
    }
    .into_any()
}
