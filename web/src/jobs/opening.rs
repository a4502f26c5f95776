//! Reads files in a worker: a series, or cases with the series files that they name.

use super::task::{Opened, without_slow_parts};
use levelize_core::series::{Answers, Quantity};
use levelize_core::words::quoted;
use levelize_core::{Node, Path, Problem, Problems, evaluate};
use levelize_import::case::{case_text, file_name, load_series};
use levelize_import::wind::read_speeds;
use levelize_import::{Inspection, NamedFile, ReadError, inspect_files};

/// Gives the bytes of the file at a position.
pub type Files<'a> = &'a dyn Fn(usize) -> Vec<u8>;

pub fn is_case(name: &str) -> bool {
    [".toml", ".json"].iter().any(|ending| name.to_lowercase().ends_with(ending))
}

pub fn read_series(
    names: &[String],
    answers: &Answers,
    file: Files<'_>,
    progress: &mut dyn FnMut(f64),
) -> Result<Inspection, ReadError> {
    let contents: Vec<Vec<u8>> = (0..names.len()).map(file).collect();
    let files: Vec<NamedFile> =
        names.iter().zip(&contents).map(|(name, bytes)| (name.as_str(), &bytes[..])).collect();
    let read = if answers.quantity == Some(Quantity::WindSpeed) { read_speeds } else { inspect_files };
    read(&files, answers, progress)
}

pub fn open_all(
    names: &[String],
    file: Files<'_>,
    progress: &mut dyn FnMut(f64),
) -> Result<Vec<Opened>, String> {
    let any_named_so = names.iter().any(|name| is_case(name));
    let cases = names.iter().enumerate().filter(|(_, name)| !any_named_so || is_case(name));
    let open = |(index, name): (usize, &String)| {
        progress(index as f64 / names.len() as f64);
        let mut beside = |path: &str| Ok(names.iter().position(|name| name == file_name(path)).map(file));
        let opened = case_text(&file(index)).and_then(|text| Node::parse(&text)).and_then(|mut document| {
            load_series(&mut document, &mut beside)?;
            let is_misshapen = |key: &&str| !matches!(document.get(key), Node::Null | Node::List(_));
            if let Some(key) = ["projects", "portfolios", "scenarios", "contracts", "offer_caps", "mopr"]
                .into_iter()
                .find(is_misshapen)
            {
                return Err(
                    Path::of(key).problem(format!("This is not a list. Head each of its items [[{key}]]."))
                );
            }
            // No field can show or fix an unknown key.
            document.first_unknown_key().map_or(Ok(document), Err)
        });
        let document = opened.map_err(|problem| format!("{} was not opened. {problem}", quoted(name)))?;
        Ok(Opened { file: name.clone(), problem: first_problem(&document), document })
    };
    cases.map(open).collect()
}

fn first_problem(document: &Node) -> Option<Problem> {
    let quick = without_slow_parts(document.clone());
    let evaluated =
        document.case().and(quick.case()).map_err(Problems::from).and_then(|case| evaluate(&case));
    evaluated.err().map(|problems| problems.first().clone())
}
