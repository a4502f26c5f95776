//! Encodings, separators, and the spellings of numbers and dates.

use crate::*;
use levelize_core::series::Unit;
use levelize_import::{Choice, Typed, decode_text, parse_typed_date, parse_typed_number};

const CLEAN: &str = "time,Preço $/MWh\n2024-01-13 00:00,1234.5\n2024-01-13 01:00,-12.3\n";

#[test]
fn encodings() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{CLEAN}");
    for bytes in [
        CLEAN.into(),
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        CLEAN.chars().map(|c| c as u8).collect(),
    ] {
        assert_eq!(decode_text(&bytes).unwrap(), CLEAN);
        check(&read(bytes), "2024-01-13T05", &[1234.5, -12.3]);
    }
}

#[test]
fn separators_and_numbers() {
    let semicolons = CLEAN.replace(',', ";");
    for file in [
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.trim_end().into(),
        CLEAN.replace(' ', "\u{a0}"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', " | "),
        CLEAN.replace(',', "   ").replace("Preço ", ""),
        CLEAN.replace(',', ", "),
        format!("sep=;\n{semicolons}"),
        format!("```csv\n{CLEAN}```\n"),
        semicolons.replace('.', ","),
        semicolons.replace('.', ",").replace("1234", "1.234"),
        semicolons.replace('.', ",").replace("1234", "1\u{a0}234"),
        CLEAN.replace("1234.5", "\"$1,234.50\"").replace("-12.3", "($12.30)"),
        CLEAN.replace("1234.5", "1.2345E+03").replace("-12.3", "\u{2212}12.3"),
        CLEAN.replace("-12.3", "12.3-"),
    ] {
        check(&read(file), "2024-01-13T05", &[1234.5, -12.3]);
    }
}

#[test]
fn a_thousand_or_one_is_a_question() {
    for file in [
        "mw\n1,234\n2,500\n",
        "time\tmw\n2024-01-01 00:00\t1,234\n",
        "time;mw\n2024-01-01 00:00;1.234\n2024-01-01 01:00;987\n",
    ] {
        assert_eq!(refuse(file, "").ask, Some(Choice::Decimal), "{file}");
    }
    check(&read_with("mw\n1,234\n", "decimal=point"), "", &[1234.0]);
    check(&read_with("mw\n1,234\n", "decimal=comma"), "", &[1.234]);
    check(&read("mw\n1,234\n0,5\n"), "", &[1.234, 0.5]);
    check(&read("mw\n1,234\n0.5\n"), "", &[1234.0, 0.5]);
}

#[test]
fn percents_and_shares() {
    for (file, chosen, unit, first) in [
        ("output\n45%\n0\n", "", Unit::Percent, 45.0),
        ("output\n45%\n0\n", "unit=share", Unit::Share, 0.45),
        ("Capacity factor (%)\n0.45\n0\n", "", Unit::Share, 0.45),
        ("Capacity factor\n45\n0\n", "", Unit::Percent, 45.0),
        ("Price (c/kWh)\n4\n0\n", "", Unit::CentsPerKwh, 4.0),
        ("netOutputMWh\n4\n0\n", "", Unit::Mwh, 4.0),
    ] {
        let reading = read_with(file, chosen);
        check(&reading, "", &[first, 0.0]);
        assert_eq!(reading.used.unit, Some(unit), "{file}");
    }
    assert_eq!(read("Output of the 1100 MW project\n4\n").used.unit, None);
}

#[test]
fn stamps() {
    for format in [
        "%FT%T",
        "%F %R",
        "%Y/%m/%d %T.000",
        "%-m/%-d/%Y %-I:%M:%S %p",
        "%m/%d/%y %R",
        "%d/%m/%Y %R",
        "%d.%m.%Y %H.%M",
        "%d-%b-%y %R",
        "\"%a, %B %-d, %Y %-I %P\"",
        "%d%b%Y:%T",
        "%Y%m%d%H",
        "%Y%m%d%H%M",
        "%Y%m%dT%H%M%S",
        "%FT%H",
        "%F %R EST",
        "%F %T-0500",
        "%F %T -05:00",
        "%FT%R-05:00[America/New_York]",
    ] {
        let rows = lines(400, |hour| format!("{},{}", hour_of(2023, hour).strftime(format), value(hour)));
        check(&read(format!("time,mw\n{rows}")), "2023-01-01T05", &values(400));
    }
    type Spelling = fn(usize) -> String;
    let stamps: [(&str, Spelling); 7] = [
        ("", |hour| format!("{:.4}", 44927.0 + hour as f64 / 24.0)),
        ("epoch=excel-1904", |hour| (43465.0 + hour as f64 / 24.0).to_string()),
        ("", |hour| (1_672_549_200 + 3600 * hour).to_string()),
        ("", |hour| hour_of(2023, hour + 10).strftime("%FT%H:30+05:30").to_string()),
        ("", |hour| hour_of(2023, hour + 5).strftime("%FT%TZ").to_string()),
        ("", |hour| {
            hour_of(2023, hour)
                .strftime(if hour % 24 == 0 { "%-m/%-d/%Y" } else { "%-m/%-d/%Y %R" })
                .to_string()
        }),
        ("", |hour| format!("{}-{:02}:00", hour_of(2023, hour).strftime("%F %R"), hour % 24 + 1)),
    ];
    for (chosen, stamp) in stamps {
        let rows = lines(72, |hour| format!("{},{}", stamp(hour), value(hour)));
        check(&read_with(format!("time,mw\n{rows}"), chosen), "2023-01-01T05", &values(72));
    }
}

#[test]
fn typed_numbers() {
    for (text, value) in [
        (" 7 ", 7.0),
        ("$1,100.50", 1100.5),
        ("7,5", 7.5),
        ("1,100", 1100.0),
        ("0,125", 0.125),
        ("1.100", 1.1),
        ("1.100,50", 1100.5),
        ("(12.30)", -12.3),
        ("5.9E-05", 0.000_059),
        ("\u{2212}3", -3.0),
        (".5", 0.5),
        ("-$5", -5.0),
    ] {
        assert_eq!(parse_typed_number(text), Ok(Typed { value, percent: false }), "{text}");
    }
    assert_eq!(parse_typed_number("7%"), Ok(Typed { value: 7.0, percent: true }));
    for text in
        ["", "NaN", "inf", "-inf", "1e999", "1,2,3", "1.2.3", "--5", "(-5)", "5 5", "$", "e5", "12 MW"]
    {
        assert!(parse_typed_number(text).is_err(), "{text}");
    }
}

#[test]
fn typed_dates() {
    for text in [
        "2030-06-01",
        "6/1/2030",
        "06/01/30",
        "June 1, 2030",
        "1 Jun 2030",
        "1st June 2030",
        "Jun 2030",
        "June 2030",
        "2030-06",
        "6/2030",
        "01.06.2030",
    ] {
        assert_eq!(parse_typed_date(text), Ok(date(2030, 6, 1)), "{text}");
    }
    for text in ["", "2030", "June", "Jun 45", "2030-13", "13/1/2030", "2030-02-30", "9999-01-01", "soon"] {
        assert!(parse_typed_date(text).is_err(), "{text}");
    }
}
