//! Pasted blocks, and the templates once they are filled in.

use crate::*;
use levelize_core::calendar::MONTH_NAMES;
use levelize_core::series::Unit;
use levelize_import::wind::read_power_curve;
use levelize_import::{Template, Typed, read_block, read_block_file};

/// With -1 for a blank.
fn plain(block: Vec<Vec<Option<Typed>>>) -> Vec<Vec<f64>> {
    block.iter().map(|row| row.iter().map(|cell| cell.map_or(-1.0, |typed| typed.value)).collect()).collect()
}

fn pasted(text: &str) -> Vec<Vec<f64>> {
    plain(read_block(text).unwrap())
}

/// The template with `value(n)` in its nth blank cell.
fn filled(template: Template, scale: f64) -> String {
    let mut next = (0..).map(|index| (value(index) * scale).to_string());
    let mut fill = |line: &str| {
        line.split(',')
            .map(|cell| if cell.is_empty() { next.next().unwrap() } else { cell.into() })
            .collect::<Vec<_>>()
            .join(",")
    };
    template.csv().lines().map(|line| fill(line) + "\n").collect()
}

#[test]
fn a_pasted_block() {
    assert_eq!(pasted("1\t2\r\n3\t\r\n"), [[1.0, 2.0], [3.0, -1.0]]);
    assert_eq!(pasted("\t2\n3\t4"), [[-1.0, 2.0], [3.0, 4.0]]);
    assert_eq!(pasted("$1,100.50\n\n7"), [[1100.5], [-1.0], [7.0]]);
    assert_eq!(pasted("1,100\t2,500"), [[1100.0, 2500.0]]);
    assert_eq!(pasted("1,100\t2,5"), [[1.1, 2.5]]);
    assert_eq!(
        pasted("Prices\n\tOn\tOff\nJan\t1\t2\nFebruary\t\t\nMar\t5\t6\nTotal\t6\t8\n"),
        [[1.0, 2.0], [-1.0, -1.0], [5.0, 6.0]]
    );
    assert_eq!(
        pasted("2030\tJan\t1\t2\n2030\tFeb\t3\t4\n"),
        [[2030.0, 1.0, 1.0, 2.0], [2030.0, 2.0, 3.0, 4.0]]
    );
    assert_eq!(read_block("45%").unwrap(), [[Some(Typed { value: 45.0, percent: true })]]);
    insta::assert_snapshot!(read_block("1\t2\n3\tx\n").unwrap_err(), @r#"Row 2, column B: "x" is not a number like the others. Correct it, or leave it blank."#);
}

#[test]
fn months_are_put_in_calendar_order() {
    let from_june = lines(12, |row| format!("{}\t{}", MONTH_NAMES[(row + 5) % 12], (row + 5) % 12));
    assert_eq!(pasted(&from_june).concat(), (0..12).map(f64::from).collect::<Vec<_>>());
}

#[test]
fn a_header_of_hours_is_dropped() {
    assert_eq!(pasted(&filled(Template::MonthHourPrices, 1.0)).concat(), values(288));
}

#[test]
fn series_templates_read_back() {
    for (template, count, unit, scale) in [
        (Template::HourlyOutput, 8760, Unit::Mw, 1.0),
        (Template::HourlyPrices, 8760, Unit::DollarsPerMwh, 1.0),
        (Template::MonthHourOutput, 288, Unit::Share, 1.0 / 1024.0),
        (Template::MonthHourPrices, 288, Unit::DollarsPerMwh, 1.0),
    ] {
        let reading = read(filled(template, scale));
        check(&reading, "", &values(count).iter().map(|value| value * scale).collect::<Vec<_>>());
        assert_eq!((reading.used.unit, reading.month_hour), (Some(unit), count == 288));
        assert!(refuse(template.csv(), "").message.contains("Fill them in"), "{template:?}");
    }
}

#[test]
fn grid_templates_read_back() {
    let block = |template| plain(read_block_file(filled(template, 1.0).as_bytes()).unwrap());
    for (template, width) in
        [(Template::MonthlyOutput, 2), (Template::MonthlyPrices, 2), (Template::BuildUp, 4)]
    {
        assert_eq!(block(template), values(12 * width).chunks(width).collect::<Vec<_>>());
        assert!(read_block_file(template.csv().as_bytes()).is_err());
    }
    let rows = block(Template::YearMonthPrices);
    assert_eq!((rows.len(), &rows[13]), (300, &vec![2031.0, 2.0, value(26), value(27)]));
    let curve = read_power_curve(filled(Template::PowerCurve, 8.0).as_bytes()).unwrap();
    assert_eq!((curve.points.len(), curve.points[1]), (23, (4.0, 0.298)));
}
