//! A table of numbers that takes a block pasted from a spreadsheet.

use super::kind::Kind;
use super::paste::{Block, on_paste};
use super::small_files::{read_small, template_button};
use super::text_box::TextBox;
use crate::browser;
use crate::state::editor;
use crate::state::problems::Remarks;
use crate::ui::{self, fresh_id, labels, problems};
use leptos::prelude::*;
use levelize_core::calendar::MONTH_NAMES;
use levelize_core::problem::Step;
use levelize_core::words::count;
use levelize_core::{Node, Path};
use levelize_import::{Template, read_block_file};
use std::sync::Arc;

/// How the cells lie in the case.
#[derive(Clone, Copy)]
enum GridLayout {
    /// A list of 12 months under each of these keys.
    Monthly(&'static [&'static str]),
    /// 12 lists of 24 hours.
    MonthHour,
    /// Any number of rows, each a list.
    Rows,
}

#[derive(Clone)]
pub struct Grid {
    path: Path,
    layout: GridLayout,
    columns: Vec<(String, Kind)>,
    template: Template,
}

/// The rows on show at a time. Hundreds of them would take a second to build.
const PAGE: usize = 24;

impl Grid {
    /// Twelve months, with a column for each of these keys of the table at `path`.
    pub fn monthly(path: &Path, keys: &'static [&'static str], template: Template) -> Grid {
        let column = |key: &&str| {
            let entry = labels::entry(&path.key(key));
            let words = [entry.label, entry.shown_unit()].into_iter().filter(|it| !it.is_empty());
            (words.collect::<Vec<_>>().join(", "), Kind::of(&entry))
        };
        Grid {
            path: path.clone(),
            layout: GridLayout::Monthly(keys),
            columns: keys.iter().map(column).collect(),
            template,
        }
    }

    pub fn month_hour(path: &Path, kind: Kind, template: Template) -> Grid {
        let columns = (0..24).map(|hour| (format!("{hour:02}:00"), kind)).collect();
        Grid { path: path.clone(), layout: GridLayout::MonthHour, columns, template }
    }

    /// Any number of rows under these headings.
    pub fn rows(path: &Path, columns: &[(&str, Kind)], template: Template) -> Grid {
        let columns = columns.iter().map(|&(label, kind)| (label.to_owned(), kind)).collect();
        Grid { path: path.clone(), layout: GridLayout::Rows, columns, template }
    }

    /// From the grid's own place.
    fn cell(&self, row: usize, column: usize) -> Path {
        match self.layout {
            GridLayout::Monthly(keys) => Path::default().key(keys[column]).index(row),
            _ => Path::default().index(row).index(column),
        }
    }

    fn place(&self, row: usize, column: usize) -> Path {
        Path([self.path.0.clone(), self.cell(row, column).0].concat())
    }

    fn has_months(&self) -> bool {
        !matches!(self.layout, GridLayout::Rows)
    }

    /// Makes every cell of a table of months exist, so that an empty one is asked for by itself.
    fn pad(&self, document: &mut Node) {
        for (row, column) in (0..12)
            .filter(|_| self.has_months())
            .flat_map(|row| (0..self.columns.len()).map(move |column| (row, column)))
        {
            document.place(&self.place(row, column));
        }
    }

    /// Fills cells from (`row`, `column`). A block that fits only the other way round is turned.
    fn fill(&self, mut block: Block, (row, column): (usize, usize), whole: bool) -> Result<(), String> {
        let (height, width) = (block.len(), block.iter().map(Vec::len).max().unwrap_or(0));
        let room = (if self.has_months() { 12 - row } else { 5000 }, self.columns.len() - column);
        let fits = |height, width| {
            height <= room.0
                && width <= room.1
                && (!whole || (width == room.1 && (height == 12 || !self.has_months())))
        };
        if !fits(height, width) && self.has_months() && fits(width, height) {
            block = (0..width)
                .map(|at| block.iter().map(|line| line.get(at).copied().flatten()).collect())
                .collect();
        } else if !fits(height, width) {
            let rows =
                if self.has_months() { format!("{} by ", count(room.0, "row")) } else { String::new() };
            return Err(format!(
                "It has {} by {} of numbers, and the table takes {rows}{} from here. Nothing was changed.",
                count(height, "row"),
                count(width, "column"),
                count(room.1, "column")
            ));
        }
        editor().edit(|document| {
            match self.layout {
                GridLayout::Monthly(keys) if whole => {
                    keys.iter().for_each(|key| document.remove(&self.path.key(key)))
                }
                _ if whole => document.set(&self.path, Node::List(Vec::new())),
                _ => {}
            }
            self.pad(document);
            for (down, line) in block.iter().enumerate() {
                for (across, typed) in line.iter().enumerate() {
                    let kind = self.columns[column + across].1;
                    document
                        .set(&self.place(row + down, column + across), typed.map(|typed| kind.take(typed)));
                }
            }
        });
        Ok(())
    }

    fn row_view(
        self: &Arc<Grid>,
        row: usize,
        id: usize,
        values: Memo<Node>,
        remarks: Memo<Remarks>,
    ) -> AnyView {
        let label = if self.has_months() { MONTH_NAMES[row].to_owned() } else { (row + 1).to_string() };
        let cells = self.columns.iter().enumerate().map(|(column, (heading, kind))| {
            let (cell, place, grid) = (self.cell(row, column), self.place(row, column), self.clone());
            let (own, target, whole) = (place.clone(), place.clone(), self.clone());
            let set = move |value: Node| {
                editor().type_in(&target, |document| {
                    whole.pad(document);
                    document.set(&target, value.clone());
                });
            };
            let input = TextBox {
                path: Some(&place),
                kind: *kind,
                value: Memo::new(move |_| values.read().at(&cell).clone()).into(),
                set: Callback::new(set),
                remarks: Memo::new(move |_| remarks.read().at(&own)),
                id,
                name: Some(format!("{label}, {heading}")),
                placeholder: String::new(),
            };
            let paste = move |event| on_paste(&event, &|block| grid.fill(block, (row, column), false));
            view! { <td on:paste=paste>{input.view()}</td> }
        });
        view! { <tr><th scope="row">{label.clone()}</th>{cells.collect::<Vec<_>>()}</tr> }.into_any()
    }

    pub fn view(self) -> AnyView {
        ui::later(move || self.clone().build())
    }

    fn build(self) -> AnyView {
        let (grid, id, values, root) =
            (Arc::new(self.clone()), fresh_id(), editor().watch(&self.path), self.path.clone());
        let remarks = problems::watch(move |at| at.starts_with(&root));
        let has_months = self.has_months();
        let height = move || if has_months { 12 } else { values.read().items().len().max(1) };
        let page = RwSignal::new(0_usize);
        let on_show = move || {
            let first = page.get().min((height() - 1) / PAGE) * PAGE;
            first..height().min(first + PAGE)
        };
        let depth = self.path.0.len();
        Effect::new(move || {
            if let Some(Step::Index(row)) = remarks.read().error.as_ref().and_then(|it| it.path.0.get(depth))
            {
                page.set(row / PAGE);
            }
        });
        let (for_rows, for_file, list) = (grid.clone(), grid, StoredValue::new(self.path.clone()));
        let rows =
            ui::each(move || on_show().collect(), move |row| for_rows.row_view(row, id, values, remarks));
        let arrows = |event: web_sys::KeyboardEvent| {
            let step = [("ArrowUp", -1), ("ArrowDown", 1), ("Enter", 1)]
                .into_iter()
                .find(|step| step.0 == event.key());
            if step.and_then(|(_, rows)| browser::move_in_table(&event_target(&event), rows, 0)).is_some() {
                event.prevent_default();
            }
        };
        let load = move |files: Vec<web_sys::File>| {
            let grid = for_file.clone();
            read_small(files[0].clone(), move |bytes| {
                grid.fill(read_block_file(bytes).map_err(|error| error.message)?, (0, 0), true)
            });
        };
        let mut tools =
            vec![ui::file_button("Load a file", "small", false, load), template_button(self.template)];
        if !has_months {
            let last =
                move || list.read_value().index(values.read_untracked().items().len().saturating_sub(1));
            tools.push(ui::button("Add a row", "small", move || {
                editor().edit(|it| _ = it.push(&list.read_value(), Node::List(Vec::new())))
            }));
            tools.push(ui::button("Remove the last row", "small", move || {
                editor().edit(|document| document.remove(&last()))
            }));
        }
        let pages = move || {
            let turn = move |by: isize| page.set((untrack(on_show).start / PAGE).saturating_add_signed(by));
            ui::buttons([
                ui::button("Earlier rows", "small", move || turn(-1)),
                ui::button("Later rows", "small", move || turn(1)),
                ui::live_text("hint", move || {
                    Some(format!("{} to {} of {}", on_show().start + 1, on_show().end, height()))
                }),
            ])
        };
        view! {
            <div class="stack">
                <div class="scroll grid" on:keydown=arrows data-path=self.path.to_string() tabindex="-1">
                    <table aria-label=labels::entry(&self.path).label>
                        <thead>
                            <tr><td></td>{self.columns.into_iter().map(|(label, _)| view! {
                                <th scope="col">{label}</th>
                            }).collect::<Vec<_>>()}</tr>
                        </thead>
                        <tbody>{rows}</tbody>
                    </table>
                </div>
                <div id=format!("about-{id}")>
                    {problems::message(remarks)}{ui::when(move || PAGE < height(), pages)}{ui::hint("Paste a block from Excel into its first cell.")}
                </div>
                {ui::buttons(tools)}
            </div>
        }
        .into_any()
    }
}
