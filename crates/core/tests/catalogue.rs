//! The catalogue of fields is complete, and the manual's table of keys is the one that it gives.

use levelize_core::fields::{self, Count, Field, Kind, Measure};
use levelize_core::problem::Step;
use levelize_core::words::{figure, grouped, listed};
use levelize_core::{Node, Path};

fn written(path: &Path) -> String {
    path.to_string().replace("[0]", "[]")
}

fn is_numeric(field: &Field) -> bool {
    matches!(field.kind, Kind::Number | Kind::Whole | Kind::Track)
}

#[test]
fn every_entry_has_a_label_and_a_sentence() {
    for (path, field) in fields::all() {
        let is_sentence = field.help.ends_with('.') && field.help.split(' ').count() >= 3;
        assert!(field.label.starts_with(char::is_uppercase) && is_sentence, "{path}: {field:?}");
        assert_eq!(fields::find(&path), Some(field), "{path}");
    }
}

#[test]
fn every_number_has_a_usual_range_or_a_check_of_its_own() {
    // These are judged against another input, or no value of theirs is unusual.
    let judged_otherwise = [
        "format",
        "seed",
        "top",
        "lnoc_nominal",
        "index_at_bid",
        "index_at_adjustment",
        "annual_allowance_mwh",
        "construction",
        "amounts",
        "on_peak_mwh",
        "off_peak_mwh",
        "month_hour",
    ];
    for (path, field) in fields::all().into_iter().filter(|(_, field)| is_numeric(field)) {
        let is_year = matches!(field.measure, Measure::Year | Measure::EnergyYear);
        assert!(field.usual.is_some() || is_year || judged_otherwise.contains(&field.key), "{path}");
        if let Some(usual) = field.usual.filter(|usual| !usual.per_mw) {
            assert!(field.allows(usual.low) && field.allows(usual.high), "{path}");
            assert!(field.default.is_none_or(|default| usual.includes(default)), "{path}");
        }
    }
}

#[test]
fn a_misspelled_or_misshapen_place_has_no_entry() {
    for steps in [
        "evaluation.discount_rat",
        "projects.name",
        "projects.0.0",
        "zones.energy.year",
        "rec.price.values.0.0",
    ] {
        assert_eq!(fields::find(&Path::of(steps)), None, "{steps}");
    }
    let value = fields::find(&Path::of("scenarios.0.zones.Z.capacity_price.values.3")).unwrap();
    assert_eq!((value.label, value.unit), ("Capacity price", "$/MW-day"));
}

#[test]
fn a_charge_has_the_unit_that_it_is_paid_in() {
    let case =
        Node::parse("format = 1\ncontracts = [{ charges = [{ per = 'mmbtu', amounts = [3] }] }]").unwrap();
    assert_eq!(case.field(&Path::of("contracts.0.charges.0.amounts.0")).unwrap().unit, "$/MMBtu");
}

fn number(value: f64) -> String {
    if value.abs() >= 1e4 { grouped(value, 0) } else { figure(value) }
}

fn holds(field: &Field) -> String {
    let words = || listed(field.choices.iter().map(|choice| format!("`{}`", choice.word)), "or");
    let one = match field.kind {
        Kind::Text => "text".to_owned(),
        Kind::Date => "date".to_owned(),
        Kind::Flag => "true or false".to_owned(),
        Kind::Choice if field.choices.is_empty() => "a word; see [Files](files.md)".to_owned(),
        Kind::Choice => words(),
        Kind::Track => format!("[track](#tracks), {}", field.unit),
        Kind::Table if field.key == "hourly" => "[series](#series)".to_owned(),
        Kind::Table => "table".to_owned(),
        _ if field.unit.is_empty() => if field.kind == Kind::Hours { "hours" } else { "number" }.to_owned(),
        _ => field.unit.to_owned(),
    };
    match field.count {
        Count::One => one,
        Count::Named => format!("{one}, by name"),
        Count::Grid => format!("rows: {one}"),
        _ => format!("list: {one}"),
    }
}

fn row(field: &Field) -> String {
    let left_out = match (field.is_needed, field.default, field.kind) {
        (true, ..) => "needed".to_owned(),
        (_, Some(default), _) => number(default),
        (_, _, Kind::Flag) if field.left_out.is_empty() => "false".to_owned(),
        _ => field.left_out.to_owned(),
    };
    let legal = field.legal.filter(|_| is_numeric(field) && field.unit != "year").map(|legal| {
        let show = |value: f64| if value.abs() >= 1e7 { format!("{value:e}") } else { number(value) };
        legal.words(show).trim_start_matches("from ").to_owned()
    });
    let usual = field.usual.map(|usual| usual.words(number) + if usual.per_mw { " per MW" } else { "" });
    let (Field { key, label, help, .. }, [legal, usual]) =
        (field, [legal, usual].map(Option::unwrap_or_default));
    format!("| `{key}` | **{label}.** {help} | {} | {left_out} | {legal} | {usual} |\n", holds(field))
}

fn section(heading: &str, table: &Field) -> String {
    let rows: String = table.children.iter().filter(|it| it.key != "note").map(row).collect();
    let header =
        "| Key | Meaning | Holds | If left out | Allowed | Usual |\n| --- | --- | --- | --- | --- | --- |";
    if rows.is_empty() { String::new() } else { format!("\n### {heading}\n\n{header}\n{rows}") }
}

/// Tracks and series have one section each, and a scenario repeats the market's tables.
fn tables_of_keys() -> String {
    let mut text = section("Top level", &fields::CASE);
    for (path, field) in fields::all() {
        let is_repeat = path.0.len() > 1 && path.starts_with(&Path::of("scenarios"));
        if field.kind == Kind::Table && !is_repeat && !path.0.contains(&Step::Key("hourly".to_owned())) {
            let name = if field.count == Count::Named { ".NAME" } else { "" };
            text += &section(&format!("`{}{name}`", written(&path)), &field);
        }
    }
    let of = |steps| fields::find(&Path::of(steps)).unwrap();
    let series = of("projects.0.output.hourly");
    text += &(section("Keys of a track", &of("rec.price")) + &section("Keys of a series", &series));
    let inner = series.children.iter().filter(|it| it.kind == Kind::Table);
    text + &inner.map(|it| section(&format!("Keys of a series' `{}`", it.key), it)).collect::<String>()
}

#[test]
fn the_manual_lists_every_key_as_the_catalogue_has_it() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/case-format.md");
    let page = std::fs::read_to_string(path).unwrap();
    let mark = "<!-- The rest of this page is written from the catalogue of fields. -->\n";
    let expected = format!("{}{mark}{}", page.split(mark).next().unwrap(), tables_of_keys());
    if std::env::var_os("LEVELIZE_UPDATE").is_some() {
        std::fs::write(path, &expected).unwrap();
    } else {
        assert!(page == expected, "Run: LEVELIZE_UPDATE=1 cargo test -p levelize-core --test catalogue");
    }
}
