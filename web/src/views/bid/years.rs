//! The yearly table, in which a year opens to its months and a figure explains itself.

use super::headline::explain;
use super::shown::Shown;
use crate::browser::select_all;
use crate::ui::{self, table};
use leptos::prelude::*;
use levelize_report::Cell;
use levelize_report::explain::Figure;
use levelize_report::tables::bid::{self, Flow};
use std::collections::BTreeSet;

pub(super) fn view(shown: Shown) -> AnyView {
    let open = RwSignal::new(BTreeSet::<i32>::new());
    let years = shown.outcome.derive(move |it| {
        let mut table =
            bid::years(&it.result).with_note("Choose a year for its months, or a figure for its formula.");
        for (index, row) in
            it.result.years.iter().enumerate().rev().filter(|(_, row)| open.read().contains(&row.year))
        {
            table.rows.splice(index + 1..index + 1, bid::months(&it.result, Some(row.year)).rows);
        }
        Some(table)
    });
    let year_of = move |row: usize| match years.read().as_ref()?.rows.get(row)?.cells.first()? {
        Cell::Number(year, _) => Some(*year as i32),
        _ => None,
    };
    let toggle = move |row: usize| {
        let Some(year) = untrack(|| year_of(row)) else { return };
        open.update(|open| _ = open.remove(&year) || open.insert(year));
        // The table is built afresh, and the focus must not be lost with the old one.
        let refocus = move || {
            select_all(None, &format!("[data-year='{year}']")).iter().for_each(|button| drop(button.focus()))
        };
        set_timeout(refocus, std::time::Duration::ZERO);
    };
    let show_formula = move |row: usize, column: usize| {
        let Some(flow) =
            untrack(|| shown.outcome.get()).and_then(|it| Flow::columns(&it.result).get(column - 1).copied())
        else {
            return;
        };
        explain(
            shown,
            untrack(|| year_of(row)).map_or(Figure::PresentValue(flow), |year| Figure::Year(flow, year)),
        );
    };
    let wrap = move |(row, column, text): (usize, usize, AnyView)| {
        let is_total = years.read_untracked().as_ref().is_some_and(|table| table.rows.len() == row + 1);
        match (column, untrack(|| year_of(row))) {
            (0, Some(year)) => {
                let is_open = open.read_untracked().contains(&year).to_string();
                view! {
                    <button type="button" data-year=year aria-expanded=is_open on:click=move |_| toggle(row)>
                        {text}
                    </button>
                }.into_any()
            }
            (_, None) if !is_total => view! { <span class="month">{text}</span> }.into_any(),
            (0, None) => text,
            // The arrow keys reach these from the year.
            _ => view! {
                <button type="button" tabindex="-1" on:click=move |_| show_formula(row, column)>{text}</button>
            }.into_any(),
        }
    };
    // Years open and close with the dates, which changes what each row is.
    let span = shown.outcome.derive(|it| Some(it.bid.years()));
    let table =
        ui::keyed(move || (span.get(), open.get()), move |_| table::interactive(years, Callback::new(wrap)));
    let months = move || table::view(shown.outcome.derive(|it| Some(bid::months(&it.result, None))));
    ui::stack([table, ui::fold("All months", || false, months)])
}
