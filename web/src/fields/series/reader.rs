//! Reads a file in a worker, and offers each guess about it for change.

use super::words::{summary, unit_options};
use crate::fields::{Options, fixed_options, picker};
use crate::jobs::{Answer, Job, Task};
use crate::ui::{self, chart};
use leptos::prelude::*;
use levelize_core::series::{Quantity, ReadOptions};
use levelize_core::{Node, Path};
use levelize_import::{Offered, ReadError, Reading};
use levelize_report::charts;
use send_wrapper::SendWrapper;
use serde::Deserialize;
use web_sys::{Blob, File};

/// A file, or a pasted block.
#[derive(Clone)]
pub struct Source {
    pub name: String,
    pub(super) content: SendWrapper<Blob>,
}

impl Source {
    pub fn file(file: File) -> Source {
        Source { name: file.name(), content: SendWrapper::new(file.into()) }
    }
}

type Attempt = Option<Result<Reading, ReadError>>;

/// Reads a file again whenever one of its choices is changed.
#[derive(Clone, Copy)]
pub(super) struct Reader {
    quantity: Quantity,
    /// The user's answers, by the keys of `ReadOptions`.
    answers: RwSignal<Node>,
    read: RwSignal<Attempt>,
    is_current: RwSignal<bool>,
    job: Job,
}

impl Reader {
    pub fn new(source: Source, quantity: Quantity) -> Reader {
        let reader = Reader {
            quantity,
            answers: RwSignal::new(Node::table([])),
            read: RwSignal::new(None),
            is_current: RwSignal::new(false),
            job: Job::new(),
        };
        Effect::new(move || {
            let answers = ReadOptions::deserialize(&reader.answers.get()).unwrap_or_default();
            let refuse = move |message| {
                reader.read.set(Some(Err(ReadError { message, ask: None, offered: Offered::default() })))
            };
            if let Some(why) = crate::transfer::too_large(&source.name, &source.content) {
                return refuse(why);
            }
            reader.is_current.set(false);
            let task = Task::Read(ReadOptions { quantity: Some(quantity), ..answers });
            reader.job.start(task, vec![Blob::clone(&source.content)], 0, move |answer, _| {
                reader.is_current.set(true);
                match answer {
                    Answer::Read(read) => reader.read.set(Some(read)),
                    Answer::Failed(why) => refuse(why),
                    _ => {}
                }
            });
        });
        reader
    }

    /// The series, once nothing about it is open.
    pub fn reading(&self) -> Option<Reading> {
        let reading = self.read.get()?.ok().filter(|_| self.is_current.get())?;
        (reading.used.unit.is_some() || self.quantity != Quantity::Output).then_some(reading)
    }

    /// The menu of one choice, while it has options and is either in use or asked for.
    fn menu(self, key: &'static str, label: &'static str, options: Signal<Options>) -> AnyView {
        let settled = Memo::new(move |_| {
            let used = self
                .read
                .read()
                .as_ref()
                .and_then(|read| serde_json::to_value(&read.as_ref().ok()?.used).ok());
            let answer = self.answers.read().get(key).text().map(String::from);
            answer.or_else(|| Some(used?.get(key)?.as_str()?.to_owned()))
        });
        let is_asked = move || match &*self.read.read() {
            Some(Err(error)) => error.ask.is_some_and(|choice| choice.key() == key),
            Some(Ok(_)) => matches!(key, "unit" | "clock" | "column"),
            None => false,
        };
        let choose = move |value: String| {
            let mut answers = self.answers.write();
            // Another sheet has other columns and nodes.
            ["column", "node"]
                .iter()
                .filter(|_| key == "sheet")
                .for_each(|key| answers.remove(&Path::of(key)));
            answers.set(&Path::of(key), Some(value).filter(|value| !value.is_empty()));
        };
        let is_shown = move || !options.read().is_empty() && (settled.read().is_some() || is_asked());
        ui::when(is_shown, move || picker(label, options, move || settled.get().unwrap_or_default(), choose))
    }

    pub fn view(self) -> AnyView {
        let offered = move |part: fn(&Offered) -> &Vec<String>| -> Signal<Options> {
            // A failed read may not get as far as listing them, and the user must still be able to go back.
            Memo::new(move |last: Option<&Options>| {
                let read = self.read.read();
                let names = read
                    .as_ref()
                    .map(|read| part(read.as_ref().map_or_else(|error| &error.offered, |it| &it.offered)));
                match (names.filter(|names| !names.is_empty()), &*read) {
                    (None, Some(Err(_))) => last.cloned().unwrap_or_default(),
                    (names, _) => {
                        names.into_iter().flatten().map(|name| (name.clone(), name.clone())).collect()
                    }
                }
            })
            .into()
        };
        let clocks = [
            ("eastern", "Eastern, with daylight saving"),
            ("est", "Eastern Standard all year"),
            ("utc", "UTC"),
        ];
        let menus = ui::block(
            "row wide",
            [
                self.menu("sheet", "Sheet", offered(|it| &it.sheets)),
                self.menu("node", "Node", offered(|it| &it.nodes)),
                self.menu("column", "Column", offered(|it| &it.columns)),
                self.menu("unit", "Unit", Signal::stored(unit_options(self.quantity))),
                self.menu("clock", "Clock", fixed_options(&clocks)),
                self.menu(
                    "stamp",
                    "A time marks",
                    fixed_options(&[("beginning", "The hour's beginning"), ("ending", "The hour's end")]),
                ),
                self.menu(
                    "date_order",
                    "Dates are",
                    fixed_options(&[("month-first", "Month first"), ("day-first", "Day first")]),
                ),
                self.menu(
                    "decimal",
                    "Decimal mark",
                    fixed_options(&[("point", "Point"), ("comma", "Comma")]),
                ),
                self.menu(
                    "epoch",
                    "Date serials count from",
                    fixed_options(&[("excel-1900", "1900"), ("excel-1904", "1904")]),
                ),
            ],
        );
        let plot = Memo::new(move |_| {
            let read = self.read.read();
            let it = read.as_ref()?.as_ref().ok()?;
            let unit = it.used.unit.map_or(
                if self.quantity == Quantity::Price {
                    "$/MWh, as no unit is named"
                } else {
                    "As in the file"
                },
                |unit| unit.name(),
            );
            Some(if it.month_hour {
                charts::series::month_hour(it.hours.values())
            } else {
                charts::series::preview(&it.hours, it.first, unit)
            })
        });
        let words = move || match self.read.get() {
            None => ui::nothing(),
            Some(Err(error)) => {
                ui::text(if error.ask.is_some() { "callout" } else { "callout error" }, error.message)
            }
            Some(Ok(it)) if it.used.unit.is_none() && self.quantity == Quantity::Output => ui::text(
                "callout",
                format!("The file does not name its unit. Choose it. {}", summary(&it.hours, it.first, None)),
            ),
            Some(Ok(it)) if it.month_hour => ui::text("title", "A table of 12 months by 24 hours."),
            Some(Ok(it)) => ui::text("title", summary(&it.hours, it.first, it.used.unit)),
        };
        let assumptions = move || {
            ui::bullets(
                "hint",
                self.read.get().and_then(Result::ok).map(|it| it.assumptions).unwrap_or_default(),
            )
        };
        let shown = ui::stack([
            view! { <div role="status">{ui::live(words)}</div> }.into_any(),
            chart::view(plot),
            ui::live(assumptions),
        ]);
        ui::stack([
            menus,
            ui::progress(self.job, "Reading the file"),
            ui::problems::guarded(
                Signal::derive(move || !self.is_current.get() && plot.read().is_some()),
                shown,
            ),
        ])
    }
}
