//! Work papers as an Excel workbook whose formulas reproduce the results.
//!
//! Formulas use only functions that Excel 2016 and LibreOffice share, and refer to cells directly, so that
//! tracing precedents leads back to the inputs.

mod bid;
mod blocks;
mod caps;
mod charge;
mod contract;
mod contracts;
mod floors;
mod hours;
mod ledger;
mod market;
mod sheet;
mod style;
mod summary;
mod term;
mod terms;
mod text;
mod tracks;

use crate::tables::{analysis, inputs, portfolios};
use levelize_core::words::grouped;
use levelize_core::{Case, Node, Path, Problems, Results, evaluate};
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, XlsxError};
use sheet::Sheet;
use style::Look;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Options {
    /// Adds a sheet with every hour of each bid, which its ledger then sums by formula.
    pub hours: bool,
}

/// A sheet holds 1,048,576 rows, and a browser has memory for about as many.
const MOST_HOURS: usize = 1_048_000;

/// The bytes of an `.xlsx` file. The same case always gives the same bytes.
pub fn write(document: &Node, options: &Options) -> Result<Vec<u8>, Problems> {
    let case = document.case()?;
    write_results(document, &case, &evaluate(&case)?, options)
}

/// As [`write()`], for a caller that has already evaluated the `case` of this `document`.
pub fn write_results(
    document: &Node,
    case: &Case,
    results: &Results,
    options: &Options,
) -> Result<Vec<u8>, Problems> {
    if options.hours {
        let mut hours = 0;
        results.bids.iter().for_each(|bid| bid.each_hour(|_| hours += 1));
        if hours > MOST_HOURS {
            let [hours, most] = [hours, MOST_HOURS].map(|count| grouped(count as f64, 0));
            let remedy = "Export it without the hours, or with fewer bids.";
            let message = format!("The bids deliver in {hours} hours, and a workbook holds {most}. {remedy}");
            return Err(Path::of("projects").problem(message).into());
        }
    }
    // A case that evaluates has every input that the sheets ask for.
    let bytes = match sheets(document, case, results, options) {
        Some(sheets) => save(sheets).map_err(|error| error.to_string()),
        None => Err("An input is missing.".to_owned()),
    };
    bytes.map_err(|why| Path::default().problem(format!("The workbook could not be written. {why}")).into())
}

fn sheets(document: &Node, case: &Case, results: &Results, options: &Options) -> Option<Vec<Sheet>> {
    let (mut summary, mut sheets, mut bids) = (summary::begin(document, case), Vec::new(), Vec::new());
    if !results.bids.is_empty() {
        let about = "The prices and rates behind the bids' LNOCs.";
        let mut inputs = Sheet::new("Inputs", "Inputs", about, &[41, 16, 13, 54]);
        inputs.row += 1;
        ["Input", "", "Unit", "Note"]
            .iter()
            .zip(0..)
            .for_each(|(label, at)| inputs.text(at, label, Look::Header));
        inputs.header("Input", &[("Value", "")]);
        inputs.freeze();
        let market = market::write(case, &results.bids, &mut inputs, &mut sheets)?;
        for (index, pair) in case.projects.iter().zip(&results.bids).enumerate() {
            bids.push(bid::write(index, pair, &market, options.hours, (&mut inputs, &mut sheets))?);
        }
        sheets.insert(0, inputs);
        summary::bids(&mut summary, results, &bids);
        if !results.rivals().is_empty() {
            sheets.push(summary::portfolios(&mut summary, results, &bids));
        }
        sheets.extend(valuations(results));
    }
    contracts::write(case, results, &mut summary, &mut sheets)?;
    caps::write(case, results, &mut summary, &mut sheets)?;
    floors::write(case, results, &bids, &mut summary, &mut sheets)?;
    sheets.push(record(document));
    summary::finish(&mut summary, document, results, &sheets);
    sheets.insert(0, summary);
    Some(sheets)
}

/// What takes the whole model to compute, and so enters as values.
fn valuations(results: &Results) -> Option<Sheet> {
    let mut tables = Vec::new();
    for (index, project) in results.projects.iter().enumerate() {
        tables.extend(
            (!results.scenarios.is_empty()).then(|| analysis::valuations(&results.scenarios, index, project)),
        );
        tables.extend(results.scenarios.iter().map(|scenario| analysis::scenario(scenario, index, project)));
        tables.extend(results.tornadoes.get(index).map(analysis::tornado));
    }
    tables.extend(results.simulation.iter().flat_map(|it| [analysis::percentiles(it), portfolios::wins(it)]));
    let mut widths = vec![34];
    widths.resize(tables.iter().map(|table| table.columns.len()).max()?.max(5), 25);
    let about = "Alternative valuations and sensitivities. These are values, which do not follow the inputs.";
    let mut sheet = Sheet::new("Valuations", "Other valuations", about, &widths);
    if !results.scenarios.is_empty() {
        let how = "For a valuation's own workbook, with formulas: levelize export CASE --scenario NAME --out FILE.xlsx";
        sheet.note(how);
    }
    tables.iter().for_each(|table| sheet.table(table));
    Some(sheet)
}

fn record(document: &Node) -> Sheet {
    let about = "Every input and note of the case as it was exported. No formula refers to this sheet.";
    let (mut sheet, table) = (Sheet::new("Case", "The case", about, &[38, 72, 48]), inputs::inputs(document));
    sheet.row += 1;
    sheet.table_header(&table);
    sheet.freeze();
    sheet.table_body(&table);
    sheet
}

fn save(sheets: Vec<Sheet>) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    // The clock would make each export differ from the last.
    book.set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
    for Sheet { cells, names, error, .. } in sheets {
        error.map_or(Ok(()), Err)?;
        book.push_worksheet(cells);
        for (name, cells) in names {
            book.define_name(name, &cells)?;
        }
    }
    book.save_to_buffer()
}
