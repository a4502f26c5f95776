//! xlsx, ods and xls, each written here from its parts.

use crate::*;
use insta::assert_snapshot;
use levelize_import::{Choice, read_block_file};
use rust_xlsxwriter::{Format, Workbook, Worksheet};
use std::io::{Cursor, Read, Write};
use zip::write::SimpleFileOptions;

/// A title, side cells, and 48 hours of 2023 in columns B and C under a header in row 7.
fn fill(sheet: &mut Worksheet) {
    sheet.write(1, 1, "Prices in $/MWh").unwrap();
    sheet.write(3, 4, "Average").unwrap().write(3, 5, 88.5).unwrap();
    sheet.write(8, 4, "Maximum").unwrap().write(8, 5, 620).unwrap();
    sheet.write_row(6, 1, ["day", "El. Price"]).unwrap();
    let stamp = Format::new().set_num_format("yyyy-mm-dd hh:mm");
    for hour in 0..48 {
        sheet.write_with_format(7 + hour, 1, 44927.0 + f64::from(hour) / 24.0 - 2e-8, &stamp).unwrap();
        sheet.write(7 + hour, 2, value(hour as usize)).unwrap();
    }
}

pub fn xlsx(build: impl Fn(&mut Workbook)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    fill(workbook.add_worksheet().set_name("Data").unwrap());
    build(&mut workbook);
    workbook.save_to_buffer().unwrap()
}

pub fn zipped(parts: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        archive
            .start_file(name, SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored))
            .unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn unzipped(bytes: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let part = |index| {
        let (mut part, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
        part.read_to_end(&mut bytes).unwrap();
        (String::from_utf8_lossy(part.name_raw()).into(), bytes)
    };
    (0..zip::ZipArchive::new(Cursor::new(bytes)).unwrap().len()).map(part).collect()
}

pub fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<office:document-content><table:table table:name="Data">{rows}</table:table></office:document-content>"#
    );
    zipped(&[("content.xml".into(), content.into_bytes())])
}

pub const ODS_ROWS: &str = r#"<table:table-row><table:table-cell><text:p>time</text:p></table:table-cell>
    <table:table-cell><text:p>A&amp;B<text:s/>MW</text:p></table:table-cell><table:table-cell table:number-columns-repeated="16382"/></table:table-row>
    <table:table-row><table:table-cell office:date-value="2023-01-01"/><table:table-cell office:value="1.5"><text:p>2</text:p></table:table-cell></table:table-row>
    <table:table-row><table:table-cell office:date-value="2023-01-01T01:00:00"/><table:table-cell office:value="0" calcext:value-type="error"/></table:table-row>
    <table:table-row><table:table-cell office:date-value="2023-01-01T02:00:00"/><table:table-cell office:value="3"/></table:table-row>
    <table:table-row table:number-rows-repeated="1048572"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>"#;

/// The records of a workbook of one sheet, on the 1904 epoch, with a header and these cells.
pub fn xls_records(numbers: &[(u16, u16, f64)]) -> Vec<u8> {
    let record =
        |kind: u16, data: &[u8]| [&kind.to_le_bytes(), &(data.len() as u16).to_le_bytes(), data].concat();
    let start = |kind: u8| record(0x0809, &[0, 6, kind, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    // The one shared string, `time`, runs on into a second record.
    let strings = [record(0xFC, b"\x01\0\0\0\x01\0\0\0\x04\0\0ti"), record(0x3C, b"\x01m\0e\0")].concat();
    let sheet = record(0x85, b"\x48\0\0\0\0\0\x04\0Data");
    let mut records =
        [start(5), record(0x22, &[1, 0]), sheet, strings, record(0x0A, &[]), start(16)].concat();
    // Merged cells, with a count that the record does not hold.
    records.extend(record(0xE5, &[9, 0]));
    records.extend([record(0xFD, &[0; 10]), record(0x0204, b"\0\0\x01\0\0\0\x02\0\0MW")].concat());
    for (row, column, value) in numbers {
        let cell = [&row.to_le_bytes()[..], &column.to_le_bytes(), &[0, 0], &value.to_le_bytes()].concat();
        // The second column holds formulas, with their stored results.
        records.extend(if *column == 1 {
            record(0x06, &[&cell[..], b"\0\0\0\0\0\0\x03\0\x1E\x01\0"].concat())
        } else {
            record(0x0203, &cell)
        });
    }
    [records, record(0x0A, &[])].concat()
}

pub fn xls(records: &[u8]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(records).unwrap();
    file.into_inner().into_inner()
}

pub const XLS_CELLS: [(u16, u16, f64); 4] =
    [(1, 0, 43465.0), (1, 1, 1.5), (2, 0, 43465.0 + 1.0 / 24.0), (2, 1, 2.5)];

#[test]
fn xlsx_with_a_cover_sheet_and_a_cell_in_the_far_corner() {
    let file = xlsx(|workbook| {
        workbook.worksheet_from_index(0).unwrap().write(1_048_575, 16_383, 1).unwrap();
        workbook.add_worksheet().write_row(0, 0, ["Version"]).unwrap().write(0, 1, 2).unwrap();
    });
    let reading = read(file);
    check(&reading, "2023-01-01T05", &values(48));
    assert_eq!((reading.used.sheet.unwrap(), reading.offered.sheets.len()), ("Data".into(), 2));
}

#[test]
fn two_sheets_with_tables_are_a_question() {
    let file = xlsx(|workbook| fill(workbook.add_worksheet().set_name("Low case").unwrap()));
    assert_eq!(refuse(&file, "").ask, Some(Choice::Sheet));
    check(&read_with(&file, "sheet=low case"), "2023-01-01T05", &values(48));
    assert_snapshot!(refuse(&file, "sheet=High"), @r#"There is no sheet "High". Choose one of "Data" and "Low case"."#);
    assert_snapshot!(refuse(&file, "sheet=Data, quantity=output"), @r#"Sheet "Data": No column is named as output. The file has "El. Price". Choose one, or another file."#);
}

#[test]
fn a_template_saved_as_xlsx() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(1, 1, ["Month", "On peak", "Off peak"]).unwrap();
    sheet.write_column(2, 1, levelize_core::calendar::MONTH_NAMES).unwrap();
    sheet.write_column(2, 2, values(12)).unwrap();
    let block = read_block_file(&workbook.save_to_buffer().unwrap()).unwrap();
    assert_eq!((block.len(), block[11][0].unwrap().value, &block[11][1..]), (12, value(11), &[None][..]));
}

#[test]
fn ods_with_its_repeat_counts() {
    let reading = read(ods(ODS_ROWS));
    check(&reading, "2023-01-01T05", &[1.5, NA, 3.0]);
    assert_eq!(reading.used.column.unwrap(), "A&B MW");
    let repeated = |rows: u64, columns: u64| {
        ods(&format!(
            r#"<table:table-row table:number-rows-repeated="{rows}"><table:table-cell office:value="7" table:number-columns-repeated="{columns}"/></table:table-row>"#
        ))
    };
    check(&read(repeated(8760, 1)), "", &[7.0; 8760]);
    assert_snapshot!(refuse(repeated(1_048_576, 16_384), ""), @"The file is past the limit of 30 million cells or 200 MB of values. Save only the series that you need.");
}

#[test]
fn xls_on_the_1904_epoch() {
    check(&read(xls(&xls_records(&XLS_CELLS))), "2023-01-01T05", &[1.5, 2.5]);
    assert_snapshot!(refuse(xls(&xls_records(&[(65_535, 255, 1.0)])), ""), @"The file is past the limit of 6 million cells, empty ones included, in an xls workbook. Save only the series that you need.");
}

#[test]
fn an_archive_that_unpacks_too_far_or_is_no_workbook() {
    let mut file = zipped(&[("xl/workbook.xml".into(), vec![b' '; 100])]);
    let directory = file.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    file[directory + 24..directory + 28].copy_from_slice(&300_000_000_u32.to_le_bytes());
    assert_snapshot!(refuse(&file, ""), @"The file is past the limit of 200 MB when unpacked. Save only the series that you need.");
    file[directory + 24..directory + 28].copy_from_slice(&10_u32.to_le_bytes());
    assert!(refuse(&file, "").message.contains("damaged"));
    assert_snapshot!(refuse(zipped(&[("prices.csv".into(), b"1\n".to_vec())]), ""), @"The file is a zip archive but no workbook. Unpack it and choose the table.");
}
