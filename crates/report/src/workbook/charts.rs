//! The summary's charts. They are the spreadsheet's own, so they follow the inputs.

use super::bid::BidCells;
use super::sheet::Sheet;
use super::term::{Term, range};
use levelize_core::Results;
use rust_xlsxwriter::{Chart, ChartFont, ChartLegendPosition, ChartLine, ChartSolidFill, ChartType};

/// The colours of the page's charts.
const COLOURS: [u32; 6] = [0x17466b, 0x7db8dc, 0x008f68, 0xcc79a7, 0xe69f00, 0xc45500];
const ROWS: u32 = 16;
/// In pixels.
const SIZE: [u32; 2] = [540, 300];

fn chart(kind: ChartType, title: &str, unit: &str, number: &str) -> Chart {
    let mut chart = Chart::new(kind);
    chart.set_width(SIZE[0]).set_height(SIZE[1]).set_alt_text(title);
    chart.title().set_name(title).set_font(ChartFont::new().set_size(11).set_bold());
    chart
        .y_axis()
        .set_name(unit)
        .set_num_format(number)
        .set_major_gridlines_line(ChartLine::new().set_color(0xe4e8eb));
    chart.x_axis().set_label_position(rust_xlsxwriter::ChartAxisLabelPosition::Low);
    chart.legend().set_position(ChartLegendPosition::Bottom);
    chart
}

/// `header` is the row of the summary that heads its table of bids.
pub fn write(sheet: &mut Sheet, header: u32, results: &Results, bids: &[BidCells]) {
    let (name, rows) = (sheet.name.clone(), (header + 1, header + bids.len() as u32));
    let column = |column: u16| (name.as_str(), rows.0, column, rows.1, column);
    let mut parts = chart(ChartType::Column, "From the payment to the LNOC", "$/MWh, levelized", "0");
    for ((place, label), colour) in
        [(2, "Payment"), (3, "Energy"), (4, "Capacity"), (5, "RECs"), (7, "Nominal LNOC")]
            .into_iter()
            .zip(COLOURS)
    {
        parts
            .add_series()
            .set_name(label)
            .set_categories(column(0))
            .set_values(column(place))
            .set_format(ChartSolidFill::new().set_color(colour));
    }

    let mut yearly = chart(ChartType::ScatterStraight, "Net cost by year", "$ million, nominal", "#,##0,,");
    let years = || results.projects.iter().flat_map(|project| &project.years).map(|row| row.year);
    yearly
        .x_axis()
        .set_num_format("0")
        .set_min(years().min().unwrap_or(0))
        .set_max(years().max().unwrap_or(0) + 1);
    let fixed = |cells: &[Term]| format!("={}", range(cells));
    for ((row, cells), colour) in (rows.0..).zip(bids).zip(COLOURS) {
        let [years, costs] = cells.yearly.each_ref().map(|cells| fixed(cells));
        let series =
            yearly.add_series().set_name((name.as_str(), row, 0)).set_categories(&years).set_values(&costs);
        series.set_format(ChartLine::new().set_color(colour).set_width(2));
    }

    let shown =
        if bids.len() > COLOURS.len() { "Charts. The second shows the first six bids." } else { "Charts" };
    sheet.heading(shown);
    let top = sheet.row;
    sheet.row += ROWS;
    sheet.apply(|cells| cells.insert_chart(top, 0, &parts)?.insert_chart_with_offset(top, 4, &yearly, 30, 0));
}
