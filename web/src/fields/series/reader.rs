//! Reads files in a worker, and again whenever the user changes an answer about them.

use crate::jobs::{Answer, Job, Task};
use leptos::prelude::*;
use levelize_core::series::{Answers, Quantity};
use levelize_core::words::{count, quoted};
use levelize_core::{Node, Path};
use levelize_import::{Inspection, Offered, ReadError};
use send_wrapper::SendWrapper;
use serde::Deserialize;
use web_sys::{Blob, File};

/// The files of one series, or a pasted block.
#[derive(Clone)]
pub struct Source {
    pub names: Vec<String>,
    contents: SendWrapper<Vec<Blob>>,
}

impl Source {
    pub fn files(files: Vec<File>) -> Source {
        let names = files.iter().map(File::name).collect();
        Source { names, contents: SendWrapper::new(files.into_iter().map(Blob::from).collect()) }
    }

    pub(super) fn pasted(text: Blob) -> Source {
        Source { names: vec!["Pasted values".to_owned()], contents: SendWrapper::new(vec![text]) }
    }

    /// As it stands in a heading.
    pub fn title(&self) -> String {
        match &self.names[..] {
            [name] => quoted(name),
            names => count(names.len(), "file"),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Reader {
    pub quantity: Quantity,
    /// The user's answers, by the keys of `Answers`.
    pub answers: RwSignal<Node>,
    /// The last read to finish. It stays on show while the next is under way.
    pub read: RwSignal<Option<Result<Inspection, ReadError>>>,
    pub is_current: RwSignal<bool>,
    pub job: Job,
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
            let mut answers = Answers::deserialize(&reader.answers.get()).unwrap_or_default();
            answers.quantity = Some(quantity);
            let refuse = move |message| {
                reader.read.set(Some(Err(ReadError { message, ask: None, offered: Offered::default() })))
            };
            let mut files = source.names.iter().zip(source.contents.iter());
            if let Some(why) = files.find_map(|(name, content)| crate::transfer::too_large(name, content)) {
                return refuse(why);
            }
            reader.is_current.set(false);
            let task = Task::Read(source.names.clone(), answers);
            reader.job.start(task, source.contents.to_vec(), 0, move |answer, _| {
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
    pub fn series(&self) -> Option<Inspection> {
        let series = self.read.get()?.ok().filter(|_| self.is_current.get())?;
        (series.unit().is_some() || self.quantity != Quantity::Output).then_some(series)
    }

    /// An empty `word` takes the answer back.
    pub fn answer(&self, key: &str, word: String) {
        let mut answers = self.answers.write();
        // Another sheet has other columns and nodes, and another column may have another unit.
        let outdated: &[&str] = match key {
            "sheet" => &["column", "node", "unit"],
            "column" if !answers.get("column").is_null() => &["unit"],
            _ => &[],
        };
        outdated.iter().for_each(|key| answers.remove(&Path::of(key)));
        answers.set(&Path::of(key), Some(word).filter(|word| !word.is_empty()));
    }
}
