//! No input panics: in the page, a panic would end the program. `PROPTEST_CASES` asks for a longer run.

use crate::workbooks::{ODS_ROWS, XLS_CELLS, ods, unzipped, xls, xls_records, xlsx, zipped};
use crate::*;
use levelize_import::wind::read_power_curve;
use levelize_import::{Template, parse_typed_date, parse_typed_number, read_block_file};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

const PIECES: &str = "~,~;~\t~\n~\r~\"~ ~-~/~:~.~0~1~24~25~31~60~99~2024~9999~0001~1e308~99999999999~%~$~(~)~é~−~#~Z~+05:30~-24:00~\
    Jan~Feb 29~pm~HE~X~NA~Total~hour~date~year~month~day~UTC~CET~ending~MWh~node~version~2023-11-05 01:00~2024-03-10 02:00~\0";
const CHOICES: [&str; 8] = [
    "",
    "",
    "",
    "clock=eastern, stamp=ending",
    "stamp=beginning, unit=kWh",
    "node=A",
    "column=B, decimal=comma",
    "date_order=day-first",
];

fn samples() -> Vec<String> {
    let hours = cells(25, |hour| (hour + 1).to_string());
    vec![
        format!(
            "time,node,price,version\n{}",
            lines(8, |row| format!("{},{},{row}.5,1", eastern_2023(7391 + row / 2), ["A", "B"][row % 2]))
        ),
        format!(
            "Date,Hour,Minute,MW\n{}",
            lines(6, |row| format!("3/12/2023,{},{},{row}", row / 2 + 1, row % 2 * 30))
        ),
        format!("Date,{hours}\n2023-11-05,{hours}\n"),
        format!("Hour,2023,2024\n{}", lines(4, |row| format!("{},1.5,2", row * 2928))),
        "Title\ntime;kW\n45292,5;1.234,5\n45292,54167;7\nTotal;9".into(),
        "a\nb\nSpeed,Power\nm/s,kW\n90,90\n5,1000\n6,2000\n".into(),
        "Jan 1 12:00 am   4\nJan 1 01:00 am   5\n".into(),
        "mw\n1\n\n3\n".into(),
        Template::MonthHourPrices.csv().replace(",,", ",1,").replace(",,", ",2,"),
        Template::MonthlyPrices.csv().replace(",,", ",1,2"),
    ]
}

/// Each edit replaces up to a few bytes with a piece.
fn edits() -> impl Strategy<Value = Vec<(Index, usize, Vec<u8>)>> {
    let words = select(PIECES.split('~').map(Vec::from).collect::<Vec<_>>());
    vec((any::<Index>(), 0..6_usize, prop_oneof![4 => words, 1 => vec(any::<u8>(), 0..3)]), 1..6)
}

fn edited(bytes: &[u8], edits: &[(Index, usize, Vec<u8>)]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for (at, length, piece) in edits {
        let at = at.index(bytes.len() + 1);
        bytes.splice(at..(at + length).min(bytes.len()), piece.iter().copied());
    }
    bytes
}

fn read_every_way(bytes: &[u8], chosen: &str) {
    if let Ok(reading) = read_series(bytes, &options(chosen)) {
        assert!(reading.hours.summary().mean.is_finite());
    }
    let _ = (read_block_file(bytes), read_power_curve(bytes));
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn mangled_text(sample in select(samples()), edits in edits(), chosen in select(&CHOICES[..])) {
        read_every_way(&edited(sample.as_bytes(), &edits), chosen);
    }

    #[test]
    fn jumbled_pieces(pieces in vec(select(PIECES.split('~').collect::<Vec<_>>()), 0..14), chosen in select(&CHOICES[..])) {
        let text = pieces.concat();
        let _ = (parse_typed_number(&text), parse_typed_date(&text));
        read_every_way(text.as_bytes(), chosen);
        read_every_way(format!("time,mw\n{text},1\n").as_bytes(), chosen);
        read_every_way(format!("{text}\n2024-01-01,1,2\n").as_bytes(), chosen);
    }

    #[test]
    fn mangled_xlsx_and_ods(is_ods: bool, part: Index, edits in edits()) {
        let mut parts = unzipped(&if is_ods { ods(ODS_ROWS) } else { xlsx(|_| {}) });
        let part = part.get_mut(&mut parts);
        part.1 = edited(&part.1, &edits);
        let _ = read_series(&zipped(&parts), &options(""));
    }

    #[test]
    fn mangled_xls(in_records: bool, changes in vec(any::<(Index, u8)>(), 1..4)) {
        let mut bytes = if in_records { xls_records(&XLS_CELLS) } else { xls(&xls_records(&XLS_CELLS)) };
        for (at, byte) in changes {
            *at.get_mut(&mut bytes) = byte;
        }
        let _ = read_series(&if in_records { xls(&bytes) } else { bytes }, &options(""));
    }

    #[test]
    fn a_number_survives_each_spelling(cents in -1_000_000_000_i64..1_000_000_000) {
        let (whole, part) = (cents.abs() / 100, cents.abs() % 100);
        let grouped = if whole < 1000 { whole.to_string() } else if whole < 1_000_000 {
            format!("{}_{:03}", whole / 1000, whole % 1000)
        } else {
            format!("{}_{:03}_{:03}", whole / 1_000_000, whole / 1000 % 1000, whole % 1000)
        };
        for (thousands, decimal) in [(",", "."), (".", ","), (" ", ","), ("", ".")] {
            let text = format!("${}{decimal}{part:02}", grouped.replace('_', thousands));
            let text = if cents < 0 { format!("({text})") } else { text };
            prop_assert_eq!(parse_typed_number(&text).unwrap().value, cents as f64 / 100.0);
        }
    }
}
