//! `levelize inspect`: says how a series file was read.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use levelize_core::series::{Clock, DateOrder, DecimalMark, Epoch, Quantity, ReadOptions, Stamp, Unit};
use levelize_import::{Choice, MOST_BYTES, ReadError, Reading, read_series};
use serde::de::DeserializeOwned;
use serde_json::json;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

const QUANTITIES: [&str; 3] = ["output", "price", "wind-speed"];
const CLOCKS: [&str; 3] = ["eastern", "est", "utc"];
const STAMPS: [&str; 2] = ["beginning", "ending"];
const DATE_ORDERS: [&str; 2] = ["month-first", "day-first"];
const DECIMALS: [&str; 2] = ["point", "comma"];
const EPOCHS: [&str; 2] = ["excel-1900", "excel-1904"];

#[derive(clap::Args, Debug)]
pub struct Args {
    /// A CSV, TSV, text, xlsx, xls or ods file
    file: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// What the series is for, which guides the choice of column
    #[arg(long, value_parser = one_of::<Quantity>(&QUANTITIES), ignore_case = true)]
    quantity: Option<Quantity>,
    #[command(flatten)]
    answers: Answers,
}

/// A flag for each choice that a file can leave open.
#[derive(clap::Args, Debug)]
pub struct Answers {
    /// The column of values, by its name or its letter
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
    /// The node, by its name or its id, where the rows hold several
    #[arg(long, value_name = "NAME")]
    node: Option<String>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The unit of the values
    #[arg(long, value_parser = one_of::<Unit>(&Unit::ALL.map(Unit::name)), ignore_case = true)]
    unit: Option<Unit>,
    /// The clock of stamps with no offset: prevailing Eastern time, standard time all year, or UTC
    #[arg(long, value_parser = one_of::<Clock>(&CLOCKS), ignore_case = true)]
    clock: Option<Clock>,
    /// Which end of its hour a stamp names
    #[arg(long, value_parser = one_of::<Stamp>(&STAMPS), ignore_case = true)]
    stamp: Option<Stamp>,
    /// How to read 01/02/2024
    #[arg(long, value_parser = one_of::<DateOrder>(&DATE_ORDERS), ignore_case = true)]
    date_order: Option<DateOrder>,
    /// The decimal mark, which settles 1,234
    #[arg(long, value_parser = one_of::<DecimalMark>(&DECIMALS), ignore_case = true)]
    decimal: Option<DecimalMark>,
    /// The day from which date serials count
    #[arg(long, value_parser = one_of::<Epoch>(&EPOCHS), ignore_case = true)]
    epoch: Option<Epoch>,
}

/// Takes the words that a case file takes, by way of the same serde names.
fn one_of<T>(names: &[&'static str]) -> impl TypedValueParser<Value = T> + use<T>
where
    T: DeserializeOwned + Clone + Send + Sync + 'static,
{
    let names = names.to_vec();
    PossibleValuesParser::new(names.clone()).try_map(move |typed| {
        serde_json::from_value(json!(names.iter().find(|name| name.eq_ignore_ascii_case(&typed))))
    })
}

impl Answers {
    pub fn read(&self, file: &Path, quantity: Option<Quantity>) -> Result<Reading, String> {
        let options = ReadOptions {
            quantity,
            unit: self.unit,
            column: self.column.clone(),
            node: self.node.clone(),
            sheet: self.sheet.clone(),
            clock: self.clock,
            stamp: self.stamp,
            date_order: self.date_order,
            decimal: self.decimal,
            epoch: self.epoch,
        };
        read_series(&read_bytes(file)?, &options).map_err(|error| explain(file, &error))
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

fn explain(file: &Path, error: &ReadError) -> String {
    let flag = error.ask.map(|choice| {
        let values = match choice {
            Choice::Column | Choice::Node | Choice::Sheet => "NAME".into(),
            Choice::Unit => Unit::ALL.map(Unit::name).join("|"),
            Choice::Clock => CLOCKS.join("|"),
            Choice::Stamp => STAMPS.join("|"),
            Choice::DateOrder => DATE_ORDERS.join("|"),
            Choice::Decimal => DECIMALS.join("|"),
            Choice::Epoch => EPOCHS.join("|"),
        };
        format!(" The flag is --{} {values}.", choice.key().replace('_', "-"))
    });
    format!("{}: {error}{}", file.display(), flag.unwrap_or_default())
}

pub fn run(args: &Args) -> Result<String, String> {
    let reading = args.answers.read(&args.file, args.quantity)?;
    Ok(if args.json { as_json(&reading) } else { as_text(&reading) })
}

/// The beginnings of the first and the last hour.
fn span(reading: &Reading) -> Option<(String, String)> {
    let last = reading.hours.values().len() as i64 - 1;
    reading.first.map(|first| (first.to_utc_text(), first.plus(last).to_utc_text()))
}

fn as_json(reading: &Reading) -> String {
    let (summary, (first, last)) = (reading.hours.summary(), span(reading).unzip());
    let report = json!({
        "hours": summary.present,
        "missing": reading.hours.missing(),
        "first_utc": first,
        "last_utc": last,
        "mean": summary.mean,
        "min": summary.min,
        "max": summary.max,
        "unit": reading.used.unit,
        "month_hour": reading.month_hour,
        "assumptions": reading.assumptions,
        "used": reading.used,
        "offered": reading.offered,
    });
    format!("{report:#}\n")
}

fn as_text(reading: &Reading) -> String {
    let (summary, used) = (reading.hours.summary(), &reading.used);
    let dates = match span(reading) {
        Some((first, last)) => format!("{first} to {last}, hour beginning"),
        None if reading.month_hour => "none: 12 months by 24 hours".into(),
        None => "none: from 1 January at 00:00".into(),
    };
    let rounded = |value: f64| Some(((value * 1e6).round() / 1e6).to_string());
    let lines = [
        ("Sheet", used.sheet.clone()),
        ("Node", used.node.clone()),
        ("Column", used.column.clone()),
        ("Unit", Some(used.unit.map_or("not stated", Unit::name).into())),
        ("Hours", Some(format!("{} with a value, {} missing", summary.present, reading.hours.missing()))),
        ("Dates", Some(dates)),
        ("Mean", rounded(summary.mean)),
        ("Min", rounded(summary.min)),
        ("Max", rounded(summary.max)),
    ];
    let facts: String =
        lines.into_iter().filter_map(|(name, value)| Some(format!("{name:<8}{}\n", value?))).collect();
    let assumptions: String = reading.assumptions.iter().map(|sentence| format!("- {sentence}\n")).collect();
    if assumptions.is_empty() { facts } else { format!("{facts}\nAssumptions\n{assumptions}") }
}
