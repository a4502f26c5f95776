//! Work papers as an Excel workbook whose formulas reproduce the results.
//!
//! Formulas use only functions that Excel 2016 and LibreOffice share, and refer to cells directly, so that
//! tracing precedents leads back to the inputs.

mod bid;
mod blocks;
mod caps;
mod cash_flow;
mod charge;
mod charts;
mod contract;
mod contracts;
mod costs;
mod floors;
mod hours;
mod layout;
mod ledger;
mod market;
mod prices;
mod settlement;
mod sheet;
mod style;
mod summary;
mod term;
mod terms;
mod text;
mod tracks;

use crate::method::{SECRETS_INCLUDED, SECRETS_LEFT_OUT};
use crate::tables::{analysis, finance, forms, inputs, portfolios};
use levelize_core::words::grouped;
use levelize_core::{Case, Node, Path, Problems, Results, evaluate};
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, XlsxError};
use sheet::Sheet;
use style::Look;

/// What a workbook holds beyond its usual sheets.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Options {
    /// Adds a sheet with every hour of each bid, which its ledger then sums by formula.
    pub hours: bool,
}

/// A sheet holds 1,048,576 rows, and a browser has memory for about as many.
const MOST_HOURS: usize = 1_048_000;

/// The bytes of an `.xlsx` file that may be filed. The same case always gives the same bytes.
///
/// It is written from [`Node::for_filing`], so it holds none of the bidder's costs, no cash flow and no target, and
/// its hash is that of the copy for filing.
pub fn write(document: &Node, options: &Options) -> Result<Vec<u8>, Problems> {
    let secrets = (!document.private_paths().is_empty()).then_some(SECRETS_LEFT_OUT);
    evaluate_and_write(&document.for_filing(), options, secrets)
}

/// As [`write()`], but with the bidder's costs, its cash flow and its target. It must not be filed.
pub fn write_private(document: &Node, options: &Options) -> Result<Vec<u8>, Problems> {
    let secrets = (!document.private_paths().is_empty()).then_some(SECRETS_INCLUDED);
    evaluate_and_write(document, options, secrets)
}

/// As [`write()`], for a caller that has already evaluated the `case` of this `document`. If the case has secrets,
/// its copy for filing is evaluated in its place.
pub fn write_results(
    document: &Node,
    case: &Case,
    results: &Results,
    options: &Options,
) -> Result<Vec<u8>, Problems> {
    if document.private_paths().is_empty() {
        bytes(document, case, results, options, None)
    } else {
        write(document, options)
    }
}

fn evaluate_and_write(
    document: &Node,
    options: &Options,
    secrets: Option<&str>,
) -> Result<Vec<u8>, Problems> {
    let case = document.case()?;
    bytes(document, &case, &evaluate(&case)?, options, secrets)
}

fn bytes(
    document: &Node,
    case: &Case,
    results: &Results,
    options: &Options,
    secrets: Option<&str>,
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
    let bytes = match sheets(document, case, results, options, secrets) {
        Some(sheets) => save(sheets).map_err(|error| error.to_string()),
        None => Err("An input is missing.".to_owned()),
    };
    bytes.map_err(|why| Path::default().problem(format!("The workbook could not be written. {why}")).into())
}

fn sheets(
    document: &Node,
    case: &Case,
    results: &Results,
    options: &Options,
    secrets: Option<&str>,
) -> Option<Vec<Sheet>> {
    let (mut summary, mut sheets, mut bids) =
        (summary::begin(document, case, secrets), Vec::new(), Vec::new());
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
        let later = results.finance.iter().filter_map(|it| it.plan.after_term.as_ref());
        let priced: Vec<_> = results.bids.iter().chain(later).collect();
        let market = market::write(case, &priced, &mut inputs, &mut sheets)?;
        for (index, (project, bid)) in case.projects.iter().zip(&results.bids).enumerate() {
            let finance = results.finance.iter().find(|it| it.project == bid.name);
            let subject =
                bid::Subject { index, project, bid, impact: results.cost_benefit.get(index), finance };
            bids.push(bid::write(subject, &market, options.hours, (&mut inputs, &mut sheets))?);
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
    tables.extend(results.form_comparisons.iter().map(forms::compared));
    tables.extend(results.bid_windows.iter().map(finance::window));
    tables.extend(results.break_even_tornadoes.iter().map(analysis::break_even_tornado));
    tables.extend(results.return_risks.iter().map(finance::risk));
    let columns = tables.iter().map(|table| table.columns.len()).max()?.max(5);
    let mut widths = vec![34];
    widths.resize(columns, if columns > 6 { 17 } else { 25 });
    let about = "Alternative valuations, sensitivities and risks. This sheet is not live: its figures are values as \
                 exported, and do not follow the inputs.";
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
    let (mut sheet, table) = (Sheet::new("Case", "The case", about, &[44, 52, 62]), inputs::inputs(document));
    sheet.row += 1;
    sheet.table_header(&table);
    sheet.freeze();
    sheet.table_body(&table);
    sheet
}

fn save(sheets: Vec<Sheet>) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    // Columns are measured in this font. Where the usual Calibri is missing, they would grow past the printed page.
    book.set_default_format(&Format::new().set_font_name("Arial").set_font_size(10), 20, 64)?;
    // The clock would make each export differ from the last.
    book.set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?));
    for mut sheet in sheets {
        sheet.lay_out();
        let Sheet { cells, names, error, .. } = sheet;
        error.map_or(Ok(()), Err)?;
        book.push_worksheet(cells);
        for (name, cells) in names {
            book.define_name(name, &cells)?;
        }
    }
    book.save_to_buffer()
}
