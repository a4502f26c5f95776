//! The yearly table, in which a year opens to its months and a figure explains itself.

use super::Shown;
use super::headline::explain;
use crate::ui::{self, table};
use leptos::prelude::*;
use levelize_report::explain::Figure;
use levelize_report::tables::bid::{self, Flow};
use levelize_report::{Cell, Table};
use std::collections::BTreeSet;

pub(super) fn view(shown: Shown) -> AnyView {
    let open = RwSignal::new(BTreeSet::<i32>::new());
    let toggle = move |year: i32| open.update(|open| _ = open.remove(&year) || open.insert(year));
    let draw = move || {
        let Some(it) = shown.outcome.get() else { return ui::nothing() };
        let (years, flows, mut rows) = (bid::years(&it.result), Flow::columns(&it.result), Vec::new());
        let mut on_show =
            years.clone().with_note("Choose a year for its months, or a figure for its formula.");
        on_show.rows.clear();
        for (index, row) in years.rows.iter().enumerate() {
            let year = it.result.years.get(index).map(|row| row.year);
            let is_open = year.is_some_and(|year| open.read().contains(&year));
            let content = |column: usize, cell: &Cell| {
                match (column.checked_sub(1).map(|index| flows[index]), year) {
                (None, None) => cell.shown().into_any(),
                (None, Some(year)) => {
                    view! { <button type="button" aria-expanded=is_open.to_string() on:click=move |_| toggle(year)>{cell.shown()}</button> }.into_any()
                }
                // The arrow keys reach these from the year.
                (Some(flow), _) => {
                    let figure = year.map_or(Figure::PresentValue(flow), |year| Figure::Year(flow, year));
                    view! { <button type="button" tabindex="-1" on:click=move |_| explain(shown, figure)>{cell.shown()}</button> }.into_any()
                }
            }
            };
            rows.push(table::row(&years, row, "", &content));
            on_show.rows.push(row.clone());
            for month in if is_open { bid::months(&it.result, year) } else { Table::default() }.rows {
                rows.push(table::row(&years, &month, "month", &|_, cell| cell.shown().into_any()));
                on_show.rows.push(month);
            }
        }
        table::framed(on_show, rows)
    };
    let months = move || table::view(shown.outcome.derive(|it| Some(bid::months(&it.result, None))));
    ui::stack([ui::live(draw), ui::fold("All months", || false, months)])
}
