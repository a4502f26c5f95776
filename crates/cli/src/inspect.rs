//! `levelize inspect`: says how a series file was read.

use clap::builder::{PossibleValuesParser, StringValueParser, TypedValueParser, ValueParser};
use clap::{Arg, ArgMatches, Command};
use levelize_core::series::{Answers, AnyClock, QUESTIONS, Question, Unit};
use levelize_import::{Inspection, MOST_BYTES, NamedFile, ReadError, inspect_files};
use serde_json::{Value, json};
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

#[derive(clap::Args, Debug)]
pub struct Args {
    /// A CSV, TSV, text, xlsx, xls or ods file, or several that together hold one series
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// What the series is for, which guides the choice of column
    #[arg(long, value_parser = one_of(vec!["output", "price", "wind-speed"]), ignore_case = true)]
    quantity: Option<String>,
    #[command(flatten)]
    flags: Flags,
}

/// A flag for each choice that a file can leave open.
#[derive(Debug)]
pub struct Flags(Answers);

/// Takes a word in any letter case, and gives it as a case file spells it.
fn one_of(words: Vec<&'static str>) -> ValueParser {
    let parser = PossibleValuesParser::new(words.clone());
    let spelled = move |typed: String| {
        words.iter().find(|word| word.eq_ignore_ascii_case(&typed)).map_or(typed, |word| (*word).to_owned())
    };
    parser.map(spelled).into()
}

fn flag_name(question: &Question) -> String {
    question.key.replace('_', "-")
}

fn words(question: &Question) -> Vec<&'static str> {
    question.field().choices.iter().map(|choice| choice.word).collect()
}

impl clap::Args for Flags {
    fn augment_args(command: Command) -> Command {
        command.args(QUESTIONS.iter().map(|question| {
            let flag = Arg::new(question.key)
                .long(flag_name(question))
                .help(question.field().help.trim_end_matches('.'));
            match (question.key, words(question)) {
                ("clock", _) => flag.value_name("CLOCK").value_parser(
                    StringValueParser::new().try_map(|typed| typed.parse::<AnyClock>().map(|_| typed)),
                ),
                (_, words) if words.is_empty() => flag.value_name("NAME"),
                (key, words) => {
                    flag.value_name(key.to_uppercase()).value_parser(one_of(words)).ignore_case(true)
                }
            }
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Flags::augment_args(command)
    }
}

impl clap::FromArgMatches for Flags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Flags, clap::Error> {
        let given: Value =
            QUESTIONS.iter().map(|it| (it.key, json!(matches.get_one::<String>(it.key)))).collect();
        let answers = serde_json::from_value(given);
        answers.map(Flags).map_err(|error| clap::Error::raw(clap::error::ErrorKind::InvalidValue, error))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Flags::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

impl Flags {
    /// Hands the files and the flags to `read`, and names the flag that would settle its error.
    pub fn read(
        &self,
        paths: &[PathBuf],
        read: impl FnOnce(&[NamedFile], Answers) -> Result<Inspection, ReadError>,
    ) -> Result<Inspection, String> {
        let loaded = paths.iter().map(|path| Ok((path.display().to_string(), read_bytes(path)?)));
        let loaded = loaded.collect::<Result<Vec<_>, String>>()?;
        let files: Vec<NamedFile> = loaded.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect();
        read(&files, self.0.clone()).map_err(|error| match files[..] {
            [(name, _)] => format!("{name}: {}", explain(&error)),
            _ => explain(&error),
        })
    }
}

/// Reads no further than the limit, so that a huge file or an endless pipe is refused quickly.
pub fn read_bytes(file: &Path) -> Result<Vec<u8>, String> {
    let unreadable = |error| format!("{}: The file cannot be read: {error}. Check the path.", file.display());
    let opened = File::open(file).map_err(unreadable)?;
    let size = opened.metadata().map_err(unreadable)?.len();
    if size > MOST_BYTES as u64 {
        let limit = MOST_BYTES / 1_000_000;
        return Err(format!(
            "{}: The file is past the limit of {limit} MB. Save only the series that you need.",
            file.display()
        ));
    }
    let mut bytes = Vec::with_capacity(size as usize);
    opened.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

fn explain(error: &ReadError) -> String {
    let Some(question) = QUESTIONS.iter().find(|it| error.ask.is_some_and(|choice| choice.key() == it.key))
    else {
        return error.to_string();
    };
    let values = match (question.key, words(question).join("|")) {
        ("clock", words) => format!("{words}, or a time zone such as Europe/Berlin"),
        (_, words) if words.is_empty() => "NAME".into(),
        (_, words) => words,
    };
    format!("{error} The flag is --{} {values}.", flag_name(question))
}

pub fn run(args: &Args) -> Result<String, String> {
    let series = args.flags.read(&args.files, |files, mut answers| {
        answers.quantity = serde_json::from_value(json!(args.quantity)).unwrap_or_default();
        inspect_files(files, &answers, &mut |_| {})
    })?;
    Ok(if args.json { format!("{:#}\n", json!(series.digest())) } else { as_text(&series) })
}

fn as_text(series: &Inspection) -> String {
    let (digest, used) = (series.digest(), &series.used);
    let dates = match digest.first_utc.zip(digest.last_utc) {
        Some((first, last)) => format!("{first} to {last}, hour beginning"),
        None if series.month_hour => "none: 12 months by 24 hours".into(),
        None => "none: from 1 January at 00:00".into(),
    };
    let rounded = |value: f64| Some(((value * 1e6).round() / 1e6).to_string());
    let lines = [
        ("Sheet", used.sheet.clone()),
        ("Node", used.node.clone()),
        ("Column", used.column.clone()),
        ("Unit", Some(digest.unit.map_or("not stated", Unit::name).into())),
        ("Hours", Some(format!("{} with a value, {} missing", digest.hours, digest.missing))),
        ("Dates", Some(dates)),
        ("Mean", rounded(digest.mean)),
        ("Min", rounded(digest.min)),
        ("Max", rounded(digest.max)),
    ];
    let mut text: String =
        lines.into_iter().filter_map(|(name, value)| Some(format!("{name:<8}{}\n", value?))).collect();
    for (heading, is_warning) in [("Assumptions", false), ("Warnings", true)] {
        let notes = series.notes.iter().filter(|note| note.is_warning == is_warning);
        let list: String = notes.map(|note| format!("- {}\n", note.text)).collect();
        if !list.is_empty() {
            text += &format!("\n{heading}\n{list}");
        }
    }
    text
}
