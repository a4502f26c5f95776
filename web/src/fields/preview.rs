//! A file is shown as it was read, with each guess open to change, before it touches the case.

use super::series::{summary, unit_options};
use super::{Kind, Options, fixed_options, loose_field, picker};
use crate::jobs::{Answer, Job, Task};
use crate::state::app;
use crate::ui::{self, chart, dialog};
use leptos::prelude::*;
use levelize_core::series::{Quantity, ReadOptions, Unit};
use levelize_core::words::{count, figure, grouped, quoted};
use levelize_core::{Node, Path};
use levelize_import::case::{attach, quantity_at};
use levelize_import::{Offered, ReadError, Reading};
use levelize_report::charts;
use send_wrapper::SendWrapper;
use serde::Deserialize;
use web_sys::{Blob, File};

/// A file, or a pasted block.
#[derive(Clone)]
pub struct Source {
    pub name: String,
    content: SendWrapper<Blob>,
}

impl Source {
    pub fn file(file: File) -> Source {
        Source { name: file.name(), content: SendWrapper::new(file.into()) }
    }
}

type Attempt = Option<Result<Reading, ReadError>>;

/// What is called once a preview has been used.
pub type Then = std::sync::Arc<dyn Fn() + Send + Sync>;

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
            if let Some(why) = crate::files::too_large(&source.name, &source.content) {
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
            self.job.view("Reading the file"),
            ui::problems::guarded(
                Signal::derive(move || !self.is_current.get() && plot.read().is_some()),
                shown,
            ),
        ])
    }
}

/// Previews `source` for the series at `at`.
pub fn series(at: Path, source: Source, then: Option<Then>) {
    let what = if quantity_at(&at) == Quantity::Output { "Output" } else { "Energy prices" };
    dialog::open(format!("{what} from {}", quoted(&source.name)), move || {
        let reader = Reader::new(source.clone(), quantity_at(&at));
        let (at, name, then) = (at.clone(), source.name.clone(), then.clone());
        let size = RwSignal::new(Node::Null);
        let project_mw: f64 = app().peek(|document| {
            document
                .at(&at.parent().parent().key("phases"))
                .items()
                .iter()
                .filter_map(|it| it.get("mw").number())
                .sum()
        });
        let is_in_mw =
            move || reader.reading().is_some_and(|it| matches!(it.used.unit, Some(Unit::Mw | Unit::Kw)));
        let rated_mw = move || size.read().number().filter(|mw| *mw > 0.0 && is_in_mw());
        // A 12 x 24 table is turned into shares at once, so its plant's size cannot wait.
        let is_ready = move || {
            reader.reading().is_some_and(|it| {
                !is_in_mw() || rated_mw().is_some() || (!it.month_hour && size.read().is_null())
            })
        };
        let adopt = move || {
            if let Some(reading) = untrack(|| reader.reading()) {
                app().edit(|document| place(document, &at, &name, &reading, untrack(rated_mw)));
                then.iter().for_each(|then| then());
            }
        };
        let size_field = move || {
            let hint = "Needed for a 12 × 24 table. Otherwise, only if the file describes a plant of \
                        another size than the bid.";
            loose_field(size, "Size of the plant in the file", Kind::Number).unit("MW").hint(hint).view()
        };
        ui::stack([
            reader.view(),
            ui::live_text("callout", move || doubt(&reader.reading()?, rated_mw().unwrap_or(project_mw))),
            ui::when(is_in_mw, size_field),
            dialog::confirm("Use this series", Signal::derive(is_ready), Box::new(adopt)),
        ])
    });
}

/// What the user should know before a series takes the place of another.
fn doubt(reading: &Reading, plant_mw: f64) -> Option<String> {
    let hours = reading.hours.values().len();
    if !reading.month_hour && hours < 8760 - 72 {
        return Some(format!(
            "This is only {}. A bid needs at least a whole year.",
            count(hours / 24, "day")
        ));
    }
    let peak = reading.hours.summary().max
        * reading.used.unit.filter(|unit| matches!(unit, Unit::Mw | Unit::Kw))?.scale();
    (plant_mw > 0.0 && !(0.4..=1.02).contains(&(peak / plant_mw))).then(|| {
        format!(
            "Its peak is {} MW, for a plant of {} MW. Check the unit, or give the plant's size below.",
            grouped(peak, 1),
            figure(plant_mw)
        )
    })
}

/// Makes `reading` the shape of the table that holds `at`, and keeps what the user has said of its use. `rated_mw`
/// is the size of the plant that an output describes, if not the project's.
pub(super) fn place(document: &mut Node, at: &Path, name: &str, reading: &Reading, rated_mw: Option<f64>) {
    let (parent, old) = (at.parent(), document.at(at).clone());
    for shape in ["capacity_factor", "month_hour", "monthly", "build_up", "year_month", "rated_mw"] {
        document.remove(&parent.key(shape));
    }
    document.set(
        at,
        Node::table([(
            "use",
            old.get("use").text().filter(|_| reading.first.is_some()).unwrap_or("repeat").into(),
        )]),
    );
    document.set(&at.key("dollar_year"), old.get("dollar_year").clone());
    document.set(&at.key("rated_mw"), rated_mw);
    attach(document, at, name, reading);
    if let Some(first) = reading.first.filter(|_| quantity_at(at) == Quantity::Price) {
        // Prices stand at the level of their own time, whatever year the last shape was for.
        let year = i32::from(first.plus(reading.hours.values().len() as i64 / 2).on_model_clock().0.year());
        document.set(&parent.key("year"), year);
        if document.at(&parent.down("growth.from")).is_null() && old.get("use").text() != Some("dated") {
            document.set(&parent.down("growth.from"), year + 1);
        }
    }
}

/// Asks for a block copied from a spreadsheet, and previews it.
pub fn paste(at: Path) {
    dialog::open("Paste from a spreadsheet", move || {
        let at = at.clone();
        let take = move |text: String| {
            if let Ok(blob) = Blob::new_with_str_sequence(&js_sys::Array::of1(&text.into())) {
                series(
                    at.clone(),
                    Source { name: "Pasted values".to_owned(), content: SendWrapper::new(blob) },
                    None,
                );
            }
        };
        let pasted = move |event: web_sys::ClipboardEvent| {
            event.prevent_default();
            take(
                event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default(),
            );
        };
        ui::stack([
            ui::text(
                "",
                "Copy the values, with their dates and headings if they have any. Then paste them here.",
            ),
            view! {
                <textarea rows="5" spellcheck="false" aria-label="Paste here" on:paste=pasted></textarea>
            }
            .into_any(),
            dialog::actions("Cancel", []),
        ])
    });
}
